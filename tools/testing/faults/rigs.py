# SPDX-License-Identifier: GPL-2.0-only
"""A display of each family with every interface that it can have, and how to tell it is right."""

import os
import re
from dataclasses import dataclass, replace
from typing import Any

import sim

GPIOS = "gpio-controller; #gpio-cells = <2>;"
PORT_LED = '''port-leds { #address-cells = <1>; #size-cells = <0>;
    led@0 { reg = <0>; function = "power"; default-state = "on"; }; };'''
KERNELS_OWN = re.compile("probe with driver|^OF: (size of|/.*#gpio-cells)|^Duplicate name in")
PLACES = "/sys/class/vfd", "/sys/class/leds", "/sys/class/input", "/sys/bus/gpio/devices"


@dataclass(frozen=True)
class Rig:
    module: str
    wiring: sim.Wiring
    body: str

    def display(self, body: str = "", **options: Any) -> sim.Display:
        return sim.Display(self.wiring, self.body + body, **options)


SEGMENTS = Rig("vfd-ht16512",
               replace(sim.SIX_DIGITS, icons={"disk": (0, 9)}, keys={"KEY_PLAY": (0, 0)}),
               GPIOS + PORT_LED)
PT6394 = Rig("vfd-pt6394", replace(sim.HCA_06S101T, icons={"disk": (6, 3)}, cursor=0),
             "princeton,charge-pump;" + PORT_LED)
M66004 = Rig("vfd-m66004", replace(sim.M66004_16, width=8, icons={"disk": (8, 3)}),
             "mitsubishi,digit-cycles = <256>;" + GPIOS)
PT6302 = Rig("vfd-pt6302", replace(sim.BELGACOM, icons={"disk": (1, 3)}, cursor=1), GPIOS)
ML9289 = Rig("vfd-ml9289", replace(sim.ML9289_16, width=6, icons={"disk": (6, 3)}, cursor=1), "")
PT6314 = Rig("vfd-pt6314", replace(sim.NORITAKE_CU_U, width=16), "")
RIGS = SEGMENTS, PT6394, M66004


def outputs(display: sim.Display) -> tuple[object, ...]:
    """All that can be told from outside the chip: the glass, the pins and the scan."""
    state = display.chip.state()
    return (display.glass(), state.port, state.grids, state.universal, state.digit_cycles,
            state.scanning, state.standby, state.charge_pump, state.glyph_bytes_due)


def devices(display: sim.Display | None = None) -> set[str]:
    """Wherever a driver could leave something behind."""
    places = [*PLACES, *([str(display.spi)] if display else [])]
    return {f"{place}/{name}" for place in places for name in os.listdir(place)}


def probe_lines(log: list[str]) -> list[str]:
    """Leave out what the kernel itself says of malformed trees and of any probe that fails."""
    return [line for line in log if not KERNELS_OWN.search(line)]
