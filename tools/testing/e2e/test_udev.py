# SPDX-License-Identifier: GPL-2.0-only
"""With the real udev and our rule, the video group can use a display, and others cannot."""

import contextlib
import grp
import os
import re
import shlex
import shutil
import subprocess
import time
import unittest
from dataclasses import replace
from pathlib import Path

import sim

PACKAGES = ["systemd", "udev"]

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
        # udev has its own modprobe, which looks only in /lib/modules.
        _, root = shlex.split(os.environ["MODPROBE_OPTIONS"])
        subprocess.run(["mount", "-t", "overlay", "none", "/usr/lib",
                        "-o", f"lowerdir={root}/lib:/usr/lib"], check=True)
        for directory in "/usr/lib/udev/rules.d", "/etc/udev":
            subprocess.run(["mount", "-t", "tmpfs", "none", directory], check=True)
        shutil.copy("tools/packaging/70-vfd.rules", "/usr/lib/udev/rules.d")
        udevd = subprocess.Popen(["/lib/systemd/systemd-udevd"])
        cls.addClassCleanup(udevd.wait)
        cls.addClassCleanup(udevd.terminate)
        sim.wait_for(lambda: os.path.exists("/run/udev/control"), 20)
        time.sleep(1)

    def plug(self, *arguments, **options):
        display = self.enterContext(sim.Display(*arguments, **options))
        settle()
        return display

    def test_every_attribute_of_the_driver_is_granted(self):
        granted = set()
        for wiring in sim.SONY_HCD_MJ1, sim.DAEWOO_DV500, sim.FORTIS:
            display = self.plug(wiring)
            directories = display.sysfs, *display.sysfs.glob("cgram"), display.led("backlight")
            everything = {file.name for directory in directories for file in directory.iterdir()
                          if file.is_file() and file.stat().st_mode & 0o200}
            self.assertEqual(writable(VIDEO, *directories), everything - {"uevent"})
            self.assertEqual(writable(NOBODY, *directories), set())
            granted |= everything
        self.assertLessEqual({"message", "raw", "glyphs", "0", "map_seg7", "map_seg14", "trigger"},
                             granted)

    def test_device_and_backlight(self):
        display = self.plug(sim.SONY_HCD_MJ1)
        with user(VIDEO):
            display.write("Hello\n")
            (display.led("backlight") / "brightness").write_text("1")
        display.assert_shows("Hello")
        sim.wait_for(lambda: display.glass().duty == 1)
        with user(NOBODY):
            self.assertRaises(PermissionError, display.write, "No\n")

    def test_only_the_harmless_files_of_a_trigger_are_granted(self):
        name = "rock 'n roll"
        led = self.plug(replace(sim.SIX_DIGITS, icons={name: (0, 10)})).led(name)
        for trigger, files in (("timer", {"delay_on", "delay_off"}), ("heartbeat", {"invert"}),
                               ("oneshot", {"delay_on", "delay_off", "invert", "shot"}),
                               ("pattern", {"pattern", "repeat"})):
            with user(VIDEO):
                (led / "trigger").write_text(trigger)
            settle()
            self.assertEqual(writable(VIDEO, led), {"brightness", "trigger", *files})
        self.assertTrue((led / "hr_pattern").exists())

    def test_a_pattern_with_no_delays_runs_once_a_tick(self):
        def interrupts():
            with open("/proc/stat") as counts:
                return next(int(line.split()[1]) for line in counts if line.startswith("intr"))

        led = self.plug(sim.SONY_HCD_MJ1).led("play")
        (led / "trigger").write_text("pattern")
        settle()
        with user(VIDEO):
            (led / "pattern").write_text("1 0 1 0")
        before = interrupts()
        time.sleep(1)
        self.assertIn(interrupts() - before, range(50, 2000))

    def test_systemd_is_asked_to_keep_the_brightness_unless_the_overlay_sets_it(self):
        for body, wanted in ("", True), ("default-brightness = <2>;", False):
            display = self.plug(sim.SIX_DIGITS, body)
            said = subprocess.check_output(["udevadm", "info", display.sysfs], text=True)
            self.assertIn("TAGS=:systemd:", said)
            self.assertEqual(f"SYSTEMD_WANTS=vfd-brightness@{display.name}.service" in said, wanted)

    def test_the_units_commands_bring_back_any_brightness_but_0(self):
        unit = Path("tools/vfdctl/vfd-brightness@.service").read_text().replace("\\\n", " ")
        settings = dict(re.findall(r"^(\w+)=(.*)", unit.replace("%i", "vfd0"), re.MULTILINE))
        subprocess.run(["mount", "-t", "tmpfs", "none", "/var/lib"], check=True)
        self.addCleanup(subprocess.run, ["umount", "/var/lib"], check=True)
        os.makedirs("/var/lib/" + settings["StateDirectory"])
        for at_boot, at_shutdown in (240, 10), (10, 0), (10, 99):
            with sim.Display(sim.FUTABA_8MD, 'default-message = "8";') as display:
                settle()
                subprocess.run(shlex.split(settings["ExecStart"]), check=True)
                sim.wait_for(lambda: display.glass().duty == at_boot)
                display.set("brightness", at_shutdown)
                subprocess.run(shlex.split(settings["ExecStop"]), check=True)

    def test_the_kernels_unlocked_linedisp_stays_with_root(self):
        linedisp, = self.plug(sim.SONY_HCD_MJ1).spi.glob("linedisp.*")
        self.assertEqual(writable(VIDEO, linedisp), set())

    def test_a_clone_loads_the_driver_of_its_fallback(self):
        subprocess.run(["rmmod", "vfd-m66004"], check=True)
        self.addCleanup(subprocess.run, ["modprobe", "vfd-m66004"], check=True)
        display = self.plug(sim.M66004_16, must_bind=False, overlay=sim.compile_overlay("""
            &spi9 { display@0 { compatible = "acme,clone", "mitsubishi,m66004"; reg = <0>;
                                spi-max-frequency = <500000>; spi-cpol; spi-cpha; }; };"""))
        display.write("Hello\n")
        display.assert_shows("Hello")
