# SPDX-License-Identifier: GPL-2.0-only
"""Debian's music players and systemd, for the tests of vfdctl player and of the services."""
