# SPDX-License-Identifier: GPL-2.0-only
"""Displays in the tree that the kernel boots with, since only that one can have aliases."""

import json
import unittest

from harness import guest
from harness.paths import PYTHON

TREE = """
/ { aliases { vfd0 = &last; vfd5 = &middle; }; };
&spi9 {
    display@0 { compatible = "princeton,pt6394"; reg = <0>; };
    middle: display@1 { compatible = "futaba,8md06inkm"; reg = <1>; };
    last: display@2 { compatible = "mitsubishi,m66004"; reg = <2>; };
};
""".replace("reg =", "spi-max-frequency = <500000>; reg =")

# The displays stay bound, so the guest's power-off also runs their shutdown.
SCRIPT = """
import json, pathlib, subprocess, sim
wirings = sim.HCA_06S101T, sim.FUTABA_8MD, sim.M66004_16
chips = [sim.Chip(wiring.compatible) for wiring in wirings]
for cs, chip in enumerate(chips):
    chip.connect(9, cs)
subprocess.run(["modprobe", "-a", "vfd-pt6394", "vfd-m66004"], check=True)
for device in pathlib.Path("/dev").glob("vfd*"):
    device.write_text(device.name)
print(json.dumps([[chip.glass(wiring).text.strip(), chip.faults()]
                  for chip, wiring in zip(chips, wirings)]))
"""


class Aliases(unittest.TestCase):
    def test_aliased_displays_get_their_numbers_and_others_keep_clear(self):
        with guest.scratch() as directory:
            (directory / "tree.dts").write_text(guest.BASE_TREE.read_text() + TREE)
            dtb = guest.compile_tree(directory / "tree.dts", directory / "tree.dtb")
            result = guest.run([PYTHON, "-c", SCRIPT], dtb=dtb, load=["vfd-sim"])
        first, middle, last = json.loads(result.output)
        self.assertEqual([middle, last], [["vfd5", []], ["vfd0", []]])
        self.assertRegex(first[0], r"^vfd[1-46]$")
