# SPDX-License-Identifier: GPL-2.0-only
"""Builds the UML kernel once, in a cache that all checkouts share."""

import functools
import os
import shutil
import subprocess
import time
from pathlib import Path

from distro.archive import DEBIAN_12, Archive

from . import packages
from .paths import CACHE, SYSTEM_PATH, TESTING, HarnessError, digest, locked, progress, read_stamp

SOURCE_PACKAGE = "linux-source-6.12"
PACKAGES = ["bc", "bison", "build-essential", "flex"]
SOURCE = CACHE / SOURCE_PACKAGE
OUTPUT = CACHE / "uml"
CONFIG = TESTING / "uml.config"
JOBS = int(os.environ.get("JOBS") or len(os.sched_getaffinity(0)))

# GCC 14 would put large arrays in .lbss, which UML's linker script leaves outside the memory
# that kmemleak scans. What they point to would then look leaked.
ONE_DATA_SECTION = "-mlarge-data-threshold=2147483647"

# Not the caller's: the variables of an outer make would reach Kbuild.
ENVIRONMENT = {"PATH": SYSTEM_PATH, "LC_ALL": "C"}


@functools.cache
def source() -> Path:
    """Return the kernel's source, unpacked.

    It is Debian 12's on every host. Debian 13's 6.12.117 leaks the label of a GPIO line that
    outlives its chip, which fails the removal tests.
    """
    packages.ensure(*PACKAGES)
    with locked(CACHE / "source"):
        if not SOURCE.exists():
            progress(f"Downloading {SOURCE_PACKAGE} from Debian")
            # The new files may be dated before the old objects, so those must go too.
            shutil.rmtree(OUTPUT, ignore_errors=True)
            Archive(DEBIAN_12).unpack_linux(SOURCE, SOURCE_PACKAGE)
    return SOURCE


def _missing_options() -> list[str]:
    """Options beyond ours do no harm, so an older checkout uses a newer one's kernel."""
    present = (read_stamp(OUTPUT / ".config") or "").splitlines()
    return [line for line in CONFIG.read_text().splitlines()
            if line.startswith("CONFIG_") and line not in present]


def _make(*arguments: str) -> None:
    command = ["make", "-C", str(SOURCE), f"O={OUTPUT}", "ARCH=um", f"-j{JOBS}",
               f"KCFLAGS={ONE_DATA_SECTION}", *arguments]
    lines = []
    shown = started = time.monotonic()
    with subprocess.Popen(command, env=ENVIRONMENT, stdout=subprocess.PIPE,
                          stderr=subprocess.STDOUT, text=True) as make:
        assert make.stdout
        for line in make.stdout:
            lines.append(line)
            if time.monotonic() - shown > 10:
                shown = time.monotonic()
                progress(f"  {shown - started:4.0f} s, step {len(lines)}: {line.strip()}")
    if make.returncode:
        raise HarnessError("the kernel did not build:\n" + "".join(lines[-40:]))


@functools.cache
def build() -> Path:
    """Return the kernel's build directory; its `linux` is the kernel."""
    source()
    finished = OUTPUT / ".finished"
    with locked(CACHE / "kernel"):
        if not finished.exists() or _missing_options():
            progress(f"Building the UML kernel in {OUTPUT} (minutes, the first time)")
            finished.unlink(missing_ok=True)
            _make(f"KCONFIG_ALLCONFIG={CONFIG}", "allnoconfig")
            if missing := _missing_options():
                raise HarnessError(f"Kconfig refused these lines of {CONFIG}: {' '.join(missing)}")
            _make()
            finished.touch()
    return OUTPUT


def identity(directory: Path | None = None) -> str:
    """Return a string that changes when modules must be built again; by default, for UML."""
    directory = directory or build()
    return digest([directory / ".config", directory / "Module.symvers"])


def release(directory: Path | None = None) -> str:
    return ((directory or build()) / "include/generated/utsrelease.h").read_text().split('"')[1]
