# SPDX-License-Identifier: GPL-2.0-only
"""Cursor, blink, lamp test, raw, scan_grids and refresh, and what bad values do."""

import errno
import re
import time
from dataclasses import replace
from pathlib import Path

import sim
from case import (F_HEX, F_ROWS, FAMILIES, J_HEX, J_ROWS, M66004, MATRICES, PT6394, SEGMENTS,
                  Case, finished_updates, on, port_leds, set_led)

TEXT = 'default-message = "1234";'
CURSORS = M66004, sim.FUTABA_16SD, replace(PT6394, cursor=2), replace(M66004, right_to_left=True)


class Cursor(Case):
    @on(*CURSORS, body=TEXT)
    def test_one_column_at_a_time(self, d):
        self.assertEqual((d.get("cursor"), d.glass().cursors), ("off", []))
        for column in 0, 3, d.wiring.width - 1:
            d.set("cursor", f"{column}\n")
            self.assertEqual((d.get("cursor"), d.glass().cursors), (str(column), [column]))
        d.assert_shows("1234")
        self.assert_refused(d, "cursor", d.wiring.width, errno.EINVAL)
        d.set("cursor", "off\n")
        self.assertEqual(d.glass().anodes, set())

    @on(sim.FUTABA_16SD, describe=False)
    def test_the_16sd13gink_has_its_underline_by_default(self, d):
        d.set("cursor", 1)
        self.assertEqual(d.glass().anodes, {(14, 35)})

    @on(SEGMENTS, PT6394, sim.FUTABA_8MD)
    def test_absent_where_the_glass_has_none(self, d):
        self.assertFalse((d.sysfs / "cursor").exists())


class Blink(Case):
    @on(*FAMILIES, body=TEXT)
    def test_lit_and_dark_for_the_same_time(self, d):
        d.set("blink_ms", 200)
        time.sleep(1.5)
        updates = finished_updates(d)[-6:]
        for before, after in zip(updates, updates[1:]):
            self.assertTrue(after.shows("1234") if before.dark else after.dark)
            self.assertAlmostEqual((after.time_ns - before.time_ns) / 1e6, 200, delta=11)
        sim.wait_for(lambda: d.glass().dark)
        self.assertEqual(d.get("brightness"), d.get("max_brightness"))
        d.set("blink_ms", 0)
        d.assert_shows("1234")
        self.assert_silent(d)

    @on(*FAMILIES, body=TEXT + "default-brightness = <0>;")
    def test_a_dark_display_stays_dark(self, d):
        with self.assert_unchanged(d):
            d.set("blink_ms", 100)
            time.sleep(1)


class LampTest(Case):
    @on(sim.DAEWOO_DV500, sim.FORTIS, sim.KENWOOD_DVF3070, PT6394, sim.FUTABA_8MD,
        sim.FUTABA_16SD, sim.SONY_HCD_MJ1, body=TEXT + "default-brightness = <2>;")
    def test_everything_lights_and_the_text_comes_back(self, d):
        d.write("é1\n")
        before, port = d.glass(), d.chip.state().port
        d.set("lamp_test", 1)
        everything = d.wiring.text_anodes | set(d.wiring.icons.values())
        self.assertEqual(everything - d.glass().anodes, set())
        self.assertEqual((d.get("lamp_test"), d.glass().duty, d.chip.state().port), ("1", 2, port))
        d.set("lamp_test", 0)
        self.assertEqual(d.glass(), before)

    @on(sim.FUTABA_8MD)
    def test_it_gives_back_every_slot_that_the_user_filled(self, d):
        for slot in range(8):
            d.set(f"cgram/{slot}", f"{slot + 1:02x}" * 7)
        d.set("lamp_test", 1)
        d.write("".join(chr(0xe000 + slot) for slot in range(8)))
        self.assertEqual(d.glass().cells, [(0x1f,) * 7] * 8)
        d.set("lamp_test", 0)
        self.assertEqual(d.glass().cells, [(slot + 1,) * 7 for slot in range(8)])


class Raw(Case):
    def test_each_anode_of_a_node_with_no_wiring(self):
        for compatible, size, grids, anodes in (
            ("holtek,ht16512", 2, 4, 16), ("holtek,ht16512", 2, 11, 11),
            ("nec,upd16311", 3, 8, 20), ("nec,upd16311", 3, 16, 12),
            ("princeton,pt6315", 3, 4, 24), ("holtek,ht16515", 3, 12, 16),
        ):
            with self.subTest(compatible, grids=grids), sim.Display(compatible) as d:
                def pattern(grid, bit):
                    return (bytes(grid * size) + (1 << bit).to_bytes(size, "little")).hex()

                self.assertEqual(d.get("num_chars"), "0")
                d.set("scan_grids", grids)
                for anode in (0, 0), (1, 7), (2, 8), (grids - 1, anodes - 1):
                    d.set("raw", pattern(*anode))
                    self.assertEqual(d.glass().anodes, {anode})
                self.assert_refused(d, "raw", pattern(grids, 0), errno.EINVAL)
                if anodes < 8 * size:
                    self.assert_refused(d, "raw", pattern(0, anodes), errno.EINVAL)

    @on(replace(SEGMENTS, icons={"disk": (5, 15)}), body=TEXT)
    def test_it_stands_in_for_the_text_and_icons_stay(self, d):
        set_led(d, "disk", 1)
        self.assertEqual(d.get("raw"), "")
        d.set("raw", "01 80\n02\n")
        self.assertEqual(d.glass().anodes, {(0, 0), (0, 15), (1, 1), (5, 15)})
        self.assertEqual(bytes.fromhex(d.get("raw")).rstrip(b"\0"), b"\x01\x80\x02")
        d.set("raw", "\n")
        d.assert_shows("1234")
        for end in lambda: d.write("1234\n"), lambda: d.set("scan_grids", 6):
            d.set("raw", "ff ff")
            end()
            d.assert_shows("1234")
            self.assertEqual((d.get("raw"), d.glass().stray), ("", set()))

    @on(SEGMENTS)
    def test_scrolling_text_does_not_replace_it(self, d):
        d.write("0123456789\n")
        d.set("raw", "01")
        with self.assert_unchanged(d):
            time.sleep(2)

    @on(M66004, sim.FUTABA_16SD, body=TEXT)
    def test_dot_matrix_grids_in_the_chips_order(self, d):
        d.set("raw", f"{F_HEX} 00  {'00' * 7} 01  {J_HEX}")
        glass = d.glass()
        self.assertEqual([glass.cell(grid) for grid in range(16)],
                         [F_ROWS, " ", J_ROWS, *" " * 13])
        self.assertEqual({anode for anode in glass.anodes if anode[1] >= 35}, {(1, 35)})
        for bad in "20", "00" * 7 + "10", "00" * 8 * 16 + "01":
            self.assert_refused(d, "raw", bad, errno.EINVAL)
        d.write("back\n")
        d.assert_shows("back")

    @on(sim.FUTABA_16SD)
    def test_dot_matrix_needs_a_slot_for_each_different_picture(self, d):
        def pictures(count):
            return "".join(f"{grid % count + 1:02x}" * 7 + "00" for grid in range(16))

        d.set("raw", pictures(8))
        self.assertEqual(d.glass().cells[::-1], [(grid % 8 + 1,) * 7 for grid in range(16)])
        self.assert_refused(d, "raw", pictures(9), errno.ENOSPC)
        d.set("raw", "\n")
        d.set("cgram/0", F_HEX)
        self.assert_refused(d, "raw", pictures(8), errno.ENOSPC)

        d.set("raw", pictures(6))
        before = d.glass()
        d.set("cgram/1", F_HEX)
        self.assert_refused(d, "cgram/2", F_HEX, errno.ENOSPC)
        with self.assert_errno(errno.ENOSPC):
            d.write("\033[LG21f10101e101010;")
        d.set("cgram/0", J_HEX)
        self.assertEqual(d.glass(), before)
        d.set("raw", "\n")
        d.set("cgram/2", F_HEX)


class ScanGrids(Case):
    @on(*FAMILIES[:2], replace(M66004, width=10), body=TEXT)
    def test_a_longer_scan_keeps_the_text(self, d):
        d.set("scan_grids", 11)
        self.assertEqual((d.get("scan_grids"), d.chip.state().grids), ("11", 11))
        d.assert_shows("1234")
        self.assertEqual(d.glass().stray, set())
        for grids in 0, 5, 17:
            self.assert_refused(d, "scan_grids", grids, errno.EINVAL)

    @on(sim.DAEWOO_DV500)
    def test_a_scan_that_would_take_a_wired_anode(self, d):
        self.assert_refused(d, "scan_grids", 7, errno.EINVAL)


class Refresh(Case):
    @on(sim.DAEWOO_DV500, sim.KENWOOD_DVF3070, replace(PT6394, icons={"play": (0, 36)}),
        body=port_leds('function = "power"; default-state = "on";'))
    def test_it_restores_a_scrambled_chip_with_a_port(self, d):
        self.check_restores(d)

    @on(sim.SONY_HCD_MJ1, sim.FUTABA_16SD)
    def test_it_restores_a_scrambled_chip_with_a_cursor(self, d):
        d.set("cursor", 2)
        self.check_restores(d)

    def check_restores(self, d):
        d.write("Jóga\n")
        d.set("brightness", 3)
        if "play" in d.wiring.icons:
            set_led(d, "play", 1)
        before, state = d.glass(), d.chip.state()
        for seed in range(1, 6):
            d.chip.scramble(seed)
            self.assertNotEqual(d.glass(), before)
            d.set("refresh", "1\n")
            self.assertEqual((d.glass(), d.chip.state().grids), (before, state.grids))
            if d.led("power").exists():
                self.assertEqual(d.chip.state().port & 1, state.port & 1)

    @on(*FAMILIES, body=TEXT)
    def test_periodic_refresh_heals_and_never_flickers(self, d):
        self.assertEqual(d.get("refresh_ms"), "0")
        self.assert_silent(d, 60)
        with self.assert_unchanged(d):
            d.set("refresh_ms", 1000)
            time.sleep(2.5)
        d.chip.scramble(7)
        d.assert_shows("1234", timeout=1.1)
        d.set("refresh_ms", 0)
        self.assert_silent(d)


class EveryAttribute(Case):
    @on(*FAMILIES, body=TEXT)
    def test_bad_values_change_nothing(self, d):
        d.set("raw", "01")
        numbers = ["-1", "x", "1 2", "1x", "\n", "99999999999999999999"]
        bad = dict.fromkeys(["brightness", "blink_ms", "refresh_ms", "scan_grids"], numbers)
        bad |= {"lamp_test": ["2", "x", "-1", "\n"], "raw": ["1", "0g", "0 1", "01 " * 1000]}
        if d.wiring is M66004:
            bad["cursor"] = [*numbers, "on"]
        for name, values in bad.items():
            for value in values:
                self.assert_refused(d, name, value, errno.EINVAL)
        for value in "2", "x", "\n":
            with self.assert_errno(errno.EINVAL):
                d.set("refresh", value)

    @on(*MATRICES, SEGMENTS, sim.FORTIS)
    def test_all_are_documented(self, d):
        abi = "".join(path.read_text() for path in Path("Documentation/ABI/testing").iterdir())
        documented = re.findall(r"^What:\s+/sys/class/vfd/[^/]+/(\w+)", abi, re.MULTILINE)
        present = {path.name for path in d.sysfs.iterdir() if not path.is_symlink()}
        self.assertIn("message", present)
        self.assertEqual(present - set(documented) - {"dev", "power", "uevent"}
                         - {path.name for path in d.sysfs.glob("linedisp.*")}, set())

    @on(*FAMILIES)
    def test_only_the_owner_can_write_and_reports_are_read_only(self, d):
        for path in [*d.sysfs.iterdir(), *d.sysfs.glob("cgram/*")]:
            if path.is_file():
                report = path.name in ("num_chars", "num_rows", "max_brightness", "scrolling",
                                       "dev")
                self.assertEqual(path.stat().st_mode & 0o222, 0 if report else 0o200, path)
