# SPDX-License-Identifier: GPL-2.0-only
"""A scripted user of `vfdctl map`. It reads the terminal, looks at the glass and presses keys.

It sees which parts and icons are lit or dark, and what is on the keys, but never an anode.
"""

import collections
import os
import re
import select
import subprocess
from collections.abc import Iterable

from .bench import Bench, finish

MARKS = {"dot": ".", "colon": ":", "center-dot": "*"}
BETWEEN_DIGITS = frozenset(".:")

# Where to look in the wizard's picture of a digit, as (row, column), and what is there if lit.
DIGIT_WIDTH, DIGIT_HEIGHT, MARGIN = 10, 7, 4
INK = {"a": (0, 3, "-"), "b": (1, 6, "|"), "c": (5, 6, "|"), "d": (6, 3, "-"), "e": (5, 0, "|"),
       "f": (1, 0, "|"), "g1": (3, 1, "-"), "g2": (3, 5, "-"), "h": (1, 1, "\\"),
       "i": (1, 3, "|"), "j": (1, 5, "/"), "k": (5, 1, "/"), "l": (5, 3, "|"), "m": (5, 5, "\\"),
       "*": (3, 3, "*"), ".": (6, 8, "o"), ":": (2, 8, "o")}


def read_picture(question: str) -> list[frozenset[str]]:
    digits = []
    for block in question.split("\n\n")[1:]:
        rows = [row[MARGIN:] for row in block.split("\n")[:DIGIT_HEIGHT]]
        digits += [frozenset(name for name, (row, column, ink) in INK.items()
                             if rows[row][left + column] == ink)
                   for left in range(0, len(rows[0]), DIGIT_WIDTH)]
    return digits


def as_drawn(parts: frozenset[str]) -> frozenset[str]:
    return parts - {"g"} | {"g1", "g2"} if "g" in parts else parts


def numbers(digits: Iterable[int]) -> str:
    return " ".join(map(str, digits)) or "n"


class User:
    def __init__(self, bench: Bench, keys: dict[str, tuple[int, int]] | None = None,
                 icon_names: dict[str, str] | None = None) -> None:
        self.bench = bench
        self.keys_left = dict(keys or {})
        self.icon_names = icon_names or {}
        self.answers: collections.Counter[str] = collections.Counter()
        self.transcript = self.question = ""
        self.number = 0

    def start(self, *arguments: str, **environment: str) -> "User":
        self.process = self.bench.start("map", *arguments, **environment)
        self.listen()
        return self

    def listen(self) -> None:
        """Reads up to the next prompt. At the end of the output there is no question."""
        assert self.process.stdout
        said = b""
        while not said.endswith(b"\n> "):
            assert select.select([self.process.stdout], [], [], 120)[0], "the wizard hangs"
            if not (more := os.read(self.process.stdout.fileno(), 1 << 16)):
                break
            said += more
        self.said = said.decode()
        self.transcript += self.said
        match = re.search(r"\n\[(\d+)\] (.*)\n> \Z", self.said, re.DOTALL)
        self.number, self.question = (int(match[1]), match[2]) if match else (0, "")

    def type(self, line: str | bytes) -> None:
        assert self.process.stdin
        self.process.stdin.write((line.encode() if isinstance(line, str) else line) + b"\n")
        self.transcript += f"{line!s}\n"
        self.listen()

    def answer(self) -> None:
        """Answers one question truthfully."""
        topic = ("icons" if "/skip" in self.question else
                 "keys" if " key" in self.question else "digits")
        self.answers[topic] += 1
        number = self.number
        if self.question.startswith("Press a key") and self.keys_left:
            self.bench.tap(*next(iter(self.keys_left.values())))
            self.listen()
        else:
            self.type(self.reply())
        assert self.number in (0, number + 1), f"a true answer was refused:\n{self.transcript}"
        assert self.number < 1000, "the wizard goes round in circles"

    def answer_until(self, words: str) -> None:
        while words not in self.question:
            assert self.question, f"never asked {words!r}:\n{self.transcript}"
            self.answer()

    def finish(self) -> subprocess.CompletedProcess[str]:
        while self.question:
            self.answer()
        return finish(self.process)

    def reply(self) -> str:
        question = self.question
        if question.startswith(("Press a key", "Everything is answered")):
            return ""
        if question.startswith("Name that key"):
            name = next(iter(self.keys_left))
            del self.keys_left[name]
            return name.removeprefix("KEY_").lower()

        glass = self.bench.glass()
        if question.startswith("Is anything lit"):
            return "y" if glass.icons or any(glass.strokes) else "n"
        if "or dark" in question and (len(glass.icons) < len(glass.wiring.icons) or glass.strokes
                                      != [set(digit.parts) for digit in glass.wiring.digits]):
            return "dark"
        if question.startswith("Is any icon lit"):
            return "y" if glass.icons else "n"
        if question.startswith("Name the lit icon"):
            return "".join(self.icon_names.get(name, name) for name in glass.icons)
        if question.startswith("How many characters"):
            return str(glass.cells.count((0x1f,) * 7))
        if question.startswith("Is the one lit character"):
            return {0: "l", len(glass.cells) - 1: "r"}[glass.cells.index((0x1f,) * 7)]
        return self.describe({number: frozenset(MARKS.get(part, part) for part in parts)
                              for number, parts in enumerate(glass.strokes, 1)}, bool(glass.icons))

    def describe(self, seen: dict[int, frozenset[str]], icon: bool) -> str:
        question = self.question
        with_strokes = [number for number, parts in seen.items() if parts - BETWEEN_DIGITS]
        listed = " ".join(f"{number}{' '.join(sorted(parts))}"
                          for number, parts in seen.items() if parts)
        if "How many digits" in question:
            return str(len(with_strokes))
        if question.startswith("Which digits are lit"):
            return numbers(with_strokes)
        if match := re.match(r"What is lit in digit (\d+)", question):
            only_there = [number for number, parts in seen.items() if parts] == [int(match[1])]
            return listed.lstrip("0123456789") if only_there else listed or ("n", "icon")[icon]
        if question.startswith(("Which dots, colons or strokes", "Which of these")):
            return listed or "n"
        if match := re.match(r"Which of digits (\S+) look exactly", question):
            picture, = read_picture(question)
            asked = [number for span in match[1].split(",") for number in
                     range(int(span.split("-")[0]), int(span.split("-")[-1]) + 1)]
            alike = [n for n in asked if as_drawn(seen[n]) - BETWEEN_DIGITS == picture]
            return "all" if alike == asked else numbers(alike)
        if question.startswith("Which digits differ"):
            return numbers(number for number, picture in enumerate(read_picture(question), 1)
                           if as_drawn(seen[number]) != picture)
        raise AssertionError(f"a question that no one could expect:\n{self.transcript}")
