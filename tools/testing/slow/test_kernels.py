# SPDX-License-Identifier: GPL-2.0-only
"""DKMS builds the drivers for Debian's kernels, without a warning at W=1."""

import shutil
import unittest

from distro import builds, debian
from harness import guest
from harness.paths import ROOT

TIMEOUT = 1800


class Builds(unittest.TestCase):
    def check(self, flavour, clone=None):
        built = builds.dkms(flavour, clone)
        self.assertEqual(builds.warnings((built / "make.log").read_text()), [])
        self.assertIn("vfd-core", builds.DRIVERS)
        for name in builds.DRIVERS:
            self.assertIn(f"vermagic={debian.kernel(flavour).release} ".encode(),
                          (built / f"{name}.ko").read_bytes())

    def test_a_clone_for_6_1(self):
        with guest.scratch() as scratch:
            self.check(debian.AMD64_6_1,
                       shutil.copytree(ROOT, scratch / "vfd", ignore=shutil.ignore_patterns(".*")))

    def test_6_1_for_32_bit_arm(self):
        self.check(debian.ARMV7_6_1)

    def test_6_12(self):
        self.check(debian.AMD64_6_12)

    def test_6_12_for_arm64(self):
        self.check(debian.ARM64_6_12)

    def test_the_newest_for_arm64(self):
        self.check(debian.ARM64_NEWEST)
