# SPDX-License-Identifier: GPL-2.0-only
"""Debian's kernel headers and images, of any architecture, unpacked in the cache.

They are not installed: that would add kernels, and foreign architectures, to this machine.
"""

import dataclasses
import functools
import re
import subprocess
import tempfile
from pathlib import Path

from harness import modules, packages
from harness.paths import CACHE, SYSTEM_PATH, HarnessError, locked, progress

KERNELS = CACHE / "debian"
ENVIRONMENT = modules.ENVIRONMENT | {"PATH": f"/usr/lib/ccache:{SYSTEM_PATH}"}


@dataclasses.dataclass(frozen=True)
class Flavour:
    """A line of kernels. Its meta-packages lead to whichever release the archive has now."""

    name: str  # what follows linux-headers- and linux-image-
    architecture: str  # Debian's name for it
    triplet: str
    compiler: str  # its package
    with_image: bool = False


AMD64_6_1 = Flavour("amd64", "amd64", "x86_64-linux-gnu", "gcc")
AMD64_6_12 = Flavour("6.12-amd64", "amd64", "x86_64-linux-gnu", "gcc", with_image=True)
ARM64_6_12 = Flavour("6.12-arm64", "arm64", "aarch64-linux-gnu", "gcc-aarch64-linux-gnu")
ARMHF_6_1 = Flavour("armmp", "armhf", "arm-linux-gnueabihf", "gcc-arm-linux-gnueabihf")


@dataclasses.dataclass(frozen=True)
class Kernel:
    release: str
    root: Path  # of the unpacked packages

    @property
    def headers(self) -> Path:
        return self.root / f"usr/src/linux-headers-{self.release}"


def call(*command: str | Path, cwd: Path | None = None, env: dict[str, str] | None = None) -> str:
    """Run a command that must succeed, and return all that it printed."""
    done = subprocess.run(command, cwd=cwd, env=env, stdin=subprocess.DEVNULL,
                          stdout=subprocess.PIPE, stderr=subprocess.STDOUT, errors="replace")
    if done.returncode:
        raise HarnessError(f"failed: {' '.join(map(str, command))}\n{done.stdout}")
    return done.stdout


@functools.cache
def _apt_options() -> list[str]:
    """Refresh package lists of our own, which cover the foreign architectures."""
    lists = KERNELS / "lists"
    (lists / "partial").mkdir(parents=True, exist_ok=True)
    options = [f"-oDir::State::Lists={lists}", f"-oDir::Cache={lists}", "-oAcquire::Languages=none",
               "-oAPT::Architectures=amd64,arm64,armhf"]
    # A source that is down does not matter unless a download then fails.
    subprocess.run(["apt-get", *options, "update"], capture_output=True)
    return options


def _unpack(package: str, root: Path) -> list[str]:
    """Unpack a package, and return the names of those that it depends on."""
    with tempfile.TemporaryDirectory() as scratch:
        call("apt-get", *_apt_options(), "download", package, cwd=Path(scratch))
        archive, = Path(scratch).glob("*.deb")
        call("dpkg-deb", "-x", archive, root)
        return [item.split()[0] for item in call("dpkg-deb", "-f", archive, "Depends").split(",")
                if item.strip()]


def _fetch(flavour: Flavour, root: Path, home: Path) -> None:
    architecture = flavour.architecture
    headers, = (name for name in _unpack(f"linux-headers-{flavour.name}:{architecture}", root)
                if name.startswith("linux-headers-"))
    for name in _unpack(f"{headers}:{architecture}", root):
        # For this machine's architecture: the rest of the headers, and the build's programs.
        if name.startswith(("linux-headers-", "linux-kbuild-")):
            _unpack(name, root)
    if flavour.with_image:
        image = headers.replace("headers", "image")
        _unpack(f"{image}-unsigned:{architecture}", root)
    # It is only there for BTF, which is slow to generate and of no use here.
    (root / "usr/src" / headers / "vmlinux").unlink(missing_ok=True)
    makefile = root / "usr/src" / headers / "Makefile"
    makefile.write_text(re.sub(r"(?<=[ =])/usr/src/", f"{home}/usr/src/", makefile.read_text()))


def kernel(flavour: Flavour) -> Kernel:
    """Return a flavour's kernel, downloading it the first time."""
    packages.ensure("build-essential", "ccache", "kmod", "libelf1", flavour.compiler)
    home = KERNELS / flavour.name
    with locked(KERNELS / "download"):
        if not home.exists():
            progress(f"Downloading Debian's {flavour.name} kernel")
            with tempfile.TemporaryDirectory(dir=KERNELS) as scratch:
                _fetch(flavour, Path(scratch, "root"), home)
                Path(scratch, "root").rename(home)
    symbols, = home.glob("usr/src/*/Module.symvers")
    return Kernel(symbols.parent.name.removeprefix("linux-headers-"), home)
