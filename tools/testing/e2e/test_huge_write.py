# SPDX-License-Identifier: GPL-2.0-only
"""Writes far larger than any text, and ones that stop short."""

import ctypes
import errno
import mmap
import os
import re
import signal
import threading
from pathlib import Path

from case import Case
from faults import files
from faults.rigs import PT6394

# Simulated time stands still while the kernel computes, so nothing else would get a turn.
REALTIME = True

BLOCK = 100_000
SIZE = 1000 * BLOCK
LINES = b"Zo\xc3\xab \x1b[1m123456789\r\n" * (BLOCK // 20)


def huge(block, first=b"", last=b""):
    """One call's worth of buffers, which take little of the guest's own memory."""
    assert len(block) == BLOCK
    return [first, *[block] * (SIZE // BLOCK), last]


class HugeWrite(Case):
    def setUp(self):
        self.display = self.enterContext(PT6394.display('default-message = "Before";'))
        self.dev = self.enterContext(files.opened(self.display.dev))

    def test_lines_are_consumed_while_all_else_goes_on(self):
        def free_kib():
            return int(re.search(rb"MemFree: +(\d+)", os.pread(meminfo, 200, 0))[1])

        def bystander():
            while not done.wait(0.02):
                os.write(other, b"Other\n")
                turns.append(free_kib())

        d, turns, done = self.display, [], threading.Event()
        with files.opened(Path("/proc/meminfo"), os.O_RDONLY) as meminfo, \
                files.opened(d.dev) as other:
            d.chip.clear()
            free = free_kib()
            thread = threading.Thread(target=bystander)
            thread.start()
            written = os.writev(self.dev, huge(LINES, last=b"Last\n"))
            done.set()
            thread.join()

        self.assertEqual(written, SIZE + 5)
        # The guest has one CPU and no preemption: only the driver can give these turns.
        self.assertGreater(len(turns), 5)
        self.assertLess(free - min(turns), 8 * 1024)
        self.assertTrue(any(glass.shows("Last") for glass in d.history()))
        self.assertLess(d.chip.counters().bytes, 30)

    def test_a_signal_ends_it_early(self):
        self.addCleanup(signal.signal, signal.SIGALRM,
                        signal.signal(signal.SIGALRM, lambda *_: None))
        signal.setitimer(signal.ITIMER_REAL, 0.05, 0.05)
        try:
            written = os.writev(self.dev, huge(LINES))
        finally:
            signal.setitimer(signal.ITIMER_REAL, 0)
        self.assertTrue(0 < written < SIZE, written)

        # The count is exact: the writer can carry on from it.
        os.write(self.dev, LINES[written % 20:20])
        self.assertEqual(self.display.read(), "Zoë 123456789\n")

    def test_what_never_ends_is_refused(self):
        for name, buffers in {
            "line": huge(b"x" * BLOCK),
            "colour": huge(b"1;" * (BLOCK // 2), first=b"\x1b["),
            "title": huge(b"x" * BLOCK, first=b"\x1b]0;"),
            "glyph": huge(b"1" * BLOCK, first=b"\x1b[LG0"),
        }.items():
            with self.subTest(name):
                with self.assert_errno(errno.EMSGSIZE):
                    os.writev(self.dev, buffers)
                self.display.assert_shows("Before")
        os.write(self.dev, b"After\n")
        self.display.assert_shows("After")

    def test_a_bad_address_ends_it_there(self):
        libc = ctypes.CDLL(None, use_errno=True)
        page = mmap.PAGESIZE
        with mmap.mmap(-1, 2 * page) as memory:
            memory[page - 3:page] = b"Hi\n"
            edge = ctypes.addressof(ctypes.c_char.from_buffer(memory)) + page
            self.assertEqual(libc.mprotect(ctypes.c_void_p(edge), page, 0), 0)

            self.assertEqual(libc.write(self.dev, ctypes.c_void_p(edge), SIZE), -1)
            self.assertEqual(ctypes.get_errno(), errno.EFAULT)
            self.display.assert_shows("Before")
            self.assertEqual(libc.write(self.dev, ctypes.c_void_p(edge - 3), SIZE), 3)
            self.display.assert_shows("Hi")
