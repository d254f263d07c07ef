# SPDX-License-Identifier: GPL-2.0-only
"""vfdctl map, answered by a scripted user, and the overlays that it writes."""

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

    def assert_valid(self, *names):
        files = [self.directory / f"{name}.dtbo" for name in names]
        self.assertEqual(schema.validate_overlays(*files), "")
        for name in names:
            warnings = subprocess.run(["dtc", "-o", "/dev/null", f"{name}-overlay.dts"],
                                      cwd=self.directory, capture_output=True, text=True).stderr
            self.assertEqual(warnings, "")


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
        self.refuses("dtoverlay=vfd-unknown,chip=pt6312", "map")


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
    """What version 1.0.0 saved and wrote."""

    def restore(self, name):
        shutil.copy(RELEASED / f"{name}.answers", self.directory)
        return (RELEASED / f"{name}.answers").read_text()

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
                self.assertEqual(self.source(name), (RELEASED / f"{name}.overlay").read_text())
                self.assertEqual((self.directory / f"{name}.answers").read_text(), saved)

    def test_its_overlays_still_work(self):
        for name, wiring in ("daewoo", sim.DAEWOO_DV500), ("fortis", sim.FORTIS):
            subprocess.run(["dtc", "-q", "-Idts", "-o", self.directory / f"{name}.dtbo",
                            RELEASED / f"{name}.overlay"], check=True)
            self.assert_all_works(wiring, name)

    def test_half_finished_answers_are_carried_on(self):
        self.plug_unknown(sim.DAEWOO_DV500)
        saved = self.restore("half-finished")
        user = self.complete(self.user(sim.DAEWOO_DV500, "half-finished"))
        self.assertEqual(self.source("half-finished"), (RELEASED / "daewoo.overlay").read_text())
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
                        "cd=all": "already"},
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
        self.refuses("dtoverlay=vfd-unknown,chip=pt6312", "map")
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
