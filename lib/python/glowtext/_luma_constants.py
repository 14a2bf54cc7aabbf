"""The commands by luma.oled.const's names, which programs reach through `device._const`."""

from luma.core.const import common as common


class ssd1306(common):  # type: ignore[misc]
    SETLOWCOLUMN, SETHIGHCOLUMN = 0x00, 0x10
    MEMORYMODE, COLUMNADDR, PAGEADDR = 0x20, 0x21, 0x22
    SETSTARTLINE = 0x40
    CHARGEPUMP = 0x8D
    SETSEGMENTREMAP = 0xA1
    COMSCANINC, COMSCANDEC = 0xC0, 0xC8
    SETDISPLAYOFFSET = 0xD3
    SETDISPLAYCLOCKDIV = 0xD5
    SETPRECHARGE = 0xD9
    SETCOMPINS = 0xDA
    SETVCOMDETECT = 0xDB
    # Not commands: the two ways to supply the glass.
    EXTERNALVCC, SWITCHCAPVCC = 1, 2


class ssd1322(common):  # type: ignore[misc]
    SETCONTRAST = 0xC1


sh1106 = sh1107 = ssd1306
ssd1362 = common
ssd1363 = ssd1322
