# SPDX-License-Identifier: GPL-2.0-only
"""vfdctl's Makefile, and the files that are installed with the program."""

import re
import subprocess
import unittest

from harness import guest, modules
from harness.paths import ROOT
from vfdctl.bench import SOURCE, build_step

PACKAGES = ["groff-base", "systemd"]
COMMANDS = ["list", "map", "doctor", "text", "clock", "player", "brightness", "icon", "keys",
            "glyph"]


def complete(*words):
    return build_step("bash", "-c", '''. ./completion.bash; COMP_WORDS=("$@")
        COMP_CWORD=$(($# - 1)); _vfdctl; echo "${COMPREPLY[*]}"''', "-", "vfdctl", *words).split()


class Build(unittest.TestCase):
    def test_install_and_uninstall(self):
        with guest.scratch() as root:
            make = ["make", "-s", f"O={modules.build_vfdctl()}", f"DESTDIR={root}", "PREFIX=/opt"]
            for _ in range(2):
                build_step(*make, "install")
            self.assertEqual(
                sorted(str(file.relative_to(root)) for file in root.rglob("*") if file.is_file()),
                ["etc/vfd-player.conf", "opt/bin/vfdctl",
                 *(f"opt/lib/systemd/system/vfd-{name}.service"
                   for name in ("brightness@", "clock", "player")),
                 "opt/share/bash-completion/completions/vfdctl", "opt/share/man/man1/vfdctl.1"])

            unit = root / "opt/lib/systemd/system/vfd-clock.service"
            self.assertIn("ExecStart=/opt/bin/vfdctl clock --wait --display=vfd0\n",
                          unit.read_text())
            unit.write_text(unit.read_text().replace("=/opt", f"={root}/opt"))
            self.assertEqual(build_step("systemd-analyze", "verify", "--man=no", unit,
                                        unit.with_name("vfd-brightness@vfd0.service")), "")

            for _ in range(2):
                build_step(*make, "uninstall")
            self.assertEqual([file for file in root.rglob("*") if file.is_file()], [])

    def test_edited_settings_are_kept(self):
        with guest.scratch() as root:
            (root / "etc").mkdir()
            (root / "etc/vfd-player.conf").write_text("keys = no\n")
            for goal in "install", "uninstall":
                build_step("make", "-s", f"O={modules.build_vfdctl()}", f"DESTDIR={root}", goal)
                self.assertEqual((root / "etc/vfd-player.conf").read_text(), "keys = no\n")

    def test_help_manual_and_completion_have_the_same_options(self):
        self.assertEqual(build_step("groff", "-man", "-ww", "-z", "vfdctl.1"), "")
        sections = {text.split()[0].lower(): text for text in
                    (SOURCE / "vfdctl.1").read_text().replace("\\-", "-").split("\n.SH ")}
        self.assertEqual(complete(""), COMMANDS)
        for command in COMMANDS:
            text = subprocess.check_output([modules.build_vfdctl() / "vfdctl", command, "--help"])
            options = set(re.findall(r"^  (-\w), (--[\w-]+)", text.decode(), re.MULTILINE))
            self.assertEqual(options, set(re.findall(r'BR (-\w) ", " (--[\w-]+)',
                                                     sections["description"] + sections[command])))
            self.assertEqual({name for _, name in options}, set(complete(command, "--")))

    def test_the_version_is_the_packages(self):
        said = subprocess.check_output([modules.build_vfdctl() / "vfdctl", "--version"], text=True)
        self.assertRegex(said, r"\Avfdctl \d+\.\d+\.\d+\n\Z")
        self.assertIn(f'PACKAGE_VERSION="{said.split()[1]}"', (ROOT / "dkms.conf").read_text())

    def test_completion_of_values(self):
        self.assertEqual(complete("text", "--align", "=", "c"), ["center"])
        self.assertEqual(complete("clock", "--align", "="), ["left", "center", "right"])
        self.assertEqual(complete("-d", "0", "glyph", "l"), ["load", "list"])
        self.assertEqual(complete("icon", "-d", "0", "rec", "o"), ["on", "off"])
        self.assertEqual(complete("--v"), ["--version"])
        self.assertIn("KOI8-R", complete("text", "-e", "KOI8"))

    def test_the_doctor_knows_what_the_built_modules_know(self):
        aliases, = modules.build().glob("lib/modules/*/modules.alias")
        built = {(name, module.replace("_", "-")) for name, module in re.findall(
            r"^alias of:N\*T\*C([\w,-]+) (vfd_(?!sim)\w+)$", aliases.read_text(), re.MULTILINE)}
        self.assertIn(("nec,upd16311", "vfd-ht16512"), built)
        self.assertEqual(built, set(re.findall(
            r'"(.*)", "(.*)"', (modules.build_vfdctl() / "drivers.h").read_text())))
