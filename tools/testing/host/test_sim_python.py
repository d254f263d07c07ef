# SPDX-License-Identifier: GPL-2.0-only
"""The parts of the simulator's Python that need no guest."""

import subprocess
import unittest
from dataclasses import replace

import sim
from sim import node

PACKAGES = ["device-tree-compiler", "linux-libc-dev"]


def dtc(source, *formats):
    return subprocess.run(["dtc", "-q", "-s", *formats], input=source, check=True,
                          stdout=subprocess.PIPE).stdout


def glass_with(wiring, anodes, rom=b""):
    lit = tuple(sum(1 << bit for grid, bit in anodes if grid == n) for n in range(48))
    return sim.Glass(wiring, lit, tuple(rom.ljust(48, b"\0")), 14)


class Compiler(unittest.TestCase):
    def test_it_agrees_with_dtc(self):
        glass = replace(sim.KENWOOD_DVF3070, keys={}).dts()  # dtc alone knows no KEY_ names
        body = glass + r'''
            digits { digit@0 { dot = <1 2>; /delete-property/ reg; }; /delete-node/ digit@1; };'''
        properties = r'''
            text = "a;\"}\n\x41\101é", ""; /* ; */ bytes = [00 1f2e], <0x10 7>; empty; // ;
        '''
        lines = {"reset": "&gpio 1", "vdd": "always-on", "vdisp": "&gpio 3"}
        for pins in sim.Pins(), sim.Pins(1, 2, 3, 4):
            with self.subTest(pins):
                source = node.overlay_source("a,b", properties + glass, 9, 10, pins, lines)
                source = source.replace("GPIO_ACTIVE_HIGH", "0").replace("GPIO_ACTIVE_LOW", "1")
                theirs = dtc(f"/dts-v1/; /plugin/; {source}".encode(), "-Idts", "-Odtb")
                self.assertEqual(dtc(sim.compile_overlay(source), "-Idtb", "-Odts").decode(),
                                 dtc(theirs, "-Idtb", "-Odts").decode())

        merged = dtc(sim.compile_overlay(f"/ {{ {body} }};"), "-Idtb", "-Odts").decode()
        self.assertRegex(merged, r"digit@0 {\s*dot = <0x01 0x02>;\s*segments = [^;]*;\s*};")
        self.assertNotIn("digit@1", merged)

    def test_key_names(self):
        self.assertIn(bytes([3, 1, 0, 207]),
                      sim.compile_overlay("/ { map = <MATRIX_KEY(3, 1, KEY_PLAY)>; };"))

    def test_bad_source(self):
        for source in "/ { a = <1>;", "/ { a = b; };", "/ { a <1>; };", "/ { a = <b>; };":
            with self.subTest(source), self.assertRaises(ValueError):
                sim.compile_overlay(source)


class Reading(unittest.TestCase):
    def test_no_real_glass_uses_an_anode_twice(self):
        for wiring in sim.REAL_GLASSES:
            anodes = [anode for digit in wiring.digits for anode in set(digit.parts.values())]
            anodes += wiring.icons.values()
            self.assertEqual(len(anodes), len(set(anodes)), wiring.name)

    def test_segment_glass(self):
        glass = glass_with(sim.DAEWOO_DV500, {(3, 2), (3, 5), (4, 15), (5, 0)})
        self.assertTrue(glass.shows("1"))
        self.assertFalse(glass.shows("7") or glass.shows("") or glass.shows(" 1") or glass.dark)
        self.assertEqual((glass.strokes[0], glass.icons, glass.stray),
                         ({"b", "c"}, {"dvd"}, {(5, 0)}))

    def test_parts_with_several_anodes(self):
        digit = replace(sim.SIX_DIGITS.digits[1], more=(("b", (1, 9)), ("colon", (2, 0))))
        wiring = sim.Wiring("holtek,ht16512", (digit,))
        self.assertIn("colon = <1 8>, <2 0>; extra-segments = <1 1 9>;", wiring.dts())
        anodes = {(1, 1), (1, 9), (1, 2), (1, 8), (2, 0)}
        self.assertTrue(glass_with(wiring, anodes).shows("1:"))
        for missing in anodes:
            glass = glass_with(wiring, anodes - {missing})
            self.assertEqual((glass.shows("1:"), len(glass.strokes[0]), glass.stray),
                             (False, 2, set()))

    def test_matrix_glass(self):
        glass = glass_with(sim.FUTABA_16SD, {(13, 0), (13, 34), (15, 35)}, bytes(14) + b"iH")
        self.assertEqual(glass.cells[:4], ["H", "i", (0x10, 0, 0, 0, 0, 0, 0x01), " "])
        self.assertEqual((glass.cursors, glass.stray), ([0], set()))
        self.assertFalse(glass.shows("Hi"))
        self.assertTrue(glass_with(sim.M66004_16, (), b"\x5c\xb1").shows("¥ｱ"))
        self.assertEqual(glass_with(sim.HCA_06S101T, (), b"       x").stray, {(7, 0)})

    def test_text_after_icons(self):
        glass = glass_with(sim.BELGACOM, {(2, 27)}, b"x  Hi")
        self.assertTrue(glass.shows("Hi"))
        self.assertEqual((glass.icons, glass.stray), ({"stereo"}, {(0, 0)}))
        self.assertIn("first-text-grid = <3>;", sim.BELGACOM.dts())

    def test_codes_on_which_the_pt6302s_masks_disagree(self):
        glass = glass_with(sim.PT6302_16, (), b"$@\\`~\x7f\xb0\x08Az")
        self.assertEqual(glass.text.rstrip(), "\ufffd" * 8 + "Az")

    def test_a_shifted_rom(self):
        wiring = replace(sim.PT6302_16, mask="shifted", width=6)
        self.assertEqual(glass_with(wiring, (), b"\x10\x20\x31\x51\x4c\x6f").text, " 0Aa¥█")
        self.assertNotIn("shifted", wiring.dts())

    def test_two_rows(self):
        wiring = replace(sim.PT6314_20X2, width=3)
        glass = glass_with(wiring, {(25, 35)}, b"ab".ljust(24) + b"cd x")
        self.assertEqual((glass.rows, glass.cursors, glass.stray), (["ab ", "cd "], [4], {(27, 0)}))
        self.assertEqual([glass.shows(text) for text in ("ab\ncd", "ab", "ab cd", "ab\ncd\ne")],
                         [True, False, False, False])
        top, bottom = (glass_with(replace(wiring, height=1), *row)
                       for row in (((), b"ab"), ({(1, 35)}, b"cd")))
        self.assertEqual(sim.draw(glass), sim.draw(top) + "\n" + sim.draw(bottom))

    def test_only_a_bare_16314_has_its_size_in_the_node(self):
        self.assertEqual(sim.NEWHAVEN_M0216.dts(), "")
        self.assertEqual(sim.Wiring("nec,upd16314", width=24).dts(),
                         "display-width-chars = <24>;\ndisplay-height-chars = <1>;")

    def test_the_16314s_masks(self):
        for mask, text in (("", "$}" + "\ufffd" * 4), ("japanese", "$}¥→ﾄ█"),
                           ("european", "$}\\~Äÿ")):
            glass = glass_with(replace(sim.PT6314_20X2, mask=mask), (), b"$}\\~\xc4\xff")
            self.assertTrue(glass.shows(text), sim.draw(glass))

    def test_starbursts_from_a_rom(self):
        wiring = replace(sim.ML9289_16, width=3, right_to_left=True, dot_output=1, dot_cells=(0,))
        glass = glass_with(wiring, {(2, 17), (1, 17), (0, 14), (0, 10)}, b"\x00\x1f\x41")
        self.assertEqual((glass.text, glass.stray, glass.strokes[2]),
                         ("1O\ufffd", {(1, 17)}, {"g1", "g2"}))
        self.assertEqual([glass.shows(text) for text in ("1.o-", "1O-", "1.0-", "1.O")],
                         [True, False, False, False])
        self.assertEqual(glass_with(wiring, (), b"\x3c\x3e\x50").text, "\ufffd  ")
        self.assertEqual(len(sim.draw(glass, color=False).splitlines()), 5)
        self.assertEqual(wiring.dts().split("\n")[1:],
                         ["right-to-left;", "dot-output = <1>;", "dot-cells = <0>;"])

    def test_a_starbursts_top_bar_needs_both_halves(self):
        self.assertEqual([glass_with(sim.ML9289_16, anodes).strokes[0]
                          for anodes in ({(0, 0)}, {(0, 0), (0, 1)})], [set(), {"a"}])
