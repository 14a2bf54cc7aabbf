"""Checks that each folder includes only what the architecture allows. Run it from the top of the tree."""

import re
import sys
from fnmatch import fnmatchcase
from pathlib import Path

STANDARD_C = (
    "assert.h ctype.h errno.h float.h inttypes.h limits.h locale.h math.h setjmp.h signal.h stdalign.h "
    "stdarg.h stdatomic.h stdbool.h stddef.h stdint.h stdio.h stdlib.h string.h strings.h time.h"
)
SYSTEM = "fcntl.h unistd.h dirent.h poll.h sys/* io.h wchar.h windows.h aclapi.h"
VECTORS = "arm_neon.h *mmintrin.h"
UNISTRING = "uni[!s]*.h unistr.h"
LIBRARY = "glowtext/error.h lib/base/*"
BACKEND = f"{LIBRARY} glowtext/bus.h glowtext/module.h backends/backend.h"
SURFACE = "glowtext/surface.h glowtext/picture.h lib/surface/*"
ROM = "glowtext/rom.h glowtext/map.h lib/rom/* fontmap/*"
COMMAND = f"glowtext/* tools/*.h {SYSTEM} lib/base/nearest.h lib/base/bom.h"
JSON = "json.h json_*.h"
TEXT_FOR_SCREENS = "lib/text/escapes.h lib/text/properties.h lib/text/for_screens.h lib/font/font_list.h"
FREETYPE = "ft2build.h"
FONT = "glowtext/fonts.h lib/font/* hb.h hb-*.h"

# Beside standard C and its own headers, what each folder may include.
ALLOWED = {
    "include/glowtext": "glowtext/*",
    "fontmap": "lib/base/bom.h glowtext/micro_font_ic.h",
    "lib/base": f"{LIBRARY} {SYSTEM} {UNISTRING}",
    "lib/surface": f"{LIBRARY} {SURFACE} {VECTORS} png.h jpeglib.h jerror.h gif_lib.h webp/*",
    "lib/rom": f"{LIBRARY} {ROM} {UNISTRING} glowtext/bus.h",
    "lib/rom_build": f"{LIBRARY} {ROM} {FONT} {UNISTRING} {FREETYPE}",
    "lib/rom_verify": f"{LIBRARY} {ROM} {UNISTRING} glowtext/verify.h",
    "lib/font": f"{LIBRARY} {ROM} {FONT} {UNISTRING} {SYSTEM} {FREETYPE} glowtext/surface.h fontconfig/* iconv.h",
    "lib/text": f"{LIBRARY} {FONT} {SURFACE} {UNISTRING} glowtext/layout.h glowtext/text.h fribidi.h thai/* iconv.h "
    "pthread.h",
    "lib/screen": f"{LIBRARY} {SURFACE} {UNISTRING} {TEXT_FOR_SCREENS} glowtext/* lib/screen/* expat.h",
    "lib/screen/elements": f"{LIBRARY} {SURFACE} {UNISTRING} {TEXT_FOR_SCREENS} glowtext/* lib/screen/*",
    "lib/screen/values": f"{LIBRARY} {UNISTRING} {JSON} glowtext/* lib/text/escapes.h",
    "lib/catalog": f"{LIBRARY} {SURFACE} {UNISTRING} {JSON} glowtext/* iconv.h",
    "lib/pack": f"{LIBRARY} {FONT} {SURFACE} {UNISTRING} glowtext/* lib/text/* lib/catalog/* lib/micro/* fribidi.h",
    "lib/micro": "glowtext/micro*.h format.h runtime.h fontmap/glyph.h",
    "lib/panel": f"{LIBRARY} {SURFACE} {VECTORS} {UNISTRING} glowtext/bus.h glowtext/module.h glowtext/panel.h "
    "pthread.h semaphore.h unistd.h dispatch/*",
    "lib/device": f"{LIBRARY} {ROM} glowtext/* lib/panel/* lib/rom_build/stand_in.h backends/*",
    "lib/python/native": "glowtext/* lib/* backends/* Python.h structmember.h",
    "backends": BACKEND,
    "backends/ftdi": f"{BACKEND} libusb.h dirent.h unistd.h",
    "backends/sim": f"{BACKEND} backends/ftdi/*",
    "backends/linux": f"{BACKEND} {SYSTEM} glowtext/surface.h linux/*",
    "tools": COMMAND,
    **{f"tools/{part}": COMMAND for part in ("panel", "rom", "screen", "text", "translate")},
    "tools/dev.d/windows": f"{SYSTEM} datrie/*",
    "tools/dev.d/musl": SYSTEM,
    "tools/dev.d/micro": "glowtext/micro*.h",
    "docs/examples": f"glowtext/* {SYSTEM} linux/*",
    "docs/examples/micro/bare-metal": "glowtext/micro*.h board.h show.h ui.h space.h avr/*",
    "docs/examples/micro/lvgl": "glowtext/micro*.h lvgl.h",
}


def find_faults(path: Path) -> list[str]:
    folder = path.parent.as_posix()
    if folder not in ALLOWED:
        return [f"{path}: {folder} has no rule in tools/dev.d/includes.py"]
    patterns = f"{STANDARD_C} {ALLOWED[folder]}".split()
    headers = re.findall(r'^\s*#\s*include\s*[<"](.+?)[>"]', path.read_text(encoding="utf-8"), re.MULTILINE)
    return [
        f"{path}: {folder} may not include {header}"
        for header in headers
        if ".." in header
        or not (Path(header).parent == path.parent or any(fnmatchcase(header, rule) for rule in patterns))
    ]


def main() -> int:
    tops = {folder.split("/")[0] for folder in ALLOWED}
    paths = sorted(path for top in tops for path in Path(top).rglob("*.[ch]"))
    faults = [fault for path in paths for fault in find_faults(path)] if paths else ["no sources are here"]
    for fault in faults:
        print(fault, file=sys.stderr)
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main())
