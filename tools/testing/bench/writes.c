// SPDX-License-Identifier: GPL-2.0-only
/* Writes the lines of its input in turn to every file named, and prints a write's mean time. */

#include <err.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>
#include <unistd.h>

#define MAX_FILES	10
#define MAX_LINES	600

static long long now_ns(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);

	return now.tv_sec * 1000000000LL + now.tv_nsec;
}

int main(int argc, char **argv)
{
	int files[MAX_FILES], num_files = argc - 2, num_lines = 0, rounds, round, i;
	static ssize_t lengths[MAX_LINES];
	static char *lines[MAX_LINES];
	long long start;

	if (num_files < 1 || num_files > MAX_FILES || atoi(argv[1]) < 1)
		errx(2, "usage: writes ROUNDS FILE... <LINES");

	rounds = atoi(argv[1]);
	for (i = 0; i < num_files; i++) {
		files[i] = open(argv[i + 2], O_WRONLY);
		if (files[i] < 0)
			err(1, "%s", argv[i + 2]);
	}

	for (; num_lines < MAX_LINES; num_lines++) {
		size_t size = 0;

		lengths[num_lines] = getline(&lines[num_lines], &size, stdin);
		if (lengths[num_lines] < 0)
			break;
	}
	if (!num_lines)
		errx(2, "no lines");

	start = now_ns();
	for (round = 0; round < rounds; round++) {
		int line = round % num_lines;

		for (i = 0; i < num_files; i++)
			if (write(files[i], lines[line], lengths[line]) != lengths[line])
				err(1, "%s", argv[i + 2]);
	}
	printf("%lld\n", (now_ns() - start) / rounds / num_files);

	return 0;
}
