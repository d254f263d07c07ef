// SPDX-License-Identifier: GPL-2.0-only
/*
 * Linked into the sanitized vfdctl with ld --wrap. Calls on absolute paths go
 * to bench.py, which makes them in a UML guest; relative paths stay on the host.
 *
 * Each call is one connection. The request is the call's name, the path and
 * any data, with NULs between. The reply is an errno byte and any data.
 */

#include <assert.h>
#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <linux/input.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <sys/un.h>
#include <sys/utsname.h>
#include <unistd.h>

#include "../../../drivers/auxdisplay/vfd/uapi/vfd.h"

static char packet[1 << 16];
static const char *const reply = packet + 1;
static size_t reply_len;

static char open_paths[256][256];
static char written_path[4096];
static int written_fd = -1;

/* Returns the connection, or -1 with the guest's errno. */
static int connect_for(const char *name, const char *path, const void *data, size_t len)
{
	struct sockaddr_un address = { .sun_family = AF_UNIX, .sun_path = "guest.socket" };
	int fd = socket(AF_UNIX, SOCK_SEQPACKET | SOCK_CLOEXEC, 0);
	int head = sprintf(packet, "%s%c%s%c", name, 0, path, 0);
	ssize_t got;

	memcpy(packet + head, data, len);
	if (connect(fd, (struct sockaddr *)&address, sizeof(address)) ||
	    send(fd, packet, head + len, 0) < 0)
		abort();

	got = recv(fd, packet, sizeof(packet), 0);
	assert(got > 0 && got < (ssize_t)sizeof(packet));
	packet[got] = '\0';
	reply_len = got - 1;
	if (!packet[0])
		return fd;

	close(fd);
	errno = (unsigned char)packet[0];

	return -1;
}

static int call(const char *name, const char *path, const void *data, size_t len)
{
	int fd = connect_for(name, path, data, len);

	return fd < 0 ? -1 : close(fd);
}

/* A file on the host that holds the last reply. */
static int open_reply(void)
{
	int fd = memfd_create("reply", MFD_CLOEXEC);

	return pwrite(fd, reply, reply_len, 0) < 0 ? -1 : fd;
}

static int open_remote(const char *name, const char *path)
{
	int fd = call(name, path, "", 0) ? -1 : open_reply();

	if (fd >= 0)
		snprintf(open_paths[fd], sizeof(open_paths[fd]), "%s", path);

	return fd;
}

int __wrap_open64(const char *path, int flags)
{
	int fd;

	if (*path != '/')
		return openat(AT_FDCWD, path, flags);

	/* A device's records follow, a packet each. Those of a finite one are worth waiting for. */
	if (flags & O_NONBLOCK) {
		fd = connect_for("stream", path, "", 0);
		return fd < 0 || fcntl(fd, F_SETFL, reply_len ? 0 : O_NONBLOCK) ? -1 : fd;
	}

	if (flags & O_WRONLY) {
		snprintf(written_path, sizeof(written_path), "%s", path);
		written_fd = memfd_create("written", MFD_CLOEXEC);
		return written_fd;
	}

	/* Locks on a device stay on the host, where no other process sees them. */
	return open_remote(flags & O_RDWR ? "open" : "read", path);
}

/* vfdctl seeks only to read a device or an attribute again. */
off_t __wrap_lseek64(int fd, off_t offset, int whence)
{
	if (call("read", open_paths[fd], "", 0) || ftruncate(fd, 0) ||
	    pwrite(fd, reply, reply_len, 0) < 0)
		return -1;

	return lseek(fd, offset, whence);
}

/* The guest is sent the request's number and the structure, then the text that it points to. */
static int measure_text(int fd, unsigned long request, struct vfd_measure *measure)
{
	char data[sizeof(request) + sizeof(*measure) + measure->len];
	char *end = mempcpy(data, &request, sizeof(request));

	assert(fd >= 0 && request == VFD_IOC_MEASURE);
	end = mempcpy(end, measure, sizeof(*measure));
	memcpy(end, (void *)measure->text, measure->len);
	if (call("measure", open_paths[fd], data, sizeof(data)))
		return -1;

	memcpy(measure, reply, sizeof(*measure));

	return 0;
}

/* No other program reads the keys here, so there is none to keep them from. */
int __wrap_ioctl(int fd, unsigned long request, void *argument)
{
	return request == EVIOCGRAB ? 0 : measure_text(fd, request, argument);
}

FILE *__wrap_popen(const char *command, const char *mode)
{
	return call("popen", "", command, strlen(command)) ? NULL : fdopen(open_reply(), mode);
}

int __wrap_pclose(FILE *output)
{
	return fclose(output);
}

ssize_t __wrap_write(int fd, const void *data, size_t len)
{
	assert(fd == written_fd);

	return call("write", written_path, data, len) ? -1 : atoi(reply);
}

int __wrap_access(const char *path, int mode)
{
	char byte = mode;

	return call("access", path, &byte, 1);
}

int __wrap_stat64(const char *path, struct stat *status)
{
	char *rest;

	if (call("stat", path, "", 0))
		return -1;

	status->st_mode = strtoul(reply, &rest, 10);
	status->st_gid = strtoul(rest, NULL, 10);

	return 0;
}

char *__wrap_realpath(const char *path, char *buffer)
{
	assert(!buffer);

	return call("realpath", path, "", 0) ? NULL : strdup(reply);
}

int __wrap_uname(struct utsname *system)
{
	if (call("read", "/proc/sys/kernel/osrelease", "", 0))
		return -1;

	snprintf(system->release, sizeof(system->release), "%.*s", (int)reply_len - 1, reply);

	return 0;
}

int __wrap_scandir64(const char *path, struct dirent ***list, int (*keep)(const struct dirent *),
		     __compar_fn_t compare)
{
	int count = 0;

	if (call("list", path, "", 0))
		return -1;

	*list = calloc(reply_len + 1, sizeof(**list));
	for (const char *name = reply; name < reply + reply_len; name += strlen(name) + 1) {
		struct dirent *entry = calloc(1, sizeof(*entry));

		snprintf(entry->d_name, sizeof(entry->d_name), "%.255s", name + 1);
		entry->d_type = *name == 'd' ? DT_DIR : DT_REG;
		if (keep(entry))
			(*list)[count++] = entry;
		else
			free(entry);
	}
	qsort(*list, count, sizeof(**list), compare);

	return count;
}
