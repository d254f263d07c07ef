/* SPDX-License-Identifier: GPL-2.0-only */
/* Differences between Linux 6.1 and later, by feature: stable kernels backport. */

#ifndef VFD_COMPAT_H
#define VFD_COMPAT_H

#if __has_include(<kunit/visibility.h>)
#include <kunit/visibility.h>
#else
#define EXPORT_SYMBOL_IF_KUNIT(symbol)
#endif

#endif
