# shellcheck shell=bash
# Installing the Python package with pip. Its tests are a Meson suite, and lint.sh covers its sources.
: "${root:?}"

python_slow_checks=(wheel pip)
: "${python_slow_checks[@]}"

packages_for_python() {
    case $1 in
    wheel) echo git python3-dev python3-pip python3-venv python3-mesonpy fonts-dejavu-core ;;
    pip) echo debootstrap ;;
    esac
}

# Makes a virtual environment that sees nothing of the system's, and has pip install into it.
expect_pip_install_draws() {
    local packages
    rm -rf venv
    /usr/bin/python3 -m venv --without-pip venv
    packages=$(venv/bin/python -c 'import site; print(site.getsitepackages()[0])')
    run_pip install --target "$packages" "$1"
    [[ -f $packages/glowtext/py.typed && -f $packages/glowtext/_native.pyi ]] || die "the types were not installed"
    if readelf --dynamic "$packages"/glowtext/*.so | grep -E 'libglowtext|RPATH|RUNPATH'; then
        die "the package depends on a library outside it"
    fi
    venv/bin/python -I -X utf8 -c 'import glowtext; glowtext.Panel("ssd1306", "sim", preview=True).show("Hi")' >picture
    expect_ink picture
}

# Debian's pip and meson-python do the build, so nothing is downloaded.
run_pip() {
    PATH=/usr/bin:$PATH quietly /usr/bin/python3 -m pip "$1" --no-index --no-build-isolation --no-cache-dir "${@:2}"
}

# The wheel is made of the working tree, and the git URL gives what is committed.
check_wheel() {
    enter_scratch_folder
    run_pip wheel "$root"
    expect_pip_install_draws glowtext-"$(project_version)"-*.whl
    git -C "$root" rev-parse HEAD &>/dev/null || skip "this copy has no git history to install from"
    expect_pip_install_draws "git+file://$root@$(git -C "$root" rev-parse HEAD)"
}

# The manual's commands, as typed, on a Debian that has nothing installed. Then a luma.oled program draws.
expect_manual_installs_on() {
    local commands
    commands=$(awk '/^```/ { if (inside) exit; inside = $0 == "```sh"; next } inside' "$root/docs/python.md")
    make_scratch_system "$1"
    copy_tree "$root" "${system:?}/glowtext"
    printf '%s\n' 'APT::Get::Assume-Yes "true";' 'APT::Install-Recommends "false";' |
        as_root tee "$system/etc/apt/apt.conf.d/60unattended" >/dev/null
    as_root tee "$system/program.py" >/dev/null <<'END'
from luma.core.interface.serial import i2c
from luma.core.render import canvas
from luma.oled.device import ssd1306
with canvas(ssd1306(i2c(port=1))) as draw:
    draw.text((0, 0), "Hello, world", fill="white")
END
    quietly in_chroot "$system" DEBIAN_FRONTEND=noninteractive bash -ec "apt-get update && apt-get install sudo
        cd /glowtext
        $commands
        python -m glowtext.run --device sim --fonts /program.py >/picture"
    expect_ink "$system/picture"
}

check_pip() {
    (expect_manual_installs_on bookworm)
    (expect_manual_installs_on trixie)
}
