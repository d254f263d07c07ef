# SPDX-License-Identifier: GPL-2.0-only
"""Boots the distribution's own kernel in QEMU, on this machine's files."""

import compileall
import os
import shlex
import shutil
import subprocess
import termios
import time
import tty
from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from pathlib import Path
from typing import NamedTuple

from harness import guest, host, modules, packages
from harness.paths import BUILD, TESTING, HarnessError, progress, sources

from . import stock

HERE = Path(__file__).parent
PACKAGES = ["ccache", "device-tree-compiler", "gcc", "kmod", "libc6-dev", "libelf1", "make",
            "python3-libfdt"]
NO_DEBUG_INFO = ["KCFLAGS=-g0", "CONFIG_DEBUG_INFO_BTF_MODULES="]
# With no terminal, nobody could end a guest that hangs. A Pi 3 needs minutes.
TIMEOUT = 1200
POLL_SECONDS = 0.05


class Model(NamedTuple):
    package: str
    qemu: list[str]
    cpu: str  # a plain one: newer instructions are slow to emulate
    console: str


MODELS = {
    "amd64": Model("qemu-system-x86", ["qemu-system-x86_64"], "qemu64", "ttyS0"),
    "arm64": Model("qemu-system-arm", ["qemu-system-aarch64", "-machine", "virt,gic-version=max"],
                   "cortex-a53", "ttyAMA0"),
}


def prepare() -> None:
    packages.ensure(*PACKAGES, MODELS[host.architecture()].package)
    # The guest is slow at compiling Python, and could not keep the result.
    for package in "demo", "dt", "harness", "sim":
        compileall.compile_dir(TESTING / package, quiet=2)


def build() -> tuple[stock.Kernel, Path, Path]:
    """Return the kernel, and two module roots: the drivers and simulator, and the demo's plug."""
    with ThreadPoolExecutor() as pool:
        # The first time, unpacking the kernel keeps only one core busy.
        pool.submit(modules.build_vfdctl)
        kernel = stock.kernel()
    plug = HERE / "plug"
    build_in = partial(modules.build_in, headers=kernel.headers)
    return (kernel, build_in(BUILD / "demo-modules", modules.module_sources(), *NO_DEBUG_INFO),
            build_in(BUILD / "demo-plug", sources("*", under=plug), *NO_DEBUG_INFO, top=plug))


def _job(command: Sequence[str | Path], environment: dict[str, str], control: Path,
         interactive: bool) -> bytes:
    """What init.sh reads."""
    words = ["chroot", "/host", "/usr/bin/env", "-i",
             *(f"{name}={value}" for name, value in environment.items()), *map(str, command)]
    settings = {"SHARE": environment["SHARE"], "CONTROL": str(control),
                "TERMINAL": "yes" if interactive else ""}
    return os.fsencode("".join(f"{name}={shlex.quote(value)}\n" for name, value in settings.items())
                       + f"job() {{ {shlex.join(words)}; }}\n")


def _pack(kernel: stock.Kernel, at_boot: list[Path], job: bytes, control: Path) -> None:
    root = control / "initramfs"
    shutil.copytree(kernel.initramfs, root)
    for number, module in enumerate(at_boot):
        shutil.copy(module, root / "modules" / f"vfd-{number}.ko")
    shutil.copy(HERE / "init.sh", root / "init")
    (root / "job").write_bytes(job)
    subprocess.run("./busybox find . | ./busybox cpio -o -H newc -R 0:0 >../initrd", shell=True,
                   cwd=root, stderr=subprocess.DEVNULL, check=True)


def _export(tag: str, path: Path, *options: str) -> list[str]:
    return ["-virtfs", ",".join(["local", f"path={str(path).replace(',', ',,')}",
                                 f"mount_tag={tag}", "security_model=none", "multidevs=remap",
                                 *options])]


def _lend_terminal(qemu: subprocess.Popen[bytes], ready: Path) -> None:
    """Wait for QEMU. Ctrl-C interrupts us until the guest is ready for keys, then goes there."""
    settings = termios.tcgetattr(0)
    try:
        tty.setcbreak(0)
        while qemu.poll() is None and not ready.exists():
            time.sleep(POLL_SECONDS)
        tty.setraw(0, termios.TCSANOW)
        qemu.wait()
    finally:
        termios.tcsetattr(0, termios.TCSADRAIN, settings)


def _boot(kernel: stock.Kernel, share: Path, control: Path, interactive: bool) -> bool:
    """Run the guest to its end; return False if time ran out first."""
    model = MODELS[host.architecture()]
    # Never KVM: in some virtual machines it opens, and then runs nothing.
    command = [
        "setpriv", "--pdeathsig", "TERM", *model.qemu, "-accel", "tcg,tb-size=128",
        "-cpu", model.cpu, "-nodefaults", "-nic", "none",
        "-display", "none", "-no-reboot", "-m", "320", "-serial", "file:log",
        *_export("root", Path("/"), "readonly=on"), *_export("share", share),
        "-kernel", str(kernel.image), "-initrd", "initrd", "-append",
        f"console={model.console} loglevel=5 panic=-1 no_timer_check cryptomgr.notests "
        "mitigations=off"]
    if interactive:
        command += ["-chardev", "pipe,id=terminal,path=/dev/tty", "-device", "virtio-serial-pci",
                    "-device", "virtserialport,chardev=terminal"]
    errors = control / "qemu-errors"
    with errors.open("wb") as file, subprocess.Popen(
            command, cwd=control, stdin=subprocess.DEVNULL, stdout=file, stderr=file) as qemu:
        try:
            if interactive:
                _lend_terminal(qemu, control / "ready")
            status = qemu.wait(TIMEOUT)
        except subprocess.TimeoutExpired:
            return False
        finally:
            qemu.kill()
    if status:
        raise HarnessError(f"QEMU failed:\n{errors.read_text(errors='replace')}")
    return True


def run(command: Sequence[str | Path], environment: dict[str, str], share: Path, control: Path,
        interactive: bool) -> str:
    """Run a command as root in a guest with the simulator loaded, and return its output.

    share: the one directory that the guest may write, at the same path and as $SHARE.
    control: an empty directory in that one, for the files of this boot.
    interactive: give the command this terminal's bytes, on a descriptor that is no tty.
        Ctrl-C ends the guest until the command has made the file `ready` in control.
    """
    kernel, built, plug = build()
    environment = guest.environment(built) | environment | {"SHARE": str(share)}
    at_boot = [*built.rglob("vfd-sim.ko"), *plug.rglob("*.ko")]
    _pack(kernel, at_boot, _job(command, environment, control, interactive), control)
    progress(f"Booting Linux {kernel.release} with simulated displays")
    result = guest.collect(control, _boot(kernel, share, control, interactive))
    if result.status:
        result.output += "The kernel's log ends:\n" + "\n".join(result.log.splitlines()[-10:])
    return guest.checked(result).output
