# SPDX-License-Identifier: GPL-2.0-only
"""Builds the package and the modules for Debian's own kernels, and boots one in QEMU."""
