# SPDX-License-Identifier: GPL-2.0-only
"""The CPU time of the build that DKMS runs, beside that of modules with nothing in them."""

import resource
import shutil
from pathlib import Path

from distro import builds, debian
from distro.command import call
from harness import guest, modules

FLAVOUR = debian.ARM64_6_12
# Other work on the machine can only add time, so each build counts at its cheapest.
REPEATS = 3

EMPTY_MODULE = """
#include <linux/module.h>
#include <linux/spi/spi.h>

static struct spi_driver empty_driver = { .driver.name = KBUILD_MODNAME };
module_spi_driver(empty_driver);

MODULE_DESCRIPTION("Nothing");
MODULE_LICENSE("GPL");
"""


def _cpu_seconds() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def _build(source: Path) -> float:
    kernel = debian.kernel(FLAVOUR)
    environment = kernel.environment | {"CCACHE_DISABLE": "1"}
    with guest.scratch() as scratch:
        tree = shutil.copytree(source, scratch / "tree")
        start = _cpu_seconds()
        call("make", "-s", "-C", kernel.headers, f"M={tree}", "modules", env=environment)
        return _cpu_seconds() - start


def _write_empty_modules(directory: Path, count: int) -> None:
    directory.mkdir()
    for number in range(count):
        (directory / f"empty{number}.c").write_text(EMPTY_MODULE)
    (directory / "Kbuild").write_text("".join(f"obj-m += empty{n}.o\n" for n in range(count)))


def measure() -> tuple[float, dict[int, float]]:
    """Return our seconds, and those of six empty modules and of as many as we have."""
    counts = sorted({6, len(builds.DRIVERS)})
    with guest.scratch() as scratch:
        modules.stage(modules.module_sources(), scratch / "ours")
        for count in counts:
            _write_empty_modules(scratch / str(count), count)
        rounds = [[_build(scratch / str(name)) for name in ("ours", *counts)]
                  for _ in range(REPEATS)]
    ours, *empty = (float(min(tries)) for tries in zip(*rounds))
    return ours, dict(zip(counts, empty))
