# SPDX-License-Identifier: GPL-2.0-only
"""Placed in a kernel tree, the driver compiles through its Kconfig, built in and as modules."""

import shutil
import unittest

from distro import builds
from distro.debian import ENVIRONMENT, call
from harness import guest, kernel
from harness.paths import ROOT, digest, locked, read_stamp, sources

PACKAGES = ["gcc-arm-linux-gnueabihf"]

SCRIPT = ROOT / "tools/packaging/add-to-kernel"
DRIVER = "drivers/auxdisplay/vfd"
NEEDED = "WERROR MMU MODULES AUXDISPLAY GPIOLIB INPUT NEW_LEDS LEDS_CLASS SPI".split()
OURS = "VFD VFD_HT16512 VFD_M66004 VFD_PT6394".split()


def copy_kernel(tree):
    """Link to the shared source, but for the directories that the script writes to."""
    for directory in "drivers/auxdisplay", "drivers", "include/dt-bindings", "include", \
            "Documentation", "":
        (tree / directory).mkdir(parents=True, exist_ok=True)
        for entry in (kernel.source() / directory).iterdir():
            if entry.name != "devicetree" and not (tree / directory / entry.name).exists():
                (tree / directory / entry.name).symlink_to(entry)
    # Kbuild finds the source by this file's real path.
    (tree / "Makefile").unlink()
    shutil.copy(kernel.source() / "Makefile", tree)


class InTree(unittest.TestCase):
    def build(self, answer):
        """Compile the driver's directory alone, for 32-bit arm, which needs no objtool."""
        work = builds.WORK / "in-tree"
        tree, output = work / "linux", work / answer
        self.enterContext(locked(work))
        version = str(kernel.source().stat().st_ctime_ns)
        if read_stamp(work / "stamp") != version:
            shutil.rmtree(work, ignore_errors=True)
            copy_kernel(tree)
            (work / "stamp").write_text(version)
        wanted = [f"CONFIG_{name}=y" for name in NEEDED]
        wanted += [f"CONFIG_{name}={answer}" for name in OURS]
        make = ["make", "-s", f"-j{kernel.JOBS}", "-C", tree, f"O={output}", "ARCH=arm",
                "CROSS_COMPILE=arm-linux-gnueabihf-"]

        # Left alone while nothing changes, so that make has nothing to do.
        placed = digest([SCRIPT, *sources("*", under=ROOT / "drivers"), ROOT / "kunit/Kconfig"])
        if read_stamp(work / "placed") != placed:
            call(SCRIPT, tree)
            for stale in work.glob(f"[ym]/{DRIVER}"):
                shutil.rmtree(stale)
            (work / "placed").write_text(placed)
        configured = digest(sources("Kconfig", under=tree / DRIVER), *wanted)
        if read_stamp(output / "configured") != configured:
            (work / "wanted").write_text("\n".join([*wanted, ""]))
            call(*make, f"KCONFIG_ALLCONFIG={work}/wanted", "allnoconfig", env=ENVIRONMENT)
            (output / "configured").write_text(configured)

        log = call(*make, f"{DRIVER}/", env=ENVIRONMENT)
        self.assertEqual(builds.warnings(log), [])
        self.assertLessEqual(set(wanted), set((output / ".config").read_text().splitlines()))
        return output / DRIVER

    def test_built_in(self):
        symbols = call("arm-linux-gnueabihf-nm", self.build("y") / "built-in.a")
        self.assertIn("U linedisp_register", symbols)
        for name in builds.DRIVERS:
            self.assertRegex(symbols, f"__initcall__kmod_{name.replace('-', '_')}_")

    def test_modules(self):
        order = (self.build("m") / "modules.order").read_text().split()
        self.assertEqual(sorted(order), [f"{DRIVER}/{name}.o" for name in builds.DRIVERS])

    def test_placing_twice_adds_nothing_and_spares_the_original(self):
        original = kernel.source() / "drivers/auxdisplay"
        with guest.scratch() as tree:
            copy_kernel(tree)
            for _ in range(2):
                call(SCRIPT, tree)
            for name in "Kconfig", "Makefile":
                self.assertEqual((tree / DRIVER).with_name(name).read_text().count("vfd/"), 1)
                self.assertEqual((tree / DRIVER / name).read_text().count(" kunit/")
                                 + (tree / DRIVER / name).read_text().count("kunit/Kconfig"), 1)
                self.assertNotIn("vfd/", (original / name).read_text())
            self.assertTrue((tree / DRIVER / "kunit/.kunitconfig").exists())
