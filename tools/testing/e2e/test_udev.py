# SPDX-License-Identifier: GPL-2.0-only
"""With the real udev and our rule, the video group can use a display, and others cannot."""

import contextlib
import grp
import os
import shutil
import subprocess
import time
import unittest

import sim

PACKAGES = ["udev"]

VIDEO = grp.getgrnam("video").gr_gid
NOBODY = 65534


@contextlib.contextmanager
def user(group):
    os.setegid(group)
    os.seteuid(NOBODY)
    try:
        yield
    finally:
        os.seteuid(0)
        os.setegid(0)


def writable(group, *directories):
    files = [file for directory in directories for file in directory.iterdir() if file.is_file()]
    with user(group):
        return {file.name for file in files if os.access(file, os.W_OK, effective_ids=True)}


def settle():
    subprocess.run(["udevadm", "settle"], check=True)


class Rule(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        for directory in "/usr/lib/udev/rules.d", "/etc/udev":
            subprocess.run(["mount", "-t", "tmpfs", "none", directory], check=True)
        shutil.copy("tools/packaging/70-vfd.rules", "/usr/lib/udev/rules.d")
        udevd = subprocess.Popen(["/lib/systemd/systemd-udevd"])
        cls.addClassCleanup(udevd.wait)
        cls.addClassCleanup(udevd.terminate)
        sim.wait_for(lambda: os.path.exists("/run/udev/control"), 20)
        time.sleep(1)

    def setUp(self):
        self.display = self.enterContext(sim.Display(sim.SONY_HCD_MJ1))
        settle()

    def test_device_and_attributes(self):
        display = self.display
        directories = display.sysfs, display.sysfs / "cgram", display.led("play")
        everything = {file.name for directory in directories for file in directory.iterdir()
                      if file.is_file() and file.stat().st_mode & 0o200}
        self.assertLessEqual({"message", "brightness", "raw", "glyphs", "0", "trigger"}, everything)
        self.assertEqual(writable(VIDEO, *directories), everything - {"uevent"})
        self.assertEqual(writable(NOBODY, *directories), set())
        with user(VIDEO):
            display.write("Hello\n")
            (display.led("backlight") / "brightness").write_text("1")
        display.assert_shows("Hello")
        sim.wait_for(lambda: display.glass().duty == 1)
        with user(NOBODY):
            self.assertRaises(PermissionError, display.write, "No\n")

    def test_attributes_that_a_trigger_adds(self):
        led = self.display.led("play")
        with user(VIDEO):
            (led / "trigger").write_text("timer")
        settle()
        self.assertLessEqual({"delay_on", "delay_off"}, writable(VIDEO, led))

    def test_the_kernels_unlocked_linedisp_stays_with_root(self):
        linedisp, = self.display.spi.glob("linedisp.*")
        self.assertEqual(writable(VIDEO, linedisp), set())
