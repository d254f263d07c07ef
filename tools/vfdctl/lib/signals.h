/* SPDX-License-Identifier: GPL-2.0-only */
/* Puts off the signals that stop a program, so that it can tidy the glass first. */

#ifndef VFDCTL_SIGNALS_H
#define VFDCTL_SIGNALS_H

#include <signal.h>

/*
 * These block the signals, and return a descriptor that is readable once one has come, or -1.
 * A child process inherits the block.
 */

/* For a command that runs until it is stopped. */
int stop_signals_open(void);

/* For a short job: Ctrl-Z counts too, and restoring @old_mask lets the signal act. */
int stop_signals_defer(sigset_t *old_mask);

#endif
