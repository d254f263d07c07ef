# SPDX-License-Identifier: GPL-2.0-only
"""Upgrades from the real releases, and reinstalls, in a Debian 13 chroot."""

import unittest

from distro import builds, fake_pi

TIMEOUT = 3600

LIFE = r"""
bare=$(state)
${way}_install $old
has_modules $old $running $other
systemctl enable vfd-clock
before=$(state)

# A build that fails.
break_build $new $running
refuses "does not build for kernel $running" ${way}_install $new
grep 'broken on purpose' /var/log/vfd-make.log
has_modules $old $running $other
same "$before" "$(state)"
rm /run/broken

# Missing headers. An older package has removed its modules before the new one is asked.
mv /lib/modules/$running/build /run/headers
refuses 'sudo apt install linux-headers-rpi-v8' ${way}_install $new
mv /run/headers /lib/modules/$running/build
if [ $way = package ] && [ $old != $new ]; then
    grep 'sudo dpkg-reconfigure vfd-dkms' /run/said
    dpkg-reconfigure vfd-dkms
fi
same "$before" "$(state)"

# The upgrade builds once for each kernel, the running one first.
rm /run/built
says 'Reboot to use this version' ${way}_install $new
same "$new $running"$'\n'"$new $other" "$(cat /run/built)"
has_modules $new $running $other
same "vfd/$new" "$(dkms status | cut -d, -f1 | uniq)"
same /usr/src/vfd-$new "$(ls -d /usr/src/vfd-*)"
for overlay in $(find /usr/lib/vfd /usr/local/lib/vfd -name '*.dtbo'); do
    cmp $overlay $overlays/${overlay##*/}
done
test -e $overlays/vfd-pt6302.dtbo
systemctl is-enabled vfd-clock

${way}_remove $new
same "$bare" "$(state)"
"""


class Upgrade(unittest.TestCase):
    def life(self, way, old, first=""):
        fake_pi.run(f"way={way} old={old}\n{first}{LIFE}")

    def test_make_install_over_1_0_0(self):
        self.life("make", "1.0.0")

    def test_make_install_over_1_1_0(self):
        self.life("make", "1.1.0")

    def test_make_install_again(self):
        self.life("make", builds.VERSION)

    def test_package_over_1_0_0(self):
        self.life("package", "1.0.0")

    def test_package_over_1_1_0(self):
        self.life("package", "1.1.0")

    def test_package_again(self):
        self.life("package", builds.VERSION)

    def test_make_install_with_the_dkms_of_debian_12(self):
        self.life("make", "1.1.0", "cp -r /debian-12/{etc,usr} /")

    def test_package_with_the_dkms_of_debian_12(self):
        self.life("package", "1.1.0", "cp -r /debian-12/{etc,usr} /")

    def test_another_kernel_keeps_its_display_too(self):
        fake_pi.run("""
            make_install 1.1.0
            break_build $new $other
            refuses "does not build for kernel $other" make_install $new
            has_modules 1.1.0 $running $other""")

    def test_package_replaces_dkms_alone_only_once_it_has_built(self):
        fake_pi.run("""
            dkms add /versions/1.1.0/tree
            dkms install vfd/1.1.0
            break_build $new $running
            refuses 'does not build' package_install $new
            has_modules 1.1.0 $running
            rm /run/broken
            package_install $new
            has_modules $new $running $other
            same "vfd/$new" "$(dkms status | cut -d, -f1 | uniq)" """)

    def test_package_can_go_back_to_1_1_0(self):
        fake_pi.run("""
            package_install $new
            package_install 1.1.0
            has_modules 1.1.0 $running $other
            same vfd/1.1.0 "$(dkms status | cut -d, -f1 | uniq)" """)

    def test_a_later_package_passes_lintian_and_replaces_this_one(self):
        """It is built here, by Debian 13's debhelper."""
        fake_pi.run("""
            mkdir /versions/99 /out
            cp -a /versions/$new/tree /out
            sed -i 's/^PACKAGE_VERSION=.*/PACKAGE_VERSION="99"/' /out/tree/dkms.conf
            mv /lib/modules/$running/build /run/headers
            says 'Do not install it' make -C /out/tree deb DEB_DIR=/versions/99
            mv /run/headers /lib/modules/$running/build
            lintian --allow-root --fail-on error,warning /versions/{$new,99}/*.deb
            package_install $new
            package_install 99
            has_modules 99 $running $other
            same vfd/99 "$(dkms status | cut -d, -f1 | uniq)" """)
