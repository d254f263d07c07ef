# SPDX-License-Identifier: GPL-2.0-only
"""What the tests of errors, removal, races and bad input share."""
