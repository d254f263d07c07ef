# SPDX-License-Identifier: GPL-2.0-only
"""The style and type checks. A pass is remembered by the hash of what was checked."""

import re
import subprocess
from collections.abc import Callable
from functools import partial
from pathlib import Path

from . import guest, kernel, modules
from .outcome import Outcome
from .paths import BUILD, CACHE, PYTHON, ROOT, SYSTEM_PATH, TESTING, HarnessError, digest, sources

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


def _remembered(check: Check, files: list[Path], *context: str) -> str:
    rules = [Path(__file__), *(ROOT / name for name in (".flake8", ".yamllint", ".mypy.ini"))]
    mark = PASSED / digest([*rules, *files], *context)
    if mark.exists():
        return ""
    objections = check(files)
    if not objections:
        PASSED.mkdir(parents=True, exist_ok=True)
        mark.touch()
    return objections


def checkpatch(files: list[Path]) -> str:
    source = kernel.source()
    check = partial(_tool, ["perl", f"{source}/scripts/checkpatch.pl", "--strict", "--quiet",
                            "--terse", "--show-types", "--no-tree", "--file"])
    return "".join(_remembered(check, [file], "checkpatch") for file in files)


def build_with_sparse(tree: Path) -> str:
    try:
        return modules.kbuild(tree, "C=1")
    except HarnessError as error:
        return str(error)


def _build_afresh(files: list[Path]) -> str:
    with guest.scratch() as tree:
        modules.stage(files, tree)
        return build_with_sparse(tree)


def compiler(files: list[Path]) -> str:
    """Build afresh with W=1 and sparse; anything that they say is a failure."""
    return _remembered(_build_afresh, files, "compiler", kernel.identity())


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
        "vfdctl": (vfdctl, sources("*.c", "*.h", "Makefile", under=ROOT / "tools/vfdctl")),
        "shellcheck": (partial(_tool, ["shellcheck"]), _shell_scripts()),
        "flake8": (partial(_tool, [PYTHON, "-m", "flake8", "--jobs=1"]), python),
        "mypy": (mypy, [file for file in python if not file.name.startswith("test_")]),
        "yamllint": (partial(_tool, [PYTHON, "-m", "yamllint", "--strict"]),
                     sources("*.yaml", "*.yml", ".yamllint")),
        "rst": (partial(_tool, [PYTHON, "-m", "harness.rst"]), sources("*.rst")),
        "licence": (licence, [*sources("*.c", "*.h", "*.dts", "*.dtsi", "*.mk", "*.yaml",
                                       "Makefile", "Kbuild", "Kconfig"),
                              *python, *_shell_scripts()]),
    }


def run(check: Check, files: list[Path]) -> list[Outcome]:
    objections = check(files) if files else "there is nothing to check"
    return [Outcome(f"{len(files)} files", objections or None)]
