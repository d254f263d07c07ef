# SPDX-License-Identifier: GPL-2.0-only
"""Builds the modules and vfdctl for the guest, under .build/."""

import os
import re
import shutil
import subprocess
from collections.abc import Sequence
from pathlib import Path

from . import kernel, packages
from .paths import BUILD, CACHE, ROOT, HarnessError, digest, locked, progress, read_stamp, sources

PACKAGES = [*kernel.PACKAGES, "ccache", "kmod"]
SOURCE_NAMES = ("*.c", "*.h", "*.inc", "Makefile", "Kbuild")
# W=1 also runs kernel-doc on every file, which ccache cannot spare us. Lint does that.
NO_KERNEL_DOC = "cmd_checkdoc="
FOR_UML = ["ARCH=um", "W=1", "CONFIG_VFD_KUNIT_TEST=m"]

# Kbuild puts M= into every command line and object. Reaching the copy through a file
# descriptor makes that path the same in every checkout, so they share ccache's results.
STAGE_ALIAS = "/proc/self/fd/9"
ENVIRONMENT = kernel.ENVIRONMENT | {
    "CCACHE_DIR": str(CACHE / "ccache"),
    "CCACHE_SLOPPINESS": "include_file_ctime,include_file_mtime",
}


def module_sources() -> list[Path]:
    return [ROOT / "Kbuild", *(file for directory in ("drivers", "dt-bindings", "kunit")
                               for file in sources(*SOURCE_NAMES, under=ROOT / directory))]


def included_sources(files: list[Path]) -> list[Path]:
    """Return the C files that one of these includes, to be compiled with it as one unit."""
    return [file.parent / name for file in files if file.suffix == ".c"
            for name in re.findall(r'(?m)^#include "(.*\.c)"', file.read_text())]


def stage(files: list[Path], directory: Path, top: Path = ROOT) -> None:
    """Mirror files under top in a directory, touching only those that differ."""
    copies = {directory / file.relative_to(top): file for file in files}
    for stale in set(sources(*SOURCE_NAMES, under=directory)) - set(copies):
        stale.unlink()
    for copy, file in copies.items():
        if not copy.exists() or copy.read_bytes() != file.read_bytes():
            copy.parent.mkdir(parents=True, exist_ok=True)
            shutil.copyfile(file, copy)


def kbuild(directory: Path, *arguments: str, headers: Path | None = None,
           goals: Sequence[str] = ("modules",)) -> str:
    """Build a staged tree for UML at W=1, or against other headers. Return the warnings."""
    target = ["-C", str(headers)] if headers else ["-C", str(kernel.build()), *FOR_UML]
    make = subprocess.run(
        ["sh", "-c", 'exec "$@" 9<"$0"', directory, "make", "-s", f"-j{kernel.JOBS}", *target,
         "CC=ccache gcc", f"M={STAGE_ALIAS}", "CONFIG_VFD_SIM=m", *arguments, *goals],
        # Kbuild lists each object's headers anyway, so ccache need not preprocess to find them.
        env=ENVIRONMENT | {"CCACHE_DEPEND": "1"},
        stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True)
    output = make.stdout.replace(f"{STAGE_ALIAS}/", "")
    if make.returncode:
        raise HarnessError(f"the modules did not build:\n{output}")
    return output


def _install(directory: Path, root: Path, built_against: Path) -> None:
    shutil.rmtree(root, ignore_errors=True)
    release = kernel.release(built_against)
    target = root / "lib/modules" / release
    target.mkdir(parents=True)
    for line in (directory / "modules.order").read_text().split():
        shutil.copy(directory / Path(line).relative_to(STAGE_ALIAS).with_suffix(".ko"), target)
    for name in "modules.order", "modules.builtin", "modules.builtin.modinfo":
        original = built_against / name
        (target / name).write_bytes(original.read_bytes() if original.exists() else b"")
    subprocess.run(["depmod", "-b", root, release], env=ENVIRONMENT, check=True)


def build_in(base: Path, files: list[Path], *arguments: str, top: Path = ROOT,
             headers: Path | None = None) -> Path:
    """Build modules unless they are up to date, and return a root for `modprobe -d`."""
    built_against = headers or kernel.build()
    wanted = digest([*files, Path(__file__)], kernel.identity(built_against), *arguments)
    with locked(base):
        if read_stamp(base / "stamp") != wanted:
            progress(f"Building the modules in {base.relative_to(ROOT)}")
            (base / "stamp").unlink(missing_ok=True)
            stage(files, base / "tree", top)
            if warnings := kbuild(base / "tree", *arguments, headers=headers):
                progress(warnings)
            _install(base / "tree", base / "root", built_against)
            (base / "stamp").write_text(wanted)
    return base / "root"


def coverage_directory() -> Path | None:
    """Return where guests leave their gcov data, if this run measures coverage."""
    return BUILD / "coverage" if os.environ.get("VFD_COVERAGE") else None


def build() -> Path:
    """Return a root for `modprobe -d` that holds drivers, simulator and KUnit suites."""
    packages.ensure(*PACKAGES)
    if coverage := coverage_directory():
        return build_in(coverage, module_sources(), NO_KERNEL_DOC, "GCOV_PROFILE=y")
    return build_in(BUILD / "modules", module_sources(), NO_KERNEL_DOC)


def names() -> list[str]:
    return sorted(module.stem for module in build().glob("lib/modules/*/*.ko"))


def build_vfdctl() -> Path:
    """Return the directory that holds the vfdctl program."""
    packages.ensure("ccache", "gcc", "libc6-dev", "make")
    directory = BUILD / "guest-tools"
    with locked(directory):
        make = subprocess.run(
            ["make", "-s", f"-j{kernel.JOBS}", "-C", ROOT / "tools/vfdctl",
             f"O=../../{directory.relative_to(ROOT)}", "CC=ccache gcc"],
            env=ENVIRONMENT | {"CCACHE_NOHASHDIR": "1"}, capture_output=True, text=True)
    if make.returncode:
        raise HarnessError(f"vfdctl did not build:\n{make.stdout}{make.stderr}")
    return directory
