# SPDX-License-Identifier: GPL-2.0-only
"""The PT6302 family, and text that starts after the icons."""

from dataclasses import replace

import sim
from case import F_HEX, F_ROWS, M66004, PT6302, PT6394, Case, on, set_led
from faults.files import gpio_get, gpio_line, gpio_set


class Pt6302(Case):
    @on(PT6302)
    def test_the_rom_is_trusted_only_where_its_masks_agree(self, d):
        for code in range(0x21, 0x7f):
            d.write(chr(code) + "\n")
            cell = d.glass().cells[0]
            if chr(code) in "$@\\`~":
                self.assertIsInstance(cell, tuple, chr(code))
            else:
                self.assertEqual(cell, chr(code))

    @on(*(replace(PT6302, compatible=name, mask="shifted") for name in sim.PT6302_FAMILY),
        body="shifted-rom;")
    def test_a_shifted_rom(self, d):
        for text in *map(chr, range(0x21, 0x7f)), "Hello 0", "":
            d.write(text + "\n")
            self.assertEqual(d.glass().text.rstrip(), "\ufffd" if text in [*"$@\\`~"] else text)
        d.set("cgram/7", F_HEX)
        d.write("\ue007\n")
        self.assertEqual(d.glass().cells[:2], [F_ROWS, " "])

    @on(replace(PT6302, mask="shifted"))
    def test_without_the_property_a_shifted_rom_shows_blanks_as_zeros(self, d):
        self.assertEqual(d.glass().text, "0" * 16)

    @on(replace(PT6302, cursor=1))
    def test_glyphs_cursor_and_lamp_test(self, d):
        d.set("cgram/7", F_HEX)
        d.set("glyphs", "U+0078 " + F_HEX)
        d.set("cursor", 2)
        d.write("a\ue007x\n")
        self.assertEqual((d.glass().cells[:3], d.glass().cursors), (["a", F_ROWS, F_ROWS], [2]))
        d.set("lamp_test", 1)
        self.assertEqual(len(d.glass().anodes), 16 * 37)

    @on(PT6302)
    def test_a_slow_oscillator(self, d):
        d.chip.set_oscillator(1_500_000)
        d.write("Slow bóard\n")
        self.assertEqual(d.glass().text.rstrip(), "Slow b\ufffdard")

    @on(PT6302, body="gpio-controller; #gpio-cells = <2>;")
    def test_the_port_pins_rest_low_and_are_gpio_lines(self, d):
        self.assertEqual(d.chip.state().port, 0)
        with gpio_line(d.gpiochip, output=True) as line:
            for level in 1, 0, 1:
                gpio_set(line, level)
                self.assertEqual((d.chip.state().port, gpio_get(line)), (level, level))

    @on(sim.BELGACOM)
    def test_icons_before_the_text(self, d):
        d.write("Radio 1\n")
        for name in d.wiring.icons:
            set_led(d, name, 1)
            self.assertEqual((d.glass().icons, d.glass().stray), ({name}, set()))
            set_led(d, name, 0)
        d.assert_shows("Radio 1")
        self.assertEqual(d.chip.state().grids, 15)

    @on(*(replace(wiring, width=5, first_text_grid=2, right_to_left=reverse)
          for wiring in (PT6302, PT6394, M66004) for reverse in (False, True)))
    def test_first_text_grid_on_every_dot_matrix(self, d):
        d.write("abcd\n")
        self.assertEqual(d.chip.state().ram[:7], b"   dcba" if d.wiring.right_to_left
                         else b"  abcd ")

    def test_a_clone_binds_by_its_fallback(self):
        with sim.Display(PT6302, 'compatible = "acme,xx6302", "princeton,pt6302";') as d:
            d.write("Clone\n")
            d.assert_shows("Clone")
