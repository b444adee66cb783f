"""Hands arrays to `analyze` as .npy files."""

from __future__ import annotations

import numbers
import os
from collections.abc import Mapping
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._arguments import flag_of
from ._errors import InputError

# These only tell a matrix from a table of levels. The command makes the strict check.
_ROUGHLY, _ROUNDING = 1e-3, 1e-14
# Fewer numbers in a row are in order by chance too often, as an index and its level are.
_ORDER_SHOWS = 8
# The options that say how an array holds its levels, and those that only levels take.
_LAYOUT = {"--column", "--split", "--group", "--imaginary", "--matrix"}
_OF_LEVELS = {"--where", "--period", "--spacings", "--skip-bad"}


def is_path(value: object) -> bool:
    return isinstance(value, (str, os.PathLike))


def _column_of(value: Any) -> NDArray[Any]:
    """Python objects become numbers if they all are, and otherwise text."""
    column = np.asarray(value)
    if column.dtype.kind in "biufcSU":
        return column
    items = column.tolist()
    if all(isinstance(item, numbers.Number) for item in items) and np.array(items).dtype != object:
        return np.array(items)
    is_real = [isinstance(item, numbers.Real) for item in items]
    if any(is_real) and all(real or str(item) in ("None", "<NA>") for item, real in zip(items, is_real)):
        return np.array([item if real else np.nan for item, real in zip(items, is_real)], dtype=float)
    return np.array([str(item) for item in items])


def _records_of(table: Any, names: list[Any]) -> NDArray[Any]:
    if len(set(map(str, names))) < len(names):
        raise InputError("levels has two columns of one name: rename one")
    columns = {str(name): _column_of(table[name]) for name in names}
    records = np.empty(len(table), [(name, column.dtype) for name, column in columns.items()])
    for name, column in columns.items():
        records[name] = column
    return records


def _array_of(value: Any) -> NDArray[Any]:
    if np.ma.is_masked(value):  # type: ignore[no-untyped-call]
        raise InputError("levels has masked entries: give levels.compressed()")
    try:
        # A sparse matrix of SciPy has no other way to become an array.
        array = np.asarray(value.toarray() if hasattr(value, "toarray") else value)
    except ValueError as error:
        raise InputError(f"levels is not an array: {error}") from None
    if any(isinstance(name, str) for name in getattr(value, "columns", [])) and not _is_matrix(array):
        # The named index of a DataFrame holds labels too.
        is_named = any(getattr(getattr(value, "index", None), "names", []))
        table = value.reset_index() if is_named and not {*value.index.names} & {*value.columns} else value
        return _records_of(table, list(table.columns))
    if array.dtype.names:
        return _records_of(array, list(array.dtype.names)) if array.dtype.hasobject else array
    if array.ndim == 0 or not (array.dtype.kind in "iufc" or _is_matrix(array)):
        raise InputError("levels must be an array of numbers, a path, or a list of either")
    # Integers stay as they are, for a double may not hold them.
    return array.astype({"f": float, "c": complex}.get(array.dtype.kind, array.dtype), copy=False)


def _shape_of(value: Any) -> tuple[int, ...]:
    return (len(value),) if isinstance(value, (list, tuple)) else tuple(getattr(value, "shape", []))


def sources_of(levels: Any) -> list[Any]:
    """Paths and arrays. A list stands for several if it holds paths, tables, matrices, or unequal arrays."""
    parts = levels if isinstance(levels, (list, tuple)) else []
    shapes = set(map(_shape_of, parts))
    are_tables = any(len(shape) > 1 for shape in shapes) or any(
        isinstance(part, np.ndarray) and part.dtype.names for part in parts
    )
    are_several = any(map(is_path, parts)) or len(shapes) > 1 or are_tables
    return [part if is_path(part) else _array_of(part) for part in (parts if are_several else [levels])]


def _is_matrix(source: Any) -> bool:
    """Whether an array is Hermitian, anti-Hermitian or unitary, or a stack of such. No table of levels is."""
    if is_path(source) or source.dtype.kind not in "biufc" or source.ndim not in (2, 3) or source.size == 0:
        return False
    matrix = source if source.ndim == 2 else source[0]
    if matrix.shape[0] != matrix.shape[1]:
        return False
    probe = np.cos(np.arange(len(matrix)) ** 2.0)
    # An offset that all entries share is symmetric, and must not hide that the rest is not.
    probe -= probe.mean()
    norm = np.linalg.norm
    with np.errstate(all="ignore"):
        image, adjoint = matrix @ probe, (probe @ matrix).conj()
        allowed = _ROUGHLY * norm(image) + _ROUNDING * len(matrix) * abs(complex(matrix[0, -1]))
        is_unitary = norm((image.conj() @ matrix).conj() - probe) <= _ROUGHLY * norm(probe)
        return bool(is_unitary or min(norm(adjoint - image), norm(adjoint + image)) <= allowed)


def _has_rows(source: Any, is_list: bool) -> bool:
    """Whether each row is a spectrum. A table of quantities is tall, or has only some rows in order."""
    if is_path(source) or source.dtype.names or source.ndim != 2 or _is_matrix(source):
        return False
    rows, width = source.shape
    if is_list or rows < 2 or width < 3:
        return is_list and width >= 3
    ordered = [_is_ordered(row) for row in source]
    if all(ordered):
        return (width > rows or width >= _ORDER_SHOWS) and not _is_ordered(source.ravel())
    return width > rows and not any(ordered)


def _is_ordered(values: NDArray[Any]) -> bool:
    before, after = values[:-1].real, values[1:].real
    return not (np.any(before < after) and np.any(before > after))


def implied_options(levels: Any, sources: list[Any], options: Mapping[str, object]) -> dict[str, object]:
    """What the arrays show of themselves, where the options leave it open."""
    given = {flag_of(key) for key, value in options.items() if value is not None and value is not False}
    is_open = options.get("matrix") is None and not given & (_LAYOUT | _OF_LEVELS) - {"--split"}
    if is_open and options.get("split") not in ("rows", "columns") and all(map(_is_matrix, sources)):
        return {"matrix": True}
    is_stacked = isinstance(levels, (list, tuple)) and len(sources) == 1 < len(levels)
    is_list = is_stacked and all(hasattr(part, "ndim") for part in levels)
    with_rows = [_has_rows(source, is_list) for source in sources]
    are_lists = [not is_path(source) and source.ndim == 1 and not source.dtype.names for source in sources]
    fits = any(with_rows) and all(rows or plain for rows, plain in zip(with_rows, are_lists))
    return {"split": "rows"} if fits and not given & _LAYOUT else {}
