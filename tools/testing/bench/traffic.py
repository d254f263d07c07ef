# SPDX-License-Identifier: GPL-2.0-only
"""Runs in the guest: counts what the models hear, and how long a key takes."""

import json
import os
import select
import statistics
import sys
import time
from collections.abc import Callable
from dataclasses import asdict, dataclass

import sim

from .floor import FAMILIES, Cost, Family

ASCII = "The quick brown fox jumps over the lazy dog. "
CYRILLIC = "Съешь же ещё этих мягких французских булок. "
AN_HOUR_MS = 3_600_000


@dataclass(frozen=True)
class Workload:
    name: str
    updates: int
    step: Callable[[sim.Display, int], None]  # step 0 only sets the scene


def clock(display: sim.Display, tick: int) -> None:
    display.write(time.strftime("%H%M%S\n", time.gmtime(12 * 3600 + tick)))


def scroller(text: str) -> Callable[[sim.Display, int], None]:
    def step(display: sim.Display, number: int) -> None:
        # A new rate starts with a step, which keeps the steps in our hands.
        display.set("scroll_step_ms", AN_HOUR_MS)
        if not number:
            display.write(text + "\n")
    return step


CLOCK = Workload("clock", 600, clock)
WORKLOADS = (
    CLOCK,
    Workload("counter", 600, lambda display, n: display.write(f"{n * 7:6}\n")),
    Workload("scroll ASCII", len(ASCII) * 10, scroller(ASCII)),
    Workload("same, 10 x text", len(ASCII) * 10, scroller(ASCII * 10)),
    Workload("scroll Cyrillic", len(CYRILLIC) * 10, scroller(CYRILLIC)),
    Workload("spinner", 200, lambda display, n: display.write("Busy " + "|/-\\"[n % 4] + "\n")),
)


@dataclass
class Totals:
    ours: Cost = Cost()
    floor: Cost = Cost()
    rewrite: Cost = Cost()
    worst: float = 1  # the most that one update cost, over its floor


def heard(display: sim.Display) -> Cost:
    counters = display.chip.counters()
    return Cost(counters.nominal_ns, counters.bytes, counters.frames)


def measure(family: Family, workload: Workload, updates: int) -> Totals:
    totals = Totals()
    with sim.Display(family.glass) as display:
        family.prepare(display)
        workload.step(display, 0)
        before = display.chip.state()
        for number in range(1, updates + 1):
            display.chip.clear()
            workload.step(display, number)
            ours, after = heard(display), display.chip.state()
            floor = family.floor(before, after)
            totals.ours += ours
            totals.floor += floor
            totals.rewrite += family.rewrite(after)
            totals.worst = max(totals.worst, ours.ns / max(floor.ns, 1))
            before = after
    return totals


def full_line_ns(display: sim.Display) -> int:
    """Bus time, oversleeping included, of a write that changes every cell."""
    width = int(display.get("num_chars"))
    display.write(("1" * width + "\n") * display.wiring.height)
    display.chip.clear()
    eights = ("8." if display.wiring.digits else "8") * width
    display.write((eights + "\n") * display.wiring.height)
    return display.chip.counters().bus_ns


def key_latencies_ms() -> list[float]:
    latencies = []
    with sim.Display(sim.SIX_DIGITS, "linux,keymap = <MATRIX_KEY(0, 0, KEY_PLAY)>;") as display:
        events = os.open(display.event, os.O_RDONLY)
        for phase in range(120):
            time.sleep(0.1 + phase / 4000)
            display.chip.press(0, 0)
            start = time.monotonic()
            select.select([events], [], [], 1)
            latencies.append((time.monotonic() - start) * 1000)
            display.chip.release(0, 0)
            time.sleep(0.1)
            os.read(events, 4096)
        os.close(events)
    return latencies


def main() -> None:
    lines = {}
    for family in FAMILIES:
        with sim.Display(family.glass) as display:
            lines[family.name] = full_line_ns(display)
    latencies = key_latencies_ms()
    json.dump({
        "traffic": [{"family": family.name, "workload": workload.name, "updates": workload.updates,
                     **asdict(measure(family, workload, workload.updates))}
                    for family in FAMILIES for workload in WORKLOADS],
        "full_line_ns": lines,
        "key_ms": [min(latencies), statistics.mean(latencies), max(latencies)],
    }, sys.stdout)


if __name__ == "__main__":
    main()
