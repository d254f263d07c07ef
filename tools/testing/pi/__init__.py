# SPDX-License-Identifier: GPL-2.0-only
"""Runs the package on QEMU's Raspberry Pi models. See Documentation/reference/kernels.rst."""
