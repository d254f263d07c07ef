# SPDX-License-Identifier: GPL-2.0-only
"""Each overlay parameter does what the overlays' README says."""

import copy
import re
import unittest

from dt import blob, firmware, overlay, schema
from harness import guest
from harness.paths import ROOT, sources

README = (overlay.SOURCES / "README").read_text()
PLACES = [(bus, cs) for bus in range(7) for cs in range(3 if bus in (1, 2) else 2)]

# A line, and what it makes of the display's properties. None is absent, [] a flag.
PROPERTIES = {
    "vfd-ht16512": {"spi-max-frequency": [500000], "spi-cpol": [], "spi-cpha": [],
                    "spi-3wire": None, "vdisp-supply": None, "gpio-controller": None},
    "vfd-ht16512,speed=100000,3wire": {"spi-max-frequency": [100000], "spi-3wire": []},
    "vfd-pt6311,mode=0": {"spi-cpol": None, "spi-cpha": None},
    "vfd-pt6315,spi1-0,mode=3": {"spi-cpol": [], "spi-cpha": []},
    "vfd-fortis,brightness=0,text=Hi there,retain,grids=9": {
        "default-brightness": [0], "default-message": "Hi there", "retain-state-shutdown": [],
        "scan-grids": [9]},
    "vfd-kenwood-dvf3070,gpios": {"gpio-controller": [], "#gpio-cells": [2], "linux,keymap": None},
    "vfd-kenwood-dvf3070,keys": {"autorepeat": None},
    "vfd-kenwood-dvf3070,autorepeat,keys": {"autorepeat": []},
    "vfd-daewoo-dv500": {"autorepeat": None},
    "vfd-daewoo-dv500,autorepeat": {"autorepeat": []},
    "vfd-daewoo-dv500,no_keys,gpios=off": {"linux,keymap": None, "gpio-controller": None},
    "vfd-unknown,chip=upd16311": {"compatible": "nec,upd16311"},
    "vfd-unknown,chip=ad16312": {"compatible": "nec,upd16312"},
    "vfd-unknown,chip=tp6311": {"compatible": "nec,upd16311"},
    "vfd-unknown,chip=et16315": {"compatible": "princeton,pt6315"},
    "vfd-pt6394,width=3": {"min-scan-grids": [6]},
    "vfd-pt6394": {"reset-gpios": None, "right-to-left": None, "left-to-right": None},
    "vfd-pt6394,width=12,rtl,cursor=1,charge_pump": {
        "display-width-chars": [12], "right-to-left": [], "left-to-right": None,
        "cursor-output": [1], "princeton,charge-pump": []},
    "vfd-16sd13gink,rtl=off": {"right-to-left": None, "left-to-right": []},
    "vfd-16digit,refresh_ms=2000": {"left-to-right": [], "refresh-period-ms": [2000]},
    "vfd-16digit,rtl": {"right-to-left": [], "left-to-right": None},
    "vfd-m66004,first=3,width=12": {"first-text-grid": [3], "display-width-chars": [12]},
    "vfd-pt6302,cursor=1,gpios": {"cursor-output": [1], "gpio-controller": []},
    "vfd-msm9202,shifted_rom": {"shifted-rom": []},
    "vfd-pt6314": {"display-width-chars": None, "display-height-chars": None},
    "vfd-cu-u,width=24,height=1,rtl": {
        "display-width-chars": [24], "display-height-chars": [1], "right-to-left": []},
    "vfd-20t202da2ja,brightness=4": {"default-brightness": [4]},
    "vfd-hcs12ss59t,dot=0,colon=1": {"dot-output": [0], "colon-output": [1]},
    "vfd-m66004,cycles=256,gpios": {"mitsubishi,digit-cycles": [256], "gpio-controller": []},
}


class Parameters(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        cls.directory = cls.enterClassContext(guest.scratch())
        overlay.build_all(cls.directory)
        cls.base = blob.read(guest.compile_tree(guest.BASE_TREE, cls.directory / "base.dtb"))
        for bus, cs in PLACES[2:]:
            overlay.add_spidev(cls.base, bus, cs)
        cls.gpio, = cls.base.at("/soc/gpio").cells("phandle")

    def boot(self, *lines):
        tree = copy.deepcopy(self.base)
        for line in lines:
            firmware.apply(tree, self.directory, line)
        return tree

    @staticmethod
    def display(tree):
        display, = (node for node in tree.walk() if node.name.startswith("display@"))
        return display

    def test_properties(self):
        trees = []
        for line, wanted in PROPERTIES.items():
            trees.append(blob.write(self.boot(line), self.directory / f"{len(trees)}.dtb"))
            display = self.display(blob.read(trees[-1]))
            for name, value in wanted.items():
                with self.subTest(line=line, property=name):
                    read = display.text if isinstance(value, str) else display.cells
                    self.assertEqual(read(name) if name in display.properties else None, value)
        self.assertEqual(schema.validate(*trees), "")

    def test_bus_and_chip_select(self):
        for bus, cs in PLACES:
            with self.subTest(bus=bus, cs=cs):
                tree = self.boot(f"vfd-m66004,spi{bus}-{cs}")
                display = self.display(tree)
                self.assertIs(display, tree.at(f"spi{bus}/display@{cs}"))
                self.assertEqual(display.cells("reg"), [cs])
                self.assertEqual("spi-cpha" in display.properties, bus not in (1, 2))
                self.assertEqual(tree.at(f"spi{bus}").text("status"), "okay")
                self.assertEqual([place for place in PLACES if "status" in
                                  tree.at("spi%d/spidev@%d" % place).properties], [(bus, cs)])

    def test_spi_gpio(self):
        tree = self.boot("vfd-spi-gpio,sck_pin=5,mosi_pin=6,miso_pin=12,cs_pin=13",
                         "vfd-m66004,spi-gpio")
        bus = tree.at("/vfd-spi-gpio")
        self.assertEqual([bus.cells(f"{pin}-gpios")[1:] for pin in ("sck", "mosi", "miso", "cs")],
                         [[5, 0], [6, 0], [12, 0], [13, 1]])
        self.assertEqual(bus.children, [self.display(tree)])
        self.assertEqual(tree.at("spi0"), self.base.at("spi0"))
        self.assertNotIn("miso-gpios",
                         self.boot("vfd-spi-gpio,no_miso").at("/vfd-spi-gpio").properties)

    def test_each_display_has_its_own_pins(self):
        tree = self.boot("vfd-pt6394,reset_pin=25,enable_pin=24",
                         "vfd-pt6394,enable_pin=22,enable_low,reset_pin=23,spi0-1")
        for cs, reset, enable, low in (0, 25, 24, 0), (1, 23, 22, 1):
            display = tree.at(f"spi0/display@{cs}")
            supply = tree.by_phandle(*display.cells("vdisp-supply"))
            self.assertEqual(display.cells("reset-gpios"), [self.gpio, reset, 1])
            self.assertEqual(supply.cells("gpio"), [self.gpio, enable, low])
            self.assertEqual("enable-active-high" in supply.properties, not low)

    def test_width_and_direction_of_plain_glass(self):
        def grids(line):
            digits = sorted((digit.cells("reg"), digit.cells("segments")[0]) for digit in
                            self.display(self.boot(line)).child("digits").children
                            if digit.text("status") == "okay")
            self.assertEqual([place for (place,), _ in digits], list(range(len(digits))))
            return [grid for _, grid in digits]

        for name, default, most in ("ht16512", 6, 11), ("pt6315", 8, 12), ("pt6311", 8, 16):
            for width in None, *range(1, most + 1):
                line = f"vfd-{name}" + (f",width={width}" if width else "")
                with self.subTest(line):
                    self.assertEqual(grids(line), list(range(width or default)))
                    self.assertEqual(grids(f"{line},rtl"), list(range(width or default))[::-1])
            for width in 0, most + 1:
                self.assertRaises(KeyError, self.boot, f"vfd-{name},width={width}")

    def test_every_overlay_with_keys_has_autorepeat(self):
        for name in overlay.NAMES:
            tree = blob.read(self.directory / f"{name}.dtbo")
            keys = [key for node in tree.walk() for key in node.cells("linux,keymap")]
            self.assertEqual("autorepeat" in tree.at("/__overrides__").properties, any(keys), name)

    def test_other_modes_are_refused(self):
        for mode in 1, 2:
            self.assertRaises(KeyError, self.boot, f"vfd-ht16512,mode={mode}")

    def test_readme_has_every_overlay_and_parameter(self):
        entries = {entry.split("\n")[0]: set(re.findall(r"^(?:Params: | {8})(\w\S*)",
                                                        entry[entry.index("Params:"):], re.M))
                   for entry in README.split("\nName:   ")[1:]}
        shared = entries.pop("<Every display overlay>") - {"spi<n>-<m>"}
        shared |= {"spi%d-%d" % place for place in PLACES}
        self.assertEqual(list(entries), overlay.NAMES)
        for name, own in entries.items():
            real = blob.read(self.directory / f"{name}.dtbo").at("/__overrides__").properties
            self.assertEqual(set(real), own if name == "vfd-spi-gpio" else own | shared, name)
        self.assertLessEqual(max(map(len, README.splitlines())), 80)

    def test_documented_lines_work(self):
        text = README + "".join(file.read_text() for file in sources("*.rst", "*.md", under=ROOT))
        lines = re.findall(r"^ *dtoverlay=(vfd-[^<\n]*)$", text, re.M)
        self.assertTrue(lines)
        for line in lines:
            with self.subTest(line):
                self.assertLessEqual(len(f"dtoverlay={line}"), 98)
                self.boot("vfd-spi-gpio", line)
