# SPDX-License-Identifier: GPL-2.0-only
"""Runs vfdctl under ASan and UBSan against simulated displays."""
