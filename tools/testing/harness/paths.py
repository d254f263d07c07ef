# SPDX-License-Identifier: GPL-2.0-only
"""Where things are, and the locks that let several runs share them."""

import contextlib
import fcntl
import hashlib
import os
import sys
from collections.abc import Iterable, Iterator
from pathlib import Path

ROOT = Path(__file__).resolve().parents[3]
TESTING = ROOT / "tools/testing"
BUILD = ROOT / ".build"
CACHE = Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache") / "vfd"
PYTHON = "/usr/bin/python3"
SYSTEM_PATH = "/usr/sbin:/usr/bin:/sbin:/bin"


class HarnessError(Exception):
    """A step failed; the message says which and why."""


def progress(message: str) -> None:
    print(message, file=sys.stderr, flush=True)


@contextlib.contextmanager
def locked(path: Path) -> Iterator[None]:
    """Keep other processes and threads that name the same path waiting."""
    path.parent.mkdir(parents=True, exist_ok=True)
    with open(f"{path}.lock", "w") as lock:
        fcntl.flock(lock, fcntl.LOCK_EX)
        yield


def read_stamp(path: Path) -> str | None:
    return path.read_text() if path.exists() else None


def digest(files: Iterable[Path], *extra: str) -> str:
    """Hash the names and contents of files, alike in every checkout."""
    total = hashlib.sha256("\0".join(extra).encode())
    for file in files:
        total.update(os.fsencode(file).removeprefix(os.fsencode(ROOT)))
        total.update(hashlib.sha256(file.read_bytes()).digest())
    return total.hexdigest()


def sources(*patterns: str, under: Path = ROOT) -> list[Path]:
    """List the project's files whose names match, committed or not."""
    found = []
    for directory, subdirectories, names in os.walk(under):
        subdirectories[:] = [name for name in subdirectories
                             if name == ".ci" or not name.startswith((".", "__pycache__"))]
        for name in names:
            path = Path(directory, name)
            if any(map(path.match, patterns)) and not name.endswith(".mod.c"):
                found.append(path)
    return sorted(found)
