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


def _as_range(keyword: str, values: Any) -> str | None:
    """A tuple holds the arguments of `np.linspace`, and anything else its result."""
    words = [_word(keyword, value) for value in values]
    if _is_range(values) or len(words) == 1:
        return ":".join(words)
    given = np.array([] if isinstance(values, tuple) else values)
    if given.size < 2 or given.dtype.kind not in "iuf" or given[0] >= given[-1]:
        return None
    # np.arange rounds each of its steps.
    rounding = given.size * np.finfo(float).eps * np.abs(given).max()
    is_even = np.abs(given - np.linspace(given[0], given[-1], given.size)).max() <= rounding
    return f"{words[0]}:{words[-1]}:{given.size}" if is_even else None


def _assignment(keyword: str, name: object, value: Any) -> str:
    if not _is_several(value):
        return f"{name}={_word(keyword, value)}"
    spelled = _as_range(keyword, value) if _is_range(value) or isinstance(value, np.ndarray) else None
    return f"{name}={spelled or ','.join(_word(keyword, part) for part in value)}"


def _usage_of(flag: str, help_text: str) -> tuple[str, bool]:
    """The form of a flag's value, and whether the flag may be repeated."""
    entry = re.search(rf"^  {re.escape(flag)} <(\S+)>(.*(?:\n   .*)*)", help_text, re.MULTILINE)
    form, description = entry.groups() if entry else ("", "")
    return form, form.endswith("...") or "repeat it" in " ".join(description.split())


def _values_of(keyword: str, value: Any, help_text: Callable[[], str]) -> list[str]:
    """One text for each time that the flag is given. The command's help shows how it takes several values."""
    if not _is_several(value):
        return [_word(keyword, value)]
    form, repeats = _usage_of(flag_of(keyword), help_text())
    if isinstance(value, Mapping):
        if len(value) > 1 and form and not repeats:
            raise InputError(f"{keyword} takes one name, not {len(value)}")
        return [_assignment(keyword, name, value[name]) for name in value]
    values = value if isinstance(value, tuple) else list(value)
    if form != _RANGE:
        words = [_word(keyword, item) for item in values]
        return words if repeats else [",".join(words)]
    spelled = _as_range(keyword, values)
    if spelled is None:
        raise InputError(
            f"{keyword} must be one value, a tuple (from, to, count), or an array that rises in equal steps. "
            "For other values, write a loop."
        )
    return [spelled]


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
