# SPDX-License-Identifier: GPL-2.0-only
"""Debian's unmodified programs, set up with the snippets of the manual's recipes.

Those that need systemd are run by slow/test_services.py.
"""

import os
import re
import subprocess
import sys
import time
from dataclasses import replace

import sim
from case import M66004, PT6394, SEGMENTS, Case, finished_updates, on
from harness.packages import UNPACKED
from lcdd import lcdd
from player.manual import snippet
from player.servers import background, connect

PACKAGES = ["mosquitto-clients"]
DAEMONS = ["lcdproc", "mosquitto"]

MQTT_PORT = 1883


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

    @on(M66004)
    def test_mqtt_on_home_assistants_topic(self, d):
        topic = re.search(r"command_topic: (\S+)", snippet("home-assistant"))[1]
        with background(UNPACKED / "mosquitto/usr/sbin/mosquitto", stderr=subprocess.DEVNULL):
            connect(MQTT_PORT).close()
            with background("sh", "-c", snippet("mqtt")):
                time.sleep(1)
                for payload, text in ("Door open", "Door open"), ("Tea\n", "Tea"):
                    subprocess.run(["mosquitto_pub", "-t", topic, "-m", payload], check=True)
                    time.sleep(1)
                    d.assert_shows(text)

    @on(replace(sim.DAEWOO_DV500, keys={"KEY_EJECTCD": (0, 0), "KEY_STOP": (0, 1)}))
    def test_a_command_on_a_key_press(self, d):
        time.clock_settime(time.CLOCK_REALTIME, 10**9)
        with background("sh", "-c", "eject() { echo OPEN > /dev/vfd0; }\n" + snippet("key-press")):
            time.sleep(1)
            for key, text in ("KEY_EJECTCD", "OPEN"), ("KEY_STOP", "2001"):
                d.chip.hold(d.wiring.keys[key])
                d.assert_shows(text, timeout=1)
                d.chip.hold()
            d.assert_shows("OPEN", timeout=4)


class Lcdproc(Case):
    def check_text(self, d, driver):
        with lcdd(d, driver) as client:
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
        with lcdd(d, driver) as client:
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

        with lcdd(d, "imon", "linux_input") as client:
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
