"""What is in the zip, and that a program can be built with it."""

import os
import re
import subprocess
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]
PARTS_OF_WINDOWS = {"advapi32.dll", "kernel32.dll", "msvcrt.dll", "shell32.dll", "user32.dll"}


def describe(path):
    return subprocess.check_output([f"{os.environ['MINGW']}-objdump", "-p", path], text=True)


@pytest.mark.parametrize("name", ["glowtext.exe", "libglowtext-1.dll"])
def test_it_needs_only_windows_own_libraries(package, name):
    needed = {library.lower() for library in re.findall(r"DLL Name: (.*)", describe(package / "bin" / name))}
    assert "kernel32.dll" in needed
    assert needed - PARTS_OF_WINDOWS <= {"libglowtext-1.dll"}


def test_the_library_exports_what_the_headers_declare(package):
    headers = "".join(path.read_text() for path in package.glob("include/glowtext/*.h"))
    declared = set(re.findall(r"^GLOW_(?:MICRO_)?API [^(;]*?(glow_\w+)\(", headers, re.MULTILINE))
    assert "glow_panel_open" in declared
    exported = re.findall(r"^\t\[ *\d+\] (\w+)$", describe(package / "bin/libglowtext-1.dll"), re.MULTILINE)
    assert set(exported) == declared


def test_each_library_has_its_licence(package):
    for name in ["glowtext", "mingw-w64", "gcc", *os.environ["LIBRARIES"].split()]:
        assert re.search("(?i)copyright|public domain", (package / f"licences/{name}.txt").read_text()), name


def test_the_name_the_manifest_and_the_command_agree_on_the_version(package, windows):
    version = windows.run("--version").stdout.decode().split()[1]
    assert package.name == f"glowtext-{version}-windows"
    assert f'name="glowtext" version="{version}.0"'.encode() in (package / "bin/glowtext.exe").read_bytes()


def test_an_example_builds_and_draws(package, wine, windows, tmp_path):
    subprocess.run(
        [f"{os.environ['MINGW']}-gcc-posix", ROOT / "docs/examples/hello.c", "-I", package / "include",
         "-L", package / "lib", "-lglowtext", "-o", package / "bin/hello.exe"],
        check=True,
    )
    assert wine.run(package / "bin/hello.exe").stderr == ""
    windows.run("show", "Hello Привет 你好", "--output=command.png")
    windows.run("show", "", "--output=empty.png")
    hello, command, empty = [(tmp_path / f"{name}.png").read_bytes() for name in ["hello", "command", "empty"]]
    assert hello == command != empty
