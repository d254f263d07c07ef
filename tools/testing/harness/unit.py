# SPDX-License-Identifier: GPL-2.0-only
"""Runs one unittest file, on the host or in a guest: unit.py FILE REPORT [PATTERN].

Each test adds a line of JSON to the report as it ends, so a crash loses no result.
"""

import importlib
import json
import os
import sys
import unittest
from typing import TextIO


class Reporter(unittest.TestResult):
    def __init__(self, report: TextIO) -> None:
        super().__init__()
        self.report = report

    def _take_failures(self) -> list[tuple[str, str]]:
        found = [(str(test), text) for test, text in self.errors + self.failures]
        found += [(str(test), f"skipped: {reason}") for test, reason in self.skipped]
        found += [(str(test), "expected to fail") for test, _ in self.expectedFailures]
        found += [(str(test), "expected to fail") for test in self.unexpectedSuccesses]
        self.errors, self.failures, self.skipped = [], [], []
        self.expectedFailures, self.unexpectedSuccesses = [], []
        return found

    def _record(self, name: str, failure: str | None) -> None:
        print(json.dumps([name, failure]), file=self.report, flush=True)

    def record_fixtures(self) -> None:
        """Report what went wrong between tests, in setUpClass and its like."""
        for name, text in self._take_failures():
            self._record(name, text)

    def startTest(self, test: unittest.TestCase) -> None:
        self.record_fixtures()
        super().startTest(test)

    def stopTest(self, test: unittest.TestCase) -> None:
        super().stopTest(test)
        failure = "\n".join(f"{name}\n{text}" for name, text in self._take_failures())
        self._record(test.id().partition(".")[2], failure or None)


def main(path: str, report_path: str, pattern: str = "") -> None:
    directory, name = os.path.split(path)
    sys.path.insert(0, directory)
    loader = unittest.TestLoader()
    loader.testNamePatterns = [f"*{pattern}*"] if pattern else None
    suite = loader.loadTestsFromModule(importlib.import_module(name.removesuffix(".py")))
    with open(report_path, "w") as report:
        reporter = Reporter(report)
        suite.run(reporter)
        reporter.record_fixtures()


if __name__ == "__main__":
    main(*sys.argv[1:])
