# SPDX-License-Identifier: GPL-2.0-only
"""The line rules of /dev/vfdN, and its escapes."""

import errno
import os
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor

import sim
from case import F_HEX, F_ROWS, FAMILIES, M66004, PT6394, SEGMENTS, Case, on, writer


class Lines(Case):
    def check(self, d, *steps):
        """On one open file, make each write and compare the glass with the text after it."""
        d.write("stale\n")
        with self.subTest(steps), writer(d) as file:
            for data, text in zip(steps[::2], steps[1::2]):
                self.assertEqual(file.write(data), len(data))
                d.assert_shows(text)
                self.assertEqual(d.read(), text + "\n")

    @on(*FAMILIES)
    def test_a_line_with_any_ending_in_any_number_of_writes(self, d):
        for data in b"Hi\n", b"Hi", b"Hi\r\n":
            self.check(d, data, "Hi")
        self.check(d, b"H", "H", b"i", "Hi", b"\n", "Hi", b"5", "5")
        self.check(d, b"Hi\r", "Hi", b"\n", "Hi")

    @on(*FAMILIES)
    def test_the_last_line_with_text_wins(self, d):
        self.check(d, b"one\ntwo\n\n", "two")
        self.check(d, b"longer\nup", "up")
        self.check(d, b"one\r\n\r\n\r\n", "one")

    @on(*FAMILIES)
    def test_blanking(self, d):
        for data in b"\n", b"\f", b"\033[2J":
            self.check(d, data, "")
        self.check(d, b"Hi\n", "Hi", b"\n", "")
        self.check(d, b"Hi", "Hi", b"\fup", "up")

    @on(*FAMILIES)
    def test_a_write_of_exactly_the_width_is_a_screenful(self, d):
        one, two = "1" * d.wiring.num_chars, "2" * d.wiring.num_chars
        self.check(d, one.encode(), one, two.encode(), two, b"3", "3")
        self.check(d, one.encode(), one, b"\n", one, two.encode(), two, b"\n", two, b"\n", "")

    @on(PT6394)
    def test_a_screenful_is_counted_in_characters_and_must_begin_a_line(self, d):
        with writer(d) as file:
            file.write("Ébènes".encode())
            file.write(b"\xe9t\xe9 \xe9\xe9")
            self.assertEqual(d.read(), "été éé\n")
            file.write(b"a")
            file.write(b"123456")
            file.write(b"z")
            self.assertEqual(d.read(), "a123456z\n")

    @on(sim.FUTABA_8MD)
    def test_two_writes_of_as_many_bytes_as_cells_are_two_screenfuls(self, d):
        for first in "Björk  ".encode(), b"Bj\xc3\xb6rk \xc3", b"Left   \033", b"A\033]BCDEF":
            with writer(d) as file:
                file.write(first)
                file.write(b"One     ")
                d.assert_shows("One")

    @on(sim.FUTABA_8MD, sim.FORTIS)
    def test_a_control_byte_keeps_its_cell_in_a_screenful(self, d):
        self.check(d, b"\x10 Play\7\0", "  Play  ", b"\033Back\b\x9d1", " Back  1")

    @on(SEGMENTS, PT6394)
    def test_a_piece_as_wide_as_the_glass_stays_in_its_line(self, d):
        with writer(d) as file:
            for gap, first, text in ((0, b"Track ", "Track 7"), (0.15, b"Track ", "Track 7"),
                                     (0.25, b"Track ", "7"), (0, b"      ", "7")):
                file.write(first)
                time.sleep(gap)
                file.write(b"7\n")
                self.assertEqual(d.read(), text + "\n")

    @on(sim.FUTABA_8MD)
    def test_unbuffered_python_prints_the_whole_line(self, d):
        with writer(d) as file:
            subprocess.run([sys.executable, "-Suc", 'print("Humidity", 45)'], stdout=file)
        self.assertEqual(d.read(), "Humidity 45\n")
        d.assert_shows("idity 45", timeout=2)

    @on(*FAMILIES)
    def test_padding_stands_still(self, d):
        d.write("Hi".ljust(20) + "\n")
        d.assert_shows("Hi")
        self.assert_silent(d)

    @on(PT6394)
    def test_offset_0_replaces_the_text(self, d):
        for mode in "w", "r+", "a":
            with open(d.dev, mode) as file:
                for text in "21.55", "21.6":
                    file.seek(0)
                    file.write(text)
                    file.flush()
                    os.fsync(file.fileno())
                    d.assert_shows(text)
                self.assertEqual(file.tell(), 0)
                file.write("C")
            d.assert_shows("21.6C")

        with writer(d) as file:
            for text in "21.55", "21.6":
                os.pwrite(file.fileno(), text.encode(), 0)
                d.assert_shows(text)

    @on(PT6394)
    def test_reading_back_between_pieces_loses_none(self, d):
        with open(d.dev, "r+b", buffering=0) as file:
            file.write(b"ab")
            self.assertEqual(file.read(), b"ab\n")
            file.write(b"c")
            file.seek(0)
            self.assertEqual(file.read(), b"abc\n")
            file.write(b"d")
        d.assert_shows("abcd")

    @on(*FAMILIES)
    def test_control_bytes(self, d):
        self.check(d, b"1\t2\n", "1 2")
        self.check(d, b"12\b3", "13", b"\b", "1", b"\b\b4", "4")
        self.check(d, "1é\b2\n".encode(), "12")
        ignored = bytes(set(range(32)) - set(b"\b\t\n\f\r\033")) + b"\x7f"
        self.check(d, b"1" + ignored + b"2\n", "12")

    @on(*FAMILIES)
    def test_two_writers_never_mix(self, d):
        with writer(d) as first, writer(d) as second:
            for file, data, text in ((first, b"A", "A"), (second, b"1", "1"), (first, b"b", "Ab"),
                                     (second, b"2\033[", "12"), (first, b"C", "AbC"),
                                     (second, b"0m3", "123")):
                file.write(data)
                d.assert_shows(text)

    @on(M66004, speed_hz=10_000)
    def test_threads_that_share_a_file_lose_nothing(self, d):
        with writer(d) as file, ThreadPoolExecutor() as pool:
            # Both writes arrive while the refresh has the display.
            calls = []
            for call in (d.set, "refresh", 1), (file.write, b"\033[LB"), (file.write, b"Hi\n"):
                calls.append(pool.submit(*call))
                time.sleep(0.002)
            self.assertFalse(calls[1].done())
            self.assertEqual([call.result() for call in calls], [None, 4, 3])
        self.assertEqual((d.get("blink_ms"), d.read()), ("500", "Hi\n"))

    @on(SEGMENTS)
    def test_message_is_cut_between_characters(self, d):
        d.write("€" * 1365 + "\n")
        self.assertEqual((d.get("message"), d.read()), ("€" * 1364, "€" * 1365 + "\n"))

    @on(*FAMILIES)
    def test_the_device_and_message_share_one_state(self, d):
        d.write("one\n")
        self.assertEqual(d.get("message"), "one")
        d.set("message", "two\n")
        d.assert_shows("two")
        self.assertEqual(d.read(), "two\n")

    @on(SEGMENTS)
    def test_read_write_and_non_blocking_files(self, d):
        with open(os.open(d.dev, os.O_RDWR | os.O_NONBLOCK | os.O_NOCTTY), "r+b", 0) as file:
            file.write("né\n".encode())
            d.assert_shows("ne")
            self.assertEqual(b"".join(iter(lambda: file.read(1), b"")), "né\n".encode())

    @on(*FAMILIES)
    def test_opening_reading_and_closing_change_nothing(self, d):
        d.write("kept\n")
        with self.assert_unchanged(d):
            writer(d).close()
            d.write(b"")
            self.assertEqual(d.read(), "kept\n")

    @on(*FAMILIES)
    def test_the_same_text_again_sends_nothing(self, d):
        d.write("same\n")
        d.chip.clear()
        d.write("same\n")
        self.assertEqual(d.chip.frames(), [])

    @on(*FAMILIES)
    def test_refused_lines_leave_the_glass_alone(self, d):
        d.write("kept\n")
        for data, number in ((b"x" * 4096, errno.EMSGSIZE), (b"x" * 9000 + b"\n", errno.EMSGSIZE),
                             ("é".encode() * 2048, errno.EMSGSIZE),
                             (b"\xff\xfeH\0i\0", errno.EILSEQ), (b"\xfe\xff\0H\0i", errno.EILSEQ)):
            with self.assert_unchanged(d), self.assert_errno(number):
                d.write(data)
            self.assertEqual(d.read(), "kept\n")
        self.assert_refused(d, "message", b"\xff\xfeH\0i\0", errno.EILSEQ)

    @on(PT6394)
    def test_the_longest_line_and_a_write_of_many_lines(self, d):
        longest = "abcdefg" * 585
        with writer(d) as file:
            file.write(longest.encode())
            self.assertEqual(d.read(), longest + "\n")
            with self.assert_errno(errno.EMSGSIZE):
                file.write(b"h")
            file.write(b"".join(b"%d\n" % number for number in range(5000)))
        d.assert_shows("4999")

    @on(*FAMILIES, body='default-message = "Caf\\xc3\\xa9";')
    def test_start_up_text(self, d):
        self.assertEqual(d.read(), "Café\n")
        shown = d.glass()
        d.write("\f")
        d.write("Café\n")
        self.assertEqual(d.glass(), shown)
        self.assertFalse(shown.dark)


class Escapes(Case):
    @on(*FAMILIES)
    def test_a_program_written_for_dev_lcd(self, d):
        with writer(d) as file:
            file.write(b"\033[LI")
            file.write(b"\033[L+")
            for text in "first", "2nd", "":
                file.write(b"\033[H")
                file.write(text.ljust(d.wiring.num_chars).encode())
                file.write(b"\n")
                d.assert_shows(text)

    @on(*FAMILIES)
    def test_home_go_to_and_erase(self, d):
        with writer(d) as file:
            for data, text in ((b"12345", "12345"), (b"\033[HA", "A2345"),
                               (b"\033[Lx3y0;b", "A23b5"), (b"\033[Lx2;\033[Lk", "A2"),
                               (b"\033[Lx4;C", "A2  C")):
                file.write(data)
                d.assert_shows(text)

    @on(sim.FUTABA_8MD)
    def test_a_terminals_moves(self, d):
        with writer(d) as file:
            for data, text in ((b"Wait 10", "Wait 10"), (b"\033[2D11", "Wait 11"),
                               (b"\r\033[5C\033712", "Wait 12"), (b"\033813", "Wait 13")):
                file.write(data)
                d.assert_shows(text)

    @on(*FAMILIES)
    def test_a_line_of_escapes_alone_leaves_the_text(self, d):
        d.write("On\n")
        with self.assert_unchanged(d):
            d.write("\033[0m\n")

    @on(*FAMILIES)
    def test_other_sequences_are_swallowed(self, d):
        d.write("\033[1;31mr\033[38;5;208me\033[0m\033[?25l\033]0;title\ad\033(B\n")
        d.assert_shows("red")

    @on(*FAMILIES)
    def test_display_off_lasts_until_display_on_or_a_brightness(self, d):
        for turn_on in lambda: d.write("\033[LD"), lambda: d.set("brightness", 3):
            d.write("\033[Ld")
            d.write("hid\n")
            self.assertTrue(d.glass().dark)
            turn_on()
            d.assert_shows("hid")

    @on(*FAMILIES, body='default-brightness = <3>; default-message = "lit";')
    def test_backlight_comes_back_at_its_last_level(self, d):
        before = d.glass()
        d.write("\033[L-")
        d.write("\033[L-")
        self.assertEqual((d.glass().dark, d.get("brightness")), (True, "0"))
        d.write("\033[L+")
        self.assertEqual((d.glass(), d.get("brightness")), (before, "3"))

    @on(*FAMILIES, body='default-message = "on";')
    def test_blink(self, d):
        d.write("\033[LB")
        self.assertEqual(d.get("blink_ms"), "500")
        sim.wait_for(lambda: d.glass().dark, 0.6)
        d.write("\033[Lb")
        self.assertEqual(d.get("blink_ms"), "0")
        d.assert_shows("on")
        self.assert_silent(d)

    @on(M66004, sim.FUTABA_16SD)
    def test_the_cursor_follows_the_writer(self, d):
        with writer(d) as file:
            for data, cursors in ((b"ab\033[LC", [2]), (b"c", [3]), (b"\033[H", [0]),
                                  (b"\033[Lx9;", [9]), (b"\033[Lc", []), (b"d", [])):
                file.write(data)
                self.assertEqual(d.glass().cursors, cursors, data)

    @on(SEGMENTS, body='default-message = "kept";')
    def test_cursor_and_glyph_escapes_are_harmless_on_segments(self, d):
        with self.assert_unchanged(d):
            d.write("\033[LC\033[LG01f10101e101010;")

    @on(PT6394, M66004)
    def test_a_defined_glyph_is_shown_by_its_byte_in_any_file(self, d):
        with writer(d) as file:
            file.write(b"\033[LG21f10101e10101000;")
            file.write(b"a\2\3b\n")
        self.assertEqual(d.glass().cells[:3], ["a", F_ROWS, "b"])
        self.assertEqual(d.get("cgram/2"), F_HEX)
        d.write(b"c\2d\n")
        self.assertEqual(d.glass().cells[:3], ["c", F_ROWS, "d"])
        d.write("\033[LI")
        d.write(b"a\2b\n")
        d.assert_shows("ab")

    @on(PT6394, M66004)
    def test_a_placed_byte_shows_the_glyph_that_comes_later(self, d):
        d.write(b"\033[Lx1y0;\2b")
        d.assert_shows("  b")
        d.write(b"\033[LG21f10101e10101000;")
        self.assertEqual(d.glass().cells[:3], [" ", F_ROWS, "b"])

    @on(M66004)
    def test_reinitialise(self, d):
        d.write("old\033[LC\033[LB\033[Ld")
        d.chip.scramble(5)
        d.write("\033[LI")
        self.assertEqual((d.read(), d.get("cursor"), d.get("blink_ms")), ("\n", "off", "0"))
        self.assertTrue(d.glass().dark)
        d.write("new\n")
        d.assert_shows("new")

    @on(M66004, body='default-message = "kept";')
    def test_a_failed_write_applies_no_escape(self, d):
        with self.assert_unchanged(d), self.assert_errno(errno.EMSGSIZE):
            d.write("\033[L-\033[LB\033[LC\033[LG01f10101e101010;" + "x" * 4096)
        self.assertEqual([d.get(name) for name in ("brightness", "blink_ms", "cursor", "cgram/0")],
                         ["8", "0", "off", ""])
