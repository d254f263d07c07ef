# SPDX-License-Identifier: GPL-2.0-only
"""From boot to power-off on a Pi 3, on the newest kernel in Debian's backports."""

from pi import board, visit

TIMEOUT = 1800


class Pi(visit.Visit):
    model = board.PI_3_NEWEST
