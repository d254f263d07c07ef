/* SPDX-License-Identifier: GPL-2.0-only */
/* Differences between Linux 6.1 and later, by feature: stable kernels backport. */

#ifndef VFD_COMPAT_H
#define VFD_COMPAT_H

#ifdef VFD_HAVE_KUNIT_VISIBILITY_H
#include <kunit/visibility.h>
#else
#define EXPORT_SYMBOL_IF_KUNIT(...)
#endif

#ifdef VFD_HAVE_HEX_H
#include <linux/hex.h>
#else
#include <linux/kernel.h>
#endif

/* MODULE_IMPORT_NS() takes a name before 6.13 and a string from then on. */
#define VFD_IMPORT_NS(string)	MODULE_INFO(import_ns, string)

/* gpio_chip.set returns void before 6.17 and int from then on. */
#define vfd_gpio_setter(gc, returns_int, returns_void) \
	__builtin_choose_expr(__same_type((gc)->set(NULL, 0, 0), int), returns_int, returns_void)

#endif
