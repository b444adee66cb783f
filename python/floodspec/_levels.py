"""Hands arrays to `analyze` as .npy files."""

from __future__ import annotations

import os
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._errors import InputError

# This only tells a matrix from a table of levels. The command makes the strict check.
_ROUGHLY = 1e-3


def is_path(value: object) -> bool:
    return isinstance(value, (str, os.PathLike))


def _array_of(value: Any) -> NDArray[Any]:
    if np.ma.is_masked(value):  # type: ignore[no-untyped-call]
        raise InputError("levels has masked entries: give levels.compressed()")
    try:
        # A sparse matrix of SciPy has no other way to become an array.
        array = np.asarray(value.toarray() if hasattr(value, "toarray") else value)
    except ValueError as error:
        raise InputError(f"levels is not an array: {error}") from None
    if array.ndim == 0 or array.dtype.hasobject or (array.dtype.kind not in "iufc" and not array.dtype.names):
        raise InputError("levels must be an array of numbers, a path, or a list of either")
    if array.dtype.names:
        return array
    return array.astype(complex if array.dtype.kind == "c" else float, copy=False)


def _shape_of(value: Any) -> tuple[int, ...]:
    return (len(value),) if isinstance(value, (list, tuple)) else tuple(getattr(value, "shape", []))


def sources_of(levels: Any) -> list[Any]:
    """Paths and arrays. A list stands for several if it holds paths, matrices, or unequal arrays."""
    parts = levels if isinstance(levels, (list, tuple)) else []
    shapes = set(map(_shape_of, parts))
    are_several = any(map(is_path, parts)) or len(shapes) > 1 or any(len(shape) > 1 for shape in shapes)
    return [part if is_path(part) else _array_of(part) for part in (parts if are_several else [levels])]


def is_matrix(source: Any) -> bool:
    """Whether an array is Hermitian or unitary, or a stack of such, which no table of levels is."""
    if is_path(source) or source.dtype.names or source.ndim not in (2, 3) or source.size == 0:
        return False
    matrix = source if source.ndim == 2 else source[0]
    if matrix.shape[0] != matrix.shape[1]:
        return False
    probe = np.cos(np.arange(len(matrix)) ** 2.0)
    with np.errstate(all="ignore"):
        image = matrix @ probe
        pairs = [((probe @ matrix).conj(), image), ((image.conj() @ matrix).conj(), probe)]
        return any(np.linalg.norm(a - b) <= _ROUGHLY * np.linalg.norm(b) for a, b in pairs)
