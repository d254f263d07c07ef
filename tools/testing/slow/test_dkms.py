# SPDX-License-Identifier: GPL-2.0-only
"""Installing, upgrading from 1.0.0, a kernel that is too new, and purging. See also slow/."""

import unittest

from distro import archive, life

TIMEOUT = 3600

TOO_NEW = "the modules did not build for kernel 99.0.0"


class Dkms(unittest.TestCase):
    def test_a_first_install_on_debian_13(self):
        output = life.transcript(archive.DEBIAN_13, "fresh")
        self.assertIn("Setting up vfd-dkms", output)
        self.assertIn(TOO_NEW, output)

    def test_an_upgrade_on_debian_12(self):
        output = life.transcript(archive.DEBIAN_12, "dpkg")
        self.assertIn("over (1.0.0)", output)
        self.assertIn(TOO_NEW, output)
