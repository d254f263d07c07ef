# SPDX-License-Identifier: GPL-2.0-only
"""Clocks, temperatures and song titles, as a person sees them on real glasses."""

import re
import string

import sim
from case import (F_HEX, F_ROWS, M66004, MATRICES, ML9289, PT6302, PT6394, SEGMENTS, Case, measure,
                  on, watch)

SEVENS = sim.DAEWOO_DV500, sim.NINE_DIGIT
STARBURSTS = sim.PHILIPS_DVP630, sim.KENWOOD_DVF3070, sim.FORTIS
DARK_COLON = "\u2008"
MARKS = {"dot", "colon"}


def show(d, text):
    d.write(text + "\n")
    return d.glass()


def strokes(d, text):
    """Each digit's lit strokes as a word, such as 'bc', and a dash for a blank one."""
    words = ("".join(sorted(lit - MARKS)) or "-" for lit in show(d, text).strokes)
    return re.sub("( -)+$", "", " ".join(words))


def where(glass, mark):
    return [cell for cell, lit in enumerate(glass.strokes) if mark in lit]


def redraw(d, character, shape):
    """Change one entry of the glass's map."""
    name, size = ("map_seg7", 1) if (d.sysfs / "map_seg7").exists() else ("map_seg14", 2)
    table = bytearray((d.sysfs / name).read_bytes())
    table[ord(character) * size:(ord(character) + 1) * size] = shape.to_bytes(size, "big")
    d.set(name, bytes(table))


class Punctuation(Case):
    def test_a_time_moves_to_the_colons(self):
        for wiring, first in ((sim.DAEWOO_DV500, 1), (sim.PHILIPS_DVP630, 1),
                              (sim.KENWOOD_DVF3070, 4), (sim.FORTIS, 0)):
            with self.subTest(wiring.name), sim.Display(wiring) as d:
                for text, colons in (("12:34", [1]), ("12:34:56", [1, 3]),
                                     ("12:34".ljust(wiring.num_chars), [1])):
                    digits = show(d, " " * first + text.replace(":", "").strip()).strokes
                    glass = show(d, text)
                    self.assertEqual([lit - MARKS for lit in glass.strokes], digits)
                    self.assertEqual(where(glass, "colon"), [first + cell for cell in colons])
                self.assert_silent(d)

    @on(sim.NINE_DIGIT)
    def test_a_dot_does_for_a_colon(self, d):
        self.assertEqual(strokes(d, "17:11"), "bc abc bc bc")
        self.assertEqual(where(d.glass(), "dot"), [1])

    @on(*sim.REAL_GLASSES)
    def test_a_dark_colon_moves_no_digit(self, d):
        lit = show(d, "12:34").strokes
        self.assertTrue(any(digit & MARKS for digit in lit))
        self.assertEqual(show(d, f"12{DARK_COLON}34").strokes, [digit - MARKS for digit in lit])

    @on(*MATRICES)
    def test_a_dark_colon_is_a_blank_on_dot_matrix(self, d):
        self.assertTrue(show(d, f"12{DARK_COLON}34").shows("12 34"))

    @on(sim.NINE_DIGIT, sim.FORTIS)
    def test_a_leading_dot_gets_an_empty_digit(self, d):
        self.assertEqual(show(d, ".5").strokes[:2], [{"dot"}, show(d, "5").strokes[0]])

    @on(*SEVENS, *STARBURSTS, ML9289)
    def test_degrees(self, d):
        ring = "abfg" if d.wiring in SEVENS else "abfg1g2"
        for text, unit in ("°C", "adef"), ("℃", "adef"), ("ºC", "adef"), ("℉", strokes(d, "F")):
            self.assertEqual(strokes(d, "21" + text).split()[2:], [ring, unit])

    @on(*SEVENS, *STARBURSTS, ML9289)
    def test_an_exponent_gets_a_caret(self, d):
        for text, spelled in ("10⁵ Pa", "10^5 Pa"), ("10⁻³", "10^-3"), ("5 m²", "5 m2"):
            self.assertEqual(show(d, text), show(d, spelled), text)

    @on(PT6394)
    def test_on_dot_matrix_it_is_raised_or_with_no_slot_unknown(self, d):
        self.assertEqual(show(d, "10⁵ Pa").text, "10\ufffd Pa")
        for slot in range(8):
            d.set(f"cgram/{slot}", F_HEX)
        d.assert_shows("10? Pa")


class Letters(Case):
    @on(*SEVENS)
    def test_the_words_of_appliances(self, d):
        self.assertEqual(strokes(d, "ERROR"), "adefg eg eg cdeg eg")
        self.assertEqual(strokes(d, "RADIO"), "eg abcefg bcdeg ef cdeg")
        self.assertEqual(strokes(d, "DVD"), "bcdeg bcdef bcdeg")
        self.assertEqual(strokes(d, "USB"), "bcdef acdfg cdefg")

    @on(SEGMENTS)
    def test_only_s_and_z_look_like_digits(self, d):
        digits = {strokes(d, digit) for digit in string.digits}
        alike = [char for char in string.ascii_letters + "?" if strokes(d, char) in digits]
        self.assertEqual(alike, list("szSZ"))

    @on(*STARBURSTS)
    def test_starbursts_show_capitals(self, d):
        for text in "Hello", "play", "Björk":
            self.assertEqual(show(d, text), show(d, text.upper()))
        self.assertEqual(strokes(d, "lo"), "def abcdef")

    @on(*SEVENS)
    def test_what_seven_strokes_cannot_show_is_blank(self, d):
        self.assertEqual(strokes(d, "漢1♪1?"), "- bc - bc abeg")


class UsersMaps(Case):
    @on(SEGMENTS, sim.FORTIS, ML9289)
    def test_a_changed_shape_wins_over_each_rule(self, d):
        for character, text in ("o", "°"), ("?", "漢"), ("*", "♪"), (".", "."), ("b", "b"):
            before = strokes(d, text)
            redraw(d, character, 0b1001)
            self.assertEqual(d.glass().strokes[0], {"a", "d"}, character)
            self.assertNotEqual(before, "ad")

    @on(sim.NINE_DIGIT)
    def test_a_changed_colon_takes_a_cell_until_the_map_is_restored(self, d):
        default, before = (d.sysfs / "map_seg7").read_bytes(), show(d, "1:1234567")
        redraw(d, ":", 0b1001)
        self.assertEqual(d.glass().strokes[:3], [{"b", "c"}, {"a", "d"}, {"b", "c"}])
        d.set("map_seg7", default)
        self.assertEqual(d.glass(), before)

    @on(SEGMENTS)
    def test_the_kernels_own_map_can_be_put_back(self, d):
        shapes = sim.lettering.segment_map(7)
        d.set("map_seg7", bytes(sum(lit << bit for bit, lit in enumerate(shapes.get(chr(code), ())))
                                for code in range(128)))
        self.assertEqual(strokes(d, "DO"), "abcdef abcdef")


class Titles(Case):
    @on(*sim.REAL_GLASSES, *MATRICES, PT6302, ML9289)
    def test_emoji_and_styled_letters(self, d):
        for text, plain in (("🎵 Lofi 🔥", "♪ Lofi"), ("👨‍👩‍👧Hi👍🏽", "Hi"), ("🇯🇵1️⃣ ❤️‍🔥", "1 ♥"),
                            ("𝐋𝐨𝐟𝐢", "Lofi"), ("𝓛𝕠𝔣𝚒 𝟚", "Lofi 2"), ("ʟᴏꜰɪ", "LOFI"),
                            ("ḃὶ", "bι")):
            self.assertEqual(show(d, text), show(d, plain), text)
            self.assertFalse(d.glass().dark)

    @on(PT6394)
    def test_reading_gives_what_was_written(self, d):
        d.write("🔥𝐋ガ℃\n")
        self.assertEqual(d.read(), "🔥𝐋ガ℃\n")

    @on(*MATRICES)
    def test_the_users_glyph_brings_back_an_emoji(self, d):
        text = "abcdef".ljust(d.wiring.width, "g")
        d.write(f"🔥{text}\n")
        self.assertEqual(d.get("scrolling"), "0")
        d.set("glyphs", f"U+1F525 {F_HEX}")
        self.assertEqual((d.glass().cells[:2], d.get("scrolling")), ([F_ROWS, "a"], "1"))
        d.set("glyphs", "U+1F525")
        d.assert_shows(text)

    @on(M66004)
    def test_kana_come_from_the_rom(self, d):
        for text, shown in (("ありがとう", "ｱﾘｶﾞﾄｳ"), ("ガンダム", "ｶﾞﾝﾀﾞﾑ"), ("カ\u3099", "ｶﾞ"),
                            ("「パーティ」。", "｢ﾊﾟｰﾃｨ｣｡")):
            self.assertTrue(show(d, text).shows(shown), text)

    @on(sim.FUTABA_8MD, PT6302)
    def test_kana_come_from_the_font(self, d):
        cells = show(d, "ガンダム").cells
        self.assertEqual((len(set(cells[:6])), cells[1], cells[6]), (5, cells[4], " "))
        self.assertEqual(cells[1][3:], (0, 0, 0, 0))
        self.assertTrue(all(isinstance(cell, tuple) for cell in cells[:6]))
        self.assertEqual(show(d, "がんだむ").cells, cells)


class Measuring(Case):
    @on(sim.DAEWOO_DV500, sim.NINE_DIGIT, sim.FUTABA_8MD)
    def test_it_gives_the_cells_that_then_light(self, d):
        for text in "12:34", f"12{DARK_COLON}34", "21℃", "🔥𝐋₂🔥", ".5", "1ガ1":
            glass = show(d, text)
            cells = glass.strokes or [cell != " " for cell in glass.cells]
            lit = [index for index, cell in enumerate(cells) if cell]
            self.assertEqual(measure(d, text), (lit[0], lit[-1] + 1), text)


class Capitals(Case):
    def windows(self, d, text):
        """What the glass shows at each step of one pass."""
        d.write("\f")
        d.write(text + "\n")
        return [glass.cells for glass in watch(d, 0.6 * (len(text) + 3))[:len(text) + 3]]

    def unbroken(self, d, text):
        """The same, from how each letter looks when it has the glass to itself."""
        look = {char: show(d, char).cells[0] for char in set(text + " ")}
        loop = [look[char] for char in text + "   "]
        return [(loop * 2)[step:step + d.wiring.width] for step in range(len(loop))]

    @on(sim.FUTABA_16SD, PT6302)
    def test_a_title_with_too_many_small_letters_scrolls_in_capitals(self, d):
        for title, capitals in (
            ("Земфира - Любовь как случайная (live)", "ЗЕМФИРА - ЛЮБОВЬ КАК СЛУЧАЙНАЯ (live)"),
            ("Μίκης Θεοδωράκης - Άρνηση", "ΜΙΚΗΣ ΘΕΟΔΩΡΑΚΗΣ - ΑΡΝΗΣΗ"),
        ):
            self.assertEqual(self.windows(d, title), self.unbroken(d, capitals))
            d.write(title + "\n")
            self.assertEqual(d.read(), title + "\n")

    @on(sim.FUTABA_16SD)
    def test_units_keep_their_case(self, d):
        for slot in range(4):
            d.set(f"cgram/{slot}", F_HEX)
        for unit in "5 mW", "5 μW", "5мВт":
            alone = show(d, unit).cells[:4]
            glass = show(d, f"{unit} ветка мешок")
            self.assertEqual(glass.cells[:4], alone)
            self.assertEqual(glass.text[5:], "BETKA ME\ufffdOK")

    @on(PT6394)
    def test_a_unit_keeps_the_users_glyph(self, d):
        d.set("glyphs", f"U+03BC {F_HEX}")
        self.assertEqual(show(d, "5 μW").cells[2], F_ROWS)

    @on(M66004)
    def test_with_enough_slots_it_keeps_its_small_letters(self, d):
        title = "Μίκης Θεοδωράκης - Άρνηση"
        self.assertEqual(self.windows(d, title), self.unbroken(d, title))

    @on(sim.FUTABA_16SD)
    def test_the_choice_follows_the_free_slots(self, d):
        small, capitals = show(d, "ветка мел").cells, show(d, "ВЕТКА МЕЛ").cells
        self.assertNotEqual(small, capitals)
        d.write("ветка мел\n")
        for value, expected in (F_HEX, capitals), ("\n", small):
            for slot in range(4):
                d.set(f"cgram/{slot}", value)
            self.assertEqual(d.glass().cells, expected)
