/* SPDX-License-Identifier: GPL-2.0-only */
/* Linux's names for keys. */

#ifndef VFDCTL_KEYS_H
#define VFDCTL_KEYS_H

/* Without "KEY_". */
const char *key_name(unsigned int code);

#endif
