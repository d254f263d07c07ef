# SPDX-License-Identifier: GPL-2.0-only
"""A model, its node in the device tree, and the files that the driver makes for it."""

import errno
import os
import subprocess
import time
from collections.abc import Callable
from contextlib import ExitStack
from dataclasses import replace
from pathlib import Path

from . import node
from .board import Host, Overlay, command, read_file, write_file
from .chip import Chip, Pins
from .drawing import draw
from .dts import compile_overlay
from .glass import Glass
from .glasses import default_wiring
from .wiring import Wiring

SPI_BUS = Path("/sys/bus/spi")
CHIP_SELECTS = 16
free_gpios = set(range(64, 128))
probed_with: dict[str, list[str]] = {}


def wait_for(predicate: Callable[[], object], timeout: float = 2, what: str = "") -> None:
    """Looks often at first, then less and less."""
    start = time.monotonic()
    while not predicate():
        waited = time.monotonic() - start
        if waited >= timeout:
            raise AssertionError(f"{what or 'condition'} not met in {timeout} s")
        time.sleep(min(0.001 + waited / 8, 0.05, timeout - waited))


class Display:
    chip: Chip
    overlay: Overlay

    def __init__(self, glass: Wiring | str, body: str = "", *, compatible: str = "",
                 describe: bool = True, mode: int = 3, speed_hz: int = 500_000,
                 three_wire: bool = False, host: Host | None = None, bus: int = 9,
                 cs: int | None = None, spi_gpio: bool = False, reset: bool = False,
                 vdd: bool = False, vdisp: bool = False, overlay: bytes | None = None,
                 pins: Pins = Pins(), apply: bool = True, must_bind: bool = True,
                 seed: int = 1) -> None:
        if isinstance(glass, str):
            glass, describe = replace(default_wiring(glass), digits=()), False
        self.wiring = replace(glass, compatible=compatible) if compatible else glass
        self.compatible = self.wiring.compatible
        self.host, self.bus, self.cs, self.pins = host, bus, cs, pins
        self.must_bind, self.seed = must_bind, seed
        self._body = "\n".join([node.spi_properties(mode, speed_hz, three_wire),
                                self.wiring.dts() if describe else "", body])
        self._blob, self._apply, self._three_wire = overlay, apply, three_wire
        self._wanted_pins = [name for name, wanted in dict(
            clk=spi_gpio, di=spi_gpio, do=spi_gpio and not three_wire, cs=spi_gpio,
            reset=reset, vdd=vdd, vdisp=vdisp).items() if wanted]
        self._given_pins, self._given_cs = pins, cs
        self._undo = ExitStack()
        self._device = self._driver = ""

    def _wire(self) -> None:
        taken = dict(zip(self._wanted_pins, sorted(free_gpios)))
        if len(taken) < len(self._wanted_pins):
            raise RuntimeError("out of simulated GPIO lines")
        free_gpios.difference_update(taken.values())
        self._undo.callback(free_gpios.update, taken.values())
        self.pins = replace(self._given_pins, **taken)
        if self._three_wire and self.pins.do is None:
            self.pins = replace(self.pins, do=self.pins.di)
        self.chip.wire(self.pins)

    def _connect(self) -> int:
        if self.pins.clk is not None:
            return 0
        self.chip.set_tied(self._three_wire or bool(self.host and self.host.tied))
        for cs in range(CHIP_SELECTS) if self._given_cs is None else [self._given_cs]:
            try:
                self.chip.connect(self.bus, cs)
                return cs
            except OSError as error:
                if error.errno != errno.EBUSY:
                    raise
        raise RuntimeError(f"no free chip select on bus {self.bus}")

    def __enter__(self) -> "Display":
        try:
            self.chip = self._undo.enter_context(Chip(self.compatible, self.seed))
            self._wire()
            self.cs = self._connect()
            if self.host:
                self._undo.callback(Host.restore, self.bus)
            self.overlay = Overlay(self._blob or compile_overlay(node.overlay_source(
                self.compatible, self._body, self.bus, self.cs, self.pins)))
            self._undo.callback(self.remove)
            if self._apply:
                self.apply()
        except BaseException:
            self._undo.close()
            raise
        return self

    def __exit__(self, kind: object, error: BaseException | None, traceback: object) -> None:
        with self._undo:
            self.remove()
            faults = self.chip.faults()
        if faults:
            message = f"the {self.compatible} model recorded faults:\n  " + "\n  ".join(faults)
            if error is None:
                raise AssertionError(message)
            error.add_note(message)

    def apply(self) -> None:
        """Adds the node, and loads the driver if nothing else has."""
        if self.host:
            self.host.apply(self.bus)
        if self.pins.clk is None:
            self.overlay.apply()
            self._device = f"spi{self.bus}.{self.cs}"
        else:
            before = set(os.listdir(SPI_BUS / "devices"))
            self.overlay.apply()
            self._device = min(set(os.listdir(SPI_BUS / "devices")) - before, default="none")
        if not self.bound and self.spi.exists():
            self._load_driver()
        if self.must_bind and not self.bound:
            raise AssertionError(f"no driver took {self.compatible} at {self._device}: "
                                 "see the kernel's log")

    def _load_driver(self) -> None:
        """Once is enough while the set of drivers stays the same: a process is slow to start."""
        if probed_with.get(self.compatible) != os.listdir(SPI_BUS / "drivers"):
            subprocess.run(["modprobe", "-q", read_file(self.spi / "modalias").strip()])
            probed_with[self.compatible] = os.listdir(SPI_BUS / "drivers")

    def remove(self) -> None:
        self.overlay.remove()

    def shutdown(self) -> None:
        """Calls the driver as the kernel does when it powers off."""
        command(f"shutdown {self._device}")

    def unbind(self) -> None:
        self._driver = os.path.basename(os.readlink(self.spi / "driver"))
        write_file(SPI_BUS / "drivers" / self._driver / "unbind", self._device)

    def bind(self) -> None:
        """After unbind(), a refused probe raises its error; otherwise see `bound`."""
        if self.host:
            self.host.apply(self.bus)
        write_file(SPI_BUS / "drivers" / self._driver / "bind" if self._driver
                   else SPI_BUS / "drivers_probe", self._device)

    @property
    def spi(self) -> Path:
        return SPI_BUS / "devices" / (self._device or "none")

    @property
    def bound(self) -> bool:
        return (self.spi / "driver").exists()

    @property
    def name(self) -> str:
        return os.listdir(self.spi / "vfd")[0]

    @property
    def dev(self) -> Path:
        return Path("/dev", self.name)

    @property
    def sysfs(self) -> Path:
        return Path("/sys/class/vfd", self.name)

    def led(self, function: str) -> Path:
        return Path("/sys/class/leds", f"{self.name}::{function}")

    def _child(self, pattern: str) -> str:
        for path in self.spi.glob(pattern):
            return path.name
        raise FileNotFoundError(f"{self.spi} has no {pattern}")

    @property
    def event(self) -> Path:
        return Path("/dev/input", self._child("input/input*/event*"))

    @property
    def gpiochip(self) -> Path:
        return Path("/dev", self._child("gpiochip*"))

    def write(self, text: str | bytes) -> None:
        write_file(self.dev, text)

    def read(self) -> str:
        return read_file(self.dev)

    def set(self, name: str, value: str | bytes | int) -> None:
        write_file(self.sysfs / name, str(value) if isinstance(value, int) else value)

    def get(self, name: str) -> str:
        return read_file(self.sysfs / name).removesuffix("\n")

    def glass(self) -> Glass:
        return self.chip.glass(self.wiring)

    def history(self) -> list[Glass]:
        return self.chip.history(self.wiring)

    def assert_shows(self, text: str, timeout: float = 0) -> None:
        try:
            wait_for(lambda: self.glass().shows(text), timeout)
        except AssertionError:
            raise AssertionError(f"the glass does not show {text!r} but\n"
                                 + draw(self.glass(), color=False)) from None
