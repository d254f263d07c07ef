# SPDX-License-Identifier: GPL-2.0-only
"""What a change between two states of a model costs at the least, and at the most."""

from collections.abc import Sequence
from dataclasses import dataclass

import sim

BYTE_NS = 16_000  # at 500 kHz


@dataclass(frozen=True, order=True)
class Cost:
    ns: int = 0
    bytes: int = 0
    frames: int = 0

    def __add__(self, other: "Cost") -> "Cost":
        return Cost(self.ns + other.ns, self.bytes + other.bytes, self.frames + other.frames)


@dataclass(frozen=True)
class Family:
    name: str
    glass: sim.Wiring
    gap_ns: int  # after each byte; on the PT6394 the last is the chip select delays
    frame_ns: int  # the rest of the chip select delays
    bytes_per_grid: int = 1
    slots: int = 0
    first_slot_code: int = 0
    glyph_bytes: int = 5
    wraps: bool = False  # a frame may run on from the glass's last grid to its first
    one_frame: bool = False  # commands need no frame of their own

    @property
    def module(self) -> str:
        """Also the name of the family's plain overlay."""
        return f"vfd-{self.name.lower()}"

    def prepare(self, display: sim.Display) -> None:
        """Called before anything is counted."""

    def frame(self, length: int) -> Cost:
        return Cost(length * (BYTE_NS + self.gap_ns) + self.frame_ns, length, 1)

    def cover(self, dirty: Sequence[bool], entry_bytes: int = 1) -> Cost:
        """The cheapest of all ways to write the dirty entries in addressed frames."""
        best = [Cost()]
        for end, needed in enumerate(dirty, 1):
            ways = [best[start] + self.frame(1 + (end - start) * entry_bytes)
                    for start in range(end)]
            best.append(min(ways + ([] if needed else [best[-1]])))
        return best[-1]

    def _glyphs(self, dirty: Sequence[bool]) -> Cost:
        if self.one_frame:
            return sum((self.frame(7) for needed in dirty if needed), Cost())
        return self.cover(dirty, self.glyph_bytes)

    def _merged(self, cost: Cost) -> Cost:
        return Cost(cost.ns, cost.bytes, min(cost.frames, 1)) if self.one_frame else cost

    def floor(self, before: sim.State, after: sim.State) -> Cost:
        dirty = [old != new for old, new in zip(before.ram, after.ram)]
        dirty = dirty[:after.grids * self.bytes_per_grid]
        cost = min(self.cover(dirty[start:] + dirty[:start])
                   for start in range(len(dirty) if self.wraps else 1))
        if cost.bytes and before.data_setting:
            cost += self.frame(1)
        return self._merged(
            cost + self._glyphs([old != new for old, new in zip(before.cgram, after.cgram)]))

    def rewrite(self, after: sim.State) -> Cost:
        """Every scanned grid in one frame, after the data setting or each glyph on show."""
        shown = after.ram[:after.grids * self.bytes_per_grid]
        first = self._glyphs([self.first_slot_code + slot in shown for slot in range(self.slots)])
        return self._merged((first if self.slots else self.frame(1)) + self.frame(1 + len(shown)))


class OneByteAFrame(Family):
    """The 16314: a start byte, then one byte that is an address or goes where that points."""

    def prepare(self, display: sim.Display) -> None:
        """The floor counts only the rows that change, which takes knowing what each slot holds."""
        for slot in range(self.slots):
            for rows in "00" * 7, "\n":
                display.set(f"cgram/{slot}", rows)

    def _frames(self, addresses: Sequence[int], counter: int | None = None) -> Cost:
        jumps = sum(address - 1 not in addresses and address != counter for address in addresses)
        return sum([self.frame(2)] * (len(addresses) + jumps), Cost())

    def floor(self, before: sim.State, after: sim.State) -> Cost:
        text = [address for address, (old, new) in enumerate(zip(before.ram, after.ram))
                if old != new]
        rows = [8 * slot + row for slot, (old, new) in enumerate(zip(before.cgram, after.cgram))
                for row in range(7) if old[row] != new[row]]
        # A glyph has to be there before its cell shows it, and that takes the counter away.
        counter = None if rows or before.in_cgram else before.address
        return self._frames(rows) + self._frames(text, counter)

    def rewrite(self, after: sim.State) -> Cost:
        cells = [0x40 * row + column for row in range(after.rows) for column in range(after.grids)]
        slots = {after.ram[cell] for cell in cells} & set(range(self.slots))
        rows = [8 * slot + row for slot in slots for row in range(8)]
        return self._frames(rows) + self._frames(cells)


HT16512 = Family("HT16512", sim.SIX_DIGITS, gap_ns=0, frame_ns=2000, bytes_per_grid=2)
PT6394 = Family("PT6394", sim.HCA_06S101T, gap_ns=3000, frame_ns=0, slots=8)
M66004 = Family("M66004", sim.M66004_16, gap_ns=20_000, frame_ns=0, slots=16,
                first_slot_code=0x90, one_frame=True)
PT6302 = Family("PT6302", sim.PT6302_16, gap_ns=11_000, frame_ns=11_600, slots=8, wraps=True)
ML9289 = Family("ML9289", sim.ML9289_16, gap_ns=11_000, frame_ns=13_000, slots=16, glyph_bytes=2)
PT6314 = OneByteAFrame("PT6314", sim.PT6314_20X2, gap_ns=0, frame_ns=2650, slots=8)
FAMILIES = (HT16512, PT6394, M66004, PT6302, ML9289, PT6314)
