# SPDX-License-Identifier: GPL-2.0-only
"""Boots Debian's stock kernel on two emulated CPUs, with the modules of the built package."""

import functools
import lzma
import shutil
import subprocess
import tempfile
from collections.abc import Sequence
from pathlib import Path

from harness import guest, modules, packages
from harness.paths import ROOT, HarnessError, locked, read_stamp, sources

from . import builds, debian

FLAVOUR = debian.AMD64_6_12
STOCK_MODULES = ("matrix-keymap", "evdev", "ledtrig-*")

INIT = """#!/bin/busybox sh
/bin/busybox --install -s /bin
export PATH=/bin
mount -t proc proc /proc
mount -t sysfs sysfs /sys
mount -t debugfs debugfs /sys/kernel/debug
mount -t devtmpfs devtmpfs /dev
stty -F /dev/ttyS1 raw
sh -e /script </dev/null >/dev/ttyS1 2>&1
echo $? >/dev/ttyS2
reboot -f
"""


@functools.cache
def _modules() -> dict[str, bytes]:
    """Return the packaged drivers, the simulator, and the stock modules that go with them."""
    simulator = [ROOT / "kunit/Makefile", *sources(*modules.SOURCE_NAMES, under=ROOT / "kunit/sim")]
    with locked(builds.OUTPUT / "qemu"):
        found = {module.name: module.read_bytes() for directory in (
            builds.dkms(FLAVOUR), builds.kbuild(FLAVOUR, simulator, "kunit", "CONFIG_VFD_SIM=m"))
            for module in directory.glob("*.ko")}
    for name in STOCK_MODULES:
        for module in debian.kernel(FLAVOUR).root.glob(f"lib/modules/*/kernel/**/{name}.ko.xz"):
            found[module.stem] = lzma.decompress(module.read_bytes())
    return found


def _initramfs(root: Path, script: str, programs: Sequence[Path]) -> bytes:
    release = debian.kernel(FLAVOUR).release
    for directory in "bin", "dev", "proc", "sys", "tmp", f"lib/modules/{release}":
        (root / directory).mkdir(parents=True)
    for program in Path("/bin/busybox"), *programs:
        shutil.copy(program, root / "bin")
    for name, module in _modules().items():
        (root / "lib/modules" / release / name).write_bytes(module)
    debian.call("depmod", "-b", root, release, env=debian.ENVIRONMENT)
    (root / "script").write_text(script)
    (root / "init").write_text(INIT)
    (root / "init").chmod(0o755)
    return subprocess.check_output("find . | busybox cpio -o -H newc -R 0:0", shell=True, cwd=root,
                                   stderr=subprocess.DEVNULL)


def run(script: str, programs: Sequence[Path] = (), *, timeout: float = 300,
        kernel_arguments: Sequence[str] = (), qemu_arguments: Sequence[str] = (),
        check: bool = True) -> guest.Result:
    """Run a script with busybox's `sh -e`, as root in a guest that sees none of this machine.

    No module is loaded, but modprobe finds the drivers, vfd-sim, evdev and the LED triggers.
    programs: static executables to put on the guest's PATH.
    check: raise HarnessError if the script fails, the kernel complains or time runs out.
    """
    packages.ensure("busybox-static", "qemu-system-x86")
    kernel = debian.kernel(FLAVOUR)
    with tempfile.TemporaryDirectory() as scratch:
        work = Path(scratch)
        (work / "initrd").write_bytes(_initramfs(work / "root", script, programs))
        problems = []
        try:
            subprocess.run(
                ["qemu-system-x86_64", "-smp", "2", "-nic", "none", "-m", "512", "-nodefaults",
                 "-display", "none", "-no-reboot", "-initrd", "initrd", *qemu_arguments,
                 "-kernel", kernel.root / f"boot/vmlinuz-{kernel.release}",
                 "-serial", "file:log", "-serial", "file:output", "-serial", "file:status",
                 "-append", " ".join(["console=ttyS0 loglevel=6 panic=-1 no_timer_check",
                                      "cryptomgr.notests", *kernel_arguments])],
                cwd=work, stdin=subprocess.DEVNULL, timeout=timeout, check=True)
        except subprocess.TimeoutExpired:
            problems.append("the guest ran out of time")
        log, output = ((work / name).read_text(errors="replace") for name in ("log", "output"))
        status = read_stamp(work / "status")
    problems += guest.complaints(log)
    if not status:
        problems.append("the script never ended; the log ends:\n" + log[-3000:])
    result = guest.Result(int(status) if status else None, output, log, problems)
    if check and (problems or result.status):
        raise HarnessError("\n".join([*(problems or [f"the script ended with {status}"]), output]))
    return result
