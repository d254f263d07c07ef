# SPDX-License-Identifier: GPL-2.0-only
"""Counts the instructions that a clock tick adds to a write to spidev, on the emulated Pi 3."""

import array
import base64
import bisect
import collections
import gzip
import re
import time
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from distro import debian
from distro.command import call
from harness import guest, packages
from harness.paths import HarnessError
from pi import board
from pi.tree import PLACES

from . import floor

MODEL = board.PI_3
# One for each chip select but the last.
FAMILIES = floor.FAMILIES[:len(PLACES) - 1]
SPIDEV = f"/dev/spidev0.{len(PLACES) - 1}"
TICKS = [time.strftime("12%M%S", time.gmtime(tick)) for tick in range(61)]
# An interrupt can land in any write, so each counts at its cheapest.
REPEATS = 3
# All from a call of these to its return is a delay that the chip demands.
DELAYS = ("__const_udelay", "__ndelay", "__udelay", "usleep_range_state")
# No other program in the guest has code here.
LINK_ADDRESS = 0x5000_0000
ADDRESS_MASK = (1 << 48) - 1

Blocks = collections.Counter[int]  # how often each entry of blocks.c's file came


@dataclass
class Measurement:
    """By function, the mean instructions of a write."""

    ours: dict[str, float]
    spidev: dict[str, float]


class Symbols:
    def __init__(self, kallsyms: str) -> None:
        self.table = sorted([(0, "(user space)"), *(
            (int(address, 16) & ADDRESS_MASK, " ".join(name))
            for address, _, *name in map(str.split, kallsyms.splitlines()))])
        self.delays = {address for address, name in self.table if name in DELAYS}
        if len(self.delays) != len(DELAYS):
            raise HarnessError(f"the kernel lacks one of {', '.join(DELAYS)}")

    def name(self, address: int) -> str:
        return self.table[bisect.bisect(self.table, address, key=lambda row: row[0]) - 1][1]


def _writes(file: Path, symbols: Symbols) -> Iterator[Blocks]:
    """Yield the blocks that each write ran, less its delays."""
    entries = array.array("Q", file.read_bytes())
    blocks, previous, resume_at = Blocks(), 0, 0
    for entry in entries:
        if not entry:
            if resume_at:
                raise HarnessError("a write ended inside a delay")
            yield blocks
            blocks = Blocks()
        elif resume_at and entry >> 16 != resume_at:
            continue
        elif entry >> 16 in symbols.delays:
            # A call ends its block, and an instruction has four bytes.
            resume_at = (previous >> 16) + 4 * (previous & 0xffff)
        else:
            blocks[entry] += 1
            previous, resume_at = entry, 0


def _instructions(blocks: Blocks) -> int:
    return sum((entry & 0xffff) * count for entry, count in blocks.items())


def _by_function(repeats: list[list[Blocks]], symbols: Symbols) -> dict[str, float]:
    cheapest = [min(tries, key=_instructions) for tries in zip(*repeats)]
    functions: dict[str, float] = collections.defaultdict(float)
    for entry, count in sum(cheapest, Blocks()).items():
        functions[symbols.name(entry >> 16)] += (entry & 0xffff) * count / len(cheapest)
    return functions


def _run(work: Path) -> Symbols:
    packages.ensure("gcc", "libc6-dev")
    here, program = Path(__file__).parent, work / "beside-spidev"
    tools, environment = f"{MODEL.flavour.triplet}-", debian.kernel(MODEL.flavour).environment
    flags = ["-O2", "-Wall", "-Werror"]
    call("gcc", *flags, "-shared", "-fPIC", "-o", work / "blocks.so", here / "blocks.c")
    call(f"{tools}gcc", *flags, "-static", f"-Wl,-Ttext-segment={LINK_ADDRESS:#x}", "-o", program,
         here / "beside-spidev.c", env=environment)
    mark, = re.findall(r"(\w+) t mark\n", call(f"{tools}nm", program, env=environment))

    script = "coldplug spi\n"
    for cs, family in enumerate(FAMILIES):
        device = f"/sys/bus/spi/devices/spi0.{cs}"
        script += REPEATS * (f"printf '%s\\n' {' '.join(TICKS)} | {program.name} /dev/"
                             f"$(ls {device}/vfd) {device}/statistics/bytes_tx {SPIDEV}\n")
    script += "grep -i '^[0-9a-f]* [tw] [^$]' /proc/kallsyms | gzip -1 | base64\n"
    output = board.run(
        MODEL, [f"{family.module},{place}" for family, place in zip(FAMILIES, PLACES)], script,
        work, programs={program.name: program.read_bytes()}, timeout=1800,
        # One CPU at a time, so that the blocks come in order.
        qemu_arguments=["-accel", "tcg,thread=single", "-plugin", f"./blocks.so,mark={mark}"],
    ).output
    return Symbols(gzip.decompress(base64.b64decode(output)).decode())


def measure() -> dict[str, Measurement]:
    """Return the measurements, by family."""
    results = {}
    with guest.scratch() as work:
        symbols = _run(work)
        writes = _writes(work / "blocks", symbols)
        for family in FAMILIES:
            pairs = [[next(writes) for _ in range(2 * len(TICKS[1:]))] for _ in range(REPEATS)]
            results[family.name] = Measurement(
                *(_by_function([run[who::2] for run in pairs], symbols) for who in (0, 1)))
    return results
