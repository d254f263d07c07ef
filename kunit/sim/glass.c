// SPDX-License-Identifier: GPL-2.0-only
/* The glass on a model's outputs: what it shows, and what would harm it. */

#include <linux/cleanup.h>
#include <linux/errno.h>
#include <linux/export.h>
#include <linux/math.h>
#include <linux/string.h>

#include "model.h"

static bool outputs_on(const struct vfd_sim_chip *chip)
{
	const struct vfd_sim_state *state = &chip->state;

	return chip->powered && chip->level[VFD_SIM_VDISP] &&
	       state->light != VFD_SIM_OFF && state->duty && !state->standby;
}

/*
 * A glass is made for its whole scan at full brightness. A shorter scan gives
 * each grid more of the time, which only a lower duty makes up for. A grid
 * draws current in its turn whether or not an anode is lit.
 */
static void check_grid_share(struct vfd_sim_chip *chip)
{
	const struct vfd_sim_family *family = chip->part->family;
	const struct vfd_sim_state *state = &chip->state;
	unsigned int turns, share, rated;
	bool was_overdriven = chip->overdriven;

	chip->overdriven = false;
	if (state->grids >= chip->glass_grids)
		chip->scan_scrambled = false;
	if (!chip->glass_grids || chip->scan_scrambled || !outputs_on(chip))
		return;

	turns = family->busiest_grid ? family->busiest_grid(chip) : 1;
	share = turns * state->duty * (chip->glass_grids + family->idle_turns);
	rated = family->max_duty * (state->grids + state->universal + family->idle_turns);
	chip->overdriven = share > rated;
	if (chip->overdriven && !was_overdriven)
		vfd_sim_fault(chip, "grid overdriven: %u%% of its share, %u of %u scanned%s",
			      DIV_ROUND_UP(100 * share, rated), state->grids, chip->glass_grids,
			      turns > 1 ? ", a shared pin lit" : "");
}

/* Brings the glass up to date, and remembers it if it changed. */
void vfd_sim_look(struct vfd_sim_chip *chip)
{
	struct vfd_sim_sight *sight;
	struct vfd_sim_glass glass;

	check_grid_share(chip);
	memset(&glass, 0, sizeof(glass));
	if (outputs_on(chip)) {
		chip->part->family->render(chip, &glass);
		glass.duty = chip->state.duty;
	}
	if (!memcmp(&glass, &chip->glass, sizeof(glass)))
		return;

	memcpy(&chip->glass, &glass, sizeof(glass));
	sight = &chip->history[chip->history_count++ % VFD_SIM_RING];
	sight->time = chip->now;
	sight->frame = chip->counters.frames;
	sight->glass = glass;
}

int vfd_sim_set_grids(struct vfd_sim_chip *chip, u64 grids)
{
	const struct vfd_sim_family *family = chip->part->family;

	guard(mutex)(&vfd_sim_lock);
	if (family->strap ? !family->strap(chip, grids) : grids > VFD_SIM_GRIDS)
		return -EINVAL;

	vfd_sim_catch_up(chip);
	chip->glass_grids = grids;
	vfd_sim_look(chip);
	return 0;
}
EXPORT_SYMBOL_GPL(vfd_sim_set_grids);
