# SPDX-License-Identifier: GPL-2.0-only
"""Panels side by side on a terminal, each under a line with its icons and LEDs."""

import functools
import re

import sim
from sim import drawing

from .panels import Panel

GAP = 2
LEAST_WIDTH = 36
ESCAPE = re.compile(r"\x1b\[[\d;]*m")


def padded(line: str, width: int) -> str:
    return line + " " * (width - len(ESCAPE.sub("", line)))


@functools.lru_cache(64)
def block(title: str, glass: sim.Glass, leds: tuple[bool, ...], color: bool,
          columns: int) -> list[str]:
    def painted(text: str, shade: drawing.Color) -> str:
        return drawing.paint(shade) + text + drawing.RESET if color and text else text

    lines = sim.draw(glass, color, columns).splitlines()
    width = max(len(ESCAPE.sub("", lines[0])), LEAST_WIDTH)
    dots = "".join(painted("●", drawing.LED) if lit else "○" for lit in leds)
    duty = f"{glass.duty}/{glass.duty_steps}" if glass.duty else "off"
    header = " ".join(filter(None, [title, duty, dots]))
    icons = " ".join(name.upper() for name in glass.wiring.icons if name in glass.icons)
    room = width - len(ESCAPE.sub("", header)) - 1
    if len(icons) > room:
        icons = icons[:room - 1] + "…"
    header += " " + painted(icons, drawing.lit_color(glass, drawing.ICON))
    return [padded(line, width) for line in (header, *lines)]


def bands(panels: list[Panel], columns: int, color: bool) -> list[list[str]]:
    """Each band is the lines of the panels that fit beside each other."""
    result: list[list[str]] = []
    used = columns
    for panel in panels:
        lines = block(f"{panel.name} {panel.title}", panel.display.glass(),
                      tuple(panel.port_leds()), color, columns)
        width = len(ESCAPE.sub("", lines[0]))
        if used + GAP + width > columns:
            result.append(lines)
            used = width
            continue
        height = max(len(lines), len(result[-1]))
        left, right = (side + [""] * (height - len(side)) for side in (result[-1], lines))
        result[-1] = [padded(a, used + GAP) + b for a, b in zip(left, right)]
        used += GAP + width
    return result
