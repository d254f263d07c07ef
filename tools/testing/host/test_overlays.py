# SPDX-License-Identifier: GPL-2.0-only
"""Every shipped overlay, on the Pi-shaped tree, puts text on the simulated glass."""

import re
import unittest
from pathlib import Path

import sim
from dt import blob, firmware, overlay
from harness import guest
from harness.paths import PYTHON

DISPLAYS = [name for name in overlay.NAMES if name != "vfd-spi-gpio"]
CHECK = [PYTHON, "-m", "dt.on_glass"]

# Three config.txt files, since a board has too few chip selects for all the displays.
SEGMENTS = [
    "vfd-ht16512,spi0-0,text=12.34,width=5,rtl,enable_pin=24",
    "vfd-daewoo-dv500,spi0-1,3wire,gpios",
    "vfd-fortis,spi1-0,text=FORTIS",
    "vfd-kenwood-dvf3070,spi1-2,speed=100000,keys,autorepeat",
    "vfd-nine-digit,spi2-1",
    "vfd-philips-dvp630,spi-gpio",
    "vfd-ht16515,spi3-0,rtl",
    "vfd-pt6311,spi3-1,width=3,grids=16",
    "vfd-pt6312,spi4-0,mode=0",
    "vfd-pt6315,spi4-1",
    "vfd-sc16312,spi5-0",
    "vfd-unknown,spi5-1",
    "vfd-upd16311,spi6-0",
    "vfd-upd16312,spi6-1",
]
MATRICES = [
    "vfd-pt6394,spi0-0,reset_pin=25,enable_pin=24,text=Hello,brightness=100",
    "vfd-8md06inkm,spi0-1,reset_pin=23,enable_pin=22,rtl",
    "vfd-16sd13gink,spi1-0",
    "vfd-16digit,spi3-0,enable_pin=26,reset_pin=27,text=Sixteen",
    "vfd-pt6302,spi3-1,reset_pin=6,gpios",
    "vfd-msm9202,spi4-0,width=9,rtl,shifted_rom",
    "vfd-ml9208,spi1-1",
    "vfd-hcs12ss59t,spi4-1,reset_pin=7,text=Hello",
    "vfd-ml9289,spi5-0,width=10",
    "vfd-ml9209,spi2-0",
    "vfd-m66004,spi-gpio,width=13,reset_pin=5,text=Hello",
]
TWO_ROWS = [
    "vfd-20t202da2ja,spi0-0,enable_pin=24,text=Hello,brightness=2",
    "vfd-m0216md,spi0-1",
    "vfd-m202md15,spi1-0,text=Mode 0",
    "vfd-cu-u,spi3-0,width=16,reset_pin=25",
    "vfd-pt6314,spi-gpio,width=24",
    "vfd-upd16314,spi4-0,height=1,text=One row",
    "vfd-ht16514,spi5-0,rtl,reset_pin=23,enable_pin=22",
]


class Overlays(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        cls.directory = cls.enterClassContext(guest.scratch())
        overlay.build_all(cls.directory)

    def boot(self, lines):
        file = guest.compile_tree(guest.BASE_TREE, self.directory / "board.dtb")
        tree = blob.read(file)
        for bus, cs in re.findall(r",spi([1-6])-(\d)", "".join(lines)):
            overlay.add_spidev(tree, int(bus), int(cs))
        for line in "vfd-spi-gpio", *lines:
            firmware.apply(tree, self.directory, line)
        result = guest.run([*CHECK, *lines], dtb=blob.write(tree, file), load=["vfd-sim"])
        self.assertEqual(result.output.splitlines(), lines)

    def test_booting_with_segment_displays(self):
        self.boot(SEGMENTS)

    def test_booting_with_dot_matrix_displays(self):
        self.boot(MATRICES)

    def test_booting_with_the_16314_family(self):
        self.boot(TWO_ROWS)

    def test_every_overlay_is_booted(self):
        lines = SEGMENTS + MATRICES + TWO_ROWS
        self.assertEqual(sorted(line.split(",")[0] for line in lines), DISPLAYS)

    def test_each_alone_with_its_defaults(self):
        self.assertEqual(guest.run(CHECK, share=self.directory).output.splitlines(), DISPLAYS)

    def test_each_key_has_its_code(self):
        header = Path("/usr/include/linux/input-event-codes.h").read_text()
        names = {int(code): name for name, code in re.findall(r"define (KEY_\w+)\s+(\d+)", header)}
        for line, wiring in [("vfd-daewoo-dv500", sim.DAEWOO_DV500),
                             ("vfd-kenwood-dvf3070,keys", sim.KENWOOD_DVF3070)]:
            tree = blob.read(guest.compile_tree(guest.BASE_TREE, self.directory / "keys.dtb"))
            firmware.apply(tree, self.directory, line)
            keys = {(key >> 24, key >> 16 & 0xff): names[key & 0xffff]
                    for key in tree.at("spi0/display@0").cells("linux,keymap")}
            self.assertEqual(set(keys), set(wiring.keys.values()))
            for name, place in wiring.keys.items():
                self.assertRegex(keys[place], f"^{name}(CD|SONG)?$")
