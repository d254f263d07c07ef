# SPDX-License-Identifier: GPL-2.0-only
"""Text that does not fit, and the attributes that steer it."""

import errno
import itertools
import os
import select
import time

import sim
from case import EVERY_FAMILY, FAMILIES, PT6394, SEGMENTS, Case, finished_updates, on, watch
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
            d.write("Track 2\n")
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
