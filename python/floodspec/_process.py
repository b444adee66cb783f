"""Runs the command, and passes on what it prints while it runs."""

from __future__ import annotations

import functools
import json
import logging
import os
import queue
import signal
import subprocess
import sys
import threading
from collections import deque
from collections.abc import Callable, Generator, Sequence
from typing import IO, Any

from ._command import CURE, find_command
from ._errors import CommandNotFoundError, ComputationError, FloodspecError, InputError, warn
from ._result import Result, from_json

_BAD_INPUT = 2
_SECONDS_TO_END = 3
# On Windows, Ctrl-C is seen only between two waits.
_SECONDS_PER_WAIT = 0.2

_log = logging.getLogger("floodspec")


def _start(words: Sequence[str]) -> subprocess.Popen[bytes]:
    try:
        return subprocess.Popen(
            words,
            stdin=subprocess.DEVNULL,
            stdout=subprocess.PIPE,
            stderr=subprocess.PIPE,
            env={**os.environ, "FLOODSPEC_CLIENT": "python"},
        )
    except ValueError as error:
        raise InputError(f"An argument cannot be passed on: {error}") from None
    except (FileNotFoundError, PermissionError) as error:
        raise CommandNotFoundError(f"{words[0]} cannot be started ({error.strerror}). {CURE}") from None
    except OSError as error:
        raise ComputationError(f"{words[0]} cannot be started ({error.strerror}).") from None


def _end(process: subprocess.Popen[bytes]) -> None:
    try:
        process.terminate()
        process.wait(_SECONDS_TO_END)
    except subprocess.TimeoutExpired:
        pass
    finally:
        process.kill()
        process.wait()


@functools.lru_cache(maxsize=None)
def _help_of(words: tuple[str, ...]) -> str:
    with _start([*words, "--help"]) as process:
        return process.communicate()[0].decode(errors="replace")


def help_of(command: str) -> str:
    return _help_of((*find_command(), command))


class _Output:
    """Both streams are read all the time, so the command never waits for a caller that is slow."""

    def __init__(self, process: subprocess.Popen[bytes]) -> None:
        self.newest: deque[dict[str, Any]] = deque(maxlen=1)
        self.errors: list[str] = []
        self.others: list[str] = []
        self._lines: deque[bytes] = deque()
        self._wakeups: queue.Queue[None] = queue.Queue(maxsize=1)
        self._ended: list[IO[bytes]] = []
        for stream, take in ((process.stdout, self._take_result), (process.stderr, self._lines.append)):
            threading.Thread(target=self._read, args=(stream, take), daemon=True).start()

    def _read(self, stream: IO[bytes], take: Callable[[bytes], None]) -> None:
        try:
            with stream:
                for line in stream:
                    take(line)
                    self._wake()
        finally:
            self._ended.append(stream)
            self._wake()

    def _wake(self) -> None:
        try:
            self._wakeups.put_nowait(None)
        except queue.Full:
            pass

    def _take_result(self, line: bytes) -> None:
        value = _json_in(line)
        if isinstance(value, dict):
            self.newest.append(value)
        else:
            # A map of the user's own may print.
            self._lines.append(line)

    def wait(self, reword: Callable[[str], str]) -> bool:
        """Waits for news, and gives the warnings that have come. Returns whether more may follow."""
        try:
            self._wakeups.get(timeout=_SECONDS_PER_WAIT)
        except queue.Empty:
            pass
        is_open = len(self._ended) < 2
        while self._lines:
            line = self._lines.popleft()
            message, code = _json_in(line), None
            if isinstance(message, dict):
                code, message = message.get("code"), message.get("message")
            if not isinstance(message, str):
                self.others.append(line.decode(errors="replace").rstrip())
            elif message.startswith("warning: "):
                warn(reword(message.removeprefix("warning: ")), code)
            elif message.startswith("error: "):
                self.errors.append(reword(message.removeprefix("error: ")))
            else:
                _log.info("%s", reword(message))
        return is_open


def _json_in(line: bytes) -> object:
    try:
        return json.loads(line)
    except ValueError:
        return None


def _failure(status: int, output: _Output) -> FloodspecError:
    lines = [*output.errors, *filter(None, output.others)]
    if status == _BAD_INPUT:
        return InputError("\n".join(lines))
    if status < 0:
        hint = ", perhaps for lack of memory" if -status == signal.SIGKILL else ""
        lines.append(f"floodspec was ended by signal {-status}{hint}.")
    elif not output.errors:
        lines.append(f"floodspec ended with status {status}, and gave no result.")
    return ComputationError("\n".join(lines))


def results_of(
    arguments: Sequence[str], reword: Callable[[str], str] = str, needs_result: bool = True
) -> Generator[Result, None, None]:
    """
    Yields the newest running total whenever there is one, and the result once the command has succeeded.
    However the caller leaves, by Ctrl-C too, the command ends.
    """
    process = _start([*find_command(), *arguments])
    try:
        output, last = _Output(process), None
        is_open = True
        while is_open:
            is_open = output.wait(reword)
            if output.newest:
                last = from_json(output.newest.pop())
                if vars(last).get("done") is False:
                    yield last
                    last = None
        status = process.wait()
    finally:
        _end(process)
    if status != 0 or (last is None and needs_result):
        failure = _failure(status, output)
        failure.result = last
        raise failure
    for line in output.others:
        print(line, file=sys.stderr)
    if last is not None:
        yield last
