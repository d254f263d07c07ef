# SPDX-License-Identifier: GPL-2.0-only
"""For tests inside the guest, which run the plain vfdctl in simulated time."""

import re
import subprocess
import time
import unittest
from pathlib import Path
from typing import Any

import sim

Process = subprocess.Popen[bytes]


def now(pattern: str) -> str:
    """Python's own default is a coarse clock, which can be a second behind."""
    return time.strftime(pattern, time.localtime(time.time()))


def texts(display: sim.Display) -> list[str]:
    """What has stood on the glass long enough to be read."""
    history = display.history()
    return [glass.text.rstrip() for glass, after in zip(history, [*history[1:], None])
            if not after or after.time_ns - glass.time_ns > 100_000_000]


def wakeups(process: Process, seconds: float) -> int:
    """How often the process goes back to sleep in that time."""
    def count() -> int:
        status = Path(f"/proc/{process.pid}/status").read_text()
        return sum(map(int, re.findall(r"ctxt_switches:\s*(\d+)", status)))

    before = count()
    time.sleep(seconds)
    return count() - before


class Case(unittest.TestCase):
    def start(self, *arguments: str, **options: Any) -> Process:
        process = self.enterContext(subprocess.Popen(
            ["vfdctl", *arguments], stdin=subprocess.PIPE, stdout=subprocess.PIPE,
            stderr=subprocess.PIPE, bufsize=0, **options))
        self.addCleanup(process.kill)
        return process

    def stop(self, process: Process) -> tuple[str, int]:
        process.terminate()
        return process.communicate()[1].decode(), process.returncode

    def succeeds(self, *arguments: str, typed: bytes = b"") -> float:
        """Returns how many seconds it took."""
        start = time.monotonic()
        process = self.start(*arguments)
        self.assertEqual((process.communicate(typed)[1], process.returncode), (b"", 0))
        return time.monotonic() - start
