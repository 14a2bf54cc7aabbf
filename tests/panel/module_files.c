/* Module files: what is accepted, and what is said of the rest. */
#include "lib/panel/module_file.h"
#include "tests/heap/heap.h"
#include "tests/panel/rig.h"
#include "tests/support/command.h"

#include <stdlib.h>

#define START "glowtext-module 1\ncontroller SSD1306\nsize 128x64\n"
#define INIT "init\nA8 3F\nend\n"
#define WHOLE START INIT /* Six lines. */

static glow_error error;

/* From a block of just that size, so that a sanitizer sees any overrun. */
static glowi_module_file *decode(const void *bytes, size_t size)
{
    uint8_t *copy = malloc(size ? size : 1);
    memcpy(copy, bytes, size);
    glowi_module_file *file = glowi_module_file_decode(copy, size, "dir/mine.module", &error);
    free(copy);
    return file;
}

static glowi_module_file *accept_text(const char *text)
{
    glowi_module_file *file = decode(text, strlen(text));
    cr_assert_not_null(file, "%s", error.message);
    return file;
}

static const char *describe(const glow_module *module)
{
    const char *text = format_text(
        "%s %dx%d+%d/%d buses=%X %u %u %u ic=%d shdn=%d:", glow_controller_get_name(module->controller),
        module->width, module->height, module->column_offset, module->segments_per_pixel, module->interfaces,
        (unsigned)module->spi_hz, (unsigned)module->i2c_hz, (unsigned)module->parallel_hz,
        module->has_font_ic, module->has_shutdown_pin);
    for (size_t i = 0; i < module->init_size; i++)
        text = format_text("%s %02X", text, module->init[i]);
    return text;
}

static void expect_module(glowi_module_file *file, const char *expected)
{
    cr_assert_not_null(file, "%s", error.message);
    cr_assert_str_eq(describe(&file->module), expected);
    glow_module_destroy(&file->module);
}

Test(module_files, three_keys_are_enough)
{
    glowi_module_file *file = accept_text(WHOLE);
    cr_assert_str_eq(file->module.name, "mine");
    cr_assert_eq(file->headers[GLOW_INTERFACE_I2C].count, 0);
    expect_module(file, "SSD1306 128x64+0/1 buses=1F 8000000 0 0 ic=0 shdn=0: A8 01 3F");
}

Test(module_files, every_key_in_any_case)
{
    glowi_module_file *file = accept_text(
        "# Mine\n\n GLOWTEXT-MODULE 1 # first\nController\tssd1322\nSIZE 128X64\nColumn-Offset 0X1c\n"
        "segments-per-pixel 2\nbuses SPI4, 6800\nspi-clock 3.75mhz\ni2c-clock 100 kHz\nparallel-clock "
        "2500000\n"
        "font-ic YES\nshutdown-pin yes\nsupply 3.3 V,\t40 \xC2\xB5"
        "A  # at rest\nINIT ca 3f\nEnd\n"
        "Pins spi4 6800\n Note Move R3\n 3 CS# CS pulled up\n 1-2 GND Ground\nend\npins 6800\n4 D7 db7\nend");
    cr_assert_str_eq(file->supply, "3.3 V, 40 \xC2\xB5"
                                   "A");
    const glowi_header *spi = &file->headers[GLOW_INTERFACE_SPI4],
                       *parallel = &file->headers[GLOW_INTERFACE_6800];
    cr_assert(spi->count == 3 && spi->pins[1].role == GLOWI_ROLE_GROUND &&
              spi->pins[2].role == GLOWI_ROLE_CS);
    cr_assert_str_eq(spi->pins[2].name, "CS#");
    cr_assert_str_eq(spi->pins[2].note, "pulled up");
    cr_assert_str_eq(parallel->note, "Move R3");
    cr_assert(parallel->count == 4 && parallel->pins[3].role == GLOWI_ROLE_DB7);
    expect_module(file, "SSD1322 128x64+28/2 buses=9 3750000 100000 2500000 ic=1 shdn=1: CA 01 3F");
}

Test(module_files, bytes_may_be_pasted_from_a_datasheet_or_from_c)
{
    static const char *const blocks[] = {
        "AE, D5 80, A8 3F",
        "AEh D5H 80h\nA8\n3f",
        "{ 0xAE, /* off, end\nend */ 0xD5,0x80, // clock: 0x81\n\xC2\xA0 0X0a8, 0x3f };",
        "0xAE, // \xB9\xD8\xB1\xD5 is GBK\nD5 80#clock\nA8 3F",
        "OLED_WR_Byte(0xAE,OLED_CMD);\noled.command (0xD5, 0x80);\nU8X8_CA(0x0a8, 0x03f),",
        "# if in doubt\n#iffy\n#\n/*\n#if 0 */ send(0xAE, 0xD5,\n0x80); send(CMD, 0xA8); send(DATA, 0x3F);",
        "# If VCC is off\n# if VCC is on\nput(0xAE, MY_CMD); put(0xD5, MY_CMD); put(0x80, MY_DATA);\nA8 3F",
        "spi_data(0xAE); spi_data(0xD5); spi_data(0x80); spi_data(0xA8, 0x3F);",
        "raw AE\nraw D5 80\nA8 3F",
    };
    for (size_t i = 0; i < sizeof blocks / sizeof *blocks; i++)
        expect_module(accept_text(format_text(START "init\n%s\nend\n", blocks[i])),
                      "SSD1306 128x64+0/1 buses=1F 8000000 0 0 ic=0 shdn=0: AE 00 D5 01 80 A8 01 3F");
    expect_module(accept_text(START "init\nraw F7 01 02\nA4\nend"),
                  "SSD1306 128x64+0/1 buses=1F 8000000 0 0 ic=0 shdn=0: F7 02 01 02 A4 00");
}

Test(module_files, any_encoding_and_line_ending)
{
    static const uint16_t text[] =
        u"\uFEFFglowtext-module 1\r\ncontroller SSD1306\rsize 128x64\ninit A4\r\nend\r\n"
        u"supply \u7535\U0001F50C\r\n";
    enum { UNITS = sizeof text / 2 - 1 };
    for (int form = 0; form < 4; form++) {
        bool is_big_endian = form % 2, is_marked = form / 2;
        uint8_t bytes[2 * UNITS];
        for (size_t i = 0; i < sizeof bytes; i++)
            bytes[i] = (uint8_t)(text[i / 2] >> (i % 2 != is_big_endian ? 8 : 0));
        glowi_module_file *file = decode(bytes + (is_marked ? 0 : 2), sizeof bytes - (is_marked ? 0 : 2));
        cr_assert_not_null(file, "%s", error.message);
        cr_assert_str_eq(file->supply, "\u7535\U0001F50C");
        free(file);
        cr_assert_null(decode(bytes, 59));
        expect_contains(error.message, "mine.module:2:");
    }
    free(accept_text("\xEF\xBB\xBF" WHOLE));
}

Test(module_files, errors_give_the_file_line_and_cause)
{
    static const char *const cases[][2] = {
        {"", "1: a module file starts with \"glowtext-module 1\""},
        {"\n<screen/>", "2: a module file starts with"},
        {"glowtext-module 2\nnew-key", "1: the file has version \"2\""},
        {"glowtext-module 1\r\n\r\ncontroller SSD1351",
         "3: unknown controller \"SSD1351\": choose from SSD1322, "},
        {"glowtext-module 1\ncontroller", "2: the controller is missing"},
        {"glowtext-module 1\ninit", "2: name the controller before init"},
        {"glowtext-module 1\nsize 128 64", "2: \"128\" is not a size"},
        {"glowtext-module 1\ncontroller SH1106\nsize 136x64\n" INIT, "3: the width is 136"},
        {START, "3: the file ends with no init"},
        {WHOLE "colum-offset 2", "7: unknown key \"colum-offset\": did you mean column-offset?"},
        {WHOLE "size 64x48", "7: size was given already, on line 3"},
        {WHOLE "column-offset 2\n\n", "7: the column offset is 2, but must be from 0 to 0"},
        {WHOLE "column-offset 99999999999", "7: \"99999999999\" is not a number"},
        {WHOLE "column-offset 0 ; none", "7: \"; none\" is left over"},
        {WHOLE "segments-per-pixel 0", "7: the segments per pixel are 0"},
        {WHOLE "buses spi", "7: unknown bus \"spi\": did you mean spi4?"},
        {WHOLE "spi-clock 8", "7: \"8\" is not a clock"},
        {WHOLE "spi-clock 4295 MHz", "7: \"4295 MHz\" is not a clock"},
        {WHOLE "font-ic true", "7: unknown answer \"true\": choose from no, yes"},
        {WHOLE "supply \x1b[2J", "7: \"\\x1B[2J\" has a control character"},
        {WHOLE "supply 5 \xB5"
               "A",
         "7: \"5 \\xB5A\" is not UTF-8"},
        {"glowtext-module 1\ncontroller SSD1322\nbuses i2c\nsize 256x64\ninit A9\nend",
         "3: the interfaces must be"},
        {"glowtext-module 1\ncontroller SSD1327\nsize 128x128\ninit\nB8 01 11 22 32 43 54 65 76\nend",
         "5: command B8 (gray scale table) takes 15 arguments, but has 8"},
        {START "init\nA4\n", "4: init has no \"end\""},
        {START "init\nend", "5: init is empty"},
        {START "init\nA4 /* on\nend\n", "5: this comment has no */"},
        {START "init\nA8\n\nend", "5: command A8 (multiplex ratio) takes 1 argument, but has 0"},
        {START "init\nA8\nraw A4\nend", "5: command A8"},
        {START "init\nD5 A8 3F\nend", "5: the SSD1306 has no command 3F"},
        {START "init\nF7 A4 F8 A4\nF9\nend", "6: the SSD1306 has no command F9"},
        {START "init\n0xA8,\n31 // rows\nend", "6: 31 may be decimal"},
        {START "init\n0xA8,\n63 ,\nend", "6: 63 may be decimal"},
        {START "init\n{0xA8,\n31};\nend", "6: 31 may be decimal"},
        {START "init\n0xA8,\n31\nend", "6: 31 may be decimal"},
        {START "init\n0xA4,\n64 };\nend", "6: 64 may be decimal"},
        {START "init\n64, 0xA4\nend", "5: 64 may be decimal"},
        {START "init\n# if\nA4\nend", "5: cannot choose between the branches"},
        {START "init\n# if HEIGHT == 32\nA4\nend", "5: cannot choose between the branches"},
        {START "init\n#  if defined PUMP\nA4\nend", "5: cannot choose between the branches"},
        {START "init\n#\tifdef PUMP\nA4\nend", "5: cannot choose between the branches"},
        {START "init\nA4\n# else // small\nend", "6: cannot choose between the branches"},
        {START "init\nwrite(PUMP_CMD, 0x14);\nend", "5: cannot tell what write() sends"},
        {START "init\nwrite(SSD1306_PUMP_CMD, 0x14);\nend", "5: cannot tell what write() sends"},
        {START "init\nwrite(0x81, CONTRAST_DATA);\nend", "5: cannot tell what write() sends"},
        {START "init\nWrite_Command(0xA4);\nWrite_Data(0x40);\nend", "6: 40 is sent as data"},
        {START "init\nA8\ndelay(1)\n3F\nend", "5: command A8"},
        {START "init\ndelay(6000)\ndelay(4001)\nend", "6: the set-up's delays add up to more than 10000"},
        {START "init\ndelay(WAIT)\nend", "5: delay() needs a plain number"},
        {START "init\nDelay10ms(5)\nend", "5: cannot tell what Delay10ms() sends"},
        {WHOLE "common-order up", "7: unknown order \"up\""},
        {START "init\n0xA8, 63,\nend", "5: 63 may be decimal"},
        {START "init\n0xA8,\n63,\nend", "6: 63 may be decimal"},
        {START "init\ncommand(10);\nend", "5: 10 may be decimal"},
        {START "init\nvTaskDelay(0x10);\nend", "5: cannot tell what vTaskDelay() sends"},
        {START "init\nSet_Contrast(0x7F);\nend", "5: cannot tell what Set_Contrast() sends"},
        {START "init\nOLED_Fill(0x55);\nend", "5: cannot tell what OLED_Fill() sends"},
        {START "init\nA4\nEnable_Pump();\nend", "6: cannot tell what Enable_Pump() sends"},
        {START "init\nwrite(PUMP_CMD, OLED_CMD);\nwrite(0x14);\nend", "5: cannot tell what write() sends"},
        {START "init\nwrite(PUMP_CMD, 0x14, OLED_CMD);\nend", "5: cannot tell what write() sends"},
        {START "init\nwrite(0x00, 0x81);\nwrite(0x00, 0x7F);\nend", "5: write() ends inside a later command"},
        {START "init\nDA\n#if(HEIGHT == 32)\n02\n#else\n12\n#endif\nend",
         "6: cannot choose between the branches"},
        {START "init\nA1\n  #else\nA0\nend", "6: cannot choose between the branches"},
        {START "init\ncommand(0xA8, HEIGHT);\nend", "5: \"HEIGHT\" is not a byte"},
        {START "init\n0xA0 | 0x01\nend", "5: \"| 0x01\" is not a byte"},
        {START "init\n0x1AE\nend", "5: \"0x1AE\" is not a byte"},
        {START "init\nA4\npins i2c", "6: \"pins\" is not a byte"},
        {WHOLE "pins i2c\n1 GND ground", "7: pins has no \"end\""},
        {WHOLE "pins i2c\n65 GND ground\nend", "8: \"65\" is not a pin's number"},
        {WHOLE "pins i2c\n2-1 GND ground\nend", "8: \"2-1\" is not a pin's number"},
        {WHOLE "pins i2c\n1 GND\nend", "8: the role is missing"},
        {WHOLE "pins i2c\n1 ABCDEFGHIJKLMNOP low\nend", "8: \"ABCDEFGHIJKLMNOP\" is longer than 15 bytes"},
        {WHOLE "pins i2c\n1 D0 db0\nend", "8: i2c has no db0 pin"},
        {WHOLE "pins i2c\n1-2 GND ground\n2 VCC supply\nend", "9: pin 2 is given twice for i2c"},
        {WHOLE "pins i2c\nnote a\nnote b\nend", "9: i2c has a note already"},
        {WHOLE "pins i2c\n2 GND ground\nend", "7: pin 1 is missing for i2c"},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        cr_assert_null(decode(cases[i][0], strlen(cases[i][0])), "%s", cases[i][1]);
        expect_error(error.status, &error, GLOW_ERROR_FORMAT, format_text("dir/mine.module:%s", cases[i][1]));
    }
}

Test(module_files, a_long_set_up_is_refused)
{
    for (int is_raw = 0; is_raw < 2; is_raw++) {
        char text[2000] = START "init\nraw E3";
        size_t used = strlen(text);
        for (int i = 0; i < 600; i++, used += 3)
            memcpy(text + used, is_raw ? " E3" : "\nE3", 4);
        cr_assert_null(decode(text, used));
        expect_contains(error.message, is_raw ? "at most 255 arguments" : "over 1024 bytes");
    }
}

Test(module_files, each_cut_of_a_file_is_accepted_or_refused_cleanly)
{
    const char *text = glow_module_get_text("ssd1306-72x40", NULL);
    int accepted = 0;
    for (size_t size = 0; size <= strlen(text); size++) {
        glowi_module_file *file = decode(text, size);
        cr_assert(file || error.status == GLOW_ERROR_FORMAT);
        accepted += file != NULL;
        free(file);
    }
    cr_assert(accepted > 0 && accepted < 20, "%d", accepted);
}

Test(module_files, loading_tells_a_name_from_a_path)
{
    glow_module *module = glow_module_load(scratch_file("Mine 2.txt", WHOLE, strlen(WHOLE)), &error);
    cr_assert_str_eq(module->name, "Mine 2.txt");
    glow_module_destroy(module);
    module = glow_module_load(NULL, &error);
    cr_assert_str_eq(module->name, UMY3);
    glow_module_destroy(module);
    glow_module_destroy(NULL);

    cr_assert_null(glow_module_load("ssd1306-128x46", &error));
    expect_error(error.status, &error, GLOW_ERROR_ARGUMENT, "did you mean ssd1306-128x64?");
    expect_contains(error.message, "ssd1325-128x64");
    cr_assert_null(glow_module_load("absent.module", &error));
    expect_error(error.status, &error, GLOW_ERROR_NOT_FOUND, "absent.module");
    cr_assert_null(glow_module_load(scratch_path("."), &error));
    static char large[256 * 1024 + 1];
    cr_assert_null(glow_module_load(scratch_file("large", large, sizeof large), &error));
    cr_assert_eq(error.status, GLOW_ERROR_LIMIT);
}

Test(module_files, each_failed_allocation_is_an_error)
{
    static const uint16_t text[] = u"\uFEFF" WHOLE;
    const char *path = scratch_file("wide.module", text, sizeof text - 2);
    glow_module *module = NULL;
    for (heap.failing_call = 1; !module; heap.failing_call++) {
        heap.calls = 0;
        module = glow_module_load(path, &error);
        cr_assert(module || error.status == GLOW_ERROR_MEMORY, "%s", error.message);
    }
    cr_assert_gt(heap.failing_call, 4);
    heap.failing_call = 0;
    glow_module_destroy(module);
}

Test(built_in, each_is_named_by_chip_and_size_and_its_text_loads_as_the_same)
{
    for (size_t i = 0; glow_module_get(i); i++) {
        const glow_module *module = glow_module_get(i);
        const char *chip = glow_controller_get_name(module->controller);
        if (i >= 5)
            cr_assert_eq(glow_module_find(format_text("%s-%dx%d", chip, module->width, module->height), NULL),
                         module);
        cr_assert_eq(glow_module_find(chip, NULL)->controller, module->controller);
        expect_module(accept_text(glow_module_get_text(module->name, NULL)), describe(module));
    }
    cr_assert_str_eq(glow_module_find("ssd1306", NULL)->name, "ssd1306-128x64");
    cr_assert_null(glow_module_get_text(NULL, NULL));
}

/* Version 1.0's profiles, which programs copy and change. */
Test(built_in, the_newhaven_modules_are_as_released)
{
#define GRAY_INIT \
    "B3 01 91 CA 01 3F A2 01 00 A0 02 14 11 B5 01 00 AB 01 01 B4 02 A0 FD C1 01 9F C7 01 0F B1 01 E2 " \
    "D1 02 A2 20 BB 01 1F B6 01 08 BE 01 07 A9 00"
    static const char *const released[][2] = {
        {UMY3, "SSD1322 256x64+28/1 buses=F 10000000 0 0 ic=1 shdn=0: " GRAY_INIT},
        {UCB2, "SSD1322 256x64+28/1 buses=F 10000000 0 0 ic=0 shdn=0: " GRAY_INIT},
        {"nhd-2.8-25664ucy2", "SSD1322 256x64+28/1 buses=F 10000000 0 0 ic=0 shdn=0: " GRAY_INIT},
        {WDY3, "SSD1322 128x64+28/2 buses=F 3333333 0 0 ic=0 shdn=1: B3 01 91 CA 01 3F A2 01 00 AB 01 01 "
               "A0 02 16 11 C7 01 0F C1 01 9F B1 01 F2 BB 01 1F B4 02 A0 FD BE 01 04"},
        {UCB3,
         "SSD1305 128x32+4/1 buses=1D 3750000 0 0 ic=0 shdn=0: D5 01 10 A8 01 1F D3 01 00 40 00 AD 01 8E "
         "D8 01 05 A1 00 C8 00 DA 01 12 91 04 3F 3F 3F 3F 81 01 BF 82 01 BF D9 01 D2 DB 01 08 A4 00"},
    };
    for (size_t i = 0; i < 5; i++) {
        cr_assert_str_eq(glow_module_get(i)->name, released[i][0]);
        cr_assert_str_eq(describe(glow_module_get(i)), released[i][1]);
    }
}
