// SPDX-License-Identifier: GPL-2.0-only
/* A panel's supplies: the two that a host may switch, and the panel's own switch. */

#include <linux/cleanup.h>
#include <linux/export.h>
#include <linux/string.h>

#include "model.h"

/* Power alone sets the registers as a reset does, but in most chips leaves garbage in memory. */
void vfd_sim_wake(struct vfd_sim_chip *chip)
{
	struct vfd_sim_state *state = &chip->state;
	struct vfd_sim_state garbage;

	chip->part->family->scramble(chip);
	garbage = *state;
	chip->part->family->reset(chip);
	if (chip->part->family->has_power_on_reset)
		return;

	memcpy(state->ram, garbage.ram, sizeof(garbage.ram));
	memcpy(state->cgram, garbage.cgram, sizeof(garbage.cgram));
	memcpy(state->adram, garbage.adram, sizeof(garbage.adram));
	memcpy(state->uram, garbage.uram, sizeof(garbage.uram));
}

bool vfd_sim_has_supply(const struct vfd_sim_chip *chip)
{
	return !chip->switched_off && chip->level[VFD_SIM_VDD] &&
	       (!chip->logic_gated || chip->level[VFD_SIM_VDISP]);
}

/* A chip forgets everything when its power goes, the frame under way included. */
static void follow_supply(struct vfd_sim_chip *chip, bool unseen)
{
	bool brief = chip->now - chip->powered_at < chip->part->timing->power_off;

	if (chip->powered == vfd_sim_has_supply(chip))
		return;

	chip->powered = !chip->powered;
	chip->powered_at = chip->now;
	chip->woke_unseen = unseen;
	chip->frame.deaf = true;
	chip->level[VFD_SIM_DO] = true;
	vfd_sim_wake(chip);

	/* The supply did not fall far enough for a power-on reset. */
	if (chip->powered && brief) {
		chip->part->family->scramble(chip);
		chip->state.light = VFD_SIM_OFF;
	}
}

void vfd_sim_supply_changed(struct vfd_sim_chip *chip, enum vfd_sim_pin pin)
{
	chip->vdisp_switched |= pin == VFD_SIM_VDISP;
	if (chip->vdisp_switched && chip->level[VFD_SIM_VDISP] && !chip->level[VFD_SIM_VDD])
		vfd_sim_fault(chip, "supply order: %s", pin == VFD_SIM_VDD ?
			      "logic off before display" : "display on before logic");
	follow_supply(chip, false);
}

void vfd_sim_gate_logic(struct vfd_sim_chip *chip)
{
	guard(mutex)(&vfd_sim_lock);
	chip->logic_gated = true;
	follow_supply(chip, false);
}
EXPORT_SYMBOL_GPL(vfd_sim_gate_logic);

void vfd_sim_switch_panel(struct vfd_sim_chip *chip, bool on)
{
	guard(mutex)(&vfd_sim_lock);
	vfd_sim_catch_up(chip);
	chip->switched_off = !on;
	follow_supply(chip, true);
	vfd_sim_log_event(chip, on ? "panel on" : "panel off");
	vfd_sim_look(chip);
	vfd_sim_drive_port(chip);
}
EXPORT_SYMBOL_GPL(vfd_sim_switch_panel);
