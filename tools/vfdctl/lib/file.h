/* SPDX-License-Identifier: GPL-2.0-only */
/* File access. These print nothing: they return NULL or -1 and set errno. */

#ifndef VFDCTL_FILE_H
#define VFDCTL_FILE_H

#include <stddef.h>

#include "util.h"

#define FILE_MAX_BYTES	(32 << 20)

/* All of @path ("-" is standard input) and a NUL. @len may be NULL. */
char *file_read(const char *path, size_t *len);

/* The same for an open device or attribute, from its start. */
char *file_reread(int fd);

/* What the shell command @command prints, and a NUL. */
char *file_read_command(const char *command);

/* One write() to a file that exists, as devices and attributes want. */
int file_write(const char *path, const char *text);

/* Gives @path new contents, or leaves the old ones, even if the power fails. */
int file_replace(const char *path, const char *text);

/* Opens a device for reading without blocking. */
int file_open_stream(const char *path);

/* Opens a device for locks and ioctls. */
int file_open_device(const char *path);

/* Opens an attribute for poll() and file_reread(). */
int file_open_attribute(const char *path);

int file_access(const char *path, int mode);
char *file_resolve(const char *path);

/* The names in a directory, in order and ended by NULL. An unreadable one has none. */
char **file_list(const char *path);

/* For sysfs: other file systems may not say which entries are directories. */
char **file_list_directories(const char *path);

size_t list_length(char **list);
void list_cleanup(char ***list);

#endif
