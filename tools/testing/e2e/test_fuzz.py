# SPDX-License-Identifier: GPL-2.0-only
"""Seeded random input to the device file, every attribute and the device-tree parser.

VFD_SEED picks other input, and VFD_LENGTH multiplies its amount.
"""

import contextlib
import errno
import os
import random
import re
import time
import unittest

import sim
from faults import files
from faults.rigs import PT6314, RIGS, Rig, devices, outputs, probe_lines
from harness import kmemleak
from sim.board import write_file

KMEMLEAK = True
TIMEOUT = 3600

SEED = os.environ.get("VFD_SEED", "1")
LENGTH = int(os.environ.get("VFD_LENGTH", "1"))

GLASSES = [*RIGS, PT6314, Rig("vfd-ht16512", sim.KENWOOD_DVF3070, ""),
           Rig("vfd-pt6394", sim.FUTABA_16SD, "princeton,universal-grids = <1 2 3 4 5 6 7 8>;")]
EDGES = [0, 1, 2, 3, 4, 7, 8, 9, 11, 12, 15, 16, 17, 23, 24, 34, 35, 36, 38, 39, 128, 240, 241, 255,
         256, 1000, 0xffff, 0x7fffffff, 0xffffffff]
TOKENS = [word.encode() for word in (
    "\n", "\r", "\r\n", "\f", "\b", "\t", "\0", "\1", "\7", ".", ":", ",", "\\", "12:34.5", "Hello",
    "é", "e\u0301", "ЖЩЮЯБГДЛФЦЧ", "€", "ｱ", "ア", "😀", "\ufeff", "\u200d", "\ue000", "\ue007",
    "\ue00f", "\x1b", "\x1b[", "\x1b[2J", "\x1b[H", "\x1b[K", "\x1b[1;31m", "\x1b]0;", "\x1b[Lx",
    "\x1b[LG", "\x1b[LG31f11111f11111f00;", "\x1b[Lx3;", "\x1b[Lx99;", ";",
    *("\x1b[L" + letter for letter in "DdCcBb+-*IklrLRNn"))] + [b"\xff\xfe", b"\xc3", b"\xf0\x9f"]


def tearDownModule():
    kmemleak.require_none()


def text(rng):
    pieces = [rng.choice(TOKENS) if rng.random() < 0.8 else rng.randbytes(rng.randrange(1, 5))
              for _ in range(rng.randrange(1, 12))]
    if rng.random() < 0.03:
        pieces.append(rng.choice(TOKENS) * rng.choice([300, 2047, 4095, 4096]))
    return b"".join(pieces)


def number(rng):
    return rng.choice(EDGES) if rng.random() < 0.6 else rng.randrange(10)


def rows(rng, count):
    return bytes(rng.randrange(32) for _ in range(count)).hex(" ")


def likely_value(rng, name):
    """What the attribute would take, or nearly."""
    if name == "message":
        return text(rng)
    if name.startswith("map_seg"):
        return rng.randbytes(rng.choice([128, 256]))
    if name == "glyphs":
        return "\n".join(f"U+{rng.choice([0x31, 0x416, rng.randrange(0x120000)]):04X} "
                         + rows(rng, rng.choice([0, 7, 7, 7]))
                         for _ in range(rng.choice([1, 1, 2, 5]))).encode()
    if name.startswith("cgram/"):
        return rows(rng, rng.choice([0, 7, 7])).encode() + b"\n"
    if name == "raw":
        return "".join(rows(rng, 7) + " 00" if rng.random() < 0.7 else "01 00"
                       for _ in range(rng.choice([0, 1, 2, 9, 16, 24, 25]))).encode() + b"\n"
    if name.endswith("trigger"):
        return rng.choice([b"none", b"timer", b"heartbeat", b"default-on"])
    return rng.choice([b"%d\n" % number(rng)] * 5 + [b"off", b"-1", b"4294967296"])


def damage(rng, value):
    at = rng.randrange(len(value) + 1)
    return rng.choice([value[:at], value[:at] + rng.randbytes(1) + value[at + 1:],
                       value[:at] + rng.choice(TOKENS) + value[at:], value * 600,
                       rng.randbytes(rng.randrange(1, 40))]) or b"\n"


def attributes(display):
    """Every file that the driver adds for writing, by a name that says what it takes."""
    found = {str(path.relative_to(display.sysfs)): path
             for path in (*display.sysfs.iterdir(), *display.sysfs.glob("cgram/*"))
             if path.is_file() and path.name != "uevent" and path.stat().st_mode & 0o200}
    for led in display.spi.glob("leds/*"):
        found |= {f"{led.name}/{name}": led / name for name in ("brightness", "trigger")}
    return dict(sorted(found.items()))


class Files(unittest.TestCase):
    def assert_chip_in_step(self, d, rng):
        """What many small updates left in the chip is what one whole update puts there."""
        for name in "scroll_step_ms", "blink_ms":
            d.set(name, 0)
        for led in d.spi.glob("leds/*"):
            if "[none]" not in (led / "trigger").read_text():
                write_file(led / "trigger", "none")
        d.set("brightness", 3)
        reached = outputs(d)
        d.chip.scramble(rng.getrandbits(32))
        d.set("refresh", 1)
        self.assertEqual(outputs(d), reached)
        self.assertRegex(d.dev.read_bytes().decode(),
                         rf"\A([^\0-\x1f\x7f-\x9f]*\n){{{d.wiring.height}}}\Z")
        self.assertEqual(d.chip.faults(), [])

    def assert_still_works(self, d):
        d.set("lamp_test", 0)
        d.write("\x1b[LI\x1b[L+123\n")
        d.assert_shows("123")

    def test_device_file(self):
        for index, rig in enumerate(GLASSES):
            rng = random.Random(f"{SEED} device {index}")
            with self.subTest(seed=SEED, glass=index), rig.display() as d:
                for _ in range(5 * LENGTH):
                    d.set("scroll_step_ms", 10)
                    with files.opened(d.dev) as one, files.opened(d.dev) as other:
                        for _ in range(40):
                            self.write(rng.choice([one, other]), text(rng))
                            time.sleep(rng.choice([0, 0, 0.02]))
                    self.assert_chip_in_step(d, rng)
                self.assert_still_works(d)

    def write(self, dev, data):
        before = os.pread(dev, 1 << 14, 0)
        try:
            self.assertEqual(os.write(dev, data), len(data))
        except OSError as error:
            self.assertIn(error.errno, (errno.EMSGSIZE, errno.EILSEQ), data)
            self.assertEqual(os.pread(dev, 1 << 14, 0), before, data)

    def test_attributes(self):
        for index, rig in enumerate(GLASSES):
            rng = random.Random(f"{SEED} attributes {index}")
            with self.subTest(seed=SEED, glass=index), rig.display() as d, \
                    contextlib.ExitStack() as stack:
                fds = {name: stack.enter_context(
                    files.opened(path, os.O_WRONLY if name == "refresh" else os.O_RDWR))
                    for name, path in attributes(d).items()}
                maps = {name: os.read(fd, 4096) for name, fd in fds.items() if "map_" in name}
                names = [*fds, *(name for name in fds if "/" not in name)]
                taken = []
                for _ in range(5 * LENGTH):
                    for name in rng.sample(names, len(names)):
                        value = likely_value(rng, name)
                        value = damage(rng, value) if rng.random() < 0.35 else value
                        taken.append(self.store(name, fds[name], value))
                    time.sleep(0.02)
                    self.assert_chip_in_step(d, rng)
                self.assertAlmostEqual(sum(taken) / len(taken), 0.6, delta=0.3)

                for name, value in maps.items():
                    d.set(name, value)
                if rig.wiring.is_matrix:
                    d.set("glyphs", "U+0031\nU+0032\nU+0033")
                self.assert_still_works(d)

    def store(self, name, fd, value):
        # Triggers change a brightness by themselves, and the last slot if it holds an icon.
        steady = not name.endswith(("refresh", "brightness", "cgram/7", "cgram/15"))
        before = steady and os.pread(fd, 4096, 0)
        try:
            self.assertEqual(os.pwrite(fd, value, 0), min(len(value), 4096))
            return True
        except OSError as error:
            allowed = {"message": (errno.EMSGSIZE, errno.EILSEQ),
                       "raw": (errno.EINVAL, errno.ENOSPC),
                       "glyphs": (errno.EINVAL, errno.ENOSPC),
                       "cgram": (errno.EINVAL, errno.EBUSY)}.get(name.split("/")[0], [errno.EINVAL])
            # The LED core passes on what kstrtoul() says.
            self.assertIn(error.errno, [*allowed, *[errno.ERANGE] * ("::" in name)], (name, value))
            self.assertEqual(steady and os.pread(fd, 4096, 0), before, (name, value))
            return False


PROPERTIES = {
    "": "default-message default-brightness scan-grids display-width-chars right-to-left "
        "left-to-right cursor-output princeton,universal-grids princeton,charge-pump "
        "mitsubishi,digit-cycles linux,keymap poll-interval debounce-delay-ms autorepeat "
        "display-height-chars first-text-grid gpio-controller retain-state-shutdown digits leds "
        "port-leds",
    "digits": "reg segments segments dot colon center-dot status",
    "leds": "reg reg reg function function-enumerator default-state linux,default-trigger status",
    "port-leds": "reg function color active-high active-low default-state",
}
CELLS = {"segments": [14, 28], "dot": [2], "colon": [2], "center-dot": [2], "reg": [1, 2],
         "linux,keymap": [1, 3], "princeton,universal-grids": [1, 8]}


def random_property(rng, container):
    name = rng.choice(PROPERTIES[container].split())
    count = rng.choice(CELLS.get(name, [1]) * 4 + [0, 2, 13, 29, 49])
    cells = " ".join(str(number(rng) if count < 4 else rng.randrange(11)) for _ in range(count))
    return rng.choice([f"{name} = <{cells}>;"] * 5 + [
        f"{name};", f"/delete-property/ {name};", f"{name} = [{text(rng).hex(' ')} 00];",
        f"{name} = [{rng.randbytes(rng.randrange(1, 9)).hex(' ')}];"])


def random_change(rng, rig):
    container = rng.choice(["", "", "leds", *["port-leds"] * ("port-leds" in rig.body),
                            *["digits", "digits"] * bool(rig.wiring.digits)])
    if not container:
        return random_property(rng, container)
    _, _, inside = (rig.wiring.dts() + rig.body).partition(f"{container} {{")
    nodes = re.findall(r"\w+@[\w,]+", inside.partition("\n};")[0])
    if not nodes or rng.random() < 0.3:
        reg = f"{rng.randrange(25)} {number(rng)}" if container == "leds" else rng.randrange(8)
        unit = rng.getrandbits(32)
        change = f'new@{unit:x} {{ reg = <{reg}>; function = "f{unit}"; }};'
    elif rng.random() < 0.1:
        change = f"/delete-node/ {rng.choice(nodes)};"
    else:
        change = f"{rng.choice(nodes)} {{ {random_property(rng, container)} }};"
    return f"{container} {{ {change} }};"


class Nodes(unittest.TestCase):
    def test_a_node_works_or_is_refused_with_one_line(self):
        rng = random.Random(f"{SEED} nodes")
        before, bound = devices(), []
        for _ in range(80 * LENGTH):
            rig = rng.choice(GLASSES)
            body = " ".join(random_change(rng, rig) for _ in range(rng.choice([1, 1, 1, 2])))
            with self.subTest(seed=SEED, chip=rig.wiring.compatible, body=body[:500]):
                with files.warnings() as log, rig.display(body, must_bind=False) as d:
                    bound.append(d.bound)
                    if d.bound:
                        self.use(d, rng)
                lines = probe_lines(log)
                self.assertEqual(len(lines), not bound[-1], lines)
                for line in lines:
                    self.assertRegex(line, r"error \S+ (\S+@\S+ )?[\w,-]+: \w")
        self.assertEqual(devices() - before, set())
        self.assertAlmostEqual(sum(bound) / len(bound), 0.5, delta=0.35)

    def use(self, d, rng):
        for led in d.spi.glob("leds/*/brightness"):
            write_file(led, "1")
        d.write("8.8:é8Ж88888888888888888\n")
        reached = outputs(d)
        d.chip.scramble(rng.getrandbits(32))
        d.set("refresh", 1)
        self.assertEqual(outputs(d), reached)
