"""Builds the runtime for a Cortex-M0+, and holds it to its limits on code, static RAM and stack.

Usage: footprint.py INCLUDE_FOLDER SOURCE...
"""

import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

MOST_CODE = 12000
MOST_STACK = 1000
STRING_H = {"memcmp", "memcpy", "memmove", "memset", "strlen"}
# For a function that is not ours: one of those, or the caller's own callback.
OUTSIDE_STACK = 64
SKIPPED = 77
COMPILE = (
    "arm-none-eabi-gcc -mcpu=cortex-m0plus -mthumb -Os -std=c99 -pedantic -Wall -Wextra -Wconversion -Werror".split()
)


def run(folder, *words):
    return subprocess.run(words, cwd=folder, check=True, stdout=subprocess.PIPE, text=True).stdout


def deepest_stack(graphs):
    """The most stack on any path through the compiler's call graph."""
    frames, calls = {}, {}
    for name, size, kind in re.findall(r'node: \{ title: "([^"]+)" label: "[^"]*\\n(\d+) bytes \((\w+)', graphs):
        assert kind == "static", f"{name} has a frame that can grow"
        frames[name] = int(size)
    for caller, callee in re.findall(r'sourcename: "([^"]+)" targetname: "([^"]+)"', graphs):
        calls.setdefault(caller, set()).add(callee)

    def depth(name, path):
        assert name not in path, f"{name} is recursive"
        if name not in frames:
            assert "glow" not in name, f"{name} has no frame"
            return OUTSIDE_STACK
        return frames[name] + max((depth(callee, path + [name]) for callee in calls.get(name, ())), default=0)

    assert "glow_micro_draw" in frames and "glow_micro_draw" in calls
    return max(depth(name, []) for name in frames)


def main():
    if not shutil.which(COMPILE[0]):
        print("needs gcc-arm-none-eabi")
        return SKIPPED
    include, *sources = (str(Path(word).resolve()) for word in sys.argv[1:])
    with tempfile.TemporaryDirectory() as folder:
        run(folder, *COMPILE, "-fcallgraph-info=su", "-I", include, "-c", *sources)
        objects = sorted(path.name for path in Path(folder).glob("*.o"))
        # The compiler's own helpers count as our code.
        run(folder, *COMPILE, "-nostdlib", "-r", "-o", "all.elf", *objects, "-lgcc")
        code, data, zeroed = map(int, run(folder, "arm-none-eabi-size", "all.elf").splitlines()[1].split()[:3])
        needed = set(run(folder, "arm-none-eabi-nm", "-u", "all.elf").split()) - {"U"}
        stack = deepest_stack("".join(path.read_text() for path in Path(folder).glob("*.ci")))
    print(f"code {code} bytes, static RAM {data + zeroed}, stack {stack}; needs {', '.join(sorted(needed))}")
    return 0 if code <= MOST_CODE and data + zeroed == 0 and stack <= MOST_STACK and needed <= STRING_H else 1


if __name__ == "__main__":
    sys.exit(main())
