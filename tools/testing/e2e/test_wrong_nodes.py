# SPDX-License-Identifier: GPL-2.0-only
"""A node that cannot work is refused with one line, and leaves nothing behind."""

import errno
from dataclasses import replace
from pathlib import Path

import sim
from case import Case
from faults import files
from faults.rigs import M66004, ML9289, PT6302, PT6314, PT6394, SEGMENTS, Rig, devices, probe_lines
from harness import kmemleak
from sim.board import read_file, write_file

KMEMLEAK = True

PT6311 = replace(SEGMENTS, wiring=replace(SEGMENTS.wiring, compatible="princeton,pt6311"))
PT6315 = Rig("vfd-ht16512", replace(sim.SIX_DIGITS, compatible="princeton,pt6315"), "")
FUTABA = Rig("vfd-pt6394", sim.FUTABA_8MD, "")


def tearDownModule():
    kmemleak.require_none()


def strokes(*first):
    """Seven pairs, of which those not given are absent."""
    return "segments = " + ", ".join([*first, *["<0xff 0xff>"] * (7 - len(first))]) + ";"


def digit(body, number=5):
    return f"digits {{ digit@{number:x} {{ {body} }}; }};"


def icon(reg, body='function = "new";', name="led@99"):
    return f"leds {{ {name} {{ reg = <{reg}>; {body} }}; }};"


def port_led(reg, body=""):
    return f'port-leds {{ led@9 {{ reg = <{reg}>; function = "new"; {body} }}; }};'


def keymap(*keys):
    return f"linux,keymap = <{' '.join(f'MATRIX_KEY({key})' for key in keys)}>;"


class WrongNodes(Case):
    def assert_probe_fails(self, rig, body, line, **options):
        with self.subTest(line), rig.display(body, apply=False, must_bind=False, **options) as d:
            before = devices()
            with files.warnings() as log:
                d.apply()
                self.assertFalse(d.bound)
                self.assertEqual(devices(), before)
                d.remove()
            lines = probe_lines(log)
            self.assertEqual(len(lines), 1, log)
            self.assertIn(f": {line}", lines[0])
            self.assertEqual(d.chip.counters().transfers, 0)

    def check(self, rig, cases):
        for body, line in cases:
            self.assert_probe_fails(rig, body, line)

    def test_a_grid_or_bit_out_of_range(self):
        self.check(SEGMENTS, [
            (digit(strokes("<11 0>")), "digit@5: segments: grid 11 is out of range, 0 to 10"),
            (digit(strokes("<5 16>")), "digit@5: segments: bit 16 is out of range, 0 to 15"),
            (digit("dot = <0xff 7>;"), "digit@5: dot: grid 255 is out of range"),
            (digit("colon = <5 0xffffffff>;"), "digit@5: colon: bit 4294967295 is out of range"),
            (icon("11 0"), "led@99: reg: grid 11 is out of range")])
        self.check(PT6311, [(icon("16 0"), "led@99: reg: grid 16 is out of range, 0 to 15"),
                            (icon("0 20"), "led@99: reg: bit 20 is out of range, 0 to 19")])
        self.check(PT6315, [(icon("12 0"), "led@99: reg: grid 12 is out of range, 0 to 11"),
                            (icon("0 24"), "led@99: reg: bit 24 is out of range, 0 to 23")])
        self.check(PT6394, [(icon("16 35"), "led@99: reg: position 16 is out of range, 0 to 15"),
                            (icon("7 39"), "led@99: reg: dot 39 is out of range, 0 to 38")])
        self.check(M66004, [(icon("9 36"), "led@99: reg: dot 36 is out of range, 0 to 35")])

    def test_a_segment_pin_that_is_needed_as_a_grid(self):
        needed = "the pin of bit {} is needed as a grid to scan {} grids".format
        self.check(SEGMENTS, [
            (digit(strokes("<6 15>")), "digit@5: segments: " + needed(15, 7)),
            (digit(strokes("<5 11>")) + icon("10 0"), "led@99: reg: " + needed(11, 11)),
            (icon("0 12") + "scan-grids = <10>;", "scan-grids: " + needed(12, 10))])

    def test_digits(self):
        many = "".join(digit(f"reg = <{n}>; {strokes()}", n) for n in range(6, 100))
        self.check(SEGMENTS, [
            (digit("reg = <2>;"), "reg: digit 2 is repeated"),
            ("digits { /delete-node/ digit@2; };", "digit@5: reg: a digit is missing before 5"),
            (digit('status = "disabled";', 0), "digit@5: reg: a digit is missing before 5"),
            (digit("/delete-property/ reg;"), "digit@5: reg: must be 1 cell"),
            (digit("/delete-property/ segments;"), "digit@5: segments: must be 7 or 14 pairs"),
            (digit("segments = <5 0 5 1 5 2>;"), "digit@5: segments: must be 7 or 14 pairs"),
            (digit("center-dot = <5>;"), "digit@5: center-dot: must be 2 cells"),
            (digit("extra-segments = <0 5>;"), "digit@5: extra-segments: must be 3 cells"),
            (digit("extra-segments = <7 5 9>;"), "extra-segments: stroke 7 is out of range"),
            (digit("extra-segments = <0 5 16>;"), "extra-segments: bit 16 is out of range"),
            (digit(f"colon = <{'5 10 ' * 25}>;"), "digit@5: colon: a digit has at most 32 anodes"),
            (many, "digits: more than")])

    def test_an_anode_that_is_taken(self):
        self.check(SEGMENTS, [
            (icon("2 3"), "led@99: reg: anode <2 3> belongs to a digit or another icon"),
            (icon("1 8"), "led@99: reg: anode <1 8> belongs to a digit"),
            (icon("0 9"), "reg: anode <0 9> belongs to a digit or another icon")])
        self.check(PT6394, [
            (icon("5 34"), "led@99: reg: the dots of position 5 hold text"),
            ("".join(icon(f"{n} 0", f'function = "f{n}";', f"led@{n:x},0") for n in range(7, 15)),
             "reg: more icon grids than the 8 glyph slots")])

    def test_leds(self):
        self.check(SEGMENTS, [
            (icon("1"), "led@99: reg: must be 2 cells"),
            (icon("1 9", ""), "led@99: function: must name the LED"),
            (icon("1 9", 'function = "";'), "led@99: function: must name the LED"),
            (port_led(1, "color = <99>;"), "led@9: color: not an LED_COLOR_ID"),
            (port_led(1, 'default-state = "onn";'), "led@9: default-state: must be on or off"),
            (port_led(1, "function-enumerator;"), "led@9: function-enumerator: must be 1 cell"),
            (port_led(4), "led@9: reg: pin 4 is out of range, 0 to 3"),
            (port_led(0), "reg: pin 0 is repeated"),
            (port_led("1 1"), "led@9: reg: must be 1 cell"),
            (port_led(1, "active-high; active-low;"), "led@9: active-high: contradicts")])

    def test_keys(self):
        self.check(SEGMENTS, [
            (keymap("6, 0, KEY_A"), "linux,keymap: row 6, column 0 is outside the 6 x 4 matrix"),
            (keymap("0, 4, KEY_A"), "linux,keymap: row 0, column 4 is outside the 6 x 4 matrix"),
            (keymap("0, 0, 0x300"), "linux,keymap: 0x300 is no key code"),
            (keymap("1, 2, KEY_A", "1, 2, KEY_B"), "linux,keymap: row 1, column 2 is repeated"),
            ("linux,keymap;", "linux,keymap: must list 1 to 24 keys"),
            (keymap(*["0, 0, KEY_A"] * 25), "linux,keymap: must list 1 to 24 keys"),
            ("poll-interval = <0>;", "poll-interval: 0 is out of range, 1 to 1000"),
            ("debounce-delay-ms = <1001>;", "debounce-delay-ms: 1001 is out of range, 0 to 1000")])
        self.check(PT6315, [
            (keymap("0, 2, KEY_A"), "linux,keymap: row 0, column 2 is outside the 16 x 2 matrix")])

    def test_spi_modes(self):
        for rig, mode in (SEGMENTS, 1), (PT6394, 2), (M66004, 1):
            self.assert_probe_fails(rig, "", f"spi-cpol, spi-cpha: SPI mode {mode} ", mode=mode)

    def test_settings(self):
        self.check(SEGMENTS, [
            ("default-brightness = <9>;", "default-brightness: 9 is out of range, 0 to 8"),
            ('default-brightness = "8";', "default-brightness: must be one cell"),
            ("default-message;", "default-message: not a line of text"),
            ("default-message = [ff fe 41 00];", "default-message: not a line of text"),
            (f'default-message = "{"x" * 4096}";', "default-message: not a line of text"),
            ("scan-grids = <5>;", "scan-grids: the glass needs at least 6"),
            ("scan-grids = <12>;", "scan-grids: 12 is out of range, 1 to 11")])
        self.check(PT6394, [
            ("default-brightness = <241>;", "default-brightness: 241 is out of range, 0 to 240"),
            ("display-width-chars = <0>;", "display-width-chars: 0 is out of range, 1 to 16"),
            ("display-width-chars = <17>;", "display-width-chars: 17 is out of range, 1 to 16"),
            ("first-text-grid = <16>;", "first-text-grid: 16 is out of range, 0 to 15"),
            ("first-text-grid = <11>;", "display-width-chars: 6 is out of range, 1 to 5"),
            ("right-to-left; left-to-right;", "right-to-left: contradicts left-to-right"),
            ("cursor-output = <4>;", "cursor-output: 4 is out of range, 0 to 3"),
            ("princeton,universal-grids = <1 2 3 4 5 6 7 8 9>;",
             "princeton,universal-grids: must be 1 to 8 masks"),
            ("princeton,universal-grids = <0x10000>;",
             "princeton,universal-grids: 0x10000 has more than 16 grids")])
        self.check(M66004, [
            ("mitsubishi,digit-cycles = <200>;", "mitsubishi,digit-cycles: must be 128 or 256"),
            ("reset-gpios = <&gpio>;", "reset-gpios: not available")])

    def test_starbursts_and_first_text_grid(self):
        self.check(ML9289, [
            ("dot-output = <2>;", "dot-output: 2 is out of range, 0 to 1"),
            ("dot-cells = <1>;", "dot-cells: needs dot-output"),
            ("colon-output = <0>; colon-cells = <6>;", "colon-cells: 6 is out of range, 0 to 5"),
            ("colon-output = <0>; colon-cells;", "colon-cells: must list 1 to 6 cells"),
            ("dot-output = <0>;" + icon("2 16"), "reg: anode <2 16> belongs to a digit"),
            (icon("7 18"), "led@99: reg: dot 18 is out of range, 0 to 17")])
        self.check(PT6302, [(icon("3 0"), "led@99: reg: the dots of position 3 hold text"),
                            ("dot-output = <0>;", "dot-output: this chip has no")])

    def test_a_size_that_the_chip_cannot_have(self):
        for rig in SEGMENTS, PT6394, ML9289:
            self.check(rig, [(f"display-height-chars = <{rows}>;",
                              "display-height-chars: this chip has 1 row") for rows in (0, 2)])
        self.check(PT6314, [
            *((f"display-height-chars = <{rows}>;",
               "display-height-chars: this chip has 1 to 2 rows") for rows in (0, 3, 4)),
            *((f"display-width-chars = <{width}>;",
               "display-width-chars: this chip has 16 to 24 columns, in steps of 4")
              for width in (0, 12, 18, 28, 40)),
            ("display-height-chars;", "display-height-chars: must be one cell"),
            ("first-text-grid = <1>;", "first-text-grid: this chip shows text on every grid"),
            ("scan-grids = <24>;", "scan-grids: 24 is out of range, 1 to 16"),
            (icon("31 0"), "led@99: reg: the dots of position 31 hold text"),
            (icon("32 0"), "led@99: reg: position 32 is out of range, 0 to 31"),
            (icon("0 35"), "led@99: reg: dot 35 is out of range, 0 to 34")])
        self.check(Rig("vfd-pt6314", sim.NEWHAVEN_M0216, ""), [
            ("display-width-chars = <20>;", "display-width-chars: this chip has 16 columns"),
            ("display-height-chars = <1>;", "display-height-chars: this chip has 2 rows")])

    def test_what_the_chip_lacks(self):
        for rig, name, rest in [
            (SEGMENTS, "display-width-chars", " = <6>"), (SEGMENTS, "right-to-left", ""),
            (SEGMENTS, "left-to-right", ""), (SEGMENTS, "reset-gpios", " = <&gpio 70 1>"),
            (PT6315, "gpio-controller", ""), (PT6394, "digits", " { }"),
            (PT6394, "linux,keymap", " = <1>"), (FUTABA, "port-leds", " { }"),
            (FUTABA, "princeton,charge-pump", ""), (M66004, "cursor-output", " = <0>"),
            (PT6314, "cursor-output", " = <0>"),
        ]:
            self.assert_probe_fails(rig, f"{name}{rest};", f"{name}: this chip has no")

    def test_a_supply_that_has_not_come_yet_defers_the_probe(self):
        body = "vdd-supply = <&late>; late: late { };"
        with files.warnings() as log, PT6394.display(body, must_bind=False) as d:
            self.assertFalse(d.bound)
            self.assertRegex(read_file(Path("/sys/kernel/debug/devices_deferred")),
                             f"{d.spi.name}.*vdd-supply: not available")
        self.assertEqual(probe_lines(log), [])

    def test_a_host_that_refuses_the_mode(self):
        with SEGMENTS.display(host=sim.Host()) as d:
            d.unbind()
            d.host = sim.Host(cpha=False)
            with files.warnings() as log:
                self.assertRaises(OSError, d.bind)
            self.assertIn("the SPI host refuses", probe_lines(log)[-1])

    def test_a_foreign_device_that_is_forced_on_the_driver(self):
        with SEGMENTS.display('compatible = "vfd,other";', must_bind=False) as d:
            for rig in SEGMENTS, PT6394, M66004:
                write_file(d.spi / "driver_override", rig.module)
                with files.warnings() as log, self.assert_errno(errno.ENODEV):
                    write_file(Path("/sys/bus/spi/drivers", rig.module, "bind"), d.spi.name)
                line, = probe_lines(log)
                self.assertIn("compatible: not a chip of this driver", line)
            self.assertEqual(d.chip.counters().transfers, 0)
