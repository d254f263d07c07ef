# SPDX-License-Identifier: GPL-2.0-only
"""Reset and supplies, suspend and resume, shutdown and unbind."""

import errno
import os
import threading
import time
from dataclasses import replace

import sim
from case import (EVERY_FAMILY, F_HEX, M66004, PT6302, PT6394, SEGMENTS, Case, on, port_leds,
                  set_led, suspend)
from faults import files
from keys import Keys

TEXT = 'default-message = "1234";'
RETAIN = TEXT + "retain-state-shutdown;"
LIT_LED = port_leds('function = "power"; default-state = "on"; active-high;')
GPIOS = "gpio-controller; #gpio-cells = <2>;"
RESETTABLE = [wiring for wiring in EVERY_FAMILY if wiring.has_rom]
WAKING = 0.5  # two supplies, at 200 ms each


def story(d):
    """Return the pin changes in order, with 'frames' for each run of frames between them."""
    names = []
    entries = sorted([*d.chip.events(), *d.chip.frames()], key=lambda entry: entry.time_ns)
    for entry in entries:
        name = getattr(entry, "name", "frames")
        if names[-1:] != [name]:
            names.append(name)
    return names


def pin_changes(d):
    return [event.name for event in d.chip.events()]


def user_of_the_same_supply(d):
    """Return a dark display that switches d's display supply on when it is lit."""
    phandle = int.from_bytes((d.spi / "of_node/vdisp-supply").read_bytes())
    return sim.Display(SEGMENTS, f"vdisp-supply = <{phandle}>; default-brightness = <0>;")


class Supplies(Case):
    def assert_order(self, d, *wanted):
        names = story(d)
        rest = iter(names)
        self.assertTrue(all(name in rest for name in wanted), names)

    @on(*RESETTABLE, body=TEXT, reset=True, vdd=True, vdisp=True)
    def test_the_logic_comes_first_and_is_reset_and_set_up(self, d):
        self.check_on_and_off(d, "vdd on", "reset off", "frames", "vdisp on", "frames")
        self.assertTrue(d.chip.state().in_reset)

    @on(*RESETTABLE, body=TEXT, reset=True, vdisp=True)
    def test_a_lone_display_supply_is_followed_by_a_reset(self, d):
        time.sleep(WAKING)
        self.assert_order(d, "reset off", "frames", "reset on", "vdisp on", "reset off", "frames")

    @on(SEGMENTS, body=TEXT, vdd=True, vdisp=True)
    def test_a_chip_with_no_reset_pin(self, d):
        self.check_on_and_off(d, "vdd on", "frames", "vdisp on", "frames")

    def check_on_and_off(self, d, *order):
        time.sleep(WAKING)
        d.assert_shows("1234")
        self.assert_order(d, *order)
        self.assertEqual(d.flashes("1234"), [])
        for event in d.chip.events():
            if event.name in ("vdd on", "vdisp on"):
                self.assertEqual([frame for frame in d.chip.frames()
                                  if 0 < frame.time_ns - event.time_ns < 200e6], [])
        d.chip.clear()
        d.unbind()
        self.assert_order(d, "frames", "vdisp off", "vdd off")

    @on(*RESETTABLE, body=TEXT, reset=True)
    def test_a_reset_line_alone(self, d):
        self.assert_order(d, "reset off", "frames")
        d.assert_shows("1234")

    def test_an_enable_pin_that_gates_the_logic_too(self):
        for wiring in *EVERY_FAMILY, sim.FUTABA_8MD:
            for reset in {False, wiring.has_rom}:
                with self.subTest(wiring.name, reset=reset), \
                        sim.Display(wiring, TEXT, gated=True, reset=reset) as d:
                    d.assert_shows("1234", timeout=WAKING)
                    self.assertEqual(d.flashes("1234"), [])

    def test_a_chip_that_was_left_lit_shows_no_garbage(self):
        for wiring in EVERY_FAMILY:
            for seed in range(8):
                with self.subTest(wiring.name, seed=seed), \
                        sim.Display(wiring, TEXT, vdisp=True, apply=False) as d:
                    d.chip.scramble(seed)
                    d.apply()
                    d.assert_shows("1234", timeout=WAKING)
                    self.assertEqual(d.flashes("1234"), [])

    @on(*EVERY_FAMILY, vdd=True, vdisp=True)
    def test_probe_does_not_wait_for_the_supplies_but_a_write_does(self, d):
        self.assertEqual(d.chip.frames(), [])
        d.write("42\n")
        d.assert_shows("42")

    @on(*EVERY_FAMILY, vdd=True, vdisp=True)
    def test_a_non_blocking_write_does_not_wait_for_a_supply(self, d):
        with files.opened(d.dev, os.O_WRONLY | os.O_NONBLOCK) as dev:
            for text in b"41\n", b"\f42\n":
                self.assertEqual(os.write(dev, text), len(text))
        self.assertEqual(d.chip.frames(), [])
        d.assert_shows("42", timeout=1)

    @on(PT6394, body=TEXT, vdd=True, vdisp=True)
    def test_nobody_waits_for_the_lock_while_a_supply_settles(self, d):
        writing = threading.Thread(target=d.write, args=["42\n"])
        writing.start()
        while d.read() != "42\n":
            time.sleep(0.001)
        self.assertTrue(d.glass().dark)
        writing.join()
        d.assert_shows("42")

    @on(SEGMENTS, body=GPIOS, vdd=True, vdisp=True)
    def test_a_switch_is_read_once_the_supplies_have_settled(self, d):
        d.chip.set_switches(1)
        with files.gpio_line(d.gpiochip, output=False) as line:
            self.assertEqual(files.gpio_get(line), 1)

    @on(*EVERY_FAMILY, body=TEXT, vdd=True, vdisp=True)
    def test_unbind_while_a_write_waits_for_a_supply(self, d):
        threading.Timer(0.1, d.unbind).start()
        with self.assert_errno(errno.ENODEV):
            d.write("42\n")
        time.sleep(WAKING)
        self.assertEqual((d.chip.state().vdd, d.flashes()), (False, []))

    @on(*RESETTABLE, reset=True)
    def test_recovery_from_a_bus_error_pulses_reset(self, d):
        d.chip.clear()
        d.chip.fail(bits=3)
        with self.assert_errno(errno.EIO):
            d.write("42\n")
        d.assert_shows("42", timeout=0.1)
        d.write("43\n")
        self.assertEqual(pin_changes(d), ["reset on", "reset off"])

    def test_an_output_can_be_another_display_s_reset(self):
        with sim.Display(M66004, TEXT + GPIOS) as first, \
                sim.Display(PT6394, TEXT, reset=sim.Output(1, first)) as second:
            self.assert_order(second, "reset off", "frames")
            second.assert_shows("1234")
            first.assert_shows("1234")

    def test_an_output_cannot_be_its_own_chip_s_supply_or_reset(self):
        for name, words in (("vdd", "vdd-supply: cannot be switched by this chip's own output"),
                            ("vdisp", "vdisp-supply: cannot be switched by this chip's own output"),
                            ("reset", "reset-gpios: cannot be this chip's own output")):
            with self.subTest(name):
                with files.warnings() as log, \
                        sim.Display(M66004, GPIOS, must_bind=False, **{name: sim.Output(0)}) as d:
                    self.assertFalse(d.bound)
                self.assertTrue(any(words in line for line in log), log)


class Filament(Case):
    def assert_goes_off(self, d):
        time.sleep(9.9)
        self.assertTrue(d.chip.state().vdisp)
        time.sleep(1.5)
        self.assertFalse(d.chip.state().vdisp)

    @on(*EVERY_FAMILY, gated=True)
    def test_off_after_10_s_dark_and_back_with_the_light(self, d):
        for darken, light in ((lambda: d.set("brightness", 0), lambda: d.set("brightness", 3)),
                              (lambda: d.write("\x1b[Ld"), lambda: d.write("\x1b[LD")),
                              (lambda: set_led(d, "backlight", 0),
                               lambda: (set_led(d, "backlight", 3), time.sleep(WAKING)))):
            d.write("12\n")
            darken()
            self.assert_goes_off(d)
            d.chip.clear()
            d.write("34\n")
            self.assertFalse(d.chip.state().vdisp)
            light()
            d.assert_shows("34")
            self.assertEqual(d.flashes("34"), [])

    @on(M66004, PT6302, body=TEXT + GPIOS, reset=True, vdd=True, vdisp=True)
    def test_a_chip_with_a_logic_supply_is_not_reset_when_the_light_returns(self, d):
        d.set("blanked", 1)
        time.sleep(12)
        d.chip.clear()
        d.set("blanked", 0)
        d.assert_shows("1234")
        self.assertEqual(pin_changes(d), ["vdisp on"])

    def test_a_dark_chip_is_set_up_when_another_user_powers_it(self):
        for wiring in EVERY_FAMILY:
            with self.subTest(wiring.name), \
                    sim.Display(wiring, TEXT, gated=True, reset=wiring.has_rom) as d, \
                    user_of_the_same_supply(d) as other:
                d.set("blanked", 1)
                time.sleep(12)
                d.chip.clear()
                other.set("brightness", 1)
                time.sleep(WAKING)
                self.assertEqual(story(d), ["vdisp on", "reset on", "reset off", "frames"]
                                 if wiring.has_rom else ["vdisp on", "frames"])
                self.assertTrue(d.glass().dark)

                d.chip.clear()
                d.set("blanked", 0)
                d.assert_shows("1234")
                self.assertEqual(pin_changes(d), [])

    @on(SEGMENTS, vdisp=True)
    def test_a_clock_running_in_the_dark_does_not_keep_it_on(self, d):
        d.write("0\n")
        d.set("brightness", 0)
        for second in range(12):
            d.write(f"{second}\n")
            time.sleep(1)
        self.assertFalse(d.chip.state().vdisp)

    @on(PT6394, vdisp=True)
    def test_a_blink_or_a_short_darkness_leaves_it_on(self, d):
        d.write("12\n")
        d.chip.clear()
        d.set("blink_ms", 30_000)
        time.sleep(120)
        d.set("blink_ms", 0)
        for level in (0, 1) * 3:
            d.set("brightness", level)
            time.sleep(8)
        self.assertEqual(pin_changes(d), [])

    @on(sim.DAEWOO_DV500, body="default-brightness = <0>;", gated=True)
    def test_on_for_as_long_as_the_keys_are_read(self, d):
        time.sleep(WAKING)
        self.assertFalse(d.chip.state().vdisp)
        with Keys(d) as keys:
            time.sleep(60)
            self.assertEqual(keys.changes(), [])
            self.assertEqual(len(keys.hold((0, 1))), 1)
        self.assert_goes_off(d)


class Suspend(Case):
    def check_restores(self, d):
        d.set("brightness", 3)
        if d.wiring.is_matrix:
            d.set("cgram/0", F_HEX)
        if d.wiring.cursor is not None:
            d.set("cursor", 1)
        set_led(d, "play", 1)
        d.write("é\ue0001\n")
        before = d.glass()
        d.chip.clear()
        suspend()
        time.sleep(WAKING)
        self.assertEqual(d.glass(), before)
        history = d.history()
        asleep, _ = max(zip(history, history[1:]), key=lambda two: two[1].time_ns - two[0].time_ns)
        self.assertTrue(asleep.dark)

    GLASSES = sim.DAEWOO_DV500, replace(PT6394, icons={"play": (6, 3)}), sim.SONY_HCD_MJ1

    @on(*GLASSES)
    def test_dark_while_asleep_and_all_back_after(self, d):
        self.check_restores(d)

    @on(*GLASSES, vdd=True, vdisp=True)
    def test_all_back_after_the_supplies_were_off(self, d):
        self.check_restores(d)
        self.assertEqual(pin_changes(d), ["vdisp off", "vdd off", "vdd on", "vdisp on"])

    def test_only_a_chip_that_lost_its_power_is_reset(self):
        for vdd in False, "always-on", "off-in-suspend", True:
            with self.subTest(vdd=vdd), sim.Display(replace(M66004, icons={"play": (0, 35)}),
                                                    reset=True, vdd=vdd) as d:
                self.check_restores(d)
                self.assertEqual("reset on" in pin_changes(d), vdd in (True, "off-in-suspend"))

    def test_resume_waits_for_a_rail_that_the_platform_cut(self):
        for supply in "vdd", "vdisp":
            with self.subTest(supply), sim.Display(PT6394, **{supply: "off-in-suspend"}) as d:
                d.write("1234\n")
                suspend()
                d.chip.set_power(False)
                d.chip.set_power(True)
                d.assert_shows("1234", timeout=WAKING)

    @on(SEGMENTS, PT6394, body=LIT_LED, vdd=True)
    def test_port_leds_come_back(self, d):
        suspend()
        time.sleep(WAKING)
        self.assertEqual(d.chip.state().port & 1, 1)

    @on(PT6394, body=TEXT + "princeton,charge-pump;")
    def test_the_pt6394_sleeps_in_standby(self, d):
        d.chip.clear()
        suspend()
        frames = d.chip.frames()
        last, _ = max(zip(frames, frames[1:]), key=lambda two: two[1].time_ns - two[0].time_ns)
        self.assertEqual(last.data[0], 0xed)
        self.assertEqual((d.chip.state().standby, d.chip.state().charge_pump), (False, True))

    @on(PT6394)
    def test_scrolling_blinking_and_refresh_carry_on(self, d):
        d.write("abcdefgh\n")
        d.set("blink_ms", 300)
        d.set("refresh_ms", 1000)
        suspend()
        d.chip.scramble(3)
        for text in "abcdef", "", "cdefgh":
            d.assert_shows(text, timeout=15)


class Goodbye(Case):
    def assert_off(self, d):
        self.assertTrue(d.glass().dark)
        self.assertEqual(d.chip.state().standby, d.wiring is PT6394)
        self.assert_silent(d)

    @on(*EVERY_FAMILY, body=TEXT)
    def test_dark_after_unbind_and_as_new_after_bind(self, d):
        d.write("a line that is too long to fit\n")
        d.set("blink_ms", 300)
        d.unbind()
        self.assert_off(d)
        d.bind()
        d.assert_shows("1234")

    @on(*EVERY_FAMILY, body=TEXT)
    def test_dark_after_shutdown(self, d):
        d.write("a line that is too long to fit\n")
        d.set("refresh_ms", 100)
        set_led(d, "backlight", "heartbeat", "trigger")
        d.set("brightness", 3)
        d.shutdown()
        self.assert_off(d)

    @on(SEGMENTS, PT6394, body=LIT_LED)
    def test_port_leds_go_out(self, d):
        for leave in d.unbind, lambda: (d.bind(), d.shutdown()):
            leave()
            self.assertEqual(d.chip.state().port & 1, 0)

    @on(*EVERY_FAMILY, body=TEXT, vdd=True, vdisp=True)
    def test_shutdown_turns_the_supplies_off(self, d):
        time.sleep(WAKING)
        d.shutdown()
        self.assertEqual(story(d)[-2:], ["vdisp off", "vdd off"])

    @on(sim.DAEWOO_DV500, PT6394, sim.SONY_HCD_MJ1, body=RETAIN)
    def test_retain_state_shutdown_at_unbind(self, d):
        if d.wiring.icons:
            set_led(d, "play", 1)
        with self.assert_unchanged(d):
            d.unbind()
        d.assert_shows("1234")

    @on(*RESETTABLE, body=RETAIN, reset=True, vdd=True, vdisp=True)
    def test_retain_state_shutdown_keeps_the_supplies_on_at_shutdown(self, d):
        time.sleep(WAKING)
        with self.assert_unchanged(d):
            d.shutdown()
        d.assert_shows("1234")

    @on(*RESETTABLE, body=RETAIN, reset=True, vdd="always-on", vdisp="always-on")
    def test_retain_state_shutdown_at_unbind_with_a_reset_line(self, d):
        time.sleep(WAKING)
        with self.assert_unchanged(d):
            d.unbind()
        d.assert_shows("1234")

    @on(*EVERY_FAMILY, body=RETAIN)
    def test_retain_state_shutdown_in_the_dark_half_of_a_blink(self, d):
        for leave in d.unbind, d.shutdown:
            if not d.bound:
                d.bind()
            d.set("blink_ms", 300)
            sim.wait_for(lambda: d.glass().dark)
            leave()
            d.assert_shows("1234")

    @on(PT6394, M66004, body=RETAIN)
    def test_retain_state_shutdown_keeps_the_start_of_the_text(self, d):
        text = "Safe to unplug the player"
        d.write(text + "\n")
        time.sleep(3)
        d.shutdown()
        d.assert_shows(text[:d.wiring.num_chars])

    def test_retain_state_shutdown_under_a_trigger(self):
        """The heartbeat trigger takes itself away, leaving its LEDs off, before a shutdown."""
        for steps, lit in (([], True),
                           ([("trigger", "none")], True),
                           ([("brightness", 0)], False),
                           ([("vfd/blanked", 1)], False),
                           ([("vfd/brightness", 0)], False),
                           ([("vfd/brightness", 0), ("trigger", "none")], False)):
            with self.subTest(steps), sim.Display(PT6394, RETAIN, vdisp=True) as d:
                d.set("brightness", 3)
                duty = d.glass().duty
                set_led(d, "backlight", "timer", "trigger")
                set_led(d, "backlight", 60_000, "delay_off")
                time.sleep(15)
                self.assertFalse(d.chip.state().vdisp)
                for name, value in steps:
                    if name.startswith("vfd/"):
                        d.set(name.removeprefix("vfd/"), value)
                    else:
                        set_led(d, "backlight", value, name)
                d.shutdown()
                self.assertEqual((d.glass().shows("1234"), d.chip.state().vdisp), (lit, lit))
                if lit:
                    self.assertEqual(d.glass().duty, duty)

    @on(PT6394, body=RETAIN, vdisp=True)
    def test_retain_state_shutdown_does_not_heat_a_dark_glass(self, d):
        d.write("12\n")
        d.set("brightness", 0)
        d.shutdown()
        self.assertFalse(d.chip.state().vdisp)

    @on(SEGMENTS, PT6394, body=RETAIN + LIT_LED)
    def test_retain_state_shutdown_keeps_port_leds(self, d):
        d.shutdown()
        d.assert_shows("1234")
        self.assertEqual(d.chip.state().port & 1, 1)
