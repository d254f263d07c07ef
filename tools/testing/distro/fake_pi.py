# SPDX-License-Identifier: GPL-2.0-only
"""Runs the installer's tests in the chroot, with the commands that fake-pi.bash defines.

/versions/VERSION has the source tree, the package and vfdctl's objects of each release and of
this checkout, whose version is $new. /debian-12 has that release's DKMS.
"""

import functools
import shutil
from pathlib import Path

from harness import packages
from harness.paths import ROOT, HarnessError, digest, locked, read_stamp

from . import archive, builds, chroot, programs
from .command import call

PRELUDE = Path(__file__).with_name("fake-pi.bash")
RELEASES = {"1.0.0": "8d994f0", "1.1.0": "f2da9ff"}


def _release(version: str) -> Path:
    def fill(home: Path) -> None:
        packages.ensure("git")
        call("git", "archive", "--prefix=tree/", "-o", home / "tree.tar", RELEASES[version],
             cwd=ROOT)
        call("tar", "-xf", "tree.tar", cwd=home)
        chroot.run("make -C /out/tree deb DEB_DIR=/out O=/out/objects", {"/out": home})

    return archive.once(f"vfd-{version}", fill)


@functools.cache
def _inputs() -> list[Path]:
    return [*builds.package_sources(), ROOT / "tools/testing/targets.mk"]


def _checkout() -> Path:
    """The package is the one that this machine builds, with its own debhelper."""
    home = builds.OUTPUT / "fake-pi"
    with locked(home):
        if read_stamp(home / "stamp") != digest(_inputs()):
            shutil.rmtree(home / "tree", ignore_errors=True)
            (home / "tree").mkdir(parents=True)
            call("cp", "-p", "--parents", *(file.relative_to(ROOT) for file in _inputs()),
                 home / "tree", cwd=ROOT)
            for stale in home.glob("*.deb"):
                stale.unlink()
            shutil.copy(builds.package(), home)
            chroot.run("make -C /out/tree/tools/vfdctl O=/out/objects", {"/out": home})
            (home / "stamp").write_text(digest(_inputs()))
    return home


def run(script: str) -> None:
    """Raise HarnessError unless the script succeeds. A pass is kept until its inputs change."""
    code = [file for file in _inputs() if file.suffix not in (".md", ".rst")]
    passed = builds.WORK / "fake-pi" / digest(
        [*code, PRELUDE, Path(__file__), Path(chroot.__file__)], script)
    with locked(passed):
        if not passed.exists():
            mounts = {f"/versions/{version}": _release(version) for version in RELEASES}
            mounts |= {f"/versions/{builds.VERSION}": _checkout(),
                       "/debian-12": programs.dkms(archive.DEBIAN_12)}
            said = chroot.run("\n".join([f"new={builds.VERSION}", PRELUDE.read_text(), script,
                                         "echo The end"]), mounts)
            if not said.endswith("The end\n"):
                raise HarnessError(f"the script did not reach its end:\n{said}")
            passed.touch()
