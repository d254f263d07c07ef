# SPDX-License-Identifier: GPL-2.0-only
"""Clocks, notices and other programs on one glass, by the rule in vfdctl's manual."""

import signal
import time

import sim
from vfdctl.plain import Case, now, texts, wakeups

WASHING = "The washing is done"


def one_pass(text, width=8):
    loop = 2 * (text + "   ")
    return [loop[start:start + width].rstrip() for start in range(len(text) + 3)]


class OneRow(Case):
    def setUp(self):
        self.display = self.enterContext(sim.Display(sim.FUTABA_8MD))

    def assert_went_by(self, *windows):
        self.assertIn("|".join(windows), "|".join(texts(self.display)))

    def test_the_clock_lets_long_text_finish_one_pass(self):
        self.start("clock", "-aleft", "+%Y")
        for step, pause in (500, 0), (200, 4000):
            self.display.set("scroll_step_ms", step)
            self.display.set("scroll_pause_ms", pause)
            self.display.assert_shows(now("%Y"), timeout=1)
            self.display.chip.clear()
            self.display.write(WASHING + "\n")
            self.display.assert_shows(now("%Y"), timeout=(22 * step + pause) / 1000 + 0.5)
            self.assert_went_by(*one_pass(WASHING))

    def test_an_idle_clock_shows_only_on_a_blank_glass(self):
        self.display.write("first\n")
        self.succeeds("clock", "--idle", "--once")
        clock = self.start("clock", "--idle", "-aleft", "%Y")
        for text in "first", "second":
            time.sleep(70)
            self.display.assert_shows(text)
            self.display.write("\n")
            self.display.assert_shows(now("%Y"), timeout=1)
            self.succeeds("text", "--for=2", "bell")
            self.display.assert_shows(now("%Y"))
            self.display.write("second\n")
        self.assertEqual(self.stop(clock), ("", 0))
        self.display.assert_shows("second")
        self.display.write("\n")
        self.succeeds("clock", "--idle", "--once", "-aleft", "%Y")
        self.display.assert_shows(now("%Y"))

    def test_an_idle_clock_leaves_a_raw_picture_and_a_blinking_message(self):
        self.start("clock", "--idle", "-aleft", "%S")
        time.sleep(1.5)
        self.display.set("raw", "1f 11 1f")
        picture = self.display.glass()
        time.sleep(5)
        self.assertEqual(self.display.glass(), picture)
        self.display.write("alarm\n")
        self.display.chip.clear()
        for text in ("\n", "alarm\n") * 3:
            self.display.write(text)
            time.sleep(0.5)
        self.assertEqual(set(texts(self.display)), {"alarm", ""})

    def test_once_notices_queue_in_order(self):
        messages = WASHING, "Someone is at the door", "Dinner is ready"
        notices = []
        for text in messages:
            notices.append(self.start("text", "--once", text))
            time.sleep(1)
        self.assertEqual([notice.wait(60) for notice in notices], [0, 0, 0])
        self.assert_went_by(*(window for text in messages for window in one_pass(text)), "Dinner i")
        self.assertEqual(self.display.get("scroll_count"), "0")

    def test_for_interrupts_a_queue_which_then_goes_on(self):
        for text in "Someone is at the door", WASHING:
            last = self.start("text", "--once", text)
            time.sleep(1)
        self.start("text", "--for=3", "vol 7")
        self.display.assert_shows("vol 7", timeout=0.2)
        time.sleep(2.8)
        self.display.assert_shows("vol 7")
        self.assertEqual(last.wait(60), 0)
        self.assert_went_by("vol 7", *one_pass(WASHING))

    def test_once_interrupts_for(self):
        self.start("text", "--for=60", "bell")
        time.sleep(1)
        self.assertLess(self.succeeds("text", "--once", WASHING), 12)

    def test_once_on_a_dark_display_takes_as_long_as_on_a_lit_one(self):
        for name, value in ("brightness", 0), ("blanked", 1):
            self.display.set(name, value)
            self.assertAlmostEqual(self.succeeds("text", "--once", WASHING), 11, delta=0.5)
            self.display.set("brightness", 100)
            time.sleep(2)
            self.display.assert_shows("The wash")

    def test_a_clock_that_stops_during_a_notice_leaves_no_time_behind(self):
        for number in signal.SIGTERM, signal.SIGKILL:
            clock = self.start("clock")
            time.sleep(1.5)
            for text in "vol 1", "vol 2":
                notice = self.start("text", "--for=3", text)
                time.sleep(1)
            clock.send_signal(number)
            clock.wait(0.5)
            self.display.assert_shows("vol 2")
            self.assertEqual(notice.wait(), 0)
            self.display.assert_shows("")

    def test_a_clock_that_is_hung_up_blanks_unless_it_is_under_nohup(self):
        for action, left in (signal.SIG_DFL, ""), (signal.SIG_IGN, now("%Y")):
            clock = self.start("clock", "-aleft", "%Y",
                               preexec_fn=lambda: signal.signal(signal.SIGHUP, action))
            self.display.assert_shows(now("%Y"), timeout=1)
            clock.send_signal(signal.SIGHUP)
            time.sleep(1)
            self.display.assert_shows(left)

    def test_nothing_wakes_while_nothing_changes(self):
        time.sleep(61 - time.time() % 60)
        for arguments in (("clock", "%H:%M"), ("text", "--for=60", "bell"),
                          ("text", "--once", WASHING * 3)):
            process = self.start(*arguments)
            time.sleep(1)
            self.assertEqual(wakeups(process, 10), 0, arguments)
            self.stop(process)
