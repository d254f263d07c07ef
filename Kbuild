# SPDX-License-Identifier: GPL-2.0-only
# Out of tree there is no Kconfig run, so its answers are given here.

export CONFIG_VFD := m
export CONFIG_VFD_HT16512 := m
export CONFIG_VFD_M66004 := m
export CONFIG_VFD_ML9289 := m
export CONFIG_VFD_PT6302 := m
export CONFIG_VFD_PT6314 := m
export CONFIG_VFD_PT6394 := m

obj-m += drivers/auxdisplay/vfd/

# On request: CONFIG_VFD_SIM=m, and with it CONFIG_VFD_KUNIT_TEST=m for all the
# suites. CONFIG_VFD_TEXT_KUNIT_TEST=m alone gives the text suites.
export CONFIG_VFD_TEXT_KUNIT_TEST ?= $(CONFIG_VFD_KUNIT_TEST)
obj-$(or $(CONFIG_VFD_SIM),$(CONFIG_VFD_TEXT_KUNIT_TEST)) += kunit/
