# SPDX-License-Identifier: GPL-2.0-only
"""`make demo`: the real drivers on simulated glasses. See Documentation/dev-tools/demo.rst."""
