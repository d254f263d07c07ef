# SPDX-License-Identifier: GPL-2.0-only
"""Writers, attributes, triggers, keys, GPIO and unbind at once, on two CPUs in QEMU.

VFD_LENGTH multiplies the number of rounds.
"""

import collections
import os
import subprocess
import unittest

import sim
from distro import qemu
from harness import guest
from harness.paths import TESTING

PACKAGES = ["gcc", "libc6-dev"]
TIMEOUT = 3600

ROUNDS = 15 * int(os.environ.get("VFD_LENGTH", "1"))

# One at a time, so that the display is always vfd0.
SCRIPT = """
echo cpus $(nproc)
echo poisoned $(cat /sys/kernel/slab/kmalloc-64/poison)
modprobe evdev
stress_one() {
    echo display $1
    modprobe spi:${1#*,}
    modprobe vfd-sim displays=$1
    device=$(readlink -f /sys/class/vfd/vfd0/device)
    stress $2 $(basename $device) $(basename $(readlink $device/driver)) $3
    sed 's/^/error model: /' /sys/kernel/debug/vfd-sim/chip0/faults
    rmmod vfd-sim
}
"""


def glass_of(wiring, words):
    """From a line of the model's history, less its time and frame."""
    masks = tuple(int(word, 16) for word in words[1:])
    cells = len(masks) // 2
    return sim.Glass(wiring, masks[:cells], masks[cells:], int(words[0]))


def setUpModule():
    global result, reports
    with guest.scratch() as directory:
        subprocess.run(["gcc", "-O1", "-Wall", "-Werror", "-static", "-pthread",
                        "-o", directory / "stress", TESTING / "faults/stress.c"], check=True)
        runs = "".join(f"stress_one {wiring.compatible} {wiring.num_chars} {ROUNDS}\n"
                       for wiring in (family.wiring for family in Family.__subclasses__()))
        result = qemu.run(SCRIPT + runs, [directory / "stress"], timeout=120 + 10 * ROUNDS,
                          kernel_arguments=["slub_debug=FZP", "page_poison=1"])
    reports, compatible = collections.defaultdict(list), ""
    for kind, *words in map(str.split, result.output.splitlines()):
        if kind == "display":
            compatible, = words
        reports[compatible].append((kind, words))


class Guest(unittest.TestCase):
    def test_it_has_two_cpus_and_poisons_freed_memory(self):
        self.assertEqual(reports[""], [("cpus", ["2"]), ("poisoned", ["1"])])

    def test_the_allocator_found_nothing_overwritten(self):
        self.assertNotRegex(result.log, r"(?m)^(\[.*\] )?(BUG |FIX |pagealloc:|general protection)")

    def test_a_failure_would_be_noticed(self):
        failed = qemu.run("echo '<3>BUG: not a real one' > /dev/kmsg; false; true", check=False)
        self.assertEqual(failed.status, 1, failed.problems)
        self.assertIn("BUG: not a real one", "".join(failed.problems))


class Family:
    def lines(self, wanted):
        return [words for kind, words in reports[self.wiring.compatible] if kind == wanted]

    def rounds(self):
        """Yield each writer's last call, as (start, end, text), and the glass afterwards."""
        calls = []
        for kind, words in reports[self.wiring.compatible]:
            if kind == "wrote":
                start, end, *digit = words
                calls.append((int(start), int(end), "".join(digit) * self.wiring.num_chars))
            elif kind == "end":
                yield calls, glass_of(self.wiring, words) if words else None
                calls = []

    def whole_lines(self):
        """A writer repeats one digit. Those of the one that writes in halves show half done too."""
        width = self.wiring.num_chars
        return ["", *(digit * width for digit in "123456789"),
                *(digit * (width // 2) for digit in "456")]

    def test_calls_fail_only_because_the_device_is_gone(self):
        self.assertEqual(self.lines("error"), [])

    def test_every_part_was_reached(self):
        for counter in "overlaps", "late", *self.counters:
            (count,), = self.lines(counter)
            self.assertGreater(int(count), 0, counter)

    def test_no_update_ends_in_a_mix_of_lines(self):
        shown = set()
        for glass in (glass_of(self.wiring, words) for words in self.lines("glass")):
            matches = set(filter(glass.shows, self.whole_lines()))
            self.assertTrue(matches, "\n" + sim.draw(glass, color=False))
            shown |= matches
        self.assertGreater(len(shown), 8)

    def test_no_read_gives_a_mix_of_lines(self):
        texts = {" ".join(words) for words in self.lines("read")}
        self.assertLessEqual(texts, set(self.whole_lines()))
        self.assertGreater(len(texts), 1)

    def test_the_glass_ends_on_the_last_line(self):
        """Of calls that overlap, any may count as the last."""
        rounds = list(self.rounds())
        self.assertEqual(len(rounds), ROUNDS)
        for calls, glass in rounds:
            last_start = max(start for start, _, _ in calls)
            self.assertTrue(any(glass.shows(text) if glass else not text
                                for _, end, text in calls if end > last_start), (calls, glass))


class Segments(Family, unittest.TestCase):
    wiring = sim.SIX_DIGITS
    counters = ["keys", "gpio"]


class Pt6394(Family, unittest.TestCase):
    wiring = sim.HCA_06S101T
    counters = []


class M66004(Family, unittest.TestCase):
    wiring = sim.M66004_16
    counters = ["gpio"]


class Pt6302(Family, unittest.TestCase):
    wiring = sim.PT6302_16
    counters = ["gpio"]


class Ml9289(Family, unittest.TestCase):
    wiring = sim.ML9289_16
    counters = []
