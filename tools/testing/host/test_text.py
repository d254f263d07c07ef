# SPDX-License-Identifier: GPL-2.0-only
"""Checks the decoder's and the font's tables against Python's own Unicode data."""

import ctypes
import random
import subprocess
import unicodedata
import unittest

from harness.paths import BUILD, ROOT

PACKAGES = ["gcc", "libc6-dev", "linux-libc-dev", "make", "netpbm", "perl"]
BMP = [chr(code) for code in range(0x10000) if not 0xd800 <= code <= 0xdfff]
KANA = [chr(code) for code in (*range(0x3041, 0x3097), *range(0x30a1, 0x30fd))]
HALF_WIDTH = [chr(code) for code in range(0xff61, 0xffa0)]


def setUpModule():
    global lib
    subprocess.run(["make", "-s", ".build/text/font.ppm"], cwd=ROOT, check=True)
    lib = ctypes.CDLL(str(BUILD / "text/libtext.so"))
    lib.vfd_font_glyph.restype = ctypes.c_bool
    lib.vfd_ascii_nearest.restype = ctypes.c_char


def decode(data):
    text = ctypes.create_string_buffer(64)
    size = lib.decode_to_utf8(data, ctypes.c_size_t(len(data)), text, ctypes.c_size_t(len(text)))
    return size if size < 0 else text.raw[:size].decode()


def glyph(char):
    rows = ctypes.create_string_buffer(7)
    return rows.raw if lib.vfd_font_glyph(ord(char), rows) else None


def nearest(char):
    return lib.vfd_ascii_nearest(ord(char)).decode()


def spell(text, glass="dots"):
    function, cells = getattr(lib, f"vfd_spell_for_{glass}"), (ctypes.c_uint32 * 2)()
    return "".join(chr(cell) for char in text for cell in cells[:function(ord(char), cells)])


def without_marks(text):
    return "".join(char for char in unicodedata.normalize("NFKD", text)
                   if not unicodedata.combining(char))


def with_property(name):
    """Python's Unicode data says nothing of emoji; Perl's does."""
    edges = list(map(int, subprocess.check_output(
        ["perl", "-MUnicode::UCD=prop_invlist", "-e", f'print join " ", prop_invlist("{name}")']
    ).split()))
    return [chr(code) for first, end in zip(edges[::2], edges[1::2]) for code in range(first, end)]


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
        dropped = [char for char in BMP[0xa0:] if not decode(char.encode())]
        self.assertEqual(set(map(unicodedata.category, dropped)), {"Mn", "Me", "Cf", "Cn"})

    def test_all_of_the_font_has_a_nearest_ascii(self):
        self.assertEqual([char for char in self.font if nearest(char) == "?"
                          and not unicodedata.name(char).startswith("HALFWIDTH KATAKANA")],
                         list("?¼½¾¿‰∞？"))

    def test_the_fonts_characters_are_spelled_as_themselves(self):
        self.assertEqual([char for char in self.font if spell(char) != char], [])

    def test_a_base_character_is_unicodes(self):
        for char in map(chr, (*range(0x80, 0x2600), *range(0x1d400, 0x1d800))):
            base, expected = spell(char), without_marks(char)
            if base != char and expected != char and len(expected) == 1 and expected.isalnum():
                self.assertEqual(without_marks(base), expected.replace("ȷ", "j"), hex(ord(char)))

    def test_no_accented_or_styled_letter_or_digit_is_a_question_mark(self):
        styled = [*range(0x2070, 0x20a0), *range(0x2100, 0x2150), *range(0x2460, 0x2500),
                  *range(0x1d400, 0x1d800)]
        accented = [char for char in BMP if unicodedata.normalize("NFD", char) != char]
        for char in *map(chr, styled), *accented:
            base = without_marks(char)
            if len(base) == 1 and base.isalnum() and glyph(base):
                self.assertNotEqual(nearest(spell(char)), "?", hex(ord(char)))

    def test_small_capitals(self):
        for letter in "ABCDEFGHIJKLMNOPQRSTUVWYZ":
            char = unicodedata.lookup(f"LATIN LETTER SMALL CAPITAL {letter}")
            self.assertEqual(spell(char), letter)

    def test_an_emoji_is_a_symbol_of_the_font_or_nothing(self):
        for char in *with_property("Extended_Pictographic"), *with_property("Emoji"):
            for glass in "dots", "strokes":
                self.assertTrue(all(map(glyph, spell(char, glass))), hex(ord(char)))
        self.assertEqual(spell("🎵🎶💙⭐😊✅➡🔴❗🔥🇯🇵☂"), "♪♫♥★☺✓→●!")

    def test_kana_are_half_width_katakana_with_their_marks(self):
        """Half-width lacks a few letters, which get the one that they sound like."""
        missing = str.maketrans("ヮヰヱヵヶ", "ワイエカケ")
        for char in KANA:
            katakana = unicodedata.lookup(unicodedata.name(char).replace(
                "HIRAGANA LETTER", "KATAKANA LETTER"))
            decomposed = unicodedata.normalize("NFD", katakana).translate(missing)
            self.assertLessEqual(set(spell(char)), set(HALF_WIDTH))
            self.assertEqual(unicodedata.normalize("NFKD", spell(char)), decomposed)

    def test_voicing_marks_compose_as_in_unicode(self):
        for char in KANA:
            for mark in "\u3099\u309a":
                self.assertEqual(decode((char + mark).encode()),
                                 unicodedata.normalize("NFC", char + mark)[0])

    def test_the_font_tells_all_katakana_apart(self):
        self.assertEqual(len(set(map(glyph, HALF_WIDTH)) - {None}), len(HALF_WIDTH))

    def test_capitals_are_unicodes(self):
        for char in self.font:
            capital, expected = chr(lib.vfd_capital(ord(char))), char.upper()
            if "GREEK" in unicodedata.name(char) and char.isalpha():
                expected = unicodedata.normalize(
                    "NFC", unicodedata.normalize("NFD", expected).replace("\u0301", ""))
            self.assertEqual(capital, expected if 0x386 <= ord(char) <= 0x491 else char, char)

    def test_a_digit_stands_in_only_for_that_digit(self):
        for char in BMP:
            if (digit := nearest(char)).isdigit():
                self.assertEqual(unicodedata.digit(char, None), int(digit), char)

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
