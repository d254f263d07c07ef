# SPDX-License-Identifier: GPL-2.0-only
"""Runs scripts in a Debian 13 chroot, and throws away what they change.

A script is root only in a user namespace of its own. So it cannot load a module, and it sees
none of this machine's processes, services or networks.
"""

import os
import tempfile
from collections.abc import Mapping
from pathlib import Path

from harness import packages
from harness.paths import SYSTEM_PATH

from . import archive, debian
from .archive import DEBIAN_13, Archive
from .command import call

# Without the packages that these recommend, as on DietPi.
INSTALLED = ("build-essential", "debhelper", "device-tree-compiler", "dkms", "libelf1t64",
             "lintian", "systemd")

ENTER = """
lower=$1 work=$2 script=$3
shift 3
mount -t tmpfs none "$work"
cd "$work"
mkdir upper work root
mount -t overlay -o "userxattr,lowerdir=$lower,upperdir=upper,workdir=work" none root
mount -t proc none root/proc
for device in full null urandom zero; do
    touch root/dev/$device
    mount --bind /dev/$device root/dev/$device
done
ln -s /proc/self/fd root/dev/fd
ln -s fd/0 root/dev/stdin
while [ $# -gt 0 ]; do
    mkdir -p "root$1"
    mount --bind "$2" "root$1"
    [ "$1" = /out ] || mount -o remount,bind,ro "root$1"
    shift 2
done
exec chroot root bash -euc "$script"
"""


def _bootstrap(home: Path) -> None:
    packages.ensure("mmdebstrap")
    root, tarball = home / "root", home / "root.tar"
    call(*(["sudo"] if os.geteuid() else []), "mmdebstrap", "--mode=root", "--variant=apt",
         f"--keyring={archive.KEYRING}", f"--include={','.join(INSTALLED)}",
         "--dpkgopt=force-unsafe-io", DEBIAN_13, tarball, packages.archive())
    root.mkdir()
    call("tar", "-xf", tarball, "-C", root, "--no-same-owner", "--exclude=./dev/*")
    tarball.unlink()
    # Installing the headers would bring a whole kernel.
    source = Archive(DEBIAN_13)
    source.unpack(root, *(name for name in debian.kernel_packages(source, "linux-headers-amd64")
                          if name.startswith(("linux-headers-", "linux-kbuild-"))))


def run(script: str, mounts: Mapping[str, Path]) -> str:
    """Run a script with `bash -eu`, and return what it printed or raise HarnessError with it.

    mounts: directories of this machine, by their paths in the chroot. Only /out is writable.
    """
    root = archive.once(f"chroot-{DEBIAN_13}", _bootstrap) / "root"
    with tempfile.TemporaryDirectory() as work:
        return call("unshare", "--map-root-user", "--mount", "--net", "--pid", "--kill-child",
                    "sh", "-ec", ENTER, "-", root, work, script,
                    *(str(path) for mount in mounts.items() for path in mount),
                    env={"PATH": SYSTEM_PATH, "HOME": "/root", "LANG": "C.UTF-8"})
