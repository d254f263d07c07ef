# SPDX-License-Identifier: GPL-2.0-only
"""vfdctl text, clock and glyph, judged by the simulated glass."""

import codecs
import signal
import time

import sim
from vfdctl.bench import BenchTest, finish

HEART_ART = ".#.#.\n#####\n#####\n.###.\n..#..\n.....\n....#\n"
HEART = (0x0a, 0x1f, 0x1f, 0x0e, 0x04, 0x00, 0x01)


def font(*glyphs, cell="5 8 0 -1", charset=("ISO10646", "1")):
    body = "".join(f"STARTCHAR c{code}\nENCODING {code}\nBBX {box}\nBITMAP\n"
                   + "".join(f"{row}\n" for row in rows.split()) + "ENDCHAR\n"
                   for code, box, rows in glyphs)
    return (f'STARTFONT 2.1\nFONTBOUNDINGBOX {cell}\nCHARSET_REGISTRY "{charset[0]}"\n'
            f'CHARSET_ENCODING "{charset[1]}"\nCHARS {len(glyphs)}\n{body}ENDFONT\n').encode()


class CommandLine(BenchTest):
    def test_mistakes(self):
        for cause, *arguments in (
                ("no command",), ("not a command", "txet"), ("unknown option --x", "--x"),
                ("unknown option -5", "text", "-5.5"), ("needs a value", "text", "-a"),
                ("not 'top'", "text", "-a", "top", "x"), ("either text or", "text"),
                ("either text or", "text", "-f", "x", "y"), ("one format", "clock", "%H", "%M"),
                ("say load", "glyph"), ("either --slot or", "glyph", "print"),
                ("either --slot or", "glyph", "print", "-s0", "-cx"),
                ("one file", "glyph", "load", "-s0"), ("not a slot", "glyph", "print", "-s", "-1"),
                ("neither one character", "glyph", "print", "-c", "ab"),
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


class Clock(BenchTest):
    def test_default_format_suits_the_glass(self):
        four = sim.Wiring("holtek,ht16512", digits=sim.NINE_DIGIT.digits[:4])
        for wiring, pattern in ((sim.SIX_DIGITS, "%H:%M:%S"), (sim.DAEWOO_DV500, " %H:%M:%S"),
                                (sim.HCA_06S101T, "%H:%M"), (four, "%H%M")):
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


class Glyph(BenchTest):
    def setUp(self):
        super().setUp()
        self.bench.plug(sim.FUTABA_8MD)
        self.bench.use("write", "\ue002\n")

    def load(self, data, *options):
        self.bench.use("set", "cgram/2", "1f" * 7)
        self.succeeds("glyph", "load", "--slot=2", *options, "-", typed=data)
        return self.bench.glass().cells[0]

    def test_text_art(self):
        for art in (HEART_ART, "\n\n" + HEART_ART + ".....\n", HEART_ART.replace(".", " "),
                    HEART_ART.replace("\n", "\r\n"), HEART_ART.replace("\n", "\r"),
                    HEART_ART.replace("#", "█").replace(".", "·"),
                    HEART_ART.replace("#", "1").replace(".", "0"), " ".join(HEART_ART)):
            with self.subTest(art):
                self.assertEqual(self.load(art.encode()), HEART)
        self.assertEqual(self.load(HEART_ART.encode("utf-16")), HEART)
        self.assertEqual(self.load(b"\n #\n"), (0, 8, 0, 0, 0, 0, 0))

    def test_pbm(self):
        plain = "P1\n# é\n5 # wide\n7\n" + HEART_ART.replace("#", "1 ").replace(".", "0")
        raw = bytes(row << 3 for row in HEART)
        for image in (plain.encode("latin-1"), plain.encode("utf-16"), b"P4\n5 7\n" + raw,
                      b"P4 5 7 " + bytes(row | 7 for row in raw),
                      b"P4\n9 8\n" + b"".join(bytes([row, 0]) for row in raw + b"\0")):
            with self.subTest(image):
                self.assertEqual(self.load(image), HEART)
        self.assertEqual(self.load(b"P4\n3 2\n  "), (4, 4, 0, 0, 0, 0, 0))

    def test_bdf(self):
        dash = (45, "3 1 1 3", "E0")
        tail = (113, "2 3 0 -1", "C0 40 40")
        for expected, data, character in (
                ((0, 0, 0, 14, 0, 0, 0), font(tail, dash), "-"),
                ((0, 0, 14, 0, 0, 0, 0), font(dash, cell="5 7 0 -1"), "-"),
                ((0, 0, 0, 0, 24, 8, 8), font(tail, dash), "q"),
                ((31,) * 7, font((0x416, "6 9 0 -1", "00" + " 7C" * 7 + " 00")), "U+0416"),
                ((0, 0, 0, 14, 0, 0, 0), font((0xf6, *dash[1:]), charset=("KOI8", "R")), "Ж"),
                (" ", font((32, "0 0 0 0", "")), " ")):
            with self.subTest(data):
                self.assertEqual(self.load(data, "--from", character), expected)

    def test_bad_pictures_change_nothing(self):
        self.load(HEART_ART.encode())
        good = font((65, "5 2 0 0", "F8 88"))
        for cause, data in (
                ("no picture", b"\n"), (":1: 'o'", b"ooo\n"), (":2: '?' (U+003F)", b"#.\n#?\n"),
                ("column 6", b".....#\n"), ("row 8", b".\n" * 7 + b"#\n"),
                (":2: this row has 4 dots", b"#...#\n#..#\n"), ("not a PBM", b"\x89PNG\r\n"),
                ("not a PBM", b"P2\n5 7\n"), ("gunzip", b"\x1f\x8b\x08"),
                ("no usable size", b"P1\n99999999999 7\n"), ("row 2 is cut", b"P1 2 2 1 0 1"),
                ("row 2 is cut", b"P4 5 7\n\xf8"), ("more data", b"P1 1 1 1 1"),
                ("more data", b"P4\r\n5 1\r\n\xf8"), ("6x1, with black", b"P1 6 1 000001"),
                ("has no U+0041", font((66, "1 1 0 0", "80"))), ("ends before", good[:40] + b"\n"),
                ("is 6x1 dots", font((65, "6 1 0 0", "FC"))),
                ("not hexadecimal", good.replace(b"88", b"8G")),
                ("ENDCHAR does not", good.replace(b"88", b"88\n88")),
                ("far larger", good.replace(b"5 2", b"5 999"))):
            with self.subTest(data):
                self.refuses(cause, "glyph", "load", "-s2", "-FA", "-", typed=data)
        self.refuses("--from", "glyph", "load", "-s2", "-", typed=good)
        self.assertEqual(self.bench.glass().cells[0], HEART)

    def test_print_list_and_remove(self):
        (self.bench.directory / "heart").write_text(HEART_ART)
        self.bench.use("write", "\ue002A\n")
        self.succeeds("glyph", "load", "--slot=2", "heart")
        self.succeeds("glyph", "load", "--char=A", "heart")
        self.assertEqual(self.bench.glass().cells[:2], [HEART, HEART])
        self.assertEqual(self.succeeds("glyph", "list"),
                         "slot 2 0a 1f 1f 0e 04 00 01\nU+0041 0a 1f 1f 0e 04 00 01\n")
        for target in "--slot=2", "--char=u+41":
            self.assertEqual(self.succeeds("glyph", "print", target), HEART_ART)
            self.succeeds("glyph", "remove", target)
            self.refuses("vfdctl glyph list", "glyph", "print", target)
        self.assertEqual(self.bench.glass().cells[1], "A")
        self.assertEqual(self.succeeds("glyph", "list"), "")

    def test_a_font_gives_the_glyph_of_the_character(self):
        self.bench.use("write", "Ж\n")
        self.succeeds("glyph", "load", "-cЖ", "-", typed=font((0x416, "5 3 0 0", "A8 70 A8")))
        self.assertEqual(self.bench.glass().cells[0], (0, 0, 0, 0, 0x15, 0x0e, 0x15))

    def test_what_the_display_cannot_take(self):
        self.refuses("use 0 to 7", "glyph", "load", "-s8", "-", typed=b"#")
        self.refuses("cannot have a glyph", "glyph", "load", "-cU+D800", "-", typed=b"#")
        for code in range(0x400, 0x480, 32):
            self.bench.use("set", "glyphs", "".join(f"U+{code + n:04X} {'1f' * 7}\n"
                                                    for n in range(32)))
        self.refuses("full of glyphs", "glyph", "load", "-cx", "-", typed=b"#")
        self.bench.plug(sim.SONY_HCD_MJ1)
        self.refuses("icons hold slot 15", "-d1", "glyph", "load", "-s15", "-", typed=b"#")
        self.bench.plug(sim.SIX_DIGITS)
        self.refuses("has segments", "-d2", "glyph", "list")
