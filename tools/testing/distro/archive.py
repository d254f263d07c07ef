# SPDX-License-Identifier: GPL-2.0-only
"""Unpacks packages of any Debian release and architecture, from this machine's mirror.

Installing them would add kernels, foreign architectures and another C library to this machine.
"""

import dataclasses
import functools
import re
import shutil
import tempfile
from collections.abc import Callable
from pathlib import Path

from harness import packages
from harness.paths import CACHE, locked, progress

from .command import call

HOME = CACHE / "debian"
KEYRING = "/usr/share/keyrings/debian-archive-keyring.gpg"

DEBIAN_12 = "bookworm"
DEBIAN_13 = "trixie"
BACKPORTS = f"{DEBIAN_13}-backports"

# Half of a kernel's source, by size. No test builds them.
UNUSED_DRIVERS = "gpu", "media", "net/ethernet", "net/wireless"

# Read after the machine's own settings, which may name a proxy.
SETTINGS = """
#clear APT::Update::Post-Invoke;
#clear APT::Update::Post-Invoke-Success;
#clear APT::Architectures;
#clear APT::Default-Release;
APT::Architecture "{architecture}";
APT::Architectures {{ "{architecture}"; }};
APT::Install-Recommends "false";
APT::Sandbox::User "root";
Acquire::Languages "none";
Acquire::Retries "3";
Debug::NoLocking "true";
Dir::Cache "{state}";
Dir::Cache::pkgcache "packages.bin";
Dir::Etc::Preferences "{state}/preferences";
Dir::Etc::PreferencesParts "{state}/empty";
Dir::Etc::SourceList "{state}/sources.list";
Dir::Etc::SourceParts "{state}/empty";
Dir::State "{state}";
Dir::State::status "/dev/null";
"""


@dataclasses.dataclass(frozen=True)
class Archive:
    suite: str
    architecture: str = "amd64"

    @property
    def release(self) -> str:
        return self.suite.removesuffix("-backports")

    @property
    def _state(self) -> Path:
        return HOME / "apt" / f"{self.suite}-{self.architecture}"

    @functools.cache
    def _update(self) -> None:
        mirror = packages.archive().rstrip("/")
        sources = {(mirror, self.release), (mirror, self.suite),
                   (f"{mirror}-security", f"{self.release}-security")}
        for directory in "lists/partial", "empty":
            (self._state / directory).mkdir(parents=True, exist_ok=True)
        (self._state / "apt.conf").write_text(
            SETTINGS.format(architecture=self.architecture, state=self._state))
        (self._state / "sources.list").write_text("".join(
            f"deb [signed-by={KEYRING}] {url} {suite} main\n" for url, suite in sorted(sources)))
        # Otherwise apt prefers an older version to a backport.
        (self._state / "preferences").write_text(
            "Package: *\nPin: release n=*-backports\nPin-Priority: 500\n")
        call("apt-get", "-c", self._state / "apt.conf", "update")

    def _apt(self, program: str, *arguments: str, cwd: Path | None = None) -> str:
        with locked(self._state):
            self._update()
            return call(program, "-c", self._state / "apt.conf", *arguments, cwd=cwd)

    def depends(self, name: str) -> list[str]:
        """Return what a package depends on; of alternatives, the first."""
        line = re.search(r"(?m)^Depends: (.*)",
                         self._apt("apt-cache", "show", "--no-all-versions", name))
        return [item.split()[0] for item in line[1].split(",")] if line else []

    def unpack(self, root: Path, *names: str, with_dependencies: bool = False) -> None:
        for directory in root, HOME:
            directory.mkdir(parents=True, exist_ok=True)
        with tempfile.TemporaryDirectory(dir=HOME) as scratch:
            verb = (["install", "-y", "--download-only", f"-oDir::Cache::archives={scratch}"]
                    if with_dependencies else ["download"])
            self._apt("apt-get", *verb, *names, cwd=Path(scratch))
            for package in Path(scratch).glob("*.deb"):
                call("dpkg-deb", "-x", package, root)

    def unpack_linux(self, tree: Path, name: str) -> None:
        """Turn a linux-source package into a tree, which appears whole or not at all."""
        packages.ensure("xz-utils")
        skip = [f"--exclude=drivers/{part}/*.[ch]" for part in UNUSED_DRIVERS]
        with tempfile.TemporaryDirectory(dir=tree.parent) as scratch:
            self.unpack(Path(scratch), name)
            call("tar", "-xf", f"usr/src/{name}.tar.xz", *skip, cwd=Path(scratch))
            Path(scratch, name).rename(tree)


def once(name: str, fill: Callable[[Path], None]) -> Path:
    """Return a directory in the cache, having it filled the first time."""
    home = HOME / name
    with locked(home):
        if not (home / ".finished").exists():
            progress(f"Downloading {name} from Debian")
            shutil.rmtree(home, ignore_errors=True)
            home.mkdir()
            fill(home)
            (home / ".finished").touch()
    return home
