# SPDX-License-Identifier: GPL-2.0-only
"""Runs in a guest, and checks the glass behind each shipped overlay against the simulator's.

With arguments, each is a dtoverlay= line that the guest was booted with. With none, each overlay
in $SHARE is applied to the running kernel in turn.
"""

import os
import re
import string
import subprocess
import sys
from dataclasses import replace
from pathlib import Path

import sim
from sim.board import write_file

ALPHABET = string.digits + string.ascii_uppercase


def plain(compatible: str, width: int) -> sim.Wiring:
    return sim.Wiring(compatible, sim.NINE_DIGIT.digits[:width], grids=width)


GLASSES = {
    "vfd-16digit": replace(sim.FUTABA_16SD, right_to_left=False, cursor=None),
    "vfd-16sd13gink": sim.FUTABA_16SD,
    "vfd-20t202da2ja": sim.SAMSUNG_20T202,
    "vfd-8md06inkm": sim.FUTABA_8MD,
    "vfd-cu-u": sim.NORITAKE_CU_U,
    "vfd-daewoo-dv500": sim.DAEWOO_DV500,
    "vfd-fortis": sim.FORTIS,
    "vfd-hcs12ss59t": sim.HCS_12SS59T,
    "vfd-ht16512": plain("holtek,ht16512", 6),
    "vfd-ht16514": sim.default_wiring("holtek,ht16514"),
    "vfd-ht16515": plain("holtek,ht16515", 8),
    "vfd-kenwood-dvf3070": sim.KENWOOD_DVF3070,
    "vfd-m0216md": sim.NEWHAVEN_M0216,
    "vfd-m202md15": sim.FUTABA_M202,
    "vfd-m66004": sim.M66004_16,
    "vfd-ml9208": sim.default_wiring("oki,ml9208"),
    "vfd-ml9209": sim.default_wiring("oki,ml9209"),
    "vfd-ml9289": sim.default_wiring("lapis,ml9289"),
    "vfd-msm9202": sim.default_wiring("oki,msm9202"),
    "vfd-nine-digit": sim.NINE_DIGIT,
    "vfd-philips-dvp630": sim.PHILIPS_DVP630,
    "vfd-pt6302": sim.PT6302_16,
    "vfd-pt6311": plain("princeton,pt6311", 8),
    "vfd-pt6312": plain("princeton,pt6312", 6),
    "vfd-pt6314": sim.PT6314_20X2,
    "vfd-pt6315": plain("princeton,pt6315", 8),
    "vfd-pt6394": sim.HCA_06S101T,
    "vfd-sc16312": plain("fuman,sc16312", 6),
    "vfd-unknown": plain("princeton,pt6312", 0),
    "vfd-upd16311": plain("nec,upd16311", 8),
    "vfd-upd16312": plain("nec,upd16312", 6),
    "vfd-upd16314": sim.default_wiring("nec,upd16314"),
}


def check(chip: sim.Chip, wiring: sim.Wiring, spi: Path, thorough: bool) -> None:
    name, = os.listdir(spi / "vfd")
    width = wiring.num_chars
    assert int((spi / "vfd" / name / "num_chars").read_text()) == width
    if not width:
        write_file(spi / "vfd" / name / "raw", "00 00 00 04")
        assert chip.glass(wiring).anodes == {(1, 10)}
        return

    # Every character passes through every digit, which tells all the strokes apart.
    texts = [(ALPHABET * 2)[start:start + width] for start in range(36 if thorough else 1)]
    texts.append("".join("8" + ("." if digit.dot else ":" if digit.colon else "")
                         for digit in wiring.digits) or "Hi")
    for text in texts:
        write_file(Path("/dev", name), f"{text}\n")
        assert chip.glass(wiring).shows(text), f"not {text}:\n{sim.draw(chip.glass(wiring))}"
    for icon in wiring.icons if thorough else ():
        brightness = Path(f"/sys/class/leds/{name}::{icon}/brightness")
        write_file(brightness, "1")
        sim.wait_for(lambda: chip.glass(wiring).icons == {icon}, what=icon)
        write_file(brightness, "0")
    assert not chip.faults(), chip.faults()


def apply_each(directory: Path) -> None:
    for name, wiring in GLASSES.items():
        print(name)
        blob = (directory / f"{name}.dtbo").read_bytes()
        with sim.Display(wiring, overlay=blob, bus=0, cs=0) as display:
            check(display.chip, wiring, display.spi, wiring in sim.REAL_GLASSES)


def attach(line: str) -> tuple[sim.Chip, sim.Wiring, str, str]:
    """Wire up the panel that a line describes; return it with its device and start-up text."""
    name, *words = line.split(",")
    given = {key: value for key, _, value in (word.partition("=") for word in words)}
    wiring = GLASSES[name]
    width, backwards = int(given.get("width", wiring.num_chars)), "rtl" in given
    if wiring.has_rom:
        wiring = replace(wiring, width=width, height=int(given.get("height", wiring.height)),
                         right_to_left=backwards or wiring.right_to_left,
                         mask="shifted" if "shifted_rom" in given else "")
    else:
        wiring = replace(wiring, digits=wiring.digits[:width][::-1 if backwards else 1],
                         grids=width if "width" in given else wiring.grids)

    chip = sim.Chip(wiring.compatible)
    chip.set_grids(wiring.grids)
    chip.set_tied("3wire" in given)
    reset, enable = (int(given[pin]) if pin in given else None
                     for pin in ("reset_pin", "enable_pin"))
    chip.wire(sim.Pins(reset=reset, vdisp=enable))
    if place := re.search(r",spi(\d)-(\d)", line):
        chip.connect(int(place[1]), int(place[2]))
        pattern = f"bus/spi/devices/spi{place[1]}.{place[2]}"
    else:
        chip.wire(sim.Pins(clk=21, di=20, do=19, cs=18))
        pattern = "devices/platform/vfd-spi-gpio/spi_master/*/spi*.0"
    return chip, wiring, pattern, given.get("text", "")


def check_booted(lines: list[str]) -> None:
    panels = [attach(line) for line in lines]
    devices = [next(Path("/sys").glob(pattern)) for _, _, pattern, _ in panels]
    aliases = {(device / "modalias").read_text().strip() for device in devices}
    subprocess.run(["modprobe", "-a", *aliases], check=True)
    for line, (chip, wiring, _, text), device in zip(lines, panels, devices):
        print(line)
        sim.wait_for(lambda: chip.glass(wiring).shows(text), what=text)
        check(chip, wiring, device, thorough=False)


if __name__ == "__main__":
    if sys.argv[1:]:
        check_booted(sys.argv[1:])
    else:
        apply_each(Path(os.environ["SHARE"]))
