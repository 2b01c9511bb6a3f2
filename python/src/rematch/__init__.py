"""Pair rows with columns at the best total cost, keep the pairs optimal under change, and divide items fairly.

>>> import rematch
>>> rematch.solve({"Ana": {"Mon": 3, "Tue": 5}, "Ben": {"Mon": 2, "Tue": 9}}).pairs
[('Ana', 'Tue'), ('Ben', 'Mon')]

`solve` and `Solver` take names, modes and rules, and `divide` shares out items. `linear_sum_assignment`,
`min_weight_full_bipartite_matching` and `lapjv` stand in for the functions of SciPy and lap, and `solve_stack`
solves many matrices in one call.
"""

from ._divide import Division, divide
from ._errors import InfeasibleError
from ._graphs import min_weight_full_bipartite_matching
from ._matrices import lapjv, linear_sum_assignment
from ._solve import Assignment, Move, solve
from ._solver import Solver, Trial
from ._stack import solve_stack

__version__ = "0.1.0"

__all__ = [
    "Assignment",
    "Division",
    "InfeasibleError",
    "Move",
    "Solver",
    "Trial",
    "divide",
    "lapjv",
    "linear_sum_assignment",
    "min_weight_full_bipartite_matching",
    "solve",
    "solve_stack",
]

# Pickles and tracebacks then hold the public names, and the private modules are free to move.
for _name in __all__:
    globals()[_name].__module__ = __name__
