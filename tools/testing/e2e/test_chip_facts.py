# SPDX-License-Identifier: GPL-2.0-only
"""What the driver tells programs about the chip and the layout, and raw_port."""

import ctypes
import errno
import fcntl
import struct

import sim
from case import M66004, PT6394, SEGMENTS, Case, on, port_leds

NAMES = "glass", "min_grids", "max_grids", "raw_grid_bytes", "key_rows", "key_columns", "port_leds"
FACTS = {
    "holtek,ht16512": ("segments 4 11 2 6 4 4", "16 16 16 15 14 13 12 11"),
    "princeton,pt6311": ("segments 8 16 3 12 4 5", "20 19 18 17 16 15 14 13 12"),
    "princeton,pt6315": ("segments 4 12 3 16 2 4", "24 23 22 21 20 19 18 17 16"),
    "futaba,16sd13gink": ("matrix 16 16 8 0 0 0", "39"),
    "mitsubishi,m66004": ("matrix 9 16 8 0 0 0", "36 36 36 36 36 36 36 36"),
    "princeton,pt6302": ("matrix 9 16 8 0 0 0", "37 37 37 37 37 37 37 37"),
    "princeton,pt6314": ("matrix 16 24 8 0 0 0", "35 35 35 35 35 35 35 35 35"),
    "samsung,hcs12ss59t": ("starburst 12 16 3 0 0 0", "18 18 18 18 18"),
}


def measure(file, text, reserved=0, command=0xc018bb00):
    data = ctypes.create_string_buffer(text.encode())
    request = struct.pack("QIIII", ctypes.addressof(data), len(data) - 1, 0, 0, reserved)
    return struct.unpack("QIIII", fcntl.ioctl(file, command, request))[2:4]


class Measure(Case):
    @on(SEGMENTS, body='default-message = "On";')
    def test_it_tells_where_text_would_go_and_shows_nothing(self, d):
        with open(d.dev) as file, self.assert_unchanged(d):
            for text, cells in (("", (0, 0)), ("1.5\n", (0, 2)), ("12:34:56", (0, 6)),
                                ("1:23", (1, 4)), ("e\u0301\x1b[1m1", (0, 2))):
                self.assertEqual(measure(file, text), cells, text)
            self.assertGreater(measure(file, "1234567")[1], 6)

    @on(PT6394)
    def test_wrong_requests(self, d):
        with open(d.dev) as file:
            for number, text, options in ((errno.EINVAL, "x", dict(reserved=1)),
                                          (errno.ENOTTY, "x", dict(command=0xc018bb01)),
                                          (errno.EMSGSIZE, "x" * 4096, {}),
                                          (errno.EMSGSIZE, "x" * 5000, {})):
                with self.assert_errno(number):
                    measure(file, text, **options)
            d.unbind()
            with self.assert_errno(errno.ENODEV):
                measure(file, "x")


class Facts(Case):
    def test_each_chip_is_as_its_datasheet_says(self):
        for compatible, facts in FACTS.items():
            with self.subTest(compatible), sim.Display(compatible) as d:
                self.assertEqual((" ".join(d.get(f"chip/{name}") for name in NAMES),
                                  d.get("chip/grid_anodes")), facts)

    @on(SEGMENTS, PT6394, body=port_leds('function = "power"; default-state = "on";'))
    def test_raw_port_takes_the_place_of_the_leds_until_it_ends(self, d):
        usual = d.chip.state().port
        for levels in 0x0, 0x6, 0xf:
            d.set("raw_port", f"{levels:02x}\n")
            self.assertEqual((d.chip.state().port, d.get("raw_port")), (levels, f"{levels:02x}"))
        for wrong in "10", "1", "01 02", "on":
            self.assert_refused(d, "raw_port", wrong, errno.EINVAL)
        d.set("raw_port", "\n")
        self.assertEqual((d.chip.state().port, d.get("raw_port")), (usual, ""))

    @on(M66004, sim.FUTABA_8MD)
    def test_no_raw_port_without_led_pins(self, d):
        self.assertFalse((d.sysfs / "raw_port").exists())
