# SPDX-License-Identifier: GPL-2.0-only
"""Bare file descriptors, the kernel's log and GPIO lines."""

import contextlib
import fcntl
import os
import struct
from collections.abc import Iterator
from pathlib import Path

KERN_WARNING = 4

# From <linux/gpio.h>. A request is read as its flags, its number of lines and the line's file.
GPIO_V2_GET_LINE_IOCTL, GPIO_V2_LINE_GET_VALUES_IOCTL = 0xc250b407, 0xc010b40e
GPIO_V2_LINE_SET_VALUES_IOCTL = 0xc010b40f
GPIO_V2_LINE_FLAG_INPUT, GPIO_V2_LINE_FLAG_OUTPUT = 4, 8
GPIO_V2_LINE_REQUEST = struct.Struct("288x Q 264x I 24x i")


@contextlib.contextmanager
def opened(path: Path, flags: int = os.O_RDWR) -> Iterator[int]:
    fd = os.open(path, flags)
    try:
        yield fd
    finally:
        os.close(fd)


@contextlib.contextmanager
def warnings() -> Iterator[list[str]]:
    """Yield a list that gets the kernel's warnings and errors once the block has ended."""
    lines: list[str] = []
    with opened(Path("/dev/kmsg"), os.O_RDONLY | os.O_NONBLOCK) as fd:
        os.lseek(fd, 0, os.SEEK_END)
        yield lines
        with contextlib.suppress(BlockingIOError):
            while record := os.read(fd, 8192).decode():
                header, _, text = record.partition(";")
                if int(header.split(",")[0]) <= KERN_WARNING:
                    lines.append(text.splitlines()[0])


@contextlib.contextmanager
def gpio_line(chip: Path, output: bool) -> Iterator[int]:
    """Hold line 0. An output is driven low."""
    flags = GPIO_V2_LINE_FLAG_OUTPUT if output else GPIO_V2_LINE_FLAG_INPUT
    with opened(chip) as fd:
        reply = fcntl.ioctl(fd, GPIO_V2_GET_LINE_IOCTL, GPIO_V2_LINE_REQUEST.pack(flags, 1, 0))
    *_, line = GPIO_V2_LINE_REQUEST.unpack(reply)
    try:
        yield line
    finally:
        os.close(line)


def gpio_get(line: int) -> int:
    return fcntl.ioctl(line, GPIO_V2_LINE_GET_VALUES_IOCTL, struct.pack("QQ", 0, 1))[0]


def gpio_set(line: int, level: int) -> None:
    fcntl.ioctl(line, GPIO_V2_LINE_SET_VALUES_IOCTL, struct.pack("QQ", level, 1))
