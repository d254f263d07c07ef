# SPDX-License-Identifier: GPL-2.0-only
"""The manual's examples, so that tests run what users copy."""

import re
import textwrap

from harness.paths import ROOT


def snippet(name: str, page: str = "recipes") -> str:
    text = (ROOT / f"Documentation/admin-guide/{page}.rst").read_text()
    match = re.search(rf"( +):name: {name}\n\n((?:\1.*\n|\n)+)", text)
    assert match, f"{page}.rst has no example called {name}"
    return textwrap.dedent(match[2]).rstrip() + "\n"
