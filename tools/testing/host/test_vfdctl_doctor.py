# SPDX-License-Identifier: GPL-2.0-only
"""vfdctl doctor, with each fault provoked in the guest, and its fix tried where it can be."""

import itertools
import re

import sim
from dt import overlay
from vfdctl.bench import BenchTest

CONFIG = "/boot/firmware/config.txt"
NODE = 'display@0 { compatible = "holtek,ht16512"; reg = <0>; spi-max-frequency = <500000>; %s };'
VIDEO = 44
STAND_INS = itertools.count()

MODELS = {"3-model-b-plus": "3 Model B Plus", "4-model-b": "4 Model B", "5-model-b": "5 Model B"}

# With the pins and properties of Raspberry Pi's overlays. A Pi 5's groups name their pins.
I2S = """&gpio { group: i2s { %s }; };
    &soc { i2s@7e203000 { compatible = "brcm,bcm2835-i2s"; pinctrl-0 = <&group>; }; };"""
I2S_PI_4 = I2S % "brcm,pins = <18 19 20 21>;"
I2S_PI_5 = I2S % 'pins = "gpio18", "gpio19", "gpio20", "gpio21";'
DIGI_PRO = """&soc { sound { compatible = "hifiberry,hifiberry-digi";
    clock44-gpio = <&gpio 5 0>; clock48-gpio = <&gpio 6 0>; }; };"""
KNOB = '&{/} { rotary { compatible = "rotary-encoder"; gpios = <&gpio %d 0>, <&gpio %d 0>; }; };'


class DoctorTest(BenchTest):
    def setUp(self):
        super().setUp()
        self.stand_ins = {}

    def shell(self, command):
        return self.bench.call("shell", command)

    def hide(self, *directories):
        """Gives the guest empty directories in place of this machine's."""
        self.shell(";".join(f"mount -t tmpfs none {name}" for name in directories))
        self.addCleanup(self.shell, f"umount {' '.join(directories)}")

    def finds(self, cause, fix):
        """Returns the fix, which is all that follows the one problem."""
        done = self.bench.run("doctor", "--no-self-test")
        findings = re.findall(r"^problem: (.*)\n((?:    fix: .*\n)+)", done.stdout, re.MULTILINE)
        self.assertEqual((done.returncode, done.stdout.count("problem:"), len(findings)),
                         (1, 1, 1), done.stdout + done.stderr)
        self.assertIn(cause, findings[0][0])
        self.assertIn(fix, findings[0][1])
        return findings[0][1].removeprefix("    fix: ")

    def assert_healthy(self):
        self.assertIn("No problem found", self.succeeds("doctor", "-n"))

    def plug_source(self, source, **options):
        self.bench.plug(sim.SIX_DIGITS, overlay=sim.compile_overlay(source), must_bind=False,
                        **options)

    def pretend(self, path, text):
        """Puts a file of the test's over one of the system's."""
        first = path not in self.stand_ins
        self.bench.call("put", self.stand_ins.setdefault(path, f"/run/{next(STAND_INS)}"), text)
        if first:
            stand_in = self.stand_ins[path]
            self.shell(f"chmod +x {stand_in}; mount --bind {stand_in} {path}")
            self.addCleanup(self.shell, f"umount {path}")

    def be_a_pi(self, board, soc):
        self.pretend("/sys/firmware/devicetree/base/compatible",
                     f"raspberrypi,{board}\0brcm,{soc}\0")
        self.pretend("/sys/firmware/devicetree/base/model",
                     f"Raspberry Pi {MODELS[board]} Rev 1.1\0")

    def apply(self, source):
        self.bench.call("apply", sim.compile_overlay(source))

    def install(self, name, as_name="", directory="/boot/firmware/overlays"):
        """Copies one of our overlays to the boot partition."""
        file = overlay.build(name, self.bench.directory)
        self.shell(f"install -D '{file}' {directory}/{as_name or name}.dtbo")


class Config(DoctorTest):
    def setUp(self):
        super().setUp()
        self.hide("/boot")
        for name in "vfd-pt6394", "vfd-spi-gpio":
            overlay.build(name, self.bench.directory)
        # Stand-ins for the firmware's own.
        self.put_overlays({name: "&soc { other { }; };"
                           for name in ("i2c-rtc", "spi1-1cs", "spi1-2cs")})

    def put_overlays(self, sources):
        """Installs these, and any that have been built."""
        for name, source in sources.items():
            (self.bench.directory / f"{name}.dtbo").write_bytes(sim.compile_overlay(source))
        self.shell(f"install -Dt /boot/firmware/overlays '{self.bench.directory}'/*.dtbo")

    def write(self, *lines):
        self.bench.call("put", CONFIG, "\n".join(lines))

    def plug_first_display(self):
        self.bench.plug(sim.HCA_06S101T, bus=0, cs=0, overlay=overlay.build(
            "vfd-pt6394", self.bench.directory).read_bytes())

    def test_no_display(self):
        self.write("#dtoverlay=vfd-pt6394", "dtoverlay=i2c-rtc", "dtoverlay=vfd-spi-gpio")
        self.finds("No overlay is loaded", f"at the end of {CONFIG}")
        self.write("dtoverlay=vfd-pt6394,rtl")
        self.finds("config.txt:1: vfd-pt6394 is not loaded", "Reboot")

    def test_advice_suits_the_system(self):
        self.write("####", "# This file is managed by moOde")
        self.finds("No overlay is loaded", "at the top, moOde restores")
        self.hide("/etc")
        self.bench.call("put", "/etc/os-release", 'VOLUMIO_VERSION="3.8"\n')
        self.finds("No overlay is loaded", "end of /boot/firmware/userconfig.txt")

    def test_mistakes_are_found_beside_a_display_that_works(self):
        self.plug_first_display()
        self.install("vfd-pt6312", "dvd")
        self.bench.call("put", "/boot/firmware/more.txt", "\n\ndtoverlay=dvd\n")
        self.bench.call("put", "/boot/firmware/overlays/empty.dtbo", "")
        for line, cause, fix in (
                ("dtparam=text=" + "x" * 85 + ",rtl",
                 ':2: the line is over 98 characters, so ",rtl"', "dtparam="),
                ("dtoverlay=vfd-pt6394,spi0-1,text=" + "x" * 66, '"x" is cut off', "dtparam="),
                ("dtoverlay=vfd-pt6394", f"chip select as vfd-pt6394, at {CONFIG}:1", "spi0-1"),
                ("include more.txt", "more.txt:3: dvd has the same chip select", "Delete"),
                ("dtoverlay=vdf-pt6394,spi0-1", "vdf-pt6394.dtbo does not exist", "Correct"),
                ("dtoverlay=empty", "empty.dtbo is no compiled overlay", "Install it again"),
                ("dtoverlay=dvd,spi0-1,refresh=9", 'dvd has no parameter "refresh"', "Correct"),
                ("dtoverlay=dvd:spi0-1", "dvd is not loaded", "Reboot"),
                ("dtoverlay=dvd\n[none]\ndtoverlay=\n[all]\ndtparam=spi0-1", "not loaded",
                 "Reboot")):
            with self.subTest(line):
                self.write("dtoverlay=vfd-pt6394", line)
                self.finds(cause, fix)
        self.assertIn("dvd is not loaded", self.bench.run("doctor", "-nd0").stdout)

    def test_what_is_no_mistake(self):
        self.plug_first_display()
        self.be_a_pi("4-model-b", "bcm2711")
        self.shell("""echo '/dts-v1/; / { pi3-disable-bt { renamed = "disable-bt"; }; };' |
                      dtc -o /boot/firmware/overlays/overlay_map.dtb""")
        self.write("dtoverlay=pi3-disable-bt", "dtoverlay=i2c-rtc," + "x" * 99, "[pi5]",
                   "dtoverlay=vfd-pt6394,spi1-0", "dtoverlay=absent", "[pi4]",
                   "dtoverlay=vfd-pt6394,text=" + "x" * 72 + "\r", "dtparam=audio=" + "x" * 99,
                   "dtoverlay=", "dtparam=spi0-1", "[gpio4=1]", "dtoverlay=vfd-pt6394", "[none]",
                   "dtoverlay=vfd-pt6394")
        self.assert_healthy()

    def test_filters_are_judged_for_this_model(self):
        self.bench.call("put", "/boot/firmware/all.txt", "[all]\n")
        for board, soc, filters, cause in (
                ("4-model-b", "bcm2711", "[pi4]", "is not loaded"),
                ("4-model-b", "bcm2711", "[cm4]\r", "under [cm4], which does not apply"),
                ("4-model-b", "bcm2711", "[pi5]\n[pi4]", "is not loaded"),
                ("4-model-b", "bcm2711", "[none]\n[pi4]", "under [none], which does not"),
                ("4-model-b", "bcm2711", "[gpio4=1]\n[pi4]", "under [gpio4=1], which may not"),
                ("5-model-b", "bcm2712", "[pi4]\ninclude all.txt", "under [pi4], which does not"),
                ("5-model-b", "bcm2712", "[none]\n[all]", "is not loaded"),
                ("3-model-b-plus", "bcm2837", "[pi3+]", "is not loaded")):
            with self.subTest(board=board, filters=filters):
                self.be_a_pi(board, soc)
                self.write(filters, "dtoverlay=vfd-pt6394")
                self.finds(cause, "[all]" if "under" in cause else "Reboot")

    def test_the_missing_bus_line_is_named(self):
        self.be_a_pi("5-model-b", "bcm2712")
        self.put_overlays({"mine": "&spi3 { %s };" % NODE % "",
                           "whole": "&spi3 { cs-gpios = <&gpio 4 1>; %s };" % NODE % ""})
        for lines, cause, fix in (
                ("vfd-pt6394,spi1-0", "no line above it sets up the bus", "dtoverlay=spi1-1cs"),
                ("spi1-1cs vfd-pt6394,spi1-1", "no line above", "dtoverlay=spi1-2cs"),
                ("vfd-pt6394,spi1-0 spi1-1cs", "no line above", "below the line for spi1-1cs"),
                ("spi1-2cs vfd-pt6394,spi1-0", "is not loaded", "Reboot"),
                ("vfd-pt6394,spi-gpio", "no line above", "dtoverlay=vfd-spi-gpio"),
                ("vfd-spi-gpio vfd-pt6394,spi-gpio", "is not loaded", "Reboot"),
                ("mine", "no line above", "dtoverlay=spi3-1cs"), ("whole", "not loaded", "Reboot"),
                ("vfd-pt6394,rtl,spi4-0", "SPI4, which", "SPI0, SPI1, SPI2, SPI3, SPI5, or")):
            with self.subTest(lines):
                self.write(*(f"dtoverlay={line}" for line in lines.split()))
                self.finds(cause, fix)
        self.apply(I2S_PI_5)
        self.write("dtoverlay=vfd-pt6394,spi1-0")
        self.finds("no line above", "takes GPIO 18 to 21 from the sound card's I2S bus")

    def test_a_damaged_overlay_is_survived(self):
        whole = overlay.build("vfd-pt6394", self.bench.directory).read_bytes()
        self.write("dtoverlay=damaged")
        for at in 4, 8, 12, 64, 68, 72, len(whole) // 2 & ~3:
            damaged = self.bench.directory / "damaged.dtbo"
            damaged.write_bytes(whole[:at] + b"\xff" * 4 + whole[at + 4:])
            self.shell(f"cp '{damaged}' /boot/firmware/overlays")
            self.assertIn("problem:", self.bench.run("doctor", "-n").stdout)

    def test_overlay_lost_in_a_kernel_update_on_ubuntu(self):
        self.hide("/usr/share", "/etc")
        self.bench.call("put", "/usr/share/flash-kernel/functions", "")
        self.bench.call("put", "/boot/firmware/current/overlays/README", "")
        self.bench.call("put", "/boot/firmware/mine.txt", "dtoverlay=vfd-panel\n")
        self.write("os_prefix=current/", "[tryboot]", "os_prefix=new/", "[all]", "include mine.txt")
        fix = self.finds("/boot/firmware/current/overlays/vfd-panel.dtbo does not exist", "sudo")
        self.install("vfd-pt6394", "vfd-panel", "/run")
        self.shell(" && ".join(["cd /run", *re.findall("sudo (.*)", fix),
                                "test -f /etc/flash-kernel/dtbs/overlays/vfd-panel.dtbo"]))
        self.finds("mine.txt:1: vfd-panel is not loaded", "Reboot")


class Pins(DoctorTest):
    def test_a_bus_on_the_pins_of_a_dac(self):
        spi1 = """&gpio { group: spi1 { brcm,pins = <19 20 21>; }; };
            &spi1 { pinctrl-0 = <&group>; cs-gpios = <&gpio 18 1>; %s };""" % NODE % ""
        gpio_bus = """&{/} { vfd-spi-gpio { compatible = "spi-gpio"; sck-gpios = <&gpio 21 0>;
            cs-gpios = <&gpio 18 1>; #address-cells = <1>; #size-cells = <0>; %s }; };"""
        self.apply(I2S_PI_4)
        self.apply(spi1)
        self.finds("/soc/spi-1 is disabled", "okay")
        self.apply('&spi1 { status = "okay"; };')
        self.assertRegex(self.bench.run("doctor", "-n").stdout,
                         r"GPIO 18, 19, 20, 21: a display's SPI bus \(spi1\), and the sound card")
        self.bench.call("unplug")
        self.apply(I2S_PI_5)
        self.apply(gpio_bus % NODE % sim.SIX_DIGITS.dts())
        self.finds("GPIO 18, 21: a display's spi-gpio bus, and the sound card", "sck_pin=")

    def test_a_knob_on_the_clocks_of_a_digi_pro(self):
        for pins in (5, 6), (12, 13):
            self.bench.call("unplug")
            self.bench.plug(sim.SIX_DIGITS)
            for source in I2S_PI_4, DIGI_PRO, KNOB % pins, """&{/} { keys {
                    compatible = "gpio-keys"; key { gpios = <&gpio 23 1>; }; }; };""":
                self.apply(source)
            if pins == (5, 6):
                self.assertIn("pin_a=", self.finds(
                    "GPIO 5, 6: the knob, and sound (hifiberry,hifiberry-digi)",
                    "No overlay uses GPIO 12, 13, 17, 24, 25, 27."))
        self.assert_healthy()

    def test_reset_and_enable_pins(self):
        supply = '&{/} { %s: %s { compatible = "regulator-fixed"; gpio = <&gpio 5 0>; }; };'
        self.apply(DIGI_PRO)
        self.plug_source(supply % ("high", "high") + "&spi3 { %s };" % NODE
                         % "vdisp-supply = <&high>;", bus=3, cs=0)
        self.assertIn("GPIO 5: a display's enable pin, and sound", self.bench.run("doctor").stdout)
        self.apply("&spi9 { %s };" % NODE % "reset-gpios = <&gpio 6 1>;")
        self.assertIn("GPIO 6: a display's reset pin", self.bench.run("doctor", "-n").stdout)


class Doctor(DoctorTest):
    def unload_driver(self):
        """Leaves the guest with no sign that the module was ever installed."""
        self.shell("rmmod vfd-ht16512; work=$(mktemp -dp /run); mkdir $work/upper $work/work; "
                   "mount -t overlay none /usr/lib "
                   "-o lowerdir=/usr/lib,upperdir=$work/upper,workdir=$work/work; "
                   "mkdir -p /lib/modules")
        self.addCleanup(self.shell, "umount -l /usr/lib; modprobe vfd-ht16512")
        self.hide("/lib/modules", "/usr/src", "/etc/modprobe.d")

    def test_module_missing_for_a_clone(self):
        self.plug_source("&spi9 { %s };" % NODE.replace('= "', '= "acme,clone", "') % "")
        self.assertIn("(holtek,ht16512) is bound", self.bench.run("doctor", "-n").stdout)
        self.unload_driver()
        self.finds("vfd-ht16512 is not built", "make install")
        self.bench.call("put", f"/lib/modules/{self.shell('uname -r').strip()}/modules.dep",
                        "updates/vfd-ht16512.ko:\n")
        self.finds("vfd-ht16512 is built, but not loaded", "acme,clone, add it to /etc/modules")

    def test_advice_on_headers_is_the_installers(self):
        self.bench.plug(sim.SIX_DIGITS)
        self.unload_driver()
        self.hide("/boot")
        self.bench.call("put", "/boot/firmware/kernel7l.img", "")
        for release, architecture, advice in (("6.18.36-v8-16k+", "arm64", "rpi-source"),
                                              ("6.12.9+rpt-rpi-v8", "armhf", "arm_64bit=0")):
            self.pretend("/usr/bin/uname", f"#!/bin/sh\necho {release}\n")
            self.pretend("/usr/bin/dpkg", f"#!/bin/sh\necho {architecture}\n")
            _, *lines = self.shell("! tools/packaging/setup check").splitlines()
            self.assertEqual(self.finds("not built", advice).split("\n    fix: ")[:-1],
                             [line.removeprefix("vfd: ") for line in lines])

    def test_picoreplayer_is_not_told_to_use_dkms(self):
        self.bench.plug(sim.SIX_DIGITS)
        self.unload_driver()
        self.hide("/usr/local")
        self.shell("mkdir -p /usr/local/etc/pcp")
        self.assertNotIn("sudo", self.finds("not built", "pCP-Kernels"))

    def test_module_missing(self):
        self.bench.plug(sim.SIX_DIGITS)
        self.unload_driver()
        release = self.shell("uname -r").strip()
        self.finds(f"vfd-ht16512 is not built for this kernel, {release}.", "make install")

        index = "updates/dkms/vfd-ht16512.ko.xz: updates/dkms/vfd-core.ko.xz\n"
        self.bench.call("put", "/lib/modules/6.6.31+rpt-rpi-v8/modules.dep", index)
        self.bench.call("put", "/usr/src/vfd-1.0.0/dkms.conf", "")
        self.assertIn(f"linux-headers-{release}",
                      self.finds("only for 6.6.31+rpt-rpi-v8", "sudo dkms install vfd/1.0.0"))

        self.bench.call("put", f"/lib/modules/{release}/modules.dep", index)
        self.bench.call("put", "/etc/modprobe.d/mine.conf", "blacklist vfd_ht16512\n")
        self.finds("blacklisted", "/etc/modprobe.d/mine.conf")
        self.bench.call("put", "/etc/modprobe.d/mine.conf", "# blacklist vfd_ht16512\n")
        self.shell(re.search("modprobe \\S+", self.finds("not loaded", "sudo modprobe"))[0])
        self.assert_healthy()

    def start_bus(self, bus, *nodes):
        """As at boot: the bus finds its nodes, the last one given first."""
        for source in *nodes, 'status = "okay";':
            self.apply(f"&{bus} {{ {source} }};")

    def test_spidev_holds_the_chip_select(self):
        self.start_bus("spi3", NODE % "", 'spidev@0 { compatible = "spidev"; reg = <0>; };')
        self.finds("spidev@0 holds the chip select of spi3.0", "/soc/spi-3/spidev@0")

    def test_bus_or_node_disabled(self):
        self.plug_source("&spi3 { %s };" % NODE % "", bus=3, cs=0)
        self.finds("/soc/spi-3 is disabled", "okay")
        self.be_a_pi("4-model-b", "bcm2711")
        self.finds("/soc/spi-3 is disabled", "dtoverlay=spi3-1cs")
        self.be_a_pi("3-model-b-plus", "bcm2837")
        self.finds("SPI3, which this Pi's header lacks", "can use SPI0, SPI1, or any pins")
        self.bench.call("unplug")
        self.plug_source("&spi9 { %s };" % NODE % 'status = "disabled";')
        self.finds("display@0 is disabled", "okay")

    def test_bus_is_not_on_the_header(self):
        self.be_a_pi("5-model-b", "bcm2712")
        self.start_bus("spi2", NODE % sim.SIX_DIGITS.dts())
        self.assert_healthy()
        self.be_a_pi("4-model-b", "bcm2711")
        self.finds("SPI2, which", "can use SPI0, SPI1, SPI3, SPI4, SPI5, SPI6, or")

    def test_bus_lacks_the_mode(self):
        self.start_bus("spi1", NODE % "spi-cpol; spi-cpha;")
        self.finds("The SPI bus refused spi1.0: setup: unsupported mode bits", "mode=0")

    def test_probe_refused(self):
        self.bench.plug(sim.SIX_DIGITS, "default-brightness = <9>;", must_bind=False)
        self.finds("default-brightness: ", "Correct that")
        self.shell("echo 1 > /proc/sys/kernel/dmesg_restrict")
        self.bench.call("become_nobody", [])
        self.finds("kernel log cannot be read", "sudo vfdctl doctor")

    def test_probe_meets_a_bus_error(self):
        self.bench.plug(sim.SIX_DIGITS, apply=False, must_bind=False)
        self.bench.use("chip.fail", 0, None)
        self.bench.use("apply")
        self.finds("The driver refused spi9.0", "lower speed")

    def test_probe_waits_for_a_supply(self):
        self.plug_source('&{/} { supply: nothing { }; }; &spi9 { %s };'
                         % NODE % "vdisp-supply = <&supply>;")
        self.finds("spi9.0 is waiting", "enable or reset pin")

    def test_permissions(self):
        self.bench.plug(sim.SIX_DIGITS)
        self.bench.call("become_nobody", [])
        self.finds("no permission to write to /dev/vfd0", "udev rule")
        share = f"chgrp {VIDEO} $file; chmod g+rw $file"
        self.shell(f"file=/dev/vfd0; {share}")
        self.finds("no permission to write to /dev/vfd0", "adduser")
        self.bench.call("become_nobody", [VIDEO])
        self.finds("vfd0/brightness", "udev rule")
        self.shell(f"file=/sys/class/vfd/vfd0/brightness; {share}")
        self.assert_healthy()

    def test_a_plain_file_in_the_place_of_the_device(self):
        self.shell("echo Hello > /dev/vfd0")
        self.addCleanup(self.shell, "rm -f /dev/vfd0")
        self.assertRegex(self.bench.run("doctor").stdout,
                         "vfd0 is a plain file.*\n.*rm -d /dev/vfd0")
        self.bench.plug(sim.SIX_DIGITS)
        fix = self.finds("/dev/vfd0 is a plain file", "mknod")
        self.shell(re.search("'(.*?)'", fix)[1].replace("sudo ", ""))
        self.assert_healthy()

    def test_settings_that_hide_the_text(self):
        self.bench.plug(sim.FUTABA_8MD, 'default-message = "12";')
        for name, value, cause in (("brightness", 0, "brightness 0 of 240, which is dark"),
                                   ("brightness", 2, "too dim"), ("raw", "00", "raw pattern"),
                                   ("lamp_test", 1, "lamp test"),
                                   ("message", "12\x1b[Ld", "switched off")):
            self.bench.use("set", name, value)
            self.shell(self.finds(cause, "vfd0"))
            self.bench.use("assert_shows", "12")
            self.assertEqual(self.bench.glass().duty, 48)
        self.assert_healthy()

    def test_the_lowest_of_eight_levels_is_bright_enough(self):
        self.bench.plug(sim.SIX_DIGITS, "default-brightness = <1>;")
        self.assert_healthy()

    def test_the_driver_from_before_an_upgrade_gets_no_lamp_test(self):
        self.bench.plug(sim.SIX_DIGITS)
        self.hide("/sys/class/vfd/vfd0/chip")
        self.bench.use("chip.clear")
        self.assertRegex(self.bench.run("doctor").stdout, "older than vfdctl.\n    fix: Reboot")
        self.assertEqual(self.bench.use("chip.frames"), [])

    def test_glass_not_mapped(self):
        self.bench.plug(sim.SIX_DIGITS, describe=False)
        self.finds("no digits", "vfdctl map")

    def test_self_test_lights_everything_and_restores_it(self):
        self.bench.plug(sim.SIX_DIGITS, 'default-message = "12"; default-brightness = <7>;')
        before = self.bench.glass()
        self.assertIn("Self-test", self.succeeds("doctor", "-d0"))
        self.assertTrue(any(glass.anodes >= sim.SIX_DIGITS.text_anodes
                            for glass in self.bench.use("history")))
        self.assertEqual(self.bench.glass(), before)

    def test_a_module_with_two_rows(self):
        self.bench.plug(sim.SAMSUNG_20T202)
        self.assertIn("is blank", self.succeeds("doctor", "-n"))
        self.shell("printf 'Artist\\nTitle\\n' > /dev/vfd0")
        before = self.bench.glass()
        said = self.succeeds("doctor")
        self.assertRegex(said, "(?s)bound to vfd-pt6314.*the 5 V supply")
        self.assertNotRegex(said, "high voltage|is blank")
        self.assertEqual(self.bench.glass(), before)

    def test_self_test_reports_a_dead_bus(self):
        self.bench.plug(sim.HCA_06S101T)
        self.bench.use("chip.fail", 0, None)
        done = self.bench.run("doctor")
        self.bench.use("chip.mend")
        self.assertEqual(done.returncode, 1)
        self.assertIn("could not run: Input/output error", done.stdout)
        self.assertEqual(self.bench.use("get", "lamp_test"), "0")
