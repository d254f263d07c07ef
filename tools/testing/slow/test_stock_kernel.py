# SPDX-License-Identifier: GPL-2.0-only
"""The packaged modules drive simulated displays on Debian's own kernel, in QEMU."""

import unittest

import sim
from distro import builds, qemu

GLASSES = [sim.SIX_DIGITS, sim.HCA_06S101T, sim.M66004_16, sim.PT6302_16, sim.ML9289_16,
           sim.SAMSUNG_20T202]

SCRIPT = f"""
nproc
modprobe vfd-sim displays={":".join(wiring.compatible for wiring in GLASSES)}
for device in /sys/bus/spi/devices/*; do
    modprobe "$(cat "$device/modalias")"
done
for display in /dev/vfd?; do
    echo HELLO > "$display"
done
grep -hE '^(lit|rom|glass_duty|faults) ' /sys/kernel/debug/vfd-sim/chip?/state
rmmod {" ".join(name for name in builds.DRIVERS if name != "vfd-core")} vfd-core vfd-sim
"""


class StockKernel(unittest.TestCase):
    def test_text(self):
        cpus, *lines = qemu.run(SCRIPT).output.splitlines()
        self.assertEqual(cpus, "2")
        self.assertEqual(len(lines), 4 * len(GLASSES))
        for index, wiring in enumerate(GLASSES):
            state = {name: values for name, *values in map(str.split, lines[4 * index:][:4])}
            lit, rom = (tuple(int(word, 16) for word in state[name]) for name in ("lit", "rom"))
            glass = sim.Glass(wiring, lit, rom, int(*state["glass_duty"]))
            self.assertTrue(glass.shows("HELLO"), sim.draw(glass))
            self.assertEqual(state["faults"], ["0"])

    def test_failures_are_noticed(self):
        result = qemu.run("echo '<3>BUG: not a real one' > /dev/kmsg; false; true", check=False)
        self.assertEqual(result.status, 1)
        self.assertIn("BUG: not a real one", "".join(result.problems))
