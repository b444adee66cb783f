"""eigvalsh on a stack of GOE matrices. Usage: numpy_stack.py COUNT N MATRICES.npy LEVELS.npy.

Saves the matrices and their levels. Prints the best of three times, and what ran.
"""

import sys
import timeit

import numpy as np


def main(count: int, size: int, matrices_path: str, levels_path: str) -> None:
    gaussian = np.random.default_rng(1).normal(size=(count, size, size))
    matrices = gaussian + gaussian.transpose(0, 2, 1)
    np.save(matrices_path, matrices)
    np.save(levels_path, np.linalg.eigvalsh(matrices))
    seconds = min(timeit.repeat(lambda: np.linalg.eigvalsh(matrices), number=1, repeat=3))
    print(seconds, f"`eigvalsh` of NumPy {np.__version__}")


main(int(sys.argv[1]), int(sys.argv[2]), sys.argv[3], sys.argv[4])
