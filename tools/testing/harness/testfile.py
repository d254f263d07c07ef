# SPDX-License-Identifier: GPL-2.0-only
"""Runs a unittest file where it belongs, as its header asks."""

import ast
import json
import os
import subprocess
from pathlib import Path
from typing import Any

from . import guest
from .outcome import Outcome
from .paths import PYTHON, ROOT, SYSTEM_PATH, TESTING, read_stamp

DEFAULTS = {"PACKAGES": [], "DAEMONS": [], "AUTOLOAD": False, "KMEMLEAK": False,
            "REALTIME": False, "TIMEOUT": 900}


def settings(path: Path) -> dict[str, Any]:
    """Read a file's settings without running it, which may need the packages they name."""
    found = dict(DEFAULTS)
    for statement in ast.parse(path.read_text(), path).body:
        match statement:
            case ast.Assign(targets=[ast.Name(id=name)], value=value) if name in DEFAULTS:
                found[name] = ast.literal_eval(value)
    return found


def _run_in_guest(command: list[str], wanted: dict[str, Any], share: Path) -> guest.Result:
    return guest.run(command, share=share, autoload=wanted["AUTOLOAD"],
                     kmemleak=wanted["KMEMLEAK"], realtime=wanted["REALTIME"],
                     timeout=wanted["TIMEOUT"], check=False)


def _run_on_host(command: list[str], wanted: dict[str, Any], _: Path) -> guest.Result:
    environment = {name: value for name, value in os.environ.items()
                   if name not in ("MAKEFLAGS", "MAKELEVEL", "MFLAGS", "ONLY")}
    environment |= {"PYTHONPATH": str(TESTING), "PATH": SYSTEM_PATH}
    try:
        done = subprocess.run(command, cwd=ROOT, env=environment, stdin=subprocess.DEVNULL,
                              stdout=subprocess.PIPE, stderr=subprocess.STDOUT,
                              errors="replace", timeout=wanted["TIMEOUT"])
    except subprocess.TimeoutExpired:
        return guest.Result(None, "", "", ["it ran out of time"])
    return guest.Result(done.returncode, done.stdout, "", [])


def run(path: Path, in_guest: bool, pattern: str = "") -> list[Outcome]:
    """Run the file's tests, or those whose names hold the pattern."""
    with guest.scratch() as share:
        report = share / "report.json"
        # -S starts sooner, and a guest's tests need the standard library alone.
        command = [PYTHON, "-Sm" if in_guest else "-m", "harness.unit", str(path), str(report),
                   pattern]
        result = (_run_in_guest if in_guest else _run_on_host)(command, settings(path), share)
        outcomes = [Outcome(*json.loads(line)) for line in (read_stamp(report) or "").splitlines()]
    problems = result.problems
    if result.status:
        problems.append(f"it ended with status {result.status}")
    if not outcomes and not problems and not pattern:
        problems.append("it has no tests")
    if problems:
        outcomes.append(Outcome("(whole file)", "\n".join([*problems, result.output])))
    return outcomes
