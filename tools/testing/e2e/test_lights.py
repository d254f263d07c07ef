# SPDX-License-Identifier: GPL-2.0-only
"""Brightness, icons, port LEDs and triggers."""

import errno
import time
from dataclasses import replace

import sim
from case import (FAMILIES, M66004, PT6394, SEGMENTS, Case, get_led, on, port_leds, set_led,
                  settle)

TEXT = 'default-message = "8888";'
ICON_IN_EACH_FAMILY = (replace(SEGMENTS, icons={"disk": (0, 9)}),
                       replace(PT6394, icons={"disk": (2, 36)}),
                       replace(M66004, width=13, icons={"disk": (14, 17)}))


class Brightness(Case):
    def test_every_level(self):
        for wiring, duties in (SEGMENTS, [1, 2, 4, 10, 11, 12, 13, 14]), (PT6394, range(1, 241)), \
                              (M66004, [1, 2, 4, 6, 8, 10, 12, 14]):
            with self.subTest(wiring.compatible), sim.Display(wiring, TEXT) as d:
                self.assertEqual({d.get("max_brightness"), d.get("brightness"),
                                  get_led(d, "backlight", "max_brightness")}, {str(len(duties))})
                self.assertEqual(d.glass().duty, duties[-1])
                for level, duty in enumerate(duties, 1):
                    d.set("brightness", f"{level}\n")
                    self.assertEqual(d.glass().duty, duty)
                d.assert_shows("8888")
                self.assert_refused(d, "brightness", len(duties) + 1, errno.EINVAL)

    @on(*FAMILIES, body=TEXT)
    def test_zero_is_dark_and_keeps_the_text(self, d):
        d.set("brightness", 0)
        with self.assert_unchanged(d):
            d.write("12\n")
        self.assertTrue(d.glass().dark)
        d.set("brightness", 1)
        d.assert_shows("12")

    @on(*FAMILIES, body=TEXT + "default-brightness = <2>;")
    def test_default_brightness(self, d):
        self.assertEqual({glass.duty for glass in d.history() if not glass.dark}, {2})
        self.assertEqual((d.get("brightness"), get_led(d, "backlight")), ("2", "2"))

    @on(*FAMILIES, body=TEXT + "default-brightness = <0>;")
    def test_starting_dark_shows_no_flash(self, d):
        self.assertEqual([glass for glass in d.history() if not glass.dark], [])

    @on(*FAMILIES, body=TEXT)
    def test_the_backlight_led_is_the_same_brightness(self, d):
        set_led(d, "backlight", 2)
        self.assertEqual((d.glass().duty, d.get("brightness")), (2, "2"))
        d.set("brightness", 1)
        self.assertEqual(get_led(d, "backlight"), "1")
        set_led(d, "backlight", 0)
        self.assertTrue(d.glass().dark)
        set_led(d, "backlight", 2)
        set_led(d, "backlight", 0)
        d.write("\033[L+")
        self.assertEqual(d.glass().duty, 2)


class Icons(Case):
    @on(sim.DAEWOO_DV500, sim.SONY_HCD_MJ1)
    def test_each_icon_lights_alone(self, d):
        for name in d.wiring.icons:
            set_led(d, name, 1)
            self.assertEqual(d.glass().anodes, {d.wiring.icons[name]})
            set_led(d, name, 0)
        self.assertTrue(d.glass().dark)

    @on(sim.DAEWOO_DV500, sim.SONY_HCD_MJ1, *ICON_IN_EACH_FAMILY)
    def test_icons_and_text_never_disturb_each_other(self, d):
        d.write("888888\n")
        d.chip.clear()
        for name in d.wiring.icons:
            set_led(d, name, 1)
        self.assertTrue(all(glass.shows("888888") for glass in d.history()))
        d.chip.clear()
        for text in "1234567", "ÀÉÎÕÜçñßøåæþðЖЯЮЩ", "", "\033[LI":
            d.write(text + "\n")
            time.sleep(1)
            if text == "":
                self.assertEqual({glass.icons for glass in d.history()},
                                 {frozenset(d.wiring.icons)})
        self.assertEqual(d.glass().anodes, set(d.wiring.icons.values()))

    @on(replace(PT6394, icons={f"out{n}": (n + 1, 35 + n) for n in range(4)}),
        replace(PT6394, right_to_left=True, icons={"a": (0, 35), "b": (0, 38), "c": (7, 36)}),
        replace(M66004, icons={"first": (0, 35), "last": (15, 35)}))
    def test_adram_and_cursor_outputs_as_icons(self, d):
        d.write("text\n")
        lit = set()
        for name in d.wiring.icons:
            set_led(d, name, 1)
            lit.add(name)
            self.assertEqual((d.glass().icons, d.glass().stray), (lit, set()))
        d.assert_shows("text")

    @on(sim.SONY_HCD_MJ1, replace(PT6394, icons={"a": (6, 0), "b": (6, 34), "c": (8, 5)}))
    def test_each_icon_grid_holds_a_slot_from_the_highest_down(self, d):
        for name in d.wiring.icons:
            set_led(d, name, 1)
        highest_free = 12 if d.wiring is sim.SONY_HCD_MJ1 else 5
        d.set(f"cgram/{highest_free}", "1f" * 7)
        for slot in highest_free + 1, highest_free + 2:
            self.assert_refused(d, f"cgram/{slot}", "1f" * 7, errno.EBUSY)
            self.assert_refused(d, f"cgram/{slot}", "\n", errno.EBUSY)
        self.assertEqual(d.glass().anodes, set(d.wiring.icons.values()))

    @on(replace(PT6394, icons={"bar": (16, 3), "ring": (17, 36)}),
        body="princeton,universal-grids = <0x0003 0x8130>;")
    def test_universal_grids(self, d):
        state = d.chip.state()
        self.assertEqual((state.uram[:2], state.universal, state.grids), ((3, 0x8130), 2, 6))
        self.assertTrue(d.glass().dark)
        set_led(d, "bar", 1)
        set_led(d, "ring", 1)
        self.assertEqual(d.glass().anodes, {(16, 3), (17, 36)})

    @on(SEGMENTS, body="""leds { #address-cells = <2>; #size-cells = <0>;
        led@0,9 { reg = <0 9>; function = "cd"; default-state = "on"; };
        led@0,a { reg = <0 10>; function = "disk"; color = <LED_COLOR_ID_RED>;
                  function-enumerator = <2>; default-state = "off"; };
        led@0,b { reg = <0 11>; function = "power"; linux,default-trigger = "default-on"; }; };""")
    def test_the_common_led_properties(self, d):
        settle()
        self.assertEqual(d.glass().anodes, {(0, 9), (0, 11)})
        self.assertEqual(get_led(d, "cd"), "1")
        self.assertTrue(d.led("cd").with_name(f"{d.name}:red:disk-2").exists())


class PortLeds(Case):
    def test_each_pin_of_each_port(self):
        for compatible, pins, lit_high in (
            ("holtek,ht16512", 4, False), ("nec,upd16311", 5, False),
            ("princeton,pt6315", 4, False), ("princeton,pt6394", 4, True),
        ):
            body = port_leds(*(f'function = "pin{pin}";' for pin in range(pins)))
            mask = (1 << pins) - 1
            off = 0 if lit_high else mask
            with self.subTest(compatible), sim.Display(sim.default_wiring(compatible), body) as d:
                self.assertEqual(d.chip.state().port & mask, off)
                for pin in range(pins):
                    set_led(d, f"pin{pin}", 1)
                    self.assertEqual(d.chip.state().port & mask, off ^ 1 << pin)
                    d.write(f"{pin}\n")
                    d.assert_shows(str(pin))
                    set_led(d, f"pin{pin}", 0)

    @on(SEGMENTS, PT6394, body=port_leds('function = "high"; active-high;',
                                         'function = "low"; active-low; default-state = "on";'))
    def test_polarity(self, d):
        self.assertEqual(d.chip.state().port & 3, 0b00)
        set_led(d, "high", 1)
        set_led(d, "low", 0)
        self.assertEqual(d.chip.state().port & 3, 0b11)

    @on(SEGMENTS, PT6394, body=port_leds('function = "power"; active-high;'))
    def test_they_work_while_the_glass_is_dark(self, d):
        d.set("brightness", 0)
        set_led(d, "power", 1)
        self.assertEqual(d.chip.state().port & 1, 1)


class Triggers(Case):
    @on(*ICON_IN_EACH_FAMILY, body=TEXT)
    def test_the_timer_trigger_blinks_an_icon(self, d):
        set_led(d, "disk", "timer", "trigger")
        d.chip.clear()
        time.sleep(3.25)
        history = d.history()
        self.assertEqual([glass.icons for glass in history], [set(), {"disk"}] * 3)
        self.assertTrue(all(glass.shows("8888") for glass in history))
        set_led(d, "disk", "none", "trigger")
        self.assertEqual(d.glass().icons, set())
        self.assert_silent(d)

    @on(*ICON_IN_EACH_FAMILY, body=TEXT)
    def test_a_trigger_in_atomic_context(self, d):
        for name in "disk", "backlight":
            set_led(d, name, "vfd-sim", "trigger")
        for lit in True, False, True:
            sim.fire_trigger(lit)
            settle()
            glass = d.glass()
            self.assertEqual((glass.shows("8888"), bool(glass.icons), glass.dark),
                             (lit, lit, not lit))

    @on(PT6394, body=TEXT)
    def test_brightness_0_stays_dark_and_the_trigger_goes_on_afterwards(self, d):
        for trigger in "timer", "heartbeat":
            for darken, light in ((lambda: d.set("brightness", 0), lambda: d.set("brightness", 3)),
                                  (lambda: d.write("\033[L-"), lambda: d.write("\033[L+"))):
                set_led(d, "backlight", trigger, "trigger")
                darken()
                with self.assert_unchanged(d):
                    time.sleep(3)
                self.assertEqual((d.glass().dark, d.get("brightness"), get_led(d, "backlight")),
                                 (True, "0", "0"))
                light()
                d.chip.clear()
                time.sleep(3)
                self.assertEqual({glass.dark for glass in d.history()}, {True, False})
        d.set("brightness", 0)
        set_led(d, "backlight", "default-on", "trigger")
        d.assert_shows("8888")

    @on(SEGMENTS, PT6394,
        body=port_leds('function = "power"; active-high; linux,default-trigger = "vfd-sim";'))
    def test_a_port_led_in_atomic_context(self, d):
        for lit in True, False:
            sim.fire_trigger(lit)
            settle()
            self.assertEqual(d.chip.state().port & 1, lit)

    @on(*ICON_IN_EACH_FAMILY)
    def test_text_gets_through_a_storm_which_ends_right(self, d):
        set_led(d, "disk", "vfd-sim", "trigger")
        sim.storm(501, period_us=50)
        d.write("calm\n")
        d.assert_shows("calm")
        self.assertGreater(sim.storm_left(), 0)
        sim.wait_for(lambda: not sim.storm_left())
        settle()
        self.assertEqual(d.glass().icons, {"disk"})
