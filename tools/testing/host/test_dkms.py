# SPDX-License-Identifier: GPL-2.0-only
"""The package's life with the real dpkg and DKMS, in a guest.

DKMS is slow there, so the guest's transcript is kept until the package or DKMS changes.
"""

import unittest

from distro import builds
from harness import guest, kernel, modules, packages
from harness.paths import TESTING, digest, locked

PACKAGES = ["dkms"]

SCRIPT = TESTING / "distro/dkms-guest.sh"


def transcript():
    inputs = [SCRIPT, *builds.package_sources()]
    kept = builds.WORK / "transcripts" / digest(inputs, packages.version("dkms"), *modules.names())
    with locked(kept):
        if not kept.exists():
            built = modules.build() / "lib/modules" / kernel.release()
            result = guest.run([SCRIPT, builds.package(), built], load=[], timeout=800)
            kept.write_text(result.output)
    return kept.read_text()


class Dkms(unittest.TestCase):
    def test_install_failed_upgrade_and_purge(self):
        output = transcript()
        self.assertIn("dtoverlay=vfd-", output)
        self.assertIn("the modules did not build for kernel 99.0.0", output)
