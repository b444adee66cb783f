"""The command's JSON as objects of arrays."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

import numpy as np

# JSON writes 1.0 as 1, so only the name tells that a list counts things.
_WHOLE = {"counts", "indices", "shards", "times", "undetermined"}


class Result(Mapping[str, Any]):
    """A JSON object of the command: `result.meanRatio`, `result.mean_ratio` or `result["meanRatio"]`."""

    def __init__(self, fields: Mapping[str, Any]) -> None:
        # As attributes the fields come before the methods, which matters for the field `values`.
        vars(self).update(fields)

    def __getitem__(self, name: str) -> Any:
        return vars(self)[name]

    def __iter__(self) -> Iterator[str]:
        return iter(vars(self))

    def __len__(self) -> int:
        return len(vars(self))

    def __getattr__(self, name: str) -> Any:
        field = re.sub(r"(?<=[^_])_([a-z])", lambda match: match[1].upper(), name)
        if field not in vars(self):
            raise AttributeError(f"There is no field {name}. The fields are {', '.join(self)}.")
        return self[field]

    def __repr__(self) -> str:
        return f"Result({', '.join(f'{name}={_brief(self[name])}' for name in self)})"


def _brief(value: object) -> str:
    if isinstance(value, np.ndarray):
        return f"<array {'×'.join(map(str, value.shape))}>"
    if isinstance(value, list) and value and isinstance(value[0], Result):
        return f"<list of {len(value)}>"
    return f"<{', '.join(value)}>" if isinstance(value, Result) else repr(value)


def from_json(value: Any, name: str = "") -> Any:
    """Objects become results, and lists of numbers become arrays, in which null is NaN."""
    if isinstance(value, dict):
        return Result({key: from_json(field, key) for key, field in value.items()})
    if not isinstance(value, list) or not value:
        return value
    types = set(map(type, value))
    if types == {bool} or (types == {int} and name in _WHOLE):
        return np.array(value)
    if types <= {int, float, type(None)}:
        return np.array(value, dtype=float)
    return _stacked([from_json(item, name) for item in value])


def _stacked(items: list[Any]) -> Any:
    is_regular = all(isinstance(item, np.ndarray) and item.shape == items[0].shape for item in items)
    return np.stack(items) if is_regular else items


def columns_of(rows: Sequence[Any], name: str = "") -> Any:
    """Turns a list of results into one result of arrays. What a row lacks is NaN."""
    results = [row for row in rows if isinstance(row, Result)]
    if results:
        keys = dict.fromkeys(key for row in results for key in row)
        fields = [vars(row) if isinstance(row, Result) else {} for row in rows]
        return Result({key: columns_of([row.get(key) for row in fields], key) for key in keys})
    return from_json(list(rows), name)
