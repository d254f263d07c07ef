# SPDX-License-Identifier: GPL-2.0-only
"""The simulated board: its SPI hosts, overlays and LED trigger."""

import os
import time
from dataclasses import dataclass
from pathlib import Path

ROOT = Path("/sys/kernel/debug/vfd-sim")


def write_file(path: Path, data: str | bytes) -> None:
    """Exactly one write(), even of nothing."""
    raw = data.encode() if isinstance(data, str) else data
    fd = os.open(path, os.O_WRONLY)
    try:
        written = os.write(fd, raw)
    finally:
        os.close(fd)
    if written != len(raw):
        raise OSError(f"{path} took {written} of {len(raw)} bytes")


def read_file(path: Path) -> str:
    """In few system calls, which are slow in UML, and with line ends left as they are."""
    fd = os.open(path, os.O_RDONLY)
    try:
        return b"".join(iter(lambda: os.read(fd, 1 << 16), b"")).decode(errors="surrogateescape")
    finally:
        os.close(fd)


def command(text: str) -> None:
    write_file(ROOT / "control", text)


@dataclass(frozen=True)
class Host:
    lsb_first: bool = False
    three_wire: bool = True
    tied: bool = False
    cpha: bool = True
    late_clock: bool = False
    flags_errors: bool = False

    def apply(self, bus: int) -> None:
        """Holds for devices that are set up from now on. Tied lines are the chip's to know."""
        flags = self.lsb_first | self.three_wire << 1 | (not self.cpha) << 3 | self.late_clock << 4
        command(f"host {bus} {flags | self.flags_errors << 5}")

    @staticmethod
    def restore(bus: int) -> None:
        command(f"host {bus}")


class Overlay:
    """A compiled overlay, applied for the length of a with block or by hand."""

    def __init__(self, blob: bytes) -> None:
        self.blob = blob
        self.number: int | None = None

    def apply(self) -> None:
        """Returns when its devices have been probed by the drivers that are loaded."""
        if self.number is not None:
            raise RuntimeError("the overlay is already applied")
        with open(ROOT / "overlay", "r+b", buffering=0) as file:
            file.write(self.blob)
            self.number = int(file.read(16))

    def remove(self) -> None:
        if self.number is not None:
            command(f"remove-overlay {self.number}")
            self.number = None

    def __enter__(self) -> "Overlay":
        self.apply()
        return self

    def __exit__(self, *exception: object) -> None:
        self.remove()


def set_pin_latency(ns: int = 1000) -> None:
    """The time that each GPIO operation takes, and so the speed of spi-gpio."""
    command(f"latency {ns}")


def storm(count: int, period_us: int = 100) -> None:
    command(f"storm {count} {period_us}")


def storm_left() -> int:
    return int(read_file(ROOT / "storm"))


def fire_trigger(on: bool = True) -> None:
    """Returns when the trigger has fired."""
    command(f"trigger {on:d}")
    while storm_left():
        time.sleep(0.0001)
