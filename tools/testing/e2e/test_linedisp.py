# SPDX-License-Identifier: GPL-2.0-only
"""Our attributes against the kernel's own line-display core, on the same glass."""

import errno
import time

import sim
from case import FAMILIES, PT6394, SEGMENTS, Case, finished_updates, on, settle
from sim.board import read_file, write_file


def linedisp(d):
    directory, = d.spi.rglob("linedisp.*")
    return directory


class Linedisp(Case):
    def play(self, d, directory, script):
        """Return each new picture on the glass with its time in ms, and what reads gave."""
        write_file(directory / "message", "\n")
        write_file(directory / "scroll_step_ms", "500")
        settle()
        d.chip.clear()
        start = d.glass().time_ns
        answers = []
        for name, value, seconds in script:
            write_file(directory / name, value)
            time.sleep(seconds)
            answers.append(read_file(directory / name))
        pictures = [glass for glass in finished_updates(d) if glass.time_ns > start]
        write_file(directory / "message", "\n")
        return pictures, [(glass.time_ns - start) / 1e6 for glass in pictures], answers

    def compare(self, d, *script):
        theirs, their_times, their_answers = self.play(d, linedisp(d), script)
        ours, our_times, our_answers = self.play(d, d.sysfs, script)
        self.assertGreater(len(theirs), 2)
        self.assertEqual(ours, theirs)
        self.assertEqual(our_answers, their_answers)
        for steps, (our_time, their_time) in enumerate(zip(our_times, their_times)):
            # The core's timer may be a jiffy late at each step.
            self.assertAlmostEqual(our_time, their_time, delta=20 + 10 * steps)

    @on(*FAMILIES)
    def test_the_same_writes_give_the_same_glass(self, d):
        full = "0123456789AbCdEF"[:d.wiring.num_chars]
        self.compare(d, ("message", full + "\n", 1), ("message", full + "-H", 2.25),
                     ("message", full[::-1], 1), ("scroll_step_ms", "300\n", 0.1),
                     ("message", "L" + full, 2.55), ("scroll_step_ms", "0\n", 2),
                     ("message", "P" + full, 2))

    @on(PT6394)
    def test_a_new_step_in_the_middle_of_a_message(self, d):
        self.compare(d, ("message", "abcdefghij", 1.25), ("scroll_step_ms", "300", 0.75),
                     ("scroll_step_ms", "0", 1), ("scroll_step_ms", "400", 1))

    @on(PT6394)
    def test_short_text_is_padded_where_the_core_of_6_12_repeats_it(self, d):
        write_file(linedisp(d) / "message", "ab\n")
        d.assert_shows("ababab", timeout=0.05)
        d.set("message", "ab\n")
        d.assert_shows("ab")

    @on(PT6394)
    def test_the_same_long_text_scrolls_on_where_the_core_starts_again(self, d):
        for directory, text in (d.sysfs, "cdefgh"), (linedisp(d), "abcdef"):
            write_file(directory / "message", "abcdefghij")
            time.sleep(1.2)
            write_file(directory / "message", "abcdefghij")
            settle()
            d.assert_shows(text)

    @on(SEGMENTS)
    def test_a_dot_takes_no_cell_where_the_core_counts_it(self, d):
        d.set("message", "123.456")
        self.assert_silent(d)
        write_file(linedisp(d) / "message", "123.456")
        d.assert_shows("23.456", timeout=0.6)

    @on(PT6394)
    def test_both_refuse_the_same_steps(self, d):
        for value in "-1", "fast", "1.5":
            with self.assert_errno(errno.EINVAL):
                write_file(linedisp(d) / "scroll_step_ms", value)
            self.assert_refused(d, "scroll_step_ms", value, errno.EINVAL)

    def test_the_banner_never_shows(self):
        for wiring in FAMILIES:
            for text in "", "boot":
                with sim.Display(wiring, f'default-message = "{text}";' * bool(text)) as d:
                    time.sleep(3)
                    for glass in d.history():
                        self.assertTrue(glass.dark or glass.shows(text))
                    d.assert_shows(text)
                    self.assert_silent(d)

    @on(SEGMENTS, PT6394)
    def test_a_later_write_stops_its_scrolling(self, d):
        for write in d.write, lambda text: d.set("message", text):
            write_file(linedisp(d) / "message", "0123456789")
            d.assert_shows("123456", timeout=0.6)
            write("ours\n")
            self.assert_silent(d)
            d.assert_shows("ours")

    @on(SEGMENTS, PT6394)
    def test_it_stops_our_scrolling(self, d):
        d.write("0123456789\n")
        write_file(linedisp(d) / "message", "theirs")
        d.assert_shows("theirs", timeout=0.05)
        self.assertEqual(d.read(), "theirs\n")
        self.assert_silent(d)

    @on(*FAMILIES)
    def test_no_byte_from_it_becomes_a_command(self, d):
        write_file(linedisp(d) / "scroll_step_ms", "20")
        duty = d.chip.state().duty
        write_file(linedisp(d) / "message", bytes(range(1, 256)))
        time.sleep(8)
        write_file(linedisp(d) / "message", "8" * d.wiring.num_chars)
        d.assert_shows("8" * d.wiring.num_chars, timeout=0.05)
        self.assertEqual(d.chip.state().duty, duty)
