# SPDX-License-Identifier: GPL-2.0-only
"""Starts servers and other programs inside a guest, and reaches them."""

import contextlib
import os
import signal
import socket
import subprocess
import time
from collections.abc import Iterator
from pathlib import Path
from typing import Any


@contextlib.contextmanager
def background(*command: str | Path, **options: Any) -> Iterator[subprocess.Popen[bytes]]:
    """Run a program, and end it and its children afterwards."""
    with subprocess.Popen(command, start_new_session=True, **options) as process:
        try:
            yield process
        finally:
            with contextlib.suppress(ProcessLookupError):
                os.killpg(process.pid, signal.SIGKILL)


def connect(port: int) -> socket.socket:
    """Connect to a server in this guest once it listens."""
    for _ in range(600):
        with contextlib.suppress(ConnectionRefusedError):
            return socket.create_connection(("127.0.0.1", port), timeout=30)
        time.sleep(0.1)
    raise AssertionError(f"nothing listens on port {port}")
