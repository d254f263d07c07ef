# SPDX-License-Identifier: GPL-2.0-only
"""Transfers that fail, each in turn, and chips that have lost their state."""

import errno
import itertools
import os
import time
from pathlib import Path

import sim
from case import Case, suspend
from faults import files
from faults.rigs import M66004, ML9289, PT6302, PT6314, PT6394, RIGS, SEGMENTS, devices, outputs
from harness import kmemleak
from keys import Keys
from sim.board import read_file, write_file

KMEMLEAK = True

FIRST_RETRY = 0.04  # 20 ms, and the timer's rounding
LONGEST_RETRY = 3  # 2.56 s, likewise
KEY_PLAY = 207
QUICK_RETRIES = 240
LONG_OUTAGE = QUICK_RETRIES * LONGEST_RETRY
RARE_RETRY = 68  # a minute, likewise


def tearDownModule():
    kmemleak.require_none()


def cuts(display):
    """Bits that a failing transfer lets through: none, part of a byte, one byte, and more."""
    return (0, 3, 8) if display.wiring.has_rom else (0, 3, 8, 11, 16, 61, 1000)


def transfers_of(display, operation):
    display.chip.clear()
    operation()
    return display.chip.counters().transfers


class BusCase(Case):
    def assert_eio(self, operation, *arguments):
        with self.assert_errno(errno.EIO):
            operation(*arguments)

    def failures(self, display, transfers, every_cut=True):
        """Each transfer with each cut, or with one of them by turns where a case is dear."""
        self.assertTrue(transfers)
        if every_cut or not display.wiring.has_rom:
            return itertools.product(transfers, cuts(display))
        return zip(transfers, itertools.cycle(cuts(display)))


class EachTransfer:
    def test_probe(self):
        with self.rig.display('default-message = "Up";') as d:
            d.assert_shows("Up")
            right, name = outputs(d), d.name
            d.unbind()
            nothing = devices(d)
            count = transfers_of(d, d.bind)
            d.unbind()
            for skip, bits in self.failures(d, range(count), every_cut=False):
                with self.subTest(skip=skip, bits=bits):
                    d.chip.fail(skip, bits=bits)
                    with files.warnings() as log:
                        self.assert_eio(d.bind)
                    self.assertEqual(sum("cannot reach the chip" in line for line in log), 1, log)
                    self.assertEqual(devices(d), nothing)
                    self.assertTrue(d.glass().dark)
            d.bind()
            self.assertEqual((outputs(d), d.name), (right, name))

    def test_update(self):
        """The write moves the cursor, switches the backlight on, and needs a new glyph."""
        def update(row):
            return f"\x1b[LG0{row:02x}1f1f1f1f1f1f00;\x1b[L+\x1b[LC\f12\x0045"

        def undo():
            d.write(update(1) + "\x1b[L-\x1b[Lc\f777777")

        with self.rig.display() as d:
            # Glyphs that the text needs are loaded only the first time.
            d.write(update(2))
            undo()
            count = transfers_of(d, lambda: d.write(update(2)))
            right = outputs(d)
            self.assertFalse(d.glass().dark)
            for skip, bits in self.failures(d, range(count)):
                with self.subTest(skip=skip, bits=bits):
                    undo()
                    d.chip.fail(skip, bits=bits)
                    self.assert_eio(d.write, update(2))
                    time.sleep(FIRST_RETRY)
                    self.assertEqual(outputs(d), right)

    def test_a_host_that_flags_the_transfer(self):
        with self.rig.display(host=sim.Host(flags_errors=True)) as d:
            for skip in range(4):
                d.chip.fail(skip)
                self.assert_eio(d.set, "refresh", 1)
                d.write(f"{skip}23\n")
                d.assert_shows(f"{skip}23")

    def test_the_retry_itself(self):
        with self.rig.display() as d:
            d.write("123\n")
            right = outputs(d)
            count = transfers_of(d, lambda: d.set("refresh", 1))
            for skip, bits in self.failures(d, range(count), every_cut=False):
                with self.subTest(skip=skip, bits=bits):
                    d.chip.fail()
                    self.assert_eio(d.set, "refresh", 1)
                    d.chip.scramble(skip)
                    d.chip.clear()
                    d.chip.fail(skip, bits=bits)
                    time.sleep(3 * FIRST_RETRY)
                    self.assertEqual(d.chip.counters().errors, 1)
                    self.assertEqual(outputs(d), right)

    def test_suspend_and_resume(self):
        def failed_resumes():
            return int(read_file(Path("/sys/power/suspend_stats/failed_resume")))

        write_file(Path("/sys/module/suspend/parameters/pm_test_delay"), "0")
        with self.rig.display() as d:
            d.write("123\n")
            right = outputs(d)
            count = transfers_of(d, suspend)
            going_down = count - transfers_of(d, lambda: d.set("refresh", 1))
            self.assertGreater(going_down, 0)
            for skip, bits in self.failures(d, range(count), every_cut=False):
                with self.subTest(skip=skip, bits=bits):
                    before = failed_resumes()
                    d.chip.fail(skip, bits=bits)
                    if skip < going_down:
                        self.assert_eio(suspend)
                    else:
                        suspend()
                        self.assertEqual(failed_resumes(), before + 1)
                    time.sleep(FIRST_RETRY)
                    self.assertEqual(outputs(d), right)

    def test_unbind_darkens_the_glass_all_the_same(self):
        with self.rig.display('default-message = "Up";') as d:
            count = transfers_of(d, d.unbind)
            for skip, bits in self.failures(d, range(count), every_cut=False):
                with self.subTest(skip=skip, bits=bits):
                    d.bind()
                    d.chip.fail(skip, bits=bits)
                    d.unbind()
                    self.assertTrue(d.glass().dark)

    def test_every_store_reports_the_error_and_still_takes_effect(self):
        stores = [("message", "1234"), ("brightness", "2"), ("lamp_test", "1"), ("lamp_test", "0"),
                  ("raw", "01"), ("raw", "\n")]
        if self.rig is not PT6314:  # whose straps fix the scan
            stores += [("scan_grids", "10" if self.rig is SEGMENTS else "16")]
        if self.rig.wiring.is_matrix:
            stores += [("cursor", "1"), ("cgram/0", "1f" * 7), ("glyphs", "U+0031 " + "11" * 7)]
        with self.rig.display() as d, self.rig.display() as twin:
            for name, value in stores:
                with self.subTest(name=name, value=value):
                    twin.set(name, value)
                    d.chip.fail(bits=3)
                    self.assert_eio(d.set, name, value)
                    time.sleep(FIRST_RETRY)
                    self.assertEqual(outputs(d), outputs(twin))

    def test_an_led_change_survives_an_error(self):
        with self.rig.display('default-message = "Up"; default-brightness = <0>;') as d:
            d.chip.fail(count=3)
            for led in *d.wiring.icons, "backlight":
                write_file(d.led(led) / "brightness", "1")
            sim.wait_for(lambda: d.glass().shows("Up") and d.glass().icons == {*d.wiring.icons})
            self.assertEqual(d.chip.counters().errors, 3)

    def test_refresh_restores_a_scrambled_chip(self):
        with self.rig.display() as d:
            d.write("é123\n")
            for icon in d.wiring.icons:
                write_file(d.led(icon) / "brightness", "1")
            for seed in range(60):
                with self.subTest(seed=seed):
                    # Were it dark, wrong RAM would only show when it is lit again.
                    dark = seed % 3 == 0
                    d.set("brightness", 3)
                    right = outputs(d)
                    if dark:
                        d.set("brightness", 0)
                    d.chip.scramble(seed)
                    self.assertNotEqual(outputs(d), right)
                    d.set("refresh", 1)
                    if dark:
                        self.assertTrue(d.glass().dark)
                        d.set("brightness", 3)
                    self.assertEqual(outputs(d), right)

    def test_periodic_refresh_finds_a_panel_that_was_plugged_in_again(self):
        with self.rig.display() as d:
            d.set("refresh_ms", 1000)
            d.chip.set_unplugged(True)
            d.write("123\n")
            d.chip.scramble(5)
            time.sleep(3)
            self.assertFalse(d.glass().shows("123"))
            d.chip.set_unplugged(False)
            d.assert_shows("123", timeout=1.2)


class Segments(EachTransfer, BusCase):
    rig = SEGMENTS


class Pt6394(EachTransfer, BusCase):
    rig = PT6394


class Pt6302(EachTransfer, BusCase):
    rig = PT6302


class Ml9289(EachTransfer, BusCase):
    rig = ML9289


class Pt6314(EachTransfer, BusCase):
    rig = PT6314


class M66004Family(EachTransfer, BusCase):
    rig = M66004

    def test_refresh_and_probe_free_a_chip_inside_a_glyph_command(self):
        with self.rig.display('default-message = "éЖ\\\\1";') as d:
            right = outputs(d)
            for due, seed in itertools.product(range(1, 7), range(4)):
                with self.subTest(due=due, seed=seed):
                    if not seed:
                        d.unbind()
                    d.chip.scramble(seed)
                    d.chip.strand(due)
                    if seed:
                        d.set("refresh", 1)
                    else:
                        d.bind()
                    self.assertEqual(outputs(d), right)

    def test_an_output_survives_an_error(self):
        with self.rig.display() as d:
            d.chip.fail()
            self.assert_eio(files.gpio_line(d.gpiochip, output=True).__enter__)
            time.sleep(FIRST_RETRY)
            self.assertEqual(d.chip.state().port, 0b10)


class Reads(BusCase):
    def test_a_failed_key_read_neither_presses_nor_releases(self):
        with SEGMENTS.display() as d, Keys(d) as keys:
            for held in True, False:
                self.assertEqual(keys.hold(*[(0, 0)] * held), [(KEY_PLAY, held)])
                for skip, bits in self.failures(d, range(2)):
                    with self.subTest(held=held, skip=skip, bits=bits):
                        d.chip.clear()
                        d.chip.fail(skip, bits=bits)
                        time.sleep(0.15)
                        self.assertEqual(d.chip.counters().errors, 1)
                        self.assertEqual(keys.changes(), [])
                        d.write(f"{skip}-{bits}\n")
                        d.assert_shows(f"{skip}-{bits}")

    def test_a_dead_bus_releases_the_keys_and_they_work_afterwards(self):
        with SEGMENTS.display() as d, Keys(d) as keys:
            d.chip.hold((0, 0))
            time.sleep(0.1)
            d.chip.fail(count=None)
            time.sleep(1)
            self.assertEqual(keys.changes(), [(KEY_PLAY, 1), (KEY_PLAY, 0)])
            d.chip.scramble(1)
            d.chip.mend()
            time.sleep(LONGEST_RETRY)
            self.assertEqual(keys.changes(), [(KEY_PLAY, 1)])

    def test_a_failed_switch_read_reports_the_error(self):
        with SEGMENTS.display() as d, files.gpio_line(d.gpiochip, output=False) as line:
            d.write("123\n")
            right = outputs(d)
            for turn, (skip, bits) in enumerate(self.failures(d, range(2))):
                with self.subTest(skip=skip, bits=bits):
                    d.chip.set_switches(turn % 2)
                    d.chip.fail(skip, bits=bits)
                    self.assert_eio(files.gpio_get, line)
                    self.assertEqual(files.gpio_get(line), turn % 2)
                    self.assertEqual(outputs(d), right)


class Outage(BusCase):
    def test_retries_double_up_to_a_ceiling_and_then_become_rare(self):
        with SEGMENTS.display() as d:
            d.chip.clear()
            d.chip.fail(count=None, bits=8)
            self.assert_eio(d.write, "1\n")
            time.sleep(LONG_OUTAGE + 3600)
            times = [frame.time_ns / 1e6 for frame in d.chip.frames()]
            self.assertGreater(len(times), QUICK_RETRIES + 3600 / RARE_RETRY)
            for number, (earlier, later) in enumerate(itertools.pairwise(times)):
                ms = min(20 << number, 2560) if number < QUICK_RETRIES else 60_000
                # A timer may be late by a tick and an eighth.
                self.assertTrue(ms - 10 <= later - earlier <= ms * 9 / 8 + 11,
                                f"retry {number} came after {later - earlier} ms")

            d.chip.mend()
            d.assert_shows("1", timeout=RARE_RETRY)

    def test_a_long_outage_stays_quiet_and_a_write_ends_it_for_the_keys_too(self):
        with SEGMENTS.display() as d, Keys(d) as keys:
            d.set("blink_ms", 5000)
            d.chip.fail(count=None)
            time.sleep(LONG_OUTAGE)
            d.chip.clear()
            with files.warnings() as log:
                time.sleep(300)
            self.assertIn(d.chip.counters().errors, (4, 5))
            self.assertEqual([line for line in log if "cannot reach the chip" in line], [])
            d.chip.mend()
            d.write("2\n")
            self.assertEqual(keys.hold((0, 0)), [(KEY_PLAY, 1)])

    def test_a_write_cuts_the_back_off_short(self):
        with SEGMENTS.display() as d:
            d.chip.fail(count=None)
            self.assert_eio(d.write, "1\n")
            time.sleep(10)
            d.chip.mend()
            d.write("2\n")
            d.assert_shows("2")
            self.assertEqual(transfers_of(d, lambda: time.sleep(60)), 0)

            # And the next error starts from the shortest delay.
            d.chip.fail()
            self.assert_eio(d.write, "3\n")
            d.assert_shows("3", timeout=FIRST_RETRY)

    def test_changes_during_a_long_outage_are_not_lost(self):
        with SEGMENTS.display() as d, files.opened(d.dev) as dev:
            d.chip.fail(count=None)
            for number in range(QUICK_RETRIES + 11):
                self.assert_eio(os.write, dev, b"%d\n" % number)
                time.sleep(0.5)
            write_file(d.led("disk") / "brightness", "1")
            d.chip.mend()
            d.assert_shows("250", timeout=RARE_RETRY)
            self.assertEqual(d.glass().icons, {"disk"})

    def test_a_busy_display_on_a_dead_bus_keeps_the_log_short(self):
        for rig in RIGS:
            with self.subTest(rig.module), rig.display() as d:
                d.write("1234567890\n")
                for name in "scroll_step_ms", "blink_ms", "refresh_ms":
                    d.set(name, 100)
                write_file(d.led("disk") / "trigger", "heartbeat")
                with files.opened(d.event if rig.wiring.keys else d.dev), files.warnings() as log:
                    d.chip.clear()
                    d.chip.fail(count=None)
                    time.sleep(20)
                # Seven tries take 2.54 s and the rest 2.56 s each; the first may be a read.
                self.assertIn(d.chip.counters().errors, range(12, 17))
                self.assertEqual(sum("cannot reach the chip" in line for line in log), 3, log)

                d.chip.mend()
                d.chip.clear()
                time.sleep(LONGEST_RETRY + 0.2)
                windows = [("1234567890" * 2)[start:][:rig.wiring.num_chars] for start in range(10)]
                self.assertTrue(any(glass.shows(text) for glass in d.history() for text in windows))
