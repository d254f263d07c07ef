/* SPDX-License-Identifier: GPL-2.0-only */
/* Mends the text of a tag, which radio stations often garble. */

#ifndef VFDCTL_CLEAN_H
#define VFDCTL_CLEAN_H

/* Takes any bytes, and returns one line of UTF-8 with no controls. */
char *clean_tag(const char *raw);

#endif
