# SPDX-License-Identifier: GPL-2.0-only
"""`make install`, `make uninstall` and the package, in directories that stand in for a Pi.

slow/test_installer.py and slow/test_upgrade.py run them with the real apt, dpkg and DKMS.
"""

import os
import re
import shutil
import unittest

from distro import builds
from distro.command import call
from dt import overlay
from harness import guest
from harness.paths import ROOT

PACKAGES = ["dpkg-dev"]

DOCS = "usr/share/doc/vfd-dkms"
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

    def test_the_users_overlay_goes_where_ours_do(self):
        self.put("boot/firmware/config.txt", "os_prefix=current/\n")
        self.put("boot/firmware/current/overlays/README")
        self.put("usr/share/flash-kernel/functions")
        self.put("mine-overlay.dts", "/dts-v1/;\n/plugin/;\n&spi0 { status = \"okay\"; };\n")
        before = set(files(self.root))
        self.assertIn("Add dtoverlay=mine at the end",
                      self.make("install-overlay", f"OVERLAY={self.root}/mine-overlay.dts"))
        self.assertEqual(set(files(self.root)) - before,
                         {"boot/firmware/current/overlays/mine.dtbo",
                          "etc/flash-kernel/dtbs/overlays/mine.dtbo"})

    def test_moode_is_told_to_leave_the_top_of_config_txt_alone(self):
        self.put("boot/firmware/config.txt", "####\n# This file is managed by moOde\n####\n")
        self.assertRegex(self.setup("activate"),
                         r"at the end of /boot/firmware/config.txt.*\n.*top, moOde restores")

    def test_volumio_is_told_of_its_own_file_and_command(self):
        self.put("etc/os-release", 'ID=raspbian\nVOLUMIO_VERSION="4.119"\n')
        self.put("boot/config.txt", "include userconfig.txt\n")
        self.assertIn("at the end of /boot/userconfig.txt", self.setup("activate"))
        said = self.setup("check", "6.12.999-v7l+", architecture="armhf")
        self.assertIn("volumio kernelsource", said)
        self.assertNotIn("rpi-source", said)
        said = self.setup("check", "6.12.999-v8+", architecture="armhf")
        self.assertIn("cannot build", said)
        self.assertNotRegex(said, "kernelsource|Raspberry Pi OS")

    def test_picoreplayer_is_not_told_to_use_apt(self):
        self.put("usr/local/etc/pcp/pcp.cfg")
        said = self.setup("check", "6.12.999-pcpCore-v8")
        self.assertRegex(said, "(?s)pCP-Kernels.*status 1")
        self.assertNotIn("apt install", said)

    def test_only_a_root_that_forgets_is_refused(self):
        card, overlay = "/dev/mmcblk0p2 / ext4 rw 0 0\n", "overlay / overlay rw 0 0\n"
        for cmdline, mounts, forgets in (
                ("overlayroot=tmpfs rootwait", overlay, True),
                ("rootwait boot=overlay", overlay, True),
                ("rootwait", f"tmpfs-root /media/root-rw tmpfs rw 0 0\n{overlay}", True),
                ("overlayroot=tmpfs rootwait", card, False),  # in overlayroot-chroot
                ("rootwait", overlay, False)):  # Volumio's, which lasts
            with self.subTest(cmdline=cmdline, mounts=mounts):
                self.put("proc/cmdline", cmdline)
                self.put("proc/mounts", mounts)
                self.assertRegex(self.setup("check_uninstall"),
                                 "(?s)lost at the next boot.*status 1" if forgets else "^status 0")

    def test_a_failed_copy_keeps_the_old_overlay_and_advises_no_reboot(self):
        self.put("boot/firmware/overlays/README")
        self.put("boot/firmware/overlays/vfd-one.dtbo", "old")
        before = files(self.root)
        (self.root / "boot/firmware/overlays/vfd-one.dtbo.new").symlink_to("/dev/full")
        said = self.setup("activate")
        self.assertEqual(files(self.root), before)
        self.assertRegex(said, r"(?s)No space left.*NOT installed.*status 1")
        self.assertNotRegex(said, "(?i)reboot|Hello")

    def test_a_system_with_no_overlay_directory_is_told_so(self):
        """In a guest, as with DESTDIR the directory would be made."""
        self.setup("deactivate")
        tools = self.root.with_name("tools")
        (tools / "dkms").write_text("#!/bin/sh\necho vfd: installed\n")
        (tools / "dkms").chmod(0o755)
        said = guest.run("""set -e
            mkdir -p /run/lib/modules/$(uname -r)/build/include
            mount -t overlay none /usr/lib -o lowerdir=/run/lib:/usr/lib
            mount -t tmpfs none /boot
            mount -t tmpfs none /var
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

    def test_package_holds_what_make_installs(self):
        self.make("install-files", "PREFIX=/usr")
        self.assertEqual({name for name in files(builds.package_root()) if DOCS not in name},
                         {name.replace(".1", ".1.gz") if "/man/" in name else name
                          for name in files(self.root)})

    def test_package_holds_the_manual_and_all_that_it_links_to(self):
        docs = builds.package_root() / DOCS
        pages = [ROOT / "README.md", *ROOT.glob("Documentation/admin-guide/*.rst")]
        for page in pages:
            copy = docs / page.relative_to(ROOT)
            self.assertEqual(copy.read_text(), page.read_text())
            for link in re.findall(r"(?:\]\(|\s<(?=\S+>`_)|image:: )([^\s#)>]+)", page.read_text()):
                if "://" not in link:
                    self.assertTrue(os.path.lexists(copy.parent / link), f"{page.name}: {link}")

    def test_package_keeps_the_users_changes_in_etc(self):
        self.assertEqual(set(call("dpkg-deb", "-I", builds.package(), "conffiles").split()),
                         {f"/{name}" for name in files(builds.package_root())
                          if name.startswith("etc/")})

    def test_package_depends_on_what_it_runs(self):
        depends = call("dpkg-deb", "-f", builds.package(), "Depends")
        self.assertLessEqual({"dkms", "libc6", "device-tree-compiler"},
                             {item.split()[0] for item in depends.split(",")})
        self.assertNotRegex(depends + call("dpkg-deb", "-f", builds.package(), "Recommends"),
                            "mpc|playerctl")
