# SPDX-License-Identifier: GPL-2.0-only
"""Builds the package, and modules for Debian's kernels.

Modules are built at fixed places in the cache, so that every checkout shares ccache's results.
"""

import re
import shutil
from pathlib import Path

from harness import kernel as uml
from harness import modules, packages
from harness.paths import BUILD, CACHE, ROOT, digest, locked, read_stamp, sources

from . import debian
from .debian import ENVIRONMENT, Flavour, call

DRIVERS = ["vfd-core", "vfd-ht16512", "vfd-m66004", "vfd-pt6394"]
VERSION = re.findall(r'PACKAGE_VERSION="(.*)"', (ROOT / "dkms.conf").read_text())[0]
OUTPUT = BUILD / "distro"
WORK = CACHE / "distro"


def warnings(log: str) -> list[str]:
    return [line for line in log.splitlines() if re.search(r"(?i)\b(warning|error):", line)]


def make(*arguments: str) -> str:
    """Run one of the project's packaging targets, keeping vfdctl's objects for the next."""
    with locked(OUTPUT / "make"):
        return call("make", "O=../../.build/distro/vfdctl", *arguments, cwd=ROOT, env=ENVIRONMENT)


def package_sources() -> list[Path]:
    return [ROOT / "Kbuild", ROOT / "Makefile", ROOT / "dkms.conf", *(
        file for part in ("drivers", "dt-bindings", "tools/packaging", "tools/vfdctl")
        for file in sources("*", under=ROOT / part))]


def package() -> Path:
    """Return the result of `make deb`."""
    packages.ensure("build-essential", "ccache", "device-tree-compiler")
    directory = OUTPUT / "deb"
    wanted = digest(package_sources())
    with locked(directory):
        if read_stamp(directory / "stamp") != wanted:
            shutil.rmtree(directory, ignore_errors=True)
            make("deb", f"DEB_DIR={directory}")
            (directory / "stamp").write_text(wanted)
    archive, = directory.glob("*.deb")
    return archive


def dkms(flavour: Flavour, clone: Path | None = None) -> Path:
    """Build the package's source, or a clone, in a private DKMS tree.

    Return a directory with the modules and make.log.
    """
    packages.ensure("dkms", "fakeroot")
    kernel = debian.kernel(flavour)
    work = WORK / f"dkms-{flavour.name}"
    result = OUTPUT / work.name
    wanted = "" if clone else digest([package()], kernel.release)
    with locked(work):
        if wanted and read_stamp(result / "stamp") == wanted:
            return result
        for stale in work, result:
            shutil.rmtree(stale, ignore_errors=True)
        for directory in "tree", "usr/src":
            (work / directory).mkdir(parents=True)
        trees = ["--dkmstree", f"{work}/tree", "--sourcetree", f"{work}/usr/src"]
        if clone:
            call("fakeroot", "dkms", "add", clone, *trees, env=ENVIRONMENT)
        else:
            call("dpkg-deb", "-x", package(), work)
        # Unless it is verbose, DKMS waits in steps of three seconds and hides the errors.
        call("sh", "-c", '"$@" || ! cat tree/vfd/*/build/make.log', "-", "dkms", "build",
             f"vfd/{VERSION}", *trees, "--verbose", "-j", str(uml.JOBS), "-k", kernel.release,
             "--kernelsourcedir", kernel.headers,
             cwd=work, env=ENVIRONMENT | {"KBUILD_EXTRA_WARN": "1"})
        built, = (work / "tree/vfd" / VERSION / kernel.release).iterdir()
        shutil.copytree(built / "module", result)
        shutil.copy(built / "log/make.log", result)
        (result / "stamp").write_text(wanted)
    return result


def kbuild(flavour: Flavour, files: list[Path], subdirectory: str, *arguments: str) -> Path:
    """Build a copy of some files at W=1. Return a directory with the modules and make.log."""
    kernel = debian.kernel(flavour)
    work = WORK / f"kbuild-{flavour.name}"
    result = OUTPUT / work.name
    wanted = digest([*files, Path(__file__)], kernel.release, subdirectory, *arguments)
    with locked(work):
        if read_stamp(work / "stamp") != wanted:
            # From scratch, so that the log has every file's warnings.
            shutil.rmtree(work, ignore_errors=True)
            modules.stage(files, work)
            (work / "make.log").write_text(call(
                "make", "-s", f"-j{uml.JOBS}", "-C", kernel.headers, f"M={work / subdirectory}",
                f"CROSS_COMPILE={flavour.triplet}-", "W=1", *arguments, env=ENVIRONMENT))
            (work / "stamp").write_text(wanted)
        shutil.rmtree(result, ignore_errors=True)
        result.mkdir(parents=True)
        for file in work / "make.log", *work.rglob("vfd-*o"):
            shutil.copy(file, result)
    return result
