// SPDX-License-Identifier: GPL-2.0-only
/* A model's directory in debugfs. */

#include <linux/cleanup.h>
#include <linux/debugfs.h>
#include <linux/kstrtox.h>
#include <linux/module.h>
#include <linux/seq_file.h>
#include <linux/string.h>
#include <linux/uaccess.h>

#include "board.h"
#include "model.h"

static void show_words(struct seq_file *file, const u64 *words, unsigned int count)
{
	for (unsigned int i = 0; i < count; i++)
		seq_printf(file, " %llx", words[i]);
}

/* %*ph stops at 64 bytes. */
static void show_bytes(struct seq_file *file, const u8 *bytes, unsigned int count)
{
	for (unsigned int i = 0; i < count; i += 64)
		seq_printf(file, " %*ph", min(count - i, 64U), bytes + i);
}

static unsigned int cells_of(const struct vfd_sim_chip *chip)
{
	return chip->part->family->has_second_row ? VFD_SIM_CELLS : VFD_SIM_POSITIONS;
}

static void show_memories(struct seq_file *file, const struct vfd_sim_chip *chip)
{
	const struct vfd_sim_state *state = &chip->state;

	seq_puts(file, "lit");
	show_words(file, chip->glass.lit, cells_of(chip));
	seq_printf(file, "\nrom %*ph\n", cells_of(chip), chip->glass.rom);
	seq_puts(file, "ram");
	show_bytes(file, state->ram, sizeof(state->ram));
	seq_printf(file, "\nadram %*ph\n", VFD_SIM_POSITIONS, state->adram);
	seq_puts(file, "cgram");
	show_words(file, state->cgram, ARRAY_SIZE(state->cgram));
	seq_puts(file, "\nuram");
	for (unsigned int i = 0; i < ARRAY_SIZE(state->uram); i++)
		seq_printf(file, " %x", state->uram[i]);
	seq_putc(file, '\n');
}

static void show_number(struct seq_file *file, const char *name, u64 value)
{
	seq_printf(file, "%s %llu\n", name, value);
}

static int state_show(struct seq_file *file, void *unused)
{
	static const char *const lights[] = { "off", "normal", "all-on" };
	const struct vfd_sim_chip *chip = file->private;
	const struct vfd_sim_counters *counters = &chip->counters;
	const struct vfd_sim_state *state = &chip->state;

	guard(mutex)(&vfd_sim_lock);
	seq_printf(file, "compatible %s\nlight %s\n", chip->part->compatible, lights[state->light]);
	show_memories(file, chip);
	show_number(file, "time_ns", vfd_sim_clock());
	show_number(file, "glass_duty", chip->glass.duty);
	show_number(file, "grids", state->grids);
	show_number(file, "universal", state->universal);
	show_number(file, "duty", state->duty);
	show_number(file, "port", state->port);
	show_number(file, "address", state->address);
	show_number(file, "data_setting", state->data_setting);
	show_number(file, "glyph_bytes_due", state->glyph_bytes_due);
	show_number(file, "digit_cycles", state->digit_cycles);
	show_number(file, "increment", state->increment);
	show_number(file, "scanning", state->scanning);
	show_number(file, "standby", state->standby);
	show_number(file, "charge_pump", state->charge_pump);
	show_number(file, "rows", state->rows);
	show_number(file, "shift", state->shift);
	show_number(file, "auto_shift", state->auto_shift);
	show_number(file, "in_cgram", state->in_cgram);
	show_number(file, "cursor", state->cursor);
	show_number(file, "blink", state->blink);
	show_number(file, "vdd", chip->level[VFD_SIM_VDD]);
	show_number(file, "powered", chip->powered);
	show_number(file, "vdisp", chip->level[VFD_SIM_VDISP]);
	show_number(file, "in_reset", !chip->level[VFD_SIM_RESET]);
	show_number(file, "keys", chip->keys_held);
	show_number(file, "bytes", counters->bytes);
	show_number(file, "frames", counters->frames);
	show_number(file, "transfers", counters->transfers);
	show_number(file, "key_reads", counters->key_reads);
	show_number(file, "bus_ns", counters->bus_ns);
	show_number(file, "nominal_ns", counters->nominal_ns);
	show_number(file, "errors", counters->errors);
	show_number(file, "faults", counters->faults);
	return 0;
}
DEFINE_SHOW_ATTRIBUTE(state);

static int faults_show(struct seq_file *file, void *unused)
{
	const struct vfd_sim_chip *chip = file->private;

	guard(mutex)(&vfd_sim_lock);
	for (unsigned int i = 0; i < chip->counters.faults && i < VFD_SIM_FAULTS; i++)
		seq_printf(file, "%s\n", chip->faults[i]);
	return 0;
}
DEFINE_SHOW_ATTRIBUTE(faults);

static unsigned long oldest(unsigned long count)
{
	return count > VFD_SIM_RING ? count - VFD_SIM_RING : 0;
}

static int log_show(struct seq_file *file, void *unused)
{
	const struct vfd_sim_chip *chip = file->private;

	guard(mutex)(&vfd_sim_lock);
	for (unsigned long i = oldest(chip->log_count);
	     i < chip->log_count && !seq_has_overflowed(file); i++) {
		const struct vfd_sim_log_entry *entry = &chip->log[i % VFD_SIM_RING];

		seq_printf(file, "%lld %s", entry->time, entry->event ?: "frame");
		for (unsigned int n = 0; n < entry->len; n++)
			seq_printf(file, " %02x", entry->data[n]);
		seq_putc(file, '\n');
	}
	return 0;
}
DEFINE_SHOW_ATTRIBUTE(log);

static int history_show(struct seq_file *file, void *unused)
{
	const struct vfd_sim_chip *chip = file->private;

	guard(mutex)(&vfd_sim_lock);
	for (unsigned long i = oldest(chip->history_count);
	     i < chip->history_count && !seq_has_overflowed(file); i++) {
		const struct vfd_sim_sight *sight = &chip->history[i % VFD_SIM_RING];

		seq_printf(file, "%lld %llu %u", sight->time, sight->frame, sight->glass.duty);
		show_words(file, sight->glass.lit, cells_of(chip));
		seq_printf(file, " %*ph\n", cells_of(chip), sight->glass.rom);
	}
	return 0;
}
DEFINE_SHOW_ATTRIBUTE(history);

int vfd_sim_read_command(struct vfd_sim_command *command, const char __user *text, size_t len)
{
	char *rest, *word;

	memset(command, 0, sizeof(*command));
	if (len >= sizeof(command->text))
		return -EINVAL;
	if (copy_from_user(command->text, text, len))
		return -EFAULT;

	rest = strim(command->text);
	while ((word = strsep(&rest, " "))) {
		if (command->words == ARRAY_SIZE(command->word))
			return -EINVAL;
		command->numbers += !kstrtou64(word, 0, &command->number[command->words]);
		command->word[command->words++] = word;
	}
	return 0;
}

bool vfd_sim_command_is(const struct vfd_sim_command *command, const char *verb,
			unsigned int numbers)
{
	return !strcmp(command->word[0], verb) && command->numbers == numbers &&
	       command->words == 1 + numbers;
}

static int set_noise(struct vfd_sim_chip *chip, const u64 *number)
{
	struct vfd_sim_noise noise = {
		.kind = number[1],
		.ones = number[2],
		.seed = number[3],
		.period_ns = number[4],
	};

	return vfd_sim_set_noise(chip, &noise);
}

/* Moves the pins of a chip that is on no bus, for replaying a recorded wire. */
static int replay(struct vfd_sim_chip *chip, const struct vfd_sim_command *command)
{
	const u64 *number = command->number;

	guard(mutex)(&vfd_sim_lock);
	if (chip->live)
		return -EINVAL;

	if (vfd_sim_command_is(command, "wait", 1) && number[1] <= S64_MAX / 4 - chip->now)
		chip->now += number[1];
	else if (vfd_sim_command_is(command, "drive", 2) && number[1] < VFD_SIM_PINS)
		vfd_sim_set_pin(chip, number[1], number[2]);
	else if (vfd_sim_command_is(command, "shift", 3))
		vfd_sim_shift(chip, number[1], number[2], number[3], 8);
	else
		return -EINVAL;
	return 0;
}

static int run(struct vfd_sim_chip *chip, const struct vfd_sim_command *command)
{
	const u64 *number = command->number;

	if (vfd_sim_command_is(command, "connect", 2))
		return vfd_sim_connect(chip, number[1], number[2]);
	if (vfd_sim_command_is(command, "wire", 2))
		return vfd_sim_wire(chip, number[1], number[2]);
	if (vfd_sim_command_is(command, "strand", 1))
		return vfd_sim_strand(chip, number[1]);
	if (vfd_sim_command_is(command, "grids", 1))
		return vfd_sim_set_grids(chip, number[1]);
	if (vfd_sim_command_is(command, "noise", 4))
		return set_noise(chip, number);

	if (vfd_sim_command_is(command, "keys", 1))
		vfd_sim_set_keys(chip, number[1]);
	else if (vfd_sim_command_is(command, "switches", 1))
		vfd_sim_set_switches(chip, number[1]);
	else if (vfd_sim_command_is(command, "unplugged", 1))
		vfd_sim_set_unplugged(chip, number[1]);
	else if (vfd_sim_command_is(command, "panel", 1))
		vfd_sim_switch_panel(chip, number[1]);
	else if (vfd_sim_command_is(command, "gate-logic", 0))
		vfd_sim_gate_logic(chip);
	else if (vfd_sim_command_is(command, "tied", 1))
		WRITE_ONCE(chip->tied, number[1]);
	else if (vfd_sim_command_is(command, "oscillator", 1) && in_range(number[1], 1, 4000000))
		WRITE_ONCE(chip->oscillator_hz, number[1]);
	else if (vfd_sim_command_is(command, "scramble", 1))
		vfd_sim_scramble(chip, number[1]);
	else if (vfd_sim_command_is(command, "fail", 3))
		vfd_sim_fail(chip, number[1], number[2], number[3]);
	else if (vfd_sim_command_is(command, "clear", 0))
		vfd_sim_clear(chip);
	else if (vfd_sim_command_is(command, "clear-faults", 0))
		vfd_sim_clear_faults(chip);
	else
		return replay(chip, command);
	return 0;
}

static ssize_t control_write(struct file *file, const char __user *text, size_t len, loff_t *pos)
{
	struct vfd_sim_command command;
	int ret;

	ret = vfd_sim_read_command(&command, text, len);
	if (ret)
		return ret;

	ret = run(file->private_data, &command);
	return ret ?: len;
}

static const struct file_operations control_fops = {
	.owner = THIS_MODULE,
	.open = simple_open,
	.write = control_write,
};

void vfd_sim_add_chip_files(struct vfd_sim_chip *chip, struct dentry *dir)
{
	debugfs_create_file("state", 0444, dir, chip, &state_fops);
	debugfs_create_file("faults", 0444, dir, chip, &faults_fops);
	debugfs_create_file("log", 0444, dir, chip, &log_fops);
	debugfs_create_file("history", 0444, dir, chip, &history_fops);
	debugfs_create_file("control", 0200, dir, chip, &control_fops);
}
