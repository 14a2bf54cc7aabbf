/* glowtext: text in any language on small OLED panels. This header includes the whole API. */
#ifndef GLOWTEXT_GLOWTEXT_H
#define GLOWTEXT_GLOWTEXT_H

#include <glowtext/bringup.h>
#include <glowtext/bus.h>
#include <glowtext/catalog.h>
#include <glowtext/check.h>
#include <glowtext/error.h>
#include <glowtext/fonts.h>
#include <glowtext/layout.h>
#include <glowtext/map.h>
#include <glowtext/micro.h>
#include <glowtext/micro_font_ic.h>
#include <glowtext/module.h>
#include <glowtext/pack.h>
#include <glowtext/panel.h>
#include <glowtext/picture.h>
#include <glowtext/rom.h>
#include <glowtext/screen.h>
#include <glowtext/surface.h>
#include <glowtext/text.h>
#include <glowtext/values.h>
#include <glowtext/verify.h>

#endif
