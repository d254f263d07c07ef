# SPDX-License-Identifier: GPL-2.0-only
"""What the other tests take for granted about their guest."""

import socket
import time
import unittest
from pathlib import Path


class Guest(unittest.TestCase):
    def test_the_host_is_read_only(self):
        with self.assertRaisesRegex(OSError, "Read-only"):
            open("/etc/hostname", "r+")

    def test_an_hour_of_sleep_is_exact(self):
        start = time.monotonic()
        time.sleep(3600)
        self.assertAlmostEqual(time.monotonic() - start, 3600, delta=0.01)

    def test_the_only_network_is_loopback(self):
        self.assertEqual([name for _, name in socket.if_nameindex()], ["lo"])

    def test_lockdep_and_kasan_are_on(self):
        self.assertRegex(Path("/proc/lockdep_stats").read_text(), r"debug_locks: +1")
        self.assertIn(" kasan_report\n", Path("/proc/kallsyms").read_text())
