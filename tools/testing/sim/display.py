# SPDX-License-Identifier: GPL-2.0-only
"""A model, its node in the device tree, and the files that the driver makes for it."""

import errno
import os
import subprocess
import time
from collections.abc import Callable
from contextlib import ExitStack
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Literal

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


@dataclass(frozen=True)
class Output:
    """A port output of another display, or of the one that is being made."""
    line: int
    display: "Display | None" = None


Supply = bool | Output | Literal["always-on", "off-in-suspend"]


class Display:
    chip: Chip
    overlay: Overlay

    def __init__(self, glass: Wiring | str, body: str = "", *, compatible: str = "",
                 describe: bool = True, mode: int = 3, speed_hz: int = 500_000,
                 three_wire: bool = False, host: Host | None = None, bus: int = 9,
                 cs: int | None = None, spi_gpio: bool = False, reset: bool | Output = False,
                 vdd: Supply = False, vdisp: Supply = False, gated: bool = False,
                 grids: int | None = None, overlay: bytes | None = None,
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
        self._gated, self._grids = gated, self.wiring.grids if grids is None else grids
        self._bus_pins = ["clk", "di", "cs", *["do"] * (not three_wire)] if spi_gpio else []
        self._controls: dict[str, Supply] = dict(reset=reset, vdd=vdd, vdisp=vdisp or gated)
        self._given_pins, self._given_cs = pins, cs
        self._undo = ExitStack()
        self._device = self._driver = ""

    def _take_gpio(self) -> int:
        if not free_gpios:
            raise RuntimeError("out of simulated GPIO lines")
        gpio = min(free_gpios)
        free_gpios.remove(gpio)
        self._undo.callback(free_gpios.add, gpio)
        return gpio

    def _wire_output(self, line: int) -> int:
        """Returns the GPIO that serves as the wire from a port output."""
        gpio = self._take_gpio()
        self.chip.wire(Pins(p1=gpio) if line else Pins(p0=gpio))
        return gpio

    def _wire(self) -> dict[str, str]:
        """Returns what drives reset and the supplies, for node.overlay_source()."""
        taken = {name: self._take_gpio() for name in self._bus_pins}
        lines = {}
        for name, source in self._controls.items():
            if isinstance(source, Output) and source.display:
                taken[name] = source.display._wire_output(source.line)
                phandle = int.from_bytes((source.display.spi / "of_node/phandle").read_bytes())
                lines[name] = f"{phandle} {source.line}"
            elif isinstance(source, Output):
                lines[name] = f"&display {source.line}"
            elif isinstance(source, str):
                lines[name] = source
            elif source and getattr(self._given_pins, name) is None:
                taken[name] = self._take_gpio()
        self.pins = replace(self._given_pins, **taken)
        if self._three_wire and self.pins.do is None:
            self.pins = replace(self.pins, do=self.pins.di)
        self.chip.wire(self.pins)
        return {name: f"&gpio {gpio}" for name in self._controls
                if (gpio := getattr(self.pins, name)) is not None} | lines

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
            lines = self._wire()
            if self._gated:
                self.chip.gate_logic()
            if self._grids:
                self.chip.set_grids(self._grids)
            self.cs = self._connect()
            if self.host:
                self._undo.callback(Host.restore, self.bus)
            self.overlay = Overlay(self._blob or compile_overlay(node.overlay_source(
                self.compatible, self._body, self.bus, self.cs, self.pins, lines)))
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

    def hold_bus(self, ms: int) -> None:
        """Takes the bus for so long, as another device might, and then returns."""
        command(f"hold-bus {self._device} {ms}")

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

    def flashes(self, *texts: str) -> list[Glass]:
        """Whatever in the history is not darkness, nor just one of these texts."""
        return [glass for glass in self.history()
                if not glass.dark and (glass.stray or not any(map(glass.shows, texts)))]

    def assert_shows(self, text: str, timeout: float = 0) -> None:
        try:
            wait_for(lambda: self.glass().shows(text), timeout)
        except AssertionError:
            raise AssertionError(f"the glass does not show {text!r} but\n"
                                 + draw(self.glass(), color=False)) from None
