# SPDX-License-Identifier: GPL-2.0-only
"""Builds the test kernel and the modules, boots guests and runs the tests."""
