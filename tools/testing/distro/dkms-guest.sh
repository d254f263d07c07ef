#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# Runs in a UML guest: installs the package $1 with the real dpkg and DKMS, meets a kernel
# that the driver does not build for, and removes it. Compiling would take minutes here, so
# each kernel's "headers" are a Makefile: one hands over the modules in $2, the other fails.
set -eux

[ -d /sys/class/vfd ] && exit 1
grep -q 'User Mode Linux' /proc/cpuinfo
unset MODPROBE_OPTIONS
running=$(uname -r)
future=99.0.0

for directory in etc usr var; do
	mkdir -p "/run/$directory/upper" "/run/$directory/work"
	mount -t overlay -o "lowerdir=/$directory,upperdir=/run/$directory/upper" \
		-o "workdir=/run/$directory/work" none "/$directory"
done
for directory in /boot /lib/modules /var/lib/dkms /var/lib/dpkg; do
	mkdir -p "$directory"
	mount -t tmpfs none "$directory"
done
mkdir -p /boot/firmware/overlays

headers()
{
	mkdir -p "/lib/modules/$1/build/include"
	printf 'all:\n\t%s\nclean:\n' "$2" >"/lib/modules/$1/build/Makefile"
}

headers "$running" "cp $2/*.ko \$(M)/drivers/auxdisplay/vfd"
dpkg -i --force-depends "$1"
[ -e /boot/firmware/overlays/vfd-m66004.dtbo ]
modprobe spi:m66004
[ -d /sys/class/vfd ]

headers $future false
run-parts --exit-on-error --regex '^(build-vfd|dkms)$' --arg $future /etc/kernel/postinst.d
[ "$(cat /var/lib/vfd/build-failed)" = $future ]

dpkg --purge vfd-dkms
[ -z "$(find /boot /lib/modules /var/lib/dkms /etc/kernel /usr/src -maxdepth 4 \
	-name '*vfd*' -print -o -name 'linux*' -prune)" ]
[ ! -e /var/lib/vfd ]
