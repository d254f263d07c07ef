# SPDX-License-Identifier: GPL-2.0-only
"""Checks reST files as plain docutils reads them, and that their local links lead somewhere."""

import io
import sys
from pathlib import Path

from docutils import core, nodes


def objections(path: Path) -> str:
    messages = io.StringIO()
    tree = core.publish_doctree(path.read_text(), str(path), settings_overrides={
        "report_level": 2, "halt_level": 5, "warning_stream": messages})
    targets = [node["uri"] for node in tree.findall(nodes.image)]
    targets += [node.get("refuri", "") for node in tree.findall(nodes.reference)]
    for target in targets:
        if ":" not in target and not (path.parent / target.partition("#")[0]).exists():
            messages.write(f"{path}: {target} does not exist\n")
    return messages.getvalue()


if __name__ == "__main__":
    sys.exit("".join(objections(Path(name)) for name in sys.argv[1:]) or 0)
