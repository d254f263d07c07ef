# SPDX-License-Identifier: GPL-2.0-only
"""First installs in a Debian 13 chroot, and the systems that the installer must leave alone."""

import re
import unittest

from distro import fake_pi
from harness.paths import ROOT

TIMEOUT = 3600


class Installer(unittest.TestCase):
    def both_ways(self, script):
        for way in "make", "package":
            with self.subTest(way):
                fake_pi.run(f"way={way}\n{script}")

    def test_the_manuals_packages_build_for_a_real_kernel(self):
        """With no recommended packages, as on DietPi. The kernel's own tools need libelf."""
        names = re.search(r"sudo apt install (.*dkms.*)",
                          (ROOT / "Documentation/admin-guide/install.rst").read_text())[1]
        fake_pi.run(f"""
            apt-mark auto build-essential debhelper device-tree-compiler dkms lintian
            apt-mark manual {names} libelf1t64
            apt-get -y autopurge
            use_real_headers
            make -C /versions/$new/tree install || ! cat /var/log/vfd-make.log
            modprobe -S $running --show-depends spi:m66004 | grep updates/dkms/vfd-core.ko
            /usr/local/bin/vfdctl --version | grep -F $new""")

    def test_a_missing_compiler_is_named_before_anything_changes(self):
        fake_pi.run("""
            bare=$(state)
            for file in /usr/bin/cc /usr/bin/cpp /usr/include/stdio.h; do
                mv $file /run/hidden
                refuses 'sudo apt install build-essential' make_install $new
                mv /run/hidden $file
            done
            same "$bare" "$(state)" """)

    def test_a_user_outside_video_is_told(self):
        self.both_ways("""
            echo dietpi:x:1000:1000::/:/bin/sh >>/etc/passwd
            echo dietpi:x:1000: >>/etc/group
            export SUDO_USER=dietpi
            says 'sudo usermod -aG video dietpi' ${way}_install $new
            sed -i '/^video:/s/$/dietpi/' /etc/group
            says Reboot ${way}_install $new
            same "" "$(grep video /run/said)" """)

    def test_a_root_that_forgets_is_refused(self):
        self.both_ways("""
            ${way}_install 1.1.0
            before=$(state)
            echo 'overlayroot=tmpfs console=tty1 rootwait' >/run/cmdline
            mount --bind /run/cmdline /proc/cmdline
            refuses 'lost at the next boot' ${way}_install $new
            [ $way = package ] || refuses 'lost at the next boot' make_remove $new
            same "$before" "$(state)" """)

    def test_a_read_only_boot_partition_is_refused(self):
        self.both_ways("""
            mount -t tmpfs none /boot/firmware
            mkdir $overlays
            mount -o remount,ro /boot/firmware
            bare=$(state)
            refuses 'remount,rw /boot/firmware' ${way}_install $new
            same "$bare" "$(state)" """)

    def test_make_leaves_the_packages_files_alone(self):
        fake_pi.run("""
            package_install $new
            for then in 'apt-get -y remove vfd-dkms' true; do
                before=$(state)
                refuses 'sudo apt purge vfd-dkms' make_remove $new
                refuses 'sudo apt purge vfd-dkms' make_install $new
                same "$before" "$(state)"
                $then
            done
            package_remove
            make_install $new""")

    def test_the_package_leaves_makes_files_alone(self):
        fake_pi.run("""
            make_install 1.1.0
            before=$(state)
            refuses 'sudo make uninstall' package_install $new
            same "$before" "$(state)"
            make_remove $new
            package_install $new
            has_modules $new $running $other""")

    def test_a_first_package_waits_for_its_headers(self):
        fake_pi.run("""
            mv /lib/modules/$running/build /run/headers
            says 'sudo apt install linux-headers-rpi-v8' package_install $new
            has_modules $new $other
            mv /run/headers /lib/modules/$running/build
            run-parts --exit-on-error --arg $running /etc/kernel/header_postinst.d
            has_modules $new $running""")

    def test_a_kernel_that_is_too_new_does_not_stop_apt(self):
        for first in "", "cp -r /debian-12/{etc,usr} /":
            self.both_ways(first + """
                ${way}_install $new
                break_build $new 99.0
                for kernel in 99.0 99.1; do
                    add_kernel $kernel
                    for hooks in postinst.d header_postinst.d; do
                        run-parts --exit-on-error --arg $kernel /etc/kernel/$hooks
                    done
                done 2>&1 | tee /run/said
                grep 'did not build for kernel 99.0' /run/said
                has_modules $new $running 99.1
                ${way}_install $new""")

    def test_install_that_refuses_stdin_is_not_given_it(self):
        """Ubuntu 25.10's does, if the file exists."""
        fake_pi.run("""
            script /usr/local/bin/install <<<'[[ $* != */dev/stdin* ]] && /usr/bin/install "$@"'
            make_install $new
            make_install $new""")

    def test_services_are_left_off_then_restarted_stopped_and_disabled(self):
        for unit in "vfd-clock.service", "vfd-player.service":
            self.both_ways(f"unit={unit}" + r"""
                rm -f /usr/sbin/policy-rc.d
                fake_systemd
                ${way}_install $new
                same disabled "$(systemctl is-enabled $unit)"
                same "" "$(cat /run/asked)"

                systemctl enable $unit
                echo $unit >/run/active
                ${way}_install $new
                same "restart $unit" "$(cat /run/asked)"
                systemctl is-enabled $unit

                ${way}_remove $new
                grep -x "stop $unit" /run/asked
                same "" "$(find /etc/systemd -name 'vfd*')" """)

    def test_the_players_settings_outlast_an_upgrade(self):
        self.both_ways("""
            ${way}_install $new
            test -s /etc/vfd-player.conf
            echo '# mine' >>/etc/vfd-player.conf
            ${way}_install $new
            grep -x '# mine' /etc/vfd-player.conf""")
