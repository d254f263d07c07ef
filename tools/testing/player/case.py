# SPDX-License-Identifier: GPL-2.0-only
"""What the tests of vfdctl player have in common."""

import contextlib
import os
import re
import shutil
import subprocess
import tempfile
import time
import unittest
from collections.abc import Iterator, Sequence
from pathlib import Path

import sim

from .servers import background

NOON = 12 * 3600
CLOCK_ON_16_CELLS = r"^    12:\d\d:\d\d    $"


def _switches(pid: int) -> dict[Path, list[str]]:
    """How often each thread of a process, and of its children, has left the CPU."""
    children = [stat.parent for stat in Path("/proc").glob("[0-9]*/stat")
                if stat.read_text().rpartition(")")[2].split()[1] == str(pid)]
    return {status: re.findall(r"ctxt_switches:\s+(\d+)", status.read_text())
            for home in (Path(f"/proc/{pid}"), *children) for status in home.glob("task/*/status")}


class PlayerCase(unittest.TestCase):
    @contextlib.contextmanager
    def player(self, *settings: str, programs: Sequence[str] = (), user: int = 0,
               start: float = NOON) -> Iterator[subprocess.Popen[bytes]]:
        """Run it as bare as a service, with just these other programs installed."""
        time.clock_settime(time.CLOCK_REALTIME, start)
        with tempfile.TemporaryDirectory() as home, open(f"{home}/log", "w") as log:
            os.chmod(home, 0o755)
            for name in "vfdctl", *programs:
                shutil.copy(shutil.which(name) or name, home)
            Path(home, "settings").write_text("\n".join(settings))
            self.log = Path(log.name).read_text
            with background("vfdctl", "player", f"--config={home}/settings", stderr=log,
                            env={"PATH": home, "TZ": "UTC"}, user=user) as process:
                time.sleep(0.5)
                yield process
                process.terminate()
                self.assertEqual(process.wait(), 0, self.log())

    def assert_clock(self, d: sim.Display, timeout: float = 1) -> None:
        with contextlib.suppress(AssertionError):
            sim.wait_for(lambda: re.match(CLOCK_ON_16_CELLS, d.glass().text), timeout)
        self.assertRegex(d.glass().text, CLOCK_ON_16_CELLS)

    def assert_icons(self, d: sim.Display, *names: str) -> None:
        time.sleep(0.3)
        self.assertEqual(d.glass().icons, set(names))

    def assert_asleep(self, process: subprocess.Popen[bytes], seconds: float) -> None:
        before = _switches(process.pid)
        time.sleep(seconds)
        self.assertEqual(_switches(process.pid), before)
