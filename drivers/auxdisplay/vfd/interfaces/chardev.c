// SPDX-License-Identifier: GPL-2.0-only
/* /dev/vfdN */

#include <linux/fs.h>
#include <linux/module.h>
#include <linux/mutex.h>
#include <linux/poll.h>
#include <linux/sched/signal.h>
#include <linux/slab.h>
#include <linux/string.h>
#include <linux/uaccess.h>
#include <linux/uio.h>

#include "../core/core.h"
#include "../text/line.h"
#include "../uapi/vfd.h"
#include "interfaces.h"

#define VFD_WRITE_CHUNK		256

struct vfd_file {
	struct vfd *vfd;
	struct mutex lock;	/* for all below; taken before the display's */
	struct vfd_line *line;	/* writers only */
	char *reading;		/* the text as it was when the read began */
	unsigned int changes;	/* the display's text_changes at that time, or at open */
	u8 chunk[VFD_WRITE_CHUNK];
};

/* The open file pins the cdev, and the cdev pins the display. */
static int vfd_open(struct inode *inode, struct file *file)
{
	struct vfd *vfd = container_of(inode->i_cdev, struct vfd, cdev);
	struct vfd_file *client;
	unsigned int width, changes;
	int ret;

	ret = vfd_lock_interruptible(vfd);
	if (ret)
		return ret;
	width = vfd->glass->layout.width;
	changes = vfd->text_changes;
	mutex_unlock(&vfd->lock);

	client = kzalloc(sizeof(*client), GFP_KERNEL_ACCOUNT);
	if (!client)
		return -ENOMEM;

	if (file->f_mode & FMODE_WRITE) {
		client->line = vfd_line_alloc(width);
		if (!client->line) {
			kfree(client);
			return -ENOMEM;
		}
	}

	client->vfd = vfd;
	client->changes = changes;
	mutex_init(&client->lock);
	file->private_data = client;

	return 0;
}

static int vfd_release(struct inode *inode, struct file *file)
{
	struct vfd_file *client = file->private_data;

	if (client->line) {
		/* Bytes held back as the start of a UTF-8 character were Windows-1252. */
		const struct vfd_request *req = vfd_line_end_write(client->line, true);

		if (req->show_text && !vfd_lock(client->vfd)) {
			vfd_show_request(client->vfd, client->line, req);
			mutex_unlock(&client->vfd->lock);
		}
		vfd_line_free(client->line);
	}

	mutex_destroy(&client->lock);
	kfree(client->reading);
	kfree(client);

	return 0;
}

static int vfd_begin_read(struct vfd_file *client)
{
	struct vfd *vfd = client->vfd;
	char *copy;
	int ret;

	ret = vfd_lock_interruptible(vfd);
	if (ret)
		return ret;

	copy = kasprintf(GFP_KERNEL_ACCOUNT, "%s\n", vfd->text.utf8 ?: "");
	if (copy) {
		kfree(client->reading);
		client->reading = copy;
		WRITE_ONCE(client->changes, vfd->text_changes);
	}
	mutex_unlock(&vfd->lock);

	return copy ? 0 : -ENOMEM;
}

static ssize_t vfd_read(struct file *file, char __user *buf, size_t count, loff_t *pos)
{
	struct vfd_file *client = file->private_data;
	ssize_t ret = 0;

	if (READ_ONCE(client->vfd->gone))
		return -ENODEV;
	if (!count)
		return 0;

	if (mutex_lock_interruptible(&client->lock))
		return -ERESTARTSYS;

	if (!*pos || !client->reading)
		ret = vfd_begin_read(client);
	if (!ret)
		ret = simple_read_from_buffer(buf, count, pos, client->reading,
					      strlen(client->reading));
	mutex_unlock(&client->lock);

	return ret;
}

/* The line sees a write's last bytes only under the lock, so a signal leaves them unused. */
static int vfd_finish_write(struct vfd_file *client, const u8 *bytes, size_t len)
{
	struct vfd_line *line = client->line;
	struct vfd *vfd = client->vfd;
	int ret;

	ret = vfd_lock_interruptible(vfd);
	if (ret)
		return ret;

	ret = vfd_line_feed(line, bytes, len);
	if (!ret)
		ret = vfd_show_request(vfd, line, vfd_line_end_write(line, false));
	mutex_unlock(&vfd->lock);

	return ret;
}

/* A signal or a bad address makes a short write. */
static ssize_t vfd_write_chunks(struct vfd_file *client, struct iov_iter *from)
{
	u8 *chunk = client->chunk;
	size_t len, done = 0;
	int ret;

	for (;;) {
		len = copy_from_iter(chunk, VFD_WRITE_CHUNK, from);
		if (len < VFD_WRITE_CHUNK || !iov_iter_count(from) ||
		    (done >= PAGE_SIZE && signal_pending(current)))
			break;

		ret = vfd_line_feed(client->line, chunk, len);
		if (ret)
			return ret;

		done += len;
		cond_resched();
	}

	if (!done && !len)
		return -EFAULT;

	ret = vfd_finish_write(client, chunk, len);
	if (ret == -ERESTARTSYS && done)
		return done;

	return ret ?: done + len;
}

static ssize_t vfd_write_iter(struct kiocb *iocb, struct iov_iter *from)
{
	struct vfd_file *client = iocb->ki_filp->private_data;
	ssize_t ret;

	if (!iov_iter_count(from))
		return 0;

	if (mutex_lock_interruptible(&client->lock))
		return -ERESTARTSYS;

	ret = vfd_write_chunks(client, from);
	if (ret < 0 && ret != -ERESTARTSYS)
		vfd_line_drop(client->line);
	mutex_unlock(&client->lock);

	/* The next read gets the new text from its start. */
	iocb->ki_pos = 0;

	return ret;
}

static __poll_t vfd_poll(struct file *file, poll_table *wait)
{
	struct vfd_file *client = file->private_data;
	struct vfd *vfd = client->vfd;

	poll_wait(file, &vfd->pollers, wait);
	/* Pairs with wq_has_sleeper() in vfd_set_text(). */
	smp_mb();

	if (READ_ONCE(vfd->gone))
		return EPOLLHUP | EPOLLERR;
	if (READ_ONCE(vfd->text_changes) != READ_ONCE(client->changes))
		return DEFAULT_POLLMASK | EPOLLPRI;

	return DEFAULT_POLLMASK;
}

static long vfd_ioctl(struct file *file, unsigned int command, unsigned long arg)
{
	struct vfd_measure __user *user = (void __user *)arg;
	struct vfd_file *client = file->private_data;
	struct vfd_measure measure;
	char *bytes;
	int ret;

	if (command != VFD_IOC_MEASURE)
		return -ENOTTY;
	if (copy_from_user(&measure, user, sizeof(measure)))
		return -EFAULT;
	if (measure.reserved)
		return -EINVAL;
	if (measure.len > VFD_LINE_MAX_BYTES + 1)
		return -EMSGSIZE;

	bytes = memdup_user(u64_to_user_ptr(measure.text), measure.len);
	if (IS_ERR(bytes))
		return PTR_ERR(bytes);

	ret = vfd_measure_message(client->vfd, bytes, measure.len, &measure.first, &measure.end);
	kfree(bytes);
	if (ret)
		return ret;

	return copy_to_user(user, &measure, sizeof(measure)) ? -EFAULT : 0;
}

const struct file_operations vfd_fops = {
	.owner = THIS_MODULE,
	.open = vfd_open,
	.release = vfd_release,
	.read = vfd_read,
	.write_iter = vfd_write_iter,
	.poll = vfd_poll,
	.unlocked_ioctl = vfd_ioctl,
	.compat_ioctl = compat_ptr_ioctl,
	.llseek = default_llseek,
};
