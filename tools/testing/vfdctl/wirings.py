# SPDX-License-Identifier: GPL-2.0-only
"""Seeded glasses, from the regular to the perverse."""

import random
from dataclasses import replace

from sim import Anode, Digit, Wiring

# The most grids, the pins that grids and segments share, and the most segments
CHIPS = {"princeton,pt6312": (11, 22, 16), "princeton,pt6311": (16, 28, 20),
         "princeton,pt6315": (12, 28, 24)}


def regular_starburst(compatible: str, seed: int) -> Wiring:
    """Seven digits that are alike, on scattered bits, and two colons."""
    _, pins, most = CHIPS[compatible]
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
    most_grids, pins, most = CHIPS[compatible]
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

    for index, digit in enumerate(digits):
        strokes = tuple(anode and (take(None, 0.01) or anode) for anode in digit.segments)
        digits[index] = replace(digit, segments=strokes, dot=take(digit, 0.2),
                                colon=take(digit, 0.2),
                                center_dot=take(digit, 0.3 if len(strokes) == 14 else 0))
    icons = {f"icon{number}": anode for number in range(3) if (anode := take(None, 0.6))}
    return Wiring(compatible, name=f"seed {seed}", digits=tuple(digits), icons=icons)
