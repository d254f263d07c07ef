# SPDX-License-Identifier: GPL-2.0-only
"""The fuzz targets build and run."""

import unittest

from harness.paths import BUILD, ROOT
from vfdctl.bench import build_step

PACKAGES = ["clang", "libclang-rt-dev"]


class Fuzz(unittest.TestCase):
    def test_vfdctl(self):
        output = build_step("make", "-s", f"O={BUILD}/vfdctl", "FUZZ_CC=ccache clang", "fuzz",
                            "FUZZ_FLAGS=-seed=1 -runs=1000 -verbosity=0")
        self.assertEqual(output.count("stat::number_of_executed_units"), 2, output)

    def test_the_text_decoder(self):
        output = build_step("make", "-s", "-C", ROOT, "--old-file=host-for-tests", "fuzz-text",
                            "FUZZ_FLAGS=-seed=1 -runs=1000")
        self.assertIn("stat::number_of_executed_units", output)
