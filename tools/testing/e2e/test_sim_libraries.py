# SPDX-License-Identifier: GPL-2.0-only
"""Each model against the bytes that a library sends to a real panel.

The bytes were recorded by running the named commit with stand-ins for its pins. A comma ends a
frame. The timing is not the library's.
"""

import unittest

import sim

PACKAGES = ["linux-libc-dev"]

HEART = (0b00000, 0b01010, 0b10101, 0b10001, 0b01010, 0b00100, 0b00000)
PAUSE_NS = 2_000_000


def data_frames(text):
    """What a 16314 is sent for each character."""
    return ",".join(f"fa {ord(character):02x}" for character in text)


class Libraries(unittest.TestCase):
    def replay(self, wiring, frames, reset=False, extra_clock=False, faults=()):
        self.chip = chip = self.enterContext(sim.Chip(wiring.compatible))
        chip.set_grids(wiring.grids)

        def drive(pin, level):
            chip.drive(pin, level)
            chip.wait(PAUSE_NS)

        lsb_first = wiring.compatible not in ("mitsubishi,m66004", *sim.UPD16314_FAMILY)
        for level in (False, True) * reset:
            drive("reset", level)
        for frame in frames.split(","):
            drive("cs", False)
            for byte in bytes.fromhex(frame):
                chip.shift(3, 1000, int(f"{byte:08b}"[::-1], 2) if lsb_first else byte)
                chip.wait(PAUSE_NS)
            for level in (False, True) * extra_clock:
                drive("clk", level)
            drive("cs", True)
        self.assertEqual(chip.faults(), list(faults))
        return chip.glass(wiring)

    def assert_strokes(self, glass, *digits):
        wanted = [set(digit.split()) for digit in digits]
        self.assertEqual(glass.strokes, wanted + [set()] * (len(glass.strokes) - len(wanted)))

    def test_upd16312(self):
        """evg1985/D16312Lib 8f43830: clear, "1234567", the play icon, LED 1, a key read."""
        clear = ",".join(f"44, {address:x} 00" for address in range(0xc0, 0xcd))
        glass = self.replay(sim.DAEWOO_DV500, f"02, 8f, {clear}, 44, c6 24, 44, c5 6b, 44, c4 6d,"
                            "44, c3 3c, 44, c2 5d, 44, c1 2f, 44, c0 e4, 44, c7 08, 45 02,"
                            "02, 87, 42 00, 02, 8f")
        self.assert_strokes(glass, "b c", "a b d e g", "a b c d g", "b c f g", "a c d f g",
                            "a c d e f g", "a b c")
        self.assertEqual((glass.icons, glass.stray, self.chip.state().port), ({"play"}, set(), 2))

    def test_upd16311(self):
        """wschuma/upd16311 028a68a: "HELLO" and the play icon on a Kenwood, and a key read."""
        glass = self.replay(sim.KENWOOD_DVF3070, f"0b, 40, 88, c0 {'00' * 48}, c0 {'00' * 18}"
                            f"627000 406000 406000 426100 e03100 01 {'00' * 14}, 42 {'00' * 6}, 40")
        self.assert_strokes(glass, "b c e f g1 g2", "a d e f g1", "d e f", "d e f", "a b c d e f")
        self.assertEqual((glass.icons, glass.stray), ({"play"}, set()))

    def test_pt6315(self):
        """ccy-studio/ESP-VFD-PT6315 57a5e88: a "1" in the fourth digit, then its colon."""
        glass = self.replay(sim.Wiring("princeton,pt6315", grids=8),
                            f"40, 40, c0 {'00' * 24}, 04, 8f, 40, c0 {'00' * 9} 10 01 {'00' * 13},"
                            "04, 8f, 44, ca 21, 04, 8f")
        self.assertEqual((glass.anodes, glass.duty), ({(3, 4), (3, 8), (3, 13)}, 14))

    def test_futaba(self):
        """Reboot93/MicroPython-8MD-06INKM-display-driver 698bf7d: text, a glyph, off and on."""
        glass = self.replay(sim.FUTABA_8MD, "e0 07, e4 ff, e8 00, 20 48, 21 65, 22 6c, 23 6c,"
                            "24 6f, 45 7f 09 09 09 01, 25 05, ed 00, ec 00", reset=True)
        self.assertEqual(glass.cells, [*"Hello", (31, 16, 16, 30, 16, 16, 16), " ", " "])

    def test_m66004(self):
        """mchobby/micropython-M66004-VFD 7e31e43: its example of a glyph, then text."""
        glass = self.replay(sim.SONY_HCD_MJ1, "07, f1, fc 00 30 48 24 48 30, e0 f5, 90 90 90,"
                            "48 65 6c 6c 6f", reset=True)
        self.assertEqual(glass.cells[:8], [HEART] * 3 + [*"Hello"])

    def test_pt6302(self):
        """Karinza38/micropython-PT6302-VFD 2a636bb: its example of a glyph, text, and an icon."""
        glass = self.replay(sim.BELGACOM, f"41, 70, 67, 56, 10 {'20' * 15}, 25 0c 12 24 12 0c,"
                            "13 05 05 05, 16 48 65 6c 6c 6f, 27 00 00 20 00 00, 12 07", reset=True)
        self.assertEqual(glass.cells, [HEART] * 3 + [*"Hello    "])
        self.assertEqual((glass.icons, glass.duty, self.chip.state().port), ({"stereo"}, 14, 1))

    def test_ml9289_rom(self):
        """qrti/VFD-HCS-12SS59T 28d0f57: "Hello 42"."""
        glass = self.replay(sim.HCS_12SS59T, "6c, 54, 70, 10 30 30 30 30 42 44 30 1f 1c 1c 15 18",
                            reset=True)
        self.assertEqual((glass.text, glass.duty), ("HELLO 42    ", 4))
        self.assertTrue(glass.shows("Hello 42"))

    def test_ml9289_glyphs(self):
        """m42uko/hcs12ss59t ed32a6d: bar graphs of eight ticks above and two below."""
        glass = self.replay(sim.HCS_12SS59T, "6c, 70, 54, 10 0b 0a 09 08 07 06 05 04 03 02 01 00,"
                            f"20 c4 a3 80 81 {'00' * 20}", reset=True)
        self.assert_strokes(glass, "f h i j b e k", "f h i")

    def test_samsung_20t202(self):
        """adafruit/SPI_VFD 69e0f7f: its example of a glyph, then 50 %, a shift and both cursors."""
        start = "f8 38, f8 06, f8 80, f8 0c, f8 01, f8 02"
        glass = self.replay(sim.SAMSUNG_20T202, ",".join([
            start, "f8 40, fa 00, fa 0a, fa 1f, fa 1f, fa 1f, fa 0e, fa 04, fa 00", start,
            data_frames(" 20x2 char. SPI VFD"), "f8 c0", data_frames(" Adafruit \0 Arduino"),
            "f8 3a, f8 18, f8 0e, f8 0f"]))
        self.assertEqual(glass.rows, ["20x2 char. SPI VFD  ", "Adafruit \ufffd Arduino  "])
        self.assertEqual(glass.cells[29], (0, 0b01010, 31, 31, 31, 0b01110, 0b00100))
        self.assertEqual((glass.duty, glass.cursors, glass.blinking, glass.stray),
                         (8, [38], [38], set()))

    def test_pt6314(self):
        """so1der/PT6314 500ea7f: its example. Real chips forgive it the late function set."""
        glass = self.replay(sim.PT6314_20X2,
                            "f8 01, f8 0c, f8 06, f8 38, f8 02," + data_frames("Hello World"),
                            extra_clock=True, faults=["function set must come first, not f8 01"])
        self.assertTrue(glass.shows("Hello World"))
        self.assertEqual((glass.duty, glass.cursors), (16, []))

    def test_noritake(self):
        """Noritake's own, in ZackFreedman/Singularitron a3cc5ad: two rows, and 25 % between."""
        glass = self.replay(sim.NORITAKE_CU_U, ",".join([
            *["f8 30"] * 5, "fa 00, f8 0c, f8 06, f8 01", data_frames("Noritake"),
            "f8 30, fa 03, f8 c0", data_frames("25%")]))
        self.assertTrue(glass.shows("Noritake\n25%"))
        self.assertEqual(glass.duty, 4)
