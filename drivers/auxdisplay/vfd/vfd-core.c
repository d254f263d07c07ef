// SPDX-License-Identifier: GPL-2.0-only
/*
 * The core is compiled as one unit, so that the kernel's headers are parsed
 * once: DKMS builds it on a small computer at every kernel upgrade. File-scope
 * names must therefore be unique, and each file must still compile alone.
 */

#include "chips/plan.c"
#include "properties.c"

#include "font/accents.c"
#include "font/pictures.c"
#include "font/spell.c"
#include "font/stand-ins.c"
#include "font/strokes.c"

#include "text/decode.c"
#include "text/editor.c"
#include "text/escape.c"
#include "text/layout.c"
#include "text/line.c"
#include "text/numbers.c"
#include "text/screenful.c"
#include "text/spell.c"

#include "glass/capitals.c"
#include "glass/cells/canvas.c"
#include "glass/cells/slots.c"
#include "glass/cells/wiring.c"
#include "glass/digit-maps.c"
#include "glass/glass.c"
#include "glass/matrix.c"
#include "glass/segments/render.c"
#include "glass/segments/wiring.c"
#include "glass/starburst.c"

#include "core/background.c"
#include "core/bus.c"
#include "core/cgram.c"
#include "core/display.c"
#include "core/flush.c"
#include "core/life.c"
#include "core/light.c"
#include "core/power.c"
#include "core/rows.c"
#include "core/scroll.c"
#include "core/show.c"

#include "interfaces/chardev.c"
#include "interfaces/class.c"
#include "interfaces/gpio.c"
#include "interfaces/keypad.c"
#include "interfaces/leds.c"
#include "interfaces/sysfs-anodes.c"
#include "interfaces/sysfs-chip.c"
#include "interfaces/sysfs-glyphs.c"
#include "interfaces/sysfs-text.c"
#include "interfaces/sysfs.c"
#ifdef VFD_HAVE_LINEDISP
#include "interfaces/linedisp.c"
#endif

#include "probe.c"
