# SPDX-License-Identifier: GPL-2.0-only
"""Presses a display's keys, and reads its input device."""

import contextlib
import os
import struct
import time
from typing import NamedTuple

import sim

EV_KEY, EV_MSC, MSC_SCAN = 1, 4, 4
EVENT = struct.Struct("llHHi")


class Event(NamedTuple):
    time: float
    type: int
    code: int
    value: int


class Keys:
    def __init__(self, d: sim.Display) -> None:
        self.d = d
        self.file = os.open(d.event, os.O_RDONLY | os.O_NONBLOCK)

    def __enter__(self) -> "Keys":
        return self

    def __exit__(self, *_: object) -> None:
        os.close(self.file)

    def events(self) -> list[Event]:
        data = b""
        with contextlib.suppress(BlockingIOError):
            data = os.read(self.file, EVENT.size * 1024)
        return [Event(seconds + micro / 1e6, *rest)
                for seconds, micro, *rest in EVENT.iter_unpack(data)]

    def changes(self) -> list[tuple[int, int]]:
        return [(event.code, event.value) for event in self.events() if event.type == EV_KEY]

    def hold(self, *keys: tuple[int, int], seconds: float = 0.1) -> list[tuple[int, int]]:
        """Hold just these keys down, and return the (code, value) of each key event."""
        self.d.chip.hold(*keys)
        time.sleep(seconds)
        return self.changes()
