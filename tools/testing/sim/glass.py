# SPDX-License-Identifier: GPL-2.0-only
"""What a person would see on a glass at one moment."""

from dataclasses import dataclass, field

from . import lettering
from .roms import ROMS
from .wiring import (DOTS, ML9289_FAMILY, ML9289_GLYPH_ANODES, PT6302_FAMILY, PT6394_FAMILY,
                     UPD16314_FAMILY, Anode, Digit, Wiring)

Rows = tuple[int, ...]  # seven, from the top; bit 4 is leftmost
UNKNOWN = "\ufffd"
MIRRORED = [int(f"{row:05b}"[::-1], 2) for row in range(32)]
BLINKING = DOTS + 1  # on a 16314, this bit of a cell is no anode


def rows_of(dots: int) -> Rows:
    return tuple(MIRRORED[dots >> 5 * row & 0x1f] for row in range(7))


@dataclass(frozen=True)
class Glass:
    wiring: Wiring = field(repr=False)
    lit: tuple[int, ...]  # by grid, a mask of anodes
    rom: tuple[int, ...]  # by grid, a ROM code or 0
    duty: int
    time_ns: int = field(default=0, compare=False)
    frame: int = field(default=0, compare=False)

    def is_lit(self, anode: Anode) -> bool:
        return bool(self.lit[anode[0]] >> anode[1] & 1)

    def cell(self, grid: int) -> str | Rows:
        """A ROM character, or a glyph's rows, of which a starburst has one. Empty is a space."""
        if self.rom[grid]:
            return ROMS[self.wiring.compatible][self.wiring.mask].get(self.rom[grid], UNKNOWN)
        if self.wiring.is_starburst:
            return (glyph,) if (glyph := self.lit[grid] % (1 << ML9289_GLYPH_ANODES)) else " "
        return rows_of(self.lit[grid]) if self.lit[grid] % (1 << DOTS) else " "

    @property
    def duty_steps(self) -> int:
        return 255 if self.wiring.compatible in PT6394_FAMILY else 16

    @property
    def max_duty(self) -> int:
        if self.wiring.compatible in PT6394_FAMILY:
            return 240
        if self.wiring.compatible in UPD16314_FAMILY:
            return 16
        return 15 if self.wiring.compatible in PT6302_FAMILY + ML9289_FAMILY else 14

    @property
    def anodes(self) -> frozenset[Anode]:
        blinking = {(self.wiring.text_grids[cell], BLINKING) for cell in self.blinking}
        return frozenset((grid, bit) for grid, mask in enumerate(self.lit)
                         for bit in range(mask.bit_length()) if mask >> bit & 1) - blinking

    @property
    def dark(self) -> bool:
        """Nothing is lit, be it because the display is off or because it is blank."""
        return not any(self.lit) and all(self.cell(grid) == " " for grid in range(len(self.rom)))

    @property
    def icons(self) -> frozenset[str]:
        return frozenset(name for name, anode in self.wiring.icons.items() if self.is_lit(anode))

    @property
    def stray(self) -> frozenset[Anode]:
        """A ROM character outside the text counts as dot 0 of its grid."""
        text_grids = self.wiring.text_grids
        characters = {(grid, 0) for grid, code in enumerate(self.rom)
                      if code and grid not in text_grids and self.cell(grid) != " "}
        return self.anodes - self.wiring.text_anodes - set(self.wiring.icons.values()) | characters

    def _rom_starbursts(self) -> list[tuple[Digit, str]]:
        return [(digit, cell) for digit, cell in zip(self.wiring.digits, self.cells)
                if isinstance(cell, str)]

    def _digit_anodes(self) -> frozenset[Anode]:
        """The usual shapes stand in for those of a ROM, and all strokes for an unknown one."""
        return (self.anodes & self.wiring.text_anodes).union(*(
            digit.anodes_of(*digit.names) if cell == UNKNOWN else lettering.shape(digit, cell)
            for digit, cell in self._rom_starbursts()))

    @property
    def strokes(self) -> list[frozenset[str]]:
        lit = self._digit_anodes()
        return [frozenset(name for name in digit.parts if lit.issuperset(digit.anodes_of(name)))
                for digit in self.wiring.digits]

    @property
    def cells(self) -> list[str | Rows]:
        return [self.cell(grid) for grid in self.wiring.text_grids]

    @property
    def rows(self) -> list[str]:
        if not self.wiring.has_rom:
            raise TypeError("strokes can be read in more than one way: use shows()")
        text = "".join(cell if isinstance(cell, str) else UNKNOWN for cell in self.cells)
        width = self.wiring.width
        return [text[row * width:][:width] for row in range(self.wiring.height)]

    @property
    def text(self) -> str:
        return "\n".join(self.rows)

    def _cells_with(self, bit: int) -> list[int]:
        return [cell for cell, grid in enumerate(self.wiring.text_grids)
                if self.is_lit((grid, bit))]

    @property
    def cursors(self) -> list[int]:
        return [] if self.wiring.cursor is None else self._cells_with(DOTS + self.wiring.cursor)

    @property
    def blinking(self) -> list[int]:
        return self._cells_with(BLINKING) if self.wiring.compatible in UPD16314_FAMILY else []

    def shows(self, text: str) -> bool:
        """Whether the text is there, padded. Icons, cursors and strays are not looked at."""
        if self.wiring.is_matrix:
            lines = text.split("\n")
            lines += [""] * (self.wiring.height - len(lines))
            return self.rows == [line.ljust(self.wiring.width) for line in lines]
        if self.wiring.is_starburst:
            text = text.upper()
            # Some characters have the same shape, so the ROM's must be in the text, in order.
            rest = iter(text)
            if not all(cell == " " or cell in rest for _, cell in self._rom_starbursts()):
                return False
        return self._digit_anodes() == lettering.anodes_for(self.wiring, text)
