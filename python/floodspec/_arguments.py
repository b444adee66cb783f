"""Keyword arguments as flags. No flag is known here by name, so a new one needs no change."""

from __future__ import annotations

import numbers
import os
import re
from collections.abc import Callable, Iterable, Mapping
from typing import Any

import numpy as np

from ._errors import InputError

_RANGE = "from:to:count"


def flag_of(keyword: str) -> str:
    """`M` is -M, and `max_length` or `maxLength` is --max-length."""
    if re.fullmatch("[A-Z]", keyword):
        return f"-{keyword}"
    if not re.fullmatch(r"[A-Za-z][\w-]*", keyword):
        raise InputError(f"{keyword!r} is not the name of an option")
    return "--" + re.sub("_|(?<=[a-z0-9])(?=[A-Z])", "-", keyword.rstrip("_")).lower()


def _word(keyword: str, value: object) -> str:
    """A float keeps every bit."""
    if isinstance(value, np.ndarray) and value.ndim == 0:
        value = value.item()
    if isinstance(value, (str, os.PathLike)):
        return os.fsdecode(value)
    if isinstance(value, numbers.Integral) and not isinstance(value, bool):
        return str(int(value))
    if isinstance(value, numbers.Real) and not isinstance(value, bool):
        return repr(float(value))
    raise InputError(f"{keyword} must be made of numbers, texts or paths, not of {type(value).__name__}")


def _is_several(value: object) -> bool:
    is_single = isinstance(value, (str, bytes)) or getattr(value, "ndim", None) == 0
    return isinstance(value, Iterable) and not is_single


def _is_range(value: object) -> bool:
    return isinstance(value, tuple) and len(value) == 3 and all(isinstance(x, numbers.Real) for x in value)


def _range_of(keyword: str, values: Any) -> str:
    """A tuple holds the arguments of `np.linspace`, and anything else its result."""
    words = [_word(keyword, value) for value in values]
    if _is_range(values) or len(words) == 1:
        return ":".join(words)
    given = np.array([] if isinstance(values, tuple) else values)
    if given.size > 1 and given.dtype.kind in "iuf" and given[0] < given[-1]:
        # np.arange rounds each of its steps.
        rounding = given.size * np.finfo(float).eps * np.abs(given).max()
        if np.abs(given - np.linspace(given[0], given[-1], given.size)).max() <= rounding:
            return f"{words[0]}:{words[-1]}:{given.size}"
    raise InputError(
        f"{keyword} must be one value, a tuple (from, to, count), or an array that rises in equal steps. "
        "For other values, write a loop."
    )


def _assignment(keyword: str, name: object, value: Any) -> str:
    parts = value if _is_several(value) else [value]
    return f"{name}=" + (":" if _is_range(value) else ",").join(_word(keyword, part) for part in parts)


def _values_of(keyword: str, value: Any, help_text: Callable[[], str]) -> list[str]:
    """One text for each time that the flag is given. The command's help shows how it takes several values."""
    if isinstance(value, Mapping):
        return [_assignment(keyword, name, value[name]) for name in value]
    if not _is_several(value):
        return [_word(keyword, value)]
    values = value if isinstance(value, tuple) else list(value)
    shown = re.search(rf"^ +{re.escape(flag_of(keyword))} <(\S+)>", help_text(), re.MULTILINE)
    form = shown[1] if shown else ""
    if form == _RANGE:
        return [_range_of(keyword, values)]
    words = [_word(keyword, item) for item in values]
    return words if form.endswith("...") else [",".join(words)]


def flags_of(options: Mapping[str, object], help_text: Callable[[], str]) -> list[str]:
    """True is a flag without a value. None and False leave it out."""
    flags: list[str] = []
    for keyword, value in options.items():
        flag = flag_of(keyword)
        if value is None or isinstance(value, (bool, np.bool_)):
            if value and not flag.startswith("--"):
                raise InputError(f"{keyword} must be a number, not True")
            flags += [flag] if value else []
            continue
        for word in _values_of(keyword, value, help_text):
            # Joined to its flag, no value can pass for another flag.
            flags += [f"{flag}={word}"] if flag.startswith("--") else [flag, word]
    return flags
