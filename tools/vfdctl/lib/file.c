// SPDX-License-Identifier: GPL-2.0-only

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "file.h"

static char *read_all(int fd, size_t *len)
{
	size_t size = 4096, used = 0;
	char *data = must(malloc(size + 1));
	ssize_t got;

	while ((got = read(fd, data + used, size - used)) > 0) {
		used += got;
		if (used > FILE_MAX_BYTES) {
			errno = EFBIG;
			break;
		}
		if (used == size) {
			size *= 2;
			data = must(realloc(data, size + 1));
		}
	}
	if (got) {
		free(data);
		return NULL;
	}

	data[used] = '\0';
	if (len)
		*len = used;

	return data;
}

char *file_read(const char *path, size_t *len)
{
	char *data;
	int fd;

	if (!strcmp(path, "-"))
		return read_all(STDIN_FILENO, len);

	fd = open(path, O_RDONLY | O_CLOEXEC);
	if (fd < 0)
		return NULL;

	data = read_all(fd, len);
	close(fd);

	return data;
}

char *file_reread(int fd)
{
	return lseek(fd, 0, SEEK_SET) ? NULL : read_all(fd, NULL);
}

char *file_read_command(const char *command)
{
	FILE *output = popen(command, "re");
	char *data;

	if (!output)
		return NULL;

	data = read_all(fileno(output), NULL);
	pclose(output);

	return data;
}

int file_write(const char *path, const char *text)
{
	int fd = open(path, O_WRONLY | O_CLOEXEC);
	ssize_t len = strlen(text);
	ssize_t written;

	if (fd < 0)
		return -1;

	written = write(fd, text, len);
	close(fd);
	if (written >= 0 && written < len)
		errno = EMSGSIZE;

	return written == len ? 0 : -1;
}

int file_replace(const char *path, const char *text)
{
	char *draft __free(free) = format_string("%s.new", path);
	FILE *file;
	bool failed;
	int error;

	unlink(draft);
	file = fopen(draft, "wxe");
	if (!file)
		return -1;

	failed = fputs(text, file) < 0 || fflush(file) || fsync(fileno(file));
	if (!fclose(file) && !failed && !rename(draft, path))
		return 0;

	error = errno;
	unlink(draft);
	errno = error;

	return -1;
}

int file_open_stream(const char *path)
{
	return open(path, O_RDONLY | O_NONBLOCK | O_CLOEXEC);
}

int file_open_device(const char *path)
{
	return open(path, O_RDWR | O_CLOEXEC);
}

int file_open_attribute(const char *path)
{
	return open(path, O_RDONLY | O_CLOEXEC);
}

int file_access(const char *path, int mode)
{
	return access(path, mode);
}

char *file_resolve(const char *path)
{
	return realpath(path, NULL);
}

static int is_visible(const struct dirent *entry)
{
	return entry->d_name[0] != '.';
}

static int is_directory(const struct dirent *entry)
{
	return is_visible(entry) && entry->d_type == DT_DIR;
}

static char **list_some(const char *path, int (*wanted)(const struct dirent *))
{
	struct dirent **entries = NULL;
	int count = scandir(path, &entries, wanted, versionsort);
	char **names = must(calloc(count > 0 ? count + 1 : 1, sizeof(*names)));

	for (int i = 0; i < count; i++) {
		names[i] = must(strdup(entries[i]->d_name));
		free(entries[i]);
	}
	free(entries);

	return names;
}

char **file_list(const char *path)
{
	return list_some(path, is_visible);
}

char **file_list_directories(const char *path)
{
	return list_some(path, is_directory);
}

size_t list_length(char **list)
{
	size_t length = 0;

	while (list[length])
		length++;

	return length;
}

void list_cleanup(char ***list)
{
	for (char **name = *list; name && *name; name++)
		free(*name);
	free(*list);
}
