# SPDX-License-Identifier: GPL-2.0-only
"""Inside the demo's QEMU guest: a writable copy of the machine, which systemd boots.

systemd is process 1 of its own namespace, so that it can be shut down and booted again while
the simulated displays, and the tests, go on.
"""

import os
import shlex
import subprocess
from pathlib import Path

import sim
from harness.paths import SYSTEM_PATH

ROOT = Path("/run/system")
PATIENCE = 120  # seconds, on an emulated CPU that others may share

# Only udev, the journal and the bus run here. DKMS is tested elsewhere, and would take minutes.
PREPARE = """
mkdir -p $ROOT /run/changes /run/changes-work
mount -t overlay -o lowerdir=/,upperdir=/run/changes,workdir=/run/changes-work overlay $ROOT
cd $ROOT
for place in etc/systemd/system etc/systemd/system.conf.d etc/udev/rules.d etc/tmpfiles.d \\
        etc/modules-load.d etc/sysctl.d var/lib/dpkg var/lib/systemd var/log usr/local; do
    mkdir -p $place
    mount -t tmpfs -o mode=755 none $place
done
rm -f etc/fstab etc/vfd-player.conf etc/localtime usr/sbin/policy-rc.d usr/sbin/dkms
printf '#!/bin/sh\\necho "vfd: installed"\\n' >usr/sbin/dkms
chmod +x usr/sbin/dkms
mkdir -p lib/modules
cp -r "$MODULES/lib/modules/$(uname -r)" lib/modules
ln -sfn "$HEADERS" "lib/modules/$(uname -r)/build"
mkdir var/lib/dpkg/info var/lib/dpkg/updates
touch var/lib/dpkg/status
find lib/systemd/system/*.target.wants -type l ! -name '*udev*' ! -name 'systemd-journald*' \\
    ! -name 'dbus*' -delete
mount --rbind /dev dev
mount -t sysfs none sys
mount -t cgroup2 none sys/fs/cgroup
"""

# The kernel refuses user namespaces in a chroot, so the copy must become the true root.
BOOT = f"""
cd /host{ROOT}
mount -t proc none proc
mount -t tmpfs -o mode=755 none run
mount --move . /
exec chroot . /usr/bin/env -i container=vfd-test SYSTEMD_GENERATOR_PATH=/nonexistent \\
    /lib/systemd/systemd --unit=multi-user.target --show-status=no
"""


def prepare(headers: str) -> None:
    _, modules = shlex.split(os.environ["MODPROBE_OPTIONS"])
    subprocess.run(["sh", "-ec", PREPARE], check=True, env=os.environ | {
        "ROOT": str(ROOT), "MODULES": modules, "HEADERS": headers})
    # The emulated PC's own devices would only take time.
    write("/etc/systemd/system/systemd-udev-trigger.service.d/spi.conf",
          "[Service]\nExecStart=\nExecStart=udevadm trigger --action=add --subsystem-match=spi\n")


def write(path: str, text: str) -> None:
    file = ROOT / path.lstrip("/")
    file.parent.mkdir(parents=True, exist_ok=True)
    file.write_text(text)


class System:
    def boot(self) -> None:
        self.unshare = subprocess.Popen(
            ["chroot", "/proc/1/root", "/bin/unshare", "-mpf", "/bin/sh", "-ec", BOOT],
            env={"PATH": SYSTEM_PATH})
        children = Path(f"/proc/{self.unshare.pid}/task/{self.unshare.pid}/children")
        sim.wait_for(children.read_text, PATIENCE, "process 1")
        self.pid = children.read_text().split()[0]
        sim.wait_for(Path(f"/proc/{self.pid}/root/run/systemd/private").exists, PATIENCE, "systemd")
        self.run("systemctl is-system-running --wait || systemctl --failed")

    def shut_down(self) -> None:
        self.run("systemctl poweroff || true", check=False)
        self.unshare.wait(PATIENCE)

    def run(self, script: str, check: bool = True) -> str:
        """Run commands as root there, and return all that they print."""
        done = subprocess.run(
            ["nsenter", "-t", self.pid, "-m", "-p", "sh", "-ec", script], text=True,
            env={"PATH": SYSTEM_PATH, "LANG": "C.UTF-8"}, stdin=subprocess.DEVNULL,
            stdout=subprocess.PIPE, stderr=subprocess.STDOUT, timeout=3 * PATIENCE)
        assert not (check and done.returncode), f"{script}\nfailed:\n{done.stdout}"
        return done.stdout.strip()

    def show(self, unit: str, name: str) -> str:
        return self.run(f"systemctl show --value -p {name} {unit}")
