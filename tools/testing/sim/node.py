# SPDX-License-Identifier: GPL-2.0-only
"""The overlay that puts one display on the simulated board."""

from .chip import Pins

CELLS = "#address-cells = <1>; #size-cells = <0>;"


def spi_properties(mode: int, speed_hz: int, three_wire: bool) -> str:
    flags = {"spi-cpha": mode & 1, "spi-cpol": mode & 2, "spi-3wire": three_wire}
    return f"spi-max-frequency = <{speed_hz}>;" + "".join(f" {f};" for f in flags if flags[f])


def overlay_source(compatible: str, body: str, bus: int, cs: int, pins: Pins) -> str:
    """The display is on spi-gpio if `pins` has a clock, and has whatever else they wire."""
    board = wired = ""
    for supply, gpio in ("vdd", pins.vdd), ("vdisp", pins.vdisp):
        if gpio is not None:
            wired += f"{supply}-supply = <&{supply}>;\n"
            board += f'''{supply}: regulator-{gpio} {{
                compatible = "regulator-fixed"; regulator-name = "{supply}-{gpio}";
                gpio = <&gpio {gpio} GPIO_ACTIVE_HIGH>; enable-active-high;
            }};\n'''
    if pins.reset is not None:
        wired += f"reset-gpios = <&gpio {pins.reset} GPIO_ACTIVE_LOW>;\n"

    display = f'display@{cs:x} {{ compatible = "{compatible}"; reg = <{cs}>;\n{wired}{body}\n}};'
    if pins.clk is None:
        return f"&{{/}} {{ {board} }};\n" * bool(board) + f"&spi{bus} {{ {display} }};"

    miso = "" if pins.do == pins.di else f"miso-gpios = <&gpio {pins.do} GPIO_ACTIVE_HIGH>;"
    return f'''&{{/}} {{ {board}
        spi-{pins.clk} {{
            compatible = "spi-gpio"; {CELLS} num-chipselects = <1>;
            sck-gpios = <&gpio {pins.clk} GPIO_ACTIVE_HIGH>;
            mosi-gpios = <&gpio {pins.di} GPIO_ACTIVE_HIGH>; {miso}
            cs-gpios = <&gpio {pins.cs} GPIO_ACTIVE_LOW>;
            {display}
        }};
    }};'''
