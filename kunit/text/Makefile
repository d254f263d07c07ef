# SPDX-License-Identifier: GPL-2.0-only

obj-$(CONFIG_VFD_KUNIT_TEST) += vfd-text-kunit.o
vfd-text-kunit-y := font-test.o line-test.o property-test.o request-test.o writer.o
