# SPDX-License-Identifier: GPL-2.0-only
"""The guest's half: sets the displays up, then prints them or stays with them."""

import os
import sys
from pathlib import Path

from . import layout, live, picture
from .panels import known_panels, salvaged_panel


def main(mode: str, size_directory: Path, unknown_overlays: list[Path]) -> None:
    panels = known_panels() + [salvaged_panel(path.read_bytes()) for path in unknown_overlays]
    # They stay until the guest powers off.
    for panel in panels:
        panel.display.__enter__()
    for panel in panels:
        try:
            panel.set_scene(os.environb.get(b"DEMO_TEXT", b""))
        except OSError as error:
            sys.exit(f"{panel.display.dev} refused the text: {error.strerror}")

    if mode == "live":
        live.run(panels, size_directory)
    elif mode == "picture":
        print(picture.svg(panels))
    else:
        for band in layout.bands(panels, live.terminal_size(size_directory)[1], mode == "color"):
            print(*(line.rstrip() for line in band), "", sep="\n")

    faults = [f"{panel.name}: {fault}" for panel in panels for fault in panel.display.chip.faults()]
    if faults:
        sys.exit("\n".join(["The models recorded faults:", *faults]))


if __name__ == "__main__":
    main(sys.argv[1], Path(sys.argv[2]), [Path(name) for name in sys.argv[3:]])
