# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# The start-up file of the demo's shell.

ask_demo() {
	local complaint

	# An interrupted request leaves its answer behind.
	while read -r -t 0 <"$DEMO_REPLIES"; do read -r <"$DEMO_REPLIES"; done
	printf '%s\0' "$@" >"$DEMO_REQUESTS"
	read -r complaint <"$DEMO_REPLIES"
	[ -z "$complaint" ] || { echo "$complaint" >&2 && false; }
}

press() { ask_demo press "$@"; }
only() { ask_demo only "$@"; }
load() { ask_demo load "$(realpath -m -- "${1:-vfd-panel.dtbo}")"; }

help() {
	cat <<-END
		echo Hello > /dev/vfd0     echo 2 > /sys/class/vfd/vfd0/brightness
		press play                 echo heartbeat > /sys/class/leds/vfd3::cd/trigger
		only vfd4; vfdctl map -d vfd4; load vfd-panel.dtbo; echo 12:34 > /dev/vfd4
		"only" alone shows every glass again, "help" this, and "exit" ends the demo.
	END
}

PS1='demo# '
help
