/* SPDX-License-Identifier: GPL-2.0-only */
/* What libFuzzer calls. */

#ifndef VFDCTL_FUZZ_H
#define VFDCTL_FUZZ_H

#include <stdlib.h>
#include <string.h>

#include "lib/util.h"

/* The Makefile gives this libFuzzer's name for it. */
int fuzz_one_input(const uint8_t *data, size_t size);

/* The linker puts this in the place of file_replace(). */
int __wrap_file_replace(const char *path, const char *text);

/* A copy with a NUL after it, as file_read() gives. */
static inline char *terminated(const uint8_t *data, size_t size)
{
	return memcpy(must(calloc(size + 1, 1)), data, size);
}

#endif
