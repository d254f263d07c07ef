# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash

_vfdctl()
{
	local cur=${COMP_WORDS[COMP_CWORD]} prev=${COMP_WORDS[COMP_CWORD - 1]}
	local command='' action='' words='' option='' display=() word

	# Bash splits --option=value into three words.
	if [[ $cur == = ]]; then
		cur=
	elif [[ $prev == = ]]; then
		prev=${COMP_WORDS[COMP_CWORD - 2]}
	fi

	for word in "${COMP_WORDS[@]:1:COMP_CWORD-1}"; do
		case $command:$word in
		:list | :map | :doctor | :text | :clock | :player | :brightness | :icon | :keys | :glyph)
			command=$word
			;;
		glyph:load | glyph:print | glyph:remove | glyph:list) action=${action:-$word} ;;
		icon:[!-=]*) [[ $option == -d || $option == --display ]] || action=name ;;
		esac
		[[ $word == = ]] && continue
		[[ $option == -d || $option == --display ]] && display=(--display "$word")
		option=$word
	done

	# The -r of map takes no value.
	[[ $command:$prev == text:-r || $command:$prev == clock:-r ]] && prev=--row
	[[ $command:$prev == player:-c ]] && prev=--config

	case $prev:$cur in
	-d:* | --display:*)
		for word in /sys/class/vfd/vfd*; do
			[[ -e $word ]] && words+=" ${word##*/}"
		done
		;;
	-a:* | --align:*) words='left center right' ;;
	-e:* | --encoding:*) [[ $command == clock ]] || words=$(iconv --list | tr -d /) ;;
	--row:*) words='1 2' ;;
	-s:* | --slot:*) words=$(seq 0 15) ;;
	-c:* | --char:* | --from:* | -t:* | --for:* | --every:*) ;;
	-f:* | --file:* | --config:*) compopt -o default 2>/dev/null ;;
	*:-*)
		case $command in
		'') words='--version' ;;
		map) words='--restart' ;;
		doctor) words='--no-self-test' ;;
		text) words='--align --row --file --follow --for --once --encoding' ;;
		clock) words='--align --row --blink --every --idle --once --wait' ;;
		player) words='--config --check --librespot' ;;
		glyph) words='--slot --char --from --encoding' ;;
		esac
		words+=' --display --help'
		;;
	*)
		case $command:$action in
		:) words='list map doctor text clock player brightness icon keys glyph' ;;
		brightness:) words='0% 25% 50% 75% 100% +10%' ;;
		icon:)
			words=$("${COMP_WORDS[0]}" "${display[@]}" icon 2>/dev/null |
				sed -E 's/ +o(n|ff)$//; s/[^[:alnum:]:_-]/\\\\\\&/g')
			;;
		icon:name) words='on off toggle' ;;
		glyph:) words='load print remove list' ;;
		glyph:load | map:) compopt -o default 2>/dev/null ;;
		esac
		;;
	esac

	mapfile -t COMPREPLY < <(compgen -W "$words" -- "$cur")
}

complete -F _vfdctl vfdctl
