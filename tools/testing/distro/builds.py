# SPDX-License-Identifier: GPL-2.0-only
"""Builds the package, and modules for Debian's kernels.

Modules are built at fixed places in the cache, so that every checkout shares ccache's results.
"""

import lzma
import re
import shutil
from pathlib import Path

from harness import kernel as uml
from harness import modules, packages
from harness.paths import BUILD, CACHE, ROOT, digest, locked, read_stamp, sources

from . import debian, programs
from .command import call
from .debian import ENVIRONMENT, Flavour

DKMS_CONF = (ROOT / "dkms.conf").read_text()
DRIVERS = re.findall(r'BUILT_MODULE_NAME\[\d+\]="(.*)"', DKMS_CONF)
VERSION = re.findall(r'PACKAGE_VERSION="(.*)"', DKMS_CONF)[0]
OUTPUT = BUILD / "distro"
WORK = CACHE / "distro"


def warnings(log: str) -> list[str]:
    return [line for line in log.splitlines() if re.search(r"(?i)\b(warning|error):", line)]


def make(*arguments: str) -> str:
    """Run one of the project's packaging targets, keeping vfdctl's objects for the next."""
    with locked(OUTPUT / "make"):
        return call("make", "O=../../.build/distro/vfdctl", *arguments, cwd=ROOT,
                    env=ENVIRONMENT | {"CCACHE_NOHASHDIR": "1"})


def package_sources() -> list[Path]:
    return [ROOT / "Kbuild", ROOT / "Makefile", ROOT / "README.md", ROOT / "dkms.conf", *(
        file for part in ("Documentation", "drivers", "dt-bindings", "tools/packaging",
                          "tools/vfdctl")
        for file in sources("*", under=ROOT / part))]


def package() -> Path:
    """Return the result of `make deb`."""
    packages.ensure("build-essential", "ccache", "debhelper", "device-tree-compiler")
    directory = OUTPUT / "deb"
    wanted = digest([*package_sources(), Path(__file__)])
    with locked(directory):
        if read_stamp(directory / "stamp") != wanted:
            shutil.rmtree(directory, ignore_errors=True)
            make("deb", f"DEB_DIR={directory}")
            call("dpkg-deb", "-x", *directory.glob("*.deb"), directory / "root")
            (directory / "stamp").write_text(wanted)
    archive, = directory.glob("*.deb")
    return archive


def package_root() -> Path:
    """Return the package's files, unpacked."""
    return package().with_name("root")


def _private_dkms(flavour: Flavour, work: Path) -> Path:
    """Copy the DKMS of the kernel's release, to see nothing of this machine's set-up."""
    script = (programs.dkms(flavour.archive.release) / "usr/sbin/dkms").read_text()
    for directory in "/etc/dkms", "/lib/modules", "/usr/src", "/var/lib/dkms":
        (work / directory[1:]).mkdir(parents=True)
        script = re.sub(rf"(?<![\w}}]){directory}\b", f"{work}{directory}", script)
    (work / "etc/dkms/framework.conf").write_text(f"sign_file={work}/none\n")
    (work / "dkms").write_text(script)
    (work / "dkms").chmod(0o755)
    return work / "dkms"


def dkms(flavour: Flavour, clone: Path | None = None) -> Path:
    """Build the package's source, or a clone, with DKMS at W=1.

    Return a directory with the modules, uncompressed, and make.log.
    """
    packages.ensure("fakeroot")
    kernel = debian.kernel(flavour)
    work = WORK / f"dkms-{flavour.name}"
    result = OUTPUT / work.name
    source = package_root() / f"usr/src/vfd-{VERSION}"
    wanted = "" if clone else digest([*sources("*", under=source), Path(__file__)], kernel.release)
    with locked(result):
        if wanted and read_stamp(result / "stamp") == wanted:
            return result
        with locked(work):
            for stale in work, result:
                shutil.rmtree(stale, ignore_errors=True)
            program = _private_dkms(flavour, work)
            call("fakeroot", program, "add", clone or source, env=ENVIRONMENT)
            # Unless it is verbose, DKMS waits in steps of three seconds and hides the errors.
            call("sh", "-c", '"$@" || ! cat var/lib/dkms/vfd/*/build/make.log', "-", program,
                 "build", f"vfd/{VERSION}", "--verbose", "-j", str(uml.JOBS),
                 "-k", kernel.release, "--kernelsourcedir", kernel.headers, cwd=work,
                 env=kernel.environment | {"KBUILD_EXTRA_WARN": "1"})
            built, = (work / "var/lib/dkms/vfd" / VERSION / kernel.release).iterdir()
            shutil.copytree(built / "module", result)
            shutil.copy(built / "log/make.log", result)
        for module in result.glob("*.ko.xz"):
            module.with_suffix("").write_bytes(lzma.decompress(module.read_bytes()))
        (result / "stamp").write_text(wanted)
    return result


def simulator(flavour: Flavour) -> Path:
    """Build the simulator, and return its module."""
    kernel = debian.kernel(flavour)
    work = WORK / f"simulator-{flavour.name}"
    result = OUTPUT / work.name / "vfd-sim.ko"
    files = [ROOT / "kunit/Makefile", *sources(*modules.SOURCE_NAMES, under=ROOT / "kunit/sim")]
    wanted = digest(files, kernel.release)
    with locked(work):
        if read_stamp(result.with_name("stamp")) != wanted:
            shutil.rmtree(work, ignore_errors=True)
            modules.stage(files, work)
            call("make", "-s", f"-j{uml.JOBS}", "-C", kernel.headers, f"M={work}/kunit",
                 "CONFIG_VFD_SIM=m", env=kernel.environment)
            result.parent.mkdir(parents=True, exist_ok=True)
            shutil.copy(work / "kunit/sim" / result.name, result)
            result.with_name("stamp").write_text(wanted)
    return result
