# SPDX-License-Identifier: GPL-2.0-only
"""`make install`, `make uninstall` and the package, in directories that stand in for a Pi."""

import os
import unittest

from distro import builds
from distro.debian import call
from dt import overlay
from harness import guest
from harness.paths import ROOT, HarnessError

PACKAGES = ["dpkg-dev", "fakeroot"]

OVERLAYS = [f"{name}.dtbo" for name in overlay.NAMES]


def files(root):
    return {str(file.relative_to(root)): file.read_bytes()
            for file in root.rglob("*") if file.is_file()}


class Install(unittest.TestCase):
    def setUp(self):
        self.root = self.enterContext(guest.scratch()) / "a pi"

    def make(self, *arguments):
        return builds.make(*arguments, f"DESTDIR={self.root}")

    def test_install_and_uninstall_can_be_repeated(self):
        mine = self.root / "boot/firmware/overlays/vfd-mine.dtbo"
        mine.parent.mkdir(parents=True)
        mine.write_text("the user's own")
        before = files(self.root)

        self.assertRegex(self.make("install"), r"/boot/firmware/config.txt(?s:.*)dtoverlay=vfd-")
        installed = files(self.root)
        self.assertLessEqual({
            f"usr/src/vfd-{builds.VERSION}/dkms.conf", "usr/lib/udev/rules.d/70-vfd.rules",
            "usr/local/bin/vfdctl", "usr/local/lib/vfd/overlays/README",
            "etc/kernel/postinst.d/build-vfd", "etc/kernel/header_postinst.d/build-vfd",
            *(f"boot/firmware/overlays/{name}" for name in OVERLAYS)}, set(installed))
        self.assertEqual([name for name, data in installed.items()
                          if os.fsencode(self.root) in data], [])

        (self.root / f"usr/src/vfd-{builds.VERSION}/drivers/stale.c").touch()
        self.make("install")
        self.assertEqual(files(self.root), installed)
        for _ in range(2):
            self.make("uninstall")
            self.assertEqual(files(self.root), before)

    def test_layout_before_bookworm_with_a_relative_destdir_and_strict_umask(self):
        (self.root / "boot/overlays").mkdir(parents=True)
        self.addCleanup(os.umask, os.umask(0o077))
        output = builds.make("install", f"DESTDIR={self.root.relative_to(ROOT)}", "PREFIX=/opt")
        self.assertIn(" /boot/config.txt", output)
        self.assertEqual(sorted(os.listdir(self.root / "boot/overlays")), sorted(OVERLAYS))
        self.assertIn("vfdctl", call(self.root / "opt/bin/vfdctl", "--help"))
        self.assertEqual([file for file in self.root.rglob("*") if not file.stat().st_mode & 0o004],
                         [])

    def test_missing_headers_name_their_package(self):
        for release, package in {
                "6.18.999+rpt-rpi-2712": "linux-headers-rpi-2712",
                "6.12.999+rpt-rpi-v7": "linux-headers-rpi-v7",
                "6.1.0-rpi99-rpi-v7l": "linux-headers-rpi-v7l",
                "6.1.999-v7l+": "raspberrypi-kernel-headers",
                "6.1.999+": "raspberrypi-kernel-headers",
                "6.1.0-999-arm64": "linux-headers-6.1.0-999-arm64"}.items():
            with self.assertRaisesRegex(HarnessError, f"sudo apt install {package}\n"):
                call(ROOT / "tools/packaging/setup", "check", release)

    def test_32_bit_system_on_a_64_bit_kernel(self):
        self.root.mkdir()
        (self.root / "dpkg").write_text("#!/bin/sh\necho armhf\n")
        (self.root / "dpkg").chmod(0o755)
        with self.assertRaisesRegex(HarnessError, "arm_64bit=0"):
            call(ROOT / "tools/packaging/setup", "check", "6.12.999+rpt-rpi-v8",
                 env={"PATH": f"{self.root}:/usr/bin"})

    def test_package_installs_the_same_and_purges_cleanly(self):
        self.make("install", "PREFIX=/usr")
        wanted = {name.replace("vfdctl.1", "vfdctl.1.gz") for name in files(self.root)}
        root = self.root.with_name("dpkg")
        database = root / "var/lib/dpkg"
        database.mkdir(parents=True)

        def dpkg(*arguments):
            call("fakeroot", "dpkg", f"--root={root}", f"--log={database}/log", "--force-depends",
                 "--force-script-chrootless", *arguments)
            return {name for name in files(root) if not name.startswith("var/")}

        for _ in range(2):
            self.assertEqual(dpkg("-i", builds.package()),
                             wanted | {"usr/share/doc/vfd-dkms/copyright"})
        self.assertEqual(dpkg("--purge", "vfd-dkms"), set())

    def test_package_depends_on_what_it_runs(self):
        depends = call("dpkg-deb", "-f", builds.package(), "Depends")
        self.assertLessEqual({"dkms", "libc6", "device-tree-compiler"},
                             {item.split()[0] for item in depends.split(",")})
