# SPDX-License-Identifier: GPL-2.0-only
"""Placed in a kernel tree, the driver compiles through its Kconfig, built in and as modules."""

import shutil
import unittest

from distro import builds, debian, in_tree
from distro.command import call
from distro.in_tree import DRIVER, SCRIPT
from harness import guest, kernel
from harness.paths import digest, read_stamp, sources

TIMEOUT = 1800

NEEDED = "WERROR MMU MODULES AUXDISPLAY GPIOLIB INPUT NEW_LEDS LEDS_CLASS SPI".split()
OURS = [name.removesuffix("-core").upper().replace("-", "_") for name in builds.DRIVERS]
VENDORS = "Documentation/devicetree/bindings/vendor-prefixes.yaml"


class InTree(unittest.TestCase):
    def setUp(self):
        self.environment = debian.kernel(debian.ARMV7_6_1).environment

    def build(self, answer):
        """Compile the driver's directory alone, for 32-bit arm, which needs no objtool."""
        tree = self.enterContext(in_tree.placed(kernel.source(), "6.12"))
        output = tree.with_name(answer)
        wanted = [f"CONFIG_{name}=y" for name in NEEDED]
        wanted += [f"CONFIG_{name}={answer}" for name in OURS]
        make = ["make", "-s", f"-j{kernel.JOBS}", "-C", tree, f"O={output}", "ARCH=arm"]

        configured = digest(sources("Kconfig", under=tree / DRIVER), *wanted)
        if read_stamp(output / "configured") != configured:
            tree.with_name("wanted").write_text("\n".join([*wanted, ""]))
            call(*make, f"KCONFIG_ALLCONFIG={tree.with_name('wanted')}", "allnoconfig",
                 env=self.environment)
            (output / "configured").write_text(configured)

        log = call(*make, f"{DRIVER}/", env=self.environment)
        self.assertEqual(builds.warnings(log), [])
        self.assertLessEqual(set(wanted), set((output / ".config").read_text().splitlines()))
        return output / DRIVER

    def test_built_in(self):
        symbols = call("arm-linux-gnueabihf-nm", self.build("y") / "built-in.a",
                       env=self.environment)
        self.assertIn("U linedisp_register", symbols)
        for name in builds.DRIVERS:
            self.assertRegex(symbols, f"__initcall__kmod_{name.replace('-', '_')}_")

    def test_modules(self):
        order = (self.build("m") / "modules.order").read_text().split()
        self.assertCountEqual([path.rpartition("/")[2] for path in order],
                              [f"{name}.o" for name in builds.DRIVERS])

    def test_placing_twice_adds_nothing_and_spares_a_hard_linked_original(self):
        edited = ["drivers/auxdisplay/Kconfig", "drivers/auxdisplay/Makefile", VENDORS]
        with guest.scratch() as scratch:
            original, tree = scratch / "original", scratch / "tree"
            for name in edited:
                (original / name).parent.mkdir(parents=True, exist_ok=True)
                shutil.copy(kernel.source() / name, original / name)
            call("cp", "-al", original, tree)

            def place():
                call(SCRIPT, tree)
                return {file: file.read_bytes() for file in tree.rglob("*") if file.is_file()}

            self.assertEqual(place(), place())
            for name in edited:
                before = (kernel.source() / name).read_text()
                self.assertEqual((original / name).read_text(), before)
                self.assertNotEqual((tree / name).read_text(), before)
            self.assertTrue((tree / DRIVER / "kunit/.kunitconfig").exists())
