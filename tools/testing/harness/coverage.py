# SPDX-License-Identifier: GPL-2.0-only
"""Measures which lines of drivers/ the KUnit suites and the end-to-end tests run."""

import collections
import itertools
import json
import os
import shutil
import subprocess
import sys
from pathlib import Path

from . import modules, runner
from .paths import ROOT, sources

REQUIRED_PERCENT = 95

Counts = dict[str, collections.Counter[int]]


def count_lines(base: Path) -> Counts:
    """Add up how often each line ran, over all guests. Objects that none loaded count too."""
    counts: Counts = collections.defaultdict(collections.Counter)
    files = sources("*.c", under=ROOT / "drivers")
    for source in set(files) - set(modules.included_sources(files)):
        notes = source.relative_to(ROOT).with_suffix(".gcno")
        data = list(base.glob(f"runs/*{modules.STAGE_ALIAS}/{notes.with_suffix('.gcda')}"))
        for file in data:
            shutil.copy(base / "tree" / notes, file.parent)
        for file in data or [base / "tree" / notes]:
            report = subprocess.run(["gcov", "--json-format", "--stdout", file],
                                    capture_output=True, check=True)
            for entry in json.loads(report.stdout)["files"]:
                name = os.path.normpath(entry["file"]).removeprefix(f"{modules.STAGE_ALIAS}/")
                if name.startswith("drivers/"):
                    for line in entry["lines"]:
                        counts[name][line["line_number"]] += line["count"]
    return counts


def _ranges(numbers: list[int]) -> str:
    runs = ([number for _, number in run] for _, run
            in itertools.groupby(enumerate(numbers), lambda pair: pair[1] - pair[0]))
    return " ".join(f"{run[0]}-{run[-1]}" if run[1:] else str(run[0]) for run in runs)


def report(counts: Counts) -> bool:
    """Print each file's share and missed lines; return whether the total is enough."""
    covered = total = 0
    for name, lines in sorted(counts.items()):
        missed = sorted(number for number, count in lines.items() if not count)
        covered += len(lines) - len(missed)
        total += len(lines)
        print(f"{100 - 100 * len(missed) / len(lines):5.1f}% {name} {_ranges(missed)}".rstrip())
    percent = 100 * covered / max(total, 1)
    print(f"{percent:5.1f}% of {total} lines; {REQUIRED_PERCENT}% is required")
    return percent >= REQUIRED_PERCENT


def main() -> int:
    os.environ["VFD_COVERAGE"] = "1"
    base = modules.coverage_directory()
    assert base
    shutil.rmtree(base / "runs", ignore_errors=True)
    passed = runner.run(["kunit", "e2e"], *sys.argv[1:])
    return 0 if report(count_lines(base)) and passed else 1


if __name__ == "__main__":
    sys.exit(main())
