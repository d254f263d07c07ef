# SPDX-License-Identifier: GPL-2.0-only
"""The plain vfdctl map inside the guest, for its own event device, timer and locks.

The rest is in host/test_vfdctl_map*.py.
"""

import os
import subprocess
import tempfile
import time
import unittest
from dataclasses import replace
from pathlib import Path

import sim
from harness.paths import TESTING
from keys import Keys

ONE_DIGIT = replace(sim.SIX_DIGITS, digits=sim.SIX_DIGITS.digits[:1])


class Map(unittest.TestCase):
    def test_map_blinks_the_port_and_reads_the_real_event_device(self):
        directory = Path(self.enterContext(tempfile.TemporaryDirectory()))
        with (sim.Display(ONE_DIGIT, "linux,keymap = <0>;", describe=False) as display,
              subprocess.Popen(["vfdctl", "map"], cwd=directory, bufsize=0, stdin=subprocess.PIPE,
                               stdout=subprocess.PIPE, stderr=subprocess.PIPE) as wizard):

            def answer(lines, words):
                wizard.stdin.write("".join(f"{line}\n" for line in lines).encode())
                said = b""
                while words not in said:
                    said += (more := os.read(wizard.stdout.fileno(), 4096))
                    self.assertTrue(more, said)

            answer("ynnnnnn1nnnabcdefg..nnnn", b"Does any LED")
            levels = []
            for _ in range(4):
                levels.append(display.chip.state().port)
                time.sleep(0.41)
            self.assertEqual(levels, [0xf, 0, 0xf, 0])

            answer("n", b"Press a key")
            display.chip.press(3, 2)
            answer("", b"Name that key")
            display.chip.release(3, 2)
            self.assertEqual(wizard.communicate(b"stop\n\ny\n")[1], b"")
        with sim.Display(ONE_DIGIT, overlay=(directory / "vfd-panel.dtbo").read_bytes()) as display:
            display.write("2.\n")
            display.assert_shows("2.")
            self.assertEqual((display.spi / "of_node/linux,keymap").read_bytes().hex(), "03020080")

    def test_in_place_it_keeps_the_keys_and_the_glass_to_itself(self):
        directory = Path(self.enterContext(tempfile.TemporaryDirectory()))
        released = TESTING / "vfdctl/released-1.1"
        (directory / "vfd-panel.answers").write_text((released / "daewoo.answers").read_text())
        with (sim.Display(sim.DAEWOO_DV500) as display, Keys(display) as keys,
              subprocess.Popen(["vfdctl", "clock", "%S"]) as clock,
              subprocess.Popen(["vfdctl", "map"], cwd=directory, stdin=subprocess.PIPE,
                               stdout=subprocess.PIPE, stderr=subprocess.PIPE) as wizard):
            try:
                while b"Everything is answered" not in (line := wizard.stdout.readline()):
                    self.assertTrue(line)
                display.chip.press(*sim.DAEWOO_DV500.keys["KEY_POWER"])
                time.sleep(5)
                self.assertEqual((keys.events(), display.glass().dark), ([], True))
                self.assertEqual(wizard.communicate(b"\n")[1], b"")
                sim.wait_for(lambda: not display.glass().dark, 10, "the clock")
            finally:
                clock.terminate()
