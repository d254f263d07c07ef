# SPDX-License-Identifier: GPL-2.0-only
"""The demo's displays, and what they show at first."""

from dataclasses import dataclass, replace
from functools import partial

import sim
from sim.glasses import digit

PORT_LEDS = '''port-leds { #address-cells = <1>; #size-cells = <0>;
    led@0 { reg = <0>; function = "power"; default-state = "on"; };
    led@1 { reg = <1>; function = "status"; };
};'''

SALVAGED_NAME = "vfd4"
# Made up, and no node describes it: finding this out is what `vfdctl map` is for.
SALVAGED = sim.Wiring(
    "princeton,pt6312", name="salvaged",
    digits=tuple(digit(grid, "- f a b g c e d", colon=9 if grid == 3 else None)
                 for grid in (4, 3, 1, 0)),
    icons={"rec": (2, 0), "timer": (2, 5), "tape": (0, 10)},
    keys={"KEY_PLAY": (0, 2), "KEY_STOP": (1, 0), "KEY_RECORD": (3, 1), "KEY_POWER": (4, 3)})

# session.py adds the devices, once the tree has all their nodes.
unplugged = partial(sim.Display, apply=False)


@dataclass
class Panel:
    name: str
    title: str
    display: sim.Display
    text: str = ""
    icons: tuple[str, ...] = ()
    brightness: int | None = None
    has_port_leds: bool = False

    def port_leds(self) -> list[bool]:
        """Segment chips light an LED with a low pin, the PT6394 with a high one."""
        if not self.has_port_leds:
            return []
        port = self.display.chip.state().port
        return [bool(port >> pin & 1) == self.display.wiring.is_matrix for pin in range(2)]

    def set_scene(self, text: bytes) -> None:
        """Through the same files as any user."""
        if not self.text:
            return
        self.display.write((text or self.text.encode()) + b"\n")
        if self.brightness is not None:
            self.display.set("brightness", self.brightness)
        for icon in self.icons:
            (self.display.led(icon) / "brightness").write_text("1")
        sim.wait_for(lambda: self.display.glass().icons == set(self.icons), 10, "the icons")


def all_panels(unknown_overlay: bytes) -> list[Panel]:
    daewoo = replace(sim.DAEWOO_DV500, icons={name: anode for name, anode in
                                              sim.DAEWOO_DV500.icons.items() if "-" not in name})
    return [
        Panel("vfd0", "M66004", unplugged(sim.SONY_HCD_MJ1),
              "Björk – Jóga", icons=("play", "stereo")),
        Panel("vfd1", "PT6394", unplugged(sim.HCA_06S101T, PORT_LEDS),
              "Кино ♪", has_port_leds=True),
        Panel("vfd2", "SC16312", unplugged(sim.PHILIPS_DVP630, compatible="fuman,sc16312"),
              "CHAPTER", brightness=3),
        Panel("vfd3", "HT16512", unplugged(daewoo, PORT_LEDS, compatible="holtek,ht16512"),
              "  1:23:45", icons=("dvd", "play"), has_port_leds=True),
        Panel(SALVAGED_NAME, "salvaged", unplugged(SALVAGED, overlay=unknown_overlay, bus=0, cs=0)),
        Panel("vfd5", "PT6302", unplugged(sim.BELGACOM), "Ελλάδα 98.5", icons=("fm", "stereo")),
        Panel("vfd6", "HCS-12SS59T", unplugged(sim.HCS_12SS59T), "Room 21°C"),
        Panel("vfd7", "20T202DA2JA", unplugged(sim.SAMSUNG_20T202), "Sigur Rós\nHoppípolla ♪"),
    ]
