"""LAPACK on one random matrix. Usage: numpy_matrix.py CLASS N FILE.npy RUNS. CLASS is one of cue, coe, gue, goe,
ginibre, or open for a CUE matrix that has lost a fifth of its rows and columns.

Saves the matrix. Prints JSON: the best time of eigvals or eigvalsh alone, its name, and the ascending levels.
Those of the last two classes are the moduli.
"""

import json
import sys
import time

import numpy as np


def random_matrix(name: str, size: int) -> np.ndarray:
    if name == "open":
        return np.ascontiguousarray(random_matrix("cue", size * 5 // 4)[:size, :size])
    real, imaginary = np.random.default_rng(1).normal(size=(2, size, size))
    gaussian = real if name == "goe" else real + 1j * imaginary
    if name == "ginibre":
        return gaussian
    if name in ("goe", "gue"):
        return gaussian + gaussian.conj().T
    q, r = np.linalg.qr(gaussian)
    haar = q * (np.diag(r) / abs(np.diag(r)))
    return haar if name == "cue" else haar @ haar.T


def main(name: str, size: int, path: str, runs: int) -> None:
    matrix = random_matrix(name, size)
    np.save(path, matrix)
    unitary = name in ("cue", "coe")
    solve = np.linalg.eigvalsh if name in ("goe", "gue") else np.linalg.eigvals
    seconds = float("inf")
    for _ in range(runs):
        start = time.perf_counter()
        values = solve(matrix)
        seconds = min(seconds, time.perf_counter() - start)
    if name in ("ginibre", "open"):
        values = abs(values)
    levels = np.sort(np.angle(values) % (2 * np.pi) if unitary else values)
    detail = f"`{solve.__name__}` of NumPy {np.__version__}"
    print(json.dumps({"seconds": seconds, "detail": detail, "levels": levels.tolist()}))


main(sys.argv[1], int(sys.argv[2]), sys.argv[3], int(sys.argv[4]))
