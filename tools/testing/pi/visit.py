# SPDX-License-Identifier: GPL-2.0-only
"""What a user does on a Pi from boot to power-off, and what each panel must show meanwhile.

A test file mixes Visit into a TestCase for each board.
"""

import re
import unittest
from collections.abc import Iterator

import sim
from distro import builds, debian
from harness import guest

from . import board, replay, wire
from .panels import PANELS, Panel

GREETING = "BOOT"
LONG_TEXT = "0123456789ABCDEFGHIJKL"
UMBRELLA = (0x04, 0x0e, 0x1f, 0x04, 0x04, 0x14, 0x08)


def _own_text(panel: Panel) -> str:
    return "\n".join([f"PI {PANELS.index(panel)}", "ROW 2"][:panel.wiring.height])


def _each(commands: str, panels: tuple[Panel, ...] = PANELS) -> str:
    """Run commands in each display's sysfs directory, with $name and its own $text."""
    return "".join(f"cd {panel.device}/vfd/*; name=${{PWD##*/}} text='{_own_text(panel)}'\n"
                   f"{commands}\n" for panel in panels)


MATRICES = tuple(panel for panel in PANELS if panel.wiring.is_matrix)

SCRIPT = f"""
# A serial port that was idle sends late, perhaps after the next command. stty waits for it.
mark() {{ echo "@ $1"; stty raw <&1; }}
sent() {{ cat device/statistics/bytes; }}
# Waits for the driver to send something by itself. Any write then waits for the rest.
wait_past() {{
    for _ in $(seq 300); do [ $(sent) -le $1 ] || break; sleep 0.1; done
    [ $(sent) -gt $1 ]
    echo $(cat brightness) >brightness
}}
mark system
uname -r
cat /sys/kernel/debug/clk/vpu/clk_rate
mark unloaded
vfdctl doctor || true
coldplug spi
{_each('wait_past 0')}
mark loaded
cut -d ' ' -f 1 /proc/modules
{_each('echo "$text" >/dev/$name')}
mark written
{_each('cat /dev/$name; echo 1 >brightness')}
mark dimmed
{_each('cat max_brightness >brightness; vfdctl -d $name text --align=center 88')}
mark centred
{_each(f'echo U+2602 {bytes(UMBRELLA).hex()} >glyphs; echo ☂ >/dev/$name', MATRICES)}
mark glyph
# The console has had the keys polled since boot, which wait_past would take for a step.
echo 1 | tee /sys/bus/spi/devices/*/input/*/inhibited >/dev/null
{_each(f'echo {LONG_TEXT} >/dev/$name; wait_past $(sent); echo "$text" >/dev/$name')}
{_each('n=$(sent); echo 1 >/sys/class/leds/$name::dvd/brightness; wait_past $n', PANELS[:1])}
mark scrolled
vfdctl doctor --no-self-test
vfdctl doctor -d $(ls {PANELS[1].device}/vfd)
mark examined
cd /
rmmod {' '.join(sorted({panel.module for panel in PANELS}))} vfd-core
mark removed
coldplug spi
{_each('echo "$text" >/dev/$name')}
mark reloaded
"""


class Visit(unittest.TestCase):
    model: board.Board
    printed: dict[str, str]  # after each mark
    sights: list[dict[str, replay.Sight]]

    @classmethod
    def setUpClass(cls) -> None:
        lines = ["vfd-spi-gpio", *(f"{panel.line},text={GREETING}" for panel in PANELS)]
        with guest.scratch() as work:
            result = board.run(cls.model, lines, SCRIPT, work, qemu_arguments=wire.TRACE_ARGUMENTS,
                               programs={"vfdctl": board.vfdctl(cls.model.flavour)})
            cls.printed = dict(re.findall(r"(?m)^@ (.*)\n((?:(?!@ ).*\n)*)", result.output))
            with open(work / "trace") as trace:
                events = list(wire.events(trace, int(cls.printed["system"].split()[1])))
        events.append((events[-1][0], wire.Mark("off")))
        cls.sights = replay.replay(events, [(panel.wiring, panel.pins) for panel in PANELS])

    def at(self, mark: str,
           panels: tuple[Panel, ...] = PANELS) -> Iterator[tuple[Panel, replay.Sight]]:
        return ((panel, self.sights[PANELS.index(panel)][mark]) for panel in panels)

    def assert_shows(self, panel: Panel, sight: replay.Sight, text: str) -> None:
        self.assertTrue(sight.glass.shows(text) and not sight.glass.stray,
                        f"{panel.line} lacks {text!r}:\n{sim.draw(sight.glass, color=False)}")

    def test_the_kernel_is_the_one_asked_for(self) -> None:
        self.assertEqual(self.printed["system"].split()[0],
                         debian.kernel(self.model.flavour).release)

    def test_every_driver_loads_by_its_alias(self) -> None:
        self.assertLessEqual({name.replace("-", "_") for name in builds.DRIVERS} | {"spi_bcm2835"},
                             set(self.printed["loaded"].split()))

    def test_the_overlays_text_shows_at_boot(self) -> None:
        for panel, sight in self.at("loaded"):
            self.assert_shows(panel, sight, GREETING)

    def test_each_display_shows_its_own_text(self) -> None:
        for mark in "written", "scrolled", "examined", "reloaded":
            for panel, sight in self.at(mark):
                with self.subTest(mark):
                    self.assert_shows(panel, sight, _own_text(panel))
        self.assertEqual(self.printed["written"].splitlines(),
                         "\n".join(map(_own_text, PANELS)).splitlines())

    def test_dimming(self) -> None:
        for (panel, dim), (_, bright) in zip(self.at("dimmed"), self.at("centred")):
            self.assertTrue(0 < dim.glass.duty < bright.glass.duty, panel.line)

    def test_vfdctl_centres_text(self) -> None:
        for panel, sight in self.at("centred"):
            self.assert_shows(panel, sight, " " * ((panel.wiring.num_chars - 2) // 2) + "88")

    def test_a_glyph(self) -> None:
        for panel, sight in self.at("glyph", MATRICES):
            self.assertEqual(sight.glass.cells[0], UMBRELLA, panel.line)

    def test_long_text_scrolls(self) -> None:
        for panel, sight in self.at("scrolled"):
            moved = LONG_TEXT[1:][:panel.wiring.num_chars]
            self.assertTrue(any(glass.shows(moved) for glass in sight.history), panel.line)

    def test_an_icon(self) -> None:
        self.assertEqual([self.sights[0][mark].glass.icons for mark in ("glyph", "scrolled")],
                         [set(), {"dvd"}])

    def test_the_enable_pin_rises_once_and_the_reset_ends_after_that(self) -> None:
        for panel, sight in self.at("loaded"):
            self.assertEqual([event for event in sight.events if event.startswith("vdisp")],
                             [] if panel.enable_pin is None else ["vdisp on"], panel.line)
            if panel.reset_pin is not None:
                self.assertEqual(sight.events[-1], "reset off", panel.line)

    def test_doctor_names_a_driver_that_is_not_loaded(self) -> None:
        for panel in PANELS:
            self.assertIn(f"{panel.module} is built, but not loaded", self.printed["unloaded"])

    def test_doctor_finds_nothing_wrong_and_lights_the_glass(self) -> None:
        self.assertEqual(self.printed["scrolled"].count("No problem found."), 2)
        self.assertTrue(any(glass.cells == [(0x1f,) * 7] * PANELS[1].wiring.width
                            for glass in self.sights[1]["examined"].history))

    def test_rmmod_and_poweroff_darken_the_glass_unless_it_is_retained(self) -> None:
        for mark in "removed", "off":
            for panel, sight in self.at(mark):
                if "retain" in panel.parameters:
                    self.assert_shows(panel, sight, _own_text(panel))
                else:
                    self.assertTrue(sight.glass.dark, panel.line)
                    self.assertEqual(sight.state.vdisp, panel.enable_pin is None, panel.line)

    def test_the_models_record_no_fault(self) -> None:
        for panel, sight in self.at("off"):
            self.assertEqual(sight.faults, [], panel.line)
