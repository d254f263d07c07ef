# SPDX-License-Identifier: GPL-2.0-only
"""`make install`, `make uninstall` and the package, in directories that stand in for a Pi."""

import os
import re
import shutil
import unittest

from distro import builds
from distro.debian import call
from dt import overlay
from harness import guest
from harness.paths import ROOT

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

    def put(self, name, text=""):
        (self.root / name).parent.mkdir(parents=True, exist_ok=True)
        (self.root / name).write_text(text)

    def setup(self, *arguments, architecture="arm64", owner=""):
        """Runs the script alone, with one overlay, and returns what it says even if it fails."""
        tools = self.root.with_name("tools")
        (tools / "overlays").mkdir(parents=True, exist_ok=True)
        (tools / "overlays/vfd-one.dtbo").write_text("ours")
        for name in "setup", "system.sh":
            shutil.copy(ROOT / "tools/packaging" / name, tools)
        (tools / "dpkg").write_text(
            f"#!/bin/sh\ncase $1 in -S) echo {owner} ;; *) echo {architecture} ;; esac\n")
        (tools / "dpkg").chmod(0o755)
        return call("sh", "-c", '"$@"; echo "status $?"', "-", tools / "setup", *arguments,
                    env={"PATH": f"{tools}:/usr/bin", "DESTDIR": str(self.root)})

    def overlay_prefixes(self):
        return {name.removesuffix("vfd-one.dtbo") for name in files(self.root) if "vfd-one" in name}

    def test_upgrade_leaves_nothing_of_the_old_version(self):
        self.put("boot/firmware/config.txt", "dtoverlay=vfd-pt6394,rtl\n")
        self.make("install", "VFD_VERSION=0.9")
        before = set(files(self.root))
        shutil.copytree(self.root, old := self.root.with_name("old"))
        self.assertIn("already has a display. Reboot", self.make("install"))
        self.assertEqual(set(files(self.root)),
                         {name.replace("vfd-0.9", f"vfd-{builds.VERSION}") for name in before})
        builds.make("uninstall", f"DESTDIR={old}")
        self.assertEqual(set(files(old)), {"boot/firmware/config.txt"})

    def test_a_display_in_config_txt_is_known_by_its_overlay_and_filters(self):
        self.make("install")
        overlays = self.root / "boot/firmware/overlays"
        shutil.copy(overlays / "vfd-pt6312.dtbo", overlays / "dvd.dtbo")
        self.put("sys/firmware/devicetree/base/model", "Raspberry Pi 4 Model B Rev 1.4\0")
        for config, found in (("dtoverlay=dvd,rtl", True), ("[pi4]\ndtoverlay=dvd", True),
                              ("[pi5]\ndtoverlay=dvd", False), ("dtoverlay=vfd-spi-gpio", False),
                              ("[none]\ndtoverlay=vfd-pt6312", False)):
            self.put("boot/firmware/config.txt", config)
            self.assertEqual("already has a display" in self.setup("activate"), found, config)

    def test_overlays_go_where_the_firmware_looks(self):
        for config, present, wanted in (
                ("os_prefix=a/", ["a/overlays/README", "overlays/README"], ["a/overlays/"]),
                ("os_prefix=a/", ["a/overlays/other.dtbo", "overlays/README"], ["overlays/"]),
                ("os_prefix=a/\r\nos_prefix=b/ \r\n#os_prefix=a/",
                 ["a/overlays/README", "b/overlays/README"], ["b/overlays/"]),
                ("os_prefix=test-", ["test-overlays/README"], ["test-overlays/"]),
                ("overlay_prefix=o/", ["o/README", "overlays/README"], ["o/"]),
                ("os_prefix=a/\noverlay_prefix=o/x-", ["a/o/x-README"], ["a/o/x-"]),
                ("include more.txt", ["more/overlays/README"], ["more/overlays/"]),
                ("include config.txt\ninclude absent.txt", ["overlays/README"], ["overlays/"]),
                ("[pi5]\nos_prefix=a/\n[all]", ["a/overlays/README", "overlays/README"],
                 ["a/overlays/", "overlays/"])):
            with self.subTest(config):
                shutil.rmtree(self.root, ignore_errors=True)
                for name in present:
                    self.put(f"boot/firmware/{name}")
                self.put("boot/firmware/config.txt", config)
                self.put("boot/firmware/more.txt", "os_prefix=more/\n")
                self.assertIn("status 0", self.setup("activate"))
                self.assertEqual(self.overlay_prefixes(),
                                 {f"boot/firmware/{name}" for name in wanted})
                self.setup("deactivate")
                self.assertEqual(self.overlay_prefixes(), set())

    def test_ubuntu_gets_copies_for_its_staged_and_later_kernels(self):
        self.put("boot/firmware/config.txt",
                 "[all]\nos_prefix=current/\n\n[tryboot]\nos_prefix=new/\n\n[all]\n")
        self.put("usr/share/flash-kernel/functions")
        wanted = {"etc/flash-kernel/dtbs/overlays/"}
        for name in "current", "new":
            self.put(f"boot/firmware/{name}/overlays/README")
            self.setup("activate")
            wanted.add(f"boot/firmware/{name}/overlays/")
            self.assertEqual(self.overlay_prefixes(), wanted)

        firmware = self.root / "boot/firmware"
        (firmware / "current").rename(firmware / "old")
        (firmware / "new").rename(firmware / "current")
        self.setup("deactivate")
        self.assertEqual(self.overlay_prefixes(), set())

    def test_a_failed_copy_is_not_followed_by_advice_to_reboot(self):
        self.put("boot/firmware/overlays/README")
        (self.root / "boot/firmware/overlays/vfd-one.dtbo").symlink_to("/dev/full")
        said = self.setup("activate")
        self.assertRegex(said, r"(?s)No space left.*NOT installed.*status 1")
        self.assertNotRegex(said, "(?i)reboot|Hello")

    def test_a_system_with_no_overlay_directory_is_told_so(self):
        """In a guest, as with DESTDIR the directory would be made."""
        self.setup("deactivate")
        tools = self.root.with_name("tools")
        (tools / "dkms").symlink_to("/bin/true")
        said = guest.run("""set -e
            mkdir -p /run/lib/modules/$(uname -r)/build/include
            mount -t overlay none /usr/lib -o lowerdir=/run/lib:/usr/lib
            mount -t tmpfs none /boot
            mount -t tmpfs none /var/lib
            PATH=$SHARE:$PATH $SHARE/setup activate""", share=tools, load=[]).output
        self.assertIn("NOT installed: there is no /boot/firmware/overlays/", said)
        self.assertNotRegex(said, "(?i)reboot|Hello")

    def test_missing_headers_name_their_package(self):
        for release, package in {
                "6.18.999+rpt-rpi-2712": "linux-headers-rpi-2712",
                "6.12.999+rpt-rpi-v7": "linux-headers-rpi-v7",
                "6.1.0-rpi99-rpi-v7l": "linux-headers-rpi-v7l",
                "6.17.0-1999-raspi": "linux-headers-raspi",
                "6.1.999-v7l+": "raspberrypi-kernel-headers",
                "6.1.999+": "raspberrypi-kernel-headers",
                "6.1.0-999-arm64": "linux-headers-6.1.0-999-arm64"}.items():
            self.assertRegex(self.setup("check", release, owner="raspberrypi-kernel:"),
                             f"(?s)sudo apt install {package}\n.*status 1")

    def test_kernels_from_rpi_update_need_rpi_source(self):
        for release in "6.18.36-v8-16k+", "6.18.36-v8-rt+", "6.12.40-v7+", "6.12.40+":
            said = self.setup("check", release)
            self.assertIn("rpi-source", said)
            self.assertNotIn("apt install", said)

    def test_32_bit_kernel_is_advised_only_where_it_boots(self):
        def advice(soc):
            self.put("sys/firmware/devicetree/base/compatible", f"raspberrypi,x\0brcm,{soc}\0")
            said = self.setup("check", "6.12.999+rpt-rpi-v8", architecture="armhf")
            return re.findall("Install the 64-bit|Add arm_64bit=0|replace the kernel=", said)

        self.put("boot/firmware/config.txt")
        self.assertEqual(advice("bcm2711"), ["Install the 64-bit"])
        self.put("boot/firmware/kernel7l.img")
        self.assertEqual(advice("bcm2711"), ["Add arm_64bit=0"])
        self.assertEqual(advice("bcm2712"), ["Install the 64-bit"])
        self.put("boot/firmware/config.txt", "[pi4]\nkernel=kernel8.img\n")
        self.assertEqual(advice("bcm2711"), ["replace the kernel="])
        self.put("boot/firmware/config.txt", "os_prefix=other/\n")
        self.assertEqual(advice("bcm2711"), ["Install the 64-bit"])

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
