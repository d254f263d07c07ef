# SPDX-License-Identifier: GPL-2.0-only
"""vfdctl map, answered by a scripted user, and the overlays that it writes."""

import copy
import os
import shutil
import signal
import subprocess
from dataclasses import replace

import sim
from dt import blob, firmware, overlay, schema
from harness import guest
from harness.paths import TESTING
from vfdctl import wirings
from vfdctl.bench import Bench, BenchTest, finish
from vfdctl.slips import slips
from vfdctl.user import Driven, User
from vfdctl.wirings import SMALL
from vfdctl.written import wanted, written

PACKAGES = ["device-tree-compiler"]

ALL = bool(os.environ.get("VFD_ALL"))
SEEDS = range(6 if ALL else 1)
KEYMAP = "linux,keymap = <0>;"
RELEASED = TESTING / "vfdctl/released"
RELEASED_1_1 = TESTING / "vfdctl/released-1.1"

# Its icon takes a shared pin, so that its overlay rules out any scan of over seven grids.
PLAYER = replace(SMALL, icons={"play": (0, 9), "dvd": (6, 14)},
                 keys={"KEY_PLAY": (0, 1), "KEY_POWER": (2, 3)})
PLAYER_LEDS = {"standby": (1, False)}


def properties(tree, path=""):
    """By path and name, and without the phandles of overlays' nodes, which mean nothing."""
    found = {(path, name): value for name, value in tree.properties.items()
             if name != "phandle" and not name.endswith("-supply")}
    found |= {(path, name): b"" for name in tree.properties if name.endswith("-supply")}
    for child in tree.children:
        found |= properties(child, f"{path}/{child.name}")
    return found


class MapTest(BenchTest):
    def setUp(self):
        super().setUp()
        self.directory = self.bench.directory

    def plug_unknown(self, wiring):
        """The shipped overlay, with what its chip parameter would do."""
        file = self.directory / "vfd-unknown.dtbo"
        tree = blob.read(file if file.exists() else overlay.build("vfd-unknown", self.directory))
        node, = (node for node in tree.walk() if "linux,keymap" in node.properties
                 and node.name.startswith("display"))
        node.properties["compatible"] = wiring.compatible.encode() + b"\0"
        self.bench.plug(wiring, overlay=blob.write(tree, file).read_bytes(), bus=0, cs=0,
                        grids=wirings.lit_grids(wiring))

    def user(self, wiring, *arguments, leds=None, **environment):
        return User(Driven(self.bench), wiring, leds).start(*arguments, **environment)

    def source(self, name="vfd-panel"):
        return (self.directory / f"{name}-overlay.dts").read_text()

    def complete(self, user):
        done = user.finish()
        self.assertEqual((done.returncode, done.stderr), (0, ""), user.transcript)
        return user

    def load(self, wiring, name="vfd-panel", **options):
        self.bench.call("unplug")
        self.bench.plug(wiring, overlay=(self.directory / f"{name}.dtbo").read_bytes(),
                        grids=wirings.lit_grids(wiring), **(options or dict(bus=0, cs=0)))

    def assert_text_works(self, wiring):
        """These characters tell every stroke from every other."""
        count = len(wiring.digits)
        marked = "".join(f"{n % 10}{'.' * bool(d.dot)}" for n, d in enumerate(wiring.digits))
        texts = [marked, *(letter * count for letter in "12457AKMNTYZ")]
        texts += [" " * (n + 1) + ":" for n, d in enumerate(wiring.digits) if d.colon]
        self.bench.call("show_each", texts)

    def assert_all_works(self, wiring, name="vfd-panel"):
        self.load(wiring, name)
        self.assert_text_works(wiring)
        self.bench.call("light_each_icon", {name: name for name in wiring.icons})
        if wiring.keys:
            self.bench.call("press_each_key")

    def map_all(self, glasses):
        for number, wiring in enumerate(glasses):
            with self.subTest(wiring.name):
                self.bench.call("unplug")
                self.plug_unknown(wiring)
                self.complete(self.user(wiring, f"glass{number}"))
                self.assert_all_works(wiring, f"glass{number}")
        self.assert_valid(*(f"glass{number}" for number in range(len(glasses))))

    def restore(self, name, release=RELEASED):
        shutil.copy(release / f"{name}.answers", self.directory)
        return (release / f"{name}.answers").read_text()

    def compile_released(self, name, release=RELEASED):
        file = self.directory / f"{name}.dtbo"
        subprocess.run(["dtc", "-q", "-Idts", "-o", file, release / f"{name}.overlay"], check=True)
        return file

    def assert_as_released(self, name, release=RELEASED):
        """The overlay that was just written makes the same tree as the release's did."""
        def merged(file):
            return properties(blob.read(overlay.merge(self.directory / "merged.dtb", file)))

        self.assertEqual(merged(self.directory / f"{name}.dtbo"),
                         merged(self.compile_released(name, release)))

    def assert_valid(self, *names):
        files = [self.directory / f"{name}.dtbo" for name in names]
        self.assertEqual(schema.validate_overlays(*files), "")
        for name in names:
            warnings = subprocess.run(["dtc", "-o", "/dev/null", f"{name}-overlay.dts"],
                                      cwd=self.directory, capture_output=True, text=True).stderr
            # dtc misreads the firmware's parameters, and their fragments, numbered in the 90s.
            self.assertNotRegex(warnings, r"Warning \(\w+\): (?!/fragment@9\d\b|/__overrides__)")


class Glasses(MapTest):
    """The models record a fault if a grid is overdriven, while mapping or afterwards."""

    def test_real_glasses(self):
        self.map_all(sim.REAL_GLASSES if ALL else sim.REAL_GLASSES[::2])

    def test_random_wirings(self):
        self.map_all([wirings.irregular(seed) for seed in SEEDS])

    def test_odd_glasses(self):
        self.map_all(wirings.ODD if ALL else wirings.ODD[2::2])

    def test_glass_with_a_character_to_a_grid(self):
        glasses = {"sony": sim.SONY_HCD_MJ1, "futaba": replace(sim.FUTABA_8MD, right_to_left=True),
                   "turned": replace(sim.FUTABA_16SD, right_to_left=False),
                   "short": replace(sim.HCA_06S101T, width=9, right_to_left=True),
                   "belgacom": sim.BELGACOM, "samsung": sim.HCS_12SS59T,
                   "starbursts": replace(sim.ML9289_16, width=7, first_text_grid=2)}
        for name, wiring in glasses.items():
            with self.subTest(name):
                self.bench.call("unplug")
                self.bench.plug(wiring, "scan-grids = <16>;", describe=False,
                                reset=True, vdd=True, grids=wirings.lit_grids(wiring))
                where = {key: self.bench.use(key) for key in ("bus", "cs", "pins")}
                self.complete(self.user(wiring, name))
                self.load(wiring, name, **where)
                self.bench.call("show_each", ["ABCDEFGHIJKLMNOP"[:wiring.width]])
        self.assert_valid(*glasses)

    def test_port_leds_of_either_polarity(self):
        leds = {"standby": (1, False), "busy": (2, True)}
        self.plug_unknown(SMALL)
        self.complete(self.user(SMALL, leds=leds))
        self.assertEqual(self.bench.use("get", "raw_port"), "")
        self.load(SMALL)
        for name, (pin, high) in leds.items():
            for lit in 1, 0:
                self.bench.call("shell", f"echo {lit} > /sys/class/leds/vfd0::{name}/brightness;"
                                         "sleep 1")
                self.assertEqual(self.bench.use("chip.state").port >> pin & 1, lit == high, name)
        self.assert_valid("vfd-panel")

    def test_a_clone_is_known_by_its_fallback(self):
        self.bench.plug(SMALL, describe=False, bus=8, cs=0)
        user = self.user(SMALL)
        user.answer_until("count")
        finish(user.process)
        self.bench.call("unplug")
        node = sim.compile_overlay('''&spi8 { display@0 { reg = <0>; spi-max-frequency = <500000>;
            compatible = "acme,xy16312", "princeton,pt6312"; }; };''')
        self.bench.plug(SMALL, overlay=node, bus=8, cs=0)
        self.assertIn("Carrying on", self.complete(self.user(SMALL)).transcript)
        self.assertIn('compatible = "acme,xy16312", "princeton,pt6312";', self.source())
        self.load(SMALL, bus=8, cs=0)
        self.assert_text_works(SMALL)


class Mistakes(MapTest):
    """test_vfdctl_map_slips.py tries far more, without the driver."""

    def test_no_wrong_answer_about_the_grids_overdrives_the_glass(self):
        self.plug_unknown(sim.NINE_DIGIT)
        for number in range(1, 5):
            user = self.user(sim.NINE_DIGIT, "--restart")
            while user.number < number:
                user.answer()
            self.assertEqual(user.kind, "anything")
            user.type(*slips(user))
            user.answer_until("parts")
            self.assertEqual(self.bench.use("get", "scan_grids"), "9")
            finish(user.process)
            self.assertEqual(self.bench.use("chip.faults"), [])

    def test_an_overlooked_stroke_is_found(self):
        self.plug_unknown(sim.PHILIPS_DVP630)
        user = self.user(sim.PHILIPS_DVP630)
        user.answer_until("parts")
        user.type("n")
        self.complete(user)
        self.assert_all_works(sim.PHILIPS_DVP630)

    def test_a_stroke_that_is_overlooked_again_and_again_is_queried(self):
        dim = replace(SMALL.digits[1], segments=(None, *SMALL.digits[1].segments[1:]))
        self.plug_unknown(SMALL)
        user = self.user(replace(SMALL, digits=(SMALL.digits[0], dim, SMALL.digits[2])))
        user.answer_until("listed")
        self.assertRegex(user.question, r"seems to lack(.|\n)*Is this lit\? 2a")
        finish(user.process)
        self.complete(self.user(SMALL))
        self.assert_all_works(SMALL)

    def test_strokes_that_are_always_confused_are_mended_from_the_summary(self):
        self.plug_unknown(SMALL)
        user = self.user(SMALL)
        while user.kind != "differ":
            user.type(user.reply().translate(str.maketrans("bf", "fb")))
        self.complete(user)
        self.assert_all_works(SMALL)

    def switch_on(self):
        """The chip takes 200 ms to wake, and the guest's clock moves only in a sleep."""
        self.bench.use("chip.set_power", True)
        self.bench.call("shell", "sleep 0.25")

    def test_nothing_is_kept_while_the_supply_is_off(self):
        self.plug_unknown(sim.NINE_DIGIT)
        self.bench.use("chip.set_power", False)
        self.refuses("vfdctl doctor", "map", typed=b"n\nn\nn\ndark\nn\nn\nn\n")
        self.assertFalse((self.directory / "vfd-panel.answers").exists())
        user = self.user(sim.NINE_DIGIT)
        user.answer()
        self.assertIn("vfdctl doctor", user.said)
        self.switch_on()
        self.complete(user)
        self.assert_all_works(sim.NINE_DIGIT)

    def test_answers_given_after_the_supply_failed_can_be_dropped(self):
        self.plug_unknown(sim.NINE_DIGIT)
        user = self.user(sim.NINE_DIGIT)
        user.answer()
        self.bench.use("chip.set_power", False)
        user.answer_until("count")
        finish(user.process)
        self.switch_on()
        user = self.user(sim.NINE_DIGIT)
        user.answer()
        self.assertIn("last 6 answers saw nothing", user.question)
        user.type("n")
        self.complete(user)
        self.assert_all_works(sim.NINE_DIGIT)


class Released(MapTest):
    """What versions 1.0.0 and 1.1.0 saved and wrote."""

    def test_finished_answers_give_the_same_overlay_unasked(self):
        glasses = {"daewoo": sim.DAEWOO_DV500, "philips": sim.PHILIPS_DVP630,
                   "nine-digit": sim.NINE_DIGIT, "kenwood": sim.KENWOOD_DVF3070,
                   "fortis": sim.FORTIS, "tied-colons": wirings.ODD[0], "far-icon": wirings.ODD[2],
                   "irregular": wirings.irregular(3), "second-thoughts": SMALL,
                   "lost-stroke": sim.NINE_DIGIT, "sony": sim.SONY_HCD_MJ1,
                   "futaba": sim.FUTABA_8MD}
        self.assertEqual(set(glasses), {file.stem for file in RELEASED.glob("*.overlay")})
        for name, wiring in glasses.items():
            with self.subTest(name):
                self.bench.call("unplug")
                if wiring.has_rom:
                    self.bench.plug(wiring, describe=False, bus=9, cs=0)
                else:
                    self.plug_unknown(wiring)
                saved = self.restore(name)
                self.assertEqual(self.succeeds("map", name, typed=b"\n").count("\n> "), 1)
                self.assert_as_released(name)
                self.assertEqual((self.directory / f"{name}.answers").read_text(), saved)

    def test_answers_of_1_1_give_the_same_overlay_with_its_overlay_loaded(self):
        glasses = {"daewoo": sim.DAEWOO_DV500, "small": PLAYER, "sony": sim.SONY_HCD_MJ1,
                   "samsung": sim.HCS_12SS59T}
        for name, wiring in glasses.items():
            with self.subTest(name):
                self.compile_released(name, RELEASED_1_1)
                self.load(wiring, name, bus=9 if wiring.has_rom else 0, cs=0)
                saved = self.restore(name, RELEASED_1_1)
                self.assertEqual(self.succeeds("map", name, typed=b"\n").count("\n> "), 1)
                self.assert_as_released(name, RELEASED_1_1)
                self.assertEqual((self.directory / f"{name}.answers").read_text(), saved)

    def test_its_overlays_still_work(self):
        for name, wiring in ("daewoo", sim.DAEWOO_DV500), ("fortis", sim.FORTIS):
            self.compile_released(name)
            self.assert_all_works(wiring, name)

    def test_half_finished_answers_are_carried_on(self):
        self.plug_unknown(sim.DAEWOO_DV500)
        saved = self.restore("half-finished")
        user = self.complete(self.user(sim.DAEWOO_DV500, "half-finished"))
        self.assertEqual(written(self.source("half-finished")),
                         written((RELEASED / "daewoo.overlay").read_text()))
        self.assertNotRegex(user.transcript,
                            "How many digits|Which digits are lit|every digit shows")
        self.assertEqual([line for line in user.typed if "mp3" in line], [])
        self.assertEqual((self.directory / "half-finished.answers.version1").read_text(), saved)

    def test_its_wrong_results_can_be_repaired(self):
        self.plug_unknown(sim.NINE_DIGIT)
        for name, first_answer in ("supply-off", "y"), ("lost-stroke", "check"):
            self.restore(name)
            user = self.user(sim.NINE_DIGIT, name)
            user.type(first_answer)
            self.complete(user)
            self.assertEqual(written(self.source(name)), wanted(sim.NINE_DIGIT))

    def test_answers_that_do_not_fit_are_refused(self):
        self.plug_unknown(sim.NINE_DIGIT)
        good = self.restore("nine-digit")
        for line, data in ((3, good.replace(" y\n", " n\n", 1)),
                           (5, good.replace(" 9\n", " 99\n")), (29, good + "0 n\n")):
            (self.directory / "nine-digit.answers").write_text(data)
            self.refuses(f"answers:{line}: this answer", "map", "nine-digit")


class InPlace(MapTest):
    """With the mapped overlay loaded. The models record a fault if a grid is overdriven."""

    def load_player(self):
        """As 1.1.0 mapped it, with the icon play misspelt."""
        self.compile_released("small", RELEASED_1_1)
        self.load(PLAYER, "small")
        self.restore("small", RELEASED_1_1)

    def check(self, wiring, name, leds=None):
        user = self.user(wiring, name, leds=leds)
        user.type("check")
        user.answer_until("summary")
        return user

    def shell(self, command):
        return self.bench.call("shell", f"cd /sys/class/leds; {command}")

    def test_each_name_is_corrected_by_one_command(self):
        self.load_player()
        user = self.check(PLAYER, "small", PLAYER_LEDS)
        for command in "plya=play", "PLAY = vol+", "standby=sleep", "power=", "/undo":
            user.type(command)
            self.assertEqual(user.kind, "summary", user.said)
        user.type("y")
        self.complete(user)
        self.assertEqual(self.bench.use("get", "scan_grids"), "7")
        corrected = replace(PLAYER, keys={"KEY_VOLUMEUP": (0, 1), "KEY_POWER": (2, 3)})
        self.assertEqual(written(self.source("small")), wanted(corrected, {"sleep": (1, False)}))
        self.assert_all_works(corrected, "small")
        before = self.source("small")
        self.succeeds("map", "small", typed=b"\n")
        self.assertEqual(self.source("small"), before)

    def test_lit_icons_are_put_out_and_come_back(self):
        self.load_player()
        self.shell("echo 1 > vfd0::plya/brightness; echo heartbeat > vfd0::dvd/trigger; sleep 0.1")
        user = self.user(PLAYER, "small")
        self.shell("sleep 0.1")
        self.assertTrue(self.bench.glass().dark)
        user.type("/quit")
        finish(user.process)
        self.assertIn("[heartbeat]", self.shell("sleep 0.1; cat vfd0::dvd/trigger"))
        self.assertIn("play", self.bench.glass().icons)

    def test_an_answer_about_another_programs_text_is_dropped(self):
        self.load_player()
        user = self.check(PLAYER, "small")
        saved = (self.directory / "small.answers").read_text()
        self.shell("echo 888 > /dev/vfd0")
        self.assertIn("another program wrote", finish(user.process, b"2\n").stderr)
        self.assertEqual((self.directory / "small.answers").read_text(), saved)

    def test_answers_of_1_0_are_checked(self):
        self.compile_released("philips")
        self.load(sim.PHILIPS_DVP630, "philips")
        self.restore("philips")
        self.complete(self.check(sim.PHILIPS_DVP630, "philips"))
        self.assertEqual(written(self.source("philips")), wanted(sim.PHILIPS_DVP630))

    def test_grids_are_not_counted_from_a_short_scan(self):
        self.load_player()
        self.refuses("dtoverlay=vfd-unknown,chip=pt6312", "map", "--restart", "small")
        answers = self.directory / "small.answers"
        answers.write_text("".join(answers.read_text().splitlines(True)[:2]))
        self.refuses("rules out a scan of 11 grids", "map", "small", typed=b"y\n")
        self.assertEqual(self.bench.use("get", "scan_grids"), "7")

    def test_a_wrong_map_that_takes_no_shared_pin_is_made_anew(self):
        self.bench.plug(SMALL, "min-scan-grids = <4>;", bus=8, cs=0)
        self.complete(self.user(SMALL, "--restart"))
        self.assertEqual(written(self.source())["digits"], wanted(SMALL)["digits"])


class Parameters(MapTest):
    """The wizard's overlays against the shipped ones, through a model of the firmware."""

    def setUp(self):
        super().setUp()
        self.base = blob.read(guest.compile_tree(guest.BASE_TREE, self.directory / "base.dtb"))
        for bus in range(1, 7):
            for cs in range(3):
                overlay.add_spidev(self.base, bus, cs)
        overlay.build("vfd-spi-gpio", self.directory)
        firmware.apply(self.base, self.directory, "vfd-spi-gpio")

    def boot(self, line):
        tree = copy.deepcopy(self.base)
        firmware.apply(tree, self.directory, line)
        return tree

    def display(self, line):
        return next(node for node in self.boot(line).walk() if node.name.startswith("display@"))

    def outcome(self, line):
        """The tree, with the display's place as one more property and without its children."""
        found = {}
        for (path, name), value in properties(self.boot(line)).items():
            bus, is_display, rest = path.partition("/display@")
            if is_display and "/" not in rest:
                found |= {("display", name): value, "place": (bus, rest)}
            elif not is_display and not name.startswith("#"):
                found[path, name] = value
        return found

    def write_overlay(self, name, wiring, shipped):
        self.bench.call("unplug")
        self.bench.plug(wiring, overlay=overlay.build(shipped, self.directory).read_bytes(), bus=0,
                        cs=0, grids=wirings.lit_grids(wiring))
        self.restore(name, RELEASED_1_1)
        self.succeeds("map", name, typed=b"\n")

    def test_every_shipped_parameter_does_the_same(self):
        self.write_overlay("small", PLAYER, "vfd-unknown")
        self.write_overlay("sony", sim.SONY_HCD_MJ1, "vfd-m66004")
        self.write_overlay("samsung", sim.HCS_12SS59T, "vfd-hcs12ss59t")
        compared = set()
        for name in sorted(set(overlay.NAMES) - {"vfd-spi-gpio"}):
            parameters = blob.read(overlay.build(name, self.directory)).at("/__overrides__")
            chip = sim.Wiring(self.display(name).text("compatible"))
            if chip.compatible in sim.UPD16314_FAMILY:
                continue
            mapped = "samsung" if chip.is_starburst else "sony" if chip.has_rom else "small"
            # These choose between maps of segment glass, which is the wizard's own job.
            maps = () if chip.has_rom else ("chip", "keys", "rtl", "width")
            for parameter in parameters.properties:
                if parameter not in maps and (mapped, parameter) not in compared:
                    compared.add((mapped, parameter))
                    self.compare(name, mapped, parameter)
        self.assertLessEqual({("small", "refresh_ms"), ("sony", "reset_pin"), ("samsung", "colon")},
                             compared)

    def compare(self, shipped, mapped, parameter):
        """Whatever the parameter changes in either overlay ends up the same in both."""
        with_pin = ",enable_pin=9" * (parameter != "enable_pin")
        before = [self.outcome(name + with_pin) for name in (shipped, mapped)]
        for value in ("3",) if parameter.startswith("spi") else ("3", "0"):
            with self.subTest(shipped=shipped, parameter=parameter, value=value):
                after = [self.outcome(f"{name}{with_pin},{parameter}={value}")
                         for name in (shipped, mapped)]
                changed = {key for old, new in zip(before, after) for key in {*old, *new}
                           if old.get(key) != new.get(key)} - {("display", "min-scan-grids")}
                self.assertEqual(*({key: tree.get(key) for key in changed} for tree in after))

    def test_less_text_does_not_shorten_the_scan(self):
        self.write_overlay("samsung", sim.HCS_12SS59T, "vfd-hcs12ss59t")
        self.assertEqual(self.display("samsung,width=4").cells("min-scan-grids"), [12])


class Dialogue(MapTest):
    def test_undo_returns_to_each_earlier_question_and_glass(self):
        wiring = replace(SMALL, icons={"cd": (3, 3)})
        self.plug_unknown(wiring)
        user = self.user(wiring)
        user.type("/undo")
        self.assertIn("nothing to undo", user.said)
        user.answer()
        asked = []
        while user.kind != "summary":
            asked.append((user.number, user.question, self.bench.glass()))
            user.answer()
        for before in reversed(asked):
            user.type("/undo")
            self.assertEqual((user.number, user.question, self.bench.glass()), before)
        self.complete(user)
        self.assert_all_works(wiring)

    def test_no_answer_is_lost_or_repeated_after_a_kill(self):
        wiring = replace(SMALL, keys={"KEY_PLAY": (2, 1), "KEY_VOLUMEUP": (5, 3)})
        self.plug_unknown(wiring)
        self.complete(self.user(wiring))
        expected = self.source()

        user = self.user(wiring, "--restart")
        while user.question:
            before = user.number, user.question
            if user.number % 6 == 5 or user.kind == "key":
                with user.process:
                    user.process.kill()
                user.start()
                while not user.number:
                    user.answer()
                self.assertEqual((user.number, user.question), before)
            user.answer()
        self.complete(user)
        self.assertEqual(self.source(), expected)
        self.assertEqual((self.directory / "vfd-panel.answers").read_text(),
                         (self.directory / "vfd-panel.answers.old").read_text())

    def test_stopping_restores_the_display_with_a_safe_scan(self):
        self.plug_unknown(SMALL)
        self.bench.use("set", "brightness", 0)
        stops = [lambda user: user.process.send_signal(signal.SIGINT),
                 lambda user: user.type("/quit"),
                 lambda user: user.process.stdin.write(b"n")]  # cut off before its line end
        for stop, kind in zip(stops, ("count", "parts", "blinking")):
            self.bench.use("set", "scan_grids", 4)
            user = self.user(SMALL)
            user.answer_until(kind)
            count = user.number - 1
            stop(user)
            done = finish(user.process)
            self.assertEqual(done.returncode, 1)
            self.assertIn(f"stopped after {count} answers", done.stderr)
            self.assertEqual([self.bench.use("get", name) for name in
                              ("raw", "raw_port", "brightness", "scan_grids")], ["", "", "0", "11"])

    def test_a_finished_map_can_be_corrected_and_keeps_an_edited_overlay(self):
        self.plug_unknown(SMALL)
        done = self.user(SMALL, PATH="/nonexistent").finish()
        self.assertEqual(done.returncode, 1)
        self.assertIn("install device-tree-compiler", done.stderr)
        (self.directory / "vfd-panel-overlay.dts").write_text("mine")
        user = self.user(replace(SMALL, keys={"KEY_PLAY": (0, 0)}))
        self.assertIn("Everything is answered", user.question)
        self.assertTrue(self.bench.glass().dark)
        user.type("check")
        self.complete(user)
        self.assertEqual((self.directory / "vfd-panel-overlay.dts.old").read_text(), "mine")
        self.assertIn("KEY_PLAY", self.source())

    def test_bad_answers_are_explained_and_asked_again(self):
        wiring = replace(SMALL, icons={"cd": (0, 9), "all": (0, 10)}, keys={"KEY_EJECTCD": (0, 0)})
        self.plug_unknown(wiring)
        user = self.user(wiring)
        for kind, refused in {
            "anything": {"": "y or n", "maybe": "y or n", "/skip": "y or n"},
            "count": {"33": "more than", "-1": "a number", "9" * 30: "a number"},
            "digits": {"4": "more digits than", "2-1": "no such digit", "y": "numbers"},
            "parts": {"z": "/help", "99a": "no such digit", "2": "which part", ":": "number first",
                      "g-a": "/help", "\x1b[A": "arrow key", "a\0b": "control code",
                      "/help": "-g1-*-g2-"},
            "names": {"x" * 49: "too long", b"caf\xe9": "not UTF-8", "y": "Type a name",
                      "cd n": "Type a name", "1 2": "more than a number", "a3..1": "upwards"},
            "icons": {"3": "from the list", "y": "from the list", "all": "type numbers"},
            "press": {"play": "Press the key"},
            "key": {"ejects": "Try", "*/ x": "no key of that name"},
            "summary": {"": "Type y", "n": "what is wrong", "dvd=x": "No icon",
                        "cd=all": "already", "eject=ejects": "Try",
                        "stop=play": "No icon, LED or key"},
        }.items():
            user.answer_until(kind)
            number = user.number
            for line, explanation in refused.items():
                user.type(line)
                self.assertIn(explanation, user.said)
                self.assertEqual(user.number, number)
        self.complete(user)

    def test_names_stay_text(self):
        names = ['"; status = "disabled', "back\\slash\\", "*/ /* //", 'x /include/ "x"', "%s%n",
                 "$(id) `id`", "}; &gpio {", "??/", "undo", "a\tb", "../up", "..!up", "backlight",
                 "x" * 48, "Кино ♪"]
        wiring = replace(SMALL, icons={name: (3, bit) for bit, name in enumerate(names)})
        self.plug_unknown(wiring)
        self.complete(self.user(wiring))
        leds, = (node for node in blob.read(self.directory / "vfd-panel.dtbo").walk()
                 if node.name == "leds")
        self.assertEqual([led.properties["function"] for led in leds.children],
                         [name.encode() + b"\0" for name in names])
        self.load(wiring)
        names[10:13] = "..!up-1", "..!up-2", "backlight-1"
        self.bench.call("light_each_icon", {icon: name.replace("/", "!")
                                            for icon, name in zip(wiring.icons, names)})

        # Debian's dt-validate stops at any string that is not ASCII, so rename the last.
        self.bench.call("unplug")
        self.plug_unknown(wiring)
        self.succeeds("map", typed="check\ny\nКино ♪ = ascii\ny\n".encode())
        self.assert_valid("vfd-panel")

    def test_grids_with_only_unnamed_icons_are_still_scanned(self):
        for grid, refusal in (5, "n"), (8, "/skip"):
            wiring = replace(SMALL, icons={"dvd": (grid, 0)})
            self.bench.call("unplug")
            self.plug_unknown(wiring)
            user = self.user(wiring, "--restart")
            user.answer_until("names")
            user.type(refusal)
            user.answer_until("summary")
            user.type("y")
            self.complete(user)
            self.load(wiring)
            self.assertEqual(self.bench.use("get", "scan_grids"), str(grid + 1))
            with self.assertRaises(OSError):
                self.bench.use("set", "scan_grids", grid)

    def test_the_scan_is_never_shorter_than_the_node_says(self):
        self.bench.plug(SMALL, "min-scan-grids = <10>;", describe=False, bus=8, cs=0, grids=10)
        self.complete(self.user(SMALL))
        self.load(SMALL, bus=8, cs=0)
        self.assertEqual(self.bench.use("get", "scan_grids"), "10")

    def test_answers_that_do_not_fit_are_refused_and_kept(self):
        self.plug_unknown(SMALL)
        self.bench.run("map", typed=b"y\n" + b"n\n" * 6 + b"3\n")
        file = self.directory / "vfd-panel.answers"
        good = file.read_bytes()
        for cause, data in (("answers:2: this answer", good.replace(b" n\n", b" maybe\n", 1)),
                            ("answers:9: this answer", good.replace(b"count 3", b"\ncount 99")),
                            ("another chip", good.replace(b"6312", b"6311")),
                            ("not this version's", b"shopping\n"), ("not UTF-8", b"\xff\0")):
            file.write_bytes(data)
            self.refuses(cause, "map")
            self.assertEqual(file.read_bytes(), data)
        file.write_bytes(b"\xef\xbb\xbf" + good.replace(b"\n", b"\r\n"))
        self.assertIn("\n[8] ", self.bench.run("map", typed=b"y\n").stdout)

    def test_what_cannot_be_mapped(self):
        self.refuses("no display", "map")
        self.refuses("config.txt needs a name", "map", "a,b", status=2)
        self.bench.plug(SMALL)
        self.refuses("mapped already, but vfd-panel.answers is not here", "map")
        self.bench.call("unplug")
        self.bench.plug(sim.SAMSUNG_20T202)
        self.refuses("module needs no map", "map")
        self.bench.call("unplug")
        self.plug_unknown(SMALL)
        self.refuses("cannot save", "map", "nowhere/panel", typed=b"y\nn\n")
        self.bench.use("chip.fail", 0, None)
        self.refuses("Input/output error", "map")
        self.bench.use("chip.mend")


class Node(MapTest):
    def test_the_running_node_is_kept(self):
        extras = '''default-brightness = <3>; default-message = "H\\"i"; retain-state-shutdown;
            gpio-controller; #gpio-cells = <2>; port-leds { #address-cells = <1>;
            #size-cells = <0>; led@1 { reg = <1>; function = "power"; }; };'''
        self.bench.plug(SMALL, KEYMAP + "autorepeat;" + extras, describe=False, bus=8, cs=5, mode=0,
                        speed_hz=123456, three_wire=True, vdd=True, vdisp=True)
        pins = self.bench.use("pins")
        before = self.bench.call("node")
        self.complete(self.user(SMALL))
        self.load(SMALL, bus=8, cs=5, pins=pins, three_wire=True)
        self.assert_text_works(SMALL)
        after = self.bench.call("node")
        changed = {name for name in before if before[name] != after.get(name)}
        self.assertEqual(changed - {"phandle", "vdd-supply", "vdisp-supply"},
                         {"linux,keymap", "autorepeat"})
        state = self.bench.use("chip.state")
        self.assertTrue(state.vdd and state.vdisp)
        self.assert_valid("vfd-panel")

    def boot(self, tree):
        pins = sim.Pins(clk=21, di=20, do=19, cs=7, vdisp=17)
        bench = Bench(dtb=tree, load=["vfd-sim"])
        bench.plug(replace(SMALL, compatible="nec,upd16311"), pins=pins, apply=False)
        bench.call("shell", "modprobe vfd-ht16512")
        return bench

    def test_from_config_txt_to_a_reboot(self):
        tree = blob.read(guest.compile_tree(guest.BASE_TREE, self.directory / "base.dtb"))
        for line in "vfd-spi-gpio,cs_pin=7", "vfd-unknown,chip=upd16311,spi-gpio,enable_pin=17":
            overlay.build(line.split(",")[0], self.directory)
            firmware.apply(tree, self.directory, line)
        with self.boot(blob.write(tree, self.directory / "before.dtb")) as bench:
            self.complete(User(Driven(bench), SMALL).start())
            after = overlay.merge(self.directory / "after.dtb", bench.directory / "vfd-panel.dtbo")
            moved = blob.read(self.directory / "base.dtb")
            firmware.apply(moved, bench.directory, "vfd-panel,spi0-1,enable_pin=22")
        supply = moved.by_phandle(*moved.at("spi0/display@1").cells("vdisp-supply"))
        self.assertEqual((supply.cells("gpio")[1], moved.child("vfd-spi-gpio")), (22, None))
        self.assertEqual(schema.validate(after), "")
        with self.boot(after) as bench:
            self.assertEqual(bench.run("text", "123:").returncode, 0)
            self.assertTrue(bench.glass().shows("123:"))

    def test_the_overlay_survives_a_kernel_that_moves_the_bus(self):
        def tree_with_spi1(bus_parent):
            source = self.directory / "base.dts"
            source.write_text(guest.BASE_TREE.read_text().replace("soc: soc", f"soc: {bus_parent}"))
            tree = blob.read(guest.compile_tree(source, self.directory / f"{bus_parent}.dtb"))
            overlay.add_spidev(tree, 1, 0)
            return tree

        def boot(tree):
            bench = Bench(dtb=blob.write(tree, self.directory / "boot.dtb"), load=["vfd-sim"])
            bench.plug(SMALL, bus=1, cs=0, apply=False)
            bench.call("shell", "modprobe vfd-ht16512")
            return bench

        old = tree_with_spi1("old")
        overlay.build("vfd-unknown", self.directory)
        firmware.apply(old, self.directory, "vfd-unknown,spi1-0")
        old.at("/aliases").properties["vfd3"] = b"/old/spi-1/display@0\0"
        with boot(old) as bench:
            self.complete(User(Driven(bench), SMALL).start())
            for file in "vfd-panel.dtbo", "vfd-panel-overlay.dts":
                shutil.copy(bench.directory / file, self.directory)
        self.assert_valid("vfd-panel")

        new = blob.write(tree_with_spi1("new"), self.directory / "new.dtb")
        subprocess.run(["fdtoverlay", "-i", new, "-o", new, self.directory / "vfd-panel.dtbo"],
                       check=True)
        with boot(blob.read(new)) as bench:
            self.assertEqual(bench.run("text", "--display=3", "123:").returncode, 0)
            self.assertTrue(bench.glass().shows("123:"))

    def test_the_chip_parameter_takes_every_segment_chip(self):
        overlay.build("vfd-unknown", self.directory)
        base = guest.compile_tree(guest.BASE_TREE, self.directory / "base.dtb")
        for compatible in sim.COMPATIBLES:
            if not sim.Wiring(compatible).has_rom:
                tree = blob.read(base)
                firmware.apply(tree, self.directory, f"vfd-unknown,chip={compatible.split(',')[1]}")
                self.assertEqual(tree.at("spi0/display@0").text("compatible"), compatible)
