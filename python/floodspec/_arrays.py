"""The commands whose results are large arrays. These come through binary files, and not through text."""

from __future__ import annotations

import os
import tempfile
from collections.abc import Mapping, Sequence
from typing import Union

import numpy as np
from numpy.typing import NDArray

from ._arguments import flags_of
from ._process import help_of, results_of
from ._result import Result

_Interval = Union[str, Mapping[str, Sequence[float]]]


def _with_arrays(command: str, options: Mapping[str, object], ending: str = "npz") -> Result:
    """The command's JSON, and the arrays that it writes. The one of a .npy file is `array`."""
    with tempfile.TemporaryDirectory(prefix="floodspec-") as folder:
        path = options.get("out") or os.path.join(folder, f"arrays.{ending}")
        flags = flags_of({**options, "out": path, "json": True}, lambda: help_of(command))
        *_, result = results_of([command, *flags])
        fields = {name: result[name] for name in result if name != "out"}
        if ending == "npy":
            return Result({**fields, "array": np.load(str(path))})
        with np.load(str(path)) as arrays:
            return Result({**fields, **arrays})


def eigenstates(**options: object) -> Result:
    """
    `phases`, and the complex `states` with a column for each, on the `grid` of positions or, with
    `basis="momentum"`, of momenta. `near` and `count` choose the states nearest a phase.

    >>> eigenstates(M=5, N=63, near=1.5, count=4).states.shape
    (63, 4)
    """
    return _with_arrays("eigenstates", options)


def propagator(**options: object) -> NDArray[np.complex128]:
    """The matrix U on the positions, for which `U @ states` equals `states * np.exp(1j * phases)`."""
    matrix: NDArray[np.complex128] = _with_arrays("propagator", options, "npy").array
    return matrix


def husimi(**options: object) -> Result:
    """A Husimi function: `values[row, column]` at the pixel centres `p[row]` and `q[column]`."""
    return _with_arrays("husimi", options)


def dynamics(over: str | Mapping[str, object], **options: object) -> Result:
    """
    Every level against one parameter, such as `over={"K": (10, 11, 50)}`: `phases`, `velocities` and
    `curvatures` have a row for each of the `values`, and `crossings` lists the narrowest avoided crossings.
    """
    return _with_arrays("dynamics", {"over": over, **options})


def drifts(**options: object) -> Result:
    """`phases`, and the `drifts` of their states. With a range or `thetas` there is a row for each member."""
    return _with_arrays("drifts", options)


def resonances(open: _Interval | Sequence[_Interval], **options: object) -> Result:
    """
    The complex `z` of an opened map, the longest lived first, with their `rates` and `errors`.
    An opening is `{"q": (0.1, 0.3)}` or `"q=0.1:0.3"`, and a list gives several.
    """
    words: list[str] = []
    for one in [open] if isinstance(open, (str, Mapping)) else open:
        if isinstance(one, Mapping):
            words += [f"{along}={':'.join(map(str, np.ravel(ends)))}" for along, ends in one.items()]
        else:
            words.append(one)
    return _with_arrays("resonances", {"open": words, **options})
