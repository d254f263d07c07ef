# SPDX-License-Identifier: GPL-2.0-only
# Out of tree there is no Kconfig run, so its answers are given here.

export CONFIG_VFD := m
export CONFIG_VFD_HT16512 := m
export CONFIG_VFD_M66004 := m
export CONFIG_VFD_PT6394 := m

obj-m += drivers/auxdisplay/vfd/

# On request: CONFIG_VFD_SIM=m, CONFIG_VFD_KUNIT_TEST=m. The suites need both.
obj-$(CONFIG_VFD_SIM) += kunit/
