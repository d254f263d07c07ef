# SPDX-License-Identifier: GPL-2.0-only
"""The real MPD on a guest's loopback, with songs and a radio station to play."""

import contextlib
import socket
import struct
import subprocess
import tempfile
import threading
import time
import wave
from collections.abc import Iterator
from pathlib import Path

from harness.packages import UNPACKED

from .servers import background, connect

PORT = 6600
CONFIG = """
music_directory "{0}"
db_file "{0}/database"
bind_to_address "127.0.0.1"
zeroconf_enabled "no"
log_level "error"
audio_output {{
    type "null"
    name "silence"
    mixer_type "null"
}}
"""


def mpc(*command: str) -> str:
    return subprocess.check_output(["mpc", "--host=127.0.0.1", *command], text=True)


def write_song(path: Path, artist: str, title: str) -> None:
    """Ten minutes of silence, tagged in a RIFF chunk."""
    path.parent.mkdir(exist_ok=True)
    with wave.open(str(path), "wb") as song:
        song.setparams((1, 1, 500, 0, "NONE", ""))
        song.writeframes(bytes(300_000))
    frames = b"".join(struct.pack(">4sIHB", name, len(text.encode()) + 1, 0, 3) + text.encode()
                      for name, text in ((b"TPE1", artist), (b"TIT2", title)) if text)
    tag = struct.pack(">3sHBI", b"ID3", 0x400, 0, len(frames)) + frames
    body = path.read_bytes()[8:] + b"id3 " + struct.pack("<I", len(tag)) + tag
    body += bytes(len(body) % 2)
    path.write_bytes(b"RIFF" + struct.pack("<I", len(body)) + body)


@contextlib.contextmanager
def running(songs: dict[str, tuple[str, str]]) -> Iterator[None]:
    """Run MPD, stopped, with a queue of these files, each with its artist and title."""
    with tempfile.TemporaryDirectory() as music:
        for name, tags in songs.items():
            write_song(Path(music, name), *tags)
        Path(music, "mpd.conf").write_text(CONFIG.format(music))
        with background(UNPACKED / "mpd/usr/bin/mpd", "--no-daemon", f"{music}/mpd.conf"):
            connect(PORT).close()
            mpc("--wait", "update")
            for name in songs:
                mpc("add", name)
            yield


class Station:
    """Sends silence to each listener, with `title` after each second as Icecast does."""
    BYTES_A_SECOND = 16000

    def __init__(self, name: str, title: str) -> None:
        self.name, self.title = name, title
        self.server = socket.create_server(("127.0.0.1", 0))
        self.url = f"http://127.0.0.1:{self.server.getsockname()[1]}/live"
        threading.Thread(target=self._serve, daemon=True).start()

    def _serve(self) -> None:
        with self.server, contextlib.suppress(OSError):
            while True:
                threading.Thread(target=self._send, args=self.server.accept()[:1],
                                 daemon=True).start()

    def _send(self, listener: socket.socket) -> None:
        with listener, contextlib.suppress(OSError):
            listener.recv(4096)
            listener.sendall("HTTP/1.0 200 OK\r\nContent-Type: audio/L16;rate=8000;channels=1\r\n"
                             f"icy-name: {self.name}\r\nicy-metaint: {self.BYTES_A_SECOND}\r\n\r\n"
                             .encode())
            while True:
                block = f"StreamTitle='{self.title}';".encode().ljust(240, b"\0")
                listener.sendall(bytes(self.BYTES_A_SECOND) + bytes([len(block) // 16]) + block)
                time.sleep(1)
