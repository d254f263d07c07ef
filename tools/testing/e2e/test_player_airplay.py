# SPDX-License-Identifier: GPL-2.0-only
"""vfdctl player, beside Debian's shairport-sync on the system bus."""

from case import M66004, on
from player import airplay
from player.case import PlayerCase

PACKAGES = ["dbus-daemon", "playerctl"]
DAEMONS = ["shairport-sync"]
# The simulated clock stands still once shairport-sync runs.
REALTIME = True
TIMEOUT = 200

PATIENCE = 30


class Airplay(PlayerCase):
    @on(M66004)
    def test_titles_volume_and_a_crash(self, d):
        with airplay.system_bus(), self.player(programs=["playerctl"]):
            self.assert_clock(d, PATIENCE)
            with airplay.receiver() as phone:
                phone.play()
                phone.name_track("A<b>", "x\n\033[Ly & z")
                d.assert_shows("A<b> - x y & z", PATIENCE)
                phone.set_volume(-15)
                d.assert_shows("   Volume 50", PATIENCE)
                phone.name_track("Abba", "SOS")
                d.assert_shows("Abba - SOS", PATIENCE)
                phone.stop()
                self.assert_clock(d, PATIENCE)
            with airplay.receiver() as phone:
                phone.play()
                phone.name_track("Abba", "Mia")
                d.assert_shows("Abba - Mia", PATIENCE)
            self.assert_clock(d, PATIENCE)
