# SPDX-License-Identifier: GPL-2.0-only
"""Debian's kernels: the image, its modules, and all that building for it needs."""

import dataclasses
import functools
import lzma
import re
from pathlib import Path

from harness import modules, packages
from harness.paths import SYSTEM_PATH

from . import archive, programs
from .archive import BACKPORTS, DEBIAN_12, Archive

ENVIRONMENT = modules.ENVIRONMENT | {"PATH": f"/usr/lib/ccache:{SYSTEM_PATH}"}
TRIPLETS = {"amd64": "x86_64-linux-gnu", "arm64": "aarch64-linux-gnu",
            "armhf": "arm-linux-gnueabihf"}


@dataclasses.dataclass(frozen=True)
class Flavour:
    """A line of kernels. Its meta-packages lead to whichever release the archive has now."""

    suite: str
    architecture: str  # Debian's name for it
    meta: str  # what follows linux-headers- and linux-image-

    @property
    def name(self) -> str:
        return f"{self.meta}-{self.suite}"

    @property
    def triplet(self) -> str:
        return TRIPLETS[self.architecture]

    @property
    def archive(self) -> Archive:
        return Archive(self.suite, self.architecture)


AMD64_6_1 = Flavour(DEBIAN_12, "amd64", "amd64")
AMD64_6_12 = Flavour(DEBIAN_12, "amd64", "6.12-amd64")
ARM64_6_12 = Flavour(DEBIAN_12, "arm64", "6.12-arm64")
ARM64_NEWEST = Flavour(BACKPORTS, "arm64", "arm64")
ARMV7_6_1 = Flavour(DEBIAN_12, "armhf", "armmp")


@dataclasses.dataclass(frozen=True)
class Kernel:
    flavour: Flavour
    release: str
    root: Path  # of the unpacked packages

    @property
    def headers(self) -> Path:
        return self.root / f"usr/src/linux-headers-{self.release}"

    @property
    def environment(self) -> dict[str, str]:
        """Has the compiler and the pahole that built the kernel on its PATH."""
        version, = re.findall(r'CONFIG_CC_VERSION_TEXT=".*?gcc-(\d+)',
                              (self.headers / ".config").read_text())
        path = programs.compiler(self.flavour.archive.release, self.flavour.triplet, version)
        return ENVIRONMENT | {"PATH": f"{path}:{self.root}/usr/bin:{SYSTEM_PATH}",
                              "CROSS_COMPILE": f"{self.flavour.triplet}-"}

    @functools.cached_property
    def _files(self) -> dict[str, Path]:
        return {file.name.removesuffix(".xz"): file
                for top in ("boot", "lib", "usr/lib") for file in (self.root / top).rglob("*")}

    def device_tree(self, name: str) -> Path:
        return self._files[f"{name}.dtb"]

    @property
    def image(self) -> Path:
        return self._files.get(f"vmlinuz-{self.release}") or self._files["vmlinuz"]

    def stock_modules(self, *patterns: str) -> dict[str, bytes]:
        """Return the modules that match and those that they need; built-in ones are left out."""
        found = {}
        for pattern in patterns:
            for name, file in self._files.items():
                if Path(name).match(f"{pattern}.ko"):
                    data = file.read_bytes()
                    found[name] = lzma.decompress(data) if file.suffix == ".xz" else data
                    needed = re.findall(rb"\0depends=([\w,-]+)\0", found[name])
                    found |= self.stock_modules(*b"".join(needed).decode().split(","))
        return found


def kernel_packages(source: Archive, name: str) -> set[str]:
    """Follow a meta-package to the packages of one release."""
    return {name}.union(*(kernel_packages(source, needed) for needed in source.depends(name)
                          if re.match(r"linux-(base|binary|headers|image|kbuild|modules)-\d",
                                      needed)))


def _use_native_modpost(flavour: Flavour, kbuild: str, root: Path) -> None:
    """The modpost that Debian builds for x86-64 misreads the device tables of 32-bit modules."""
    flavour.archive.unpack(root / "target", kbuild, "libc6")
    modpost, = root.glob("usr/lib/linux-kbuild-*/scripts/mod/modpost")
    native = root / "target" / modpost.relative_to(root).with_name("modpost.real-lsb-32")
    if not (root / "target/lib").exists():
        (root / "target/lib").symlink_to("usr/lib")
    modpost.write_text(f'#!/bin/sh\nexec qemu-arm -L "{root}/target" "{native}" "$@"\n')


def _fetch(flavour: Flavour, root: Path) -> None:
    names = {name for kind in ("headers", "image")
             for name in kernel_packages(flavour.archive, f"linux-{kind}-{flavour.meta}")}
    kbuild, = (name for name in names if name.startswith("linux-kbuild-"))
    programs.unpack(root, flavour.suite, kbuild)
    flavour.archive.unpack(root, *names - {kbuild})
    if flavour.architecture == "armhf":
        _use_native_modpost(flavour, kbuild, root)
    headers, = (symbols.parent for symbols in root.glob("usr/src/*/Module.symvers"))
    # It is only there for BTF, which is slow to generate and of no use here.
    (headers / "vmlinux").unlink(missing_ok=True)
    makefile = headers / "Makefile"
    makefile.write_text(re.sub(r"(?<=[ =])/usr/src/", f"{root}/usr/src/", makefile.read_text()))


@functools.cache
def kernel(flavour: Flavour) -> Kernel:
    """Return a flavour's kernel, downloading it the first time."""
    packages.ensure("build-essential", "kmod", *["qemu-user"] * (flavour.architecture == "armhf"))
    root = archive.once(f"linux-{flavour.name}", functools.partial(_fetch, flavour))
    symbols, = root.glob("usr/src/*/Module.symvers")
    return Kernel(flavour, symbols.parent.name.removeprefix("linux-headers-"), root)


def newest_source() -> Path:
    """Return the source of the newest kernel. It is shared, so leave it unchanged."""
    source = Archive(BACKPORTS)
    return archive.once("linux-source", lambda root: source.unpack_linux(
        root / "linux", *source.depends("linux-source"))) / "linux"
