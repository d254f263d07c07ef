# SPDX-License-Identifier: GPL-2.0-only
"""Installs the Debian packages that a run lacks."""

import functools
import os
import shlex
import shutil
import subprocess
import tempfile
from collections.abc import Iterable
from pathlib import Path

from . import host
from .paths import CACHE, HarnessError, locked, progress

UNPACKED = CACHE / "unpacked"

_present: set[str] = set()


def _missing(names: Iterable[str]) -> list[str]:
    """A name counts as installed if a package provides it, as libelf1t64 does libelf1."""
    listing = subprocess.check_output(
        ["dpkg-query", "-W", "-f", "${db:Status-Status},${Package},${Provides}\n"], text=True)
    present = {item.split()[0] for line in listing.splitlines() if line.startswith("installed,")
               for item in line.split(",")[1:] if item}
    return sorted(set(names) - present)


def _apt(*arguments: str) -> None:
    command = ["env", "DEBIAN_FRONTEND=noninteractive", "apt-get", "-q", "-y",
               "-o", "DPkg::Lock::Timeout=600", "--no-install-recommends", *arguments]
    if os.geteuid():
        if not shutil.which("sudo"):
            raise HarnessError(f"there is no sudo; as root, run: apt-get {shlex.join(arguments)}")
        command.insert(0, "sudo")
    if subprocess.run(command, stdin=subprocess.DEVNULL, stdout=2).returncode:
        raise HarnessError(f"failed: {' '.join(command)}")


@functools.cache
def _update() -> None:
    try:
        _apt("update")
    except HarnessError:
        progress("Some package lists are out of date; trying with those at hand")


def archive() -> str:
    """Return the address of the Debian mirror that this machine's apt uses."""
    query = ["apt-get", "indextargets", "--format", "$(REPO_URI)", "Identifier: Packages",
             "Origin: Debian", f"Codename: {host.suite()}"]
    if not subprocess.check_output(query):
        _update()
    for address in subprocess.check_output(query, text=True).split():
        return address
    raise HarnessError(f"apt has no source for Debian's {host.suite()}")


def ensure(*names: str) -> None:
    """Install whichever of these packages are missing."""
    if _present.issuperset(names):
        return
    if _missing(names):
        with locked(CACHE / "apt"):
            if missing := _missing(names):
                progress(f"Installing {' '.join(missing)}")
                _update()
                _apt("install", *missing)
    _present.update(names)


def extract(name: str, root: Path) -> list[str]:
    """Put a package's files under root without installing it, and return what it depends on."""
    _update()
    with tempfile.TemporaryDirectory(dir=CACHE) as scratch:
        download = subprocess.run(["apt-get", "-q", "-oAPT::Sandbox::User=root", "download", name],
                                  cwd=scratch, stdout=2)
        if download.returncode:
            raise HarnessError(f"apt could not download {name}")
        package, = Path(scratch).glob("*.deb")
        subprocess.run(["dpkg-deb", "-x", package, root], check=True)
        depends = subprocess.check_output(["dpkg-deb", "-f", package, "Depends"], text=True)
    return [item.strip() for item in depends.split(",") if item.strip()]


def unpack(name: str) -> Path:
    """Unpack a daemon's package into the cache, and return the root of its files.

    Installing it would start a service on this machine. Only its libraries are installed.
    """
    root = UNPACKED / name
    with locked(CACHE / "apt"):
        if root.exists():
            return root
        progress(f"Unpacking {name}")
        UNPACKED.mkdir(exist_ok=True)
        with tempfile.TemporaryDirectory(dir=UNPACKED) as scratch:
            depends = extract(name, Path(scratch, "root"))
            if libraries := [item for item in depends
                             if item.startswith("lib") and "-perl" not in item]:
                _apt("satisfy", *libraries)
            Path(scratch, "root").rename(root)
    return root
