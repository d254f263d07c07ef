# SPDX-License-Identifier: GPL-2.0-only
"""What every kind of test reports."""

from typing import NamedTuple


class Outcome(NamedTuple):
    name: str
    failure: str | None = None
