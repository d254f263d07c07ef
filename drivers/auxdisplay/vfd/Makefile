# SPDX-License-Identifier: GPL-2.0-only

obj-$(CONFIG_VFD) += vfd-core.o

# For compat.h. sparse does not know __has_include.
ccflags-y += $(if $(wildcard $(srctree)/include/kunit/visibility.h),-DVFD_HAVE_KUNIT_VISIBILITY_H)
ccflags-y += $(if $(wildcard $(srctree)/include/linux/hex.h),-DVFD_HAVE_HEX_H)

# linedisp's header is private, so only a full source tree has it.
vfd-linedisp-dir := $(srctree)/drivers/auxdisplay
ifneq ($(CONFIG_LINEDISP),)
ifneq ($(shell grep -s linedisp_ops $(vfd-linedisp-dir)/line-display.h),)
ccflags-y += -DVFD_HAVE_LINEDISP -I$(vfd-linedisp-dir)
endif
endif

obj-$(CONFIG_VFD_HT16512) += vfd-ht16512.o
vfd-ht16512-y := chips/ht16512.o

obj-$(CONFIG_VFD_M66004) += vfd-m66004.o
vfd-m66004-y := chips/m66004.o

obj-$(CONFIG_VFD_ML9289) += vfd-ml9289.o
vfd-ml9289-y := chips/ml9289.o

obj-$(CONFIG_VFD_PT6302) += vfd-pt6302.o
vfd-pt6302-y := chips/pt6302.o

obj-$(CONFIG_VFD_PT6314) += vfd-pt6314.o
vfd-pt6314-y := chips/pt6314.o

obj-$(CONFIG_VFD_PT6394) += vfd-pt6394.o
vfd-pt6394-y := chips/pt6394.o
