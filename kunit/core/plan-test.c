// SPDX-License-Identifier: GPL-2.0-only
/* Random updates through each chip's planner and into its model. */

#include <kunit/test.h>
#include <linux/bitmap.h>
#include <linux/device.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/prandom.h>
#include <linux/spi/spi.h>

#include "../sim/vfd-sim.h"
#include "chip.h"
#include "floor.h"

#define PLAN_UPDATES	400

static unsigned int plan_seed = 1;
module_param(plan_seed, uint, 0444);
MODULE_PARM_DESC(plan_seed, "Seed of the planner's random updates");

struct plan_case {
	const char *compatible;
	enum floor_family family;
	unsigned int khz;
	unsigned int grids;
	unsigned int ram_size;
	unsigned int port_pins;
};

static const struct plan_case plan_cases[] = {
	{ "holtek,ht16512", FLOOR_HT16512, 500, 6, 22, 4 },
	{ "holtek,ht16512", FLOOR_HT16512, 1000, 11, 22, 4 },
	{ "holtek,ht16512", FLOOR_HT16512, 50, 4, 22, 4 },
	{ "princeton,pt6311", FLOOR_HT16512, 1000, 8, 48, 5 },
	{ "princeton,pt6311", FLOOR_HT16512, 500, 16, 48, 5 },
	{ "princeton,pt6315", FLOOR_HT16512, 500, 12, 36, 4 },
	{ "princeton,pt6394", FLOOR_PT6394, 500, 6, 6, 4 },
	{ "princeton,pt6394", FLOOR_PT6394, 500, 16, 24, 4 },
	{ "princeton,pt6394", FLOOR_PT6394, 50, 10, 19, 4 },
	{ "futaba,16sd13gink", FLOOR_PT6394, 500, 16, 16, 0 },
	{ "mitsubishi,m66004", FLOOR_M66004, 500, 16, 16, 2 },
	{ "mitsubishi,m66004", FLOOR_M66004, 2000, 9, 9, 2 },
	{ "princeton,pt6302", FLOOR_PT6302, 1000, 16, 16, 2 },
	{ "oki,msm9202", FLOOR_PT6302, 500, 9, 9, 2 },
	{ "lapis,ml9289", FLOOR_ML9289, 2000, 16, 16, 0 },
	{ "samsung,hcs12ss59t", FLOOR_ML9289, 500, 12, 12, 0 },
	{ "princeton,pt6314", FLOOR_PT6314, 1000, 24, 48, 0 },
	{ "nec,upd16314", FLOOR_PT6314, 500, 16, 16, 0 },
	{ "noritake,cu-u", FLOOR_PT6314, 500, 20, 40, 0 },
};

static const struct plan_family {
	const char *driver;
	unsigned int levels;
	unsigned int mark_outputs;
	u8 duty[8];		/* of each level, unless that is the level itself */
} plan_families[] = {
	[FLOOR_HT16512] = { "vfd-ht16512", 8, 0, { 1, 2, 4, 10, 11, 12, 13, 14 } },
	[FLOOR_PT6394] = { "vfd-pt6394", 240, 4 },
	[FLOOR_M66004] = { "vfd-m66004", 8, 1, { 1, 2, 4, 6, 8, 10, 12, 14 } },
	[FLOOR_PT6302] = { "vfd-pt6302", 8, 2, { 8, 9, 10, 11, 12, 13, 14, 15 } },
	[FLOOR_ML9289] = { "vfd-ml9289", 15, 2 },
	[FLOOR_PT6314] = { "vfd-pt6314", 4, 0, { 4, 8, 12, 16 } },
};

static void plan_describe(const struct plan_case *c, char *name)
{
	snprintf(name, KUNIT_PARAM_DESC_SIZE, "%s, %u grids, %u kHz",
		 c->compatible, c->grids, c->khz);
}

KUNIT_ARRAY_PARAM(plan, plan_cases, plan_describe);

struct plan_run {
	const struct plan_case *c;
	struct rnd_state random;
	struct vfd_sim_chip *model;
	struct floor_chip floor;
	struct vfd_link link;
	struct vfd_state want;
};

static unsigned int plan_below(struct plan_run *run, unsigned int limit)
{
	return prandom_u32_state(&run->random) % limit;
}

static const struct vfd_chip *plan_find_chip(const struct plan_case *c)
{
	struct device_driver *driver = driver_find(plan_families[c->family].driver, &spi_bus_type);
	const struct of_device_id *id;

	for (id = driver ? driver->of_match_table : NULL; id && id->data; id++)
		if (!strcmp(id->compatible, c->compatible))
			return id->data;

	return NULL;
}

static void plan_change_glyph(struct plan_run *run)
{
	unsigned int row, slot = plan_below(run, run->link.chip->cells.slots);
	bool starburst = run->c->family == FLOOR_ML9289;

	for (row = 0; row < (starburst ? 2 : 7); row++)
		run->want.cgram[slot].rows[row] = plan_below(run, starburst ? 256 : 32);
	run->want.loaded |= BIT(slot);
}

static u8 plan_random_entry(struct plan_run *run)
{
	unsigned int slot = plan_below(run, VFD_MAX_SLOTS);

	if (run->c->family == FLOOR_HT16512)
		return plan_below(run, 256);
	if (run->want.loaded & BIT(slot))
		return (run->c->family == FLOOR_M66004 ? 0x90 : 0) + slot;

	return ' ' + plan_below(run, 95);
}

/* Often to just after a change, as in an editor. */
static void plan_move_cursor(struct plan_run *run, unsigned int position)
{
	memset(run->want.marks, 0, sizeof(run->want.marks));
	run->want.marks[position] = !!plan_below(run, 4);
	if (position && plan_below(run, 2))
		run->want.ram[position - 1] = plan_random_entry(run);
}

static void plan_change(struct plan_run *run)
{
	const struct plan_family *family = &plan_families[run->c->family];
	unsigned int address = plan_below(run, run->c->ram_size);
	const struct vfd_chip *chip = run->link.chip;
	bool cells = run->c->family != FLOOR_HT16512;
	struct vfd_state *want = &run->want;
	unsigned int kind = plan_below(run, 16);

	if (kind == 0)
		want->light = plan_below(run, cells && chip->cells.has_all_on ? 3 : 2);
	else if (kind == 1)
		want->brightness = 1 + plan_below(run, family->levels);
	else if (kind == 2)
		want->port = plan_below(run, BIT(run->c->port_pins));
	else if (kind < 5 && run->c->family == FLOOR_PT6314)
		plan_move_cursor(run, address);
	else if (kind < 5 && cells)
		want->marks[address] = plan_below(run, BIT(family->mark_outputs));
	else if (kind < 8 && cells)
		plan_change_glyph(run);
	else
		want->ram[address] = plan_random_entry(run);
}

/* Returns the bus time of the update. */
static unsigned int plan_send(struct kunit *test, struct plan_run *run)
{
	unsigned int longest = run->link.chip->family->timing.longest_frame;
	struct vfd_frames *frames = &run->link.frames;
	unsigned int start, end, ns = 0;

	memset(frames, 0, sizeof(*frames));
	run->link.chip->family->plan(&run->link, &run->want);
	run->link.known = true;

	for (start = 0; start < frames->len; start = end) {
		end = find_next_bit(frames->starts, frames->len, start + 1);
		if (longest)
			KUNIT_ASSERT_LE(test, end - start, longest);
		vfd_sim_send(run->model, &frames->bytes[start], end - start);
		ns += floor_frame_ns(&run->floor, end - start);
	}

	return ns;
}

static void plan_read_keys(struct plan_run *run)
{
	const struct vfd_chip *chip = run->link.chip;
	u8 keys[VFD_MAX_READ];

	vfd_sim_receive(run->model, chip->family->plan_read(&run->link, VFD_INPUT_KEYS), keys,
			chip->key_rows * chip->key_columns / 8);
}

static u64 plan_glyph_dots(struct plan_run *run, const struct vfd_glyph *glyph)
{
	unsigned int dot;
	u64 dots = 0;

	if (run->c->family == FLOOR_ML9289)
		return glyph->rows[0] | glyph->rows[1] << 8;

	for (dot = 0; dot < 35; dot++)
		if (glyph->rows[dot / 5] & (0x10 >> dot % 5))
			dots |= BIT_ULL(dot);

	return dots;
}

/* Puts a 16314's rows one after another, and its cursor among the marks. */
static void plan_read_16314(struct kunit *test, struct plan_run *run, struct vfd_sim_state *state,
			    u8 *marks)
{
	unsigned int width = run->c->grids;

	KUNIT_ASSERT_EQ(test, state->rows, run->link.rows);
	KUNIT_ASSERT_FALSE(test, state->shift || state->blink);
	memmove(&state->ram[width], &state->ram[0x40], width);

	if (state->cursor) {
		KUNIT_ASSERT_FALSE(test, state->in_cgram);
		KUNIT_ASSERT_LT(test, state->address % 0x40, width);
		marks[state->address / 0x40 * width + state->address % 0x40] = 1;
	}
}

static void plan_check_model(struct kunit *test, struct plan_run *run)
{
	static const enum vfd_sim_light lights[] = {
		[VFD_LIGHT_OFF] = VFD_SIM_OFF,
		[VFD_LIGHT_NORMAL] = VFD_SIM_NORMAL,
		[VFD_LIGHT_ALL] = VFD_SIM_ALL_ON,
	};
	const struct vfd_state *want = &run->want;
	const u8 *duties = plan_families[run->c->family].duty;
	unsigned int slot, duty = *duties ? duties[want->brightness - 1] : want->brightness;
	u8 marks[VFD_SIM_CELLS] = {};
	struct vfd_sim_state state;

	vfd_sim_get_state(run->model, &state);
	KUNIT_ASSERT_STREQ(test, vfd_sim_first_fault(run->model), "");
	memcpy(marks, state.adram, sizeof(state.adram));
	if (run->c->family == FLOOR_PT6314)
		plan_read_16314(test, run, &state, marks);

	KUNIT_ASSERT_MEMEQ(test, state.ram, want->ram, run->c->ram_size);
	KUNIT_ASSERT_EQ(test, state.grids, run->c->grids);
	KUNIT_ASSERT_EQ(test, state.light, lights[want->light]);
	KUNIT_ASSERT_EQ(test, state.port, want->port);

	if (run->c->family == FLOOR_HT16512)
		KUNIT_ASSERT_TRUE(test, state.scanning);
	else if (run->c->family != FLOOR_PT6314 || want->light != VFD_LIGHT_OFF)
		KUNIT_ASSERT_MEMEQ(test, marks, want->marks, run->c->ram_size);

	if (want->light != VFD_LIGHT_OFF)
		KUNIT_ASSERT_EQ(test, state.duty, duty);

	for_each_set_bit(slot, &want->loaded, VFD_MAX_SLOTS)
		KUNIT_ASSERT_EQ(test, state.cgram[slot], plan_glyph_dots(run, &want->cgram[slot]));
}

static void plan_free_model(void *model)
{
	vfd_sim_chip_free(model);
}

static struct plan_run *plan_start(struct kunit *test)
{
	struct plan_run *run = kunit_kzalloc(test, sizeof(*run), GFP_KERNEL);
	const struct plan_case *c = test->param_value;

	KUNIT_ASSERT_NOT_NULL(test, run);
	run->c = c;
	prandom_seed_state(&run->random, plan_seed * 100 + (c - plan_cases));

	run->link.chip = plan_find_chip(c);
	KUNIT_ASSERT_NOT_NULL_MSG(test, run->link.chip, "the chip's driver is not loaded");
	run->link.priv = kunit_kzalloc(test, run->link.chip->family->priv_size, GFP_KERNEL);
	KUNIT_ASSERT_NOT_NULL(test, run->link.priv);
	run->link.rows = c->family == FLOOR_PT6314 ? c->ram_size / c->grids : 1;
	if (c->family == FLOOR_PT6394 && c->ram_size > 16)
		run->link.extra_steps = c->ram_size - 16;

	run->model = vfd_sim_chip_new(c->compatible, plan_seed);
	KUNIT_ASSERT_NOT_ERR_OR_NULL(test, run->model);
	KUNIT_ASSERT_EQ(test, kunit_add_action_or_reset(test, plan_free_model, run->model), 0);

	if (c->family == FLOOR_PT6314)
		KUNIT_ASSERT_EQ(test, vfd_sim_set_grids(run->model, c->grids), 0);

	run->floor.family = c->family;
	run->floor.width = c->grids;
	run->floor.noritake = !strcmp(c->compatible, "noritake,cu-u");
	run->floor.byte_ns = 8000000 / c->khz;
	run->floor.ram_size = c->ram_size;

	memset(run->want.ram, ' ', c->ram_size);
	run->want.light = VFD_LIGHT_NORMAL;
	run->want.brightness = 1;
	run->want.grids = c->grids;

	return run;
}

/* Mostly small changes, as those have the most to lose. */
static void plan_change_some(struct plan_run *run)
{
	unsigned int changes = plan_below(run, BIT(1 + plan_below(run, 6)));

	while (changes--)
		plan_change(run);
}

static void plan_tell_floor(struct plan_run *run)
{
	struct floor_chip *floor = &run->floor;
	struct vfd_sim_state state;

	vfd_sim_get_state(run->model, &state);
	floor->writing_ram = !state.data_setting;
	floor->text_counter = FLOOR_NOWHERE;
	floor->glyph_counter = FLOOR_NOWHERE;

	/* No datasheet promises that the counter wraps round to the first glyph. */
	if (!state.in_cgram)
		floor->text_counter = state.address / 0x40 * 32 + state.address % 0x40;
	else if (state.address)
		floor->glyph_counter = state.address;
}

static void plan_costs_the_least(struct kunit *test)
{
	struct plan_run *run = plan_start(test);
	unsigned int update, floor, duty;
	struct vfd_state from;

	plan_send(test, run);
	from = run->want;

	for (update = 0; update < PLAN_UPDATES; update++) {
		if (run->c->family == FLOOR_HT16512 && !plan_below(run, 3))
			plan_read_keys(run);
		plan_tell_floor(run);

		plan_change_some(run);
		floor = floor_update_ns(&run->floor, &from, &run->want);
		KUNIT_ASSERT_EQ_MSG(test, plan_send(test, run), floor, "update %u", update);
		plan_check_model(test, run);

		/* A dark chip keeps the duty that it had. */
		duty = from.brightness;
		from = run->want;
		if (from.light == VFD_LIGHT_OFF)
			from.brightness = duty;
	}
}

static void plan_recovers_from_any_state(struct kunit *test)
{
	struct plan_run *run = plan_start(test);
	unsigned int update;

	for (update = 0; update < PLAN_UPDATES; update++) {
		if (!plan_below(run, 4)) {
			vfd_sim_scramble(run->model, prandom_u32_state(&run->random));
			run->link.known = false;
		}

		plan_change_some(run);
		plan_send(test, run);
		plan_check_model(test, run);
	}
}

static struct kunit_case plan_tests[] = {
	KUNIT_CASE_PARAM(plan_costs_the_least, plan_gen_params),
	KUNIT_CASE_PARAM(plan_recovers_from_any_state, plan_gen_params),
	{}
};

static struct kunit_suite plan_suite = {
	.name = "vfd-plan",
	.test_cases = plan_tests,
};

kunit_test_suite(plan_suite);

MODULE_DESCRIPTION("KUnit tests for the VFD core and the chips' planners");
MODULE_INFO(import_ns, "EXPORTED_FOR_KUNIT_TESTING");
MODULE_LICENSE("GPL");
