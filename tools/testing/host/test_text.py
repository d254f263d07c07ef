# SPDX-License-Identifier: GPL-2.0-only
"""Checks the decoder's and the font's tables against Python's own Unicode data."""

import ctypes
import random
import subprocess
import unicodedata
import unittest

from harness.paths import BUILD, ROOT

PACKAGES = ["gcc", "libc6-dev", "make", "netpbm"]
BMP = [chr(code) for code in range(0x10000) if not 0xd800 <= code <= 0xdfff]


def setUpModule():
    global lib
    subprocess.run(["make", "-s", ".build/text/font.ppm"], cwd=ROOT, check=True)
    lib = ctypes.CDLL(str(BUILD / "text/libtext.so"))
    lib.vfd_line_alloc.restype = lib.vfd_line_dup_text.restype = ctypes.c_void_p
    lib.vfd_font_glyph.restype = ctypes.c_bool
    lib.vfd_ascii_nearest.restype = ctypes.c_char


def decode(data):
    line = ctypes.c_void_p(lib.vfd_line_alloc(0))
    error = lib.vfd_line_feed(line, data, ctypes.c_size_t(len(data)))
    lib.vfd_line_end_write(line, True)
    text = ctypes.c_void_p(lib.vfd_line_dup_text(line))
    result = error or ctypes.string_at(text).decode()
    lib.free(text)
    lib.vfd_line_free(line)
    return result


def glyph(char):
    rows = ctypes.create_string_buffer(7)
    return rows.raw if lib.vfd_font_glyph(ord(char), rows) else None


def nearest(char):
    return lib.vfd_ascii_nearest(ord(char)).decode()


class TextTest(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        cls.font = [char for char in BMP if glyph(char)]

    def test_windows_1252_matches_the_codec(self):
        for byte in range(0x80, 0x100):
            expected = bytes([byte]).decode("cp1252", errors="ignore")
            self.assertEqual(decode(bytes([byte])), expected)
            self.assertTrue(all(map(glyph, expected)), expected)

    def test_both_normal_forms_look_alike(self):
        for char in self.font:
            shown = decode(unicodedata.normalize("NFD", char).encode())
            self.assertEqual(shown, unicodedata.normalize("NFC", char))
            self.assertEqual(glyph(shown), glyph(char), char)

    def test_every_composition_is_unicodes(self):
        bases = [char for char in BMP[:0x2000] if nearest(char) != "?"]
        for mark in BMP[0x300:0x330]:
            letters = [char for char in bases if lib.vfd_compose(ord(char), ord(mark))]
            for char in letters:
                self.assertEqual(decode((char + mark).encode()),
                                 unicodedata.normalize("NFC", char + mark))

    def test_only_marks_and_format_characters_take_no_cell(self):
        dropped = [char for char in BMP if lib.vfd_is_zero_width(ord(char))]
        self.assertEqual(set(map(unicodedata.category, dropped)), {"Mn", "Me", "Cf", "Cn"})

    def test_all_of_the_font_has_a_nearest_ascii(self):
        self.assertEqual([char for char in self.font if nearest(char) == "?"], list("?¿？"))

    def test_nearest_ascii_is_printable_and_keeps_case(self):
        for char in BMP:
            ascii = nearest(char)
            self.assertTrue(" " <= ascii <= "~", hex(ord(char)))
            if char.isalpha() and ascii.isalpha():
                self.assertEqual(char.isupper(), ascii.isupper(), char)

    def test_the_chart_is_up_to_date(self):
        chart = subprocess.check_output(["pngtopnm", ROOT / "Documentation/images/font.png"])
        self.assertTrue(chart == (BUILD / "text/font.ppm").read_bytes(), "run make font-chart")

    def test_the_fuzz_target_accepts_seeded_input(self):
        """It aborts when an invariant breaks."""
        lines = (ROOT / "tools/testing/fuzz/line.dict").read_text().splitlines()[1:]
        words = [line[1:-1].encode().decode("unicode_escape").encode("latin-1") for line in lines]
        dice = random.Random(1)
        for _ in range(1000):
            data = b"".join(dice.choice([dice.choice(words), dice.randbytes(1), b"e"])
                            for _ in range(16))
            self.assertEqual(lib.fuzz_one_input(data, ctypes.c_size_t(len(data))), 0)
