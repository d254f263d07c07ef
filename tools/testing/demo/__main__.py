# SPDX-License-Identifier: GPL-2.0-only
"""The host's half: boots the guest. With a file name, writes the README's picture there."""

import os
import shutil
import signal
import sys
import tempfile
from pathlib import Path

from dt import overlay
from harness import guest
from harness.paths import BUILD, PYTHON, HarnessError, progress

HOME = BUILD / "demo"


def publish_size(directory: Path) -> None:
    """UML hears of no resizing. The guest would cache a file's contents, but not its name."""
    size = shutil.get_terminal_size()
    next(directory.iterdir()).rename(directory / f"{size.lines} {size.columns}")


def boot(mode: str, interactive: bool = False) -> str:
    guest.prepare()
    HOME.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory(dir=HOME, prefix=".run-") as name:
        size = Path(name, "size")
        size.mkdir()
        (size / "unknown").touch()
        publish_size(size)
        signal.signal(signal.SIGWINCH, lambda *_: publish_size(size))
        unknown = [overlay.build("vfd-unknown", Path(name))] if interactive else []
        progress("Booting a kernel with simulated displays")
        try:
            # Each driver is loaded by its device's modalias, when the display is added.
            return guest.run([PYTHON, "-m", "demo.session", mode, size, *unknown], share=HOME,
                             load=["vfd-sim"], interactive=interactive,
                             env={"DEMO_TEXT": os.environ.get("DEMO_TEXT", "")}).output
        finally:
            signal.signal(signal.SIGWINCH, signal.SIG_DFL)


def main(arguments: list[str]) -> None:
    if arguments:
        Path(arguments[0]).write_text(boot("picture"), encoding="utf-8")
    elif sys.stdin.isatty() and sys.stdout.isatty() and os.environ.get("TERM", "dumb") != "dumb":
        boot("live", interactive=True)
    else:
        color = sys.stdout.isatty() or os.environ.get("FORCE_COLOR")
        print(boot("color" if color and not os.environ.get("NO_COLOR") else "plain"), end="")


if __name__ == "__main__":
    try:
        main(sys.argv[1:])
    except HarnessError as error:
        sys.exit(f"demo: {error}")
    except KeyboardInterrupt:
        sys.exit(130)
