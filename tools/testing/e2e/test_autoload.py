# SPDX-License-Identifier: GPL-2.0-only
"""Each node loads its own driver, and no other."""

import contextlib
import subprocess
import time
from pathlib import Path

import sim
from case import Case

AUTOLOAD = True

MODULES = {"princeton,pt6394": "vfd_pt6394", "futaba,8md06inkm": "vfd_pt6394",
           "futaba,16sd13gink": "vfd_pt6394", "mitsubishi,m66004": "vfd_m66004",
           **dict.fromkeys(sim.PT6302_FAMILY, "vfd_pt6302"),
           **dict.fromkeys(sim.UPD16314_FAMILY, "vfd_pt6314"),
           **dict.fromkeys(sim.ML9289_FAMILY, "vfd_ml9289")}


def loaded():
    return {path.name for path in Path("/sys/module").glob("vfd_*")} - {"vfd_sim", "vfd_core"}


@contextlib.contextmanager
def hotplug_off():
    setting = Path("/proc/sys/kernel/hotplug")
    helper = setting.read_text()
    setting.write_text("\n")
    try:
        yield
    finally:
        setting.write_text(helper)


class Autoload(Case):
    def test_by_the_modalias_in_the_kernels_uevent(self):
        for compatible in "nec,upd16311", "futaba,8md06inkm", "mitsubishi,m66004":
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

    def test_every_compatible_has_a_modalias_that_names_its_module(self):
        aliases = subprocess.check_output(["modprobe", "--showconfig"], text=True).splitlines()
        with hotplug_off():
            for compatible in sim.COMPATIBLES:
                with sim.Display(compatible, apply=False) as d:
                    d.overlay.apply()
                    modalias = Path(f"/sys/bus/spi/devices/spi{d.bus}.{d.cs}/modalias").read_text()
                module = MODULES.get(compatible, "vfd_ht16512")
                self.assertIn(f"alias {modalias.strip().replace('-', '_')} {module}", aliases)
