// SPDX-License-Identifier: GPL-2.0-only
/*
 * Uses every interface of the only stock display at once, in rounds, and prints
 * what happened for slow/test_concurrency.py to judge.
 *
 * Usage: stress WIDTH SPI-DEVICE DRIVER ROUNDS
 */

#define _GNU_SOURCE
#include <errno.h>
#include <fcntl.h>
#include <glob.h>
#include <linux/gpio.h>
#include <linux/input.h>
#include <pthread.h>
#include <sched.h>
#include <search.h>
#include <stdatomic.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#define ARRAY_SIZE(array)	(sizeof(array) / sizeof((array)[0]))
#define PATH_LEN		128
#define MAX_WIDTH		16
#define WRITERS			3
#define LINES			6
#define TRIGGER_TRIES		50
#define PAUSE_US		2000

#define SIM	"/sys/kernel/debug/vfd-sim"
#define CHIP	SIM "/chip0/"
#define LEDS	"/sys/class/leds/vfd0::"
#define SYSFS	"/sys/class/vfd/vfd0/"

enum writer { WHOLE_LINES, HALF_LINES, MESSAGES };

static int width;
static const char *spi_device, *driver;
static int devices[WRITERS] = { -1, -1, -1 };
static pthread_barrier_t writers_ready;
static atomic_uint next_ticket, writers_left, writing;
static atomic_uint overlaps, late_calls, key_events, gpio_calls;

/* An unbind may make any call fail, but only in these ways. */
static bool check(long result, const char *what)
{
	if (result >= 0)
		return true;

	if (errno == ENODEV || (errno == EBUSY && strstr(what, "trigger")))
		late_calls++;
	else if (errno != ENOENT && errno != ENXIO && errno != EAGAIN)
		printf("error %s: %m\n", what);
	return false;
}

static int open_file(const char *path, int flags)
{
	int fd = open(path, flags);

	check(fd, path);
	return fd;
}

/* Opens the device file of one of the SPI device's children, if it has that child now. */
static int open_child(const char *pattern, const char *directory)
{
	char path[PATH_LEN];
	glob_t found;

	snprintf(path, sizeof(path), "/sys/bus/spi/devices/%s/%s", spi_device, pattern);
	if (glob(path, 0, NULL, &found))
		return -1;

	snprintf(path, sizeof(path), "%s/%s", directory, basename(found.gl_pathv[0]));
	globfree(&found);
	return open_file(path, O_RDWR | O_NONBLOCK);
}

static bool store(const char *path, const char *value)
{
	int fd = open_file(path, O_WRONLY);
	bool ok = fd >= 0 && check(write(fd, value, strlen(value)), path);

	close(fd);
	return ok;
}

static void pause_randomly(void)
{
	usleep(random() % PAUSE_US);
}

/* Prints each different line once, as the serial port is slow. */
static void report_once(const char *kind, const char *text)
{
	static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
	static void *seen;
	char *line;

	if (asprintf(&line, "%s %s", kind, text) < 0)
		abort();

	pthread_mutex_lock(&lock);
	if (*(char **)tsearch(line, &seen, (__compar_fn_t)strcmp) == line)
		fputs(line, stdout);
	else
		free(line);
	pthread_mutex_unlock(&lock);
}

/* Tickets put the start and end of the calls that set the text in one order. */
static bool write_line(enum writer writer, char digit, unsigned int *start)
{
	int half = writer == HALF_LINES ? width / 2 : 0;
	char line[MAX_WIDTH + 2] = "";
	int *fd = &devices[writer];

	memset(line, digit, width);
	line[width] = '\n';

	*start = next_ticket++;
	if (writer == MESSAGES)
		return store(SYSFS "message", line);

	if (*fd < 0)
		*fd = open_file("/dev/vfd0", O_WRONLY);
	if (*fd < 0)
		return false;

	if (check(write(*fd, line, half), "write")) {
		*start = next_ticket++;
		if (check(write(*fd, line + half, width + 1 - half), "write"))
			return true;
	}
	close(*fd);
	*fd = -1;
	return false;
}

/* Each writer has three digits: two to take turns, and one for its last line. */
static void *write_lines(void *argument)
{
	enum writer writer = (long)argument;
	char first = '1' + 3 * writer;
	unsigned int start = 0, end;
	int left;

	pthread_barrier_wait(&writers_ready);
	for (left = LINES + random() % LINES; left; ) {
		bool written;

		overlaps += writing++ > 0;
		written = write_line(writer, left == 1 ? first + 2 : first + left % 2, &start);
		writing--;
		if (written)
			left--;
		else
			pause_randomly();
	}

	end = next_ticket++;
	printf("wrote %u %u %c\n", start, end, first + 2);
	writers_left--;
	return NULL;
}

static void *change_settings(void *unused)
{
	static const char *const settings[][2] = {
		{ SYSFS "brightness", "0" }, { SYSFS "brightness", "3" },
		{ SYSFS "blink_ms", "1" }, { SYSFS "blink_ms", "0" },
		{ SYSFS "refresh", "1" }, { SYSFS "refresh_ms", "20" },
		{ SYSFS "refresh_ms", "0" }, { SYSFS "scroll_step_ms", "1" },
		{ SYSFS "cgram/0", "1f111111111f00" }, { SYSFS "glyphs", "U+0416 1f111111111f00" },
		{ LEDS "disk/trigger", "vfd-sim" },
		{ LEDS "disk/trigger", "none" },
		{ LEDS "power/trigger", "vfd-sim" },
		{ LEDS "backlight/trigger", "vfd-sim" },
	};

	do {
		const char *const *setting = settings[random() % ARRAY_SIZE(settings)];

		store(setting[0], setting[1]);
		pause_randomly();
	} while (writers_left);

	return NULL;
}

static void *read_text(void *unused)
{
	do {
		int fd = open_file(random() % 2 ? "/dev/vfd0" : SYSFS "message", O_RDONLY);
		char text[2 * MAX_WIDTH] = "";

		if (fd >= 0 && check(read(fd, text, sizeof(text) - 1), "read"))
			report_once("read", text);
		close(fd);
		pause_randomly();
	} while (writers_left);

	return NULL;
}

static void *press_keys(void *unused)
{
	int fd = open_child("input/input*/event*", "/dev/input");
	struct input_event event;
	static bool held;

	do {
		held = !held;
		store(CHIP "control", held ? "keys 1" : "keys 0");
		usleep(20 * PAUSE_US);
		while (fd >= 0 && check(read(fd, &event, sizeof(event)), "keys"))
			key_events += event.type == EV_KEY;
	} while (writers_left);

	close(fd);
	return NULL;
}

/* Reads a switch, or sets an output. */
static void *use_gpio(void *unused)
{
	struct gpio_v2_line_request request = { .num_lines = 1 };
	struct gpio_v2_line_values values = { .mask = 1 };
	struct gpio_v2_line_info info = {};
	int chip = open_child("gpiochip*", "/dev");
	bool held = chip >= 0 && check(ioctl(chip, GPIO_V2_GET_LINEINFO_IOCTL, &info), "gpio") &&
		    check(ioctl(chip, GPIO_V2_GET_LINE_IOCTL, &request), "gpio");

	close(chip);
	if (!held)
		return NULL;

	do {
		unsigned long call = info.flags & GPIO_V2_LINE_FLAG_OUTPUT ?
				     GPIO_V2_LINE_SET_VALUES_IOCTL : GPIO_V2_LINE_GET_VALUES_IOCTL;

		values.bits = random() % 2;
		gpio_calls += check(ioctl(request.fd, call, &values), "gpio line");
		pause_randomly();
	} while (writers_left);

	close(request.fd);
	return NULL;
}

static void tell_driver(const char *verb)
{
	char path[PATH_LEN];

	snprintf(path, sizeof(path), "/sys/bus/spi/drivers/%s/%s", driver, verb);
	if (!store(path, spi_device))
		printf("error %s failed\n", verb);
}

/* The LED core takes a new trigger even after it has detached the last one for good. */
static void *set_trigger_until_gone(void *unused)
{
	int fd = open_file(LEDS "backlight/trigger", O_WRONLY);
	unsigned int tries = TRIGGER_TRIES;

	while (fd >= 0 && tries-- && check(pwrite(fd, "vfd-sim", strlen("vfd-sim"), 0), "trigger"))
		sched_yield();

	close(fd);
	return NULL;
}

/* A new display is blank, so this counts as a writer too. */
static void *rebind(void *unused)
{
	unsigned int start;

	usleep(random() % (5 * PAUSE_US));
	start = next_ticket++;
	tell_driver("unbind");
	tell_driver("bind");
	printf("wrote %u %u\n", start, next_ticket++);
	return NULL;
}

/* An update of the text is one frame, and the history has a line for each byte that shows. */
static void report_history(void)
{
	FILE *history = fdopen(open_file(CHIP "history", O_RDONLY), "r");
	char line[1024], glass[1024] = "";
	unsigned long frame, previous = 0;
	int skip;

	while (fgets(line, sizeof(line), history) &&
	       sscanf(line, "%*u %lu %n", &frame, &skip) == 1) {
		if (*glass && frame != previous)
			report_once("glass", glass);
		snprintf(glass, sizeof(glass), "%s", line + skip);
		previous = frame;
	}
	fclose(history);
	printf("end %s", *glass ? glass : "\n");
}

static void run_round(bool with_rebind)
{
	void *(*const jobs[])(void *) = {
		write_lines, write_lines, write_lines,
		change_settings, read_text, press_keys, use_gpio,
		set_trigger_until_gone, rebind,
	};
	long i, count = ARRAY_SIZE(jobs) - (with_rebind ? 0 : 2);
	pthread_t threads[ARRAY_SIZE(jobs)];

	store(CHIP "control", "clear");
	store(SIM "/control", "storm 1000000 2000");
	writers_left = WRITERS;
	for (i = 0; i < count; i++)
		if (pthread_create(&threads[i], NULL, jobs[i], (void *)i))
			abort();
	for (i = 0; i < count; i++)
		pthread_join(threads[i], NULL);

	/* Dark and lit again, for a history that ends lit even if nothing else changed. */
	store(SIM "/control", "storm 0 1");
	store(LEDS "backlight/trigger", "none");
	store(SYSFS "refresh_ms", "0");
	store(SYSFS "blink_ms", "0");
	store(SYSFS "brightness", "0");
	store(SYSFS "brightness", "8");
	report_history();
}

int main(int argc, char **argv)
{
	int round;

	if (argc != 5 || atoi(argv[1]) > MAX_WIDTH) {
		fputs("usage: stress WIDTH SPI-DEVICE DRIVER ROUNDS\n", stderr);
		return EXIT_FAILURE;
	}
	width = atoi(argv[1]);
	spi_device = argv[2];
	driver = argv[3];

	pthread_barrier_init(&writers_ready, NULL, WRITERS);
	for (round = 0; round < atoi(argv[4]); round++)
		run_round(round % 3 == 1);

	printf("overlaps %u\nlate %u\nkeys %u\ngpio %u\n",
	       overlaps, late_calls, key_events, gpio_calls);
	return EXIT_SUCCESS;
}
