# SPDX-License-Identifier: GPL-2.0-only
"""CPU time and memory on Debian's stock kernel, which has no debugging options."""

import shlex
import string
from pathlib import Path

import sim
from distro import builds, qemu
from distro.command import call
from harness.paths import BUILD

from .floor import FAMILIES, Family

DISPLAYS = 10
ROUNDS = 600
MAX_BYTES = 4095
VFD0 = "/sys/class/vfd/vfd0"
FRAMES_SENT = f"{VFD0}/device/statistics/spi_sync"
# One instruction is one nanosecond of the guest's time, however busy the host is.
COUNT_INSTRUCTIONS = ("-icount", "shift=0,sleep=off")


def _add_displays(glass: sim.Wiring) -> str:
    return f"modprobe vfd-sim instant=1 displays={':'.join([glass.compatible] * DISPLAYS)}"


def _counts(scripts: list[str]) -> list[list[int]]:
    """Run a script for each family, with its displays alone, and return what `writes` printed."""
    program = BUILD / "bench/writes"
    program.parent.mkdir(parents=True, exist_ok=True)
    call("gcc", "-O2", "-Wall", "-Werror", "-static", "-o", program,
         Path(__file__).with_name("writes.c"))
    whole = "".join(f"""
        modprobe {family.module}; {_add_displays(family.glass)}
        {script}
        rmmod {family.module} vfd-sim; echo end
        """ for family, script in zip(FAMILIES, scripts))
    output = qemu.run(whole, [program], timeout=1800, qemu_arguments=COUNT_INSTRUCTIONS,
                      kernel_arguments=["nr_cpus=1"]).output
    return [[*map(int, part.split())] for part in output.split("end")[:-1]]


def _writes(lines: list[str], files: str, rounds: int = ROUNDS) -> str:
    return f"printf '%s\\n' {shlex.join(lines)} | writes {rounds} {files}\n"


def short_writes() -> dict[str, list[int]]:
    """Return the instructions of each kind of write, from the system call on, by family."""
    ticks = [f"12{tick // 60:02}{tick % 60:02}" for tick in range(ROUNDS)]
    cases = {"clock tick": _writes(ticks, "/dev/vfd0"),
             "same text": _writes(ticks[-1:], "/dev/vfd0"),
             "tick, ten displays": _writes(ticks, "/dev/vfd?")}
    counts = _counts(["".join(cases.values())] * len(FAMILIES))
    return {name: [row[index] for row in counts] for index, name in enumerate(cases)}


def _longest(start: str, unit: str, end: str = "") -> str:
    return start + unit * ((MAX_BYTES - len(start + end)) // len(unit.encode())) + end


def _long_texts(family: Family) -> dict[str, str]:
    """The first is the plain text, to compare the others with."""
    # Eleven letters would fit on a wide glass, and not scroll.
    letters = (string.ascii_lowercase * 2)[1:][:max(11, family.glass.num_chars + 5)]
    return {"plain": "The quick brown fox jumps over the lazy dog",
            "1000 emoji": "a" + "🔥" * 1000 + letters,
            "Cyrillic": _longest("a", "Съешь же ещё этих мягких французских булок. "),
            "Greek": _longest("a", "Ξεσκεπάζω την ψυχοφθόρα βδελυγμία. "),
            "kana": _longest("a", "いろはにほへと ちりぬるを ガンダム パーティー "),
            "blanks": _longest("a", " ", letters),
            "dots": _longest("a", ".", letters)}


def long_texts() -> dict[str, list[tuple[int, int]]]:
    """Return the instructions for writing each text, and for a step of it, by family."""
    def script(text: str) -> str:
        # A new rate starts with a step, and at this one the timer makes none.
        return (_writes([text, "b" + text[1:]], "/dev/vfd0", rounds=4)
                + f"grep -qx 1 {VFD0}/scrolling; sent=$(cat {FRAMES_SENT})\n"
                + _writes(["3600000"], f"{VFD0}/scroll_step_ms")
                + f"[ $(cat {FRAMES_SENT}) -gt $sent ]\n")

    counts = _counts(["".join(map(script, _long_texts(family).values())) for family in FAMILIES])
    return {name: [(row[2 * index], row[2 * index + 1]) for row in counts]
            for index, name in enumerate(_long_texts(FAMILIES[0]))}


def bytes_a_display(family: Family) -> list[int]:
    """Return a display's heap, and the rest of its slab memory."""
    output = qemu.run(f"""
        used() {{
            # Freed objects wait for RCU, and looked-up names stay cached.
            sleep 1; echo 2 >/proc/sys/vm/drop_caches; sleep 1
            awk 'NR > 2 {{ sum[$1 ~ /^kmalloc/] += $2 * $4 }}
                 END {{ print sum[1], sum[0] }}' /proc/slabinfo
        }}
        modprobe vfd-core; {_add_displays(family.glass)}
        modprobe {family.module}
        cd /sys/bus/spi/drivers/{family.module}
        used
        for device in spi*; do echo $device >unbind; done
        used
        """, kernel_arguments=["slub_debug=F"]).output  # which makes the counts exact
    heap, nodes, unbound, unbound_nodes = map(int, output.split())
    return [total // DISPLAYS for total in (heap - unbound, nodes - unbound_nodes)]


def module_bytes(family: Family) -> int:
    """Return the code and data of the core and the family's driver."""
    modules = [builds.dkms(qemu.FLAVOUR) / f"{name}.ko"
               for name in ("vfd-core", family.module)]
    return int(call("size", "--totals", *modules).splitlines()[-1].split()[3])
