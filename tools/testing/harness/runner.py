# SPDX-License-Identifier: GPL-2.0-only
"""Finds the tests, runs them on every core, longest first, and counts the results."""

import argparse
import json
import math
import os
import signal
import sys
import textwrap
import time
import traceback
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor, as_completed
from functools import partial

from . import guest, kernel, kunit, lint, packages, testfile
from .outcome import Outcome
from .paths import CACHE, TESTING, HarnessError, locked, read_stamp

USUAL_KINDS = ["lint", "kunit", "e2e", "host"]
KINDS = [*USUAL_KINDS, "slow"]
PYTHON_KINDS = ["slow", "host", "e2e"]  # the order of a first run, which knows no durations
DURATIONS = CACHE / "durations.json"

Job = Callable[[], list[Outcome]]


def _install(needed: list[str], daemons: set[str]) -> None:
    packages.ensure(*needed)
    for daemon in sorted(daemons):
        packages.unpack(daemon)


def find_jobs(kinds: list[str], only: str) -> dict[str, Job]:
    """Install and build what the chosen tests need, and return them by name."""
    if only.partition("/")[0] in kinds:
        kinds = [only.partition("/")[0]]
    elif "test_" in only:
        kinds = [kind for kind in kinds if kind in PYTHON_KINDS]
    jobs: dict[str, Job] = {}
    needed = guest.PACKAGES + (lint.PACKAGES if "lint" in kinds else [])
    daemons: set[str] = set()
    for kind in (kind for kind in PYTHON_KINDS if kind in kinds):
        for path in sorted((TESTING / kind).glob("test_*.py")):
            name = f"{kind}/{path.name}"
            if only in name or only.rpartition(".")[2] in path.read_text():
                jobs[name] = partial(testfile.run, path, kind == "e2e",
                                     "" if only in name else only)
                needed += testfile.settings(path)["PACKAGES"]
                daemons.update(testfile.settings(path)["DAEMONS"])
    if whole_files := {name: job for name, job in jobs.items() if only in name}:
        jobs = whole_files
    if jobs or "kunit" in kinds:
        kernel.source()
        # apt leaves the processors nearly idle, so build the kernel meanwhile.
        with ThreadPoolExecutor(1) as pool:
            installing = pool.submit(_install, needed, daemons)
            kernel.build()
            installing.result()
    else:
        packages.ensure(*needed)

    others: dict[str, Job] = {}
    # A test on the host builds the modules if it needs them.
    if "kunit" in kinds or any(name.startswith("e2e/") for name in jobs):
        guest.prepare()
    if "kunit" in kinds:
        others |= {f"kunit/{name}": partial(kunit.run, name) for name in kunit.suites()}
    if "lint" in kinds:
        others |= {f"lint/{name}": partial(lint.run, *gate) for name, gate in lint.gates().items()}
    return {name: job for name, job in others.items() if only in name} | jobs


def _timed(job: Job) -> tuple[list[Outcome], float]:
    started = time.monotonic()
    try:
        outcomes = job()
    except Exception:
        outcomes = [Outcome("(harness)", traceback.format_exc())]
    return outcomes, time.monotonic() - started


def _durations() -> dict[str, float]:
    return dict(json.loads(read_stamp(DURATIONS) or "{}"))


def run_jobs(jobs: dict[str, Job]) -> list[Outcome]:
    with locked(DURATIONS):
        known = _durations()
    measured = {}
    total = []
    with ThreadPoolExecutor(kernel.JOBS) as pool:
        names = {pool.submit(_timed, jobs[name]): name
                 for name in sorted(jobs, key=lambda name: -known.get(name, math.inf))}
        for future in as_completed(names):
            name = names[future]
            outcomes, measured[name] = future.result()
            failed = [outcome for outcome in outcomes if outcome.failure]
            if outcomes:
                print(f"{'FAIL' if failed else 'ok':4} {name:40} {len(outcomes) - len(failed):4}"
                      f" of {len(outcomes):<4} {measured[name]:6.1f} s", flush=True)
            for outcome in failed:
                print(f"  {outcome.name}:", textwrap.indent(str(outcome.failure).rstrip(), "    "),
                      sep="\n", flush=True)
            total += [Outcome(f"{name}: {test}", failure) for test, failure in outcomes]
    with locked(DURATIONS):
        DURATIONS.write_text(json.dumps(_durations() | measured))
    return total


def run(kinds: list[str], only: str = "") -> bool:
    """Run tests and print the verdict; return whether all passed."""
    # Ctrl-C must not wait for the threads. Their guests end with this process.
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    try:
        outcomes = run_jobs(find_jobs(kinds, only))
        if not outcomes:
            raise HarnessError(f"no test matches '{only}'")
    except HarnessError as error:
        print(error)
        outcomes = [Outcome("setting up", str(error))]
    failed = [outcome.name for outcome in outcomes if outcome.failure]
    for name in failed:
        print(f"failed: {name}")
    print(f"{len(outcomes) - len(failed)} passed, {len(failed)} failed", flush=True)
    return not failed


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--kind", action="append", choices=KINDS)
    parser.add_argument("--only", default="", help="part of the name of a file or a test")
    arguments = parser.parse_args()
    kinds = arguments.kind or (KINDS if os.environ.get("VFD_ALL") else USUAL_KINDS)
    return 0 if run(kinds, arguments.only) else 1


if __name__ == "__main__":
    sys.exit(main())
