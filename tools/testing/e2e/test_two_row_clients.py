# SPDX-License-Identifier: GPL-2.0-only
"""Debian's LCDproc, and what programs for /dev/lcd send, on two rows of 20 and of 16."""

import time

import sim
from case import Case, on, writer
from lcdd import lcdd

DAEMONS = ["lcdproc"]

MODULES = sim.SAMSUNG_20T202, sim.NEWHAVEN_M0216
BLOCK = (0x1f,) * 7
TWO_COLUMNS = (0x18,) * 7


def bar(height):
    return (0,) * (7 - height) + (0x1f,) * height


def define(slot, rows):
    return b"\x1b[LG%d%s00;" % (slot, bytes(rows).hex().encode())


def lower_row(d):
    return d.glass().cells[d.wiring.width:]


class EitherDriver:
    def show(self, d, client, commands, text):
        """The picture then stands, though LCDd sends it eight times a second."""
        client.sendall(commands if isinstance(commands, bytes) else commands.encode())
        d.assert_shows(text, timeout=6)
        self.assert_silent(d, 1)

    @on(*MODULES)
    def test_text(self, d):
        width = d.wiring.width
        with lcdd(d, self.driver) as client:
            client.sendall(b"widget_add s v string\n")
            for top, bottom in [("Artist", "Title"), ("", "Below"), ("Above", ""), ("", ""),
                                ("1" * width, "2" * width), ("   In", "9.5".rjust(width))]:
                self.show(d, client, f"widget_set s w 1 1 {{{top}}}\n"
                          f"widget_set s v 1 2 {{{bottom}}}\n", f"{top}\n{bottom}")

    @on(*MODULES)
    def test_accents_above_do_not_move_the_row_below(self, d):
        width = d.wiring.width
        with lcdd(d, self.driver) as client:
            client.sendall(b"widget_add s v string\nwidget_set s v 1 2 Hunter\n")
            for top, shown in [("Björk".encode(), "Bj\ufffdrk"),
                               ("Café".rjust(width).encode("latin-1"), "Caf\ufffd".rjust(width)),
                               ("Ж".encode() * width, "\ufffd" * (width // 2)),
                               (b"x" + "Ж".encode() * width, "x" + "\ufffd" * (width // 2))]:
                self.show(d, client, b"widget_set s w 1 1 {%s}\n" % top, shown + "\nHunter")

    @on(*MODULES)
    def test_a_scroller_leaves_the_other_row_alone(self, d):
        text = "abcdefghijklmnopqrstuvwxyz"
        with lcdd(d, self.driver) as client:
            client.sendall(b"widget_set s w 1 1 Artist\nwidget_add s m scroller\n"
                           b"widget_set s m 1 2 %d 2 h 2 %s\n" % (d.wiring.width, text.encode()))
            sim.wait_for(lambda: d.glass().shows(f"Artist\n{text[-d.wiring.width:]}"), 10)
            d.chip.clear()
            time.sleep(3)
            self.assertEqual({glass.rows[0].rstrip() for glass in d.history()}, {"Artist"})

    @on(*MODULES)
    def test_icons_and_the_heartbeat_move_no_text(self, d):
        with lcdd(d, self.driver) as client:
            client.sendall(b"screen_set s -heartbeat on\nwidget_set s w 4 1 Back\n"
                           b"widget_add s v string\nwidget_set s v 4 2 {7 up}\n"
                           b"widget_add s i icon\nwidget_add s j icon\n")
            sim.wait_for(lambda: "up" in d.glass().text, 6)
            for icon in "ARROW_LEFT", "ARROW_RIGHT", "BLOCK_FILLED", "SELECTOR_AT_LEFT":
                d.chip.clear()
                client.sendall(f"widget_set s i 3 1 {icon}\nwidget_set s j 3 2 {icon}\n".encode())
                time.sleep(2)
                self.assertEqual({(glass.rows[0][3:-1].rstrip(), glass.rows[1][3:].rstrip())
                                  for glass in (*d.history(), d.glass())}, {("Back", "7 up")}, icon)

    @on(*MODULES)
    def test_a_menu(self, d):
        with sim.Display(sim.DAEWOO_DV500) as panel, lcdd(d, self.driver, "linux_input") as client:
            client.sendall(b'client_set -name Radio\nmenu_add_item "" a action Play\n'
                           b'menu_add_item "" b checkbox Loud\nmenu_add_item "" c menu More\n'
                           b'menu_goto ""\n')
            time.sleep(6)
            for key, rows in self.menu(d.wiring.width):
                for down in [panel.wiring.keys[key]] if key else [], []:
                    panel.chip.hold(*down)
                    time.sleep(0.3)
                self.assertEqual(d.glass().rows, [left + right.rjust(d.wiring.width - len(left))
                                                  for left, right in rows], key)
                self.assert_silent(d, 0.5)


class Rawserial(EitherDriver, Case):
    driver = "rawserial"

    @staticmethod
    def menu(width):
        return [(None, [("## Radio ".ljust(width, "#"), ""), (">Play", "v")]),
                ("KEY_NEXT", [(" Play", "^"), (">Loud", "Nv")]),
                ("KEY_PLAY", [(" Play", "^"), (">Loud", "Yv")]),
                ("KEY_NEXT", [(" Loud", "Y^"), (">More >", "")])]

    @on(*MODULES)
    def test_bars(self, d):
        with lcdd(d, self.driver) as client:
            self.show(d, client, "widget_set s w 1 1 Volume\nwidget_add s h hbar\n"
                      "widget_set s h 1 2 40\nwidget_add s v vbar\nwidget_set s v 12 2 16\n",
                      "Volume     |\n---------  |")


class Imon(EitherDriver, Case):
    driver = "imon"

    @staticmethod
    def menu(width):
        """Its blocks and arrows are control bytes, which take blank cells."""
        return [(None, [("   Radio", ""), (">Play", "")]),
                ("KEY_NEXT", [(" Play", ""), (">Loud", "N ")]),
                ("KEY_PLAY", [(" Play", ""), (">Loud", "Y ")]),
                ("KEY_NEXT", [(" Loud", "Y "), (">More >", "")])]

    @on(*MODULES)
    def test_bars_show_the_glyph_slots(self, d):
        d.write(b"".join(define(slot, bar(min(slot + 1, 7))) for slot in range(8)))
        with lcdd(d, self.driver) as client:
            self.show(d, client, "widget_set s w 1 1 Volume\nwidget_add s h hbar\n"
                      "widget_set s h 1 2 15\nwidget_add s v vbar\nwidget_set s v 12 2 11\n",
                      "Volume     \ufffd\n\ufffd\ufffd\ufffd        \ufffd")
            self.assertEqual((d.glass().cells[11], lower_row(d)[:3], lower_row(d)[11]),
                             (bar(3), [BLOCK] * 3, BLOCK))


class DevLcd(Case):
    """The bytes of LCDproc's linux_devlcd driver, which Debian does not build."""

    START = b"\x1b[LI\x1b[Lc\x1b[Lb\x1b[LD"

    @on(*MODULES)
    def test_whole_frames(self, d):
        def send(top, bottom, glyphs=b""):
            rows = (row.ljust(d.wiring.width) + b"\n" for row in (top, bottom))
            file.write(b"\x1b[L+")
            file.write(glyphs + b"\x1b[H" + b"".join(rows))

        with writer(d) as file:
            file.write(self.START)
            for top, bottom in [("Artist", "Title"), ("", "Below"), ("Above", ""), ("", ""),
                                ("1" * d.wiring.width, "2" * d.wiring.width)]:
                send(top.encode(), bottom.encode())
                d.assert_shows(f"{top}\n{bottom}")
                with self.assert_unchanged(d):
                    send(top.encode(), bottom.encode())

            bars = b"Vol\x00", b"\x00\x00\x02 40%", define(0, BLOCK) + define(2, TWO_COLUMNS)
            send(*bars)
            d.assert_shows("Vol\ufffd\n\ufffd\ufffd\ufffd 40%")
            self.assertEqual(lower_row(d)[:3], [BLOCK, BLOCK, TWO_COLUMNS])
            with self.assert_unchanged(d):
                send(*bars)

    @on(*MODULES)
    def test_changed_stretches(self, d):
        width = d.wiring.width
        with writer(d) as file:
            file.write(self.START + b"\x1b[L+")
            for x, y, stretch, shown in [
                (0, 0, "Time 12:00:00".ljust(width), "Time 12:00:00"),
                (0, 1, "Load 0.5".ljust(width), "Time 12:00:00\nLoad 0.5"),
                (12, 0, "1", "Time 12:00:01\nLoad 0.5"),
                (5, 1, "1.25", "Time 12:00:01\nLoad 1.25"),
                (0, 0, "Date", "Date 12:00:01\nLoad 1.25"),
                (0, 1, "x" * width, "Date 12:00:01\n" + "x" * width),
                (width - 1, 1, "y", "Date 12:00:01\n" + "x" * (width - 1) + "y"),
                (0, 0, "z" * width, "z" * width + "\n" + "x" * (width - 1) + "y"),
                (0, 0, "A", "A" + "z" * (width - 1) + "\n" + "x" * (width - 1) + "y"),
                (0, 1, " " * width, "A" + "z" * (width - 1)),
                (3, 1, "ok", "A" + "z" * (width - 1) + "\n   ok"),
            ]:
                file.write(f"\x1b[Lx{x}y{y};{stretch}".encode())
                d.assert_shows(shown)
                time.sleep(1)
                d.assert_shows(shown)

    @on(*MODULES)
    def test_a_bar_is_sent_before_its_glyphs(self, d):
        with writer(d) as file:
            file.write(self.START)
            file.write(b"\x1b[Lx0y0;" + b"Volume".ljust(d.wiring.width))
            file.write(b"\x1b[Lx0y1;" + b"\x00\x00\x02 40%".ljust(d.wiring.width))
            file.write(define(0, BLOCK))
            file.write(define(2, TWO_COLUMNS))
            d.assert_shows("Volume\n\ufffd\ufffd\ufffd 40%")
            self.assertEqual(lower_row(d)[:3], [BLOCK, BLOCK, TWO_COLUMNS])
            file.write(b"\x1b[Lx2y1;\x00")
            self.assertEqual(lower_row(d)[:5], [BLOCK] * 3 + [" ", "4"])

    @on(*MODULES)
    def test_a_shell_script_opens_the_file_for_each_piece(self, d):
        for piece, shown in [("\f", ""), ("Hello\nWorld", "Hello\nWorld"),
                             ("\x1b[Lx0y1;12:00:01\n", "Hello\n12:00:01"),
                             ("\x1b[Lx0y0;Hello you", "Hello you\n12:00:01"),
                             ("\x1b[Lx0y1;Up\x1b[Lk", "Hello you\nUp"), ("\x1b[2J", "")]:
            d.write(piece)
            d.assert_shows(shown)

    @on(*MODULES)
    def test_the_cursor_follows_the_text_into_the_second_row(self, d):
        d.write("\f\x1b[LCPIN?\n12")
        self.assertEqual(d.glass().cursors, [d.wiring.width + 2])
        last = 2 * d.wiring.width - 1
        d.set("cursor", last)
        self.assertEqual(d.glass().cursors, [last])
