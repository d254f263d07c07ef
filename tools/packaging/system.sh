# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# What this system needs: where its firmware looks for files, and how to get its kernel's
# headers. Sourced by setup and built into vfdctl, so that the two give the same advice.
# Files are looked for under $root, but their paths are printed without it.

: "${root=}"

# Bookworm moved the firmware's files, and left a link and a note at the old place.
if [ -e "$root/boot/firmware/config.txt" ]; then
	boot=/boot/firmware
elif [ -d "$root/boot/overlays" ]; then
	boot=/boot
elif [ -e "$root/boot/config.txt" ] && [ ! -d "$root/boot/firmware" ]; then
	boot=/boot
else
	boot=/boot/firmware
fi

# The systems that need advice of their own.
if grep -qs ^VOLUMIO_VERSION= "$root/etc/os-release"; then
	system=volumio
elif [ -d "$root/usr/local/etc/pcp" ]; then
	system=picoreplayer
elif grep -qs 'managed by moOde' "$root$boot/config.txt"; then
	system=moode
else
	system=
fi

# The file for the user's own lines. Volumio's config.txt includes it.
config=$boot/config.txt
[ "$system" != volumio ] || config=$boot/userconfig.txt

# Says where $1, such as "this line", is to be added.
config_advice()
{
	echo "Add $1 at the end of $config, under [all]. Then reboot."
	[ "$system" != moode ] || echo "If a line is added at the top, moOde restores its own file."
}

# Whether all changes are lost at the next boot. Inside overlayroot-chroot they are not.
has_volatile_root()
{
	! grep -qs '^/dev/[^ ]* / ' "$root/proc/mounts" &&
		grep -qsE '(^| )(overlayroot=tmpfs|boot=overlay)|^tmpfs-root /media/root-rw ' \
			"$root/proc/cmdline" "$root/proc/mounts"
}

# Sets $passed to the model filters that this Pi passes, or to nothing for an unknown model.
find_model_filters()
{
	model='' passed=''
	model_file=$root/sys/firmware/devicetree/base/model
	[ ! -r "$model_file" ] || read -r model <"$model_file" || true
	case "${model#Raspberry Pi } " in
	'Model '*) passed='[pi1]' ;;
	'2 '*) passed='[pi2]' ;;
	'3 '*Plus*) passed='[pi3][pi3+]' ;;
	'3 '*) passed='[pi3]' ;;
	'4 '*) passed='[pi4]' ;;
	'400 '*) passed='[pi4][pi400]' ;;
	'5 '*) passed='[pi5]' ;;
	500*) passed='[pi5][pi500]' ;;
	'Zero 2 '*) passed='[pi0][pi0w][pi02]' ;;
	'Zero W '*) passed='[pi0][pi0w]' ;;
	'Zero '*) passed='[pi0]' ;;
	'Compute Module Rev '*) passed='[pi1][cm1]' ;;
	'Compute Module 0 '*) passed='[pi0][pi0w][pi02][cm0]' ;;
	'Compute Module 3 Plus '*) passed='[pi3][pi3+][cm3+]' ;;
	'Compute Module 3 '*) passed='[pi3][cm3]' ;;
	'Compute Module 4 '*) passed='[pi4][cm4]' ;;
	'Compute Module 4S '*) passed='[pi4][cm4s]' ;;
	'Compute Module 5 '*) passed='[pi5][cm5]' ;;
	esac
}

# Sets $applies to yes, no or maybe, and $section to the filter that decides it.
judge_filters()
{
	applies=yes section=${model_filter:-[all]}
	if [ -n "$shut_by" ]; then
		applies=no section=$shut_by
	elif [ -n "$model_filter" ] && [ -z "$passed" ]; then
		applies=maybe
	elif [ -n "$model_filter" ] && [ "${passed#*"$model_filter"}" = "$passed" ]; then
		applies=no
	elif [ -n "$other_filter" ]; then
		applies=maybe section=$other_filter
	fi
}

# A filter replaces one of its own kind, and adds to the others.
enter_filter()
{
	case $1 in
	'[all]') model_filter='' other_filter='' shut_by=$skipped_by ;;
	'[none]' | '[tryboot]') shut_by=$1 ;;
	'[pi'[0-9]* | '[cm'[0-9]*) model_filter=$1 ;;
	*) other_filter=$1 ;;
	esac
	judge_filters
}

# Prints file $1 of the boot partition, which is $2 includes deep. $3 counts its lines.
read_config()
{
	[ -f "$root$boot/$1" ] && [ -r "$root$boot/$1" ] && [ "$2" -lt 4 ] || return 0
	while read -r line || [ -n "$line" ]; do
		set -- "$1" "$2" $((${3:-0} + 1))
		line=${line%[[:cntrl:]]}
		case $line in
		'' | '#'*) ;;
		'['*) enter_filter "${line%%]*}]" ;;
		'include '*) read_include "${line#include }" $(($2 + 1)) ;;
		*) printf '%s\t%s:%s\t%s %s\n' "$applies" "$boot/$1" "$3" "$section" "$line" ;;
		esac
	done <"$root$boot/$1"
}

# Not even [all] has an effect in a file whose include line does not apply.
read_include()
{
	if [ "$applies" = no ]; then
		(skipped_by=$section shut_by=$section && read_config "$@")
	else
		read_config "$@"
	fi
}

# The settings of config.txt and its includes. Each line has three fields, with tabs between:
# whether the setting applies to this Pi, its FILE:LINE, and its section, a space and its text.
config_entries()
{
	find_model_filters
	skipped_by=
	enter_filter '[all]'
	read_config config.txt 0
}

# The same, but each only after its section and a space.
config_lines()
{
	config_entries | cut -f 3-
}

# The values that setting $1 may have at a boot: first the one under [all], or else $2, then
# those under other sections. Each follows an "=", so that an empty one is still a word.
config_values()
{
	config_lines | {
		usual=$2 others=
		while read -r line; do
			value=${line#*"] $1="}
			case $line in
			"[all] $1="*) usual=${value%%[[:space:]]*} ;;
			*"] $1="*) others="$others =${value%%[[:space:]]*}" ;;
			esac
		done
		echo "=$usual$others"
	}
}

# Every path that the firmware may put before an overlay's name, the usual one first.
overlay_prefixes()
{
	for os in $(config_values os_prefix ''); do
		for overlays in $(config_values overlay_prefix overlays/); do
			prefix=${overlays#=}
			# The firmware ignores os_prefix unless it finds a README there.
			[ ! -e "$root$boot/${os#=}${prefix}README" ] || prefix=${os#=}$prefix
			echo "$boot/${prefix#/}"
		done
	done
}

# Those of them whose directories exist, once each.
overlay_places()
{
	seen=' '
	for place in $(overlay_prefixes); do
		case $seen in *" $place "*) continue ;; esac
		seen="$seen$place "
		[ ! -d "$root${place%/*}" ] || echo "$place"
	done
}

# Whether this Pi loads an overlay, of whatever name, that holds a compatible of our drivers.
has_display()
{
	compatibles=$(grep -rhs '\.compatible = "' "$root"/usr/src/vfd-*/drivers | cut -d '"' -f 2)
	[ -n "$compatibles" ] || return 1
	for name in $(config_entries | sed -n '/^no/!s/^[^]]*] dtoverlay=\([^,: ]*\).*/\1/p'); do
		for place in $(overlay_places); do
			! grep -qsF "$compatibles" "$root$place$name.dtbo" || return 0
		done
	done
	return 1
}

# Ubuntu's flash-kernel makes the overlay directory anew for each kernel, from the kernel's
# overlays and these. A kernel hook could not put ours back: flash-kernel runs after all of
# them, from a dpkg trigger, and also whenever the initramfs is rebuilt.
flash_kernel_overlays=/etc/flash-kernel/dtbs/overlays/

# Where an overlay must be copied to, for the next boot and for later kernels.
overlay_destinations()
{
	places=$(overlay_places)
	[ -n "$places" ] || return 0
	echo "$places"
	[ ! -d "$root/usr/share/flash-kernel" ] || echo $flash_kernel_overlays
}

has_headers()
{
	[ -e "$root/lib/modules/$1/build/include" ]
}

# A Pi 4 needs kernel7l.img, which Trixie no longer has. A Pi 5 runs no 32-bit kernel.
can_boot_32_bit_kernel()
{
	os=$(config_values os_prefix '')
	os=${os%% *}
	[ -e "$root$boot/${os#=}kernel7l.img" ] &&
		! grep -qs brcm,bcm2712 "$root/sys/firmware/devicetree/base/compatible"
}

word_size_advice()
{
	echo "This 32-bit system runs a 64-bit kernel, and cannot build modules for it."
	if [ "$system" = volumio ]; then
		echo "Volumio can build them only on a Pi that runs a 32-bit kernel. A Pi 5 does not."
	elif ! can_boot_32_bit_kernel; then
		echo "Install the 64-bit Raspberry Pi OS instead."
	elif config_lines | grep -q '] kernel='; then
		echo "In $boot/config.txt, replace the kernel= line with arm_64bit=0. Then reboot."
	else
		config_advice arm_64bit=0
	fi
}

# The package with the headers of kernel $1, which follows upgrades where it can.
# Prints nothing if there is none.
headers_package()
{
	case $1 in
	*+rpt-rpi-*) echo "linux-headers-rpi-${1##*+rpt-rpi-}" ;;
	*-rpi[0-9]*-rpi-*) echo "linux-headers-rpi-${1##*-rpi-}" ;;
	*-raspi) echo linux-headers-raspi ;;
	*+)
		# Before Bookworm, packaged kernels had the same names as rpi-update's.
		case $(dpkg -S "/lib/modules/$1" 2>/dev/null) in
		*raspberrypi-kernel*) echo raspberrypi-kernel-headers ;;
		esac
		;;
	*) echo "linux-headers-$1" ;;
	esac
}

extension_advice()
{
	echo "piCorePlayer has no apt or DKMS. Build the modules as an extension, with the"
	echo "scripts at https://github.com/piCorePlayer/pCP-Kernels"
}

# Says how to get the headers of kernel $1, unless they are there.
headers_advice()
{
	! has_headers "$1" || return 0
	if [ "$system" = picoreplayer ]; then
		extension_advice
		return
	fi
	case $1:$(dpkg --print-architecture 2>/dev/null) in
	*-v8*:armhf | *-2712*:armhf)
		word_size_advice
		return
		;;
	esac

	package=$(headers_package "$1")
	if [ "$system" = volumio ]; then
		echo "Fetch the kernel's source: volumio kernelsource"
	elif [ -n "$package" ]; then
		echo "Install the kernel's headers: sudo apt install $package"
		echo "If that also brings a newer kernel, reboot before you go on."
	else
		echo "No package has this kernel's headers. If it came from rpi-update, get them"
		echo "with rpi-source: https://github.com/RPi-Distro/rpi-source"
	fi
}
