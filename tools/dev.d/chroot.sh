# shellcheck shell=bash
# Debian systems that have nothing installed, and the README's first two commands on Debian 13.
: "${root:?}" "${builds:?}"

# Runs a command as root, with mounts and processes of its own: however it ends, they end with it.
isolated() {
    as_root unshare --mount --pid --fork --kill-child --mount-proc "$@"
}

# in_chroot FOLDER COMMAND...
in_chroot() {
    # shellcheck disable=SC2016 # The inner shell expands them.
    isolated sh -ec 'mount -t proc proc "$1/proc"; mount --rbind /dev "$1/dev"; mount --rbind /sys "$1/sys"
        exec chroot "$@"' sh "$1" env -i HOME=/root LANG=C.UTF-8 PATH=/usr/sbin:/usr/bin "${@:2}"
}

# make_chroot SUITE FOLDER: from the mirror that this system uses, reached as this system reaches it.
make_chroot() {
    local mirror proxy=${http_proxy-}
    mirror=$(debian_archives | awk '$2 !~ /-/ && !found++ { print $1 }')
    eval "$(apt-config shell proxy Acquire::http::Proxy)"
    say "installing Debian $1 in $2"
    quietly isolated env ${proxy:+"http_proxy=$proxy"} debootstrap --variant=minbase "$1" "$2" "$mirror"
    {
        apt-config dump Acquire::Check-Valid-Until Acquire::Check-Date
        [[ -z $proxy ]] || echo "Acquire::http::Proxy \"$proxy\";"
    } | as_root tee "$2/etc/apt/apt.conf.d/50host" >/dev/null
}

# Makes $system, which is removed when the check ends.
make_scratch_system() {
    is_debian || skip "the mirror comes from a Debian system's settings"
    system=$builds/system-$1
    trap 'as_root rm -rf --one-file-system "$system"' EXIT
    as_root rm -rf --one-file-system "$system"
    make_chroot "$1" "$system"
}

# copy_tree SOURCE NEW_FOLDER: without builds and history.
copy_tree() {
    as_root mkdir "$2"
    tar -c -C "$1" --exclude './build*' --exclude ./.git . | as_root tar -x --no-same-owner -C "$2"
}

check_debian13() {
    local commands
    make_scratch_system trixie
    copy_tree "$root" "$system/glowtext"

    mapfile -t commands < <(awk '/^```/ { if (inside) exit; inside = $0 == "```sh"; next } inside' README.md)
    ((${#commands[@]} == 2)) || die "the README's first block of commands should have two"
    in_chroot "$system" sh -c "cd /glowtext && ${commands[0]}" >"$builds/debian13-picture"
    expect_ink "$builds/debian13-picture"
    in_chroot "$system" sh -c "cd /glowtext && ${commands[1]}" | sed 's/^/Debian 13 | /'
}
