# SPDX-License-Identifier: GPL-2.0-only
"""The guest's half: sets the displays up, then prints them or stays with them."""

import os
import sys
from pathlib import Path

from . import layout, live, picture
from .hands import Hands
from .panels import SALVAGED_NAME, all_panels
from .tree import Plug, Tree


def main(mode: str, control: Path) -> None:
    panels = all_panels((control / "vfd-unknown.dtbo").read_bytes())
    tree = Tree(control / "base.dtb")
    # They stay until the guest powers off.
    displays = [panel.display.__enter__() for panel in panels]
    tree.merge([display.overlay.blob for display in displays])
    for display in displays:
        display.overlay = Plug(tree, display)
        display.apply()
        if mode != "live":
            # Or a slow machine would catch a long text after its start has scrolled away.
            display.set("scroll_step_ms", 0)
    for panel in panels:
        try:
            panel.set_scene(os.environb.get(b"DEMO_TEXT", b""))
        except OSError as error:
            sys.exit(f"{panel.display.dev} refused the text: {error.strerror}")

    if mode == "live":
        hands = Hands(panels, tree)
        (control / "ready").touch()
        live.run(hands, control / "size")
    elif mode == "picture":
        print(picture.svg(panels[:4]))
    else:
        _, columns = live.terminal_size(control / "size")
        lit = [panel for panel in panels if panel.name != SALVAGED_NAME]
        for band in layout.bands(lit, columns, mode == "color"):
            print(*(line.rstrip() for line in band), "", sep="\n")

    faults = [f"{panel.name}: {fault}" for panel in panels for fault in panel.display.chip.faults()]
    if faults:
        sys.exit("\n".join(["The models recorded faults:", *faults]))


if __name__ == "__main__":
    main(sys.argv[1], Path(sys.argv[2]))
