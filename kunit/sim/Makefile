# SPDX-License-Identifier: GPL-2.0-only

obj-$(CONFIG_VFD_SIM) += vfd-sim.o
vfd-sim-y := chip.o glass.o pins.o power.o noise.o master.o
vfd-sim-y += segment.o pt6394.o m66004.o pt6302.o upd16314.o
vfd-sim-y += host.o gpio.o trigger.o bench.o stock.o chip-files.o module.o

obj-$(CONFIG_VFD_KUNIT_TEST) += vfd-sim-kunit.o
vfd-sim-kunit-y := segment-test.o matrix-test.o pins-test.o host-test.o
vfd-sim-kunit-y += panel-test.o pt6302-test.o upd16314-test.o

# It replaces hrtimer_init() from Linux 6.13 on.
ifneq ($(shell grep -sw hrtimer_setup $(srctree)/include/linux/hrtimer.h),)
CFLAGS_trigger.o += -DVFD_SIM_HAVE_HRTIMER_SETUP
endif
