# SPDX-License-Identifier: GPL-2.0-only
"""The panels as an SVG picture, drawn from what their models light."""

from collections.abc import Iterator

import sim
from sim import drawing

from .panels import Panel

Shape = tuple[str, bool]  # an SVG element, and whether it is lit
MARGIN, HEIGHT, PITCH = 20, 116, 9
DIGIT_WIDTH = 50
ROW_DOTS = 9  # from one row of text to the next

# A digit's strokes, each from one point to another.
STROKES = {
    "a": (5, 0, 27, 0), "b": (32, 5, 32, 25), "c": (32, 35, 32, 55), "d": (5, 60, 27, 60),
    "e": (0, 35, 0, 55), "f": (0, 5, 0, 25), "g": (5, 30, 27, 30), "g1": (5, 30, 10, 30),
    "g2": (22, 30, 27, 30), "h": (6, 8, 11, 23), "i": (16, 7, 16, 23), "j": (26, 8, 21, 23),
    "k": (11, 37, 6, 52), "l": (16, 37, 16, 53), "m": (21, 37, 26, 52),
    "center-dot": (16, 30, 16, 30), "dot": (41, 60, 41, 60),
}


def css(color: drawing.Color) -> str:
    return "#" + bytes(color).hex()


def segment_shapes(glass: sim.Glass) -> Iterator[Shape]:
    for column, (digit, lit) in enumerate(zip(glass.wiring.digits, glass.strokes)):
        for part in digit.parts:
            lines = [(41, 18, 41, 18), (41, 42, 41, 42)] if part == "colon" else [STROKES[part]]
            for x1, y1, x2, y2 in lines:
                # Leaning forward, as most glasses do.
                left = column * DIGIT_WIDTH + 8
                yield (f"M{left + x1 - y1 / 10:g} {y1}L{left + x2 - y2 / 10:g} {y2}", part in lit)


def dot_shapes(glass: sim.Glass) -> Iterator[Shape]:
    for cell, rows in enumerate(drawing.dots(glass)):
        line, column = divmod(cell, glass.wiring.width)
        for y, row in enumerate(rows, line * ROW_DOTS):
            for x in range(5):
                yield f"M{(6 * column + x) * PITCH + 4} {y * PITCH + 3}h.1", bool(row << x & 0x10)


def width_of(panel: Panel) -> int:
    wiring = panel.display.wiring
    return 2 * MARGIN + wiring.num_chars * (6 * PITCH if wiring.is_matrix else DIGIT_WIDTH) - PITCH


def height_of(panel: Panel) -> int:
    return HEIGHT + (panel.display.wiring.height - 1) * ROW_DOTS * PITCH


def panel_svg(panel: Panel, x: int, y: int, width: int) -> str:
    glass = panel.display.glass()
    matrix = glass.wiring.is_matrix
    shapes = list(dot_shapes(glass) if matrix else segment_shapes(glass))
    unlit, lit = ("".join(path for path, on in shapes if on == wanted) for wanted in (False, True))
    amber, dim = css(drawing.lit_color(glass, drawing.ICON)), css(drawing.UNLIT)
    icons = "".join(f'<tspan dx="6" fill="{amber}">{name.upper()}</tspan>'
                    for name in glass.wiring.icons if name in glass.icons)
    leds = "".join(f'<circle cx="{160 + 14 * pin}" cy="18" r="4" '
                   f'fill="{css(drawing.LED) if on else dim}"/>'
                   for pin, on in enumerate(panel.port_leds()))
    return f'''<g transform="translate({x} {y})">
<rect width="{width}" height="{height_of(panel)}" rx="8" fill="{css(drawing.BACKGROUND)}"/>
<text x="{MARGIN}" y="22" fill="#7f9290">/dev/{panel.name} {panel.title}</text>{leds}
<text x="{width - MARGIN}" y="22" text-anchor="end" font-weight="bold">{icons}</text>
<g transform="translate({MARGIN + (width - width_of(panel)) // 2} 40)"
stroke-width="{7 if matrix else 4.5}" stroke-linecap="{'square' if matrix else 'round'}">
<path stroke="{dim}" d="{unlit}"/>
<path stroke="{css(drawing.lit_color(glass))}" filter="url(#glow)" d="{lit}"/>
</g></g>'''


def svg(panels: list[Panel]) -> str:
    """The first panel has a row to itself; the others share the next."""
    gap = 10
    width = sum(width_of(panel) + gap for panel in panels[1:]) + gap
    parts, x = [panel_svg(panels[0], gap, gap, width - 2 * gap)], gap
    for panel in panels[1:]:
        parts.append(panel_svg(panel, x, height_of(panels[0]) + 2 * gap, width_of(panel)))
        x += width_of(panel) + gap
    height = height_of(panels[0]) + max(map(height_of, panels[1:])) + 3 * gap
    return "\n".join([
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" '
        f'viewBox="0 0 {width} {height}" font-family="monospace" font-size="12">',
        "<title>Simulated displays, drawn from the chip models by make picture</title>",
        '<filter id="glow" y="-30%" height="160%"><feGaussianBlur stdDeviation="3"/><feMerge>'
        '<feMergeNode/><feMergeNode in="SourceGraphic"/></feMerge></filter>',
        f'<rect width="{width}" height="{height}" rx="14" fill="#23282b"/>', *parts, "</svg>"])
