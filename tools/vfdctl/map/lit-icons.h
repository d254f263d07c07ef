/* SPDX-License-Identifier: GPL-2.0-only */
/* A mapped glass's icons stay lit over any picture, so the wizard puts them out for a while. */

#ifndef VFDCTL_LIT_ICONS_H
#define VFDCTL_LIT_ICONS_H

#include "lib/display.h"

/* For each icon that was put out, the attribute and the value that bring it back. */
struct lit_icons {
	char **attributes;
	char **values;
};

/* Call lit_icons_restore() also after an error. */
int lit_icons_put_out(struct lit_icons *lit, const struct display *display);
void lit_icons_restore(struct lit_icons *lit, const struct display *display);

#endif
