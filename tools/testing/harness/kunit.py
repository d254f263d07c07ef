# SPDX-License-Identifier: GPL-2.0-only
"""Runs the KUnit suites of one module, and reads their KTAP from the kernel's log."""

import re
import subprocess
from pathlib import Path

from . import guest, modules
from .outcome import Outcome

TIMESTAMP = re.compile(r"^\[[ \d.]+\] ")
VERDICT = re.compile(r"( *)(ok|not ok) \d+ (?:- )?(.*?)( # SKIP.*)?")
POINTER_SIZE = 8


def count_suites(module: Path) -> int:
    """Look in the module itself: KUnit leaves a suite with no cases out of its plan."""
    sections = subprocess.check_output(["size", "-A", module], text=True)
    size = re.search(r"^\.kunit_test_suites +(\d+)", sections, re.MULTILINE)
    return int(size[1]) // POINTER_SIZE if size else 0


def parse(log: str, planned: int) -> list[Outcome]:
    """Return one outcome per case; a case with parameters counts once."""
    outcomes: list[Outcome] = []
    cases: list[Outcome] = []
    lines: list[str] = []
    finished = 0
    skipped = False
    for line in log.splitlines():
        line = TIMESTAMP.sub("", line)
        if line == "KTAP version 1":
            lines = []
        verdict = VERDICT.fullmatch(line)
        if not verdict or verdict[2] != "ok" or verdict[4]:
            lines.append(line)
        if not verdict:
            continue
        indent, status, name, skip = verdict.groups()
        skipped |= bool(skip)
        if len(indent) > 4:
            continue
        failure = "\n".join(lines[-60:]) if skipped or status != "ok" else None
        if indent:
            cases.append(Outcome(name, failure))
        else:
            finished += 1
            outcomes += [Outcome(f"{name}.{case.name}", case.failure) for case in cases]
            if not cases or (failure and not any(case.failure for case in cases)):
                outcomes.append(Outcome(name, failure or "the suite has no cases"))
            cases = []
        lines, skipped = [], False
    if not planned or finished != planned:
        outcomes += [*cases, Outcome("(suites)", f"{finished} of {planned} suites ran to the end")]
    return outcomes


def suites() -> list[str]:
    return [name for name in modules.names() if name.endswith("-kunit")]


def run(module: str) -> list[Outcome]:
    result = guest.run(["modprobe", module], timeout=900, check=False)
    file, = modules.build().glob(f"lib/modules/*/{module}.ko")
    outcomes = parse(result.log, count_suites(file))
    if result.problems or result.status:
        outcomes.append(Outcome("(whole module)", "\n".join([*result.problems, result.output])))
    return outcomes
