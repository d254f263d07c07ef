# SPDX-License-Identifier: GPL-2.0-only
"""Each node loads its own driver, and no other."""

import subprocess
import time
from pathlib import Path

import sim
from case import Case

AUTOLOAD = True

MODULES = {"princeton,pt6394": "vfd_pt6394", "futaba,8md06inkm": "vfd_pt6394",
           "futaba,16sd13gink": "vfd_pt6394", "mitsubishi,m66004": "vfd_m66004"}


def loaded():
    return {path.name for path in Path("/sys/module").glob("vfd_*")} - {"vfd_sim", "vfd_core"}


class Autoload(Case):
    def test_by_the_modalias_in_the_kernels_uevent(self):
        for compatible in sim.COMPATIBLES:
            module = MODULES.get(compatible, "vfd_ht16512")
            with self.subTest(compatible), \
                    sim.Display(sim.default_wiring(compatible), apply=False) as d:
                self.assertEqual(loaded(), set())
                # Not d.apply(), which would load the driver itself.
                d.overlay.apply()
                device = Path("/dev/vfd0")
                sim.wait_for(device.exists)
                time.sleep(0.5)
                self.assertEqual(loaded(), {module})
                device.write_text("Hello\n")
                d.assert_shows("Hello")
                subprocess.run(["rmmod", module], check=True)
                self.assertFalse(device.exists())
