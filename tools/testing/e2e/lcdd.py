# SPDX-License-Identifier: GPL-2.0-only
"""Runs Debian's LCDd with the manual's configuration. Its users list lcdproc in DAEMONS."""

import contextlib
import re
import socket
import tempfile
from collections.abc import Iterator

import sim
from harness.packages import UNPACKED
from player.manual import snippet
from player.servers import background, connect

PORT = 13666


@contextlib.contextmanager
def lcdd(display: sim.Display, *drivers: str) -> Iterator[socket.socket]:
    """Yield a client's connection. The client has a screen s, with a string widget w."""
    path, = UNPACKED.glob("lcdproc/usr/lib/*/lcdproc")
    config = "".join(map(snippet, ("lcdproc", "lcdproc-imon", "lcdproc-keys")))
    config = re.sub("DriverPath=.*", f"DriverPath={path}/", config)
    config = config.replace("Driver=rawserial", "\n".join(f"Driver={name}" for name in drivers))
    config = re.sub("Size=.*", f"Size={display.wiring.num_chars}x{display.wiring.height}", config)
    with tempfile.NamedTemporaryFile("w", buffering=1) as file:
        file.write(config)
        with background(UNPACKED / "lcdproc/usr/sbin/LCDd", "-f", "-c", file.name) as server:
            with connect(PORT) as client:
                if "imon" in drivers:
                    display.assert_shows("Hello", timeout=2)
                client.sendall(b"hello\nscreen_add s\nscreen_set s -priority foreground\n"
                               b"widget_add s w string\n")
                yield client
            server.terminate()
            assert server.wait() == 0
    if "imon" in drivers:
        display.assert_shows("Bye")
