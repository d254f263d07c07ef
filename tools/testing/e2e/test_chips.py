# SPDX-License-Identifier: GPL-2.0-only
"""Text on every chip, bus and glass."""

import contextlib
import errno
import time
from dataclasses import replace

import sim
from case import EVERY_FAMILY, M66004, MATRICES, PT6394, SEGMENTS, Case, on

EVERY_CHIP = [sim.default_wiring(compatible) for compatible in sim.COMPATIBLES]
ASCII = "".join(map(chr, range(0x21, 0x7f)))


def plain_digit(grid, strokes=7, **marks):
    return sim.Digit(tuple((grid, bit) for bit in range(strokes)), **marks)


class Buses(Case):
    def check_text(self, d):
        for text in "Hello", "123456", "1X3Y56", "":
            d.write(text + "\n")
            d.assert_shows(text)
            self.assertEqual(d.glass().stray, set())

    @on(*EVERY_CHIP)
    def test_every_compatible_starts_blank_and_shows_text(self, d):
        self.assertEqual([glass for glass in d.history() if not glass.dark], [])
        self.assertEqual(d.get("num_chars"), str(d.wiring.num_chars))
        self.check_text(d)

    @on(*EVERY_FAMILY, mode=0, host=sim.Host(cpha=False, three_wire=False))
    def test_mode_0_on_a_host_with_nothing_else(self, d):
        self.check_text(d)

    @on(*EVERY_FAMILY, three_wire=True)
    def test_three_wire(self, d):
        self.check_text(d)

    @on(*EVERY_FAMILY, host=sim.Host(lsb_first=True))
    def test_host_that_can_send_lsb_first(self, d):
        self.check_text(d)

    @on(*EVERY_FAMILY, host=sim.Host(lsb_first=True), body="spi-lsb-first;")
    def test_needless_spi_lsb_first_in_the_node(self, d):
        self.check_text(d)

    @on(*EVERY_CHIP, speed_hz=50_000_000)
    def test_the_driver_caps_the_clock(self, d):
        self.check_text(d)

    @on(*EVERY_FAMILY, sim.KENWOOD_DVF3070, sim.FORTIS, sim.FUTABA_16SD, spi_gpio=True)
    def test_spi_gpio(self, d):
        self.check_text(d)

    @on(*EVERY_FAMILY, spi_gpio=True, mode=0)
    def test_spi_gpio_in_mode_0(self, d):
        self.check_text(d)

    def test_a_late_clock_spoils_only_a_frame_that_does_not_matter(self):
        # That frame's ninth edge falls in the pause that its first eight call for.
        # A 16314 takes the shifted frame for a read of its status.
        left_over_bit = {"princeton,pt6394": ["gap between bytes"],
                         "mitsubishi,m66004": ["busy time"], "princeton,pt6302": ["busy time"],
                         "samsung,hcs12ss59t": ["busy time"],
                         "princeton,pt6314": ["function set must come first, not fc 00"]}
        for wiring in EVERY_FAMILY:
            with self.subTest(wiring.compatible):
                with sim.Display(wiring) as d:
                    usual = [frame.data for frame in d.chip.frames()]
                with sim.Display(wiring, host=sim.Host(late_clock=True)) as d:
                    heard = [frame.data for frame in d.chip.frames()]
                    self.assertNotEqual(heard[0], usual[0])
                    self.assertEqual(heard[1:], usual[1:])
                    self.check_text(d)
                    self.assertEqual([fault.partition(":")[0] for fault in d.chip.faults()],
                                     left_over_bit.get(wiring.compatible, []))
                    d.chip.clear_faults()

    def test_modes_1_and_2_are_refused(self):
        for wiring in EVERY_FAMILY:
            for mode in 1, 2:
                with sim.Display(wiring, mode=mode, must_bind=False) as d:
                    self.assertFalse(d.bound)
                    self.assertEqual(d.chip.frames(), [])

    def test_twelve_displays_on_one_bus(self):
        with contextlib.ExitStack() as stack:
            displays = [stack.enter_context(sim.Display(wiring)) for wiring in EVERY_CHIP[-12:]]
            self.assertEqual([d.name for d in displays], [f"vfd{n}" for n in range(12)])
            for d in displays:
                d.write(f"{d.name}-run\n")
            time.sleep(0.6)
            for d in displays:
                d.write(f"{d.name}\n")
            for d in displays:
                d.assert_shows(d.name)


class SegmentGlass(Case):
    def test_real_glasses(self):
        for wiring, grids, marked in (
            (sim.DAEWOO_DV500, 5, "123:45:67"),
            (sim.PHILIPS_DVP630, 7, "ABC:KM:XZ"),
            (sim.NINE_DIGIT, 9, "1.2.3.4.5.6.7.8.9."),
            (sim.KENWOOD_DVF3070, 12, "KE.NWO.O:DV:F3"),
            (sim.FORTIS, 8, "F.O:RT:IS:42"),
        ):
            with self.subTest(wiring.name), sim.Display(wiring) as d:
                self.assertEqual(d.chip.state().grids, grids)
                width = wiring.num_chars
                letters = ASCII.translate(dict.fromkeys(b".,:"))
                for text in marked, *(letters[n:n + width] for n in range(0, 91, width)):
                    d.write(text + "\n")
                    d.assert_shows(text)
                    self.assertEqual(d.glass().stray | d.glass().icons, set())

    @on(sim.DAEWOO_DV500)
    def test_the_daewoo_1_is_the_byte_that_its_author_sends(self, d):
        d.write("1\n")
        self.assertEqual(d.chip.state().ram[:10], bytes.fromhex("00 00 00 00 00 00 24 00 00 00"))

    @on(SEGMENTS)
    def test_marks_join_the_digit_before_them(self, d):
        one, seven = {"b", "c"}, {"a", "b", "c"}
        d.write("17:1.7,1.\n")
        self.assertEqual(d.glass().strokes, [one, seven | {"colon"}, one | {"dot"},
                                             seven | {"dot"}, one | {"dot"}, set()])
        self.assertEqual(d.read(), "17:1.7,1.\n")

    @on(SEGMENTS)
    def test_marks_with_nothing_to_join_take_a_cell(self, d):
        for text, column in (".1", 1), ("1:1", 2), ("1..1", 2), ("77::1", 3):
            d.write(text + "\n")
            self.assertEqual(d.glass().strokes[column], {"b", "c"}, text)

    @on(SEGMENTS)
    def test_marks_do_not_make_a_line_scroll(self, d):
        d.write("12:34:5.6.\n")
        d.assert_shows("12:34:5.6.")
        self.assert_silent(d)

    @on(sim.PHILIPS_DVP630)
    def test_shared_strokes_and_the_centre_dot(self, d):
        d.write("THX\n")
        self.assertEqual(d.glass().strokes[:3], [
            {"a", "i", "l", "center-dot"}, {"b", "c", "e", "f", "g1", "g2"},
            {"h", "j", "k", "m", "center-dot"}])

    @on(sim.Wiring("holtek,ht16512", digits=(
        sim.Digit((None, (2, 1), (2, 2), None, None, None, None)), plain_digit(0, 14),
        plain_digit(3), sim.Digit(tuple((bit % 2 * 3 + 1, 15 - bit) for bit in range(7))))))
    def test_missing_strokes_mixed_digits_and_a_digit_on_two_grids(self, d):
        d.write("8K25\n")
        d.assert_shows("8K25")
        self.assertEqual(d.glass().strokes[0], {"b", "c"})
        self.assertEqual(d.glass().stray, set())

    def test_reg_orders_the_digits_whatever_the_order_of_their_nodes(self):
        nodes = [digit.dts(index) for index, digit in enumerate(SEGMENTS.digits)]
        body = f"digits {{ #address-cells = <1>; #size-cells = <0>; {''.join(nodes[::-1])} }};"
        with sim.Display(SEGMENTS, body, describe=False) as d:
            d.write("123456\n")
            d.assert_shows("123456")

    def test_the_scan_is_the_shortest_that_covers_the_wiring(self):
        for compatible, last_grid, body, grids in (
            ("holtek,ht16512", 0, "", 4), ("holtek,ht16512", 10, "", 11),
            ("holtek,ht16512", 3, "scan-grids = <9>;", 9),
            ("princeton,pt6311", 0, "", 8), ("princeton,pt6311", 8, "", 9),
            ("princeton,pt6311", 15, "", 16), ("princeton,pt6311", 0, "scan-grids = <5>;", 8),
            ("princeton,pt6315", 0, "", 4), ("holtek,ht16515", 11, "", 12),
        ):
            wiring = sim.Wiring(compatible, digits=(plain_digit(last_grid),))
            with self.subTest(compatible, grid=last_grid), sim.Display(wiring, body) as d:
                d.write("5\n")
                d.assert_shows("5")
                self.assertEqual((d.chip.state().grids, d.get("scan_grids")), (grids, str(grids)))

    @on(sim.Wiring("princeton,pt6311", digits=(sim.Digit(tuple((7, n) for n in range(13, 20))),)),
        sim.Wiring("princeton,pt6315", digits=(sim.Digit(tuple((3, n) for n in range(17, 24))),)))
    def test_the_highest_anodes_of_the_larger_chips(self, d):
        d.write("8\n")
        d.assert_shows("8")

    @on(SEGMENTS, sim.FORTIS)
    def test_segment_maps_can_be_read_and_replaced(self, d):
        seven = d.wiring is SEGMENTS
        name, other = ("map_seg7", "map_seg14") if seven else ("map_seg14", "map_seg7")
        self.assertFalse((d.sysfs / other).exists())
        table = bytearray((d.sysfs / name).read_bytes())
        size = 1 if seven else 2
        self.assertEqual(len(table), 128 * size)
        place = slice(ord("7") * size, ord("8") * size)
        d.write("7\n")
        table[place] = 0b1001.to_bytes(size, "big")
        d.set(name, bytes(table))
        self.assertEqual(d.glass().strokes[0], {"a", "d"})
        self.assertEqual((d.sysfs / name).read_bytes(), table)
        self.assert_refused(d, name, bytes(len(table) - 1), errno.EINVAL)
        self.assert_refused(d, name, bytes(len(table) + 1), errno.EINVAL)


class MatrixGlass(Case):
    @on(*MATRICES)
    def test_all_of_ascii_comes_from_the_rom(self, d):
        letters = ASCII.replace("\\", "") if d.wiring is M66004 else ASCII
        for start in range(0, len(letters), 6):
            d.write(letters[start:start + 6] + "\n")
            d.assert_shows(letters[start:start + 6])
        self.assertEqual(list(d.sysfs.glob("map_seg*")), [])

    @on(*(replace(wiring, width=width, right_to_left=reverse)
          for wiring, width in ((PT6394, 5), (sim.FUTABA_16SD, 16), (M66004, 4))
          for reverse in (False, True)))
    def test_both_directions(self, d):
        d.write("abc\n")
        line = b"abc".ljust(d.wiring.width)
        self.assertEqual(d.chip.state().ram[:len(line)],
                         line[::-1] if d.wiring.right_to_left else line)
        self.assertEqual(d.glass().stray, set())

    @on(PT6394, sim.FUTABA_8MD, sim.FUTABA_16SD, M66004, describe=False)
    def test_a_bare_compatible_knows_its_width_and_direction(self, d):
        text = "0123456789abcdef"[:d.wiring.width]
        d.write(text + "\n")
        d.assert_shows(text)
        self.assertEqual(d.chip.state().grids, d.wiring.width)

    @on(replace(PT6394, width=1), replace(M66004, width=1))
    def test_one_column(self, d):
        d.write("ab\n")
        d.assert_shows("a")
        d.assert_shows("b", timeout=0.6)
        self.assertEqual(d.chip.state().grids, 9 if "m66004" in d.compatible else 1)

    @on(M66004)
    def test_an_m66004_with_a_slow_oscillator(self, d):
        d.chip.set_oscillator(300_000)
        d.write("Slow board\n")
        d.assert_shows("Slow board")

    def test_m66004_digit_time(self):
        for body, cycles in ("", 128), *((f"mitsubishi,digit-cycles = <{n}>;", n)
                                         for n in (128, 256)):
            with sim.Display(M66004, body, seed=cycles) as d:
                self.assertEqual(d.chip.state().digit_cycles, cycles)

    def test_pt6394_charge_pump(self):
        for body in "", "princeton,charge-pump;":
            with sim.Display(PT6394, body) as d:
                self.assertEqual(d.chip.state().charge_pump, bool(body))
