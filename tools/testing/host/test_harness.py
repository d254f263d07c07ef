# SPDX-License-Identifier: GPL-2.0-only
"""Each gate of the harness can fail."""

import collections
import contextlib
import io
import socket
import textwrap
import unittest
from concurrent.futures import ThreadPoolExecutor

from harness import coverage, guest, kunit, lint, modules, testfile

PACKAGES = ["flake8", "mypy", "python3-docutils", "shellcheck", "sparse", "yamllint"]

BUGGY_MODULE = """
#include <kunit/test.h>
#include <linux/module.h>
#include <linux/slab.h>

static DEFINE_MUTEX(first);
static DEFINE_MUTEX(second);
static int width = 40;
module_param(width, int, 0);

static void commits_bugs(struct kunit *test)
{
    char *volatile buffer = kmalloc(8, GFP_KERNEL);
    volatile int shifted = 1 << width;
    int unused = shifted;
    int *plain_zero = 0;

    scoped_guard(mutex, &first)
        scoped_guard(mutex, &second);
    scoped_guard(mutex, &second)
        scoped_guard(mutex, &first);
    unused = 1;
    WARN_ON(!plain_zero);
    kfree(buffer);
    shifted = buffer[0];
}

static void leaks(struct kunit *test) { KUNIT_EXPECT_TRUE(test, kstrdup("lost", GFP_KERNEL)); }
static void passes(struct kunit *test) { KUNIT_EXPECT_EQ(test, width, 40); }
static void fails(struct kunit *test) { KUNIT_EXPECT_EQ(test, width, 41); }
static void skips(struct kunit *test) { kunit_skip(test, "no reason"); }

static struct kunit_case cases[] = {
    KUNIT_CASE(commits_bugs), KUNIT_CASE(leaks), KUNIT_CASE(passes), KUNIT_CASE(fails),
    KUNIT_CASE(skips), {}
};
static struct kunit_suite mixed = { .name = "mixed", .test_cases = cases };
static struct kunit_suite empty = { .name = "empty", .test_cases = cases + 5 };
kunit_test_suites(&mixed, &empty);
MODULE_LICENSE("GPL");
MODULE_DESCRIPTION("Wrong on purpose");
"""


def failures(outcomes):
    return {outcome.name for outcome in outcomes if outcome.failure}


class BuggyModule(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        tree = cls.enterClassContext(guest.scratch())
        (tree / "Kbuild").write_text("obj-m := buggy.o\n")
        (tree / "buggy.c").write_text(BUGGY_MODULE + '#include "part.c"\n')
        (tree / "part.c").write_text("#ifndef GFP_KERNEL\n#warning compiled alone\n#endif\n")
        cls.warnings = lint.build_with_sparse(tree)
        cls.suites = kunit.count_suites(tree / "buggy.ko")
        cls.result = guest.run(
            "insmod $SHARE/buggy.ko; python3 -Sc 'from harness.kmemleak import *; print(scan())'",
            share=tree, load=[], kmemleak=True, check=False)

    def test_gcc_and_sparse_object(self):
        self.assertIn("unused-but-set-variable", self.warnings)
        self.assertIn("plain integer as NULL pointer", self.warnings)
        self.assertNotIn(modules.STAGE_ALIAS, self.warnings)

    def test_each_part_of_a_unit_is_compiled_alone(self):
        self.assertIn("compiled alone", self.warnings)

    def test_each_kind_of_kernel_report_is_a_complaint(self):
        self.assertTrue(self.result.problems)
        noticed = [line for line in self.result.log.splitlines() if guest.complaints(line)]
        for report in "UBSAN: shift", "WARNING: CPU", "KASAN: slab-use-after", "circular locking":
            self.assertIn(report, "\n".join(noticed))

    def test_kmemleak_finds_the_leak(self):
        self.assertRegex(self.result.output, r"(?s)unreferenced object.*lost")

    def test_failed_skipped_and_empty_suites_fail(self):
        outcomes = kunit.parse(self.result.log, self.suites)
        self.assertIn(("mixed.passes", None), outcomes)
        self.assertEqual(failures(outcomes) - {"mixed.commits_bugs"},
                         {"mixed.fails", "mixed.skips", "(suites)"})
        self.assertNotIn("(suites)", failures(kunit.parse(self.result.log, self.suites - 1)))

    def test_suites_that_never_finish_fail(self):
        for log in "", self.result.log.partition("not ok")[0]:
            self.assertIn("(suites)", failures(kunit.parse(log, 1)))


class Guests(unittest.TestCase):
    def test_a_guest_that_hangs_is_ended(self):
        result = guest.run("while :; do :; done", load=[], timeout=0.5, check=False)
        self.assertIn("ran out of time", result.problems[0])

    def test_a_guest_that_stops_early_fails(self):
        with self.assertRaisesRegex(guest.HarnessError, "died"):
            guest.run(["no-such-program"], load=[])

    def test_a_channel_carries_every_byte_both_ways(self):
        ours, theirs = socket.socketpair()
        ours.settimeout(120)
        with ours, theirs, ours.makefile("rb") as replies, ThreadPoolExecutor() as pool:
            running = pool.submit(guest.run, "echo; head -c 256", load=[], channel=theirs.fileno())
            self.assertEqual(replies.readline(), b"\n")
            ours.sendall(bytes(range(256)))
            self.assertEqual(replies.read(256), bytes(range(256)))
            self.assertEqual(running.result().status, 0)


class Checks(unittest.TestCase):
    def file(self, name, text):
        path = self.enterContext(guest.scratch()) / name
        path.write_text(textwrap.dedent(text))
        return path

    def test_failed_and_skipped_tests_fail(self):
        outcomes = testfile.run(self.file("test_mixed.py", """
            import unittest
            class A(unittest.TestCase):
                def test_passes(self): pass
                def test_skips(self): self.skipTest("no reason")
                def test_fails_in_part(self):
                    with self.subTest(): self.fail()
            class B(unittest.TestCase):
                setUpClass = classmethod(lambda cls: 1 / 0)
                def test_never_runs(self): pass
            """), in_guest=False)
        self.assertEqual(failures(outcomes),
                         {"A.test_skips", "A.test_fails_in_part", "setUpClass (test_mixed.B)"})
        self.assertIn(("A.test_passes", None), outcomes)

    def test_files_with_no_tests_or_bad_imports_fail(self):
        for text in "", "import no_such_module":
            self.assertTrue(failures(testfile.run(self.file("test_x.py", text), in_guest=False)))

    def test_each_lint_gate_objects(self):
        gates = lint.gates()
        for gate, name, text, objection in (
            ("checkpatch", "a.c", "int a = (1<<b);\n", "CHECK:SPACING"),
            ("shellcheck", "a.sh", "#!/bin/sh\nrm $1\n", "SC2086"),
            ("flake8", "a.py", "import os\n", "F401"),
            ("mypy", "a.py", "def f(a): pass\n", "no-untyped-def"),
            ("yamllint", "a.yaml", "a: 1\na: 2\n", "duplication"),
            ("rst", "a.rst", "Some *emphasis\n", "without end-string"),
            ("rst", "a.rst", "`A page <b.rst>`_\n", "b.rst does not exist"),
            ("unbuilt", "a.c", "int a;\n", "in no unit"),
            ("licence", "a.c", "int a;\n", "no SPDX"),
        ):
            with self.subTest(gate):
                outcome, = lint.run(gates[gate][0], [self.file(name, text)])
                self.assertIn(objection, outcome.failure)

    def test_coverage_fails_under_95_percent(self):
        for missed, enough in (5, True), (6, False):
            lines = collections.Counter({line: int(line > missed) for line in range(1, 101)})
            with contextlib.redirect_stdout(io.StringIO()) as output:
                self.assertEqual(coverage.report({"a.c": lines}), enough)
            self.assertIn(f"a.c 1-{missed}\n", output.getvalue())
