/* SPDX-License-Identifier: GPL-2.0-only */
/* What the suites that test the simulator itself have in common. */
#ifndef VFD_SIM_FIXTURE_H
#define VFD_SIM_FIXTURE_H

#include <kunit/resource.h>
#include <kunit/test.h>
#include <linux/string.h>
#include <linux/unaligned.h>

#include "vfd-sim.h"

#define HT16512		"holtek,ht16512"
#define PT6311		"princeton,pt6311"
#define PT6315		"princeton,pt6315"
#define PT6394		"princeton,pt6394"
#define FUTABA		"futaba,8md06inkm"
#define M66004		"mitsubishi,m66004"
#define PT6302		"princeton,pt6302"
#define ML9289		"lapis,ml9289"
#define UPD16314	"nec,upd16314"
#define PT6314		"princeton,pt6314"
#define HT16514		"holtek,ht16514"
#define NORITAKE	"noritake,cu-u"
#define SAMSUNG		"samsung,20t202da2ja"
#define M202MD15	"futaba,m202md15"

static inline void free_chip(void *chip)
{
	vfd_sim_chip_free(chip);
}

static inline struct vfd_sim_chip *new_chip(struct kunit *test, const char *compatible)
{
	struct vfd_sim_chip *chip = vfd_sim_chip_new(compatible, 1);

	KUNIT_ASSERT_NOT_ERR_OR_NULL(test, chip);
	KUNIT_ASSERT_EQ(test, kunit_add_action_or_reset(test, free_chip, chip), 0);
	return chip;
}

static inline const struct vfd_sim_state *state_of(struct kunit *test, struct vfd_sim_chip *chip)
{
	struct vfd_sim_state *state = kunit_kmalloc(test, sizeof(*state), GFP_KERNEL);

	KUNIT_ASSERT_NOT_NULL(test, state);
	vfd_sim_get_state(chip, state);
	return state;
}

static inline const struct vfd_sim_glass *glass_of(struct kunit *test, struct vfd_sim_chip *chip)
{
	struct vfd_sim_glass *glass = kunit_kmalloc(test, sizeof(*glass), GFP_KERNEL);

	KUNIT_ASSERT_NOT_NULL(test, glass);
	vfd_sim_get_glass(chip, glass);
	return glass;
}

static inline bool is_dark(struct kunit *test, struct vfd_sim_chip *chip)
{
	return !memchr_inv(glass_of(test, chip), 0, sizeof(struct vfd_sim_glass));
}

static inline void expect_no_fault(struct kunit *test, struct vfd_sim_chip *chip)
{
	KUNIT_EXPECT_STREQ(test, vfd_sim_first_fault(chip), "");
}

static inline void expect_fault(struct kunit *test, struct vfd_sim_chip *chip, const char *start)
{
	KUNIT_EXPECT_TRUE_MSG(test, strstarts(vfd_sim_first_fault(chip), start),
			      "wanted \"%s\", got \"%s\"", start, vfd_sim_first_fault(chip));
	vfd_sim_clear_faults(chip);
}

static inline void fill_ram(struct vfd_sim_chip *chip, size_t size, u8 value)
{
	u8 frame[49] = { 0xc0 };

	memset(frame + 1, value, size);
	VFD_SIM_SEND(chip, 0x40);
	vfd_sim_send(chip, frame, 1 + size);
}

static inline u64 read_keys(struct vfd_sim_chip *chip, size_t size)
{
	u8 bytes[8] = { };

	vfd_sim_receive(chip, 0x42, bytes, size);
	return get_unaligned_le64(bytes);
}

#define LETTER_F	"##### #.... #.... ####. #.... #.... #.... "
#define HEART		"..... .#.#. #.#.# #...# .#.#. ..#.. ..... "

/* Rows of five, each followed by a space. */
static inline u64 dots(const char *picture)
{
	u64 lit = 0;

	for (unsigned int i = 0; picture[i]; i++)
		lit |= (u64)(picture[i] == '#') << (i - i / 6);
	return lit;
}

static inline void pulse_reset(struct vfd_sim_chip *chip)
{
	vfd_sim_drive(chip, VFD_SIM_RESET, false);
	vfd_sim_wait(chip, 15000);
	vfd_sim_drive(chip, VFD_SIM_RESET, true);
	vfd_sim_wait(chip, 2000000);
}

#endif
