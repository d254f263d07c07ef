# SPDX-License-Identifier: GPL-2.0-only
"""Runs the whole benchmark and prints its tables, in the form that the manual has them."""

import json
from collections.abc import Sequence

from harness import guest
from harness.paths import PYTHON, progress

from . import stock
from .floor import FAMILIES


def table(title: str, rows: Sequence[Sequence[str]]) -> None:
    widths = [max(map(len, column)) for column in zip(*rows)]
    rule = " ".join("=" * width for width in widths)
    lines = [" ".join(map(str.ljust, row, widths)).rstrip() for row in rows]
    print(f"{title}:", "", rule, lines[0], rule, *lines[1:], rule, "", sep="\n", flush=True)


def traffic() -> None:
    progress("Counting bus traffic in UML")
    results = json.loads(guest.run([PYTHON, "-m", "bench.traffic"], timeout=1800).output)
    for family in FAMILIES:
        rows = [["Workload", "Ours", "Floor", "Rewrite all", "Worst"]]
        for row in results["traffic"]:
            if row["family"] == family.name:
                rows.append([row["workload"], *(
                    "{:.2f} / {:.2f} / {:.0f}".format(*(
                        row[who][unit] / row["updates"] / scale
                        for unit, scale in (("bytes", 1), ("frames", 1), ("ns", 1000))))
                    for who in ("ours", "floor", "rewrite")), f"{row['worst']:.2f}"])
        table(f"{family.name}, {family.glass.width or len(family.glass.digits)} cells", rows)
    table("Delays", [
        ["Case", "Time"],
        *([f"Every cell changes, {name}", f"{ns / 1000:.0f} µs"]
          for name, ns in results["full_line_ns"].items()),
        ["Key press to event: least, mean, most",
         ", ".join(f"{ms:.0f}" for ms in results["key_ms"]) + " ms"]])


def cpu_and_memory() -> None:
    progress("Counting instructions and memory in QEMU")
    names = [family.name for family in FAMILIES]
    counts = [stock.instructions(family) for family in FAMILIES]
    table("Thousands of instructions for one write", [
        ["Write", *names],
        *([case, *(f"{count[case] / 1000:.1f}" for count in counts)] for case in counts[0])])
    sizes = [[*stock.bytes_a_display(family), stock.module_bytes(family)] for family in FAMILIES]
    table("Memory in KiB", [
        ["Item", *names],
        *([item, *(f"{size / 1024:.1f}" for size in row)] for item, row in zip(
            ("A display's heap", "The same with a 4095-byte line and user glyphs",
             "Its sysfs and /dev nodes", "Code and data of the core and the chip module"),
            zip(*sizes)))])


if __name__ == "__main__":
    traffic()
    cpu_and_memory()
