# SPDX-License-Identifier: GPL-2.0-only
"""Checks device trees against the bindings, and applies overlays as a Pi would."""
