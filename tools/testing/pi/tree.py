# SPDX-License-Identifier: GPL-2.0-only
"""Makes the device tree that a Pi's firmware would hand to the kernel."""

from collections.abc import Iterable
from pathlib import Path

from distro import builds
from distro.command import call
from dt import blob, firmware

# By chip select of SPI0: the overlay parameter that leads there, and its GPIO in firmware.dtsi.
PLACES = ("spi0-0", "spi0-1", "spi3-0", "spi3-1", "spi4-0", "spi4-1")
CS_PINS = (8, 7, 6, 5, 4, 3)

# QEMU lacks these, or they only slow the boot.
UNUSED = ("bluetooth", "watchdog@", "mmc@", "usb@", "i2c@", "wifi-pwrseq")


def _move_spares(root: blob.Node) -> None:
    spi0 = root.at("spi0")
    for bus in "spi3", "spi4":
        for device in root.at(bus).children:
            cs = PLACES.index(f"{bus}-{device.cells('reg')[0]}")
            device.name = f"{device.name.partition('@')[0]}@{cs}"
            device.set_cell("reg", 0, cs)
            spi0.children.append(device)
        root.at(bus).children = []


def write(base: Path, lines: Iterable[str], file: Path) -> Path:
    """Apply dtoverlay= lines, with the package's overlays, to one of Debian's trees."""
    source = file.with_suffix(".dts")
    source.write_text(call("dtc", "-q", "-I", "dtb", base) + call(
        "cpp", "-P", "-undef", "-x", "assembler-with-cpp",
        Path(__file__).with_name("firmware.dtsi")))
    call("dtc", "-q", "-@", "-o", file, source)
    root = blob.read(file)
    for node in root.walk():
        if node.name.startswith(UNUSED):
            node.properties["status"] = b"disabled\0"
    # Until it has a seed, the kernel spends 9500 instructions on randomness in each system call.
    root.at("/chosen").properties["rng-seed"] = bytes(range(64))
    for line in lines:
        firmware.apply(root, builds.package_root() / "usr/lib/vfd/overlays", line)
    _move_spares(root)
    return blob.write(root, file)
