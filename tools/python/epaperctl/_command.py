# SPDX-License-Identifier: GPL-2.0-only
"""Running the epaperctl command."""

from __future__ import annotations

import contextlib
import logging
import os
import re
import selectors
import shutil
import subprocess
from collections.abc import Iterator
from typing import IO

# The PATH of cron and of many services lacks the first.
INSTALLED_PATH = "/usr/local/bin:/usr/bin"
# A message that the command outlives by this long is a notice, not the reason for a failure.
NOTICE_AFTER_S = 1.0
MESSAGE_START = re.compile(r"^epaperctl: ", re.MULTILINE)
USAGE_HINT = "\nTry 'epaperctl --help'."

log = logging.getLogger("epaperctl")


class Error(RuntimeError):
    """A request failed. The message is the command's or the driver's reason."""

    __module__ = "epaperctl"


def find_command() -> str:
    command = (
        os.environ.get("EPAPERCTL")
        or shutil.which("epaperctl")
        or shutil.which("epaperctl", path=INSTALLED_PATH)
    )
    if not command:
        raise Error("the epaperctl command is not installed; it comes with the epaper driver")
    return command


@contextlib.contextmanager
def memory_file(data: bytes = b"") -> Iterator[IO[bytes]]:
    """Unlike a pipe, it takes any amount with no one reading."""
    with open(os.memfd_create("epaperctl"), "w+b") as file:
        file.write(data)
        file.seek(0)
        yield file


def split_messages(text: bytes) -> list[str]:
    messages = MESSAGE_START.split(text.decode(errors="replace").replace(USAGE_HINT, ""))
    return [message.strip() for message in messages if message.strip()]


def log_notices(messages: list[str]) -> None:
    for message in messages:
        log.warning("%s", message)


def follow(stderr: IO[bytes]) -> list[str]:
    """Return the last messages. Earlier ones, such as why it waits, are logged as they come."""
    text = b""
    with selectors.PollSelector() as selector:
        selector.register(stderr, selectors.EVENT_READ)
        while True:
            if not selector.select(NOTICE_AFTER_S if text.endswith(b"\n") else None):
                log_notices(split_messages(text))
                text = b""
            elif more := os.read(stderr.fileno(), 4096):
                text += more
            else:
                return split_messages(text)


def run(*arguments: str, stdin: bytes = b"") -> bytes:
    """Return what the command prints, or raise its reason."""
    command = find_command()
    with memory_file(stdin) as source, memory_file() as output:
        try:
            process = subprocess.Popen(
                [command, *arguments], stdin=source, stdout=output, stderr=subprocess.PIPE
            )
        except OSError as error:
            raise Error(f"cannot run {command}: {error.strerror}") from None
        with process:
            assert process.stderr
            try:
                messages = follow(process.stderr)
            except BaseException:
                process.kill()
                raise
        if process.returncode < 0:
            messages.append(f"{command} was ended by signal {-process.returncode}")
        if process.returncode:
            log_notices(messages[:-1])
            raise Error(messages[-1] if messages else f"{command} failed and did not say why")
        log_notices(messages)
        output.seek(0)
        return output.read()
