/* Colours as gray levels, by the rule for pictures. */
#include "lib/surface/color.h"
#include "lib/text/markup.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* The names of X11 and CSS; where they disagree, CSS's colour. Each has its level as a hex digit, and then
 * those of X11's four shades, such as red1 to red4, if it has them. */
static const char names[] =
    " aliceblue=E antiquewhite=EEDB8 aqua=B aquamarine=CCCA7 azure=FFEC8 beige=E bisque=EEDB7 black=0"
    " blanchedalmond=E blue=22211 blueviolet=5 brown=57764 burlywood=BDCA7 cadetblue=8DCA7"
    " chartreuse=BBA96 chocolate=89875 coral=99875 cornflowerblue=8 cornsilk=FFEC8 crimson=5 cyan=BBA86"
    " darkblue=1 darkcyan=6 darkgoldenrod=8BA96 darkgray=A darkgreen=3 darkkhaki=A darkmagenta=3"
    " darkolivegreen=6DCB7 darkorange=99875 darkorchid=67764 darkred=2 darksalmon=A darkseagreen=ADDB7"
    " darkslateblue=4 darkslategray=4DCB7 darkturquoise=9 darkviolet=4 deeppink=66653 deepskyblue=88875"
    " dimgray=6 dodgerblue=77764 firebrick=56654 floralwhite=F forestgreen=6 fuchsia=6 gainsboro=D"
    " ghostwhite=F gold=CCBA6 goldenrod=ABB96 gray=8 green=49875 greenyellow=C honeydew=FFEC8"
    " hotpink=99985 indianred=79875 indigo=2 ivory=FFEC8 khaki=DEDB8 lavender=E lavenderblush=EEDC8"
    " lawngreen=B lemonchiffon=EEEC8 lightblue=CDCB7 lightcoral=9 lightcyan=EEDC8 lightgoldenrod=DEDB7"
    " lightgoldenrodyellow=E lightgray=C lightgreen=C lightpink=CCB96 lightsalmon=BBA96 lightseagreen=8"
    " lightskyblue=BDCA7 lightslateblue=8 lightslategray=8 lightsteelblue=BDCA7 lightyellow=FFEC8 lime=9"
    " limegreen=8 linen=E magenta=66653 maroon=27764 mediumaquamarine=A mediumblue=1 mediumorchid=89975"
    " mediumpurple=89975 mediumseagreen=8 mediumslateblue=7 mediumspringgreen=A mediumturquoise=A"
    " mediumvioletred=5 midnightblue=2 mintcream=F mistyrose=EEDB8 moccasin=E navajowhite=DDCB7 navy=1"
    " navyblue=1 oldlace=E olive=7 olivedrab=7DCA7 orange=AAA86 orangered=77664 orchid=9BA96"
    " palegoldenrod=D palegreen=CDCA7 paleturquoise=DEDB8 palevioletred=9A986 papayawhip=E peachpuff=DDCB7"
    " peru=9 pink=CCBA7 plum=BDCA7 powderblue=C purple=36653 rebeccapurple=5 red=44442 rosybrown=9CCA7"
    " royalblue=67764 saddlebrown=5 salmon=AA985 sandybrown=B seagreen=6BB96 seashell=FFEC8 sienna=69985"
    " silver=B skyblue=BBA96 slateblue=68764 slategray=7DCA7 snow=FFEC8 springgreen=AA985 steelblue=7A985"
    " tan=BBA96 teal=5 thistle=CEDB8 tomato=88875 turquoise=AAA86 violet=A violetred=68764 wheat=DEDB7"
    " white=F whitesmoke=E yellow=DDCB7 yellowgreen=A";

static int hex_value(const char *digits, size_t count)
{
    char copy[8];
    snprintf(copy, sizeof copy, "%.*s", (int)count, digits);
    return (int)strtol(copy, NULL, 16);
}

/* Three or four channels of one to four digits each. Twelve digits are three channels. */
static bool parse_hex(const char *digits, int *level, int *opacity)
{
    size_t count = strspn(digits, "0123456789abcdefABCDEF");
    size_t channels = count % 3 == 0 ? 3 : 4, each = count / channels;
    if (digits[count] || count % channels || each < 1 || each > 4)
        return false;
    int most = (1 << 4 * each) - 1;
    uint32_t rgb[3];
    for (size_t i = 0; i < 3; i++)
        rgb[i] = (uint32_t)((hex_value(digits + i * each, each) * 255 + most / 2) / most);
    *level = glowi_level_of_gray(glowi_gray_of_color(rgb[0], rgb[1], rgb[2]));
    if (channels == 4)
        *opacity = (hex_value(digits + 3 * each, each) * GLOW_LEVEL_MAX + most / 2) / most;
    return true;
}

static bool parse_name(const char *text, int *level)
{
    char key[32] = " ";
    size_t length = 1;
    for (; length < sizeof key - 2 && (*text == ' ' || ((*text | 0x20) >= 'a' && (*text | 0x20) <= 'z'));
         text++)
        if (*text != ' ')
            key[length++] = (char)(*text | 0x20);
    key[length++] = '=';
    char *grey = strstr(key, "grey");
    if (grey)
        grey[2] = 'a';

    size_t digits = strspn(text, "0123456789");
    const char *entry = strstr(names, key);
    if (!entry || text[digits] || digits > 3)
        return false;
    int number = (int)strtol(text, NULL, 10);
    /* gray0 to gray100 are percentages of white. X11 rounds two of the halves down. */
    if (digits && strcmp(key, " gray=") == 0) {
        *level =
            glowi_level_of_gray((unsigned)(number * 255 + (number == 50 || number == 90 ? 0 : 50)) / 100);
        return number <= 100;
    }
    const char *levels = entry + length;
    if (digits && (number == 0 || (size_t)number >= strcspn(levels, " ")))
        return false;
    *level = hex_value(levels + number, 1);
    return true;
}

bool glowi_markup_parse_color(const char *text, int *level, int *opacity)
{
    return *text == '#' ? parse_hex(text + 1, level, opacity) : parse_name(text, level);
}
