# SPDX-License-Identifier: GPL-2.0-only
"""The panels that are wired to the emulated Pi: one of each family on SPI0, and one on spi-gpio."""

import dataclasses

import sim

from .tree import CS_PINS, PLACES
from .wire import MOSI, SCLK


@dataclasses.dataclass(frozen=True)
class Panel:
    overlay: str
    wiring: sim.Wiring
    module: str
    cs: int | None  # on SPI0; None is spi-gpio, on its overlay's own pins
    parameters: tuple[str, ...] = ()
    reset_pin: int | None = None
    enable_pin: int | None = None

    @property
    def line(self) -> str:
        """What follows dtoverlay= in config.txt."""
        pins = {"reset_pin": self.reset_pin, "enable_pin": self.enable_pin}
        place = ["spi-gpio"] if self.cs is None else [PLACES[self.cs]] if self.cs else []
        return ",".join([self.overlay, *place, *self.parameters,
                         *(f"{name}={pin}" for name, pin in pins.items() if pin is not None)])

    @property
    def pins(self) -> sim.Pins:
        clk, di, cs = (21, 20, 18) if self.cs is None else (SCLK, MOSI, CS_PINS[self.cs])
        return sim.Pins(clk=clk, di=di, cs=cs, reset=self.reset_pin, vdisp=self.enable_pin)

    @property
    def device(self) -> str:
        """A pattern for the SPI device's directory."""
        return ("/sys/devices/platform/vfd-spi-gpio/spi_master/*/spi*.0" if self.cs is None
                else f"/sys/bus/spi/devices/spi0.{self.cs}")


PANELS = (
    Panel("vfd-daewoo-dv500", sim.DAEWOO_DV500, "vfd-ht16512", 0, enable_pin=22),
    Panel("vfd-pt6394", sim.HCA_06S101T, "vfd-pt6394", 1, reset_pin=25, enable_pin=24),
    Panel("vfd-m66004", sim.M66004_16, "vfd-m66004", 2, ("mode=0",), reset_pin=23),
    Panel("vfd-pt6302", sim.PT6302_16, "vfd-pt6302", 3, reset_pin=27),
    Panel("vfd-hcs12ss59t", sim.HCS_12SS59T, "vfd-ml9289", 4, reset_pin=17, enable_pin=26),
    Panel("vfd-20t202da2ja", sim.SAMSUNG_20T202, "vfd-pt6314", 5),
    Panel("vfd-fortis", sim.FORTIS, "vfd-ht16512", None, ("retain",)),
)
