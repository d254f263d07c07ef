// SPDX-License-Identifier: GPL-2.0-only
/* What all models share: their life, their records, and the knobs on them. */

#include <linux/cleanup.h>
#include <linux/err.h>
#include <linux/export.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "model.h"

/* Guards every model and all wiring. Nothing is called with it but the models. */
DEFINE_MUTEX(vfd_sim_lock);
LIST_HEAD(vfd_sim_chips);

void vfd_sim_fault(struct vfd_sim_chip *chip, const char *format, ...)
{
	u64 index = chip->counters.faults++;
	va_list args;

	if (index >= VFD_SIM_FAULTS)
		return;

	va_start(args, format);
	vsnprintf(chip->faults[index], VFD_SIM_FAULT_TEXT, format, args);
	va_end(args);
}

void vfd_sim_log(struct vfd_sim_chip *chip, const struct vfd_sim_log_entry *entry)
{
	chip->log[chip->log_count++ % VFD_SIM_RING] = *entry;
}

void vfd_sim_log_event(struct vfd_sim_chip *chip, const char *event)
{
	struct vfd_sim_log_entry entry = { .time = chip->now, .event = event };

	vfd_sim_log(chip, &entry);
}

u32 vfd_sim_random(struct vfd_sim_chip *chip, u32 limit)
{
	return prandom_u32_state(&chip->random) % limit;
}

void vfd_sim_set_column(u64 *glyph, unsigned int column, u8 rows_from_bit0)
{
	for (unsigned int row = 0; row < 7; row++) {
		u64 dot = BIT_ULL(5 * row + column);

		*glyph = rows_from_bit0 & BIT(row) ? *glyph | dot : *glyph & ~dot;
	}
}

void vfd_sim_random_glyphs(struct vfd_sim_chip *chip, unsigned int slots)
{
	for (unsigned int i = 0; i < 5 * slots; i++)
		vfd_sim_set_column(&chip->state.cgram[i / 5], i % 5, vfd_sim_random(chip, 128));
}

static const struct vfd_sim_part *find_part(const char *compatible)
{
	static const struct vfd_sim_part *const tables[] = {
		vfd_sim_segment_parts, vfd_sim_pt6394_parts, vfd_sim_m66004_parts,
		vfd_sim_pt6302_parts, vfd_sim_upd16314_parts,
	};

	for (unsigned int i = 0; i < ARRAY_SIZE(tables); i++)
		for (const struct vfd_sim_part *part = tables[i]; part->compatible; part++)
			if (!strcmp(part->compatible, compatible))
				return part;
	return NULL;
}

static void release(struct vfd_sim_chip *chip)
{
	kvfree(chip->history);
	kvfree(chip->log);
	kfree(chip);
}

struct vfd_sim_chip *vfd_sim_chip_new(const char *compatible, u32 seed)
{
	const struct vfd_sim_part *part = find_part(compatible);
	struct vfd_sim_chip *chip;

	if (!part)
		return ERR_PTR(-ENODEV);

	chip = kzalloc(sizeof(*chip), GFP_KERNEL);
	if (!chip)
		return ERR_PTR(-ENOMEM);

	chip->log = kvmalloc_array(VFD_SIM_RING, sizeof(*chip->log), GFP_KERNEL);
	chip->history = kvmalloc_array(VFD_SIM_RING, sizeof(*chip->history), GFP_KERNEL);
	if (!chip->log || !chip->history) {
		release(chip);
		return ERR_PTR(-ENOMEM);
	}

	chip->part = part;
	chip->oscillator_hz = part->family->oscillator_hz;
	chip->bus = -1;
	chip->last_rise = VFD_SIM_LONG_AGO;
	chip->last_byte = VFD_SIM_LONG_AGO;
	for (unsigned int pin = 0; pin < VFD_SIM_PINS; pin++) {
		chip->gpio[pin] = -1;
		chip->level[pin] = true;
		chip->changed[pin] = VFD_SIM_LONG_AGO;
	}
	prandom_seed_state(&chip->random, seed);
	chip->powered = true;
	chip->powered_at = VFD_SIM_LONG_AGO;
	vfd_sim_wake(chip);

	guard(mutex)(&vfd_sim_lock);
	list_add(&chip->node, &vfd_sim_chips);
	return chip;
}
EXPORT_SYMBOL_GPL(vfd_sim_chip_new);

void vfd_sim_chip_free(struct vfd_sim_chip *chip)
{
	scoped_guard(mutex, &vfd_sim_lock)
		list_del(&chip->node);
	release(chip);
}
EXPORT_SYMBOL_GPL(vfd_sim_chip_free);

void vfd_sim_get_state(struct vfd_sim_chip *chip, struct vfd_sim_state *state)
{
	guard(mutex)(&vfd_sim_lock);
	*state = chip->state;
}
EXPORT_SYMBOL_GPL(vfd_sim_get_state);

void vfd_sim_get_glass(struct vfd_sim_chip *chip, struct vfd_sim_glass *glass)
{
	guard(mutex)(&vfd_sim_lock);
	memcpy(glass, &chip->glass, sizeof(*glass));
}
EXPORT_SYMBOL_GPL(vfd_sim_get_glass);

void vfd_sim_get_counters(struct vfd_sim_chip *chip, struct vfd_sim_counters *counters)
{
	guard(mutex)(&vfd_sim_lock);
	*counters = chip->counters;
}
EXPORT_SYMBOL_GPL(vfd_sim_get_counters);

const char *vfd_sim_first_fault(struct vfd_sim_chip *chip)
{
	guard(mutex)(&vfd_sim_lock);
	return chip->counters.faults ? chip->faults[0] : "";
}
EXPORT_SYMBOL_GPL(vfd_sim_first_fault);

void vfd_sim_clear(struct vfd_sim_chip *chip)
{
	guard(mutex)(&vfd_sim_lock);
	chip->counters = (struct vfd_sim_counters){ .faults = chip->counters.faults };
	chip->log_count = 0;
	chip->history_count = 0;
}
EXPORT_SYMBOL_GPL(vfd_sim_clear);

void vfd_sim_clear_faults(struct vfd_sim_chip *chip)
{
	guard(mutex)(&vfd_sim_lock);
	chip->counters.faults = 0;
}
EXPORT_SYMBOL_GPL(vfd_sim_clear_faults);

void vfd_sim_set_keys(struct vfd_sim_chip *chip, u64 keys)
{
	guard(mutex)(&vfd_sim_lock);
	vfd_sim_catch_up(chip);
	chip->keys_held = keys;
}
EXPORT_SYMBOL_GPL(vfd_sim_set_keys);

void vfd_sim_set_switches(struct vfd_sim_chip *chip, u8 levels)
{
	guard(mutex)(&vfd_sim_lock);
	chip->switches = levels & 0x0f;
}
EXPORT_SYMBOL_GPL(vfd_sim_set_switches);

void vfd_sim_set_unplugged(struct vfd_sim_chip *chip, bool unplugged)
{
	guard(mutex)(&vfd_sim_lock);
	chip->unplugged = unplugged;
	chip->frame.deaf = true;
	chip->level[VFD_SIM_DO] = true;
}
EXPORT_SYMBOL_GPL(vfd_sim_set_unplugged);

void vfd_sim_scramble(struct vfd_sim_chip *chip, u32 seed)
{
	guard(mutex)(&vfd_sim_lock);
	vfd_sim_catch_up(chip);
	prandom_seed_state(&chip->random, seed);
	chip->part->family->scramble(chip);
	chip->scan_scrambled = true;
	vfd_sim_look(chip);
	vfd_sim_drive_port(chip);
}
EXPORT_SYMBOL_GPL(vfd_sim_scramble);

int vfd_sim_strand(struct vfd_sim_chip *chip, unsigned int bytes_due)
{
	if (chip->part != vfd_sim_m66004_parts || bytes_due < 1 || bytes_due > 6)
		return -EINVAL;

	guard(mutex)(&vfd_sim_lock);
	chip->state.glyph_bytes_due = bytes_due;
	return 0;
}
EXPORT_SYMBOL_GPL(vfd_sim_strand);

void vfd_sim_fail(struct vfd_sim_chip *chip, unsigned int skip, unsigned int count,
		  unsigned int bits)
{
	guard(mutex)(&vfd_sim_lock);
	chip->fail_skip = skip;
	chip->fail_count = count;
	chip->fail_bits = bits;
}
EXPORT_SYMBOL_GPL(vfd_sim_fail);
