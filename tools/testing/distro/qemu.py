# SPDX-License-Identifier: GPL-2.0-only
"""Boots Debian's stock kernel on two emulated CPUs, with the modules of the built package."""

import subprocess
import tempfile
from collections.abc import Sequence
from pathlib import Path

from harness import guest, packages
from harness.paths import HarnessError, read_stamp

from . import builds, debian, initramfs

FLAVOUR = debian.AMD64_6_12
STOCK_MODULES = ("matrix-keymap", "evdev", "ledtrig-*")

# The second CPU comes late. While one patches the kernel's code, as it often does at boot,
# QEMU may let the other run a stale breakpoint, which panics.
INIT = """
echo 1 >/sys/devices/system/cpu/cpu1/online
stty -F /dev/ttyS1 raw
sh -e /script </dev/null >/dev/ttyS1 2>&1
echo $? >/dev/ttyS2
reboot -f
"""


def _initramfs(script: str, programs: Sequence[Path]) -> bytes:
    modules = {**initramfs.drivers(FLAVOUR), "vfd-sim.ko": builds.simulator(FLAVOUR).read_bytes(),
               **debian.kernel(FLAVOUR).stock_modules(*STOCK_MODULES)}
    return initramfs.build(FLAVOUR, INIT, modules, {
        "script": script.encode(), **{f"bin/{file.name}": file.read_bytes() for file in programs}})


def run(script: str, programs: Sequence[Path] = (), *, timeout: float = 300,
        kernel_arguments: Sequence[str] = (), qemu_arguments: Sequence[str] = (),
        check: bool = True) -> guest.Result:
    """Run a script with busybox's `sh -e`, as root in a guest that sees none of this machine.

    No module is loaded, but modprobe finds the drivers, vfd-sim, evdev and the LED triggers.
    programs: static executables to put on the guest's PATH.
    check: raise HarnessError if the script fails, the kernel complains or time runs out.
    """
    packages.ensure("qemu-system-x86")
    kernel = debian.kernel(FLAVOUR)
    with tempfile.TemporaryDirectory() as scratch:
        work = Path(scratch)
        (work / "initrd").write_bytes(_initramfs(script, programs))
        problems = []
        try:
            subprocess.run(
                ["qemu-system-x86_64", "-smp", "2", "-nic", "none", "-m", "512", "-nodefaults",
                 "-display", "none", "-no-reboot", "-initrd", "initrd", *qemu_arguments,
                 "-kernel", kernel.image,
                 "-serial", "file:log", "-serial", "file:output", "-serial", "file:status",
                 "-append", " ".join(["console=ttyS0 loglevel=6 panic=-1 no_timer_check",
                                      "cryptomgr.notests maxcpus=1", *kernel_arguments])],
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
