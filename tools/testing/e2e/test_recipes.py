# SPDX-License-Identifier: GPL-2.0-only
"""Debian's unmodified programs, set up with the snippets of the manual's recipes."""

import contextlib
import os
import re
import socket
import struct
import subprocess
import sys
import tempfile
import textwrap
import time
import wave
from pathlib import Path

import sim
from case import M66004, PT6394, SEGMENTS, Case, background, finished_updates, on
from harness.packages import UNPACKED

PACKAGES = ["mpc"]
DAEMONS = ["lcdproc", "mpd"]

LCDD_PORT = 13666
MPD_PORT = 6600


def snippet(name):
    page = Path("Documentation/admin-guide/recipes.rst").read_text()
    return textwrap.dedent(re.search(rf":name: {name}\n\n((?:   .*\n|\n)+)", page)[1])


def connect(port):
    """Connect to a server in this guest once it listens."""
    for _ in range(100):
        with contextlib.suppress(ConnectionRefusedError):
            return socket.create_connection(("127.0.0.1", port), timeout=5)
        time.sleep(0.1)
    raise AssertionError(f"nothing listens on port {port}")


class Scripts(Case):
    @on(SEGMENTS, PT6394)
    def test_clock(self, d):
        time.clock_settime(time.CLOCK_REALTIME, 9 * 3600 + 59 * 60 + 58)
        with background("sh", "-c", snippet("clock"), env=os.environ | {"TZ": "UTC"}):
            d.assert_shows("09:59", timeout=0.5)
            self.assert_silent(d, 1.2)
            d.assert_shows("10:00", timeout=2)

    @on(PT6394)
    def test_python(self, d):
        subprocess.run([sys.executable, "-c", snippet("python")], check=True)
        self.assertEqual([glass.text for glass in finished_updates(d)][-3:],
                         [f"{degrees}\ufffdC  " for degrees in (19, 20, 21)])
        self.assertEqual(d.glass().duty, 120)


class Mpd(Case):
    def add_song(self, path, artist, title):
        """A minute of silence, tagged in a RIFF chunk."""
        with wave.open(str(path), "wb") as song:
            song.setparams((1, 2, 1000, 0, "NONE", ""))
            song.writeframes(bytes(120_000))
        frames = b"".join(struct.pack(">4sIHB", name, len(text.encode()) + 1, 0, 3) + text.encode()
                          for name, text in ((b"TPE1", artist), (b"TIT2", title)))
        tag = struct.pack(">3sHBI", b"ID3", 0x400, 0, len(frames)) + frames
        body = path.read_bytes()[8:] + b"id3 " + struct.pack("<I", len(tag)) + tag
        body += bytes(len(body) % 2)
        path.write_bytes(b"RIFF" + struct.pack("<I", len(body)) + body)

    @on(M66004)
    def test_now_playing(self, d):
        music = Path(self.enterContext(tempfile.TemporaryDirectory()))
        self.add_song(music / "1.wav", "Björk", "Jóga")
        self.add_song(music / "2.wav", "Кино", "Звезда")
        (music / "mpd.conf").write_text(f"""
            music_directory "{music}"
            db_file "{music}/database"
            bind_to_address "127.0.0.1"
            zeroconf_enabled "no"
            log_level "error"
            audio_output {{
                type "null"
                name "silence"
            }}\n""")
        environment = os.environ | {"MPD_HOST": "127.0.0.1"}

        def mpc(*command):
            subprocess.run(["mpc", "-q", *command], env=environment, check=True)

        @contextlib.contextmanager
        def playing():
            with background(UNPACKED / "mpd/usr/bin/mpd", "--no-daemon", music / "mpd.conf"):
                connect(MPD_PORT).close()
                mpc("--wait", "update")
                mpc("add", "1.wav", "2.wav")
                mpc("play")
                d.assert_shows("Bj\ufffdrk - J\ufffdga", timeout=3)
                yield

        d.write("stale\n")
        with background("sh", "-c", snippet("now-playing"), env=environment):
            d.assert_shows("", timeout=1)
            time.sleep(3)
            with playing():
                self.assertEqual(d.read(), "Björk - Jóga\n")
            d.assert_shows("", timeout=3)
            with playing():
                for command, text, picture in (
                    ("next", "Кино - Звезда", ".\ufffd\ufffdo - .\ufffde\ufffd\ufffda +$"),
                    ("stop", "", " +$"),
                ):
                    time.sleep(0.5)
                    mpc(command)
                    time.sleep(0.5)
                    self.assertEqual(d.read(), text + "\n")
                    self.assertRegex(d.glass().text, "^" + picture)


class Lcdproc(Case):
    @contextlib.contextmanager
    def lcdd(self, d, *drivers):
        """Run LCDd, and yield a client's connection to it."""
        path, = UNPACKED.glob("lcdproc/usr/lib/*/lcdproc")
        config = "".join(map(snippet, ("lcdproc", "lcdproc-imon", "lcdproc-keys")))
        config = re.sub("DriverPath=.*", f"DriverPath={path}/", config)
        config = config.replace("Driver=rawserial",
                                "\n".join(f"Driver={name}" for name in drivers))
        config = config.replace("16x1", f"{d.wiring.num_chars}x1")
        with tempfile.NamedTemporaryFile("w", buffering=1) as file:
            file.write(config)
            with background(UNPACKED / "lcdproc/usr/sbin/LCDd", "-f", "-c", file.name) as server:
                with connect(LCDD_PORT) as client:
                    if "imon" in drivers:
                        d.assert_shows("Hello", timeout=2)
                    client.sendall(b"hello\nscreen_add s\nscreen_set s -priority foreground\n"
                                   b"widget_add s w string\n")
                    yield client
                server.terminate()
                self.assertEqual(server.wait(), 0)
        if "imon" in drivers:
            d.assert_shows("Bye")

    def check_text(self, d, driver):
        with self.lcdd(d, driver) as client:
            client.sendall(b"widget_set s w 1 1 {Track 7}\n")
            d.assert_shows("Track 7", timeout=6)
            self.assert_silent(d, 2)
            # Latin-1, ending in a byte that could also begin a UTF-8 character.
            text = "Café".rjust(d.wiring.num_chars)
            client.sendall(f"widget_set s w 1 1 {{{text}}}\n".encode("latin-1"))
            time.sleep(0.5)
            self.assertEqual(d.read(), text + "\n")
            d.assert_shows(text.replace("é", "\ufffd" if d.wiring.is_matrix else "e"))
            self.assert_silent(d, 2)
            # LCDproc pads UTF-8 by its bytes, and the second title ends in half a letter.
            for text in "Björk", "Ж" * d.wiring.num_chars, "x" + "Ж" * d.wiring.num_chars, "One":
                client.sendall(f"widget_set s w 1 1 {{{text}}}\n".encode())
                time.sleep(0.5)
                sent = text.encode()[:d.wiring.num_chars].decode(errors="replace")
                self.assertEqual(d.read().rstrip(), sent.replace("\ufffd", "Ð"))
            d.assert_shows("One")

    def check_icons(self, d, driver, expected):
        """Text after an icon, and after a full bar."""
        with self.lcdd(d, driver) as client:
            client.sendall(b"widget_add s i icon\nwidget_add s b hbar\nwidget_add s v string\n"
                           b"widget_set s w 3 1 Back\nwidget_set s b 8 1 15\n"
                           b"widget_set s v 12 1 50%\n")
            sim.wait_for(lambda: "Back" in d.read(), 6)
            for icon, text in expected.items():
                client.sendall(f"widget_set s i 1 1 {icon}\n".encode())
                time.sleep(0.5)
                d.assert_shows(text)

    @on(M66004)
    def test_imons_icons_keep_their_cells(self, d):
        self.check_icons(d, "imon", dict.fromkeys(
            ("ARROW_LEFT", "PLAY", "BLOCK_FILLED", "HEART_FILLED"), "  Back     50%"))

    @on(M66004)
    def test_rawserials_icons_and_bars_are_ascii(self, d):
        self.check_icons(d, "rawserial", {"ARROW_LEFT": "< Back --- 50%",
                                          "BLOCK_FILLED": "# Back --- 50%"})

    @on(M66004, sim.FORTIS)
    def test_imon(self, d):
        self.check_text(d, "imon")

    @on(sim.FUTABA_16SD)
    def test_rawserial(self, d):
        self.check_text(d, "rawserial")

    @on(sim.DAEWOO_DV500)
    def test_linux_input(self, d):
        def tap(name):
            for down in [d.wiring.keys[name]], []:
                d.chip.hold(*down)
                time.sleep(0.3)

        with self.lcdd(d, "imon", "linux_input") as client:
            client.sendall(b"widget_set s w 1 1 PLAY\nclient_add_key Enter Down Up\n")
            d.assert_shows("PLAY", timeout=6)
            for name in "KEY_PLAY", "KEY_NEXT", "KEY_PREVIOUS":
                tap(name)
            self.assertEqual(re.findall(r"^key (\w+)", client.recv(4096).decode(), re.MULTILINE),
                             ["Enter", "Down", "Up"])
            tap("KEY_STOP")
            self.assertFalse(d.glass().shows("PLAY"))
            tap("KEY_STOP")
            d.assert_shows("PLAY", timeout=2)
