# SPDX-License-Identifier: GPL-2.0-only
"""vfdctl player, beside Debian's MPD."""

import os
import re
import subprocess
import time
from dataclasses import replace
from pathlib import Path

import sim
from case import M66004, Case, on
from player import mpd
from player.case import PlayerCase
from player.mpd import mpc
from player.servers import background

PACKAGES = ["mpc"]
DAEMONS = ["mpd"]
TIMEOUT = 300

NOBODY = 65534
SONGS = {"1.wav": ("Abba", "SOS"), "2.wav": ("Björk", "Jóga"), "old/tape 3.wav": ("", "")}
HIFI = replace(sim.SONY_HCD_MJ1, icons={"PLAY": (13, 0), "pause": (13, 7), "repeat": (14, 34),
                                        "shuffle": (15, 12)})
KEYS = ("PLAY", "STOP", "NEXT", "PREVIOUS", "VOLUMEUP", "VOLUMEDOWN", "SHUFFLE", "MEDIA_REPEAT",
        "FASTFORWARD", "REWIND")
DVD = replace(sim.DAEWOO_DV500, keys={f"KEY_{name}": divmod(n, 4) for n, name in enumerate(KEYS)})


def librespot(event, **variables):
    subprocess.run(["vfdctl", "player", "--librespot"], check=True,
                   env=os.environ | {"PLAYER_EVENT": event} | variables)
    time.sleep(0.1)


def tap(d, name):
    for down in [d.wiring.keys[f"KEY_{name}"]], []:
        d.chip.hold(*down)
        time.sleep(0.2)


class Mpd(PlayerCase):
    @classmethod
    def setUpClass(cls):
        cls.enterClassContext(mpd.running(SONGS))

    def setUp(self):
        for command in "stop", "repeat off", "random off", "volume 50":
            mpc(*command.split())

    def player(self, *settings, **options):
        return super().player(*settings, programs=["mpc"], **options)

    @on(M66004)
    def test_title_volume_and_clock(self, d):
        with self.player() as process:
            self.assert_clock(d)
            mpc("play", "1")
            d.assert_shows("Abba - SOS", timeout=1)
            self.assert_asleep(process, 12)
            d.assert_shows("Abba - SOS")
            mpc("volume", "35")
            d.assert_shows("   Volume 35", timeout=1)
            time.sleep(1.8)
            d.assert_shows("   Volume 35")
            d.assert_shows("Abba - SOS", timeout=0.5)
            mpc("next")
            d.assert_shows("Bj\ufffdrk - J\ufffdga", timeout=1)
            self.assertEqual(d.read(), "Björk - Jóga\n")
            mpc("next")
            d.assert_shows("tape 3.wav", timeout=1)
            mpc("stop")
            self.assert_clock(d)
        d.assert_shows("")

    @on(sim.NEWHAVEN_M0216)
    def test_two_rows(self, d):
        with self.player("clock = %H:%M%n%Y"):
            d.assert_shows("     12:00\n      1970")
            mpc("play", "1")
            d.assert_shows("Abba\nSOS", timeout=1)
            mpc("volume", "35")
            d.assert_shows("   Volume 35", timeout=1)
            mpc("play", "3")
            d.assert_shows("tape 3.wav", timeout=3)
            librespot("track_changed", ARTISTS="One\fTwo", NAME="Three\nFour")
            librespot("playing")
            d.assert_shows("One Two\nThree Four")

    @on(HIFI)
    def test_icons_and_a_long_pause(self, d):
        with self.player("pause_seconds = 5", "clock = %H:%M"):
            mpc("play", "1")
            self.assert_icons(d, "PLAY")
            mpc("repeat", "on")
            mpc("random", "on")
            self.assert_icons(d, "PLAY", "repeat", "shuffle")
            mpc("random", "off")
            mpc("pause")
            self.assert_icons(d, "pause", "repeat")
            time.sleep(4)
            d.assert_shows("Abba - SOS")
            d.assert_shows("    12:00", timeout=1.5)
            self.assert_icons(d, "pause", "repeat")
        self.assert_icons(d)

    @on(DVD)
    def test_keys(self, d):
        with self.player():
            for key, status in (
                ("PLAY", r"playing\] #"), ("NEXT", "#./3"), ("PLAY", "paused"),
                ("FASTFORWARD", " 0:10/"), ("REWIND", " 0:00/"), ("VOLUMEDOWN", " 48%"),
                ("VOLUMEUP", " 50%"), ("MEDIA_REPEAT", "repeat: on"),
                ("MEDIA_REPEAT", "repeat: off"), ("SHUFFLE", "random: on"), ("STOP", "^volume"),
            ):
                tap(d, key)
                self.assertRegex(mpc("status"), status, key)

    @on(DVD)
    def test_access_that_comes_piece_by_piece(self, d):
        mpc("play", "1")
        with self.player("one_row = %title%", user=NOBODY):
            for file, works in ((d.dev, lambda: d.glass().shows("SOS")),
                                (d.led("play") / "brightness", lambda: d.glass().icons),
                                (d.event, lambda: tap(d, "STOP") or not mpc("current"))):
                time.sleep(2)
                self.assertFalse(works(), file)
                os.chown(file, NOBODY, -1)
                time.sleep(1)
                self.assertTrue(works(), file)
            self.assertNotIn("vfd0", self.log())

    @on(DVD)
    def test_keys_can_be_left_to_others(self, d):
        with self.player("keys = no"):
            tap(d, "PLAY")
            self.assertNotIn("playing", mpc("status"))

    @on(M66004)
    def test_radio(self, d):
        station = mpd.Station("Radio 1", "Jack &amp; Jill")
        self.addCleanup(mpc, "del", "4")
        with self.player("one_row = %artist%/%title%"):
            mpc("add", station.url)
            mpc("play", "4")
            sim.wait_for(lambda: d.read() == "Radio 1/Jack & Jill\n", 20)
            station.title = "Rock&#39;n - fÃ¼r"
            d.assert_shows("Rock'n/f\ufffdr", timeout=20)
            self.assertEqual(d.read(), "Rock'n/für\n")

    @on(M66004)
    def test_a_url_gives_its_name_and_no_secret(self, d):
        url = mpd.Station("", "").url.replace("//", "//me:secret@")
        with self.player("one_row = %title%"):
            for address, name in ((f"{url}/Joe%27s%20mix/?key=secret", "Joe's mix"),
                                  (url.removesuffix("/live"), url.partition("@")[2][:-5])):
                mpc("add", address)
                self.addCleanup(mpc, "del", "4")
                mpc("play", mpc("status", "%length%").strip())
                d.assert_shows(name, timeout=20)

    @on(M66004)
    def test_the_player_that_started_last_wins(self, d):
        with self.player():
            librespot("track_changed", NAME="Help", ARTISTS="Beatles")
            mpc("play", "1")
            d.assert_shows("Abba - SOS", timeout=1)
            librespot("playing")
            d.assert_shows("Beatles - Help")
            mpc("play", "3")
            time.sleep(1)
            d.assert_shows("Beatles - Help")
            librespot("paused")
            d.assert_shows("tape 3.wav")

    def test_a_display_that_comes_late_and_goes(self):
        mpc("play", "1")
        with self.player():
            for wiring, text in (M66004, "Abba - SOS"), (sim.PT6302_16, "Abba - SOS"):
                time.sleep(2)
                with sim.Display(wiring) as d:
                    d.assert_shows(text, timeout=1.5)


class ComingAndGoing(PlayerCase):
    @on(M66004)
    def test_mpd(self, d):
        with self.player(programs=["mpc"]):
            for _ in range(2):
                self.assert_clock(d)
                time.sleep(2)
                with mpd.running(SONGS):
                    mpc("play")
                    d.assert_shows("Abba - SOS", timeout=11)
            self.assert_clock(d)
            self.assertEqual(self.log().count("mpc cannot reach MPD"), 3)

    @on(M66004)
    def test_librespot(self, d):
        script = "PLAYER_EVENT=playing sh -c 'vfdctl player --librespot; :'; sleep 100"
        with self.player():
            with background("sh", "-c", script):
                time.sleep(5)
                d.assert_shows("Spotify")
            self.assert_clock(d)

    @on(M66004)
    def test_missing_packages_are_named(self, d):
        with self.player():
            self.assertEqual(re.findall(r"apt install (\w+)", self.log()), ["mpc", "playerctl"])
        with self.player("mpd_host ="):
            self.assertNotIn("mpc", self.log())


class Titles(PlayerCase):
    def check(self, d, cases):
        for raw, shown in cases.items():
            with self.subTest(raw):
                librespot("track_changed", NAME=raw)
                self.assertEqual(d.read(), (shown or raw) + "\n")

    @on(M66004)
    def test_cleaning(self, d):
        with self.player():
            librespot("playing")
            self.check(d, {
                "It&#39;s &#x41; &amp;amp; &lt;B&gt;": "It's A & <B>",
                "f&uuml;r &Eacute;&yuml; &#146;&hellip;": "für Éÿ ’…",
                "fÃ¼r Donâ€™t Ã\xa0": "für Don’t à",
                "ÐšÐ¸Ð½Ð¾ &amp; co": "Кино & co",
                "fÃƒÂ¼r": "für",
                "f&Atilde;&frac14;r": "für",
                "Caf\udce9": "Café",
                "R&B; AT&T &#0; &#xd800; &#99999999; &": None,
                "SÃO JOÃO": None, "CAFÉ…": None, "Spaß…": None, "Кино": None,
            })

    @on(M66004)
    def test_a_title_is_only_text(self, d):
        with self.player():
            librespot("playing")
            self.check(d, {
                "$(touch /run/x) `id` %title% %s [a]": None,
                "one\ntwo\r\fthree\b\a": "one two three",
                "&#27;[2Ja&#10;b\x9b": "a b",
                "a\033[Ld\033[L-": "ad-",
                "é" * 3000: "é" * 255,
            })
            librespot("track_changed", NAME="\033[Ld")
            d.assert_shows("d")
        self.assertFalse(os.path.exists("/run/x"))

    @on(M66004)
    def test_formats(self, d):
        with self.player(r'one_row = "%title%[ \[%album%\]][ by %artist%]"', "align = right"):
            librespot("playing")
            for tags, text in (({"ALBUM": "B"}, "A [B]"), ({"ARTISTS": "C\nD"}, "A by C, D"),
                               ({"SHOW_NAME": "News"}, "A by News")):
                librespot("track_changed", NAME="A", **tags)
                d.assert_shows(text.rjust(16))

    @on(sim.SIX_DIGITS)
    def test_the_volume_fits_a_small_glass(self, d):
        with self.player():
            for volume, text in (32768, "Vol 50"), (65535, " 100"):
                librespot("volume_changed", VOLUME=str(volume))
                d.assert_shows(text)


class Light(PlayerCase):
    @on(M66004)
    def test_night(self, d):
        d.set("brightness", 6)
        day = d.glass().duty
        with self.player("night = 22:30-07:00", "clock = %H:%M", start=22.5 * 3600 - 5):
            self.assertEqual(d.glass().duty, day)
            time.sleep(5)
            self.assertEqual(d.glass().duty, 1)
            for hour, duty in (31 - 2 / 3600, 1), (None, day), (3, 1):
                if hour:
                    time.clock_settime(time.CLOCK_REALTIME, hour * 3600)
                time.sleep(1.5)
                self.assertEqual(d.glass().duty, duty)
        self.assertEqual(d.get("brightness"), "6")

    @on(M66004, vdisp=True)
    def test_dark_until_there_is_something_to_see(self, d):
        with self.player("dark_minutes = 1", "clock = %H:%M", "night = 12:02-13:00") as process:
            time.sleep(58)
            d.assert_shows("     12:00")
            time.sleep(2)
            self.assert_asleep(process, 300)
            self.assertTrue(d.glass().dark)
            self.assertFalse(d.chip.state().vdisp)

            d.write("The washing is done\n")
            d.assert_shows("The washing is d", timeout=0.5)
            self.assertEqual(d.glass().duty, 1)
            sim.wait_for(lambda: "done" in d.glass().text, 5)
            sim.wait_for(lambda: not d.chip.state().vdisp, 30)
            with background("vfdctl", "text", "--for=20", "Door"):
                time.sleep(19)
                d.assert_shows("Door")
                sim.wait_for(lambda: not d.chip.state().vdisp, 20)

            librespot("playing")
            time.sleep(120)
            d.assert_shows("Spotify")
            librespot("stopped")
            time.sleep(58)
            self.assertFalse(d.glass().dark)
            sim.wait_for(lambda: d.glass().dark, 3)
        d.write("After\n")
        d.assert_shows("After", timeout=0.5)

    @on(DVD)
    def test_a_key_wakes_it(self, d):
        with self.player("dark_minutes = 1", "clock = %Y"):
            time.sleep(61)
            self.assertTrue(d.glass().dark)
            tap(d, "STOP")
            self.assertFalse(d.glass().dark)


class Sharing(PlayerCase, Case):
    @on(M66004)
    def test_beside_the_clock_and_a_notice(self, d):
        with background("vfdctl", "clock"), self.player():
            librespot("playing")
            time.sleep(0.5)
            d.assert_shows("Spotify")
            self.assert_silent(d, 10)
            d.write("Door\n")
            time.sleep(2.5)
            d.assert_shows("Door")
            d.assert_shows("Spotify", timeout=1)


class Settings(Case):
    def check(self, text):
        done = subprocess.run(["vfdctl", "player", "--check", "--config=-"], input=text, text=True,
                              capture_output=True)
        self.assertEqual(done.returncode, bool(done.stderr), done.stderr)
        return done.stderr

    def test_every_setting_of_the_file_is_taken_and_in_the_man_page(self):
        text = Path("tools/vfdctl/player/vfd-player.conf").read_text()
        self.assertEqual(self.check(re.sub(r"(?m)^#(?=\w)", "", text)), "")
        for name in re.findall(r"(?m)^#(\w+) =", text):
            self.assertRegex(Path("tools/vfdctl/vfdctl.1").read_text(), rf"\.BR? {name}\b")

    def test_each_wrong_line_is_named(self):
        wrong = ["colour = red", "night", "= 3", "display = tv", "one_row = %titel%",
                 "top_row = [%title%", "bottom_row = ]", "align = up", "night = 22:00",
                 "night = 25:00-07:00", "night_brightness = 10", "dark_minutes = -1",
                 "keys = maybe", "mpd_port = 70000", "clock = %9999Y"]
        errors = self.check("# Right\r\n\r\nnight = 1:00 - 2:00\r\n" + "\n".join(wrong))
        self.assertEqual(re.findall(r":(\d+): ", errors), [str(4 + n) for n in range(len(wrong))])
        self.assertIn(":15: dark_minutes cannot be '-1'; give a whole number", errors)
