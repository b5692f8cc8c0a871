# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
#
# Finds, adds and removes our entries in a Raspberry Pi's config.txt, and keeps every other byte.
# An entry is a dtoverlay=epaper line together with our parameters on the dtparam= lines that
# follow it. The caller provides die() and is_parameter().

# The firmware ignores what lies beyond.
readonly LINE_LIMIT=98
# Stands above an [all] that is ours to take away again.
readonly MARKER='# E-paper panel, see epaper-config(8)'
readonly OUR_OVERLAY='^dtoverlay=epaper([,: ](.*))?$'

lines=()	# of the file, each with its line ending
rest=()		# for each line of an entry: the parameters on it that are not ours
entry_of=()	# for each line of an entry: the number of the entry's first line
entries=()	# for each first line: the entry's parameters, separated by spaces
applies=()	# for each first line: set if no filter such as [pi4] is in force
includes=()
filter=all	# in force at the end of the file
newline=$'\n'

# setting LINE: sets $text to the line without its comment, outer space or byte order mark.
setting() {
	text=${1#$'\xef\xbb\xbf'}
	text=${text%%#*}
	text=${text#"${text%%[![:space:]]*}"}
	text=${text%"${text##*[![:space:]]}"}
}

# claim LINE_NUMBER ENTRY PARAMETERS: give the entry those that are ours.
claim() {
	local parameter others=

	for parameter in ${3//,/ }; do
		if is_parameter "${parameter%%=*}"; then
			entries[$2]+=" $parameter"
			entry_of[$1]=$2
		else
			others+=,$parameter
		fi
	done
	rest[$1]=${others#,}
}

# config_read FILE
# shellcheck disable=SC2034 # the caller reads $applies
config_read() {
	local i text entry=

	! LC_ALL=C grep -qaP '\x00' "$1" || die "$1 is not plain text; was it saved as UTF-16?"
	mapfile lines <"$1"
	[[ ${lines[0]-} != *$'\r\n' ]] || newline=$'\r\n'
	for i in "${!lines[@]}"; do
		setting "${lines[i]}"
		if [[ $text =~ ^\[(.*)\]$ ]]; then
			# Filters add up until [all], so nothing else ends a [none].
			[[ $filter == none && ${BASH_REMATCH[1],,} != all ]] ||
				filter=${BASH_REMATCH[1],,}
		elif [ "$filter" = none ]; then
			continue
		elif [[ $text =~ $OUR_OVERLAY ]]; then
			entry=$i entry_of[i]=$i entries[i]=''
			[ "$filter" != all ] || applies[i]=yes
			claim "$i" "$i" "${BASH_REMATCH[2]}"
		elif [[ $text == dtoverlay=* ]]; then
			entry=
		elif [[ $text == dtparam=* && -n $entry ]]; then
			claim "$i" "$entry" "${text#dtparam=}"
		elif [[ $text =~ ^include[[:space:]]+(.*) ]]; then
			includes+=("${BASH_REMATCH[1]}")
			filter=unknown
		fi
	done
}

# config_check_includes DIRECTORY: a second entry in another file would fight with ours.
config_check_includes() {
	local file

	for file in "${includes[@]}"; do
		! grep -qsE '^\s*dtoverlay=epaper([,:[:space:]]|$)' "$1/$file" ||
			die "$1/$file has a dtoverlay=epaper line: change it there, or remove it"
	done
}

# config_drop ENTRY: its lines become empty strings, so that no line changes its number.
config_drop() {
	local i

	for i in "${!entry_of[@]}"; do
		[ "${entry_of[i]}" = "$1" ] || continue
		lines[i]=${rest[i]:+dtparam=${rest[i]}$newline}
	done
}

# config_put ENTRY|end PARAMETER...: write an entry in place of a dropped one, or at the end.
config_put() {
	local where=$1 line=dtoverlay=epaper block='' parameter

	for parameter in "${@:2}"; do
		if [ $((${#line} + 1 + ${#parameter})) -le $LINE_LIMIT ]; then
			line+=,$parameter
			continue
		fi
		block+=$line$newline line=dtparam=$parameter
		[ ${#line} -le $LINE_LIMIT ] ||
			die "\"$parameter\" does not fit in config.txt's $LINE_LIMIT characters a line"
	done
	block+=$line$newline

	if [ "$where" != end ]; then
		lines[where]=$block${lines[where]}
		return
	fi
	[[ $(config_print | tail -c 1) == '' ]] || lines+=("$newline")
	[ "$filter" = all ] || lines+=("$MARKER$newline" "[all]$newline")
	lines+=("$block")
}

# Takes our [all] away, unless later lines have come to depend on it.
config_drop_section() {
	local i

	for i in "${!lines[@]}"; do
		[[ ${lines[i]} == "$MARKER"* ]] || continue
		lines[i]=''
		[[ $(printf %s "${lines[@]:i}" | tr -d '[:space:]') != '[all]' ]] || lines[i + 1]=''
	done
}

config_print() {
	printf %s "${lines[@]}"
}
