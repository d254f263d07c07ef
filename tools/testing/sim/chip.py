# SPDX-License-Identifier: GPL-2.0-only
"""One chip model in the kernel."""

import itertools
import os
from dataclasses import astuple, dataclass, fields
from typing import Any

from . import board
from .glass import Glass, Rows, rows_of
from .wiring import Wiring, key_inputs

FOREVER = 0xffffffff
NO_NOISE, RANDOM_BITS, RANDOM_FRAMES, HUM = range(4)
serial_numbers = itertools.count()


@dataclass(frozen=True)
class Pins:
    """The GPIO on each pin, in the order of enum vfd_sim_pin. `di` and `do` may be the same."""
    clk: int | None = None
    di: int | None = None
    do: int | None = None
    cs: int | None = None
    reset: int | None = None
    vdd: int | None = None
    vdisp: int | None = None
    p0: int | None = None
    p1: int | None = None


@dataclass(frozen=True)
class State:
    ram: bytes
    adram: bytes
    cgram: tuple[Rows, ...]
    uram: tuple[int, ...]
    light: str
    grids: int
    universal: int
    duty: int
    port: int
    address: int
    data_setting: int
    glyph_bytes_due: int
    digit_cycles: int
    keys: int
    increment: bool
    scanning: bool
    standby: bool
    charge_pump: bool
    rows: int
    shift: int
    auto_shift: bool
    in_cgram: bool
    cursor: bool
    blink: bool
    vdd: bool
    powered: bool
    vdisp: bool
    in_reset: bool


@dataclass(frozen=True)
class Counters:
    bytes: int
    frames: int
    transfers: int
    key_reads: int
    bus_ns: int
    nominal_ns: int
    errors: int
    faults: int


@dataclass(frozen=True)
class Frame:
    time_ns: int
    data: bytes  # as the datasheet writes them; what was read follows its command


@dataclass(frozen=True)
class Event:
    time_ns: int
    name: str


def hex_numbers(words: list[str]) -> tuple[int, ...]:
    return tuple(int(word, 16) for word in words)


class Chip:
    def __init__(self, compatible: str, seed: int = 1, name: str = "", exists: bool = False):
        """With `exists`, a handle on the model `name` that someone else made."""
        self.compatible = compatible
        self.name = name or f"chip-{os.getpid()}-{next(serial_numbers)}"
        self.path = board.ROOT / self.name
        if not exists:
            board.command(f"chip {self.name} {compatible} {seed & 0xffffffff}")

    def close(self) -> None:
        board.command(f"remove {self.name}")

    def __enter__(self) -> "Chip":
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()

    def _command(self, text: str) -> None:
        board.write_file(self.path / "control", text)

    def _lines(self, name: str) -> list[list[str]]:
        return [line.split() for line in board.read_file(self.path / name).splitlines()]

    def _state(self) -> dict[str, list[str]]:
        return {words[0]: words[1:] for words in self._lines("state")}

    def connect(self, bus: int, cs: int) -> None:
        """EBUSY if another model has that chip select."""
        self._command(f"connect {bus} {cs}")

    def wire(self, pins: Pins) -> None:
        for pin, gpio in enumerate(astuple(pins)):
            if gpio is not None:
                self._command(f"wire {pin} {gpio}")

    def wait(self, ns: int) -> None:
        self._command(f"wait {ns}")

    def drive(self, pin: str, level: bool) -> None:
        self._command(f"drive {[item.name for item in fields(Pins)].index(pin)} {level:d}")

    def shift(self, mode: int, half_period_ns: int, byte: int) -> None:
        """Clocks a byte in, top bit first."""
        self._command(f"shift {mode} {half_period_ns} {byte}")

    def set_tied(self, tied: bool) -> None:
        self._command(f"tied {tied:d}")

    def state(self) -> State:
        raw = self._state()
        kinds: dict[str, Any] = {item.name: item.type for item in fields(State)}
        plain = {name: kind(int(raw[name][0]))
                 for name, kind in kinds.items() if kind in (int, bool)}
        return State(ram=bytes(hex_numbers(raw["ram"])), adram=bytes(hex_numbers(raw["adram"])),
                     cgram=tuple(map(rows_of, hex_numbers(raw["cgram"]))),
                     uram=hex_numbers(raw["uram"]), light=raw["light"][0], **plain)

    def counters(self) -> Counters:
        raw = self._state()
        return Counters(*(int(raw[item.name][0]) for item in fields(Counters)))

    def glass(self, wiring: Wiring) -> Glass:
        raw = self._state()
        return Glass(wiring, hex_numbers(raw["lit"]), hex_numbers(raw["rom"]),
                     *(int(raw[name][0]) for name in ("glass_duty", "time_ns", "frames")))

    def history(self, wiring: Wiring) -> list[Glass]:
        return [Glass(wiring, hex_numbers(rest[:len(rest) // 2]),
                      hex_numbers(rest[len(rest) // 2:]), int(duty), int(time_ns), int(frame))
                for time_ns, frame, duty, *rest in self._lines("history")]

    def frames(self) -> list[Frame]:
        return [Frame(int(time_ns), bytes(hex_numbers(data)))
                for time_ns, kind, *data in self._lines("log") if kind == "frame"]

    def events(self) -> list[Event]:
        return [Event(int(time_ns), " ".join(words))
                for time_ns, *words in self._lines("log") if words[0] != "frame"]

    def clear(self) -> None:
        self._command("clear")

    def faults(self) -> list[str]:
        return board.read_file(self.path / "faults").splitlines()

    def clear_faults(self) -> None:
        self._command("clear-faults")

    def _key_bit(self, row: int, column: int) -> int:
        inputs = key_inputs(self.compatible)
        if not 0 <= column < inputs:
            raise ValueError(f"{self.compatible} has no key input {column}")
        return 1 << row * inputs + column

    def hold(self, *keys: tuple[int, int]) -> None:
        self._command(f"keys {sum({self._key_bit(*key) for key in keys})}")

    def press(self, row: int, column: int) -> None:
        self._command(f"keys {self.state().keys | self._key_bit(row, column)}")

    def release(self, row: int, column: int) -> None:
        self._command(f"keys {self.state().keys & ~self._key_bit(row, column)}")

    def set_switches(self, levels: int) -> None:
        self._command(f"switches {levels}")

    def set_unplugged(self, unplugged: bool) -> None:
        self._command(f"unplugged {unplugged:d}")

    def set_grids(self, grids: int) -> None:
        self._command(f"grids {grids}")

    def gate_logic(self) -> None:
        self._command("gate-logic")

    def set_power(self, on: bool) -> None:
        self._command(f"panel {on:d}")

    def float_miso(self, ones: float = 0.5, *, per_read: bool = False, hum_hz: float = 0,
                   seed: int = 1) -> None:
        kind = HUM if hum_hz else RANDOM_FRAMES if per_read else RANDOM_BITS
        period_ns = round(1e9 / hum_hz) if hum_hz else 0
        self._command(f"noise {kind} {round(ones * 1000)} {seed & 0xffffffff} {period_ns}")

    def connect_miso(self) -> None:
        self._command(f"noise {NO_NOISE} 0 0 0")

    def set_oscillator(self, hz: int) -> None:
        self._command(f"oscillator {hz}")

    def scramble(self, seed: int) -> None:
        self._command(f"scramble {seed & 0xffffffff}")

    def strand(self, bytes_due: int) -> None:
        self._command(f"strand {bytes_due}")

    def fail(self, skip: int = 0, count: int | None = 1, bits: int = 0) -> None:
        self._command(f"fail {skip} {FOREVER if count is None else count} {bits}")

    def mend(self) -> None:
        self.fail(count=0)
