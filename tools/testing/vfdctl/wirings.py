# SPDX-License-Identifier: GPL-2.0-only
"""Glasses to map, from the regular to the perverse."""

import random
from dataclasses import replace
from typing import NamedTuple

from sim import Anode, Digit, Wiring
from sim.glasses import digit


class Chip(NamedTuple):
    fewest_grids: int
    most_grids: int
    pins: int  # for grids and anodes together
    most_anodes: int
    key_inputs: int
    keys: int
    leds: int


CHIPS = {"princeton,pt6312": Chip(4, 11, 22, 16, 4, 24, 4),
         "princeton,pt6311": Chip(8, 16, 28, 20, 4, 48, 5),
         "princeton,pt6315": Chip(4, 12, 28, 24, 2, 32, 4)}


def chip_of(wiring: Wiring) -> Chip:
    """The last two figures of a part number tell its kind."""
    return CHIPS[f"princeton,pt63{wiring.compatible[-2:]}"]


def lit_grids(wiring: Wiring) -> int:
    """The grids up to the last that has anything to light."""
    return 1 + max(grid for grid, _ in (*wiring.text_anodes, *wiring.icons.values()))


def sixteen_strokes(grid: int) -> Digit:
    """The top and bottom bars are in halves, and the colon's dots are wired apart."""
    return replace(digit(grid, "a - b c d - e f g1 g2 h i j k l m"),
                   colon=(grid, 16) if grid == 1 else None,
                   more=(("a", (grid, 1)), ("d", (grid, 5)),
                         *[("colon", (grid, 17))] * (grid == 1)))


_PLAIN = tuple(digit(grid, "a b c d e f g") for grid in range(4))

SMALL = Wiring("princeton,pt6312", name="small", digits=tuple(
    digit(grid, "c a b e d g f", colon=7 if grid == 1 else None) for grid in (2, 0, 1)))

ODD = (
    Wiring("holtek,ht16512", name="tied colons", digits=tuple(
        replace(d, colon=(0, 9) if n in (0, 2) else None) for n, d in enumerate(_PLAIN))),
    Wiring("fuman,sc16312", name="a last grid with only shared pins",
           digits=_PLAIN, icons={"far": (6, 13), "farther": (7, 12)}),
    Wiring("fuman,sc16312", name="the same beyond unused grids",
           digits=_PLAIN[:1], icons={"far": (8, 12)}),
    Wiring("holtek,ht16515", name="a grid for each stroke", keys={"KEY_OK": (15, 1)},
           digits=tuple(Digit(tuple((grid, bit) for grid in range(7))) for bit in range(3))),
    Wiring("princeton,pt6311", name="sixteen strokes",
           digits=tuple(map(sixteen_strokes, range(3)))),
)


def regular_starburst(compatible: str, seed: int) -> Wiring:
    """Seven digits that are alike, on scattered bits, and two colons."""
    pins, most = CHIPS[compatible].pins, CHIPS[compatible].most_anodes
    bits = random.Random(seed).sample(range(min(most, pins - 7)), 15)
    return Wiring(compatible, name=f"starburst {seed}", digits=tuple(
        Digit(tuple((grid, bit) for bit in bits[:14]),
              colon=(grid, bits[14]) if grid in (2, 4) else None) for grid in range(7)))


def _shape(rng: random.Random, room: int) -> list[int | None]:
    """Each stroke's offset. Some strokes share one, and some are missing."""
    count = 14 if room >= 14 and rng.random() < 0.6 else 7
    shape: list[int | None] = [*rng.sample(range(count), count)]
    if rng.random() < 0.3:
        tied = rng.choice([(6, 7), (9, 12)]) if count == 14 else (0, 3)
        shape[tied[0]] = shape[tied[1]]
    if rng.random() < 0.3:
        shape[rng.randrange(count)] = None
    return shape


def irregular(seed: int) -> Wiring:
    """Mixed kinds of digit in any order, one or two to a grid, with marks and icons anywhere."""
    rng = random.Random(seed)
    compatible = rng.choice(list(CHIPS))
    _, most_grids, pins, most, *_ = CHIPS[compatible]
    grids = rng.randint(3, most_grids)
    room = min(most, pins - grids)
    shapes = [_shape(rng, room) for _ in range(rng.randint(1, 3))]
    free: list[Anode] = [(grid, bit) for grid in range(grids) for bit in range(room)]

    digits = []
    for grid in rng.sample(range(grids), rng.randint(2, min(grids, 7))):
        start = rng.choice([0, 0, 1, 3])
        for _ in range(rng.choice([1, 1, 2])):
            shape = rng.choice(shapes)
            start = min(start, room - len(shape))
            strokes = tuple(None if at is None else (grid, start + at) for at in shape)
            if all(anode in free for anode in strokes if anode):
                digits.append(Digit(strokes))
                free = [anode for anode in free if anode not in strokes]
                start += len(shape)
    rng.shuffle(digits)

    def take(near: Digit | None, chance: float) -> Anode | None:
        grid = next(anode[0] for anode in near.segments if anode) if near else None
        choices = [anode for anode in free if anode[0] == grid and rng.random() < 0.8] or free
        if not choices or rng.random() > chance:
            return None
        free.remove(anode := rng.choice(choices))
        return anode

    for index, old in enumerate(digits):
        strokes = tuple(anode and (take(None, 0.01) or anode) for anode in old.segments)
        digits[index] = replace(old, segments=strokes, dot=take(old, 0.2),
                                colon=take(old, 0.2),
                                center_dot=take(old, 0.3 if len(strokes) == 14 else 0))
    icons = {f"icon{number}": anode for number in range(3) if (anode := take(None, 0.6))}
    return Wiring(compatible, name=f"seed {seed}", digits=tuple(digits), icons=icons)
