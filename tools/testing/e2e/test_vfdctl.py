# SPDX-License-Identifier: GPL-2.0-only
"""The plain vfdctl inside the guest: what needs its own system calls or simulated time.

The rest is in host/test_vfdctl_*.py, under the sanitizers.
"""

import os
import shutil
import signal
import subprocess
import time
from dataclasses import replace

import sim
from vfdctl.plain import Case, now, texts


class Notice(Case):
    def setUp(self):
        self.display = self.enterContext(sim.Display(sim.FUTABA_8MD))
        self.display.write(" before\n")

    def test_the_old_text_comes_back_on_time(self):
        notice = self.start("text", "--for=2.5", "-aright", "bell")
        self.display.assert_shows("    bell", timeout=1)
        time.sleep(2.4)
        self.display.assert_shows("    bell")
        self.display.assert_shows(" before", timeout=0.2)
        self.assertEqual(notice.wait(), 0)

    def test_a_blank_glass_and_a_raw_picture_come_back(self):
        for name, value in ("message", "\n"), ("raw", "1f 11 1f"):
            self.display.set(name, value)
            before = self.display.glass()
            self.succeeds("text", "--for=1", "bell")
            self.assertEqual(self.display.glass(), before)

    def test_a_newer_text_stays(self):
        for option in "--for=60", "--once":
            notice = self.start("text", option, "a long notice")
            self.display.assert_shows("a long n", timeout=1)
            time.sleep(0.2)
            self.display.write("the newer text\n")
            self.assertEqual(notice.wait(1), 0)
            self.assertEqual((self.display.read(), self.display.get("scroll_count")),
                             ("the newer text\n", "0"))

    def test_notices_that_overlap_end_in_the_text_from_before_all(self):
        for volume in range(3):
            notice = self.start("text", "--for=2", f"vol {volume}")
            self.display.assert_shows(f"vol {volume}", timeout=1)
            time.sleep(0.5)
        notice.wait()
        self.assertEqual(texts(self.display)[-4:], ["vol 0", "vol 1", "vol 2", " before"])

    def test_a_signal_brings_everything_back(self):
        for number in signal.SIGINT, signal.SIGTERM, signal.SIGHUP:
            notice = self.start("text", "--for=60", "--once", "a long notice")
            self.display.assert_shows("long not", timeout=3)
            notice.send_signal(number)
            self.assertEqual(notice.wait(1), -number)
            self.display.assert_shows(" before")
            self.assertEqual(self.display.get("scroll_count"), "0")

    def test_a_bus_error_leaves_no_notice_behind(self):
        self.display.chip.fail()
        self.assertEqual(self.start("text", "--for=60", "bell").wait(1), 1)
        self.display.assert_shows(" before")

    def test_a_display_that_goes_ends_it(self):
        notice = self.start("text", "--for=60", "bell")
        time.sleep(1)
        self.display.remove()
        self.assertEqual(notice.wait(1), 1)
        self.assertRegex(notice.stderr.read().decode(), r"\A.*the display is gone.*\n\Z")

    def test_once_makes_one_whole_pass_and_rests(self):
        text = "Track 12 of 20"
        loop = 2 * (text + "   ")
        windows = [loop[start:start + 8].rstrip() for start in range(len(text) + 4)]
        self.display.set("scroll_count", 5)
        self.display.write("Track 11 of 20\n")
        time.sleep(2)
        for _ in range(2):
            self.display.chip.clear()
            self.assertAlmostEqual(self.succeeds("text", "--once", text), 17 * 0.5, delta=0.6)
            time.sleep(3)
            self.assertEqual(texts(self.display)[-len(windows):], windows)
            self.assertEqual(texts(self.display).count(windows[1]), 1)
        self.assertEqual(self.display.get("scroll_count"), "5")

    def test_once_does_not_wait_for_what_will_not_scroll(self):
        self.assertLess(self.succeeds("text", "--once", "fits"), 0.5)
        self.display.assert_shows("fits")
        self.display.set("scroll_step_ms", 0)
        self.assertLess(self.succeeds("text", "--once", "does not fit"), 0.5)

    def test_each_line_of_a_pipe_has_its_time(self):
        self.succeeds("text", "--follow", "--for=1", typed=b"one\ntwo\n")
        self.assertEqual(texts(self.display)[-3:], ["one", "two", " before"])


class Follow(Case):
    def test_doubled_line_ends_and_progress_bars(self):
        with sim.Display(sim.FUTABA_8MD) as display:
            follower = self.start("text", "--follow")
            for sent, shown in ((b"21 C\n\n", "21 C"), (b"\n", ""), (b"22 C\r\n\r\n", "22 C"),
                                (b"23 C\n \t\n\x1b[0m\n", "23 C"),
                                (b"\r", "23 C"), (b"10%", "10%"), (b"\r20%", "20%"),
                                (b"\r100", "100"), (b"% \xe2\x80", "100"), (b"\x99", "100% '"),
                                (b"\n", "100% '"), (b"half a", "100% '"), (b"\n", "half a")):
                follower.stdin.write(sent)
                time.sleep(0.3)
                display.assert_shows(shown)
            self.assertEqual((follower.communicate()[1], follower.returncode), (b"", 0))


class Keys(Case):
    def test_each_press_is_printed_at_once(self):
        with sim.Display(sim.DAEWOO_DV500, "autorepeat;") as display:
            keys = self.start("keys")
            os.set_blocking(keys.stdout.fileno(), False)
            time.sleep(1)
            for name, seconds in ("KEY_PLAY", 0.1), ("KEY_EJECTCD", 0.1), ("KEY_NEXT", 1):
                display.chip.press(*display.wiring.keys[name])
                time.sleep(seconds)
                lines = keys.stdout.read().decode().splitlines()
                self.assertEqual((set(lines), len(lines) > 1), ({name}, seconds == 1))
                display.chip.release(*display.wiring.keys[name])
                time.sleep(0.2)
        self.assertEqual(keys.wait(1), 1)
        self.assertIn(b"vfd0 is gone", keys.stderr.read())


class Obstacles(Case):
    def fails(self, script):
        done = subprocess.run(["unshare", "-m", "sh", "-c", script], capture_output=True, text=True)
        self.assertRegex(done.stderr, r"\Avfdctl: .+; .+\n\Z")
        self.assertEqual(done.returncode, 1)
        return done.stderr

    def test_what_was_made_before_the_driver_came_is_named_with_a_fix_that_works(self):
        for make, kind in ("echo early >", "plain file"), ("mkdir", "directory"):
            subprocess.run(f"{make} /dev/vfd0", shell=True, check=True)
            with sim.Display(sim.FUTABA_8MD) as display:
                self.addCleanup(display.dev.unlink, missing_ok=True)
                self.assertIn(kind, self.fails("vfdctl clock"))
                said = self.fails("vfdctl text Hello")
                self.assertIn(f"/dev/vfd0 is a {kind}", said)
                subprocess.run(said.split("'")[1].replace("sudo ", ""), shell=True, check=True)
                self.succeeds("text", "Hello")
                display.assert_shows("Hello")
                display.dev.unlink()

    def test_a_container(self):
        with sim.Display(sim.SONY_HCD_MJ1) as display:
            said = self.fails("mount -t tmpfs none /dev; vfdctl text x")
            self.assertIn("--device=/dev/vfd0", said)

            read_only = "mount -o remount,bind,ro /sys && vfdctl text --for=1 works && vfdctl "
            for command in ("brightness 50%", "icon play on", "glyph remove -s0",
                            "text --once longer than the glass"):
                said = self.fails(read_only + command)
                self.assertIn("/sys is read-only", said)
            found = subprocess.run(["unshare", "-m", "sh", "-c", read_only + "doctor"], text=True,
                                   stdout=subprocess.PIPE).stdout
            self.assertRegex(found, r"problem: /sys is read-only.*\n +fix: Make /sys/")
            self.assertEqual(found.count("problem:"), 1, found)
            directory = said.partition("; make ")[2].split()[0]
            subprocess.run(["unshare", "-m", "sh", "-c", f"mount --bind {directory} {directory} && "
                            f"{read_only} brightness 50% && vfdctl icon play on"], check=True)
            self.assertEqual(display.get("brightness"), "4")

    def test_a_waiting_clock_waits_for_access_too(self):
        with sim.Display(sim.FUTABA_8MD) as display:
            program = shutil.copy(shutil.which("vfdctl"), "/tmp")
            clock = self.start("clock", "--wait", "-aleft", "%Y", executable=program, user="nobody")
            os.set_blocking(clock.stderr.fileno(), False)
            time.sleep(5)
            self.assertIsNone(clock.stderr.read())
            time.sleep(30)
            self.assertEqual(clock.stderr.read().count(b"Permission denied"), 1)
            shutil.chown(display.dev, "nobody")
            display.assert_shows(now("%Y"), timeout=1.5)


class Clock(Case):
    def test_formats_take_turns(self):
        with sim.Display(sim.FUTABA_8MD) as display:
            for options, seconds in ((), 5), (("--every=2",), 2):
                time.sleep(1 - time.time() % 1)
                clock = self.start("clock", "-aleft", *options, "+%Y", "+%d.%m", "++1")
                time.sleep(0.5)
                for pattern in "%Y", "%d.%m", "+1", "%Y":
                    for _ in range(seconds):
                        display.assert_shows(now(pattern))
                        time.sleep(1)
                self.stop(clock)

    def test_minutes_change_on_time_and_when_the_time_is_set(self):
        with sim.Display(sim.FUTABA_8MD) as display:
            self.start("clock", "-aleft", "%H:%M")
            for step in 0, -7000, 7000:
                time.clock_settime(time.CLOCK_REALTIME, time.time() + step)
                time.sleep(0.3)
                display.assert_shows(now("%H:%M"))
                time.sleep(60.02 - time.time() % 60)
                display.assert_shows(now("%H:%M"))

    def test_only_the_colon_blinks(self):
        for wiring in sim.DAEWOO_DV500, sim.NINE_DIGIT, sim.FORTIS, sim.FUTABA_8MD:
            with self.subTest(wiring.name), sim.Display(wiring) as display:
                clock = self.start("clock", "--blink", "12:34")
                time.sleep(2.25 - time.time() % 1)
                looks = []
                for _ in range(4):
                    looks.append(display.glass())
                    time.sleep(0.5)
                self.assertEqual(self.stop(clock), ("", 0))

                lit, dark, *later = looks
                self.assertEqual(later, [lit, dark])
                if wiring.is_matrix:
                    self.assertEqual((lit.text, dark.text), (" 12:34  ", " 12 34  "))
                else:
                    marks = [{"colon"}] if wiring != sim.NINE_DIGIT else [{"dot"}]
                    self.assertEqual([one ^ other for one, other in zip(lit.strokes, dark.strokes)
                                      if one != other], marks)
                    self.assertLess(dark.anodes, lit.anodes)

    def test_it_returns_after_other_text_and_blanks_only_its_own(self):
        with sim.Display(sim.FUTABA_8MD) as display:
            for pattern in "%Y", "%S":
                clock = self.start("clock", "-aleft", pattern)
                time.sleep(1.5 - time.time() % 1)
                for _ in range(2):
                    display.write("other\n")
                    time.sleep(3)
                    display.assert_shows("other")
                    time.sleep(1)
                    display.assert_shows(now(pattern))
                display.write("last\n")
                self.assertEqual(self.stop(clock), ("", 0))
                display.assert_shows("last")

    def test_it_waits_for_a_notice(self):
        with sim.Display(sim.FUTABA_8MD) as display:
            self.start("clock", "-aleft", "%S")
            time.sleep(1.2 - time.time() % 1)
            seconds = self.succeeds("text", "--for=10", "bell")
            self.assertGreater(seconds, 9.999)  # vfdctl counts whole milliseconds
            self.assertLess(seconds, 10.2)
            time.sleep(1.5 - time.time() % 1)
            display.assert_shows(now("%S"))

    def test_clock_ticks_on_the_second(self):
        with sim.Display(sim.FUTABA_8MD) as display:
            time.sleep(1.4 - time.time() % 1)
            clock = self.start("clock", "-aleft", "%S")
            for _ in range(12):
                time.sleep(0.99 - time.time() % 1)
                display.assert_shows(now("%S"))
                time.sleep(0.02)
                display.assert_shows(now("%S"))
            self.assertEqual(self.stop(clock), ("", 0))
            display.assert_shows("")

    def test_clock_follows_a_step_back_and_outlasts_a_bus_error(self):
        with sim.Display(sim.FUTABA_8MD) as display:
            clock = self.start("clock")
            time.sleep(2)
            time.clock_settime(time.CLOCK_REALTIME, time.time() - 3600)
            display.chip.fail()
            time.sleep(3.5 - time.time() % 1)
            display.assert_shows(now("%H:%M:%S"))
            self.assertIn("Input/output error", self.stop(clock)[0])

    def test_waiting_clock_is_silent_as_displays_come_and_go(self):
        clock = self.start("clock", "--wait", "--display=vfd0", "-aleft", "%Y")
        for _ in range(2):
            time.sleep(3)
            with sim.Display(sim.SIX_DIGITS) as display:
                display.assert_shows(now("%Y"), timeout=2)
        time.sleep(3)
        self.assertEqual(self.stop(clock), ("", 0))


class Doctor(Case):
    def test_self_test_is_safe_for_a_glass_with_more_grids_than_are_scanned(self):
        """A grid may be lit for as long as it is at full brightness in the longest scan."""
        for compatible in ("holtek,ht16512", "princeton,pt6311", "princeton,pt6315",
                           "princeton,pt6394", "mitsubishi,m66004", "princeton,pt6302",
                           "lapis,ml9289"):
            wiring = sim.default_wiring(compatible)
            with sim.Display(replace(wiring, width=min(wiring.width, 1), digits=())) as display:
                shortest, longest = (int(display.get(f"chip/{end}_grids"))
                                     for end in ("min", "max"))
                for grids in shortest, shortest + 1, longest * 3 // 4, longest:
                    display.set("scan_grids", grids)
                    display.chip.clear()
                    self.start("doctor").communicate()
                    lit = [glass for glass in display.history() if not glass.dark]
                    self.assertTrue(lit, compatible)
                    # No chip can go below a duty of 1.
                    allowed = max(1, lit[0].max_duty * grids / longest)
                    self.assertLessEqual(max(glass.duty for glass in lit), allowed,
                                         (compatible, grids))

    def test_doctor_reads_the_real_kernel_log(self):
        with sim.Display(sim.SIX_DIGITS, mode=1, must_bind=False):
            said = self.start("doctor").communicate()[0].decode()
        self.assertRegex(said, r"problem: The driver refused spi9.0: .*spi-cp")

    def test_a_full_disk_is_an_error(self):
        with sim.Display(sim.FUTABA_8MD) as display, open("/dev/full", "w") as full:
            display.set("cgram/0", "1f" * 7)
            done = subprocess.run(["vfdctl", "glyph", "print", "-s0"], stdout=full,
                                  stderr=subprocess.PIPE, text=True)
        self.assertEqual(done.returncode, 1)
        self.assertIn("No space left", done.stderr)
