# SPDX-License-Identifier: GPL-2.0-only
"""Installs the Debian packages that a run lacks."""

import functools
import os
import shutil
import subprocess
import tempfile
from pathlib import Path

from .paths import CACHE, HarnessError, locked, progress

UNPACKED = CACHE / "unpacked"


def version(name: str) -> str | None:
    """Return the installed version of a package."""
    query = subprocess.run(["dpkg-query", "-W", "-f", "${db:Status-Status} ${Version}\n", name],
                           capture_output=True, text=True)
    for line in query.stdout.splitlines():
        if line.startswith("installed "):
            return line.split()[1]
    return None


def _missing(names: tuple[str, ...]) -> list[str]:
    query = subprocess.run(["dpkg-query", "-W", "-f", "${Package} ${db:Status-Status}\n", *names],
                           capture_output=True, text=True)
    lines = query.stdout.splitlines()
    return sorted({name for name in names if f"{name} installed" not in lines})


def _apt(*arguments: str) -> None:
    command = ["env", "DEBIAN_FRONTEND=noninteractive", "apt-get", "-q", "-y",
               "-o", "DPkg::Lock::Timeout=600", "--no-install-recommends", *arguments]
    if os.geteuid():
        command.insert(0, "sudo")
    if subprocess.run(command, stdin=subprocess.DEVNULL, stdout=2).returncode:
        raise HarnessError(f"failed: {' '.join(command)}")


@functools.cache
def _update() -> None:
    try:
        _apt("update")
    except HarnessError:
        progress("Some package lists are out of date; trying with those at hand")


def ensure(*names: str) -> None:
    """Install whichever of these packages are missing."""
    if not shutil.which("dpkg-query"):
        raise HarnessError("the tests and the demo need Debian 12")
    if not names or not _missing(names):
        return
    with locked(CACHE / "apt"):
        if missing := _missing(names):
            progress(f"Installing {' '.join(missing)}")
            _update()
            _apt("install", *missing)


def unpack(name: str) -> Path:
    """Unpack a daemon's package into the cache, and return the root of its files.

    Installing it would start a service on this machine. Only its libraries are installed.
    """
    root = UNPACKED / name
    with locked(CACHE / "apt"):
        if root.exists():
            return root
        progress(f"Unpacking {name}")
        _update()
        UNPACKED.mkdir(exist_ok=True)
        with tempfile.TemporaryDirectory(dir=UNPACKED) as scratch:
            subprocess.run(["apt-get", "-q", "download", name], cwd=scratch, stdout=2, check=True)
            archive, = Path(scratch).glob("*.deb")
            depends = subprocess.check_output(["dpkg-deb", "-f", archive, "Depends"], text=True)
            _apt("satisfy", *(item for item in depends.strip().split(", ")
                              if item.startswith("lib") and "-perl" not in item))
            subprocess.run(["dpkg-deb", "-x", archive, f"{scratch}/root"], check=True)
            Path(scratch, "root").rename(root)
    return root
