# SPDX-License-Identifier: GPL-2.0-only
"""The limits on what goes over the wire. Times are the guest's simulated ones."""

import os
import select
import time
import unittest
from dataclasses import replace
from pathlib import Path

import sim
from bench import floor, traffic

KEYMAP = "linux,keymap = <MATRIX_KEY(0, 0, KEY_PLAY)>;"


def sent(display):
    return [frame.data.hex(" ") for frame in display.chip.frames()]


class Traffic(unittest.TestCase):
    def test_a_clock_costs_little_over_two_bytes_a_tick(self):
        for family, limit in (floor.HT16512, 2.25), (floor.PT6394, 2.13), (floor.M66004, 2.13):
            with self.subTest(family.name), sim.Display(family.glass) as d:
                traffic.clock(d, 0)
                d.chip.clear()
                with open(d.dev, "w", buffering=1) as device:
                    for tick in range(1, 601):
                        device.write(f"12{tick // 60:02}{tick % 60:02}\n")
                d.assert_shows("121000")
                self.assertLessEqual(d.chip.counters().bytes / 600, limit)

    def test_the_model_hears_the_floor(self):
        for family in floor.FAMILIES:
            for workload in traffic.WORKLOADS:
                with self.subTest(f"{family.name} {workload.name}"):
                    totals = traffic.measure(family, workload, 12)
                    self.assertGreater(totals.floor.bytes, 0)
                    self.assertLessEqual(totals.worst, 1.05)
                    # Any less, and a delay is missing that this host's slack hides.
                    self.assertGreaterEqual(totals.ours.ns, totals.floor.ns)

    def test_every_update_addresses_what_it_writes(self):
        for glass, frame in ((sim.SIX_DIGITS, "c2 06"), (sim.HCA_06S101T, "21 31"),
                             (sim.M66004_16, "e1 31")):
            with self.subTest(glass.compatible), sim.Display(glass) as d:
                d.write("1\n")
                d.chip.clear()
                d.write("11\n")
                self.assertEqual(sent(d), [frame])

    def test_the_data_setting_follows_a_key_read_once(self):
        with sim.Display(sim.SIX_DIGITS, KEYMAP) as d:
            os.close(os.open(d.event, os.O_RDONLY))
            d.chip.clear()
            d.write("1\n")
            d.write("7\n")
            self.assertEqual(sent(d), ["40", "c0 06", "c0 07"])

    def test_the_same_again_and_idling_send_nothing(self):
        for family in floor.FAMILIES:
            with self.subTest(family.name), \
                    sim.Display(family.glass, "" if family.slots else KEYMAP) as d:
                d.write("Jóga\n")
                d.chip.clear()
                d.write("Jóga\n")
                d.set("message", "Jóga")
                d.set("brightness", d.get("brightness"))
                time.sleep(60)
                self.assertEqual(sent(d), [])

    def test_a_full_line_takes_under_a_millisecond(self):
        eleven = sim.Wiring("holtek,ht16512", digits=tuple(
            sim.Digit(tuple((grid, bit) for bit in range(7)), dot=(grid, 8))
            for grid in range(11)))
        for glass in (eleven, replace(eleven, compatible="fuman,sc16312"),
                      replace(sim.HCA_06S101T, width=16), sim.M66004_16):
            with self.subTest(glass.compatible), sim.Display(glass) as d:
                self.assertLess(traffic.full_line_ns(d), 1_000_000)
                self.assertGreaterEqual(d.chip.counters().bytes, 17)

    def test_a_trigger_storm_is_merged_and_starves_nothing(self):
        with sim.Display(replace(sim.SIX_DIGITS, icons={"disk": (0, 9)}), KEYMAP) as d, \
                open(d.event, "rb", buffering=0) as events:
            (d.led("disk") / "trigger").write_text("vfd-sim")
            d.chip.clear()
            sim.storm(5001, 97)
            time.sleep(0.1)
            d.write("123456\n")
            d.assert_shows("123456")
            d.chip.press(0, 0)
            self.assertTrue(select.select([events], [], [], 0.05)[0])
            self.assertGreater(sim.storm_left(), 0)
            sim.wait_for(lambda: not sim.storm_left())
            sim.wait_for(lambda: "disk" in d.glass().icons)
            self.assertLess(d.chip.counters().frames, 200)

    def test_background_work_takes_at_most_a_tenth_of_the_bus(self):
        for family in floor.FAMILIES:
            for speed_hz in 500_000, 20_000:
                with self.subTest(family.name, speed_hz=speed_hz), \
                        sim.Display(family.glass, speed_hz=speed_hz) as d:
                    d.write(traffic.CYRILLIC + "\n")
                    for name in "scroll_step_ms", "blink_ms", "refresh_ms":
                        d.set(name, 1)
                    d.chip.clear()
                    time.sleep(10)
                    self.assertIn(round(d.chip.counters().bus_ns / 1e8), range(1, 11))
                    d.set("blink_ms", 0)
                    d.write("12\n")
                    d.assert_shows("12")

    def test_waiting_for_the_bus_does_not_count_as_using_it(self):
        text = "abcdefghijklmnopqrstuvwxyz"
        with sim.Display(sim.HCA_06S101T) as d:
            d.set("scroll_step_ms", 100)
            d.write(text + "\n")
            d.hold_bus(450)
            for start in range(1, 12):
                d.assert_shows(text[start:start + 6], timeout=0.15)

    def test_key_polls_do_not_carry_refreshes_past_that_limit(self):
        with sim.Display(sim.KENWOOD_DVF3070, KEYMAP, speed_hz=100_000) as d, open(d.event):
            spent = []
            for refresh_ms in 0, 1:
                d.set("refresh_ms", refresh_ms)
                d.chip.clear()
                time.sleep(10)
                spent.append(d.chip.counters().bus_ns)
            self.assertIn(round((spent[1] - spent[0]) / 1e8), range(1, 11))

    def test_a_flush_allocates_nothing(self):
        for family in floor.FAMILIES:
            with self.subTest(family.name), sim.Display(family.glass) as d:
                d.write(traffic.CYRILLIC + "\n")
                by_sysfs_itself = allocations(d.sysfs / "refresh_ms", b"0")
                d.chip.clear()
                self.assertEqual(allocations(d.sysfs / "refresh", b"1"), by_sysfs_itself)
                self.assertEqual(allocations(d.sysfs / "scroll_step_ms", b"99"), by_sysfs_itself)
                self.assertGreater(d.chip.counters().frames, 4)
                self.assertGreater(allocations(d.sysfs / "message", b"Hi"), by_sysfs_itself)


def allocations(path, value):
    """Counts those of one write, by how far it brings an injected failure nearer."""
    Path("/sys/kernel/debug/failslab/ignore-gfp-wait").write_text("N")
    with open("/proc/thread-self/fail-nth", "r+b", buffering=0) as countdown, \
            open(path, "wb", buffering=0) as attribute:
        countdown.write(b"1000")
        attribute.write(value)
        left = int(os.pread(countdown.fileno(), 16, 0))
        countdown.write(b"0")
    return 1000 - left
