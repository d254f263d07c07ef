# SPDX-License-Identifier: GPL-2.0-only
"""The refusals that need an alias, which only the tree that the kernel boots with can have."""

import re
import unittest

from harness import guest

TREE = """
/ { aliases { vfd256 = &beyond; }; };
&spi9 {
    beyond: display@0 { compatible = "princeton,pt6394"; reg = <0>; };
    display@1 { compatible = "princeton,pt6394"; reg = <1>; };
};
"""


class WrongAliases(unittest.TestCase):
    def test_an_alias_beyond_the_last_number(self):
        with guest.scratch() as directory:
            (directory / "tree.dts").write_text(guest.BASE_TREE.read_text() + TREE)
            dtb = guest.compile_tree(directory / "tree.dts", directory / "tree.dtb")
            result = guest.run(["ls", "/sys/class/vfd"], dtb=dtb, load=["vfd-sim", "vfd-pt6394"])
        self.assertEqual(result.output, "")
        self.assertCountEqual(re.findall(r"(spi9\.\d): error \S+ (.*)", result.log), [
            ("spi9.0", "aliases: vfd256 is out of range, 0 to 255"),
            ("spi9.1", "no display number is free")])
