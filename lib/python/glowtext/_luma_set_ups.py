"""The register values that luma.oled gives each controller and size, so that a panel looks as it did before.

They differ from those of the built-in modules, which follow each maker's datasheet. Addressing, inverse and display
on and off are left out, as the panel sends those itself.
"""

from ._driver import SetUp

SetUps = dict[tuple[int, int], SetUp]


def _find_ssd130x_column(width: int) -> int:
    """luma.oled 3.12 moved 96x16 glass to column 0. A program keeps what its own copy of luma.oled gave it."""
    try:
        from luma.oled import __version__
    except ImportError:
        __version__ = "3.12"
    has_moved = [int(number) for number in __version__.split(".")[:2]] >= [3, 12]
    return 0 if width == 96 and has_moved else (128 - width) // 2


def _list_ssd130x(module: str, charge_pump: str) -> SetUps:
    return {
        (width, height): SetUp(
            module, _find_ssd130x_column(width),
            f"D5 {clock}, A8 {height - 1:02X}, D3 00, 40, {charge_pump} A1, C8, DA {pins}, D9 F1, DB 40, A4, 81 CF")
        for width, height, clock, pins in [
            (128, 64, "80", "12"), (128, 32, "80", "02"), (96, 16, "60", "02"), (64, 48, "80", "12"),
            (64, 32, "80", "12"),
        ]
    }


SSD1306 = _list_ssd130x("ssd1306", "8D 14,")
SSD1309 = _list_ssd130x("ssd1309", "")
SSD1315 = _list_ssd130x("ssd1315", "8D 14,")

# luma also sends the SSD1306's charge pump command, which this chip lacks.
SSD1305 = {
    (128, height): SetUp(
        "nhd-2.23-12832ucb3", column,
        f"D5 80, A8 {height - 1:02X}, D3 00, 40, A1, C8, DA 12, D9 F1, DB 40, A4, 81 CF")
    for height, column in [(32, 4), (64, 0)]
}

CH1115 = {
    (128, 64): SetUp("ch1115", 2, "D5 80, A8 3F, D3 00, 40, AD 8B, A1, C8, DA 12, D9 22, DB 20, A4, 81 7F"),
}

_SH1106 = "C8, A1, A4, D5 F0, D9 22, DB 20, 81 7F"
SH1106 = {
    (128, 64): SetUp("sh1106", 2, f"{_SH1106}, 40, DA 12, A8 3F, D3 00"),
    (128, 32): SetUp("sh1106", 2, f"{_SH1106}, 40, DA 12, A8 20, D3 0F"),
    # Only an SH1107 has 128 rows. On it luma's column offset of 2 and its display offset of 2 cancel out.
    (128, 128): SetUp("sh1107", 0, f"{_SH1106}, A8 7F, D3 00"),
}

SH1107 = {
    (width, 128): SetUp("sh1107", 0, f"A8 {multiplex}, A4, D3 {offset}, D5 80, D9 22, DB 35, 81 7F")
    for width, multiplex, offset in [(64, "7F", "60"), (80, "4F", "68"), (128, "7F", "00")]
}

SH1122 = {(256, 64): SetUp("sh1122", 0, "")}

# luma leaves the chip's own gray table in force. This is that table, but level 1 has the least width there is, not 0.
_SSD1322_GRAYS = "B8 01 08 10 18 20 28 30 38 40 48 50 58 60 68 70"
SSD1322 = {
    (width, height): SetUp(
        "ssd1322", (480 - width) // 8,
        f"B3 F2, CA 3F, A2 00, A0 14 11, B5 00, AB 01, B4 A0 FD, C7 0F, {_SSD1322_GRAYS}, B1 F0, D1 82 20, BB 0D, "
        "B6 08, BE 00, A9, C1 7F")
    for width in (256, 128, 64) for height in (64, 48, 32)
}

SSD1322_NHD = {
    (128, 64): SetUp(
        "nhd-2.7-12864wdy3", 28,
        f"B3 91, CA 3F, A2 00, AB 01, A0 16 11, C7 0F, {_SSD1322_GRAYS}, B1 F2, BB 1F, B4 A0 FD, BE 04, C1 7F"),
}

SSD1325 = {
    (128, 64): SetUp(
        "ssd1325", 0,
        "B3 F2, A8 3F, A2 4C, A1 00, AD 02, A0 50, 86, B8 01 11 22 32 43 54 65 76, B2 51, B1 55, B4 03, B0 28, "
        "BC 01, BE 00, BF 02, 81 7F"),
}

# luma's gray table is left out: it has the SSD1325's 8 bytes, where this chip takes 15.
SSD1327 = {
    (128, 128): SetUp(
        "ssd1327", 0, "A0 53, A1 00, A2 00, A8 7F, B3 00, AB 01, B1 F1, BC 08, BE 07, D5 62, B6 0F, 81 7F"),
}

SSD1362 = {
    (256, 64): SetUp("ssd1362", 0, "AB 01, AD 9E, A0 43, A1 00, A2 00, A8 3F, B1 11, B3 F0, BC 04, BE 05, 81 7F"),
}

SSD1363 = {(256, 128): SetUp("ssd1363", 8, "A0 32 00, A2 20, CA 7F, AD 90, B3 61, C1 7F")}
