# SPDX-License-Identifier: GPL-2.0-only
"""The package's life with the real dpkg and DKMS, in a guest."""

import unittest

from distro import builds
from harness import guest, kernel, modules
from harness.paths import TESTING

PACKAGES = ["dkms"]


class Dkms(unittest.TestCase):
    def test_install_failed_upgrade_and_purge(self):
        output = guest.run([TESTING / "distro/dkms-guest.sh", builds.package(),
                            modules.build() / "lib/modules" / kernel.release()],
                           load=[], timeout=800).output
        self.assertIn("dtoverlay=vfd-", output)
        self.assertIn("the modules did not build for kernel 99.0.0", output)
