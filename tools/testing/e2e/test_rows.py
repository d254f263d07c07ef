# SPDX-License-Identifier: GPL-2.0-only
"""Text on a glass of two rows."""

import errno
import os
import select
import subprocess
import time

import sim
from case import F_HEX, F_ROWS, PT6394, Case, measure, on, watch, writer
from faults import files

GLASSES = sim.SAMSUNG_20T202, sim.NEWHAVEN_M0216
NEWHAVEN = sim.NEWHAVEN_M0216
TITLE = "Hunter, from Homogenic"


def row_history(glasses, row):
    texts = [glass.rows[row] for glass in glasses]
    return [text for text, before in zip(texts, [None, *texts]) if text != before]


def windows(text, count):
    return [((text + "   ") * 3)[step:step + 16] for step in range(count)]


class Lines(Case):
    @on(*GLASSES)
    def test_two_lines(self, d):
        for send in d.write, lambda text: d.set("message", text):
            d.write("\f")
            send("Björk\nHunter\n")
            d.assert_shows("Bj\ufffdrk\nHunter")
            self.assertEqual(d.read(), "Björk\nHunter\n")
            self.assertEqual((d.sysfs / "message").read_text(), "Björk\nHunter\n")

    @on(NEWHAVEN, PT6394)
    def test_the_size(self, d):
        self.assertEqual((int(d.get("num_chars")), int(d.get("num_rows"))),
                         (d.wiring.width, d.wiring.height))

    @on(*GLASSES)
    def test_lines_move_up_and_a_new_message_starts_at_the_top(self, d):
        with writer(d) as file:
            for line, shown in zip("abcd", ("a", "a\nb", "b\nc", "c\nd")):
                file.write(line.encode() + b"\n")
                d.assert_shows(shown)
            file.seek(0)
            file.write(b"e\n")
            d.assert_shows("e")
        d.write("a\nb\n")
        d.write("Hello\n")
        d.assert_shows("Hello")
        self.assertEqual(d.read(), "Hello\n\n")

    @on(*GLASSES)
    def test_a_screenful_fills_row_after_row(self, d):
        with writer(d) as file:
            for top, bottom in "ab", "cd":
                top, bottom = top * d.wiring.width, bottom * d.wiring.width
                file.write((top + bottom).encode())
                d.assert_shows(f"{top}\n{bottom}")

    @on(NEWHAVEN)
    def test_message_is_cut_to_a_page_and_keeps_both_lines(self, d):
        d.write("€" * 1365 + "\nBelow\n")
        self.assertEqual((d.sysfs / "message").read_text(), "€" * 1364 + "\nB\n")
        self.assertEqual(d.read(), "€" * 1365 + "\nBelow\n")


class Scrolling(Case):
    @on(NEWHAVEN)
    def test_an_addressed_row_leaves_the_other_scrolling(self, d):
        for address in "\033[Lx0y1;", "\033[2;1H":
            d.write("\f")
            d.write(TITLE + "\n")
            d.chip.clear()
            for second in range(6):
                d.write(f"{address}12:00:0{second}\n")
                self.assertEqual(d.glass().rows, [windows(TITLE, 12)[2 * second],
                                                  f"12:00:0{second}".ljust(16)])
                time.sleep(1.04)
            self.assertEqual(d.read(), TITLE + "\n12:00:05\n")

    @on(NEWHAVEN)
    def test_each_row_keeps_its_own_pause_and_count(self, d):
        artist = "Bjork Gudmundsdottir"
        d.set("scroll_pause_ms", 1000)
        d.set("scroll_count", 1)
        d.write(artist + "\n")
        glasses = watch(d, 2.3)
        d.write(f"\033[2;1H{TITLE}\n")
        later = watch(d, 12)
        self.assertEqual(d.get("scrolling"), "1")
        later += watch(d, 3)
        self.assertEqual(d.get("scrolling"), "0")
        self.assertEqual(row_history(glasses + later, 0), windows(artist, len(artist) + 4))
        self.assertEqual(row_history(later, 1), windows(TITLE, len(TITLE) + 4))

    @on(NEWHAVEN)
    def test_a_shell_that_sends_each_line_by_itself_scrolls_on(self, d):
        subprocess.run(["bash", "-c", f"""for s in $(seq 10 22); do
                            printf '%s\\n' Bjork "$s {TITLE}" > {d.dev}; sleep 0.4
                        done"""], check=True)
        self.assertIn(TITLE[-16:], row_history(d.history(), 1))
        self.assertNotIn(" " * 16, row_history(d.history(), 1)[1:])

    @on(NEWHAVEN)
    def test_it_scrolls_on_while_the_words_above_it_change(self, d):
        subprocess.run(["bash", "-c", f"""for word in {"Play Pause " * 6}; do
                            printf '%s\\n' $word "{TITLE}" > {d.dev}; sleep 0.4
                        done"""], check=True)
        self.assertIn(TITLE[-16:], row_history(d.history(), 1))


class Shared(Case):
    @on(NEWHAVEN)
    def test_the_slots_serve_both_rows(self, d):
        d.set("glyphs", f"U+00F6 {F_HEX}")
        d.write("öäüßé\nöèàçñ\n")
        self.assertEqual(d.glass().rows, ["\ufffd" * 5 + " " * 11, "\ufffd" * 4 + "n" + " " * 11])
        self.assertEqual([d.glass().cells[cell] for cell in (0, 16)], [F_ROWS, F_ROWS])

    @on(NEWHAVEN)
    def test_capitals_are_chosen_for_both_rows_together(self, d):
        d.write("ВЕТКА МЕЛ\nНОВЫЙ ДОМ\n")
        capitals = d.glass()
        d.write("ветка мел\n")
        small = d.glass()
        self.assertNotEqual(small.cells[:16], capitals.cells[:16])
        d.write("\033[2;1Hновый дом\n")
        self.assertEqual(d.glass(), capitals)
        d.write("\033[2;1H\n")
        self.assertEqual(d.glass(), small)

    @on(NEWHAVEN)
    def test_the_cursor_counts_row_by_row(self, d):
        with writer(d) as file:
            for data, cell in (b"ab\033[LC", 2), (b"\n", 16), (b"c", 17), (b"\033[Lx15y0;", 15):
                file.write(data)
                self.assertEqual((d.glass().cursors, d.get("cursor")), ([cell], str(cell)))
        d.set("cursor", 31)
        self.assertEqual(d.glass().cursors, [31])
        self.assert_refused(d, "cursor", 32, errno.EINVAL)

    @on(NEWHAVEN)
    def test_poll_tells_of_either_row(self, d):
        with files.opened(d.dev) as dev:
            poll = select.poll()
            poll.register(dev, select.POLLPRI)
            for row, text in (1, b"a\n\n"), (2, b"a\na\n"):
                self.assertEqual(poll.poll(0), [])
                d.write(f"\033[{row};1Ha\n")
                self.assertTrue(poll.poll(0))
                self.assertEqual(os.pread(dev, 99, 0), text)

    @on(NEWHAVEN)
    def test_the_widest_row_is_measured(self, d):
        self.assertEqual([measure(d, text) for text in ("ab\nabcd\n", TITLE + "\nab\n")],
                         [(0, 4), (0, len(TITLE))])
