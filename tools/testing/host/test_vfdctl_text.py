# SPDX-License-Identifier: GPL-2.0-only
"""vfdctl text, clock and its small commands, judged by the simulated glass."""

import codecs
import signal
import time
from dataclasses import replace

import sim
from vfdctl.bench import BenchTest, finish


class CommandLine(BenchTest):
    def test_mistakes(self):
        for cause, *arguments in (
                ("no command",), ("not a command", "txet"), ("unknown option --x", "--x"),
                ("unknown option -5", "text", "-5.5"), ("needs a value", "text", "-a"),
                ("not 'top'", "text", "-a", "top", "x"), ("either text or", "text"),
                ("either text or", "text", "-f", "x", "y"),
                ("whole seconds", "clock", "--every=0"), ("counts from 1", "text", "-r0", "x"),
                ("say load", "glyph"), ("either --slot or", "glyph", "print"),
                ("either --slot or", "glyph", "print", "-s0", "-cx"),
                ("one file", "glyph", "load", "-s0"), ("not a slot", "glyph", "print", "-s", "-1"),
                ("neither one character", "glyph", "print", "-c", "ab"),
                ("either text or", "text", "--follow", "x"),
                *(("takes seconds", "text", f"--for={time}", "x")
                  for time in ("", ".", "3s", "-1", "1,5", "nan", "1e3", "99999999999")),
                ("runs backwards", "glyph", "remove", "-cz-a"),
                ("more than 256", "glyph", "remove", "-cU+100-U+200"),
                ("no range", "glyph", "print", "-ca-b"),
                ("3 glyphs for 2", "glyph", "load", "-s0-1", "-Fa-c", "x"),
                ("and --from", "glyph", "load", "-s0-1", "x"),
                *(("percentage", "brightness", *words.split())
                  for words in ("25", "101%", "%", "2.5%", "5%%", "1% 2%", "+10", "-10", "+-1%",
                                "-1% 2%")),
                ("on, off or", "icon", "rec", "maybe"), ("no arguments", "list", "x"),
                ("no arguments", "doctor", "x"), ("one name", "map", "a", "b")):
            with self.subTest(arguments):
                self.refuses(cause, *arguments, status=2)

    def test_choosing_a_display(self):
        self.refuses("no display", "text", "x")
        self.bench.plug(sim.HCA_06S101T)
        self.bench.plug(sim.FUTABA_8MD)
        self.refuses("several displays (vfd0, vfd1)", "text", "x")
        self.refuses("no display vfd7", "text", "-d7", "x")
        self.refuses("does not name a display", "text", "-d", "../leds", "x")
        for arguments in ("-d1", "text"), ("text", "--display=vfd1"), ("text", "-d/dev/vfd1"):
            self.succeeds(*arguments, word := arguments[-1][-8:].strip("-"))
            self.bench.use("assert_shows", word)


class Text(BenchTest):
    def shows(self, expected, *arguments, **options):
        self.succeeds("text", *arguments, **options)
        self.bench.use("assert_shows", expected)

    def test_alignment(self):
        self.bench.plug(sim.FUTABA_8MD)
        self.shows("a b", "a", "b")
        self.shows("  abc", "--align=center", "abc")
        self.shows("   ab", "--align=centre", "ab")
        self.shows("    -5.5", "-aright", "--", "-5.5")
        self.shows("     red", "-aright", "\x1b[31mred\x1b[0m")
        self.shows("      \ufffd!", "-aright", "e\u0301\u200d!")
        self.shows("", "-aright", "")
        self.succeeds("text", "-aright", "longer than the glass")
        self.assertEqual(self.bench.use("read"), "longer than the glass\n")

    def test_alignment_knows_where_the_colons_are(self):
        self.bench.plug(sim.DAEWOO_DV500)
        self.shows("   12:34", "-aright", "12:34")
        self.shows("    1:23", "-aright", "1:23")
        self.shows(" 12:34:56", "-aright", "12:34:56")
        self.shows(" 12:34:56", "-acenter", "12:34:56")

    def test_alignment_follows_the_drivers_rules(self):
        self.bench.plug(sim.FUTABA_8MD)
        self.shows("    Lofi", "-aright", "🔥𝐋𝐨𝐟𝐢")
        self.bench.plug(sim.NINE_DIGIT)
        self.shows("     12.34", "-d1", "-aright", "12:34")

    def test_a_notice_shows_and_goes(self):
        self.bench.plug(sim.FUTABA_8MD, 'default-message = "before";')
        self.bench.use("set", "scroll_step_ms", 10)
        self.shows("before", "--for=0.1", "now")
        self.assertTrue(any(glass.shows("now") for glass in self.bench.use("history")))
        self.shows("one pass", "--once", "one pass only")
        self.refuses("4096 bytes", "text", "--once", "x" * 4096)
        self.bench.use("assert_shows", "one pass")

    def test_files_in_every_usual_encoding(self):
        self.bench.plug(sim.M66004_16)
        for text in "Björk – Jóga", "Кино":
            for encoding in "utf-8", "utf-16-le", "utf-16-be", "utf-32-le", "utf-32-be":
                for form in text, f"\ufeff{text}\r\n\r\n":
                    with self.subTest(form, encoding=encoding):
                        self.bench.use("write", "\n")
                        self.succeeds("text", "-f-", typed=form.encode(encoding))
                        self.assertEqual(self.bench.use("read"), text + "\n")

    def test_code_pages(self):
        self.bench.plug(sim.M66004_16)
        done = self.bench.run("text", "-f-", typed="5 € – é".encode("cp1252"))
        self.assertIn("read as WINDOWS-1252", done.stderr)
        self.assertEqual((done.returncode, self.bench.use("read")), (0, "5 € – é\n"))
        self.succeeds("text", "-e", "KOI8-R", "Кино".encode("koi8-r"))
        self.assertEqual(self.bench.use("read"), "Кино\n")

    def test_lines_are_joined(self):
        self.bench.plug(sim.M66004_16)
        (self.bench.directory / "song").write_bytes(b"\n  one \r\n\ttwo\rthree\x07\x1a\0")
        self.shows("one two three", "--file=song")
        self.shows("x", "--f=-", typed=b"x")

    def test_each_of_two_rows_takes_the_longest_line(self):
        self.bench.plug(sim.SAMSUNG_20T202)
        text = f"{'a' * 4095}\n{'b' * 4095}\n"
        self.succeeds("text", "-aright", text)
        self.succeeds("text", "--for=0.1", "one\ntwo")
        self.refuses("4097 bytes", "text", f"c\n{'d' * 4095}\ne")
        self.assertEqual(self.bench.use("read"), text)
        self.assertIn(" 20x2 ", self.succeeds("list"))

    def test_bad_input_leaves_the_glass_alone(self):
        self.bench.plug(sim.M66004_16)
        self.shows("kept", "kept")
        self.refuses("No such file", "text", "-f", "missing")
        self.refuses("Is a directory", "text", "-f", ".")
        self.refuses("unknown encoding", "text", "-e", "klingon", "x")
        self.refuses("4096 bytes", "text", "x" * 4096)
        self.refuses("larger than 32 MiB", "text", "-f-", typed=b"x" * (32 << 20 | 1))
        self.refuses("not text", "text", "-f-", typed=b"binary\0\0file, this")
        self.refuses("byte 5 is not UTF-16LE", "text", "-f-", typed=codecs.BOM_UTF16_LE + b"a\0b")
        self.bench.use("assert_shows", "kept")
        self.succeeds("text", "-aright", "x" * 4095)

    def test_display_errors(self):
        self.bench.plug(sim.SIX_DIGITS, describe=False)
        self.refuses("vfdctl map", "text", "1")
        self.bench.call("unplug")
        self.bench.plug(sim.SIX_DIGITS)
        self.bench.use("chip.fail")
        self.refuses("Input/output error", "text", "1")
        self.bench.call("become_nobody", [])
        self.refuses("Permission denied", "text", "1")


class Follow(BenchTest):
    def setUp(self):
        super().setUp()
        self.bench.plug(sim.FUTABA_8MD)

    def test_each_line_shows_while_the_pipe_is_open(self):
        process = self.bench.start("text", "--follow", "-aright")
        self.addCleanup(process.kill)
        for sent, shown in ((b"one\n", "one"), (b"10%\r", "10%"), (b"\n\x1b[1mtwo\r\nthr", "two"),
                            (b"ee\n", "three"), (b"\n", "")):
            process.stdin.write(sent)
            sim.wait_for(lambda: self.bench.glass().shows(shown.rjust(8)), timeout=60, what=shown)
        done = finish(process, b"last")
        self.assertEqual((done.returncode, done.stderr), (0, ""))
        self.bench.use("assert_shows", "    last")

    def test_the_line_feed_after_a_return_is_no_empty_line(self):
        (self.bench.directory / "log").write_bytes("\ufeffКино\r\n".encode())
        self.succeeds("text", "--follow", "--file=log")
        self.assertEqual(self.bench.use("read"), "Кино\n")

    def test_a_bad_line_or_bus_error_is_reported_and_passed(self):
        self.bench.use("chip.fail")
        done = self.bench.run("text", "-F", "-eUTF-8", typed=b"\n".join(
            [b"lost", b"x" * 5000, b"x" * 100000, b"\xff", b"end"]))
        self.assertRegex(done.stderr, "(?s)Input/output.*5000 bytes.*input:3 is far.*input:4: byte")
        self.assertEqual(done.returncode, 1)
        self.bench.use("assert_shows", "end")

    def test_what_cannot_get_better_ends_it(self):
        self.refuses("iconv", "text", "-F", typed="a\nb\n".encode("utf-16"))
        self.refuses("unknown encoding", "text", "-F", "-eklingon")
        self.refuses("No such file", "text", "-F", "-fmissing")
        self.refuses("Is a directory", "text", "-F", "-f.")
        self.bench.call("become_nobody", [])
        self.refuses("Permission denied", "text", "-F", typed=b"a\nb\n")


class Brightness(BenchTest):
    def test_a_percentage_suits_every_chip(self):
        for wiring, duties in (sim.FUTABA_8MD, (2, 60, 240)), (sim.SIX_DIGITS, (1, 2, 14)):
            self.bench.call("unplug")
            self.bench.plug(wiring, 'default-message = "8";')
            for percent, duty in zip(("1%", "25%", "100%"), duties):
                self.succeeds("brightness", percent)
                self.assertEqual(self.bench.glass().duty, duty)
            for percent in "25%", "0%":
                self.succeeds("brightness", percent)
                self.assertEqual(self.succeeds("brightness"), percent + "\n")
            self.assertTrue(self.bench.glass().dark)

    def test_a_change_moves_a_level_at_least_and_never_to_dark(self):
        for wiring, levels in ((sim.SIX_DIGITS, (8, 7, 6, 1, 1, 2, 8)),
                               (sim.FUTABA_8MD, (240, 216, 214, 1, 1, 25, 240))):
            self.bench.call("unplug")
            self.bench.plug(wiring)
            for change, level in zip("+10% -10% -1% -100% -10% +10% +100%".split(), levels):
                self.succeeds("brightness", change, "-d0")
                self.assertEqual(int(self.bench.use("get", "brightness")), level, change)
        for change in "0%", "-10%":
            self.succeeds("brightness", "--", change)
            self.assertEqual(self.succeeds("brightness"), "0%\n")


class Icons(BenchTest):
    def assert_lit(self, *names):
        sim.wait_for(lambda: self.bench.glass().icons == set(names), timeout=60, what=str(names))

    def test_list_and_switch_in_any_letter_case(self):
        self.bench.plug(replace(sim.SIX_DIGITS, icons={"REC": (0, 10), "stereo": (1, 10)}))
        self.succeeds("icon", "rec", "on")
        self.assert_lit("REC")
        self.assertEqual(self.succeeds("icon").split(), ["REC", "on", "stereo", "off"])
        self.succeeds("icon", "STEREO", "toggle")
        self.succeeds("icon", "Rec", "OFF")
        self.assert_lit("stereo")
        self.assertEqual(self.succeeds("icon", "Stereo"), "on\n")
        for name in "backlight", "../vfd0::REC", "":
            self.refuses("no icon or LED called", "icon", name, "on")

    def test_on_ends_a_trigger(self):
        self.bench.plug(sim.SONY_HCD_MJ1)
        trigger = self.bench.use("led", "play") / "trigger"
        self.bench.call("put", str(trigger), "timer")
        self.succeeds("icon", "play", "on")
        self.assertIn("[none]", self.bench.call("shell", f"cat {trigger}"))
        self.assert_lit("play")

    def test_leds_that_differ_only_in_colour(self):
        self.bench.plug(sim.SIX_DIGITS, """port-leds { #address-cells = <1>; #size-cells = <0>;
            led@0 { reg = <0>; function = "power"; color = <1>; };
            led@1 { reg = <1>; function = "power"; color = <2>; };
            led@2 { reg = <2>; function = "disk"; color = <2>; }; };""")
        self.refuses("several icons", "icon", "power", "on")
        self.succeeds("icon", "Red:Power", "on")
        self.assertEqual(self.succeeds("icon").split(),
                         ["disk", "off", "green:power", "off", "red:power", "on"])


class List(BenchTest):
    def test_each_display_has_a_line(self):
        self.refuses("no display", "list")
        for wiring in sim.DAEWOO_DV500, sim.SONY_HCD_MJ1:
            self.bench.plug(wiring)
        self.bench.plug(sim.SIX_DIGITS, describe=False)
        self.assertEqual([" ".join(line.split()) for line in self.succeeds("list").splitlines()], [
            "DISPLAY BUS CHIP SIZE GLASS ABILITIES",
            "vfd0 spi9.0 nec,upd16312 7x1 segments 8 levels, 26 icons, keys",
            "vfd1 spi9.1 mitsubishi,m66004 13x1 matrix 8 levels, 16 glyph slots, 4 icons, cursor",
            "vfd2 spi9.2 holtek,ht16512 - segments 8 levels"])
        self.assertEqual(self.succeeds("list", "-d1").count("vfd"), 1)
        self.refuses("has no keys", "keys", "-d1")


class Clock(BenchTest):
    def test_default_format_suits_the_glass(self):
        four = sim.Wiring("holtek,ht16512", digits=sim.NINE_DIGIT.digits[:4])
        no_dots = replace(four, digits=tuple(replace(digit, dot=None) for digit in four.digits))
        for wiring, pattern in ((sim.SIX_DIGITS, "%H:%M:%S"), (sim.DAEWOO_DV500, " %H:%M:%S"),
                                (sim.HCA_06S101T, "%H:%M"), (four, "%H.%M"), (no_dots, "%H%M")):
            with self.subTest(pattern):
                self.bench.call("unplug")
                self.bench.plug(wiring)
                start = int(time.time())
                self.succeeds("clock", "--once", TZ="AAA-3")
                moments = range(start, int(time.time()) + 1)
                glass = self.bench.glass()
                self.assertTrue(any(glass.shows(time.strftime(pattern, time.gmtime(t + 3 * 3600)))
                                    for t in moments), self.bench.use("read"))

    def test_formats(self):
        self.bench.plug(sim.FUTABA_8MD)
        self.succeeds("clock", "-1", "-aright", "%Z%n%%")
        self.bench.use("assert_shows", "   UTC %")
        self.refuses("shorten it", "clock", "%5000Y")
        self.refuses("not UTF-8", "clock", b"\xff")

    def test_waits_in_silence_and_blanks_when_stopped(self):
        self.refuses("no display", "clock")
        clock = self.bench.start("clock", "--wait", "-aleft", "%Z")
        self.addCleanup(clock.kill)
        self.bench.plug(sim.FUTABA_8MD)
        sim.wait_for(lambda: self.bench.glass().shows("UTC"), timeout=60)
        clock.send_signal(signal.SIGTERM)
        done = finish(clock)
        self.assertEqual((done.returncode, done.stdout, done.stderr), (0, "", ""))
        self.bench.use("assert_shows", "")
