# shellcheck shell=bash
# The Debian packages. debian/ beside this file says what goes in each.
: "${root:?}" "${builds:?}" "${all_features:?}" "${library_packages:?}" "${releases:?}"

write_changelog() {
    cat <<END
glowtext ($(project_version)) unstable; urgency=medium

  * Built from the source tree by tools/dev.

 -- $1  $(date -R)
END
}

# Prints the path of each .deb.
build_packages() (
    local work=$builds/package/work/source maintainer="${DEBFULLNAME:-The glowtext authors} <${DEBEMAIL:-root@localhost}>"
    local control development
    is_debian || die "the packages are built with Debian's tools"
    # Debian's hardening flags, and its own Python rather than one that the user has put first.
    eval "$(DEB_BUILD_MAINT_OPTIONS=hardening=+all dpkg-buildflags --export=sh)"
    PATH=/usr/bin:$PATH
    umask 022
    build package all -- --prefix=/usr --buildtype=plain -Dtests=disabled -Dpython=enabled "${all_features[@]}"
    rm -rf "${work%/*}"
    mkdir -p "$work"
    cd "$work" || exit
    cp -r "$root/tools/dev.d/debian" .
    control=$(<debian/control)
    echo "${control/@MAINTAINER@/"$maintainer"}" >debian/control
    write_changelog "$maintainer" >debian/changelog
    cp "$root/LICENSE" debian/copyright
    cp "$root"/docs/examples/*.c .
    echo '*.c' >debian/libglowtext-dev.examples
    quietly meson install -C "$builds/package" --no-rebuild --destdir "$work/debian/tmp"

    # Static linking with libusb needs libudev, which Debian does not bring in.
    development=$(printf '%s, ' "${library_packages[@]}")libudev-dev
    DEVELOPMENT_PACKAGES=$development DEB_RULES_REQUIRES_ROOT=no quietly debian/rules binary
    cd .. || exit
    mv ./*.deb "$builds"
    sed "s|^\([^ ]*\.deb\) .*|$builds/\1|p; d" source/debian/files
)

# on_system COMMAND: in the folder that holds the packages.
on_system() {
    in_chroot "${system:?}" env DEBIAN_FRONTEND=noninteractive bash -euo pipefail -c "cd /packages; $1"
}

apt_install='apt-get -y --no-install-recommends install'

# Runs a command with a systemctl that only takes notes, and prints what was asked of it.
watch_systemd() {
    on_system 'mkdir -p /run/systemd/system; rm -f /usr/sbin/policy-rc.d; : >/asked
        dpkg-divert --quiet --local --rename --add /usr/bin/systemctl
        cat >/usr/bin/systemctl <<"END"
#!/bin/sh
echo "$*" >>/asked
END
        chmod +x /usr/bin/systemctl'
    quietly on_system "$1"
    on_system 'rm -r /run/systemd/system /usr/bin/systemctl; dpkg-divert --quiet --local --rename --remove /usr/bin/systemctl
        grep -E "glowtext|daemon-reload" /asked | grep -vE "is-(enabled|active)" | sed -E "s/--(system|quiet) //g" | uniq'
}

# expect_asked COMMAND REQUEST...
expect_asked() {
    diff -u --label wanted --label "$1" <(printf '%s\n' "${@:2}") <(watch_systemd "$1") ||
        die "the packages ask the wrong things of systemd"
}

# /packages has today's packages, and /packages/last the last release's. None is installed, before or after.
expect_service_follows_package() {
    local device='glowtext_*.deb ./libglowtext1_*.deb' wants=/etc/systemd/system/glowtext.service.wants
    say "installing, upgrading and removing, with systemd watched"
    quietly on_system "$apt_install systemd"
    expect_asked "$apt_install ./$device" daemon-reload
    expect_asked "dpkg -i ./$device" daemon-reload 'try-restart glowtext.service'
    quietly on_system 'systemctl enable glowtext.service glowtext-feed@status.service'
    on_system "test -L $wants/glowtext-feed@status.service"
    expect_asked 'apt-get -y purge glowtext libglowtext1' 'stop glowtext.socket glowtext.service' daemon-reload
    on_system "test ! -e $wants"

    quietly on_system "cd last; $apt_install ./$device"
    expect_asked "$apt_install ./$device" daemon-reload 'try-restart glowtext.service'
    quietly on_system 'apt-get -y purge glowtext libglowtext1'
}

# On a new system: a device's install, the service, an upgrade from 1.0's single package, and a developer's install.
check_deb() {
    local packages first last
    skip_without_releases
    mapfile -t packages < <(build_packages)
    ((${#packages[@]} == 4)) || die "there should be four packages"
    quietly lintian --fail-on error --suppress-tags-from-file tools/dev.d/debian/lintian-ignored "${packages[@]}"
    first=$(GLOWTEXT_BUILDS='' "$(unpack_release "${releases[0]}")/tools/dev" package)
    mapfile -t last < <(GLOWTEXT_BUILDS='' "$(unpack_release "${releases[-1]}")/tools/dev" package)

    make_scratch_system "$(debian_release)"
    as_root install -Dm 644 -t "$system/packages" "${packages[@]}" docs/examples/hello.c
    as_root install -m 644 "$first" "$system/packages/release.deb"
    as_root install -Dm 644 -t "$system/packages/last" "${last[@]}"
    on_system 'apt-get -qq update'

    say "installing the command alone"
    quietly on_system "$apt_install ./glowtext_*.deb ./libglowtext1_*.deb"
    if on_system dpkg-query\ -W | grep -P -- '-dev[:\t]'; then
        die "the command brings in development packages"
    fi
    on_system 'glowtext show Hello' >"$builds/deb-picture"
    expect_ink "$builds/deb-picture"
    quietly on_system 'id glowtext'
    quietly on_system 'apt-get -y purge glowtext libglowtext1'

    expect_service_follows_package

    say "upgrading from 1.0"
    quietly on_system "$apt_install ./release.deb gcc libc6-dev pkgconf"
    # shellcheck disable=SC2016 # The inner shell expands them.
    on_system 'cc -o released hello.c $(pkg-config --cflags --libs glowtext)'
    quietly on_system "$apt_install ./*_*.deb"
    # shellcheck disable=SC2016
    on_system 'cc -o shared hello.c $(pkg-config --cflags --libs glowtext)
        cc -o static hello.c $(pkg-config --static --cflags --libs glowtext | sed s/-lglowtext/-l:libglowtext.a/)'
    on_system "$(declare -f say die expect_hello_draws); root=/release
        install -D hello.c /release/docs/examples/hello.c
        for program in released shared static; do expect_hello_draws ./\$program glowtext; done"
    on_system "python3 -c 'import glowtext; glowtext.Panel(\"ssd1306\", \"sim\", preview=True).show(\"Hi\")'" \
        >"$builds/deb-picture"
    expect_ink "$builds/deb-picture"

    quietly on_system 'apt-get -y purge glowtext libglowtext1 libglowtext-dev python3-glowtext'
    if on_system 'find /etc /usr /var -name "*glowtext*"' | grep .; then
        die "purging left those behind"
    fi
}

# Debian 13's debhelper treats units differently, so the packages are built and tried there too.
check_deb13() {
    skip_without_releases
    make_scratch_system trixie
    copy_tree "$root" "$system/glowtext"
    copy_tree "$(unpack_release "${releases[-1]}")" "$system/release"
    as_root mkdir -p "$system/packages/last"
    quietly on_system '/glowtext/tools/dev package | xargs cp -t .; /release/tools/dev package | xargs cp -t last'
    expect_service_follows_package
}
