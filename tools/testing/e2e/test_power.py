# SPDX-License-Identifier: GPL-2.0-only
"""Reset and supplies, suspend and resume, shutdown and unbind."""

import time
from dataclasses import replace

import sim
from case import F_HEX, FAMILIES, MATRICES, PT6394, SEGMENTS, Case, on, port_leds, set_led, suspend

TEXT = 'default-message = "1234";'
RETAIN = TEXT + "retain-state-shutdown;"
LIT_LED = port_leds('function = "power"; default-state = "on"; active-high;')


def story(d):
    """Return the pin changes in order, with 'frames' for each run of frames between them."""
    names = []
    entries = sorted([*d.chip.events(), *d.chip.frames()], key=lambda entry: entry.time_ns)
    for entry in entries:
        name = getattr(entry, "name", "frames")
        if names[-1:] != [name]:
            names.append(name)
    return names


class Supplies(Case):
    def assert_order(self, d, *wanted):
        names = story(d)
        rest = iter(names)
        self.assertTrue(all(name in rest for name in wanted), names)

    @on(*MATRICES, body=TEXT, reset=True, vdd=True, vdisp=True)
    def test_logic_then_reset_then_set_up_then_high_voltage(self, d):
        self.assert_order(d, "vdd on", "reset off", "frames", "vdisp on")
        self.check_on_and_off(d)

    @on(SEGMENTS, body=TEXT, vdd=True, vdisp=True)
    def test_a_segment_chip_gets_200_ms_after_power(self, d):
        self.assert_order(d, "vdd on", "frames", "vdisp on")
        powered = next(event for event in d.chip.events() if event.name == "vdd on")
        self.assertGreaterEqual(d.chip.frames()[0].time_ns - powered.time_ns, 200e6)
        self.check_on_and_off(d)

    def check_on_and_off(self, d):
        d.assert_shows("1234")
        self.assertTrue(all(glass.dark or glass.shows("1234") for glass in d.history()))
        d.chip.clear()
        d.unbind()
        self.assert_order(d, "vdisp off", "vdd off")
        self.assertEqual(story(d)[-1], "vdd off")

    @on(*MATRICES, body=TEXT, reset=True)
    def test_a_reset_line_alone(self, d):
        self.assert_order(d, "reset off", "frames")
        d.assert_shows("1234")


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
        time.sleep(0.05)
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
        self.assertEqual([event.name for event in d.chip.events()],
                         ["vdisp off", "vdd off", "vdd on", "vdisp on"])

    @on(SEGMENTS, PT6394, body=LIT_LED, vdd=True)
    def test_port_leds_come_back(self, d):
        suspend()
        time.sleep(0.05)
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

    @on(*FAMILIES, body=TEXT)
    def test_dark_after_unbind_and_as_new_after_bind(self, d):
        d.write("a line that is too long to fit\n")
        d.set("blink_ms", 300)
        d.unbind()
        self.assert_off(d)
        d.bind()
        d.assert_shows("1234")

    @on(*FAMILIES, body=TEXT)
    def test_dark_after_shutdown(self, d):
        d.write("a line that is too long to fit\n")
        d.set("refresh_ms", 100)
        set_led(d, "backlight", "heartbeat", "trigger")
        d.set("brightness", 5)
        d.shutdown()
        self.assert_off(d)

    @on(SEGMENTS, PT6394, body=LIT_LED)
    def test_port_leds_go_out(self, d):
        for leave in d.unbind, lambda: (d.bind(), d.shutdown()):
            leave()
            self.assertEqual(d.chip.state().port & 1, 0)

    @on(*FAMILIES, body=TEXT, vdd=True, vdisp=True)
    def test_shutdown_turns_the_supplies_off(self, d):
        d.shutdown()
        self.assertEqual(story(d)[-2:], ["vdisp off", "vdd off"])

    @on(sim.DAEWOO_DV500, PT6394, sim.SONY_HCD_MJ1, body=RETAIN)
    def test_retain_state_shutdown_at_unbind(self, d):
        if d.wiring.icons:
            set_led(d, "play", 1)
        with self.assert_unchanged(d):
            d.unbind()
        d.assert_shows("1234")

    @on(*MATRICES, body=RETAIN, reset=True, vdd=True, vdisp=True)
    def test_retain_state_shutdown_keeps_the_supplies_on_at_shutdown(self, d):
        with self.assert_unchanged(d):
            d.shutdown()
        d.assert_shows("1234")

    @on(SEGMENTS, PT6394, body=RETAIN + LIT_LED)
    def test_retain_state_shutdown_keeps_port_leds(self, d):
        d.shutdown()
        d.assert_shows("1234")
        self.assertEqual(d.chip.state().port & 1, 1)
