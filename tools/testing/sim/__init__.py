# SPDX-License-Identifier: GPL-2.0-only
"""Simulated displays for tests and the demo. See Documentation/dev-tools/simulator.rst."""

from .board import Host, Overlay, fire_trigger, set_pin_latency, storm, storm_left
from .chip import Chip, Counters, Event, Frame, Pins, State
from .display import Display, Output, wait_for
from .drawing import draw
from .dts import compile_overlay
from .glass import Glass
from .glasses import (BELGACOM, DAEWOO_DV500, FORTIS, FUTABA_16SD, FUTABA_8MD, HCA_06S101T,
                      HCS_12SS59T, KENWOOD_DVF3070, M66004_16, ML9289_16, NINE_DIGIT,
                      PHILIPS_DVP630, PT6302_16, REAL_GLASSES, SIX_DIGITS, SONY_HCD_MJ1,
                      default_wiring)
from .wiring import (COMPATIBLES, ML9289_FAMILY, PT6302_FAMILY, STROKES_7, STROKES_14, Anode, Digit,
                     Wiring)

__all__ = [
    "Anode", "BELGACOM", "COMPATIBLES", "Chip", "Counters", "DAEWOO_DV500", "Digit", "Display",
    "Event", "FORTIS", "FUTABA_16SD", "FUTABA_8MD", "Frame", "Glass", "HCA_06S101T", "HCS_12SS59T",
    "Host", "KENWOOD_DVF3070", "M66004_16", "ML9289_16", "ML9289_FAMILY", "NINE_DIGIT", "Output",
    "Overlay", "PHILIPS_DVP630", "PT6302_16", "PT6302_FAMILY", "Pins", "REAL_GLASSES", "SIX_DIGITS",
    "SONY_HCD_MJ1", "STROKES_14", "STROKES_7", "State", "Wiring", "compile_overlay",
    "default_wiring", "draw", "fire_trigger", "set_pin_latency", "storm", "storm_left", "wait_for",
]
