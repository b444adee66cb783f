"""
Certified spectra and spectral statistics of quantum maps. Each function runs the floodspec command.

Keyword arguments are the command's options, which `floodspec COMMAND --help` lists: `max_length=5` is
--max-length 5, `True` is a flag without a value, and `s1=(5, 20, 50)` is a range, as in `np.linspace`.
"""

from __future__ import annotations

import os
import re
import tempfile
import warnings
from collections.abc import Generator, Mapping, Sequence
from typing import Any, Union

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._arguments import flags_of
from ._arrays import drifts, dynamics, eigenstates, husimi, propagator, resonances
from ._errors import CommandNotFoundError, ComputationError, FloodspecError, FloodspecWarning, InputError
from ._levels import implied_options, is_path, sources_of
from ._process import help_of, results_of
from ._result import Result, columns_of

__all__ = [
    "CommandNotFoundError",
    "ComputationError",
    "FloodspecError",
    "FloodspecWarning",
    "InputError",
    "Result",
    "analyze",
    "drifts",
    "dynamics",
    "eigenphases",
    "eigenstates",
    "evolve",
    "husimi",
    "propagator",
    "resonances",
    "run",
    "running_histogram",
    "spacings",
    "sweep",
    "theory",
]

_Path = Union[str, "os.PathLike[str]"]


def _arguments(command: str, options: Mapping[str, object], operands: Sequence[_Path] = ()) -> list[str]:
    paths = [os.fspath(operand) for operand in operands]
    return [command, *flags_of(options, lambda: help_of(command)), "--", *paths]


def run(command: str, /, *operands: _Path, **options: object) -> Result:
    """The result of any command that has --json, such as `run("merge", "night", bins=100)`."""
    *_, result = results_of(_arguments(command, {**options, "json": True}, operands))
    return result


def eigenphases(*, out: _Path | None = None, **options: object) -> NDArray[np.float64]:
    """
    The N eigenphases, ascending in [0, 2π). With a range or `thetas` there is a row for each member.
    `out` names a .npy file that keeps them.

    >>> eigenphases(M=5, N=63, s1=(5, 20, 4)).shape
    (4, 63)
    """
    with tempfile.TemporaryDirectory(prefix="floodspec-") as folder:
        path = os.path.join(folder, "phases.npy") if out is None else out
        list(results_of(_arguments("eigenphases", {**options, "out": path}), needs_result=False))
        phases: NDArray[np.float64] = np.load(path)
    return phases


def spacings(**options: object) -> Result:
    """An ensemble's histogram of spacings: `edges`, `counts`, `density`, `errors`, and the `laws`."""
    return run("spacings", **options)


def running_histogram(**options: object) -> Generator[Result, None, None]:
    """
    Yields the histogram of `spacings` as it grows, a few times a second, with `spectra` of `size` counted.
    A slow loop gets the newest one. The last has `done` set, and is the result of `spacings`.
    Leaving the loop ends the computation.
    """
    return results_of(_arguments("spacings", {**options, "live": True}))


def sweep(over: str | Mapping[str, object], **options: object) -> Result:
    """
    The statistics at each value of one parameter: `over={"s1": (5, 20, 4)}` or `over={"M": [1, 5, 21]}`.
    `rows` has a result for each value, and `columns` has the same fields as arrays over the values.
    """
    result = run("sweep", over=over, **options)
    return Result({**result, "columns": columns_of(result.rows)})


def theory(**options: object) -> Result:
    """The island's area, the tunneling rates and the surviving tori."""
    return run("theory", **options)


def evolve(**options: object) -> Result:
    """A wave packet in time: `times`, and `torusWeights` with a row for each torus."""
    return run("evolve", **options)


def analyze(levels: ArrayLike | _Path | Sequence[ArrayLike | _Path], **options: object) -> Result:
    """
    Unfolds levels, measures their statistics, and says which law describes them. It takes an array of
    levels, an array with a spectrum in each row, a DataFrame, a Hermitian or unitary matrix, a path, or a
    list of these. A matrix in a file needs `matrix=True`.
    """
    sources = sources_of(levels)
    options.update(implied_options(levels, sources, options))
    with tempfile.TemporaryDirectory(prefix="floodspec-") as folder:
        paths: list[Any] = list(sources)
        for i, source in enumerate(sources):
            if not is_path(source):
                paths[i] = os.path.join(folder, "levels.npy" if len(sources) == 1 else f"levels[{i}].npy")
                with warnings.catch_warnings():
                    # NumPy remarks on the names of columns that are not Latin-1.
                    warnings.filterwarnings("ignore", "Stored array in format")
                    np.save(paths[i], source)
        temporary = re.compile(re.escape(folder + os.sep) + r"(\S+?)\.npy")
        arguments = _arguments("analyze", {**options, "json": True}, paths)
        *_, result = results_of(arguments, reword=lambda text: temporary.sub(r"\1", text))
    return result
