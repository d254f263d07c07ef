# SPDX-License-Identifier: GPL-2.0-only
"""What an overlay of the wizard's says, and what it should say, in one form."""

import re
from typing import Any

from sim import STROKES_7, STROKES_14, Wiring, headers

from .user import Leds
from .wirings import lit_grids

NO_ANODE = (0xff, 0xff)


def _rows(node: str, name: str) -> list[tuple[int, ...]]:
    value = "".join(re.findall(rf"\t{name} = ([^;]*);", node))
    return [tuple(int(cell, 0) for cell in row.split()) for row in re.findall("<(.*?)>", value)]


def _number(source: str, name: str) -> int:
    return (_rows(source, name) or [(0,)])[0][0]


def _digit(node: str) -> set[tuple[str, tuple[int, ...]]]:
    strokes = _rows(node, "segments")
    names = STROKES_7 if len(strokes) == 7 else STROKES_14
    return {*(pair for pair in zip(names, strokes) if pair[1] != NO_ANODE),
            *((names[row[0]], row[1:]) for row in _rows(node, "extra-segments")),
            *((name, row) for name in ("dot", "colon", "center-dot") for row in _rows(node, name))}


def written(source: str) -> dict[str, Any]:
    source = source.partition("__overrides__")[0]
    digits = [_digit(node) for node in re.findall(r"digit@\w+ \{(.*?)\}", source, re.DOTALL)]
    leds = {re.findall('function = "(.*)"', node)[0]: (_rows(node, "reg")[0], "-high" in node)
            for node in re.findall(r"led@\S+ \{(.*?)\}", source, re.DOTALL)}
    icons = {name: reg for name, (reg, _) in leds.items() if len(reg) == 2}
    first, width = _number(source, "first-text-grid"), _number(source, "display-width-chars")
    used = [*icons.values(), *(anode for digit in digits for _, anode in digit)]
    return {
        "digits": digits, "icons": icons,
        "leds": {name: (reg[0], high) for name, (reg, high) in leds.items() if len(reg) == 1},
        "keys": {int(code, 16): (int(row, 16), int(column, 16))
                 for row, column, code in re.findall(r"0x(..)(..)(....) /\*", source)},
        "text": (first, width, "right-to-left" in source),
        "scan": max(_number(source, "scan-grids"), _number(source, "min-scan-grids"), first + width,
                    *(grid + 1 for grid, _ in used)),
    }


def wanted(wiring: Wiring, leds: Leds | None = None) -> dict[str, Any]:
    scan = lit_grids(wiring)
    if wiring.has_rom and scan > wiring.first_text_grid + wiring.width:
        scan = 16
    return {
        "digits": [] if wiring.has_rom else [{*d.parts.items(), *d.more} for d in wiring.digits],
        "icons": {} if wiring.has_rom else wiring.icons, "leds": leds or {},
        "keys": {headers.key_codes()[name]: place for name, place in wiring.keys.items()},
        "text": (wiring.first_text_grid, wiring.width, wiring.right_to_left), "scan": scan,
    }
