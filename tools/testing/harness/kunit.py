# SPDX-License-Identifier: GPL-2.0-only
"""Runs the KUnit suites of one module, and reads their KTAP from the kernel's log."""

import re

from . import guest, modules
from .outcome import Outcome

TIMESTAMP = re.compile(r"^\[[ \d.]+\] ")
VERDICT = re.compile(r"( *)(ok|not ok) \d+ (?:- )?(.*?)( # SKIP.*)?")
PLAN = re.compile(r"1\.\.(\d+)")


def parse(log: str) -> list[Outcome]:
    """Return one outcome per case; a case with parameters counts once."""
    outcomes: list[Outcome] = []
    cases: list[Outcome] = []
    lines: list[str] = []
    planned = finished = 0
    skipped = False
    for line in log.splitlines():
        line = TIMESTAMP.sub("", line)
        if plan := PLAN.fullmatch(line):
            planned += int(plan[1])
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
        outcomes += [*cases, Outcome("(suites)", f"{finished} of {planned} suites finished")]
    return outcomes


def suites() -> list[str]:
    return [name for name in modules.names() if name.endswith("-kunit")]


def run(module: str) -> list[Outcome]:
    result = guest.run(["modprobe", module], timeout=900, check=False)
    outcomes = parse(result.log)
    if result.problems or result.status:
        outcomes.append(Outcome("(whole module)", "\n".join([*result.problems, result.output])))
    return outcomes
