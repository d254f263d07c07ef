# SPDX-License-Identifier: GPL-2.0-only
"""Runs the examples of the manual's text.rst, and checks what it says of failed writes."""

import errno
import re
import subprocess
import textwrap
import unittest

import sim
from harness.paths import ROOT

MANUAL = (ROOT / "Documentation/admin-guide/text.rst").read_text()
EXAMPLES = [textwrap.dedent(block).strip().splitlines()
            for block in re.findall(r"code-block:: sh\n\n((?:   .*\n)+)", MANUAL)]


class TextManualTest(unittest.TestCase):
    def setUp(self):
        self.display = self.enterContext(sim.Display(sim.FUTABA_16SD))

    def shell(self, lines):
        return subprocess.check_output(["sh", "-ec", "\n".join(lines)], encoding="utf-8")

    def first_cell(self):
        return bytes(self.display.glass().cells[0]).hex(" ")

    def test_a_song_title(self):
        self.assertEqual(self.shell(EXAMPLES[0]), "Björk – Jóga\n")
        self.assertEqual(self.display.glass().text.rstrip(), "Bj\ufffdrk - J\ufffdga")

    def test_a_glyph_for_a_character(self):
        self.shell(EXAMPLES[1][:-1])
        self.assertEqual(self.first_cell(), "04 0e 1f 04 04 14 08")
        self.shell(EXAMPLES[1])
        self.display.assert_shows(" Rain")

    def test_a_glyph_in_a_slot(self):
        self.shell(EXAMPLES[2][:-1])
        self.assertEqual(self.first_cell(), "1f 10 10 1e 10 10 10")
        self.shell(EXAMPLES[2])
        self.assertEqual(self.display.get("cgram/0"), "")

    def test_a_write_can_be_repeated_after_a_bus_error(self):
        with open(self.display.dev, "wb", buffering=0) as file:
            self.display.chip.fail()
            with self.assertRaises(OSError) as caught:
                file.write(b"Hi")
            self.assertEqual(caught.exception.errno, errno.EIO)
            file.write(b"Hi")
        self.display.assert_shows("Hi")
