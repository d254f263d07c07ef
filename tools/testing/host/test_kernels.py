# SPDX-License-Identifier: GPL-2.0-only
"""The drivers build cleanly for Debian's kernels, and avoid what later kernels removed."""

import re
import shutil
import unittest

from distro import builds, debian
from harness import guest, modules
from harness.paths import ROOT, sources

PACKAGES = ["dkms", "fakeroot", "gcc-aarch64-linux-gnu", "gcc-arm-linux-gnueabihf", "libelf1"]

# What is gone or has changed, since which kernel, and a use that must be caught.
REMOVED = [
    (r"\.devnode\b|->devnode\b", "6.2", ".devnode = name,"),
    (r"\bclass_create\b", "6.4", 'class_create("vfd");'),
    (r"\bstrlcpy\b", "6.8", "strlcpy(a, b, 1);"),
    (r"\bno_llseek\b", "6.12", ".llseek = no_llseek,"),
    (r"\b(asm|linux)/unaligned\.h", "6.12", "#include <asm/unaligned.h>"),
    (r"\bMODULE_IMPORT_NS\b", "6.13", "MODULE_IMPORT_NS(LINEDISP);"),
    (r"\bdel_timer(_sync)?\b", "6.15", "del_timer_sync(&timer);"),
    (r"\bhrtimer_init(_on_stack)?\b", "6.15", "hrtimer_init(&timer, 0, 0);"),
    (r"\bEXTRA_CFLAGS\b", "6.15", "EXTRA_CFLAGS += -DX"),
    (r"\bfrom_timer\b", "6.16", "from_timer(vfd, t, timer);"),
    (r"\bbin_attribute\b|\bBIN_ATTR", "6.16", "static BIN_ATTR_RW(map, 1);"),
    (r"\b(gc|chip|gpio)(\.|->)set(_multiple)? = (?!vfd_gpio_setter)", "6.17", "gc->set = set;"),
    (r"\bida_simple_", "6.18", "ida_simple_get(&ida, 0, 0, 0);"),
    (r"\blinux/hex\.h", "7.0", "#include <linux/hex.h>"),
    (r'\A(?![\s\S]*compat\.h")[\s\S]*\b(hex2bin|hex_to_bin|bin2hex|hex_byte_pack)\b', "7.0",
     "hex2bin(a, b, 1);"),
    (r"\bstrncpy\b", "7.2", "strncpy(a, b, 1);"),
]


def removed(text):
    return [f"{match[0][-40:]} (Linux {version})" for pattern, version, _ in REMOVED
            if (match := re.search(pattern, text))]


def driver_sources():
    return [ROOT / "Kbuild", *sources(*modules.SOURCE_NAMES, under=ROOT / "drivers")]


class Builds(unittest.TestCase):
    def check(self, flavour, built, suffix=".ko"):
        self.assertEqual(builds.warnings((built / "make.log").read_text()), [])
        files = [built / f"{name}{suffix}" for name in builds.DRIVERS]
        kernel = debian.kernel(flavour)

        def symbols(*arguments):
            output = debian.call(f"{flavour.triplet}-nm", "-j", *arguments)
            return {line for line in output.split("\n") if line and not line.endswith(":")}

        exported = {line.split()[1] for line in
                    (kernel.headers / "Module.symvers").read_text().splitlines()}
        exported |= {name.removeprefix("__ksymtab_") for name in symbols(files[0])
                     if name.startswith("__ksymtab_")}
        needed = symbols("-u", *files) - {"__this_module"}
        self.assertIn("spi_sync", needed)
        self.assertEqual(needed - exported, set())
        if suffix == ".ko":
            self.assertIn(f"vermagic={kernel.release} ".encode(), files[0].read_bytes())

    def test_dkms_builds_a_clone_for_6_1(self):
        with guest.scratch() as scratch:
            clone = shutil.copytree(ROOT, scratch / "vfd", ignore=shutil.ignore_patterns(".*"))
            self.check(debian.AMD64_6_1, builds.dkms(debian.AMD64_6_1, clone))

    def test_dkms_builds_the_package_for_6_12(self):
        self.check(debian.AMD64_6_12, builds.dkms(debian.AMD64_6_12))

    def test_arm64(self):
        self.check(debian.ARM64_6_12, builds.kbuild(debian.ARM64_6_12, driver_sources(), "."))

    def test_32_bit_arm(self):
        """Stops short of modpost: Debian's, on x86-64, misreads 32-bit device tables."""
        built = builds.kbuild(debian.ARMHF_6_1, driver_sources(), ".", "drivers/auxdisplay/vfd/")
        self.check(debian.ARMHF_6_1, built, ".o")


class LaterKernels(unittest.TestCase):
    def test_only_compat_h_uses_what_was_removed(self):
        for file in driver_sources():
            if file.name != "compat.h":
                text = re.sub(r"(?s)/\*.*?\*/|\$\(wildcard [^\n]*", "", file.read_text())
                with self.subTest(str(file.relative_to(ROOT))):
                    self.assertEqual(removed(text), [])

    def test_each_removal_is_noticed(self):
        for _, version, use in REMOVED:
            self.assertRegex(" ".join(removed(use)), re.escape(f"(Linux {version})"))
