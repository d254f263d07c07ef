// SPDX-License-Identifier: GPL-2.0-only
/* /dev/vfdN */

#include <linux/fs.h>
#include <linux/jiffies.h>
#include <linux/module.h>
#include <linux/mutex.h>
#include <linux/poll.h>
#include <linux/sched/signal.h>
#include <linux/slab.h>
#include <linux/string.h>
#include <linux/uaccess.h>
#include <linux/uio.h>

#include "../core/core.h"
#include "../uapi/vfd.h"
#include "interfaces.h"

#define VFD_WRITE_CHUNK		256

/*
 * The offset after a write. To readers and lseek() it is 0, but it lets the
 * next write see a real 0, which seek(0) and pwrite() use to replace the text.
 */
#define VFD_POS_WRITTEN		BIT(30)

struct vfd_file {
	struct vfd *vfd;
	unsigned int width;		/* copies, because the glass goes at unbind */
	unsigned int rows;

	struct mutex lock;		/* for all below; taken before the display's */
	char *reading;			/* the text as it was when the read began */
	size_t reading_len;
	unsigned int changes;		/* the display's text_changes at that time, or at open */
	struct vfd_writer *writer;	/* if open for writing */
	struct vfd_request req;
	bool in_write;			/* also after a signal has cut one short */
	unsigned long last_write;	/* in jiffies */
	u8 chunk[VFD_WRITE_CHUNK];
};

/* The open file pins the cdev, and the cdev pins the display. */
static int vfd_open(struct inode *inode, struct file *file)
{
	struct vfd *vfd = container_of(inode->i_cdev, struct vfd, cdev);
	struct vfd_file *client;
	int ret;

	client = kzalloc(sizeof(*client), GFP_KERNEL_ACCOUNT);
	if (!client)
		return -ENOMEM;

	ret = vfd_lock_interruptible(vfd);
	if (ret)
		goto err_free;
	client->width = vfd->glass->layout.width;
	client->rows = vfd->glass->rows;
	client->changes = vfd->text_changes;
	mutex_unlock(&vfd->lock);

	if (file->f_mode & FMODE_WRITE) {
		client->writer = vfd_writer_alloc(client->width, client->rows);
		if (!client->writer) {
			ret = -ENOMEM;
			goto err_free;
		}
	}

	client->vfd = vfd;
	mutex_init(&client->lock);
	file->private_data = client;

	return 0;

err_free:
	kfree(client);
	return ret;
}

/* Call this before waiting for the display, since that wait is no pause of the writer's. */
static void vfd_new_request(struct vfd_file *client)
{
	struct vfd_request *req = &client->req;

	if (client->in_write)
		return;

	memset(req, 0, offsetof(struct vfd_request, glyphs));
	req->after_pause = jiffies - client->last_write >= msecs_to_jiffies(VFD_PAUSE_MS);
	req->slots = READ_ONCE(client->vfd->escape_slots);
}

static int vfd_file_decode(struct vfd_file *client, size_t len)
{
	if (client->in_write)
		return vfd_write_more(client->writer, client->chunk, len);

	client->in_write = true;

	return vfd_write_begin(client->writer, &client->req, client->chunk, len);
}

static int vfd_file_show(struct vfd_file *client, bool nowait)
{
	struct vfd *vfd = client->vfd;
	int ret;

	ret = vfd_lock(vfd);
	if (ret)
		return ret;

	ret = vfd_obey(vfd, &client->req, false);
	if (!ret)
		ret = nowait ? vfd_commit_nowait(vfd) : vfd_commit(vfd);
	mutex_unlock(&vfd->lock);

	return ret;
}

/* Closing ends the line, and shows the bytes that were held back as the start of a character. */
static void vfd_close_writer(struct vfd_file *client, bool nowait)
{
	struct vfd_request *req = &client->req;

	vfd_new_request(client);
	if (!vfd_file_decode(client, 0) && !vfd_write_end(client->writer, true) &&
	    (req->changed || req->finished & READ_ONCE(client->vfd->waiting)))
		vfd_file_show(client, nowait);

	vfd_request_release(req);
	vfd_writer_free(client->writer);
}

static int vfd_release(struct inode *inode, struct file *file)
{
	struct vfd_file *client = file->private_data;

	if (client->writer)
		vfd_close_writer(client, file->f_flags & O_NONBLOCK);

	mutex_destroy(&client->lock);
	kvfree(client->reading);
	kfree(client);

	return 0;
}

static int vfd_begin_read(struct vfd_file *client)
{
	struct vfd *vfd = client->vfd;
	size_t size;
	char *copy;
	int ret;

	ret = vfd_lock_interruptible(vfd);
	if (ret)
		return ret;

	size = vfd_text_size(vfd);
	copy = kvmalloc(size, GFP_KERNEL_ACCOUNT);
	if (copy) {
		kvfree(client->reading);
		client->reading = copy;
		client->reading_len = vfd_format_text(vfd, copy, size);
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

	if (*pos == VFD_POS_WRITTEN)
		*pos = 0;
	if (!*pos || !client->reading)
		ret = vfd_begin_read(client);
	if (!ret)
		ret = simple_read_from_buffer(buf, count, pos, client->reading,
					      client->reading_len);
	mutex_unlock(&client->lock);

	return ret;
}

/* A signal or a bad address makes a short write. */
static ssize_t vfd_write_chunks(struct vfd_file *client, struct iov_iter *from, bool nowait)
{
	size_t len, done = 0;
	int ret;

	for (;;) {
		len = copy_from_iter(client->chunk, VFD_WRITE_CHUNK, from);
		if (len < VFD_WRITE_CHUNK || !iov_iter_count(from) ||
		    (done >= PAGE_SIZE && signal_pending(current)))
			break;

		ret = vfd_file_decode(client, len);
		if (ret)
			return ret;

		done += len;
		cond_resched();
	}

	if (!done && !len)
		return -EFAULT;

	/* Decoding cannot be undone, so a wait that a signal can end must come first. */
	if (mutex_is_locked(&client->vfd->lock)) {
		if (mutex_lock_interruptible(&client->vfd->lock))
			return done ?: -ERESTARTSYS;
		mutex_unlock(&client->vfd->lock);
	}

	ret = vfd_file_decode(client, len) ?: vfd_write_end(client->writer, false) ?:
	      vfd_file_show(client, nowait);
	client->in_write = false;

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

	if (!iocb->ki_pos)
		vfd_writer_rewind(client->writer);

	vfd_new_request(client);
	ret = vfd_write_chunks(client, from, iocb->ki_filp->f_flags & O_NONBLOCK);
	if (ret < 0 && ret != -ERESTARTSYS) {
		vfd_writer_drop(client->writer);
		client->in_write = false;
	}
	if (ret > 0)
		client->last_write = jiffies;
	mutex_unlock(&client->lock);

	iocb->ki_pos = VFD_POS_WRITTEN;

	return ret;
}

static loff_t vfd_llseek(struct file *file, loff_t offset, int whence)
{
	if (file->f_pos == VFD_POS_WRITTEN && (whence == SEEK_CUR || whence == SEEK_END))
		return offset ? default_llseek(file, offset, SEEK_SET) : 0;

	return default_llseek(file, offset, whence);
}

static __poll_t vfd_poll(struct file *file, poll_table *wait)
{
	struct vfd_file *client = file->private_data;
	struct vfd *vfd = client->vfd;

	poll_wait(file, &vfd->pollers, wait);
	/* Pairs with wq_has_sleeper() in vfd_set_texts(). */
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
	struct vfd_request req = { .slots = READ_ONCE(client->vfd->escape_slots) };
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

	ret = vfd_decode(client->width, client->rows, bytes, measure.len, &req) ?:
	      vfd_measure_request(client->vfd, &req, &measure.first, &measure.end);
	vfd_request_release(&req);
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
	.llseek = vfd_llseek,
	.fsync = noop_fsync,
};
