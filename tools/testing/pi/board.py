# SPDX-License-Identifier: GPL-2.0-only
"""Boots a Pi with the package's modules and overlays, runs a script, and powers off."""

import dataclasses
import re
import subprocess
import time
from collections.abc import Mapping, Sequence
from pathlib import Path

from distro import builds, debian, initramfs
from distro.command import call
from distro.debian import Flavour
from distro.programs import qemu_for_arm
from harness import guest, packages
from harness.paths import ROOT, HarnessError, locked, read_stamp

from . import tree

STOCK_MODULES = ("spi-bcm2835", "spidev", "spi-gpio", "fixed", "matrix-keymap", "evdev")
POWERED_OFF = re.compile(r"reboot: (Power down|Power off|System halted)")

# QEMU's SPI block raises no interrupts, so the driver must poll, however long this machine stalls.
MODPROBE_CONF = "options spi_bcm2835 polling_limit_us=4000000\n"

# The script prints on the PL011, and the kernel on the mini UART.
INIT = """
exec </dev/null >$(echo /dev/ttyAMA?) 2>&1
stty raw <&1
sh -e /script
echo "status $?"
stty raw <&1
poweroff -f
"""

# For scripts: loads the drivers that a bus's devices ask for, by the name that udev would use.
COLDPLUG = """
coldplug() {
    modprobe -aq $(sed -n 's/^MODALIAS=//p' /sys/bus/$1/devices/*/uevent | grep "$2") || true
}
coldplug platform 'bcm2835-spi\\|spi-gpio\\|regulator-fixed'
"""


@dataclasses.dataclass(frozen=True)
class Board:
    machine: str  # QEMU's name for it
    device_tree: str
    flavour: Flavour


PI_3 = Board("raspi3b", "bcm2837-rpi-3-b", debian.ARM64_6_12)
PI_3_NEWEST = Board("raspi3b", "bcm2837-rpi-3-b", debian.ARM64_NEWEST)
PI_2 = Board("raspi2b", "bcm2836-rpi-2-b", debian.ARMV7_6_1)


def vfdctl(flavour: Flavour) -> bytes:
    """Return the program, linked statically for a kernel's architecture."""
    directory = builds.OUTPUT / f"vfdctl-{flavour.architecture}"
    same_for_all_kernels = {"arm64": debian.ARM64_6_12}.get(flavour.architecture, flavour)
    with locked(directory):
        call("make", "-s", "-C", ROOT / "tools/vfdctl", f"O=../../{directory.relative_to(ROOT)}",
             f"CC={flavour.triplet}-gcc", "CFLAGS=-O2 -Werror", "LDFLAGS=-static -s",
             env=debian.kernel(same_for_all_kernels).environment)
        return (directory / "vfdctl").read_bytes()


def _wait_for_power_off(qemu: subprocess.Popen[bytes], log: Path, timeout: float) -> None:
    """Without its watchdog, a Pi's kernel only halts."""
    deadline = time.monotonic() + timeout
    while (qemu.poll() is None and time.monotonic() < deadline
           and not (log.exists() and (POWERED_OFF.search(text := log.read_text(errors="replace"))
                                      or "end Kernel panic" in text))):
        time.sleep(0.1)


def run(board: Board, overlays: Sequence[str], script: str, work: Path, *,
        programs: Mapping[str, bytes], qemu_arguments: Sequence[str] = (),
        kernel_arguments: Sequence[str] = (), timeout: float = 600) -> guest.Result:
    """Run a script with busybox's `sh -e`, and raise HarnessError if anything goes wrong.

    overlays: what follows dtoverlay= on each line of config.txt.
    work: an empty directory, in which QEMU runs.
    """
    packages.ensure("device-tree-compiler")
    kernel = debian.kernel(board.flavour)
    tree.write(kernel.device_tree(board.device_tree), overlays, work / "dtb")
    (work / "initrd").write_bytes(initramfs.build(
        board.flavour, INIT,
        initramfs.drivers(board.flavour) | kernel.stock_modules(*STOCK_MODULES),
        {"script": (COLDPLUG + script).encode(), "etc/modprobe.d/qemu.conf": MODPROBE_CONF.encode(),
         **{f"bin/{name}": program for name, program in programs.items()}}))
    with subprocess.Popen(
            ["setpriv", "--pdeathsig", "TERM", qemu_for_arm(), "-M", board.machine,
             "-nodefaults", "-display", "none", "-no-reboot", "-kernel", kernel.image,
             "-dtb", "dtb", "-initrd", "initrd", "-serial", "file:output", "-serial", "file:log",
             *qemu_arguments, "-append", " ".join(
                 ["console=ttyS1 loglevel=5 cryptomgr.notests", *kernel_arguments])],
            cwd=work, stdin=subprocess.DEVNULL, stderr=subprocess.PIPE) as qemu:
        try:
            _wait_for_power_off(qemu, work / "log", timeout)
        finally:
            qemu.terminate()
            errors = qemu.communicate()[1].decode()
    log, output = (read_stamp(work / name) or "" for name in ("log", "output"))
    # QEMU's mini UART adds an X when it is set up, and arm has its own words for an oops.
    problems = guest.complaints(re.sub(r"(?m)^X", "", log).replace("Internal error: ", ""))
    if not POWERED_OFF.search(log):
        problems.append(f"the Pi did not power off:\n{errors}{log[-3000:]}")
    elif not output.endswith("status 0\n"):
        problems.append(f"the script failed; the log ends:\n{log[-3000:]}")
    if problems:
        raise HarnessError("\n".join([*problems, output]))
    return guest.Result(0, output.removesuffix("status 0\n"), log, [])
