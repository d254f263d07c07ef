# SPDX-License-Identifier: GPL-2.0-only
"""Process 1 of a guest: sets it up, runs the job that guest.py left, and powers off."""

import ctypes
import fcntl
import marshal
import os
import sys
import termios
import time
import tty

SIOCSIFFLAGS = 0x8914
IFF_UP = 1
AF_INET = SOCK_DGRAM = 2
SIGPIPE, SIGXFSZ = 13, 25  # Python ignores them, and its children would too
RB_POWER_OFF = 0x4321FEDC
GCOV = "/sys/kernel/debug/gcov"

libc = ctypes.CDLL(None, use_errno=True)


def mount(kind: str, target: str, options: str = "") -> None:
    os.makedirs(target, exist_ok=True)
    if libc.mount(kind.encode(), os.fsencode(target), kind.encode(), 0, os.fsencode(options)):
        raise OSError(ctypes.get_errno(), f"cannot mount {kind}", target)


def write(path: str, text: str) -> None:
    with open(path, "w") as file:
        file.write(text)


def mount_all(writable: set[str]) -> None:
    for kind, target in (("proc", "/proc"), ("sysfs", "/sys"), ("debugfs", "/sys/kernel/debug"),
                         ("devtmpfs", "/dev"), ("devpts", "/dev/pts"), ("tmpfs", "/dev/shm"),
                         ("tmpfs", "/run")):
        mount(kind, target)
    os.symlink("/proc/self/fd", "/dev/fd")
    for number, name in enumerate(("stdin", "stdout", "stderr")):
        os.symlink(f"fd/{number}", f"/dev/{name}")
    # The checkout may be under /tmp, which a plain tmpfs would hide.
    os.makedirs("/run/tmp/upper")
    os.makedirs("/run/tmp/work")
    mount("overlay", "/tmp", "lowerdir=/tmp,upperdir=/run/tmp/upper,workdir=/run/tmp/work")
    os.chmod("/tmp", 0o1777)
    for directory in sorted(writable):
        mount("hostfs", directory, directory)


def raise_loopback() -> None:
    descriptor = libc.socket(AF_INET, SOCK_DGRAM, 0)
    fcntl.ioctl(descriptor, SIOCSIFFLAGS, b"lo".ljust(16, b"\0") + bytes([IFF_UP]) + bytes(23))
    os.close(descriptor)


def redirect(source: str, sink: str) -> None:
    os.dup2(os.open(source, os.O_RDWR), 0)
    os.dup2(os.open(sink, os.O_WRONLY | os.O_CREAT | os.O_APPEND, 0o644), 1)
    os.dup2(1, 2)
    for descriptor in range(3):
        os.set_inheritable(descriptor, True)


def open_channel() -> None:
    line = os.open("/dev/tty2", os.O_RDWR | os.O_NOCTTY)
    tty.setraw(line, termios.TCSANOW)
    os.dup2(line, 0)
    os.dup2(line, 1)


def call(command: list[str]) -> int:
    """Run a command, reaping orphans meanwhile."""
    child = os.posix_spawnp(command[0], command, os.environ, setsigdef=[SIGPIPE, SIGXFSZ])
    while True:
        pid, status = os.wait()
        if pid == child:
            return os.waitstatus_to_exitcode(status)


def load_by_modalias() -> None:
    """Do what udev does, for the SPI devices there are and for those to come."""
    write("/run/hotplug", f"""#!/bin/sh
[ "$ACTION $SUBSYSTEM" = "add spi" ] || exit 0
exec /sbin/modprobe {os.environ["MODPROBE_OPTIONS"]} -q "$MODALIAS"
""")
    os.chmod("/run/hotplug", 0o755)
    write("/proc/sys/kernel/hotplug", "/run/hotplug")
    for device in sorted(os.listdir("/sys/bus/spi/devices")):
        with open(f"/sys/bus/spi/devices/{device}/uevent") as uevent:
            for line in uevent:
                if line.startswith("MODALIAS="):
                    call(["modprobe", "-q", line.strip().removeprefix("MODALIAS=")])


def save_coverage(target: str) -> None:
    for directory, _, names in os.walk(GCOV):
        for name in names:
            if name.endswith(".gcda") and "/drivers/" in directory:
                copy = target + directory.removeprefix(GCOV)
                os.makedirs(copy, exist_ok=True)
                with open(f"{directory}/{name}", "rb") as data, open(f"{copy}/{name}", "wb") as out:
                    out.write(data.read())


def run(control: str) -> None:
    # Importing json would take as long as all the rest.
    with open(f"{control}/job", "rb") as file:
        job = marshal.load(file)
    mount_all({control, job["share"]})
    redirect("/dev/null", f"{control}/output")
    raise_loopback()
    os.environ.update(job["env"])
    os.chdir(job["cwd"])

    # Timers only get their high resolution with the first ticks.
    time.sleep(0.03)
    status = call(["modprobe", "-a", *job["load"]]) if job["load"] else 0
    if job["autoload"]:
        load_by_modalias()
    if job["interactive"]:
        redirect("/dev/tty0", "/dev/tty0")
        job["command"][:0] = ["setsid", "--ctty", "--wait"]
    if job["channel"]:
        open_channel()
    status = status or call(job["command"])
    if job["coverage"]:
        save_coverage(f"{control}/gcov")
    write(f"{control}/status", str(status))


if __name__ == "__main__":
    try:
        run(sys.argv[1])
    except Exception as error:
        # With no console, the log is the one place that the host is sure to see.
        if os.path.ismount("/dev"):
            write("/dev/kmsg", f"init: {error!r}\n")
    libc.reboot(RB_POWER_OFF)
