# SPDX-License-Identifier: GPL-2.0-only
"""make demo, with and without a terminal."""

import os
import re
import shlex
import signal
import subprocess
import tempfile
import time
import unittest
from pathlib import Path
from xml.etree import ElementTree

import sim
from demo import machine

PACKAGES = ["procps", "tmux"]
TIMEOUT = 1800

DIGIT_WITHOUT_STROKES = """&spidev0 { status = "disabled"; };
&spi0 {
    status = "okay"; #address-cells = <1>; #size-cells = <0>;
    display@0 {
        compatible = "princeton,pt6312"; reg = <0>;
        spi-max-frequency = <500000>; spi-cpol; spi-cpha;
        digits { digit@0 { reg = <0>; }; };
    };
};"""

SESSION = """trap : INT; before=$(stty -g); make -s demo; status=$?
[ "$(stty -g)" = "$before" ] || status="a changed terminal"; echo ended with $status; sleep 600"""

HI_ON_DOTS = ["█   █   ▀", "█▄▄▄█  ▀█", "█   █   █", "▀   ▀  ▀▀▀"]
HI_ON_SMALL_DOTS = ["⣇⣀⡇⠠⡅", "⠇ ⠇⠠⠧"]
HI_ON_SEVEN_SEGMENTS = ["┃  ┃", " ━━", "┃  ┃    ┃"]
HI_ON_STARBURSTS = ["       ━━━", "┃   ┃   ┃", " ━ ━", "┃   ┃   ┃", "       ━━━"]


def make(*arguments):
    return subprocess.run(["make", "-s", *arguments], stdin=subprocess.DEVNULL, check=True,
                          stdout=subprocess.PIPE, encoding="utf-8").stdout


def below(screen, title, rows):
    """The lines of the glass under a title, without its unlit strokes."""
    lines = re.sub("[─│·]", " ", screen).splitlines()
    for row, line in enumerate(lines):
        if title in line:
            left = line.index(title)
            return [text[left:left + 36].rstrip() for text in lines[row + 1:row + 1 + rows]]
    return []


class Printed(unittest.TestCase):
    def test_it_prints_the_text_and_exits(self):
        screen = make("demo", "TEXT=Hi    $'")
        self.assertEqual(below(screen, "vfd1 PT6394 240/255 ●○", 4), HI_ON_DOTS)
        self.assertEqual([line[:10].rstrip() for line in below(screen, "vfd3 HT16512", 4)[1:]],
                         HI_ON_SEVEN_SEGMENTS)
        self.assertEqual(below(screen, "vfd0 M66004 14/16 PLAY STEREO", 1), HI_ON_DOTS[:1])
        self.assertIn(" ▄█▄▄   █", screen, "the dollar or the quote was lost")
        self.assertIn("vfd2 SC16312 4/16", screen)
        self.assertEqual([line[:11].rstrip() for line in below(screen, "vfd5 PT6302", 4)],
                         HI_ON_DOTS)
        self.assertEqual([line[:11].rstrip() for line in below(screen, "vfd6 HCS-12SS59T", 5)],
                         HI_ON_STARBURSTS)
        self.assertNotIn("\x1b", screen)

    def test_both_rows_are_drawn(self):
        """Twenty cells need 120 columns, or else the small dots."""
        screen = make("demo", "TEXT=Hi\n Hi").replace("\u2800", " ")
        self.assertEqual(below(screen, "vfd7 20T202DA2JA", 4),
                         [*HI_ON_SMALL_DOTS, *(f"   {line}" for line in HI_ON_SMALL_DOTS)])

    def test_the_picture_has_four_lit_glasses(self):
        with tempfile.TemporaryDirectory() as directory:
            make("picture", f"PICTURE={directory}/glass.svg")
            picture = ElementTree.parse(Path(directory, "glass.svg"))
        lit = [path.get("d").count("M") for path in picture.findall(".//{*}path[@filter]")]
        self.assertEqual(len(lit), 4)
        # 1:23:45 is 2 + 5 + 5 + 4 + 5 strokes and two colons of two dots.
        self.assertEqual(lit[3], 25)


class Live(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        """Download and build now, so that no wait for the screen has to cover that."""
        machine.prepare()
        machine.build()

    def tmux(self, *arguments):
        return subprocess.check_output(["tmux", "-u", "-f", os.devnull, "-S", self.socket,
                                        *arguments], encoding="utf-8")

    def setUp(self):
        self.socket = Path(self.enterContext(tempfile.TemporaryDirectory()), "tmux")
        self.tmux("new-session", "-d", "-x80", "-y24", "-c", os.getcwd(),
                  shlex.join(["sh", "-c", SESSION]))
        self.addCleanup(self.tmux, "kill-server")

    def see(self, wanted, seconds=60):
        deadline = time.monotonic() + seconds
        while True:
            screen = self.tmux("capture-pane", "-p")
            if wanted(screen) if callable(wanted) else wanted in screen:
                return
            if time.monotonic() > deadline or "ended with" in screen:
                self.fail(f"the screen shows\n{screen}")
            time.sleep(0.2)

    def type(self, line):
        self.tmux("send-keys", "-l", line + "\n")

    def test_ctrl_c_ends_a_boot_that_hangs(self):
        self.see("Booting Linux", seconds=600)
        terminal = self.tmux("display-message", "-p", "#{pane_tty}").strip().removeprefix("/dev/")
        find_qemu = ["pgrep", "-t", terminal, "^qemu-system"]
        self.see(lambda _: subprocess.run(find_qemu, stdout=subprocess.DEVNULL).returncode == 0)
        qemu = int(subprocess.check_output(find_qemu))
        os.kill(qemu, signal.SIGSTOP)
        self.tmux("send-keys", "C-c")
        self.see("ended with 130")
        self.assertFalse(Path(f"/proc/{qemu}").exists())

    def test_the_glasses_follow_the_shell(self):
        refused = self.socket.with_name("refused.dtbo")
        refused.write_bytes(sim.compile_overlay(DIGIT_WITHOUT_STROKES))
        self.see("demo#", seconds=600)
        self.type("echo Hi > /dev/vfd1")
        self.see(lambda screen: below(screen, "vfd1 PT6394", 4) == HI_ON_DOTS)
        self.type("press eject")
        self.see("the keys of vfd3 are: previous, play")
        self.type("press stop")
        self.see("vfd3 sent KEY_STOP")
        self.type("load /etc/passwd")
        self.see("gives no display")
        self.type("only vfd4; echo 0000 0000 0100 > /sys/class/vfd/vfd4/raw")
        self.see(lambda screen: "vfd4 salvaged 14/16 REC" in screen and "PT6394" not in screen)
        self.type("(echo asleep | tr a-z A-Z; sleep 600)")
        self.see("ASLEEP")
        self.tmux("send-keys", "C-c")
        self.see(lambda screen: screen.rstrip().endswith("demo#"))
        self.type(f"load {refused}")
        self.see("see dmesg")
        self.type("python3 -m demo.rehearsal /tmp/practice")
        self.see("The panel is mapped", seconds=300)
        self.type("load /tmp/practice.dtbo; echo Hi > /dev/vfd4")
        self.see(lambda screen: [line[:10].rstrip() for line in below(screen, "vfd4 salv", 4)[1:]]
                 == HI_ON_SEVEN_SEGMENTS)
        self.tmux("send-keys", "F6")
        self.see("vfd4 sent KEY_STOP")
        self.type("printf '%s\\n' check y rec=record y | vfdctl map -d4 /tmp/practice | tail -1")
        self.see("Reboot.")
        self.type("load /tmp/practice.dtbo; vfdctl icon -d4 record on")
        self.see(lambda screen: re.search(r"vfd4 salvaged \S+ REC", screen))
        self.type("vfdctl doctor | grep spi0.0")
        self.see("spi0.0 (princeton,pt6312) is bound")
        self.type("exit")
        self.see("ended with 0")
