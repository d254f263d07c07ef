// SPDX-License-Identifier: GPL-2.0-only
/* A timer that fires and sends nothing cannot be seen from outside, so look inside. */

#include <kunit/test.h>
#include <linux/spi/spi.h>
#include <linux/string.h>

#include "../sim/vfd-sim.h"
#include "core/core.h"

#define IDLE_LONG_TEXT	"Longer than any of the glasses"

struct idle_case {
	const char *name;
	const char *writes[3][2];	/* attribute, value */
	bool busy;
};

static const struct idle_case idle_cases[] = {
	{ "after probe" },
	{ "text that fits", { { "message", "Hi" } } },
	{ "scrolling", { { "message", IDLE_LONG_TEXT } }, true },
	{ "scrolling replaced", { { "message", IDLE_LONG_TEXT }, { "message", "Hi" } } },
	{ "scrolling stopped", { { "message", IDLE_LONG_TEXT }, { "scroll_step_ms", "0" } } },
	{ "scrolling under raw", { { "message", IDLE_LONG_TEXT }, { "raw", "01" } } },
	{ "blinking", { { "blink_ms", "500" } }, true },
	{ "blinking stopped", { { "blink_ms", "500" }, { "blink_ms", "0" } } },
	{ "refreshing", { { "refresh_ms", "500" } }, true },
	{ "refreshing stopped", { { "refresh_ms", "500" }, { "refresh_ms", "0" } } },
};

KUNIT_ARRAY_PARAM_DESC(idle, idle_cases, name);

static void idle_free_bench(void *bench)
{
	vfd_sim_bench_free(bench);
}

static struct vfd *idle_probe(struct kunit *test, struct vfd_sim_chip **chip)
{
	const struct vfd_sim_bench_config config = { .compatible = "holtek,ht16512" };
	struct vfd_sim_bench *bench = vfd_sim_bench_new(&config);
	struct spi_device *spi;

	KUNIT_ASSERT_NOT_ERR_OR_NULL(test, bench);
	KUNIT_ASSERT_EQ(test, kunit_add_action_or_reset(test, idle_free_bench, bench), 0);
	spi = vfd_sim_bench_add_device(bench);
	KUNIT_ASSERT_NOT_ERR_OR_NULL(test, spi);
	KUNIT_ASSERT_NOT_NULL(test, spi->dev.driver);
	*chip = vfd_sim_bench_chip(bench);

	return spi_get_drvdata(spi);
}

static ssize_t idle_store(struct vfd *vfd, const char *name, const char *value)
{
	const struct attribute_group **group;
	struct device_attribute *found;
	struct attribute **attr;

	for (group = vfd->dev.groups; *group; group++) {
		for (attr = (*group)->attrs; *attr; attr++) {
			found = container_of(*attr, struct device_attribute, attr);
			if (!strcmp((*attr)->name, name))
				return found->store(&vfd->dev, found, value, strlen(value));
		}
	}

	return -ENOENT;
}

static bool idle_has_timer(struct vfd *vfd)
{
	return delayed_work_pending(&vfd->scroll.work) || delayed_work_pending(&vfd->blink_work) ||
	       delayed_work_pending(&vfd->background.flush_work) ||
	       delayed_work_pending(&vfd->background.refresh_work) ||
	       delayed_work_pending(&vfd->flusher.retry_work) ||
	       delayed_work_pending(&vfd->flusher.dark_work);
}

static void idle_means_no_timer(struct kunit *test)
{
	const struct idle_case *c = test->param_value;
	struct vfd_sim_chip *chip;
	struct vfd *vfd = idle_probe(test, &chip);
	unsigned int i;

	for (i = 0; c->writes[i][0]; i++)
		KUNIT_ASSERT_GT(test, idle_store(vfd, c->writes[i][0], c->writes[i][1]), 0);

	KUNIT_EXPECT_EQ(test, idle_has_timer(vfd), c->busy);
}

static void idle_again_after_a_bus_error(struct kunit *test)
{
	struct vfd_sim_chip *chip;
	struct vfd *vfd = idle_probe(test, &chip);

	vfd_sim_fail(chip, 0, 1, 0);
	KUNIT_ASSERT_EQ(test, idle_store(vfd, "message", "Hi"), -EIO);
	KUNIT_EXPECT_TRUE(test, idle_has_timer(vfd));

	KUNIT_ASSERT_GT(test, idle_store(vfd, "message", "Hi"), 0);
	KUNIT_EXPECT_FALSE(test, idle_has_timer(vfd));
}

static struct kunit_case idle_tests[] = {
	KUNIT_CASE_PARAM(idle_means_no_timer, idle_gen_params),
	KUNIT_CASE(idle_again_after_a_bus_error),
	{}
};

static struct kunit_suite idle_suite = {
	.name = "vfd-idle",
	.test_cases = idle_tests,
};

kunit_test_suite(idle_suite);
