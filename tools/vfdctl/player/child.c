// SPDX-License-Identifier: GPL-2.0-only

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <spawn.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "child.h"

/* Returns an error number, as posix_spawnp() does. */
static int spawn(pid_t *pid, const char *const *argv, int output, bool quiet)
{
	posix_spawn_file_actions_t files;
	posix_spawnattr_t attributes;
	sigset_t none;
	int error;

	posix_spawn_file_actions_init(&files);
	posix_spawn_file_actions_adddup2(&files, output, STDOUT_FILENO);
	posix_spawn_file_actions_addopen(&files, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
	if (quiet)
		posix_spawn_file_actions_addopen(&files, STDERR_FILENO, "/dev/null", O_WRONLY, 0);

	/* It would inherit the signals that we block. */
	sigemptyset(&none);
	posix_spawnattr_init(&attributes);
	posix_spawnattr_setsigmask(&attributes, &none);
	posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETSIGMASK);

	error = posix_spawnp(pid, argv[0], &files, &attributes, (char *const *)argv, environ);
	posix_spawnattr_destroy(&attributes);
	posix_spawn_file_actions_destroy(&files);

	return error;
}

int child_start(struct child *child, const char *const *argv, bool quiet)
{
	int ends[2], error;
	pid_t pid;

	if (pipe2(ends, O_CLOEXEC))
		return -1;

	error = spawn(&pid, argv, ends[1], quiet);
	close(ends[1]);
	if (error) {
		close(ends[0]);
		errno = error;
		return -1;
	}

	child->pid = pid;
	child->fd = ends[0];
	child->len = 0;
	child->output[0] = '\0';

	return 0;
}

bool child_read(struct child *child)
{
	char data[4096];
	ssize_t got = read(child->fd, data, sizeof(data));

	if (got <= 0) {
		child_stop(child);
		return false;
	}

	if (child->len + got <= CHILD_MAX_BYTES) {
		memcpy(child->output + child->len, data, got);
		child->len += got;
		child->output[child->len] = '\0';
	}

	return true;
}

void child_stop(struct child *child)
{
	if (!child->pid)
		return;

	kill(child->pid, SIGKILL);
	waitpid(child->pid, NULL, 0);
	close(child->fd);
	child->pid = 0;
}
