# SPDX-License-Identifier: GPL-2.0-only
"""The bindings are valid, take their examples and the overlays, and refuse wrong nodes."""

import re
import subprocess
import unittest

from distro import programs
from dt import overlay, schema
from harness import guest
from harness.paths import ROOT, sources

SEVEN = "segments = <0 0>, <0 1>, <0 2>, <0 3>, <0 4>, <0 5>, <0 6>"


def group(name, cells, child):
    return f"{name} {{ #address-cells = <{cells}>; #size-cells = <0>; {child} }};"


def digit(body):
    return group("digits", 1, f"digit@0 {{ reg = <0>; {body}; }};")


def icon(grid, anode, body='function = "disk";'):
    return group("leds", 2, f"led@{grid:x},{anode:x} {{ reg = <{grid} {anode}>; {body} }};")


def port_led(pin, body=""):
    return group("port-leds", 1, f'led@{pin} {{ reg = <{pin}>; function = "power"; {body} }};')


HT16512, PT6311, PT6315 = "holtek,ht16512", "princeton,pt6311", "princeton,pt6315"
PT6394, FUTABA, M66004 = "princeton,pt6394", "futaba,8md06inkm", "mitsubishi,m66004"
PT6302, ML9289 = "princeton,pt6302", "lapis,ml9289"
PT6314, SAMSUNG, NEWHAVEN = "princeton,pt6314", "samsung,20t202da2ja", "newhaven,m0216md"
KEYS = "linux,keymap = <0>;"
FORBIDDEN = "False schema does not allow"  # dt-validate does not say which property
GPIOS = "gpio-controller; #gpio-cells = <2>;"

# A chip, a node that is right for it, the nearest wrong one, and a word of the objection.
CASES = [
    (HT16512, "spi-cpol; spi-cpha;", "spi-cpol;", "spi-cpha"),
    (f'acme,xx16312", "{HT16512}', "scan-grids = <11>;", "scan-grids = <12>;", "scan-grids"),
    (f'acme,module", "{PT6394}', icon(23, 38), icon(23, 39), "reg"),
    (f'acme,clone", "{M66004}', icon(15, 35), icon(15, 36), "reg"),
    (PT6394, "", "spi-cpha;", "spi-cpol"),
    (HT16512, "default-brightness = <8>;", "default-brightness = <9>;", "default-brightness"),
    (PT6394, "default-brightness = <240>;", "default-brightness = <241>;", "default-brightness"),
    (M66004, "default-brightness = <0>;", "default-brightness = <9>;", "default-brightness"),
    (HT16512, 'default-message = "Hi";', 'default-mesage = "Hi";', "default-mesage"),
    (HT16512, "spi-3wire;", "reset-gpios = <&gpio 1 1>;", "reset-gpios"),
    (HT16512, "scan-grids = <11>;", "scan-grids = <12>;", "scan-grids"),
    (HT16512, "min-scan-grids = <11>;", "min-scan-grids = <12>;", "min-scan-grids"),
    (FUTABA, "no-cursor; refresh-period-ms = <1000>;", "refresh-ms = <1000>;", "refresh-ms"),
    (PT6311, "scan-grids = <16>;", "scan-grids = <17>;", "scan-grids"),
    (HT16512, digit(SEVEN), digit(SEVEN + ", <0 7>"), "segments"),
    (HT16512, digit(SEVEN), digit("dot = <0 7>"), "segments"),
    (HT16512, digit(SEVEN.replace("0 6", "10 6")), digit(SEVEN.replace("0 6", "11 6")), "segments"),
    (HT16512, digit(SEVEN.replace("0 6", "0 15")), digit(SEVEN.replace("0 6", "0 16")), "segments"),
    (PT6311, digit(SEVEN + "; dot = <0 19>"), digit(SEVEN + "; dot = <0 20>"), "dot"),
    (PT6315, digit(SEVEN + "; colon = <11 7>"), digit(SEVEN + "; colon = <12 7>"), "colon"),
    (HT16512, digit(SEVEN + "; dot = <0 7>, <0 8>"), digit(SEVEN + "; dot = <0 7>, <0 16>"), "dot"),
    (HT16512, digit(SEVEN + "; extra-segments = <0 0 8>, <3 0 9>"),
     digit(SEVEN + "; extra-segments = <14 0 8>"), "extra-segments"),
    (HT16512, icon(10, 0), icon(11, 0), "reg"),
    (HT16512, icon(0, 15), icon(0, 15, ""), "function"),
    (HT16512, port_led(3), port_led(4), "reg"),
    (PT6311, port_led(4), port_led(5), "reg"),
    (HT16512, port_led(0, "active-high;"), port_led(0, "active-high; active-low;"), "active-low"),
    (HT16512, "linux,keymap = <0x05030001>;", "linux,keymap = <0x06000001>;", "keymap"),
    (HT16512, KEYS + "poll-interval = <1>;", KEYS + "poll-interval = <0>;", "poll-interval"),
    (HT16512, KEYS + "debounce-delay-ms = <0>;", KEYS + "debounce-delay-ms = <1001>;", "debounce"),
    (HT16512, KEYS + "autorepeat;", "autorepeat;", "linux,keymap"),
    (PT6315, "", GPIOS, FORBIDDEN),
    (PT6394, "reset-gpios = <&gpio 1 1>;", GPIOS, "gpio-controller"),
    (PT6394, "display-width-chars = <16>;", "display-width-chars = <17>;", "display-width"),
    (M66004, "display-width-chars = <1>;", "display-width-chars = <0>;", "display-width"),
    (M66004, "first-text-grid = <15>;", "first-text-grid = <16>;", "first-text-grid"),
    (FUTABA, "left-to-right;", "left-to-right; right-to-left;", "right-to-left"),
    (PT6394, "cursor-output = <3>;", "cursor-output = <4>;", "cursor-output"),
    (PT6394, icon(23, 38), icon(23, 39), "reg"),
    (PT6394, port_led(3), digit(SEVEN), "digits"),
    (PT6394, "princeton,universal-grids = <0xffff>;", "princeton,universal-grids = <1 0x10000>;",
     "universal-grids"),
    (FUTABA, "", "princeton,charge-pump;", FORBIDDEN),
    (FUTABA, "", port_led(0), FORBIDDEN),
    (M66004, icon(15, 35), icon(15, 36), "reg"),
    (M66004, GPIOS, port_led(0), FORBIDDEN),
    (M66004, "mitsubishi,digit-cycles = <256>;", "mitsubishi,digit-cycles = <64>;", "digit-cycles"),
    (PT6302, GPIOS + icon(15, 36), icon(15, 37), "reg"),
    (PT6302, "cursor-output = <1>;", "cursor-output = <2>;", "cursor-output"),
    (PT6302, "shifted-rom;", "shifted-rom = <1>;", "shifted-rom"),
    (PT6302, "", "display-height-chars = <2>;", "display-height"),
    (PT6314, "display-width-chars = <24>;", "display-width-chars = <22>;", "display-width"),
    (PT6314, "display-height-chars = <1>;", "display-height-chars = <3>;", "display-height"),
    (PT6314, "default-brightness = <4>;", "default-brightness = <5>;", "default-brightness"),
    (PT6314, "no-cursor; right-to-left;", icon(0, 0), FORBIDDEN),
    ('noritake,cu16029-uw1j", "noritake,cu-u', "", "first-text-grid = <1>;", "first-text-grid"),
    (SAMSUNG, "display-width-chars = <20>;", "display-width-chars = <16>;", "display-width"),
    (NEWHAVEN, "display-height-chars = <2>;", "display-height-chars = <1>;", "display-height"),
    (ML9289, icon(15, 17), icon(15, 18), "reg"),
    (ML9289, "default-brightness = <15>;", GPIOS, "gpio-controller"),
    (ML9289, "dot-output = <1>; dot-cells = <0 15>;", "dot-cells = <0 15>;", "dot-output"),
]


class Bindings(unittest.TestCase):
    def setUp(self):
        self.directory = self.enterContext(guest.scratch())

    def compile(self, name, text):
        source = self.directory / f"{name}.dts"
        source.write_text(text)
        return guest.compile_tree(source, source.with_suffix(".dtb"))

    def tree(self, nodes):
        displays = "".join(
            f'display@{cs:x} {{ compatible = "{compatible}"; reg = <{cs}>; {body} }};'
            for cs, (compatible, body) in enumerate(nodes))
        return self.compile("nodes", "/dts-v1/; / { gpio: gpio { gpio-controller; #gpio-cells = "
                            f"<2>; }}; {group('spi', 1, displays)} }};")

    def test_bindings_follow_the_meta_schemas(self):
        self.assertEqual(schema.check_bindings(), "")

    def test_bindings_and_drivers_know_the_same_chips(self):
        def found(pattern, files):
            return {name for file in files for name in re.findall(pattern, file.read_text(), re.M)}

        driven = found(r'\.compatible = "(.*?)"', sources("*.c", under=ROOT / "drivers"))
        self.assertIn(HT16512, driven)
        self.assertEqual(found(r"^ +(?:-|const:) (\w+,[\w-]+)$", schema.BINDINGS), driven)

    def test_examples(self):
        extract = programs.dt_schema() / "dt-extract-example"
        trees = [self.compile(file.stem, subprocess.check_output([extract, file], text=True))
                 for file in schema.BINDINGS if "examples:" in file.read_text()]
        self.assertEqual(len(trees), 6)
        self.assertEqual(schema.validate(*trees), "")

    def test_overlays(self):
        self.assertEqual(schema.validate_overlays(*overlay.build_all(self.directory)), "")

    def test_overlay_in_the_manual(self):
        page = (ROOT / "Documentation/admin-guide/devicetree.rst").read_text()
        source = self.directory / "my-panel-overlay.dts"
        source.write_text(*re.findall(r"code-block:: dts\n((?:\n|   .*\n)+)", page))
        subprocess.check_call([overlay.BUILDER, self.directory, source])
        self.assertEqual(schema.validate_overlays(self.directory / "my-panel.dtbo"), "")

    def test_wrong_overlay(self):
        wrong = self.compile("wrong", f'''/dts-v1/; /plugin/; &spi0 {{
            display@0 {{ compatible = "{M66004}"; reg = <0>; default-brightness = <9>; }}; }};''')
        self.assertIn("default-brightness", schema.validate_overlays(wrong))

    def test_right_nodes(self):
        self.assertEqual(schema.validate(self.tree(case[:2] for case in CASES)), "")

    def test_wrong_nodes(self):
        findings = schema.validate(self.tree((case[0], case[2]) for case in CASES))
        for cs, (compatible, _, wrong, word) in enumerate(CASES):
            with self.subTest(f"{compatible}: {wrong}"):
                self.assertRegex(findings, f": display@{cs:x}: .*{word}")
