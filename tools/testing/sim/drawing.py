# SPDX-License-Identifier: GPL-2.0-only
"""A glass, drawn for a terminal."""

import functools
from pathlib import Path

from .glass import UNKNOWN, Glass, Rows
from .wiring import Digit

Color = tuple[int, int, int]
PHOSPHOR: Color = (90, 255, 215)
ICON: Color = (255, 175, 60)
LED: Color = (255, 70, 55)
UNLIT: Color = (20, 40, 38)
FAINT_STROKE: Color = (47, 47, 47)
BACKGROUND: Color = (5, 12, 12)
RESET = "\x1b[0m"
# Shapes tell lit from unlit too, for terminals whose colours are poor.
FAINT = {"━": "─", "┃": "│", "•": "·"}
BRAILLE_BITS = (0, 3), (1, 4), (2, 5), (6, 7)  # row by row

# For each place in a digit's picture: the part that it belongs to, and its character.
Picture = list[list[tuple[str, str] | None]]
SEVEN: Picture = [
    [None, ("a", "━"), ("a", "━"), None, None],
    [("f", "┃"), None, None, ("b", "┃"), ("colon", "•")],
    [None, ("g", "━"), ("g", "━"), None, None],
    [("e", "┃"), None, None, ("c", "┃"), ("colon", "•")],
    [None, ("d", "━"), ("d", "━"), None, ("dot", "•")],
]
STARBURST: Picture = [
    [None, ("a", "━"), ("a", "━"), ("a", "━"), None, None],
    [("f", "┃"), ("h", "╲"), ("i", "┃"), ("j", "╱"), ("b", "┃"), ("colon", "•")],
    [None, ("g1", "━"), ("center-dot", "•"), ("g2", "━"), None, None],
    [("e", "┃"), ("k", "╱"), ("l", "┃"), ("m", "╲"), ("c", "┃"), ("colon", "•")],
    [None, ("d", "━"), ("d", "━"), ("d", "━"), None, ("dot", "•")],
]


@functools.cache
def rom_pictures() -> dict[str, Rows]:
    pictures: dict[str, Rows] = {" ": (0,) * 7}
    blocks = Path(__file__).with_name("rom.txt").read_text(encoding="utf-8").split("\n\n")
    for block in blocks[1:]:
        characters, *lines = block.splitlines()
        rows = [line.translate(str.maketrans(".@", "01")).split() for line in lines]
        for column, character in enumerate(characters):
            pictures[character] = tuple(int(row[column], 2) for row in rows)
    return pictures


def dots(glass: Glass) -> list[Rows]:
    """The picture in each cell of a dot-matrix glass, row by row."""
    pictures = rom_pictures()
    return [pictures.get(cell, pictures[UNKNOWN]) if isinstance(cell, str) else cell
            for cell in glass.cells]


def lit_color(glass: Glass, full: Color = PHOSPHOR) -> Color:
    """Light goes with the duty, and a screen's values with about its square root."""
    share = 0.15 + 0.85 * (glass.duty / glass.max_duty) ** 0.5
    red, green, blue = (round(dim + (bright - dim) * share) for dim, bright in zip(UNLIT, full))
    return red, green, blue


@functools.cache
def paint(foreground: Color, background: Color = BACKGROUND) -> str:
    """In the 256-colour palette, which terminals without true colour have too."""
    def index(color: Color) -> int:
        if max(color) < 48:
            return 232 + max(sum(color) // 3 - 3, 0) // 10
        red, green, blue = (0 if part < 48 else max((part - 35) // 40, 1) for part in color)
        return 16 + 36 * red + 6 * green + blue

    return f"\x1b[38;5;{index(foreground)};48;5;{index(background)}m"


def digit_row(digit: Digit, strokes: frozenset[str], row: int, lit: Color | None) -> str:
    parts, text = digit.parts, ""
    for place in (SEVEN if len(digit.segments) == 7 else STARBURST)[row]:
        name, character = place if place and place[0] in parts else ("", " ")
        if name in strokes:
            text += paint(lit) + character if lit else character
        else:
            text += paint(FAINT_STROKE) + FAINT.get(character, " ") if lit else " "
    return text


def matrix_row(cells: list[Rows], lit: Color | None) -> list[str]:
    """Two rows of dots make a line."""
    lines = []
    for row in range(0, 8, 2):
        line = ""
        for rows in cells:
            cell = "".join(" ▀▄█"[rows[row] >> bit & 1 | (rows[row + 1] >> bit & 1) << 1]
                           for bit in range(4, -1, -1))
            line += f"{paint(lit, UNLIT)}{cell}{paint(lit)} " if lit else f"{cell} "
        lines.append(line)
    return lines


def braille_row(cells: list[Rows], lit: Color | None) -> list[str]:
    """At half the size: a character holds two columns of four dots."""
    def character(rows: Rows, column: int) -> str:
        bits = (bit for row, pair in zip(rows, BRAILLE_BITS) for x, bit in enumerate(pair, column)
                if row << x & 0x10)
        return chr(0x2800 + sum(1 << bit for bit in bits))

    return [(paint(lit) if lit else "")
            + "".join(character(rows[top:], column) for rows in cells for column in (0, 2, 4))
            for top in (0, 4)]


def matrix_rows(glass: Glass, lit: Color | None, small: bool) -> list[str]:
    """The cursor is a cell's eighth row of dots."""
    cursors, width = glass.cursors, glass.wiring.width
    cells = [(*rows, 0x1f * (cell in cursors)) for cell, rows in enumerate(dots(glass))]
    return [line for row in range(glass.wiring.height)
            for line in (braille_row if small else matrix_row)(cells[row * width:][:width], lit)]


def draw(glass: Glass, color: bool = True, columns: int | None = None) -> str:
    """The text part of the glass, as lines of equal width. Dots shrink to fit `columns`."""
    lit = lit_color(glass) if color else None
    if glass.wiring.is_matrix:
        lines = matrix_rows(glass, lit, columns is not None and 6 * glass.wiring.width > columns)
    else:
        digits = list(zip(glass.wiring.digits, glass.strokes))
        lines = ["".join(digit_row(digit, strokes, row, lit) for digit, strokes in digits)
                 for row in range(5)]
    return "\n".join(line + RESET * color for line in lines)
