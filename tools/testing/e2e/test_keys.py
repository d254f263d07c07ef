# SPDX-License-Identifier: GPL-2.0-only
"""The key matrix as an input device, and the switch inputs and outputs as GPIO lines."""

import os
import select
import subprocess
import time
from dataclasses import replace

import sim
from case import M66004, SEGMENTS, Case, on, settle, suspend
from faults.files import gpio_get, gpio_line, gpio_set
from keys import EV_KEY, EV_MSC, MSC_SCAN, Keys
from player.servers import background

PACKAGES = ["evtest", "gpiod"]

KEY_1, KEY_2, KEY_3, KEY_4 = 2, 3, 4, 5
KEYPAD = replace(SEGMENTS, keys={"KEY_1": (0, 0), "KEY_2": (0, 1), "KEY_3": (2, 0),
                                 "KEY_4": (2, 1)})


class Keypad(Case):
    def check_a_press(self, d):
        with Keys(d) as keys:
            self.assertEqual(keys.hold((2, 1)), [(KEY_4, 1)])
            d.write("key\n")
            self.assertEqual(keys.hold(), [(KEY_4, 0)])

    def test_every_key_of_every_matrix_has_its_scan_code(self):
        for compatible, rows, columns in (("holtek,ht16512", 6, 4), ("nec,upd16311", 12, 4),
                                          ("princeton,pt6315", 16, 2)):
            wiring = replace(KEYPAD, keys={"KEY_1": (rows - 1, columns - 1)})
            with self.subTest(compatible), sim.Display(wiring, compatible=compatible) as d, \
                    Keys(d) as keys:
                for code in range(rows * columns):
                    for down in [divmod(code, columns)], []:
                        d.chip.hold(*down)
                        time.sleep(0.06)
                        mapped = [(EV_KEY, KEY_1, len(down))] * (code == rows * columns - 1)
                        self.assertEqual([event[1:] for event in keys.events() if event.type],
                                         [(EV_MSC, MSC_SCAN, code), *mapped])

    def test_every_way_to_wire_the_data_lines(self):
        for options in (dict(three_wire=True), dict(mode=0),
                        dict(host=sim.Host(three_wire=False, tied=True)),
                        dict(host=sim.Host(lsb_first=True)), dict(spi_gpio=True),
                        dict(spi_gpio=True, mode=0), dict(spi_gpio=True, three_wire=True)):
            with self.subTest(options), sim.Display(KEYPAD, **options) as d:
                self.check_a_press(d)
                d.assert_shows("key")

    @on(SEGMENTS)
    def test_no_keymap_means_no_input_device(self, d):
        self.assertEqual(list(d.spi.glob("input")), [])

    @on(KEYPAD, replace(KEYPAD, compatible="nec,upd16311"), body="scan-grids = <11>;")
    def test_a_press_is_reported_promptly_at_every_phase(self, d):
        # A 16311 takes twice as long over its keys, both to see a press and to confirm it.
        limit = 0.065 if "16311" in d.compatible else 0.050
        with Keys(d) as keys:
            for phase in range(41):
                time.sleep(0.1 + phase / 2000)
                d.chip.hold((0, 0))
                pressed = time.monotonic()
                select.select([keys.file], [], [], 1)
                self.assertLess(time.monotonic() - pressed, limit)
                self.assertEqual(keys.hold(), [(KEY_1, 1), (KEY_1, 0)])

    @on(KEYPAD, replace(KEYPAD, compatible="nec,upd16311"), body="scan-grids = <11>;")
    def test_a_60_ms_press_is_never_missed_even_while_scrolling(self, d):
        d.set("scroll_step_ms", 70)
        d.write("0123456789\n")
        with Keys(d) as keys:
            for phase in range(41):
                changes = keys.hold((0, 1), seconds=0.06) + keys.hold(seconds=0.1 + phase / 2000)
                self.assertEqual(changes, [(KEY_2, 1), (KEY_2, 0)])

    @on(KEYPAD)
    def test_a_glitch_is_ignored_at_every_phase(self, d):
        with Keys(d) as keys:
            for phase in range(41):
                self.assertEqual(keys.hold((0, 0), seconds=0.004)
                                 + keys.hold(seconds=0.1 + phase / 2000), [])

    @on(KEYPAD, body="poll-interval = <10>; debounce-delay-ms = <100>;")
    def test_bounce_shorter_than_the_debounce_delay(self, d):
        with Keys(d) as keys:
            for down, up, change in ([(0, 0)], [], (KEY_1, 1)), ([], [(0, 0)], (KEY_1, 0)):
                for _ in range(3):
                    self.assertEqual(keys.hold(*down, seconds=0.07)
                                     + keys.hold(*up, seconds=0.04), [])
                self.assertEqual(keys.hold(*down, seconds=0.15), [change])

    @on(KEYPAD, body="poll-interval = <100>; debounce-delay-ms = <0>;")
    def test_the_poll_interval(self, d):
        with Keys(d) as keys:
            d.chip.clear()
            time.sleep(2)
            self.assertIn(d.chip.counters().key_reads, range(18, 22))
            self.assertEqual(keys.hold((0, 0), seconds=0.12), [(KEY_1, 1)])

    def test_autorepeat_only_on_request(self):
        for body in "", "autorepeat;":
            with sim.Display(KEYPAD, body) as d, Keys(d) as keys:
                changes = keys.hold((0, 0), seconds=0.6)
                self.assertEqual(changes[0], (KEY_1, 1))
                self.assertEqual(set(changes[1:]), {(KEY_1, 2)} if body else set())

    @on(KEYPAD)
    def test_two_keys_work_and_a_third_makes_no_ghost(self, d):
        with Keys(d) as keys:
            self.assertEqual(keys.hold((0, 0), (0, 1)), [(KEY_1, 1), (KEY_2, 1)])
            self.assertLessEqual(set(keys.hold((0, 0), (0, 1), (2, 0))), {(KEY_3, 1)})
            self.assertNotIn((KEY_4, 1), keys.hold((0, 1), (2, 0)))
            self.assertCountEqual(keys.hold(), [(KEY_2, 0), (KEY_3, 0)])

    @on(KEYPAD, replace(KEYPAD, compatible="princeton,pt6315"))
    def test_an_unplugged_panel_presses_nothing_and_leaves_no_key_down(self, d):
        with Keys(d) as keys:
            self.assertEqual(keys.hold((0, 0)), [(KEY_1, 1)])
            d.chip.set_unplugged(True)
            self.assertEqual(keys.hold(seconds=1), [(KEY_1, 0)])
            d.chip.set_unplugged(False)
        self.check_a_press(d)

    @on(KEYPAD)
    def test_a_panel_that_is_plugged_in_again_is_set_up(self, d):
        with Keys(d) as keys:
            d.chip.set_unplugged(True)
            d.write("12\n")
            settle()
            d.chip.scramble(7)
            d.chip.set_unplugged(False)
            d.assert_shows("12", timeout=0.1)
            self.assertEqual(keys.hold((0, 0)), [(KEY_1, 1)])

    def test_a_floating_data_line_presses_nothing(self):
        noises = [dict(), dict(hum_hz=50), dict(hum_hz=60), dict(ones=0.04), dict(ones=0.96),
                  dict(per_read=True)]
        # Simulated hours are dear, so an ordinary run shares one between the kinds of noise.
        seconds = 3600 if os.environ.get("VFD_ALL") else 3600 / len(noises) / 2
        for compatible in "holtek,ht16512", "princeton,pt6315":
            with sim.Display(KEYPAD, compatible=compatible) as d, Keys(d) as keys:
                for noise in noises:
                    with self.subTest(compatible, **noise):
                        d.chip.float_miso(**noise)
                        time.sleep(seconds)
                        self.assertEqual(keys.events(), [])
                d.chip.connect_miso()
                time.sleep(0.1)
                self.assertEqual(keys.hold((0, 0)), [(KEY_1, 1)])

    @on(KEYPAD)
    def test_a_held_key_is_released_when_its_data_line_comes_loose(self, d):
        with Keys(d) as keys:
            self.assertEqual(keys.hold((0, 0)), [(KEY_1, 1)])
            d.chip.float_miso()
            self.assertEqual(keys.hold((0, 0), seconds=0.4), [(KEY_1, 0)])

    def test_a_glitch_is_ignored_by_the_slowest_scan_of_each_chip(self):
        for compatible, grids in (("holtek,ht16512", 11), ("princeton,pt6311", 16),
                                  ("princeton,pt6315", 12)):
            for body in "", "debounce-delay-ms = <1>;":
                with self.subTest(compatible, body=body), \
                        sim.Display(KEYPAD, f"scan-grids = <{grids}>; {body}",
                                    compatible=compatible) as d, Keys(d) as keys:
                    d.chip.set_oscillator(350_000)
                    for phase in range(100):
                        self.assertEqual(keys.hold((0, 0), seconds=0.004)
                                         + keys.hold(seconds=0.1 + phase / 4000), [])

    def test_a_read_waits_when_half_a_clock_period_is_too_short(self):
        for mode in 0, 3:
            with self.subTest(mode), sim.Display(KEYPAD, mode=mode, speed_hz=1_000_000) as d:
                self.check_a_press(d)

    @on(KEYPAD)
    def test_no_polling_while_closed(self, d):
        self.assert_silent(d)
        self.check_a_press(d)
        self.assert_silent(d)

    @on(KEYPAD, body='default-message = "on";')
    def test_no_polling_while_suspended(self, d):
        with Keys(d) as keys:
            settle()
            suspend()
            settle()
            times = [frame.time_ns for frame in d.chip.frames()]
            self.assertGreater(max(b - a for a, b in zip(times, times[1:])), 4.9e9)
            self.assertEqual(keys.hold((0, 0)), [(KEY_1, 1)])

    @on(KEYPAD, body="default-brightness = <0>;")
    def test_keys_work_while_the_display_is_dark(self, d):
        self.check_a_press(d)
        d.set("scan_grids", 8)
        self.check_a_press(d)
        d.chip.scramble(1)
        d.chip.clear()
        d.set("refresh", 1)
        self.check_a_press(d)
        self.assertTrue(d.glass().dark)

    @on(sim.DAEWOO_DV500)
    def test_evtest(self, d):
        with background("evtest", d.event, stdout=subprocess.PIPE) as evtest:
            sim.wait_for(lambda: d.chip.counters().key_reads)
            for down in [(0, 1)], []:
                d.chip.hold(*down)
                time.sleep(0.1)
            evtest.terminate()
            output = evtest.stdout.read().decode()
        self.assertIn(f'Input device name: "{d.name} keys"', output)
        self.assertRegex(output, r"(?s)\(MSC_SCAN\), value 01.*\(KEY_PLAY\), value 1"
                                 r".*\(KEY_PLAY\), value 0")


class Gpio(Case):
    BODY = 'gpio-controller; #gpio-cells = <2>; default-message = "io";'

    @classmethod
    def setUpClass(cls):
        super().setUpClass()
        cls.gpiod_1 = b") v1." in subprocess.check_output(["gpioget", "--version"])

    def gpioget(self, d, lines):
        """Only version 1 of the tools finds a chip by its label."""
        chip = [d.name] if self.gpiod_1 else ["--numeric", "-c", d.gpiochip]
        return subprocess.run(["gpioget", *chip, *lines], capture_output=True, text=True).stdout

    def gpioset(self, d, *settings):
        """Returns whether it worked. Version 2 holds the lines for good, unless given -t0."""
        options = [] if self.gpiod_1 else ["-t0", "-c"]
        return not subprocess.run(["gpioset", *options, d.gpiochip, *settings]).returncode

    @on(SEGMENTS, sim.KENWOOD_DVF3070, body=BODY)
    def test_gpioget_reads_the_switches(self, d):
        for levels, answer in (0b0001, "1 0 0 0\n"), (0b1010, "0 1 0 1\n"):
            d.chip.set_switches(levels)
            self.assertEqual(self.gpioget(d, "0123"), answer)
        d.write("after\n")
        d.assert_shows("after")

    @on(SEGMENTS, body=BODY, three_wire=True)
    def test_switches_are_four_inputs_only(self, d):
        d.chip.set_switches(0b0100)
        self.assertEqual((self.gpioget(d, "2"), self.gpioget(d, "4")), ("1\n", ""))
        self.assertFalse(self.gpioset(d, "0=1"))

    @on(M66004, body=BODY)
    def test_gpioset_drives_the_outputs(self, d):
        self.assertEqual(d.chip.state().port, 0b11)
        for settings, levels in (["0=0"], 0b10), (["0=1", "1=0"], 0b01), (["0=0"], 0b00):
            self.assertTrue(self.gpioset(d, *settings))
            self.assertEqual(d.chip.state().port, levels)
        d.assert_shows("io")
        d.chip.scramble(2)
        d.set("refresh", 1)
        self.assertEqual(d.chip.state().port, 0b00)

    @on(M66004, body=BODY)
    def test_a_held_output_can_be_toggled(self, d):
        with gpio_line(d.gpiochip, output=True) as line:
            for level, port in (1, 0b11), (0, 0b10):
                gpio_set(line, level)
                self.assertEqual(d.chip.state().port, port)

    @on(M66004, body=BODY)
    def test_an_output_reads_back_and_survives_suspend(self, d):
        with gpio_line(d.gpiochip, output=True) as line:
            suspend()
            self.assertEqual((gpio_get(line), d.chip.state().port), (0, 0b10))

    @on(SEGMENTS, M66004)
    def test_no_lines_without_gpio_controller(self, d):
        self.assertEqual(list(d.spi.glob("gpiochip*")), [])
