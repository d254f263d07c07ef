# SPDX-License-Identifier: GPL-2.0-only
"""The benchmark. Documentation/reference/performance.rst gives its method."""
