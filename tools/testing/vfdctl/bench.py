# SPDX-License-Identifier: GPL-2.0-only
"""The sanitized vfdctl on the host, joined to a UML guest.

ASan's shadow memory lies above 2^39, where a UML process's addresses end. So the program runs
on the host, and remote.c hands its calls on /sys, /dev and the like to agent.py in the guest.
"""

import functools
import os
import pickle
import socket
import subprocess
import threading
import unittest
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, suppress
from pathlib import Path
from typing import Any

import sim
from harness import guest, modules
from harness.paths import BUILD, PYTHON, ROOT, SYSTEM_PATH, HarnessError, locked

from .agent import PIECE_SIZE

SOURCE = ROOT / "tools/vfdctl"
SANITIZE = "-O1 -g -Werror -fsanitize=address,undefined -fno-sanitize-recover=all"
WRAPPED = "open64 lseek64 write access stat64 realpath uname scandir64 popen pclose ioctl".split()
SANITIZER_STATUS = 99
ENVIRONMENT = {"PATH": SYSTEM_PATH, "TZ": "UTC", "ASAN_OPTIONS": f"exitcode={SANITIZER_STATUS}",
               "UBSAN_OPTIONS": f"exitcode={SANITIZER_STATUS}"}
LOG_RECORD_SIZE = 8192


def build_step(*command: str | Path) -> str:
    done = subprocess.run(
        command, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, errors="replace", cwd=SOURCE,
        env=modules.ENVIRONMENT | {"CCACHE_NOHASHDIR": "1", "CCACHE_BASEDIR": str(ROOT)})
    if done.returncode:
        raise HarnessError(f"{' '.join(map(str, command))}:\n{done.stdout}")
    return done.stdout


@functools.cache
def program() -> Path:
    directory = BUILD / "vfdctl-sanitized"
    remote = directory / "remote.o"
    with locked(directory):
        directory.mkdir(exist_ok=True)
        source = Path(__file__).with_name("remote.c")
        if not remote.exists() or remote.stat().st_mtime < source.stat().st_mtime:
            build_step("gcc", *SANITIZE.split(), "-Wall", "-Wextra", "-D_GNU_SOURCE", "-c",
                       source, "-o", remote)
            (directory / "vfdctl").unlink(missing_ok=True)
        build_step("make", "-s", f"O={directory}", "CC=ccache gcc", f"CFLAGS={SANITIZE}",
                   f"LDLIBS={remote}", "LDFLAGS=-Wl" + "".join(f",--wrap={n}" for n in WRAPPED))
    return directory / "vfdctl"


class Bench(ExitStack):
    """A guest, and a host directory in which vfdctl runs. Options go to guest.run()."""

    def __init__(self, **options: Any) -> None:
        super().__init__()
        program()
        guest.prepare()
        self.directory = self.enter_context(guest.scratch())
        self._lock = threading.Lock()
        self._keys: socket.socket | None = None
        threads = self.enter_context(ThreadPoolExecutor())

        near, far = socket.socketpair()
        near.settimeout(120)
        running = threads.submit(guest.run, [PYTHON, "-m", "vfdctl.agent"], channel=far.fileno(),
                                 timeout=800, **options)
        running.add_done_callback(lambda _: far.close())
        # The channel outlives the guest, as UML's console driver cannot take a hang-up.
        self._channel = self.enter_context(self.enter_context(near).makefile("rwb"))
        self.callback(running.result)
        if not self._channel.read(1):
            self.close()
        self.callback(self._send, None)

        # Through a descriptor, as the whole path may be too long for a socket's address.
        listener = self.enter_context(socket.socket(socket.AF_UNIX, socket.SOCK_SEQPACKET))
        descriptor = os.open(self.directory, os.O_PATH)
        listener.bind(f"/proc/self/fd/{descriptor}/guest.socket")
        os.close(descriptor)
        listener.listen()
        self.callback(threads.submit(self._serve, listener).result)
        self.callback(listener.shutdown, socket.SHUT_RDWR)

    def _send(self, piece: bytes | None) -> None:
        self._channel.write(pickle.dumps(piece))
        self._channel.flush()

    def call(self, name: str, *arguments: Any) -> Any:
        """Calls a method of the guest's Agent."""
        request = pickle.dumps((name, arguments))
        with self._lock:
            # UML never reads a terminal again once its buffer has filled. A short piece ends it.
            for start in range(0, len(request) + 1, PIECE_SIZE):
                self._send(request[start:start + PIECE_SIZE])
                error, result = pickle.load(self._channel)
        if error:
            raise error
        return result

    def _serve(self, listener: socket.socket) -> None:
        while True:
            try:
                connection, _ = listener.accept()
            except OSError:
                return
            # The tests kill vfdctl at any moment.
            with connection, suppress(ConnectionError):
                if request := connection.recv(1 << 16):
                    self._answer(connection, *request.split(b"\0", 2))

    def _answer(self, connection: socket.socket, name: bytes, path: bytes, data: bytes) -> None:
        try:
            reply = b"\0" + self.call("system_call", name.decode(), path, data)
        except OSError as error:
            reply = bytes([error.errno or 255])
        if name != b"stream" or reply[0]:
            connection.send(reply)
        elif path == b"/dev/kmsg":
            connection.send(reply + b"finite")
            for record in self.call("records", LOG_RECORD_SIZE):
                connection.send(record)
        else:
            self._keys = self.enter_context(connection.dup())
            connection.send(reply)

    def plug(self, wiring: sim.Wiring, body: str = "", **options: Any) -> None:
        """Adds a sim.Display."""
        self.call("plug", wiring, body, options)

    def use(self, member: str, *arguments: Any) -> Any:
        return self.call("use", member, *arguments)

    def glass(self) -> sim.Glass:
        glass: sim.Glass = self.use("glass")
        return glass

    def tap(self, row: int, column: int) -> None:
        assert self._keys, "vfdctl has not opened the keys"
        for event in self.call("tap", row, column):
            self._keys.send(event)

    def start(self, *arguments: str | bytes, **environment: str) -> subprocess.Popen[bytes]:
        return subprocess.Popen([program(), *arguments], cwd=self.directory, bufsize=0,
                                env=ENVIRONMENT | environment, stdin=subprocess.PIPE,
                                stdout=subprocess.PIPE, stderr=subprocess.PIPE)

    def run(self, *arguments: str | bytes, typed: bytes = b"",
            **environment: str) -> subprocess.CompletedProcess[str]:
        return finish(self.start(*arguments, **environment), typed)


def finish(process: subprocess.Popen[bytes],
           typed: bytes = b"") -> subprocess.CompletedProcess[str]:
    """Waits for vfdctl, and fails on a crash or a sanitizer's report."""
    try:
        output, errors = (data.decode(errors="replace") for data in process.communicate(typed, 120))
    finally:
        process.kill()
    if process.returncode not in (0, 1, 2):
        raise AssertionError(f"vfdctl ended with status {process.returncode}:\n{errors}")
    return subprocess.CompletedProcess(process.args, process.returncode, output, errors)


@functools.cache
def shared_bench() -> Bench:
    bench = Bench()
    unittest.addModuleCleanup(bench.close)
    return bench


class BenchTest(unittest.TestCase):
    """The tests of a file share one guest; each starts with no display and no files."""

    def setUp(self) -> None:
        self.bench = shared_bench()
        self.addCleanup(self.bench.call, "unplug")
        for file in self.bench.directory.iterdir():
            if file.is_file():
                file.unlink()

    def succeeds(self, *arguments: str | bytes, typed: bytes = b"", **environment: str) -> str:
        done = self.bench.run(*arguments, typed=typed, **environment)
        self.assertEqual((done.returncode, done.stderr), (0, ""), done.stdout)
        return done.stdout

    def refuses(self, cause: str, *arguments: str | bytes, typed: bytes = b"",
                status: int = 1) -> None:
        """An error is one line: the cause, a semicolon and the next step."""
        done = self.bench.run(*arguments, typed=typed)
        self.assertRegex(done.stderr, r"\Avfdctl: .+; .+\n\Z")
        self.assertIn(cause, done.stderr)
        self.assertEqual(done.returncode, status)
