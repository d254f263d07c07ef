# SPDX-License-Identifier: GPL-2.0-only
"""What the end-to-end tests have in common."""

import contextlib
import ctypes
import fcntl
import struct
import time
import unittest
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any, BinaryIO

import sim
from sim.board import read_file, write_file

SEGMENTS, PT6394, M66004 = FAMILIES = sim.SIX_DIGITS, sim.HCA_06S101T, sim.M66004_16
PT6302, ML9289 = sim.PT6302_16, sim.HCS_12SS59T
PT6314 = sim.PT6314_20X2
EVERY_FAMILY = *FAMILIES, PT6302, ML9289, PT6314
MATRICES = PT6394, M66004
SLOTS = {PT6394: 8, M66004: 16}

F_HEX, F_ROWS = "1f 10 10 1e 10 10 10", (0x1f, 0x10, 0x10, 0x1e, 0x10, 0x10, 0x10)
J_HEX, J_ROWS = "07 02 02 02 02 12 0c", (0x07, 0x02, 0x02, 0x02, 0x02, 0x12, 0x0c)

Test = Callable[[Any, sim.Display], None]


def on(*wirings: sim.Wiring, body: str = "",
       **options: Any) -> Callable[[Test], Callable[["Case"], None]]:
    """Run a test once for each glass, with a new display as its argument."""
    def decorate(test: Test) -> Callable[["Case"], None]:
        def run(self: "Case") -> None:
            for wiring in wirings:
                with self.subTest(wiring.compatible, glass=wiring.name):
                    with sim.Display(wiring, body, **options) as display:
                        test(self, display)
        return run
    return decorate


def port_leds(*leds: str) -> str:
    """Return a node with an LED on each pin from 0, given their properties."""
    nodes = (f"led@{pin} {{ reg = <{pin}>; {led} }};" for pin, led in enumerate(leds))
    return f"port-leds {{ #address-cells = <1>; #size-cells = <0>; {' '.join(nodes)} }};"


def settle() -> None:
    """Wait for what reaches the chip from a worker, as writes to LEDs do."""
    time.sleep(0.05)


def set_led(display: sim.Display, function: str, value: object, name: str = "brightness") -> None:
    write_file(display.led(function) / name, str(value))
    settle()


def get_led(display: sim.Display, function: str, name: str = "brightness") -> str:
    return read_file(display.led(function) / name).strip()


def writer(display: sim.Display) -> BinaryIO:
    return open(display.dev, "wb", buffering=0)


def measure(display: sim.Display, text: str) -> tuple[int, ...]:
    """Return VFD_IOC_MEASURE's first cell and end."""
    data = ctypes.create_string_buffer(text.encode())
    request = struct.pack("QI12x", ctypes.addressof(data), len(data) - 1)
    with open(display.dev) as file:
        return struct.unpack("12xII4x", fcntl.ioctl(file, 0xc018bb00, request))


def finished_updates(display: sim.Display) -> list[sim.Glass]:
    """Return the glass's history without the steps in the middle of an update."""
    history = display.history()
    return [glass for glass, after in zip(history, [*history[1:], None])
            if not after or after.time_ns - glass.time_ns > 5_000_000]


def watch(display: sim.Display, seconds: float) -> list[sim.Glass]:
    """Return the glass as it is now, and after each update in the seconds that follow."""
    first = display.glass()
    display.chip.clear()
    time.sleep(seconds)
    return [first, *(glass for glass in finished_updates(display) if glass.time_ns > first.time_ns)]


def suspend() -> None:
    """Suspend every device, wait, and resume them. UML has nothing to wake it from more."""
    write_file(Path("/sys/power/pm_test"), "devices")
    write_file(Path("/sys/power/state"), "mem")


class Case(unittest.TestCase):
    maxDiff = None

    @contextlib.contextmanager
    def assert_unchanged(self, display: sim.Display) -> Iterator[None]:
        """Nothing on the glass changes, even for a moment."""
        before = display.glass()
        display.chip.clear()
        yield
        settle()
        self.assertEqual({*display.history(), display.glass()}, {before})

    @contextlib.contextmanager
    def assert_errno(self, number: int) -> Iterator[None]:
        with self.assertRaises(OSError) as caught:
            yield
        self.assertEqual(caught.exception.errno, number, caught.exception)

    def assert_refused(self, display: sim.Display, name: str, value: str | bytes | int,
                       number: int) -> None:
        with self.subTest(name=name, value=value):
            before = display.get(name)
            with self.assert_unchanged(display), self.assert_errno(number):
                display.set(name, value)
            self.assertEqual(display.get(name), before)

    def assert_silent(self, display: sim.Display, seconds: float = 5) -> None:
        display.chip.clear()
        time.sleep(seconds)
        self.assertEqual(display.chip.frames(), [])
