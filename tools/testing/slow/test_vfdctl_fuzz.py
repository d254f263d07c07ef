# SPDX-License-Identifier: GPL-2.0-only
"""vfdctl's fuzz targets build and run."""

import unittest

from harness.paths import BUILD
from vfdctl.bench import build_step

PACKAGES = ["clang", "libclang-rt-dev"]


class Fuzz(unittest.TestCase):
    def test_the_fuzz_targets_run(self):
        output = build_step("make", "-s", f"O={BUILD}/vfdctl", "FUZZ_CC=ccache clang", "fuzz",
                            "FUZZ_FLAGS=-seed=1 -runs=1000 -verbosity=0")
        self.assertEqual(output.count("stat::number_of_executed_units"), 2, output)
