# SPDX-License-Identifier: GPL-2.0-only
"""vfdctl's text and clock on a glass with two rows."""

import time

import sim
from vfdctl.plain import Case, now

LONG = "The washing is done at last"


class Rows(Case):
    def setUp(self):
        self.display = self.enterContext(sim.Display(sim.NEWHAVEN_M0216))
        self.display.write("top\nbottom\n")

    def shows(self, expected, *arguments, typed=b""):
        self.succeeds(*arguments, typed=typed)
        self.display.assert_shows(expected)

    def row(self, number):
        return self.display.glass().rows[number - 1].rstrip()

    def test_lines_fill_the_rows(self):
        self.shows("one\ntwo three", "text", "one\r\ntwo\nthree")
        self.shows("Hello", "text", "Hello")
        self.shows("\n below", "text", "\n below")
        self.shows("one\ntwo", "text", "-f-", typed=b"\r\n one \r\n\r\n\ttwo\r\n\r\n")
        self.shows("               a\n             bcd", "text", "-aright", "a\nbcd")
        self.shows("0123456789abcdef\n       x", "text", "-acenter", "0123456789abcdef\nx")
        self.shows("", "text", "")

    def test_one_row_changes_alone(self):
        self.shows("top\na b", "text", "--row=2", "a\nb")
        self.shows("\na b", "text", "--row=1", "")
        self.shows(f"{now('%Y')}\na b", "clock", "--once", "--row=1", "-aleft", "%Y")
        self.shows("a\nb", "clock", "--once", "-aleft", "+a%nb")

    def test_a_row_that_the_glass_lacks(self):
        with sim.Display(sim.FUTABA_8MD):
            for size, *arguments in (("16x2", "-d0", "text", "-r3", "x"),
                                     ("16x2", "-d0", "clock", "-r3"),
                                     ("8x1", "-d1", "text", "-r2", "--follow")):
                process = self.start(*arguments)
                self.assertIn(f"is {size}, so it has no row", process.communicate()[1].decode())
                self.assertEqual(process.returncode, 1)
        self.display.assert_shows("top\nbottom")

    def test_the_lines_of_a_pipe_move_up(self):
        follower = self.start("text", "--follow")
        for sent, shown in ((b"a\n", "a"), (b"b\n\n", "a\nb"), (b"c\r\nd\r\n", "c\nd"),
                            (b"\r1%", "d\n1%"), (b"\r2%", "d\n2%"), (b"\ne\n", "2%\ne"),
                            (b"\n", ""), (b"f\n", "f")):
            follower.stdin.write(sent)
            time.sleep(0.3)
            self.display.assert_shows(shown)
        self.shows("f\ny", "text", "--follow", "--row=2", typed=b"x\ny\n")

    def test_a_notice_gives_back_both_rows(self):
        notice = self.start("text", "--for=2", "bell")
        self.display.assert_shows("bell", timeout=1)
        self.assertEqual(notice.wait(), 0)
        self.display.assert_shows("top\nbottom")

    def test_a_notice_gives_back_only_what_nobody_else_has_written(self):
        for written, during, after in (("\033[2;1Hnew\n", "bell\nnew", "top\nnew"),
                                       ("Hello\n", "Hello", "Hello")):
            notice = self.start("text", "--for=2", "bell")
            time.sleep(0.5)
            self.display.write(written)
            time.sleep(0.5)
            self.display.assert_shows(during)
            self.assertEqual(notice.wait(), 0)
            self.display.assert_shows(after)

    def test_once_waits_for_the_longer_row(self):
        seconds = self.succeeds("text", "--once", f"{LONG[:17]}\n{LONG}")
        self.assertAlmostEqual(seconds, (len(LONG) + 3) * 0.5, delta=0.6)
        time.sleep(2)
        self.display.assert_shows(f"{LONG[:16]}\n{LONG[:16]}")

    def test_once_on_one_row_leaves_the_other_scrolling(self):
        self.display.write("abcdefghijklmnopq\n")
        notice = self.start("text", "--once", "--row=2", LONG)
        tops, bottoms = [], []
        while notice.poll() is None:
            time.sleep(0.25)
            tops.append(self.row(1))
            bottoms.append(self.row(2))
        self.assertGreater(len(set(tops[-8:])), 3)
        self.assertIn(LONG[-16:], bottoms)
        self.assertAlmostEqual(len(tops) * 0.25, (len(LONG) + 3) * 0.5, delta=0.6)
        time.sleep(2)
        self.assertEqual(self.row(2), LONG[:16].rstrip())

    def test_programs_on_different_rows_do_not_disturb_each_other(self):
        clock = self.start("clock", "--row=1", "-aleft", "%S")
        self.start("text", "--row=2", "--for=5", "bell")
        time.sleep(1.5 - time.time() % 1)
        for below in "bell", "bell", "bottom", "bottom":
            self.display.assert_shows(f"{now('%S')}\n{below}")
            time.sleep(3)
        self.assertEqual(self.stop(clock), ("", 0))
        self.display.assert_shows("\nbottom")

    def test_a_clock_on_both_rows_ticks_on_beside_other_text_and_then_returns(self):
        self.start("clock", "-aleft", "%S%n%Y")
        time.sleep(1.5 - time.time() % 1)
        self.succeeds("text", "--row=2", "other")
        time.sleep(2)
        self.display.assert_shows(f"{now('%S')}\nother")
        time.sleep(2)
        self.display.assert_shows(now("%S\n%Y"))

        # The blank row of a long message waits for the pass too.
        self.display.write(LONG + "\n")
        time.sleep(14)
        self.assertEqual(self.display.read(), LONG + "\n\n")
        time.sleep(2)
        self.display.assert_shows(now("%S\n%Y"))

    def test_an_idle_clock_wants_all_of_its_rows_blank(self):
        self.succeeds("text", "--row=1", "")
        self.start("clock", "--idle", "-aleft", "%Y")
        for below, shown in ("bottom", "\nbottom"), ("", now("%Y")), ("again", "\nagain"):
            self.succeeds("text", "--row=2", below)
            time.sleep(5)
            self.display.assert_shows(shown)
