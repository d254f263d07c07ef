# SPDX-License-Identifier: GPL-2.0-only
"""The wizard's logic on a fake panel: one wrong answer at every question in turn, in every way."""

import copy
import os
import re
import unittest
from dataclasses import replace

import sim
from harness.paths import ROOT
from sim.glasses import digit
from vfdctl import wirings
from vfdctl.fake import Fake
from vfdctl.slips import slips
from vfdctl.user import User
from vfdctl.written import wanted, written

TIMEOUT = 3000

ALL = bool(os.environ.get("VFD_ALL"))
SEEDS = range(int(os.environ.get("VFDCTL_SEEDS", 60 if ALL else 1)))
LEDS = {"standby": (0, False), "busy": (2, True)}
LOADED = replace(wirings.SMALL, icons={"cd": (3, 3), "dvd": (0, 12), "rec": (4, 0)},
                 keys={"KEY_PLAY": (2, 1), "KEY_STOP": (5, 3)})

# All the answers that version 1.0.0 took from a user who made no slip.
RELEASED = {"Daewoo DV-500": 91, "Philips DVP630": 32, "nine-digit panel": 27,
            "Kenwood DVF-3070": 36, "Fortis set-top box": 36, "Sony HCD-MJ1": 2}


def published():
    """The manual's table: answers about each topic, by glass."""
    rows = re.findall(r"^(\S.*?) +(\d+) +(\d+) +(\d+) +(\d+)$",
                      (ROOT / "Documentation/admin-guide/mapping.rst").read_text(), re.MULTILINE)
    return {name: dict(zip(("digits", "icons", "keys", "other"), map(int, counts)))
            for name, *counts in rows}


def only_on_its_last_anode(wiring):
    """Whether the last grid has nothing but the anode that any longer scan takes for a grid.

    Only one question can show such a grid, so no second answer can make up for a slip there.
    """
    grids = wirings.lit_grids(wiring)
    bits = {bit for grid, bit in (*wiring.text_anodes, *wiring.icons.values()) if grid == grids - 1}
    return not wiring.has_rom and bits == {wirings.chip_of(wiring).pins - grids - 1}


class FakeTest(unittest.TestCase):
    maxDiff = None

    def start(self, wiring, leds=None):
        user = User(Fake(wiring), wiring, leds).start()
        self.addCleanup(user.process.kill)
        return user

    def complete(self, user, safe=True):
        done = user.finish()
        if done.returncode or written(user.said) != wanted(user.wiring, user.leds):
            self.assertEqual(written(user.said), wanted(user.wiring, user.leds),
                             user.transcript + done.stderr)
        if safe:
            self.assertGreaterEqual(user.rig.shortest_scan, wirings.lit_grids(user.wiring))
        return user


class Slips(FakeTest):
    def slip(self, careful, wrong):
        """Another user gives the same answers so far, then a wrong one, then the truth."""
        user = copy.copy(careful)
        user.rig, user.answers, user.typed, user.transcript = (
            Fake(user.wiring), copy.copy(user.answers), [], "")
        user.start()
        with user.process:
            try:
                user.type(*careful.typed, wrong)
                self.complete(user, safe=not only_on_its_last_anode(user.wiring))
            finally:
                user.process.kill()

    def sweep(self, *glasses, leds=None):
        for wiring in glasses:
            careful = self.start(wiring, leds)
            while careful.question:
                for wrong in slips(careful):
                    with self.subTest(wiring.name, question=careful.number, wrong=wrong):
                        self.slip(careful, wrong)
                careful.answer()
            self.complete(careful)

    def test_known_glasses(self):
        self.sweep(*sim.REAL_GLASSES)

    def test_icons_leds_and_keys(self):
        self.sweep(LOADED, leds=LEDS)

    def test_odd_glasses(self):
        self.sweep(*wirings.ODD if ALL else wirings.ODD[3:4])

    def test_random_glasses(self):
        self.sweep(*map(wirings.irregular, SEEDS))

    def test_glass_with_a_character_to_a_grid(self):
        self.sweep(sim.SONY_HCD_MJ1, sim.BELGACOM, sim.HCS_12SS59T, sim.FUTABA_8MD, sim.FUTABA_16SD,
                   replace(sim.BELGACOM, right_to_left=True), replace(sim.M66004_16, width=1))
        self.sweep(sim.HCA_06S101T, leds=LEDS)


class Effort(FakeTest):
    def test_real_glasses_take_the_published_answers(self):
        self.assertEqual({wiring.name: dict(self.complete(self.start(wiring)).answers)
                          for wiring in sim.REAL_GLASSES}, published())

    def test_the_checks_cost_at_most_five_answers(self):
        for wiring in *sim.REAL_GLASSES, sim.SONY_HCD_MJ1:
            if wiring is sim.KENWOOD_DVF3070:  # it was counted without these
                wiring = replace(wiring, icons={}, keys={})
            self.assertLessEqual(self.complete(self.start(wiring)).answers.total(),
                                 RELEASED[wiring.name] + 5, wiring.name)

    def test_regular_starburst_takes_at_most_40_answers_on_every_chip(self):
        glasses = [wirings.regular_starburst(chip, seed) for seed, chip in enumerate(wirings.CHIPS)]
        # The dearest there is: the last stroke is on the last of 21 bits.
        glasses.append(sim.Wiring("princeton,pt6315", name="spread out", digits=tuple(
            digit(grid, "- a b c d e f g1 g2 h i j k l - - - - - - m",
                  colon=0 if grid else None, dot=15) for grid in range(7))))
        for wiring in glasses:
            self.assertLessEqual(self.complete(self.start(wiring)).answers["digits"], 40,
                                 wiring.name)

    def test_three_icons_take_at_most_ten_answers(self):
        self.assertLessEqual(self.complete(self.start(LOADED)).answers["icons"], 10)

    def test_random_and_odd_glasses_are_never_overdriven(self):
        for wiring in *wirings.ODD, *map(wirings.irregular, range(300 if ALL else 30)):
            with self.subTest(wiring.name):
                self.complete(self.start(wiring))


class Answers(FakeTest):
    """What people type that the scripted user does not."""

    def finish_unchecked(self, user):
        user.answer_until("summary")
        user.type("y")
        self.assertEqual(user.finish().returncode, 0)
        return user.said

    def test_what_is_printed_on_keys(self):
        labels = {"Eject": "EJECTCD", "STANDBY": "POWER", "open/close": "EJECTCLOSECD",
                  "rec": "RECORD", "vol+": "VOLUMEUP", "Vol -": "VOLUMEDOWN", ">>|": "NEXT",
                  "play/pause": "PLAYPAUSE", "channel-": "CHANNELDOWN", "⏏": "EJECTCD",
                  "volume up": "VOLUMEUP", "KEY_N": "N", "n": None}
        user = self.start(wirings.SMALL)
        user.answer_until("press")
        for scan, label in enumerate(labels):
            user.type(f"scan {scan}", label)
        self.assertEqual(re.findall(r"KEY_(\w+)", self.finish_unchecked(user)),
                         [name for name in labels.values() if name])

    def test_y_names_the_one_digit_or_icon_in_question(self):
        wiring = replace(wirings.SMALL, digits=wirings.SMALL.digits[:1], icons={"cd": (0, 0)})
        user = self.start(wiring)
        while user.question:
            truth = user.reply()
            user.type("y" if user.kind == "digits" and truth == "1" else truth)
        self.assertIn("Is the icon cd lit? (y or n)", self.complete(user).transcript)

    def test_icons_by_name_and_in_series(self):
        icons = {"disc1": (3, 0), "disc2": (3, 1), "disc3": (4, 7), "dolby": (0, 15)}
        user = self.start(replace(wirings.SMALL, icons=icons))
        user.answer_until("names")
        user.type("disc1..3 dolby")
        while user.kind == "icons":
            user.type(" ".join(user.icons()) or "n")
        self.complete(user)

    def test_two_names_on_one_anode_make_one_led(self):
        user = self.start(replace(wirings.SMALL, icons={"dolby": (3, 4), "digital": (3, 4)}))
        self.assertEqual(written(self.finish_unchecked(user))["icons"], {"dolby-digital": (3, 4)})

    def test_one_name_on_several_anodes_makes_numbered_leds(self):
        pieces = {f"disc{number}": (3, 2 * number) for number in range(4)}
        user = self.start(replace(wirings.SMALL, icons=pieces))
        user.answer_until("names")
        while user.topic == "icons":
            user.type(("y" if user.kind == "icon" else "disc") if user.icons() else "n")
        self.assertEqual(re.findall(r"<3 (\d)>;\s+function = .disc.;\s+function-enumerator = <(.)>",
                                    self.finish_unchecked(user)),
                         [("0", "1"), ("2", "2"), ("4", "3"), ("6", "4")])

    def test_icons_can_be_left_out_during_the_search_or_after_it(self):
        user = self.start(LOADED)
        user.answer_until("icons")
        user.type("/skip")
        self.assertEqual(written(self.finish_unchecked(user))["icons"], {})
        user = self.start(LOADED)
        user.answer_until("summary")
        user.type("rec=")
        result = written(self.finish_unchecked(user))
        self.assertEqual(set(result["icons"]), {"cd", "dvd"})
        self.assertGreaterEqual(result["scan"], 5)

    def test_a_glass_that_goes_dark_for_good_gets_no_overlay(self):
        user = self.start(wirings.SMALL)
        user.answer_until("digits")
        while user.question:
            user.type("n")
        done = user.finish()
        self.assertEqual(done.returncode, 1)
        self.assertIn("vfdctl doctor", done.stderr)
