# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# The download cache, which several checkouts may fill at once. Source this file.

# shellcheck disable=SC2034 # for the caller
cache=${EPAPER_CACHE:-${XDG_CACHE_HOME:-$HOME/.cache}/epaper}
# depmod is in sbin, which an ordinary user's PATH lacks.
PATH=$PATH:/usr/sbin:/sbin

die() {
	echo "${0##*/}: $*" >&2
	exit 1
}

# cached DIR COMMAND...: print DIR, first running COMMAND inside it unless it is complete.
# Kernel trees record their own path, so a stamp marks completion rather than a rename.
cached() (
	dir=$1
	shift
	if [ ! -e "$dir/.complete" ]; then
		mkdir -p "${dir%/*}"
		exec 9>"$dir.lock"
		flock -w 7200 9 || die "another process has held $dir.lock for two hours"
	fi
	if [ ! -e "$dir/.complete" ]; then
		rm -rf "$dir"
		mkdir "$dir"
		cd "$dir" || exit
		"$@" >&2
		touch .complete
	fi
	echo "$dir"
)

# digest FILE...: a short name for the files' contents, so that an edit makes a new entry.
digest() {
	cat "$@" | sha256sum | cut -c1-8
}
