# SPDX-License-Identifier: GPL-2.0-only
"""Text that does not fit, and the attributes that steer it."""

import errno
import itertools
import os
import select
import time

import sim
from case import (EVERY_FAMILY, FAMILIES, PT6394, SEGMENTS, Case, finished_updates, on, set_led,
                  watch, writer)
from faults import files


def texts(glasses):
    return [glass.text for glass in glasses]


def windows(loop, count, width=6):
    return [(loop * count)[step:step + width] for step in range(count)]


class Scrolling(Case):
    @on(*EVERY_FAMILY)
    def test_long_text_loops_every_half_second(self, d):
        text = "0123456789AbCdEFGHJLPU"[:d.wiring.num_chars + 2]
        for name, default in ("step_ms", "500"), ("gap", "3"), ("pause_ms", "0"), ("count", "0"):
            self.assertEqual(d.get(f"scroll_{name}"), default)
        d.write(text + "\n")
        time.sleep(0.4)  # each step may come a timer tick late
        for window in windows(text + "   ", len(text) + 5, d.wiring.num_chars):
            d.assert_shows(window)
            time.sleep(0.5)

    @on(SEGMENTS)
    def test_marks_scroll_with_their_digits(self, d):
        d.write("1.234567\n")
        for text in "1.23456", "234567", "34567", "4567", "567", "67   1.", "7   1.2":
            d.assert_shows(text, timeout=0.6)

    @on(PT6394)
    def test_the_step_can_be_changed_and_stopped(self, d):
        d.write("abcdefgh\n")
        d.set("scroll_step_ms", 100)
        time.sleep(1)
        *_, earlier, later = finished_updates(d)
        self.assertAlmostEqual((later.time_ns - earlier.time_ns) / 1e6, 100, delta=11)
        d.set("scroll_step_ms", 0)
        self.assert_silent(d)
        stopped = d.glass()
        d.set("scroll_step_ms", 100)
        sim.wait_for(lambda: d.glass() != stopped, 0.12)

    @on(*FAMILIES)
    def test_short_text_ends_the_scrolling(self, d):
        d.write("a line that is too long to fit\n")
        time.sleep(1.2)
        d.write("fits\n")
        d.assert_shows("fits")
        self.assert_silent(d)

    @on(PT6394)
    def test_bad_settings(self, d):
        for name in "scroll_gap", "scroll_pause_ms", "scroll_count":
            for value in "-1", "x", "1.5", 2**32:
                self.assert_refused(d, name, value, errno.EINVAL)
        self.assert_refused(d, "scroll_gap", 256, errno.EINVAL)
        self.assertEqual((d.sysfs / "scrolling").stat().st_mode & 0o222, 0)


class Gap(Case):
    @on(PT6394)
    def test_it_counts_the_texts_own_blanks(self, d):
        for gap, text, loop in ((3, "192.168.1.10", "192.168.1.10   "),
                                (3, "abcdefg ", "abcdefg   "),
                                (1, "hijklmn  ", "hijklmn  "), (0, "opqrstu", "opqrstu")):
            d.set("scroll_gap", gap)
            d.write(text + "\n")
            self.assertEqual(texts(watch(d, 9))[:17], windows(loop, 17))

    @on(PT6394)
    def test_message_has_none_even_for_the_text_on_show(self, d):
        d.write("abcdefg\n")
        d.set("message", "abcdefg")
        d.set("scroll_gap", 4)
        self.assertEqual(texts(watch(d, 5))[:9], windows("abcdefg", 9))

    @on(PT6394, body='default-message = "abcdefg";')
    def test_the_start_up_text_has_one(self, d):
        d.assert_shows("efg   ", timeout=3)

    @on(PT6394)
    def test_a_change_shows_at_once(self, d):
        d.write("abcdefg\n")
        d.assert_shows("efg   ", timeout=3)
        d.set("scroll_gap", 1)
        d.assert_shows("efg ab")


class Numbers(Case):
    @on(sim.FUTABA_8MD)
    def test_a_line_with_running_seconds_shows_its_end(self, d):
        """Also when it is rewritten more often than it steps."""
        for tick in range(25):
            d.write(f"{tick + 95} s of Joga by Bjork\n")
            time.sleep(0.4)
        self.assertIn("by Bjork", texts(d.history()))

    @on(PT6394)
    def test_other_changes_start_again(self, d):
        d.write("Track 1 of 9\n")
        time.sleep(1.2)
        d.write("Track 2 of 9\n")
        d.assert_shows("ack 2 ")
        d.write("Title 2 of 9\n")
        d.assert_shows("Title ")

    @on(sim.FUTABA_8MD)
    def test_another_number_starts_again(self, d):
        for before in "", "Missed call ":
            d.write(before + "0301234567\n")
            time.sleep(1.2)
            d.write(before + "0897654321\n")
            d.assert_shows((before + "0897654321")[:8])

    @on(sim.FUTABA_8MD)
    def test_a_long_number_that_keeps_changing_lets_the_end_be_seen(self, d):
        for seconds in 0.4, 3:
            d.chip.clear()
            for tick in range(1, int(15 / seconds)):
                d.write(f"{tick / 7 + seconds:.8f} degrees\n")
                time.sleep(seconds)
            self.assertIn(" degrees", texts(d.history()))

    @on(sim.FUTABA_8MD)
    def test_text_at_rest_makes_a_new_pass_for_a_new_number(self, d):
        d.set("scroll_count", 1)
        for text in "Missed call 030123", "Missed call 089765", "Missed call 089766":
            d.write(text + "\n")
            self.assertEqual(texts(watch(d, 15)), windows(text + "   ", 22, 8))

    @on(sim.FUTABA_8MD)
    def test_running_seconds_come_to_rest(self, d):
        d.set("scroll_count", 1)
        for tick in range(10, 30):
            d.write(f"{tick} s of Joga\n")
            time.sleep(1)
            self.assertEqual(d.get("scrolling"), "1" if tick < 17 else "0", tick)


class Pieces(Case):
    @on(sim.FUTABA_8MD)
    def test_a_line_in_pieces_scrolls_as_one_in_a_single_write(self, d):
        def run(send):
            d.write("\f")
            with writer(d) as file:
                file.write(b"Joga - Bjork 0:50\n")
                d.chip.clear()
                for second in range(51, 60):
                    time.sleep(0.9)
                    send(file, [b"Joga", b" - ", b"Bjork", b" ", b"0", b":", b"%d" % second, b"\n"])
            return texts(d.history())

        whole = run(lambda file, pieces: file.write(b"".join(pieces)))
        self.assertIn("Bjork 0:", whole)
        self.assertEqual(run(lambda file, pieces: list(map(file.write, pieces))), whole)

    @on(PT6394)
    def test_the_start_of_the_scrolling_text_is_shown_if_no_more_comes(self, d):
        for end in (lambda file: time.sleep(0.22), lambda file: file.write(b"\n"),
                    lambda file: file.close()):
            d.write("abcdefgh\n")
            with writer(d) as file:
                file.write(b"abc")
                self.assertEqual(d.read(), "abc\n")
                end(file)
                d.assert_shows("abc")


class Dark(Case):
    @on(*EVERY_FAMILY)
    def test_text_stands_still_and_keeps_its_passes(self, d):
        text = "0123456789AbCdEFGH0123"[:d.wiring.num_chars + 2]
        first, second, third = windows(text + "   ", 3, d.wiring.num_chars)
        d.set("scroll_count", 1)
        for name, dark, lit in ("blanked", 1, 0), ("brightness", 0, 1):
            d.write("\f")
            d.set(name, dark)
            d.write(text + "\n")
            self.assert_silent(d, 30)
            self.assertEqual(d.get("scrolling"), "1")
            d.set(name, lit)
            d.assert_shows(first)
            d.assert_shows(second, timeout=0.6)
            d.set(name, dark)
            self.assert_silent(d, 30)
            d.set(name, lit)
            d.assert_shows(second)
            d.assert_shows(third, timeout=0.6)

    @on(PT6394)
    def test_it_scrolls_under_a_trigger_that_is_lit_for_less_than_a_step(self, d):
        set_led(d, "backlight", "timer", "trigger")
        set_led(d, "backlight", 200, "delay_on")
        d.write("abcdefgh\n")
        d.assert_shows("cdefgh", timeout=6)


class Passes(Case):
    @on(PT6394)
    def test_a_pause_at_the_start_of_each(self, d):
        d.set("scroll_step_ms", 200)
        d.set("scroll_pause_ms", 1000)
        d.write("abcdefg\n")
        glasses = watch(d, 7)[:21]
        self.assertEqual(texts(glasses), windows("abcdefg   ", 21))
        for (glass, after), ms in zip(itertools.pairwise(glasses), [1200, *[200] * 9] * 2):
            self.assertAlmostEqual((after.time_ns - glass.time_ns) / 1e6, ms, delta=ms / 8)

    @on(PT6394)
    def test_the_longest_pause_does_not_wrap_round(self, d):
        d.set("scroll_pause_ms", 2**32 - 1)
        d.write("abcdefg\n")
        self.assert_silent(d)
        d.set("scroll_pause_ms", 0)
        d.assert_shows("bcdefg", timeout=0.6)

    @on(PT6394)
    def test_a_count_ends_at_the_start(self, d):
        d.set("scroll_count", 2)
        for start in (lambda: d.write("Track 1\n"), lambda: d.set("scroll_count", 2),
                      lambda: d.write("\f") or d.write("Track 1\n")):
            start()
            self.assertEqual(d.get("scrolling"), "1")
            self.assertEqual(texts(watch(d, 15)), windows("Track 1   ", 21))
            d.write("Track 1\n")
            self.assertEqual(d.get("scrolling"), "0")
            self.assert_silent(d)

    @on(PT6394)
    def test_scrolling_tells_and_can_be_polled(self, d):
        with files.opened(d.sysfs / "scrolling", os.O_RDONLY) as attribute:
            poll = select.poll()
            poll.register(attribute, select.POLLPRI)
            self.assertEqual(os.pread(attribute, 8, 0), b"0\n")
            for name, value, expected in (
                ("message", "abcdefg", 1), ("scroll_step_ms", 0, 0), ("scroll_step_ms", 100, 1),
                ("raw", "01", 0), ("raw", "\n", 1), ("message", "fits", 0),
                ("message", "hijklmn", 1),
            ):
                self.assertEqual(poll.poll(300), [])
                d.set(name, value)
                self.assertTrue(poll.poll(0), name)
                self.assertEqual(os.pread(attribute, 8, 0), b"%d\n" % expected)

            d.set("scroll_count", 1)
            start = time.monotonic()
            self.assertTrue(poll.poll(5000))
            self.assertAlmostEqual(time.monotonic() - start, 0.7, delta=0.1)
            self.assertEqual(os.pread(attribute, 8, 0), b"0\n")
            d.assert_shows("hijklm")
