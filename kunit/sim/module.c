// SPDX-License-Identifier: GPL-2.0-only
/* The simulator's module, and the top of its debugfs directory. */

#include <linux/cleanup.h>
#include <linux/debugfs.h>
#include <linux/delay.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/platform_device.h>
#include <linux/sizes.h>
#include <linux/slab.h>
#include <linux/spi/spi.h>
#include <linux/string.h>

#include "board.h"
#include "model.h"

static char *displays;
module_param(displays, charp, 0444);
MODULE_PARM_DESC(displays, "Compatibles to make software-node displays for, separated by ':'");

/* Something that was made through debugfs, and is unmade with the module at the latest. */
struct item {
	struct list_head node;
	struct dentry *dir;
	struct vfd_sim_chip *chip;
	struct vfd_sim_bench *bench;
	int overlay;
};

static DEFINE_MUTEX(items_lock);
static LIST_HEAD(items);
static struct dentry *root;

static int remove_item(struct item *item)
{
	int ret = item->overlay ? of_overlay_remove(&item->overlay) : 0;

	if (item->overlay)
		return ret;

	debugfs_remove(item->dir);
	if (item->bench)
		vfd_sim_bench_free(item->bench);
	else if (item->chip)
		vfd_sim_chip_free(item->chip);
	list_del(&item->node);
	kfree(item);
	return ret;
}

static struct item *new_item(void)
{
	struct item *item = kzalloc(sizeof(*item), GFP_KERNEL);

	if (item)
		list_add(&item->node, &items);
	return item;
}

static struct item *find_item(const char *name, u64 overlay)
{
	struct item *item;

	list_for_each_entry(item, &items, node)
		if (name ? item->dir && !strcmp(item->dir->d_name.name, name) :
			   overlay && item->overlay == overlay)
			return item;
	return NULL;
}

static int make_chip(struct item *item, const char *compatible, u32 seed)
{
	struct vfd_sim_chip *chip = vfd_sim_chip_new(compatible, seed);

	if (IS_ERR(chip))
		return PTR_ERR(chip);

	item->chip = chip;
	return 0;
}

static int make_display(struct item *item, const char *compatible, u32 seed)
{
	struct vfd_sim_bench_config config = {
		.compatible = compatible,
		.mode = SPI_MODE_3,
		.seed = seed,
	};
	struct vfd_sim_bench *bench = vfd_sim_bench_new(&config);

	if (IS_ERR(bench))
		return PTR_ERR(bench);

	item->bench = bench;
	item->chip = vfd_sim_bench_chip(bench);
	return PTR_ERR_OR_ZERO(vfd_sim_bench_add_device(bench));
}

static int add(const char *name, const char *compatible, u32 seed,
	       int (*make)(struct item *item, const char *compatible, u32 seed))
{
	struct dentry *dir;
	struct item *item;
	int ret;

	if (find_item(name, 0))
		return -EEXIST;

	item = new_item();
	if (!item)
		return -ENOMEM;

	dir = debugfs_create_dir(name, root);
	ret = PTR_ERR_OR_ZERO(dir);
	if (!ret) {
		item->dir = dir;
		ret = make(item, compatible, seed);
	}
	if (ret)
		remove_item(item);
	else
		vfd_sim_add_chip_files(item->chip, dir);
	return ret;
}

static int remove(const char *name, u64 overlay)
{
	struct item *item = find_item(name, overlay);

	return item ? remove_item(item) : -ENOENT;
}

/* What device_shutdown() does at power-off, for one SPI device. */
static int shut_down(const char *name)
{
	struct device *dev = bus_find_device_by_name(&spi_bus_type, NULL, name);

	if (!dev)
		return -ENODEV;

	device_lock(dev);
	if (dev->bus->shutdown)
		dev->bus->shutdown(dev);
	else if (dev->driver && dev->driver->shutdown)
		dev->driver->shutdown(dev);
	device_unlock(dev);
	put_device(dev);
	return 0;
}

/* Keeps an SPI device off its bus, as a long transfer to another device would. */
static int hold_bus(const char *name, unsigned int ms)
{
	struct device *dev = bus_find_device_by_name(&spi_bus_type, NULL, name);

	if (!dev)
		return -ENODEV;

	spi_bus_lock(to_spi_device(dev)->controller);
	msleep(ms);
	spi_bus_unlock(to_spi_device(dev)->controller);
	put_device(dev);
	return 0;
}

static int run(const struct vfd_sim_command *command)
{
	const char *const *word = command->word;
	const u64 *number = command->number;

	guard(mutex)(&items_lock);
	if (command->words == 4 && !strcmp(word[0], "chip"))
		return add(word[1], word[2], number[3], make_chip);
	if (command->words == 4 && !strcmp(word[0], "display"))
		return add(word[1], word[2], number[3], make_display);
	if (command->words == 2 && !strcmp(word[0], "remove"))
		return remove(word[1], 0);
	if (command->words == 2 && !strcmp(word[0], "shutdown"))
		return shut_down(word[1]);
	if (command->words == 3 && !strcmp(word[0], "hold-bus"))
		return hold_bus(word[1], number[2]);
	if (vfd_sim_command_is(command, "remove-overlay", 1))
		return remove(NULL, number[1]);
	if (vfd_sim_command_is(command, "host", 2))
		return vfd_sim_host_override(number[1], number[2]);
	if (vfd_sim_command_is(command, "host", 1))
		return vfd_sim_host_override(number[1], -1);

	if (vfd_sim_command_is(command, "latency", 1) && number[1] <= NSEC_PER_MSEC)
		vfd_sim_set_pin_latency(number[1]);
	else if (vfd_sim_command_is(command, "trigger", 1))
		vfd_sim_storm(1, 1, number[1]);
	else if (vfd_sim_command_is(command, "storm", 2) && number[1] <= INT_MAX && number[2])
		vfd_sim_storm(number[1], number[2], true);
	else
		return -EINVAL;
	return 0;
}

static ssize_t control_write(struct file *file, const char __user *text, size_t len, loff_t *pos)
{
	struct vfd_sim_command command;
	int ret;

	ret = vfd_sim_read_command(&command, text, len);
	if (ret)
		return ret;

	ret = run(&command);
	return ret ?: len;
}

static const struct file_operations control_fops = {
	.owner = THIS_MODULE,
	.write = control_write,
};

/* One write applies a whole blob; the same open file then reads the overlay's number. */
static ssize_t overlay_write(struct file *file, const char __user *data, size_t len, loff_t *pos)
{
	void *blob __free(kfree) = NULL;
	struct item *item;
	int ret;

	if (len > SZ_1M)
		return -EFBIG;

	blob = memdup_user(data, len);
	if (IS_ERR(blob))
		return PTR_ERR(no_free_ptr(blob));

	guard(mutex)(&items_lock);
	item = new_item();
	if (!item)
		return -ENOMEM;

	ret = of_overlay_fdt_apply(blob, len, &item->overlay, NULL);
	if (ret) {
		remove_item(item);
		return ret;
	}

	/* Regulators probe in the background, and a display waits for them. */
	wait_for_device_probe();
	file->private_data = (void *)(uintptr_t)item->overlay;
	return len;
}

static ssize_t overlay_read(struct file *file, char __user *data, size_t len, loff_t *pos)
{
	char text[16];

	return simple_read_from_buffer(data, len, pos, text,
				       scnprintf(text, sizeof(text), "%d\n",
						 (int)(uintptr_t)file->private_data));
}

static const struct file_operations overlay_fops = {
	.owner = THIS_MODULE,
	.write = overlay_write,
	.read = overlay_read,
};

static int add_displays(void)
{
	char *list __free(kfree) = kstrdup(displays ?: "", GFP_KERNEL);
	char *rest = list, name[16];
	int ret = list ? 0 : -ENOMEM;

	guard(mutex)(&items_lock);
	for (unsigned int i = 0; !ret && rest && *rest; i++) {
		snprintf(name, sizeof(name), "chip%u", i);
		ret = add(name, strsep(&rest, ":"), i + 1, make_display);
	}
	return ret;
}

static struct platform_driver *const drivers[] = { &vfd_sim_gpio_driver, &vfd_sim_host_driver };

static void remove_items(void)
{
	struct item *item, *next;

	guard(mutex)(&items_lock);
	list_for_each_entry_safe(item, next, &items, node)
		remove_item(item);
}

static int __init vfd_sim_init(void)
{
	int ret;

	vfd_sim_measure_clock();
	root = debugfs_create_dir("vfd-sim", NULL);

	ret = vfd_sim_trigger_init(root);
	if (ret)
		goto remove_root;

	ret = platform_register_drivers(drivers, ARRAY_SIZE(drivers));
	if (ret)
		goto remove_trigger;

	ret = add_displays();
	if (ret)
		goto remove_displays;

	debugfs_create_file("control", 0200, root, NULL, &control_fops);
	if (IS_ENABLED(CONFIG_OF_OVERLAY))
		debugfs_create_file("overlay", 0600, root, NULL, &overlay_fops);
	return 0;

remove_displays:
	remove_items();
	platform_unregister_drivers(drivers, ARRAY_SIZE(drivers));
remove_trigger:
	vfd_sim_trigger_exit();
remove_root:
	debugfs_remove(root);
	return ret;
}
module_init(vfd_sim_init);

static void __exit vfd_sim_exit(void)
{
	remove_items();
	platform_unregister_drivers(drivers, ARRAY_SIZE(drivers));
	vfd_sim_trigger_exit();
	debugfs_remove(root);
}
module_exit(vfd_sim_exit);

MODULE_DESCRIPTION("Simulated VFD controllers, SPI host and GPIO lines");
MODULE_LICENSE("GPL");
