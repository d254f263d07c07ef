# SPDX-License-Identifier: GPL-2.0-only
"""The overlay that puts one display on the simulated board."""

from .chip import Pins

CELLS = "#address-cells = <1>; #size-cells = <0>;"
UNSWITCHED = {
    "always-on": "regulator-always-on;",
    "off-in-suspend": "regulator-always-on; regulator-state-mem { regulator-off-in-suspend; };",
}


def spi_properties(mode: int, speed_hz: int, three_wire: bool) -> str:
    flags = {"spi-cpha": mode & 1, "spi-cpol": mode & 2, "spi-3wire": three_wire}
    return f"spi-max-frequency = <{speed_hz}>;" + "".join(f" {f};" for f in flags if flags[f])


def overlay_source(compatible: str, body: str, bus: int, cs: int, pins: Pins,
                   lines: dict[str, str]) -> str:
    """The display is on spi-gpio if `pins` has a clock.

    `lines` has the controller and line that drive each of reset, vdd and vdisp, as far as they
    are wired. A supply may have a key of UNSWITCHED instead.
    """
    board = wired = ""
    for name, line in lines.items():
        if name == "reset":
            wired += f"reset-gpios = <{line} GPIO_ACTIVE_LOW>;\n"
            continue
        unique = f"{name}-{bus}-{cs}" if pins.clk is None else f"{name}-{pins.clk}"
        switch = UNSWITCHED.get(line, f"gpio = <{line} GPIO_ACTIVE_HIGH>; enable-active-high;")
        wired += f"{name}-supply = <&{name}>;\n"
        board += f'''{name}: regulator-{unique} {{
            compatible = "regulator-fixed"; regulator-name = "{unique}"; {switch}
        }};\n'''
    # A later overlay can then refer to the display's outputs.
    if "gpio-controller" in body:
        wired += "phandle = <100>;\n"

    display = f'''display: display@{cs:x} {{ compatible = "{compatible}"; reg = <{cs}>;
        {wired}{body}
    }};'''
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
