# SPDX-License-Identifier: GPL-2.0-only
"""The package's services under the real systemd and udev, on Debian's kernel.

The steps are in player/test_in_guest.py.
"""

import json
import unittest

from demo import machine, stock
from distro import builds
from harness import guest
from harness.paths import PYTHON, TESTING

PACKAGES = ["dbus", "init-system-helpers", "mpc", "playerctl", "python3-dbus", "python3-gi",
            "python3-mpd", "systemd", "udev"]
DAEMONS = ["conmon", "crun", "mpd", "mpdris2", "podman"]
TIMEOUT = 2400

STEPS = TESTING / "player/test_in_guest.py"


class Services(unittest.TestCase):
    def test_from_installing_to_removing(self):
        machine.prepare()
        environment = {"PACKAGE": str(builds.package()), "HEADERS": str(stock.kernel().headers),
                       "BUSYBOX": str(stock.kernel().initramfs / "busybox")}
        with guest.scratch() as share:
            guest.compile_tree(guest.BASE_TREE, share / "base.dtb")
            machine.run([PYTHON, "-m", "harness.unit", STEPS, share / "steps"],
                        environment, share, share, False)
            outcomes = [json.loads(line) for line in (share / "steps").read_text().splitlines()]
        for name, failure in outcomes:
            with self.subTest(name):
                if failure:
                    self.fail(failure)
        self.assertEqual(len(outcomes), STEPS.read_text().count("    def test_"))
