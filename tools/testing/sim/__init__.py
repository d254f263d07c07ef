# SPDX-License-Identifier: GPL-2.0-only
"""Simulated displays for tests and the demo. See Documentation/dev-tools/simulator.rst."""

from .board import Host, Overlay, fire_trigger, set_pin_latency, storm, storm_left
from .chip import Chip, Counters, Event, Frame, Pins, State
from .display import Display, Output, wait_for
from .drawing import draw
from .dts import compile_overlay
from .glass import Glass
from .glasses import (BELGACOM, DAEWOO_DV500, FORTIS, FUTABA_16SD, FUTABA_8MD, FUTABA_M202,
                      HCA_06S101T, HCS_12SS59T, KENWOOD_DVF3070, M66004_16, ML9289_16,
                      NEWHAVEN_M0216, NINE_DIGIT, NORITAKE_CU_U, PHILIPS_DVP630, PT6302_16,
                      PT6314_20X2, REAL_GLASSES, SAMSUNG_20T202, SIX_DIGITS, SONY_HCD_MJ1,
                      default_wiring)
from .wiring import (COMPATIBLES, ML9289_FAMILY, PT6302_FAMILY, STROKES_14, STROKES_7,
                     UPD16314_FAMILY, Anode, Digit, Wiring)

__all__ = [
    "Anode", "BELGACOM", "COMPATIBLES", "Chip", "Counters", "DAEWOO_DV500", "Digit", "Display",
    "Event", "FORTIS", "FUTABA_16SD", "FUTABA_8MD", "FUTABA_M202", "Frame", "Glass", "HCA_06S101T",
    "HCS_12SS59T", "Host", "KENWOOD_DVF3070", "M66004_16", "ML9289_16", "ML9289_FAMILY",
    "NEWHAVEN_M0216", "NINE_DIGIT", "NORITAKE_CU_U", "Output", "Overlay", "PHILIPS_DVP630",
    "PT6302_16", "PT6302_FAMILY", "PT6314_20X2", "Pins", "REAL_GLASSES", "SAMSUNG_20T202",
    "SIX_DIGITS", "SONY_HCD_MJ1", "STROKES_14", "STROKES_7", "State", "UPD16314_FAMILY", "Wiring",
    "compile_overlay", "default_wiring", "draw", "fire_trigger", "set_pin_latency", "storm",
    "storm_left", "wait_for",
]
