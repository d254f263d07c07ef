# SPDX-License-Identifier: GPL-2.0-only
"""Finds leaked kernel memory, in a guest that was booted with kmemleak."""

import time
from pathlib import Path

CONTROL = Path("/sys/kernel/debug/kmemleak")
MINIMUM_AGE = 5  # seconds; younger objects are never reported


def scan() -> str:
    """Return kmemleak's report, which is empty if nothing leaked."""
    # An object is only a suspect once two scans have found it unchanged.
    for _ in range(2):
        time.sleep(MINIMUM_AGE + 1)
        CONTROL.write_text("scan")
    return CONTROL.read_text()


def require_none() -> None:
    if report := scan():
        raise AssertionError(report)
