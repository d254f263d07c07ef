# SPDX-License-Identifier: GPL-2.0-only
"""vfdctl glyph, judged by the simulated glass."""

import sim
from harness.paths import TESTING
from vfdctl.bench import BenchTest

RELEASED = TESTING / "vfdctl/released-glyphs"
HEART_ART = ".#.#.\n#####\n#####\n.###.\n..#..\n.....\n....#\n"
HEART = (0x0a, 0x1f, 0x1f, 0x0e, 0x04, 0x00, 0x01)


def font(*glyphs, cell="5 8 0 -1", charset=("ISO10646", "1")):
    body = "".join(f"STARTCHAR c{code}\nENCODING {code}\nBBX {box}\nBITMAP\n"
                   + "".join(f"{row}\n" for row in rows.split()) + "ENDCHAR\n"
                   for code, box, rows in glyphs)
    return (f'STARTFONT 2.1\nFONTBOUNDINGBOX {cell}\nCHARSET_REGISTRY "{charset[0]}"\n'
            f'CHARSET_ENCODING "{charset[1]}"\nCHARS {len(glyphs)}\n{body}ENDFONT\n').encode()


def xbm(width, height, numbers, kind="unsigned char"):
    return (f"#define heart_width {width}\n#define heart_height {height}\n"
            f"static {kind} heart_bits[] = {{\n   {', '.join(numbers)} }};\n").encode()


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

    def test_art_in_x_and_o(self):
        crosses = HEART_ART.replace("#", "X").replace(".", "O")
        for art in (crosses, crosses.lower(), " ".join(crosses), crosses.replace("X", "#"),
                    "".join(f"    {row}\n" for row in crosses.split())):
            with self.subTest(art):
                self.assertEqual(self.load(art.encode()), HEART)
        for art in b"XxX\nxXx\n", b"XOXOX\nXOXO\n":
            done = self.bench.run("glyph", "load", "-s2", "-", typed=art)
            self.assertIn("count as lit", done.stderr)

    def test_hd44780_tables(self):
        def table(form, rows=HEART, between=", "):
            return between.join(form.format(row) for row in rows)

        sketch = ("#include <LiquidCrystal.h>\r\nLiquidCrystal lcd(12, 11, 5, 4, 3, 2);\r\n"
                  "byte heart[8] = {\r\n  %s\r\n};\r\nvoid setup() { lcd.begin(16, 2); }\r\n")
        for text in (table("0b{:05b},\n", between=""), table("B{:05b}", (*HEART, 0), "\n"),
                     table("0x{:02x}"), table("{:05b}"), "{%s}" % table("{}", (*HEART, 0), ","),
                     sketch % table("B{:08b}", (*HEART, 0), ", // 1, 2\r\n  "),
                     "heart = bytearray([%s])  # 5x8" % table("0X{:X}", between=" /* 3 */,"),
                     table("0x{:02x}", (0, *HEART), ",\n\xa0\xa0")):
            with self.subTest(text):
                self.assertEqual(self.load(text.encode()), HEART)
        self.assertEqual(self.load(b"0x11\n0x10\n0x01\n" + b"0x00\n" * 4), (17, 16, 1, 0, 0, 0, 0))

        done = self.bench.run("glyph", "load", "-s2", "-", typed=table("{}", (*HEART, 31)).encode())
        self.assertIn("eighth row, which is left out", done.stderr)
        self.assertEqual((done.returncode, self.bench.glass().cells[0]), (0, HEART))

    def test_files_load_as_they_did_in_version_1_0(self):
        lines = (RELEASED / "rows").read_text().splitlines()
        self.assertEqual(len(lines), len(list(RELEASED.glob("*.*"))))
        for name, character, *rows in map(str.split, lines):
            with self.subTest(name):
                self.assertEqual(self.load((RELEASED / name).read_bytes(), "--from", character),
                                 tuple(int(row, 16) for row in rows))

    def test_pbm(self):
        plain = "P1\n# é\n5 # wide\n7\n" + HEART_ART.replace("#", "1 ").replace(".", "0")
        raw = bytes(row << 3 for row in HEART)
        for image in (plain.encode("latin-1"), plain.encode("utf-16"), b"P4\n5 7\n" + raw,
                      b"P4 5 7 " + bytes(row | 7 for row in raw),
                      b"P4\n9 8\n" + b"".join(bytes([row, 0]) for row in raw + b"\0")):
            with self.subTest(image):
                self.assertEqual(self.load(image), HEART)
        self.assertEqual(self.load(b"P4\n3 2\n  "), (4, 4, 0, 0, 0, 0, 0))

    def test_xbm(self):
        rows = ["0x0a", "0x1f", "0x1f", "0x0e", "0x04", "0x00", "0x10"]
        for image in (xbm(5, 7, rows), xbm(5, 8, ["0x00", *rows]), xbm(5, 7, rows, "short"),
                      xbm(5, 7, [hex(int(row, 16) | 0xe0) for row in rows]),
                      xbm(9, 9, [f"{row}, 0x00" for row in [*rows, "0", "0"]]),
                      b"/* by hand */\r\n" + xbm(5, 7, [*rows, ""]).replace(b"] ", b"] PROGMEM ")):
            with self.subTest(image):
                self.assertEqual(self.load(image), HEART)
        self.assertEqual(self.load(xbm(2, 2, ["0x01", "0x03"])), (16, 24, 0, 0, 0, 0, 0))

    def test_bare_hex_rows(self):
        rows = "0a 1f 1f 0e 04 00 01"
        for text in (rows, rows.upper() + " 00\r\n", rows.replace(" ", ""), f"U+2665 {rows}\n",
                     f"slot 12 {rows}\n", rows.replace(" ", "\n"), rows.replace(" ", "\xa0")):
            with self.subTest(text):
                self.assertEqual(self.load(text.encode()), HEART)
        self.assertEqual(self.load(b"11 10 01 00 00 00 0b\n"), (17, 16, 1, 0, 0, 0, 11))
        self.assertEqual(self.load(b"11 10 01 00 00 00 00\n"), (17, 16, 1, 0, 0, 0, 0))
        self.assertEqual(self.load(b"11\n10\n01\n" + b"00\n" * 4), (24, 16, 8, 0, 0, 0, 0))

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
                ("pcf2bdf", b"\1fcp\t\0\0\0"), ("has 2 tables", b"{1,2,3,4,5,6,7}," * 2),
                ("has 5 numbers", b"0x7e, 0x11, 0x11, 0x11, 0x7e"),
                ("has 9 numbers", b"B00000," * 9), ("row 3 is 0x20", b"0,0,32,0,0,0,0"),
                ("row 1 is no number", b"00, 04, 10, 11, 04, 00, 00"),
                ("row 8 is no number", b"0b01010," * 7 + b"0b01O10"),
                ("row 2 is 0x20", b"00 20 00 00 00 00 00"), ("8x1, with", xbm(8, 1, ["0x20"])),
                ("row 2 is cut", xbm(5, 7, ["0x01"])), ("does not end", xbm(5, 1, ["1", "1"])),
                ("no usable picture", xbm(5, 1, ["1"]).partition(b"{")[0]),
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

    def test_a_symbol_from_an_emoji_keyboard(self):
        self.succeeds("glyph", "load", "--char=❤\ufe0f", "-", typed=HEART_ART.encode())
        self.succeeds("text", "❤\ufe0f❤")
        self.assertEqual(self.bench.glass().cells[:3], [HEART, HEART, " "])

    def test_a_range_from_one_font(self):
        def bar(code):
            return (0,) * 6 + (code & 31,)

        def bars(*codes, **options):
            return font(*((code, "5 1 0 0", f"{code << 3 & 255:02X}") for code in codes), **options)

        self.bench.use("write", "БВГ\ue000\ue001\n")
        self.succeeds("glyph", "load", "--char=Б-Г", "-", typed=bars(0x413, 0x410, 0x411, 0x412))
        self.succeeds("glyph", "load", "-s0-1", "-Fа", "-",
                      typed=bars(0xc1, 0xc2, charset=("KOI8", "R")))
        self.assertEqual(self.bench.glass().cells[:5], [*map(bar, (17, 18, 19, 1, 2))])
        self.succeeds("glyph", "remove", "-s0-7")
        self.succeeds("glyph", "remove", "-cU+400-U+4FF")
        self.assertEqual(self.succeeds("glyph", "list"), "")

        done = self.bench.run("glyph", "load", "-c~-ÿ", "-", typed=bars(0x7e, 0x80, 0xe9))
        self.assertIn("has 3 of the 130 characters", done.stderr)
        loaded = "U+007E 00 00 00 00 00 00 1e\nU+00E9 00 00 00 00 00 00 09\n"
        self.assertEqual(self.succeeds("glyph", "list"), loaded)
        for cause, characters, data in (
                ("nothing in that range", "a-z", bars(65)), ("no font", "a-z", b"#"),
                ("is 6x1", "a-b", font((97, "1 1 0 0", "80"), (98, "6 1 0 0", "FC"))),
                ("no room", "U+400-U+47F", bars(*range(0x400, 0x480))),
                ("no room", "U+400-U+4FF", bars(*range(0x400, 0x500)))):
            self.refuses(cause, "glyph", "load", "-c", characters, "-", typed=data)
        self.assertEqual(self.succeeds("glyph", "list"), loaded)

    def test_what_the_display_cannot_take(self):
        self.refuses("use 0 to 7", "glyph", "load", "-s8", "-", typed=b"#")
        self.refuses("cannot have a glyph", "glyph", "load", "-cU+D800", "-", typed=b"#")
        for code in range(0x400, 0x480, 32):
            self.bench.use("set", "glyphs", "".join(f"U+{code + n:04X} {'1f' * 7}\n"
                                                    for n in range(32)))
        self.refuses("full of glyphs", "glyph", "load", "-cx", "-", typed=b"#")
        self.bench.plug(sim.SONY_HCD_MJ1)
        self.refuses("icons hold slot 15", "-d1", "glyph", "load", "-s15", "-", typed=b"#")
        self.refuses("icons hold", "-d1", "glyph", "remove", "-s0-15")
        self.bench.plug(sim.SIX_DIGITS)
        self.refuses("has segments", "-d2", "glyph", "list")
