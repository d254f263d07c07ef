# SPDX-License-Identifier: GPL-2.0-only
"""How a glass is wired to its chip."""

from dataclasses import dataclass, field

Anode = tuple[int, int]  # grid, bit

STROKES_7 = ("a", "b", "c", "d", "e", "f", "g")
STROKES_14 = ("a", "b", "c", "d", "e", "f", "g1", "g2", "h", "i", "j", "k", "l", "m")
DOTS = 35
POSITIONS = 24  # a model numbers the second row's grids from here

M66004 = "mitsubishi,m66004"
PT6394_FAMILY = ("princeton,pt6394", "futaba,8md06inkm", "futaba,16sd13gink")
PT6302_FAMILY = ("princeton,pt6302", "oki,msm9202", "oki,ml9208")
ML9289_FAMILY = ("samsung,hcs12ss59t", "lapis,ml9289", "oki,ml9209")
MODULE_SIZES = {"samsung,20t202da2ja": (20, 2), "newhaven,m0216md": (16, 2),
                "futaba,m202md15": (20, 2)}
UPD16314_FAMILY = ("princeton,pt6314", "nec,upd16314", "holtek,ht16514", "noritake,cu-u",
                   *MODULE_SIZES)
MATRIX_COMPATIBLES = (*PT6394_FAMILY, M66004, *PT6302_FAMILY, *UPD16314_FAMILY)
COMPATIBLES = ("holtek,ht16512", "fuman,sc16312", "princeton,pt6312", "nec,upd16312",
               "princeton,pt6311", "nec,upd16311", "princeton,pt6315", "holtek,ht16515",
               *PT6394_FAMILY, M66004, *PT6302_FAMILY, *ML9289_FAMILY, *UPD16314_FAMILY)
FROM_THE_RIGHT = ("futaba,16sd13gink", "samsung,hcs12ss59t")

# The glyph bit of each stroke. The top and bottom bars are in halves.
ML9289_STROKES = (0, 2, 3, 5, 6, 7, 14, 10, 15, 8, 9, 13, 12, 11)
ML9289_HALVES = (("a", 1), ("d", 4))
ML9289_GLYPH_ANODES = 16


def key_inputs(compatible: str) -> int:
    return 2 if compatible.endswith("15") else 4


def pair(anode: Anode | None) -> str:
    return "<0xff 0xff>" if anode is None else f"<{anode[0]} {anode[1]}>"


@dataclass(frozen=True)
class Digit:
    segments: tuple[Anode | None, ...]  # 7 or 14; None is a stroke that the glass lacks
    dot: Anode | None = None
    colon: Anode | None = None
    center_dot: Anode | None = None
    more: tuple[tuple[str, Anode], ...] = ()  # further anodes of the parts that have several

    @property
    def names(self) -> tuple[str, ...]:
        return STROKES_7 if len(self.segments) == 7 else STROKES_14

    @property
    def parts(self) -> dict[str, Anode]:
        """Everything that the digit has, by name, with its first anode."""
        named = [*zip(self.names, self.segments),
                 ("dot", self.dot), ("colon", self.colon), ("center-dot", self.center_dot)]
        return {name: anode for name, anode in named if anode is not None}

    def anodes_of(self, *names: str) -> list[Anode]:
        return [anode for name, anode in (*self.parts.items(), *self.more) if name in names]

    def dts(self, index: int) -> str:
        marks = "".join(f" {name} = {', '.join(map(pair, self.anodes_of(name)))};"
                        for name in self.parts if name not in self.names)
        if extra := [f"<{self.names.index(name)} {grid} {bit}>"
                     for name, (grid, bit) in self.more if name in self.names]:
            marks += f" extra-segments = {', '.join(extra)};"
        segments = ", ".join(map(pair, self.segments))
        return f"digit@{index:x} {{ reg = <{index}>; segments = {segments};{marks} }};"


@dataclass(frozen=True)
class Wiring:
    compatible: str
    digits: tuple[Digit, ...] = ()
    icons: dict[str, Anode] = field(default_factory=dict, hash=False)
    keys: dict[str, tuple[int, int]] = field(default_factory=dict, hash=False)  # by KEY_ name
    width: int = 0
    right_to_left: bool = False
    cursor: int | None = None  # which output after the 35 dots draws one
    name: str = ""
    grids: int = 0  # that the glass has, if that is known
    first_text_grid: int = 0
    # ML9289: which extra output draws a mark, and in which cells if not in all.
    dot_output: int | None = None
    colon_output: int | None = None
    dot_cells: tuple[int, ...] = ()
    colon_cells: tuple[int, ...] = ()
    height: int = 1
    mask: str = ""  # of the chip's ROM; see roms.py

    def __post_init__(self) -> None:
        if self.is_starburst:
            object.__setattr__(self, "digits", tuple(map(self._starburst, range(self.width))))
        if self.compatible in UPD16314_FAMILY:
            # Its cursor is built in, and its straps give 16, 20 or 24 grids.
            width, _ = MODULE_SIZES.get(self.compatible, (self.width, self.height))
            object.__setattr__(self, "grids", 16 if width <= 16 else 20 if width <= 20 else 24)
            object.__setattr__(self, "cursor", 0)

    def _starburst(self, cell: int) -> Digit:
        grid = self.text_grids[cell]

        def mark(output: int | None, cells: tuple[int, ...]) -> Anode | None:
            if output is None or (cells and cell not in cells):
                return None
            return grid, ML9289_GLYPH_ANODES + output

        return Digit(tuple((grid, bit) for bit in ML9289_STROKES),
                     mark(self.dot_output, self.dot_cells),
                     mark(self.colon_output, self.colon_cells),
                     more=tuple((name, (grid, bit)) for name, bit in ML9289_HALVES))

    @property
    def is_starburst(self) -> bool:
        """The chip draws the starbursts itself, so `digits` follows from `width`."""
        return self.compatible in ML9289_FAMILY

    @property
    def has_rom(self) -> bool:
        return self.is_matrix or self.is_starburst

    @property
    def is_matrix(self) -> bool:
        return self.compatible in MATRIX_COMPATIBLES

    @property
    def num_chars(self) -> int:
        return self.width if self.is_matrix else len(self.digits)

    @property
    def text_grids(self) -> list[int]:
        """With a ROM: the grid of each cell, row by row from the left."""
        grids = range(self.first_text_grid, self.first_text_grid + self.width)
        return [row * POSITIONS + grid for row in range(self.height)
                for grid in (grids[::-1] if self.right_to_left else grids)]

    @property
    def text_anodes(self) -> frozenset[Anode]:
        if not self.is_matrix:
            return frozenset(anode for digit in self.digits
                             for anode in digit.anodes_of(*digit.parts))
        bits = [*range(DOTS), *([] if self.cursor is None else [DOTS + self.cursor])]
        return frozenset((grid, bit) for grid in self.text_grids for bit in bits)

    def _row_dts(self) -> list[str]:
        if MODULE_SIZES.get(self.compatible) == (self.width, self.height):
            lines = []
        else:
            lines = [f"display-width-chars = <{self.width}>;"]
            if self.height > 1 or self.compatible in UPD16314_FAMILY:
                lines.append(f"display-height-chars = <{self.height}>;")
        if self.right_to_left:
            lines.append("right-to-left;")
        elif self.compatible in FROM_THE_RIGHT:
            lines.append("left-to-right;")
        numbers = {
            "first-text-grid": self.first_text_grid or None,
            "cursor-output": None if self.compatible in (M66004, *UPD16314_FAMILY) else self.cursor,
            "dot-output": self.dot_output,
            "colon-output": self.colon_output,
            "dot-cells": " ".join(map(str, self.dot_cells)) or None,
            "colon-cells": " ".join(map(str, self.colon_cells)) or None,
        }
        return lines + [f"{name} = <{value}>;" for name, value in numbers.items()
                        if value is not None]

    def dts(self) -> str:
        """The properties and child nodes that describe this glass."""
        lines = self._row_dts() if self.has_rom else []
        used = {grid for grid, _ in (*self.text_anodes, *self.icons.values())}
        fixed_scan = self.compatible.startswith("futaba,") or self.compatible in UPD16314_FAMILY
        if self.grids > max(used, default=-1) + 1 and not fixed_scan:
            lines.append(f"min-scan-grids = <{self.grids}>;")
        if self.keys:
            keymap = ", ".join(f"<MATRIX_KEY({row}, {column}, {name})>"
                               for name, (row, column) in self.keys.items())
            lines.append(f"linux,keymap = {keymap};")
        if self.digits and not self.is_starburst:
            lines += ["digits { #address-cells = <1>; #size-cells = <0>;",
                      *(digit.dts(index) for index, digit in enumerate(self.digits)), "};"]
        if self.icons:
            lines += ["leds { #address-cells = <2>; #size-cells = <0>;",
                      *(f'led@{grid:x},{bit:x} {{ reg = <{grid} {bit}>; function = "{name}"; }};'
                        for name, (grid, bit) in self.icons.items()), "};"]
        return "\n".join(lines)
