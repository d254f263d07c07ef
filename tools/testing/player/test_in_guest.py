# SPDX-License-Identifier: GPL-2.0-only
"""What slow/test_services.py runs in its guest. Each step builds on those before it."""

import os
import re
import subprocess
import time
import unittest
from dataclasses import replace
from pathlib import Path

import sim
from demo.tree import Plug, Tree
from harness.packages import UNPACKED
from player import mpd, system
from player.manual import snippet
from player.mpd import mpc
from player.system import PATIENCE, System, write

UNITS = "/etc/systemd/system"
CLOCK = re.compile(r" *\d\d:\d\d:\d\d *$")
HIFI = replace(sim.SONY_HCD_MJ1, icons={"play": (13, 0), "repeat": (14, 34)})

# The restrictions of Raspotify's unit that could stop a hook.
SANDBOX = """
DynamicUser=yes
SupplementaryGroups=audio
DevicePolicy=strict
DeviceAllow=/dev/null r
PrivateUsers=yes
ProtectKernelTunables=yes
ProtectProc=invisible
ProcSubset=pid
RestrictAddressFamilies=AF_UNIX AF_INET
SystemCallFilter=@system-service
SystemCallFilter=~@privileged @resources
UMask=077
"""
LIBRESPOT = """
PLAYER_EVENT=track_changed NAME=Help ARTISTS=Who $LIBRESPOT_ONEVENT
PLAYER_EVENT=playing $LIBRESPOT_ONEVENT
exec sleep 1000
"""
CONTAINERS = f"""
[containers]
netns = "none"
[engine]
conmon_path = ["{UNPACKED}/conmon/usr/bin/conmon"]
runtime = "crun"
runtimes = {{ crun = ["{UNPACKED}/crun/usr/bin/crun"] }}
"""
# Lets mpDris2 use the system bus as its session's.
MPRIS_POLICY = """<busconfig><policy context="default">
<allow own_prefix="org.mpris.MediaPlayer2"/><allow send_destination="org.mpris.MediaPlayer2.mpd"/>
</policy></busconfig>"""


class Life(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        system.prepare(os.environ["HEADERS"])
        write("/usr/share/dbus-1/system.d/mpdris2.conf", MPRIS_POLICY)
        cls.tree = Tree(Path(os.environ["SHARE"], "base.dtb"))
        cls.hifi = sim.Display(HIFI, apply=False).__enter__()
        cls.dvd = sim.Display(sim.DAEWOO_DV500, apply=False).__enter__()
        cls.tree.merge([display.overlay.blob for display in (cls.hifi, cls.dvd)])
        for display in cls.hifi, cls.dvd:
            display.overlay = Plug(cls.tree, display)
        cls.system = System()
        cls.system.boot()
        cls.system.run(f"dpkg --force-depends -i {os.environ['PACKAGE']}")

    def sh(self, script):
        return self.system.run(script)

    def wait_for(self, predicate, what):
        try:
            sim.wait_for(predicate, PATIENCE, what)
        except AssertionError as error:
            self.fail("\n".join([str(error), sim.draw(self.hifi.glass(), color=False),
                                 self.sh("journalctl -n 25 --no-pager")]))

    def assert_shows(self, text, display=None):
        self.wait_for(lambda: (display or self.hifi).glass().shows(text), repr(text))

    def assert_writes(self, script, text):
        """The clock may be back before the script has ended."""
        self.hifi.chip.clear()
        self.sh(script)
        self.assertIn(text, [glass.text.rstrip() for glass in self.hifi.history()])

    def assert_clock(self):
        self.wait_for(lambda: CLOCK.match(self.hifi.glass().text), "the clock")

    def plug(self, display):
        """Leaves loading the driver to udev."""
        display.overlay.apply()
        # The demo's plug names the chip only after its first event.
        Path(f"/sys/bus/spi/devices/spi{display.bus}.{display.cs}/uevent").write_text("add")
        self.wait_for(Path("/sys/class/vfd/vfd0").exists, "the display")

    def assert_never_failed(self, unit):
        self.assertEqual(self.sh(f"systemctl show -p ActiveState,NRestarts {unit} | sort"),
                         "ActiveState=active\nNRestarts=0", self.sh(f"journalctl -u {unit}"))

    def test_01_installing_starts_nothing(self):
        self.assertEqual(self.system.run("systemctl is-enabled vfd-clock vfd-player || "
                                         "systemctl is-active vfd-clock vfd-player", check=False)
                         .split(), ["disabled", "disabled", "inactive", "inactive"])

    def test_02_the_clock_waits_for_the_display_and_for_access(self):
        self.sh("systemctl enable --now vfd-clock")
        time.sleep(2)
        self.plug(self.hifi)
        self.assert_clock()
        self.hifi.remove()
        self.sh("udevadm settle; udevadm control --stop-exec-queue")
        self.plug(self.hifi)
        time.sleep(3)
        self.assertEqual(os.stat("/dev/vfd0").st_mode & 0o777, 0o600)
        self.assertTrue(self.hifi.glass().dark)
        self.sh("udevadm control --start-exec-queue")
        self.assert_clock()
        self.assert_never_failed("vfd-clock")
        self.sh("systemctl stop vfd-clock")
        self.assert_shows("")

    def test_03_a_wrong_setting_fails_the_start(self):
        write("/etc/vfd-player.conf", "\nnight = late\n")
        self.assertIn("failed", self.system.run("systemctl start vfd-player", check=False))
        self.sh("systemctl stop vfd-player; journalctl --sync")
        self.assertIn("/etc/vfd-player.conf:2: night", self.sh("journalctl -b"))
        write("/etc/vfd-player.conf", snippet("settings", "player"))
        self.sh("vfdctl player --check")
        write("/etc/vfd-player.conf", "")

    def test_04_the_player_follows_mpd_and_outlives_its_display(self):
        self.hifi.remove()
        self.sh("systemctl enable --now vfd-player")
        with mpd.running({"1.wav": ("Abba", "SOS"), "2.wav": ("Abba", "Mia")}):
            mpc("play")
            self.plug(self.hifi)
            self.assert_shows("Abba - SOS")
            self.wait_for(lambda: self.hifi.glass().icons == {"play"}, "the icon")
            self.hifi.remove()
            self.plug(self.dvd)
            self.wait_for(lambda: self.dvd.glass().icons == {"play"}, "the icon")
            self.press("KEY_NEXT", lambda: mpc("current") == "Abba - Mia\n")
            self.dvd.remove()
            self.plug(self.hifi)
            self.assert_shows("Abba - Mia")
        self.assert_clock()
        self.assert_never_failed("vfd-player")

    def press(self, key, done):
        """udev may grant the keys after the icons, and an earlier press would go unseen."""
        files = f"ls -l /proc/{self.system.show('vfd-player', 'MainPID')}/fd/ || true"
        self.wait_for(lambda: "/dev/input/event" in self.sh(files), "the keys")
        self.dvd.chip.hold(self.dvd.wiring.keys[key])
        self.wait_for(done, key)
        self.dvd.chip.hold()

    def test_05_librespots_hook_works_from_a_sandbox(self):
        write("/etc/raspotify/conf", snippet("raspotify", "player"))
        write("/usr/local/librespot", LIBRESPOT)
        write(f"{UNITS}/raspotify.service", f"[Service]{SANDBOX}"
              "ExecStart=sh -e /usr/local/librespot\nEnvironmentFile=/etc/raspotify/conf\n")
        self.sh("systemctl start raspotify")
        self.assert_shows("Who - Help")
        self.sh("systemctl stop raspotify")
        self.assert_clock()
        self.assertIn("run librespot in the group audio", self.system.run(
            "PLAYER_EVENT=playing setpriv --reuid=65534 --regid=65534 --clear-groups "
            "vfdctl player --librespot", check=False))

    def test_06_keys_and_icons_through_mpris(self):
        self.hifi.remove()
        write("/etc/vfd-player.conf", "mpd_host =\none_row = %title%\n")
        self.sh("systemctl restart vfd-player")
        self.plug(self.dvd)
        try:
            with mpd.running({"1.wav": ("A", "One"), "Joe's #2.wav": ("", "")}):
                mpc("play")
                self.sh("systemd-run -u mpdris2 -E DBUS_SESSION_BUS_ADDRESS=unix:path=/run/dbus/"
                        f"system_bus_socket {UNPACKED}/mpdris2/usr/bin/mpDris2 -h 127.0.0.1")
                self.assert_shows("One", self.dvd)
                mpc("repeat", "on")
                self.press("KEY_PAUSE", lambda: self.dvd.glass().icons == {"pause", "repeat"})
                self.assertIn("[paused]", mpc("status"))
                self.press("KEY_NEXT", lambda: "#2.wav" in mpc("current"))
        finally:
            self.system.run("systemctl stop mpdris2", check=False)
            self.dvd.remove()
            self.plug(self.hifi)

    def test_07_the_player_is_restarted_after_a_crash(self):
        self.assert_clock()
        self.sh("systemctl kill -s KILL vfd-player; echo Frozen >/dev/vfd0")
        self.assert_clock()
        self.assertEqual(self.system.show("vfd-player", "NRestarts"), "1")

    def test_08_an_upgrade_restarts_what_runs_and_leaves_the_disabled_off(self):
        before = self.system.show("vfd-player", "MainPID")
        self.sh(f"systemctl disable vfd-clock; dpkg --force-depends -i {os.environ['PACKAGE']}")
        self.assertNotIn(self.system.show("vfd-player", "MainPID"), (before, "0"))
        self.assertEqual(self.system.show("vfd-clock", "ActiveState"), "inactive")
        self.assertIn("one_row", self.sh("cat /etc/vfd-player.conf"))
        self.assert_clock()

    def test_09_a_reboot_keeps_the_days_brightness_and_shows_the_address(self):
        write("/etc/vfd-player.conf", "night = 0:00-23:59\n")
        write(f"{UNITS}/vfd-address.service", snippet("address"))
        # The guest has no network card.
        write("/usr/local/bin/hostname", "#!/bin/sh\n[ $1 = -I ] && echo '192.0.2.7 2001:db8::7 '")
        self.sh("chmod +x /usr/local/bin/hostname; date -s 12:00; vfdctl brightness 50%")
        day = self.hifi.glass().duty
        self.assertIn(day, range(2, self.hifi.glass().max_duty))
        self.sh("systemctl enable vfd-address vfd-clock; systemctl restart vfd-player")
        self.wait_for(lambda: self.hifi.glass().duty == 1, "the night")
        self.system.shut_down()
        self.hifi.remove()
        subprocess.run(["rmmod", "vfd-m66004"], check=True)
        write("/etc/vfd-player.conf", "")

        self.hifi.overlay.apply()
        self.system.boot()
        self.assert_shows("192.0.2.7")
        self.wait_for(lambda: self.hifi.glass().duty == day, "the day's brightness")
        self.assert_clock()
        for unit in "vfd-clock", "vfd-player":
            self.assert_never_failed(unit)

    def test_10_the_recipe_for_a_sandbox(self):
        write(f"{UNITS}/box.service", f"[Service]{SANDBOX}PrivateDevices=yes\nType=oneshot\n"
              "ExecStart=sh -c 'echo Boxed >/dev/vfd0'\n")
        self.assertIn("failed", self.system.run("systemctl start box", check=False))
        write(f"{UNITS}/box.service.d/override.conf", snippet("sandbox"))
        self.assert_writes("systemctl daemon-reload; systemctl start box", "Boxed")

    def test_11_the_recipe_for_a_container(self):
        write("/etc/containers/containers.conf", CONTAINERS)
        self.sh(f"mkdir -p /run/image/bin; cp {os.environ['BUSYBOX']} /run/image/bin/sh")
        command = snippet("container").replace("busybox", "--rootfs /run/image")
        self.assert_writes(f"export STORAGE_DRIVER=vfs PATH=$PATH:{UNPACKED}/podman/usr/bin\n"
                           + command, "Hello")

    def test_12_removing_stops_them_and_purging_disables_them(self):
        self.sh("dpkg -r vfd-dkms")
        self.assertEqual(self.system.run("systemctl is-active vfd-clock vfd-player", check=False)
                         .split(), ["inactive", "inactive"])
        self.assert_shows("")
        self.sh("dpkg -P vfd-dkms")
        self.assertEqual(self.sh(f"find {UNITS} /etc/vfd* -name 'vfd-[cp]*' 2>/dev/null || :"), "")
