"""What the command's errors and warnings become."""

from __future__ import annotations

import inspect
import os
import warnings

from ._result import Result


class FloodspecError(Exception):
    """Any failure of floodspec. `result` is what the command had printed by then, if anything."""

    result: Result | None = None


class InputError(FloodspecError, ValueError):
    """Input that cannot be used. The message names the option and the cure."""


class ComputationError(FloodspecError, RuntimeError):
    """A computation that gave no trustworthy result, or a disk or a server that failed."""


class CommandNotFoundError(FloodspecError, FileNotFoundError):
    """The floodspec command cannot be started."""


class FloodspecWarning(UserWarning):
    """Something to know before you rely on a result. `silence=[code]` leaves out all of its kind."""

    code: str | None = None


def warn(text: str, code: str | None = None) -> None:
    """Warns at the line that called this package."""
    package = os.path.dirname(__file__)
    frame, level = inspect.currentframe(), 1
    while frame is not None and os.path.dirname(frame.f_code.co_filename) == package:
        frame, level = frame.f_back, level + 1
    warning = FloodspecWarning(text)
    warning.code = code
    warnings.warn(warning, stacklevel=level)
