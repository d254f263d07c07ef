# SPDX-License-Identifier: GPL-2.0-only
"""The style and type checks. A pass is remembered by the hash of what was checked."""

import re
import subprocess
from collections.abc import Callable
from functools import partial
from pathlib import Path

from . import kernel, modules
from .outcome import Outcome
from .paths import (BUILD, CACHE, PYTHON, ROOT, SYSTEM_PATH, TESTING, HarnessError, digest, locked,
                    sources)

PACKAGES = [*modules.PACKAGES, "flake8", "mypy", "perl", "python3-docutils", "python3-pygments",
            "shellcheck", "sparse", "yamllint"]
ENVIRONMENT = {"PATH": SYSTEM_PATH, "LANG": "C.UTF-8", "HOME": str(BUILD),
               "PYTHONPATH": str(TESTING)}
PASSED = CACHE / "lint-passed"
SHELL_SCRIPT = re.compile(rb"#!.*\b(ba)?sh\b|(.*\n)?# shellcheck shell=")

Check = Callable[[list[Path]], str]


def _tool(command: list[str], files: list[Path]) -> str:
    """Return the tool's objections."""
    done = subprocess.run([*command, *(str(file.relative_to(ROOT)) for file in files)], cwd=ROOT,
                          env=ENVIRONMENT, stdout=subprocess.PIPE, stderr=subprocess.STDOUT,
                          errors="replace")
    return (done.stdout or f"status {done.returncode}") if done.returncode else ""


def _mark(files: list[Path], *context: str) -> Path:
    """Return the file that exists if these files have passed under today's rules."""
    PASSED.mkdir(parents=True, exist_ok=True)
    rules = [Path(__file__), *(ROOT / name for name in (".flake8", ".yamllint", ".mypy.ini"))]
    return PASSED / digest([*rules, *files], *context)


def _remembered(check: Check, files: list[Path], *context: str) -> str:
    mark = _mark(files, *context)
    if mark.exists():
        return ""
    objections = check(files)
    if not objections:
        mark.touch()
    return objections


def _changed_files(command: list[str], files: list[Path]) -> str:
    """For a tool that judges each file by itself: run it once, on those that have not passed."""
    marks = {file: mark for file in files if not (mark := _mark([file], *command)).exists()}
    objections = _tool(command, list(marks)) if marks else ""
    if not objections:
        for mark in marks.values():
            mark.touch()
    return objections


def checkpatch(files: list[Path]) -> str:
    command = ["perl", f"{kernel.source()}/scripts/checkpatch.pl", "--strict", "--quiet",
               "--terse", "--show-types", "--no-tree", "--file"]
    return "".join(_changed_files(command, [file]) for file in files)


def build_with_sparse(tree: Path) -> str:
    """Build the modules, and then each part of a unit alone, to see that it lacks no #include."""
    parts = [str(part.relative_to(tree).with_suffix(".o"))
             for part in modules.included_sources(sources("*.c", under=tree))]
    try:
        warnings = modules.kbuild(tree, "C=1")
        return warnings + (modules.kbuild(tree, "C=1", goals=parts) if parts else "")
    except HarnessError as error:
        return str(error)


def _build_changes(files: list[Path]) -> str:
    """An object that is kept says nothing again, so keep only those that drew no objection."""
    tree, passed = BUILD / "lint/tree", BUILD / "lint/passed"
    with locked(tree):
        last_pass = passed.stat().st_mtime_ns if passed.exists() else 0
        for built in tree.rglob("*.o"):
            if built.stat().st_mtime_ns >= last_pass:
                built.unlink()
        modules.stage(files, tree)
        objections = build_with_sparse(tree)
        if not objections:
            passed.touch()
    return objections


def compiler(files: list[Path]) -> str:
    """Build with W=1 and sparse; anything that they say is a failure."""
    return _remembered(_build_changes, files, "compiler", kernel.identity())


def unbuilt(files: list[Path]) -> str:
    """Object to each C file that no unit includes and no Makefile names."""
    built = modules.included_sources(files)
    for makefile in (file for file in files if file.name == "Makefile"):
        built += [makefile.parent / f"{stem}.c"
                  for stem in re.findall(r"([\w/-]+)\.o\b", makefile.read_text())]
    return "".join(f"{file.relative_to(ROOT)}: in no unit and no Makefile\n" for file in files
                   if file.suffix == ".c" and file not in built)


def _sparse_on_vfdctl(_: list[Path]) -> str:
    return _tool(["make", "-s", "-C", "tools/vfdctl", "check"], [])


def vfdctl(files: list[Path]) -> str:
    return _remembered(_sparse_on_vfdctl, files, "vfdctl")


def mypy(files: list[Path]) -> str:
    return _remembered(partial(_tool, [PYTHON, "-m", "mypy"]), files, "mypy")


def licence(files: list[Path]) -> str:
    return "".join(f"{file.relative_to(ROOT)}: no SPDX line\n" for file in files
                   if "SPDX-License-Identifier: " not in file.read_text()[:200])


def _shell_scripts() -> list[Path]:
    return [file for file in sources("*")
            if file.suffix in (".sh", ".bash") or SHELL_SCRIPT.match(file.read_bytes())]


def gates() -> dict[str, tuple[Check, list[Path]]]:
    """Return each check with the files that it covers."""
    python = sources("*.py")
    return {
        "checkpatch": (checkpatch, sources("*.c", "*.h")),
        "compiler": (compiler, modules.module_sources()),
        "unbuilt": (unbuilt, modules.module_sources()),
        "vfdctl": (vfdctl, sources("*.c", "*.h", "Makefile", under=ROOT / "tools/vfdctl")),
        "shellcheck": (partial(_changed_files, ["shellcheck"]), _shell_scripts()),
        "flake8": (partial(_changed_files, [PYTHON, "-m", "flake8", "--jobs=1"]), python),
        "mypy": (mypy, [file for file in python if not file.name.startswith("test_")]),
        "yamllint": (partial(_changed_files, [PYTHON, "-m", "yamllint", "--strict"]),
                     sources("*.yaml", "*.yml", ".yamllint")),
        "rst": (partial(_tool, [PYTHON, "-m", "harness.rst"]), sources("*.rst")),
        "licence": (licence, [*sources("*.c", "*.h", "*.dts", "*.dtsi", "*.mk", "*.yaml",
                                       "Makefile", "Kbuild", "Kconfig"),
                              *python, *_shell_scripts()]),
    }


def run(check: Check, files: list[Path]) -> list[Outcome]:
    objections = check(files) if files else "there is nothing to check"
    return [Outcome(f"{len(files)} files", objections or None)]
