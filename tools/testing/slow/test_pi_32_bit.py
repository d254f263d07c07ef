# SPDX-License-Identifier: GPL-2.0-only
"""From boot to power-off on a Pi 2, on Debian's 32-bit 6.1."""

from pi import board, visit

TIMEOUT = 1800


class Pi(visit.Visit):
    model = board.PI_2
