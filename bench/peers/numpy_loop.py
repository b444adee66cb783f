"""A loop over numpy.linalg.eigvals. Usage: numpy_loop.py FILE N.

FILE holds, for each spectrum, N kick phases and N kinetic phases as doubles.
Prints the seconds spent inside eigvals alone, and NumPy's version.
"""

import sys
import time

import numpy as np


def seconds_in_eigvals(path: str, size: int) -> float:
    offsets = np.subtract.outer(np.arange(size), np.arange(size)) % size
    seconds = 0.0
    for kick, kinetic in np.exp(-2j * np.pi * np.fromfile(path).reshape(-1, 2, size)):
        matrix = kick[:, None] * np.fft.ifft(kinetic)[offsets]
        start = time.perf_counter()
        np.linalg.eigvals(matrix)
        seconds += time.perf_counter() - start
    return seconds


print(seconds_in_eigvals(sys.argv[1], int(sys.argv[2])), f"NumPy {np.__version__}")
