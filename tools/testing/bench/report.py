# SPDX-License-Identifier: GPL-2.0-only
"""Runs the whole benchmark and prints its tables, in the form that the manual has them."""

import argparse
import collections
import json
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from harness import guest
from harness.paths import BUILD, PYTHON, progress

from . import build_time, on_pi, stock
from .floor import FAMILIES

PROFILE = BUILD / "bench/pi-profile.txt"


def table(title: str, rows: Sequence[Sequence[str]]) -> None:
    widths = [max(map(len, column)) for column in zip(*rows)]
    rule = " ".join("=" * width for width in widths)
    lines = [" ".join(map(str.ljust, row, widths)).rstrip() for row in rows]
    print(f"{title}:", "", rule, lines[0], rule, *lines[1:], rule, "", sep="\n", flush=True)


def _by_family(title: str, heading: str, rows: Mapping[str, Iterable[str]]) -> None:
    table(title, [[heading, *(family.name for family in FAMILIES)],
                  *([name, *cells] for name, cells in rows.items())])


def _an_update(run: Mapping[str, Any], who: str) -> str:
    return f"{run[who]['bytes'] / run['updates']:.2f} / {run[who]['ns'] / run['updates'] / 1e3:.0f}"


def traffic() -> None:
    progress("Counting bus traffic in UML")
    results = json.loads(guest.run([PYTHON, "-m", "bench.traffic"], timeout=1800).output)
    runs = collections.defaultdict(list)
    for run in results["traffic"]:
        runs[run["workload"]].append(run)
    _by_family("Bytes / µs for one update", "Workload", {
        **{name: [_an_update(run, "ours") for run in row] for name, row in runs.items()},
        "clock, sent whole": [_an_update(run, "rewrite") for run in runs["clock"]],
        "worst / floor": [f"{max(run['worst'] for run in column):.2f}"
                          for column in zip(*runs.values())],
        "whole row, µs": [f"{ns / 1000:.0f}" for ns in results["full_line_ns"].values()]})
    print("Key press to event: least {:.0f}, mean {:.0f}, most {:.0f} ms\n".format(
        *results["key_ms"]))


def scroll() -> None:
    progress("Counting the instructions of long texts in QEMU")
    texts = stock.long_texts()
    _by_family("Thousands of instructions for a scroll step, and the ratio to plain text", "Text", {
        name: [f"{step / 1000:.1f} / {step / plain:.2f}"
               for (_, step), (_, plain) in zip(counts, texts["plain"])]
        for name, counts in texts.items()})
    _by_family("Thousands of instructions for writing each of those texts", "Text", {
        name: [f"{write / 1000:.0f}" for write, _ in counts] for name, counts in texts.items()})


def writes() -> None:
    progress("Counting the instructions of short writes in QEMU")
    _by_family("Thousands of instructions for a short write", "Write", {
        name: [f"{count / 1000:.1f}" for count in counts]
        for name, counts in stock.short_writes().items()})


def memory() -> None:
    progress("Counting memory in QEMU")
    sizes = [[*stock.bytes_a_display(family), stock.module_bytes(family)] for family in FAMILIES]
    items = ("A display's heap", "Its sysfs and /dev nodes", "Code and data, with the core")
    _by_family("Memory in KiB", "Item", {
        item: [f"{size / 1024:.1f}" for size in row] for item, row in zip(items, zip(*sizes))})


def _profile(measurement: on_pi.Measurement) -> str:
    ours, spidev = measurement.ours, measurement.spidev
    rows = sorted((spidev.get(name, 0) - ours.get(name, 0), name) for name in ours | spidev)
    return "".join(f"{-saved:+8.0f} {ours.get(name, 0):8.0f} {spidev.get(name, 0):8.0f}  {name}\n"
                   for saved, name in rows)


def tick() -> None:
    progress("Counting the instructions of a clock tick on an emulated Pi")
    results = on_pi.measure()
    totals = {family: (sum(measurement.ours.values()), sum(measurement.spidev.values()))
              for family, measurement in results.items()}
    table("Instructions for a clock tick on a Pi 3", [
        ["Family", "Ours", "spidev", "Added"],
        *([family, f"{ours:.0f}", f"{spidev:.0f}", f"{ours - spidev:.0f}"]
          for family, (ours, spidev) in totals.items())])
    PROFILE.parent.mkdir(exist_ok=True)
    PROFILE.write_text("\n".join(f"{family}\n   added     ours   spidev\n{_profile(measurement)}"
                                 for family, measurement in results.items()))
    progress(f"The same by function: {PROFILE}")


def build() -> None:
    progress("Timing the build")
    ours, empty = build_time.measure()
    table("CPU time of the build", [
        ["Modules", "Seconds", "Ours / these"], ["Ours", f"{ours:.1f}", ""],
        *([f"{count} empty ones", f"{seconds:.1f}", f"{ours / seconds:.2f}"]
          for count, seconds in empty.items())])


PARTS = {part.__name__: part for part in (traffic, tick, scroll, writes, memory, build)}

if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--only", choices=PARTS)
    only = parser.parse_args().only
    for part in [PARTS[only]] if only else PARTS.values():
        part()
