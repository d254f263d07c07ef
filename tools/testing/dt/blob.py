# SPDX-License-Identifier: GPL-2.0-only
"""Reads and writes compiled device trees."""

import dataclasses
import struct
import subprocess
from collections.abc import Iterator
from pathlib import Path

BEGIN_NODE, END_NODE, PROPERTY, END = 1, 2, 3, 9


@dataclasses.dataclass
class Node:
    name: str
    properties: dict[str, bytes] = dataclasses.field(default_factory=dict)
    children: list["Node"] = dataclasses.field(default_factory=list)

    def child(self, name: str) -> "Node | None":
        return next((child for child in self.children if child.name == name), None)

    def at(self, path: str) -> "Node":
        """Find a node by its path from the root, or from an alias."""
        first, *rest = path.split("/")
        node = self.at(self.at("/aliases").text(first)) if first else self
        for name in filter(None, rest):
            if not (found := node.child(name)):
                raise KeyError(path)
            node = found
        return node

    def walk(self) -> Iterator["Node"]:
        yield self
        for child in self.children:
            yield from child.walk()

    def by_phandle(self, phandle: int) -> "Node":
        return next(node for node in self.walk() if node.cells("phandle") == [phandle])

    def text(self, name: str) -> str:
        return self.properties[name].decode().removesuffix("\0")

    def cells(self, name: str) -> list[int]:
        return [cell for cell, in struct.iter_unpack(">I", self.properties.get(name, b""))]

    def set_cell(self, name: str, offset: int, value: int) -> None:
        old = self.properties.get(name, b"").ljust(offset, b"\0")
        self.properties[name] = old[:offset] + value.to_bytes(4) + old[offset + 4:]

    def source(self) -> str:
        properties = "".join(f"{name} = [{data.hex()}];" for name, data in self.properties.items())
        return f"{self.name or '/'} {{{properties}{''.join(map(Node.source, self.children))}}};"


def read(file: Path) -> Node:
    data = file.read_bytes()
    position, strings = struct.unpack_from(">II", data, 8)
    stack = [Node("")]
    while (token := int.from_bytes(data[position:position + 4])) != END:
        position += 4
        if token == BEGIN_NODE:
            end = data.index(0, position)
            stack[-1].children.append(Node(data[position:end].decode()))
            stack.append(stack[-1].children[-1])
            position = end + 1
        elif token == END_NODE:
            stack.pop()
        elif token == PROPERTY:
            size, offset = struct.unpack_from(">II", data, position)
            name = data[strings + offset:data.index(0, strings + offset)].decode()
            position += 8 + size
            stack[-1].properties[name] = data[position - size:position]
        position += -position % 4
    return stack[0].children[0]


def write(root: Node, file: Path) -> Path:
    subprocess.run(["dtc", "-q", "-I", "dts", "-O", "dtb", "-o", file, "-"],
                   input=f"/dts-v1/; {root.source()}", text=True, check=True)
    return file
