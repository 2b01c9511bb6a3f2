"""Solve a benchmark instance with SciPy and print the seconds and the total of each solve."""

import sys
import time
from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray
from scipy.optimize import linear_sum_assignment
from scipy.sparse import csr_matrix
from scipy.sparse.csgraph import min_weight_full_bipartite_matching

Costs = NDArray[np.float64] | csr_matrix
Solver = Callable[[Costs], tuple[NDArray[np.intp], NDArray[np.intp]]]

REPEAT_SECONDS = 0.25
MOST_REPEATS = 1000
UNSUPPORTED = 3


def read(path: str) -> tuple[Costs, Solver, int]:
    """Also returns what has been added to each cost, since a sparse 0 would be no edge."""
    with open(path, "rb") as file:
        kind, rows, cols = file.readline().split()[:3]
        shape = int(rows), int(cols)
        if kind == b"shared":
            sys.exit(UNSUPPORTED)
        if kind == b"dense":
            return np.fromfile(file, "<f8").reshape(shape), linear_sum_assignment, 0
        row, col, cost = np.fromfile(file, "<i8").reshape(-1, 3).T
    added = 1 - int(cost.min())
    return csr_matrix(((cost + added).astype(np.float64), (row, col)), shape), min_weight_full_bipartite_matching, added


def main() -> None:
    costs, solve, added = read(sys.argv[1])
    spent = 0.0
    for _ in range(MOST_REPEATS):
        start = time.perf_counter()
        rows, cols = solve(costs)
        seconds = time.perf_counter() - start
        print(seconds, float(costs[rows, cols].sum()) - added * len(rows), flush=True)
        spent += seconds
        if spent >= REPEAT_SECONDS:
            break


if __name__ == "__main__":
    main()
