# SPDX-License-Identifier: GPL-2.0-only
"""The 16314 family: one byte a frame, and an address counter that is also the cursor."""

import errno
from dataclasses import replace

import sim
from case import F_HEX, F_ROWS, J_HEX, J_ROWS, PT6314, Case, on

FAMILY = [sim.default_wiring(compatible) for compatible in sim.UPD16314_FAMILY]
WIDEST = replace(PT6314, width=24)
SIZES = [replace(PT6314, width=width, height=height) for width in (16, 20, 24) for height in (1, 2)]


def sent_for(d, text):
    d.chip.clear()
    d.write(text)
    return [frame.data.hex(" ") for frame in d.chip.frames()]


def cells_of(d):
    return d.wiring.width * d.wiring.height


class Pt6314(Case):
    @on(*FAMILY, describe=False)
    def test_each_has_its_size_with_no_property(self, d):
        d.set("lamp_test", 1)
        self.assertEqual(d.glass().cells, [(0x1f,) * 7] * cells_of(d))
        self.assertEqual((d.get("num_chars"), d.chip.state().rows), (str(d.wiring.width), 2))

    @on(*FAMILY)
    def test_four_levels_of_dimming_leave_the_text_alone(self, d):
        d.write("Dim")
        self.assertEqual(d.get("max_brightness"), "4")
        for level in 1, 2, 0, 3, 4:
            d.set("brightness", level)
            self.assertEqual(d.glass().duty, 4 * level)
            self.assertTrue(d.glass().shows("Dim") or not level)
        d.write("Dims")
        d.assert_shows("Dims")

    @on(*(replace(PT6314, mask=mask) for mask in ("", "japanese", "european")))
    def test_the_rom_is_trusted_only_where_its_masks_agree(self, d):
        for character in *map(chr, range(0x21, 0x7f)), *"¥éｱ→█":
            d.write(character + "\n")
            cell = d.glass().cells[0]
            if character in "\\~¥éｱ→█":
                self.assertIsInstance(cell, tuple, character)
            else:
                self.assertEqual(cell, character)

    @on(PT6314, sim.NORITAKE_CU_U)
    def test_a_glyph_lights_no_underline(self, d):
        for slot in range(8):
            d.set(f"cgram/{slot}", J_HEX if slot % 2 else F_HEX)
        d.write("".join(chr(0xe000 + slot) for slot in range(8)) + "\n")
        self.assertEqual((d.glass().cells[:8], d.glass().cursors), ([F_ROWS, J_ROWS] * 4, []))

    @on(*SIZES, replace(PT6314, right_to_left=True))
    def test_raw_runs_row_by_row(self, d):
        blank = "00" * 8
        d.set("raw", F_HEX + "00" + blank * (cells_of(d) - 2) + J_HEX)
        lit = {cell: rows for cell, rows in enumerate(d.glass().cells) if rows != " "}
        first, last = (19, 20) if d.wiring.right_to_left else (0, cells_of(d) - 1)
        self.assertEqual(lit, {first: F_ROWS, last: J_ROWS})
        self.assert_refused(d, "raw", blank * cells_of(d) + "00", errno.EINVAL)
        self.assert_refused(d, "raw", F_HEX + "01", errno.EINVAL)

    @on(WIDEST)
    def test_the_longest_update_fits(self, d):
        d.set("raw", "".join(f"{1 + cell % 8:02x}" * 7 + "00" for cell in range(48)))
        right = d.glass()
        self.assertEqual(right.cells, [(1 + cell % 8,) * 7 for cell in range(48)])
        d.chip.scramble(1)
        d.set("refresh", 1)
        self.assertEqual(d.glass(), right)

    @on(PT6314, sim.NORITAKE_CU_U)
    def test_the_cursor_comes_back_after_every_update(self, d):
        d.set("cursor", 5)
        for name, value in [("message", "Hello, world"), ("message", "é"), ("cgram/3", F_HEX),
                            ("brightness", 2), ("refresh", 1), ("blanked", 0)]:
            d.set(name, value)
            self.assertEqual(d.glass().cursors, [5], name)
        d.set("cursor", "off")
        self.assertEqual(d.glass().cursors, [])

    @on(PT6314, body="no-cursor;")
    def test_a_glass_with_no_underlines(self, d):
        d.write("\x1b[LCab")
        self.assertEqual(d.glass().cursors, [])
        self.assertFalse((d.sysfs / "cursor").exists())

    @on(*FAMILY)
    def test_one_character_is_four_bytes_or_two_at_the_counter(self, d):
        d.write("12:00\n")
        self.assertEqual(sent_for(d, "12:01\n"), ["f8 84", "fa 31"])
        self.assertEqual(sent_for(d, "12:01:\n"), ["fa 3a"])

    @on(PT6314)
    def test_typing_moves_the_cursor_for_nothing(self, d):
        d.write("\x1b[LCab")
        self.assertEqual(sent_for(d, "\x1b[LCabc"), ["fa 63"])
        self.assertEqual(d.glass().cursors, [3])

    @on(PT6314)
    def test_only_the_changed_rows_of_a_glyph_are_sent(self, d):
        d.set("cgram/1", F_HEX)
        d.chip.clear()
        d.set("cgram/1", "1f 10 10 1c 10 10 10")
        self.assertEqual([frame.data.hex(" ") for frame in d.chip.frames()], ["f8 4b", "fa 1c"])

    @on(*FAMILY)
    def test_a_refresh_does_not_flicker(self, d):
        d.write("Jóga\n")
        with self.assert_unchanged(d):
            d.set("refresh", 1)

    @on(sim.NORITAKE_CU_U, gated=True, body='default-message = "Up";')
    def test_a_noritake_gets_260_ms_to_start(self, d):
        d.assert_shows("Up", timeout=1)
        switched_on, = (event for event in d.chip.events() if event.name == "vdisp on")
        waits = [frame.time_ns - switched_on.time_ns for frame in d.chip.frames()]
        self.assertGreaterEqual(min(wait for wait in waits if wait > 0), 260_000_000)

    @on(PT6314)
    def test_the_straps_fix_the_scan(self, d):
        self.assertEqual(d.get("scan_grids"), "20")
        for grids in 16, 24:
            self.assert_refused(d, "scan_grids", grids, errno.EINVAL)
