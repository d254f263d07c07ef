/* SPDX-License-Identifier: GPL-2.0-only */
/* One display's state, and what the interfaces can ask of it. */

#ifndef VFD_CORE_H
#define VFD_CORE_H

#include <linux/cdev.h>
#include <linux/container_of.h>
#include <linux/device.h>
#include <linux/lockdep.h>
#include <linux/mutex.h>
#include <linux/notifier.h>
#include <linux/ratelimit_types.h>
#include <linux/wait.h>
#include <linux/workqueue.h>

#include "../glass/glass.h"

#define VFD_MAX_SCROLL_GAP	255

/* Long enough to read a word, and longer than a program takes between the pieces of a line. */
#define VFD_PAUSE_MS		200

struct gpio_desc;
struct led_classdev;
struct regulator;
struct spi_transfer;

/* Something that keeps sending text by itself, and must stop when anything else is shown. */
struct vfd_feeder {
	void (*yield)(struct vfd_feeder *feeder);
};

/* What scroll.c keeps. The first four are the attributes of those names. */
struct vfd_scroll {
	unsigned int step_ms;
	unsigned int pause_ms;
	unsigned int gap;
	unsigned int count;
	bool running;			/* some row has steps to make */
	bool dark;
	unsigned long dark_since;	/* in jiffies */
	struct delayed_work work;
};

/* What bus.c keeps. */
struct vfd_bus {
	struct spi_device *spi;
	const struct vfd_timing *timing;
	struct spi_transfer *transfers;
	u8 *tx;
	u8 *rx;
	unsigned int byte_us;		/* on the bus, if the byte is a frame by itself */
	bool reverse_bits;
};

struct vfd_supply {
	struct vfd *vfd;
	struct regulator *regulator;
	struct notifier_block notifier;
	bool enabled;			/* by us, or taken for granted if there is no regulator */
	bool was_off;			/* since we last saw it come on */
	bool off_in_suspend;		/* the platform cuts it, and tells nobody */
	bool feeds_logic;		/* or may do so */
};

/* What power.c keeps. */
struct vfd_power {
	struct vfd_supply vdd;
	struct vfd_supply vdisp;
	struct gpio_desc *reset;
	bool needs_reset;
	bool settling;			/* a supply has just come on */
	unsigned long settled_at;	/* in jiffies */
};

/* What light.c knows of the backlight LED's trigger. */
struct vfd_trigger {
	bool active;			/* it made the LED's last change */
	bool overruled;			/* by the user's brightness 0 */
	bool left_dark;			/* the brightness is 0 only because it was removed */
};

/* What flush.c keeps. Times are in jiffies. */
struct vfd_flusher {
	struct vfd_state want;		/* on the stack, many kernels would clear it twice */
	struct delayed_work retry_work;
	struct ratelimit_state log_limit;
	unsigned int write_failures;	/* in a row */
	unsigned int read_failures;
	unsigned long last_write;
	unsigned long last_resend;
	struct delayed_work dark_work;
	bool vdisp_unused;
};

/* What background.c keeps. */
struct vfd_background {
	struct delayed_work flush_work;
	struct delayed_work refresh_work;
	unsigned int refresh_ms;
	bool refresh_due;
	unsigned long last_flush;	/* in jiffies; read without the lock */
	unsigned long period;		/* from then to the next; likewise */
};

/*
 * Open files keep this alive after unbind. By then the chip's module and all
 * managed memory may be gone, so take the lock with vfd_lock(), which checks.
 */
struct vfd {
	struct device dev;
	struct cdev cdev;
	struct vfd_glass *glass;
	struct led_classdev *backlight;
	wait_queue_head_t pollers;	/* wait for @text_changes or @gone */
	u8 port_rest;			/* pin levels with no LED lit */
	u8 port_used;			/* the pins that have an LED */
	bool retain;			/* stay lit after shutdown */

	/* These and @scene.icons are set from any context, followed by vfd_flush_soon(). */
	unsigned long port_flipped;	/* pins that are not at rest */
	unsigned int brightness;
	unsigned int lit_brightness;	/* for the backlight escape to return to */
	struct vfd_trigger trigger;
	bool blanked;
	bool keys_open;

	struct mutex lock;		/* for all below, the glass and the bus */
	struct lock_class_key lock_class;
	bool gone;
	bool asleep;			/* before start-up, and while suspended */

	/* These three are also read without the lock. */
	unsigned int text_changes;
	unsigned long waiting;		/* the rows whose next text waits to be shown */
	unsigned long escape_slots;	/* defined by ESC[LG since the last ESC[LI */

	struct delayed_work wait_work;
	struct vfd_scroll scroll;
	struct vfd_scene scene;
	struct vfd_feeder *feeder;
	unsigned long last_text;	/* in jiffies */
	unsigned int grids;
	u8 raw_port;			/* pin levels in place of the LEDs' own */
	bool has_raw_port;
	bool cursor_follows;
	bool blink_dark;
	unsigned int blink_ms;
	struct delayed_work blink_work;

	struct vfd_link link;
	struct vfd_bus bus;
	struct vfd_power power;
	struct vfd_flusher flusher;
	struct vfd_background background;
};

#define to_vfd(d)		container_of(d, struct vfd, dev)
#define work_to_vfd(w, member)	container_of(to_delayed_work(w), struct vfd, member)

static inline unsigned int vfd_brightness(const struct vfd *vfd)
{
	return READ_ONCE(vfd->trigger.overruled) ? 0 : READ_ONCE(vfd->brightness);
}

/* The dark half of a blink does not count. */
static inline bool vfd_is_dark(const struct vfd *vfd)
{
	return !vfd_brightness(vfd) || READ_ONCE(vfd->blanked);
}

/* Makes the next flush set up the whole chip, whatever was sent before. */
static inline void vfd_mark_dirty(struct vfd *vfd)
{
	lockdep_assert_held(&vfd->lock);
	vfd->link.known = false;
}

/* display.c */
int vfd_lock(struct vfd *vfd);
int vfd_lock_interruptible(struct vfd *vfd);
void vfd_set_timer(struct delayed_work *work, unsigned int ms);

/* show.c. A vfd_set_*() function, here or below, only changes the scene: flush after it. */
void vfd_show_init(struct vfd *vfd);
void vfd_set_raw(struct vfd *vfd, const struct vfd_raw *raw);
void vfd_set_blink(struct vfd *vfd, unsigned int ms);
int vfd_obey(struct vfd *vfd, struct vfd_request *req, bool gapless);
int vfd_show_message(struct vfd *vfd, const char *bytes, size_t len, bool gapless);
int vfd_measure_request(struct vfd *vfd, struct vfd_request *req, u32 *first, u32 *end);

/* rows.c */
void vfd_rows_init(struct vfd *vfd);
int vfd_rows_create(struct vfd *vfd);
void vfd_rows_free(struct vfd *vfd);
void vfd_set_texts(struct vfd *vfd, struct vfd_request *req, bool gapless);
void vfd_redraw_text(struct vfd *vfd);
void vfd_rewind_text(struct vfd *vfd);
size_t vfd_text_size(const struct vfd *vfd);
size_t vfd_format_text(const struct vfd *vfd, char *buf, size_t size);

/* scroll.c */
void vfd_scroll_init(struct vfd *vfd);
void vfd_lay_out_row(struct vfd *vfd, struct vfd_row *row);
void vfd_carry_scrolling(struct vfd *vfd, struct vfd_row *row);
void vfd_update_scrolling(struct vfd *vfd);
void vfd_sync_scrolling(struct vfd *vfd);
void vfd_set_scroll_step(struct vfd *vfd, unsigned int ms);
void vfd_set_scroll_gap(struct vfd *vfd, unsigned int cells);
void vfd_set_scroll_pause(struct vfd *vfd, unsigned int ms);
void vfd_set_scroll_count(struct vfd *vfd, unsigned int passes);

/* light.c */
void vfd_set_brightness(struct vfd *vfd, unsigned int level);
void vfd_set_blanked(struct vfd *vfd, unsigned int blanked);
void vfd_unblank_at(struct vfd *vfd, unsigned int level);
void vfd_set_backlight(struct vfd *vfd, unsigned int level);
void vfd_end_trigger(struct vfd *vfd);

/* cgram.c */
int vfd_hold_slot(struct vfd *vfd, unsigned int slot, const struct vfd_glyph *glyph);

/* flush.c */
void vfd_flush_init(struct vfd *vfd);
int vfd_try_flush(struct vfd *vfd);
int vfd_flush(struct vfd *vfd);
int vfd_commit(struct vfd *vfd);
int vfd_commit_nowait(struct vfd *vfd);
void vfd_note_write(struct vfd *vfd, unsigned long *last);
bool vfd_backing_off(const struct vfd *vfd, unsigned int failures);
int vfd_send_standby(struct vfd *vfd);
int vfd_get_input(struct vfd *vfd, enum vfd_input input, u64 *bits);

/* background.c */
void vfd_background_init(struct vfd *vfd);
void vfd_flush_background(struct vfd *vfd);
void vfd_flush_soon(struct vfd *vfd);
void vfd_refresh_background(struct vfd *vfd);
void vfd_set_refresh(struct vfd *vfd, unsigned int ms);

/* life.c */
int vfd_start(struct vfd *vfd);
void vfd_teardown(void *data);

/* power.c */
int vfd_power_init(struct vfd *vfd);
bool vfd_power_will_wait(const struct vfd_power *power);
int vfd_supply_enable(struct vfd_supply *supply);
void vfd_supply_follow(struct vfd_supply *supply);
void vfd_supply_disable(struct vfd_supply *supply);
int vfd_power_settle(struct vfd *vfd);
void vfd_power_off(struct vfd_power *power);
void vfd_power_suspend(struct vfd_power *power);

/* bus.c */
int vfd_bus_init(struct vfd_bus *bus, struct spi_device *spi, const struct vfd_timing *timing);
int vfd_bus_write(struct vfd_bus *bus, const struct vfd_frames *frames);
int vfd_bus_read(struct vfd_bus *bus, u8 command, unsigned int len, u64 *bits);

#endif
