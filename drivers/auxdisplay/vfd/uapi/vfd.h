/* SPDX-License-Identifier: GPL-2.0-only WITH Linux-syscall-note */
/* The ioctl of /dev/vfdN. */

#ifndef _UAPI_VFD_H
#define _UAPI_VFD_H

#include <linux/ioctl.h>
#include <linux/types.h>

/**
 * struct vfd_measure - asks where a text would go, without showing it
 * @text: the address of the bytes, as they would be written
 * @len: how many there are; at most 4096
 * @first: returns the cell in which the text would start
 * @end: returns the cell after its last; above num_chars if it would scroll
 * @reserved: must be 0
 *
 * If the text takes several rows, the answer is for the widest.
 */
struct vfd_measure {
	__u64 text;
	__u32 len;
	__u32 first;
	__u32 end;
	__u32 reserved;
};

#define VFD_IOC_MEASURE		_IOWR(0xbb, 0x00, struct vfd_measure)

#endif
