# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# Makes the chroot look like a Pi with two kernels, and defines the commands that tests use.
# apt, dpkg and DKMS are real. To save time, a kernel's "headers" are a Makefile that turns out
# empty modules, each marked with its version.

# It would wreck a real system.
[ $$ = 1 ] && [ -d /versions ] || exit 1

set -o pipefail
shopt -s inherit_errexit
trap 'echo "FAILED: $BASH_COMMAND"' ERR

running=6.12.1+rpt-rpi-v8
other=6.12.1+rpt-rpi-2712
overlays=/boot/firmware/overlays
export DEBIAN_FRONTEND=noninteractive

# Usage: script FILE <TEXT
script()
{
	{ echo '#!/bin/bash -e' && cat; } >"$1"
	chmod +x "$1"
}

boot()
{
	running=$1
	echo "$running" >/run/running
}

# DKMS 3.2 runs depmod only for a kernel that has modules of its own.
add_stock_module()
{
	gcc -c -x c /dev/null -o "/lib/modules/$1/stock.ko"
	echo stock.ko: >"/lib/modules/$1/modules.dep"
}

add_kernel()
{
	mkdir -p "/lib/modules/$1/build/include"
	printf 'all:\n\t/run/build %s %s\nclean:\n' "$1" "\$(M)" >"/lib/modules/$1/build/Makefile"
	add_stock_module "$1"
}

use_real_headers()
{
	rm -r /lib/modules/*
	mv /run/real/* /lib/modules
	boot "$(ls /lib/modules)"
	add_stock_module "$running"
	# It is only there for BTF, which is slow to generate and of no use here.
	rm "/lib/modules/$running/build/vmlinux"
}

# Makes the build of version $1 fail for kernel $2.
break_build()
{
	echo "$1 $2" >/run/broken
}

# Pretends that systemd runs these units, and notes in /run/asked what it is asked to do.
fake_systemd()
{
	mkdir -p /run/systemd/system
	printf '%s\n' "$@" >/run/active
	: >/run/asked
	mv /usr/bin/systemctl{,.real}
	script /usr/bin/systemctl <<-'EOF'
		words=()
		for word; do [[ $word = -* ]] || words+=("$word"); done
		case ${words[0]} in
		is-active) grep -qx "${words[1]}" /run/active ;;
		daemon-reload) ;;
		start | stop | restart | try-restart)
			for unit in "${words[@]:1}"; do
				[ "${words[0]}" != try-restart ] || grep -qx "$unit" /run/active || continue
				echo "${words[0]#try-} $unit" >>/run/asked
			done ;;
		*) SYSTEMD_OFFLINE=1 exec systemctl.real "$@" ;;
		esac
	EOF
}

# Each takes a version. To save time, vfdctl's objects are put back where they were built.
make_install()
{
	rm -rf /out
	mkdir /out
	cp -a "/versions/$1/objects" /out
	O=/out/objects make -C "/versions/$1/tree" install
}

make_remove()
{
	make -C "/versions/$1/tree" uninstall
}

package_install()
{
	apt-get -y --reinstall --allow-downgrades install "/versions/$1"/*.deb
}

package_remove()
{
	apt-get -y purge vfd-dkms
}

same()
{
	diff <(echo "$1") <(echo "$2")
}

# Usage: says PATTERN COMMAND...
says()
{
	"${@:2}" 2>&1 | tee /run/said
	grep -q -- "$1" /run/said
}

refuses()
{
	if "${@:2}" 2>&1 | tee /run/said; then
		return 1
	fi
	grep -q -- "$1" /run/said
	same "" "$(dpkg --audit)"
}

# Fails unless version $1 is the one that these kernels would load.
has_modules()
{
	for kernel in "${@:2}"; do
		same "$1" "$(modinfo -k "$kernel" -F description vfd-core)"
		same "$1" "$(modinfo -k "$kernel" -F description vfd-m66004)"
	done
}

# Every file that an install touches, with its checksum. Not the tools' own records.
state()
{
	find /boot /etc /usr/{bin,local,src,lib/{modules,systemd,udev,vfd},share/{doc,man}} \
		/var/{cache,lib} -path /var/lib/dpkg -prune -o -path /var/lib/dkms -prune -o \
		-path /var/lib/systemd -prune -o -path '/usr/src/linux-*' -prune -o \
		\( -path '*vfd*' -o -path '/boot/*' \) \
		\( -type f -exec md5sum {} + -o -print \) 2>/dev/null | sort || true
	dkms status
}

mkdir -p /run/real $overlays
mv /lib/modules/* /run/real
mv /usr/bin/uname{,.real}
script /usr/bin/uname <<'EOF'
[ "$*" = -r ] && exec cat /run/running
exec uname.real "$@"
EOF
script /run/build <<'EOF'
cd "$2"
. ./dkms.conf
echo "$PACKAGE_VERSION $1" >>/run/built
if grep -qsxF "$PACKAGE_VERSION $1" /run/broken; then
	echo "error: broken on purpose"
	exit 1
fi
echo "char info[] __attribute__((section(\".modinfo\"))) = \"description=$PACKAGE_VERSION\";" |
	gcc -c -x c - -o empty.o
for i in "${!BUILT_MODULE_NAME[@]}"; do
	cp empty.o "${BUILT_MODULE_LOCATION[i]}/${BUILT_MODULE_NAME[i]}.ko"
done
EOF
echo 'APT::Sandbox::User "root"; APT::Install-Recommends "false"; Dpkg::Use-Pty "false";' \
	>/etc/apt/apt.conf.d/tests
# Only root exists here, so man-db could not give its index to its own user.
rm -f /var/lib/man-db/auto-update
boot "$running"
add_kernel "$running"
add_kernel $other
printf '[all]\ndtoverlay=vfd-8md06inkm\n' >/boot/firmware/config.txt
echo "the user's own" >$overlays/vfd-mine.dtbo
