# SPDX-License-Identifier: GPL-2.0-only
"""Facts read from the kernel's user-space headers."""

import functools
import re
from pathlib import Path

INCLUDE = Path("/usr/include/linux")


@functools.cache
def key_codes() -> dict[str, int]:
    text = (INCLUDE / "input-event-codes.h").read_text()
    codes: dict[str, int] = {}
    for name, value in re.findall(r"^#define ((?:KEY|BTN)_\w+)\s+(\w+)", text, re.M):
        codes[name] = codes[value] if value in codes else int(value, 0)
    return codes


@functools.cache
def segment_map(strokes: int) -> dict[str, tuple[bool, ...]]:
    """For each printable ASCII character, which of a digit's 7 or 14 strokes it lights."""
    text = (INCLUDE / f"map_to_{strokes}segment.h").read_text()
    entries: list[tuple[bool, ...]] = []
    # The table goes by position: some of its labels are wrong or missing.
    for name, body in re.findall(r"#define (_MAP_\w+)((?:.*\\\n)*.*)", text):
        if name.startswith("_MAP_0_32"):
            entries += [(False,) * strokes] * 33
        for bits in re.findall(r"_SEG\d+\('(?:\\.|.)',([\s01,]+)\)", body):
            entries.append(tuple(bit.strip() == "1" for bit in bits.split(",")))
    if len(entries) != 127:
        raise ValueError(f"map_to_{strokes}segment.h has {len(entries)} entries, not 127")
    return {chr(code): entries[code] for code in range(32, 127)}
