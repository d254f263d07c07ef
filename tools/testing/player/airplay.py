# SPDX-License-Identifier: GPL-2.0-only
"""The real shairport-sync on a guest's system bus, and as much of a phone as it needs."""

import contextlib
import os
import struct
import subprocess
import tempfile
from collections.abc import Iterator
from pathlib import Path

import sim
from harness.packages import UNPACKED

from .servers import background, connect

ROOT = UNPACKED / "shairport-sync"
PORT = 5000
SESSION = ("v=0\r\no=iTunes 1 0 IN IP4 127.0.0.1\r\ns=iTunes\r\nc=IN IP4 127.0.0.1\r\nt=0 0\r\n"
           "m=audio 0 RTP/AVP 96\r\na=rtpmap:96 L16/44100/2\r\n")


@contextlib.contextmanager
def system_bus() -> Iterator[None]:
    """Debian's own rules for the bus, and those that shairport-sync adds."""
    policies = "".join(f"<include>{file}</include>" for file in ROOT.glob("**/system.d/*.conf"))
    os.makedirs("/run/dbus", exist_ok=True)
    Path("/run/dbus/config").write_text(
        f"<busconfig><include>/usr/share/dbus-1/system.conf</include>{policies}</busconfig>")
    with background("dbus-daemon", "--config-file=/run/dbus/config", "--nofork", "--nopidfile",
                    "--nosyslog", stderr=subprocess.DEVNULL):
        sim.wait_for(Path("/run/dbus/system_bus_socket").exists, 10)
        yield
    os.unlink("/run/dbus/system_bus_socket")


def _tagged(code: str, data: bytes) -> bytes:
    return struct.pack(">4sI", code.encode(), len(data)) + data


class Phone:
    def __init__(self) -> None:
        self.socket = connect(PORT)
        self.count = 0

    def ask(self, method: str, *headers: str, body: bytes = b"") -> None:
        self.count += 1
        lines = [f"{method} rtsp://127.0.0.1/1 RTSP/1.0", f"CSeq: {self.count}", *headers,
                 "User-Agent: AirPlay", f"Content-Length: {len(body)}", "", ""]
        self.socket.sendall("\r\n".join(lines).encode() + body)
        answer = b""
        while not answer.endswith(b"\r\n\r\n"):
            data = self.socket.recv(4096)
            assert data, f"shairport-sync hung up on {method}"
            answer += data
        assert b" 200 " in answer, answer

    def play(self) -> None:
        self.ask("ANNOUNCE", "Content-Type: application/sdp", body=SESSION.encode())
        self.ask("SETUP", "Transport: RTP/AVP/UDP;unicast;control_port=7001;timing_port=7002")
        self.ask("RECORD")

    def name_track(self, artist: str, title: str) -> None:
        tags = _tagged("asar", artist.encode()) + _tagged("minm", title.encode())
        self.ask("SET_PARAMETER", "Content-Type: application/x-dmap-tagged", "RTP-Info: rtptime=1",
                 body=_tagged("mlit", tags))
        # Version 3.3.8 tells the bus only with the next change, and a phone sends this next.
        self.set(f"progress: 0/{self.count}/1000000")

    def set(self, parameter: str) -> None:
        self.ask("SET_PARAMETER", "Content-Type: text/parameters", body=f"{parameter}\r\n".encode())

    def set_volume(self, decibels: float) -> None:
        """From -30 to 0. It goes twice, as version 3.3.8 may tell the bus the value before."""
        for _ in range(2):
            self.set(f"volume: {decibels:f}")

    def stop(self) -> None:
        self.ask("TEARDOWN")


@contextlib.contextmanager
def receiver() -> Iterator[Phone]:
    with tempfile.NamedTemporaryFile("w", buffering=1) as config:
        config.write(f'general = {{ port = {PORT}; interpolation = "basic"; }};\n')
        with background(ROOT / "usr/bin/shairport-sync", "-c", config.name, "-o", "dummy"):
            phone = Phone()
            with phone.socket:
                yield phone
