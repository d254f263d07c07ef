# SPDX-License-Identifier: GPL-2.0-only
"""Builds the shipped overlays and merges them into the simulator's Pi-shaped tree."""

import subprocess
from pathlib import Path

from harness import guest
from harness.paths import ROOT, HarnessError

from .blob import Node

BUILDER = ROOT / "tools/packaging/build-overlays"
SOURCES = ROOT / "dt-bindings/overlays"
NAMES = sorted(file.name.removesuffix("-overlay.dts") for file in SOURCES.glob("*-overlay.dts"))


def _quietly(*command: str | Path) -> None:
    done = subprocess.run(command, capture_output=True, text=True)
    if done.returncode or done.stderr:
        raise HarnessError(f"{' '.join(map(str, command))}:\n{done.stderr}")


def build(name: str, directory: Path) -> Path:
    """Compile a shipped overlay as `make install` does. A warning is an error."""
    _quietly(BUILDER, directory, SOURCES / f"{name}-overlay.dts")
    return directory / f"{name}.dtbo"


def build_all(directory: Path) -> list[Path]:
    return [build(name, directory) for name in NAMES]


def merge(tree: Path, *overlays: Path) -> Path:
    """Write the base tree with these overlays applied, their parameters left alone."""
    guest.compile_tree(guest.BASE_TREE, tree)
    _quietly("fdtoverlay", "-i", tree, "-o", tree, *overlays)
    return tree


def add_spidev(tree: Node, bus: int, cs: int) -> None:
    """Do the part of a Pi overlay such as spi1-1cs that ours depend on."""
    tree.at(f"spi{bus}").children.append(
        Node(f"spidev@{cs}", {"compatible": b"spidev\0", "reg": cs.to_bytes(4)}))
