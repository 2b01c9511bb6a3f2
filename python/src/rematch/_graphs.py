"""Sparse matrices, under the contract of SciPy."""

import numpy as np

from ._errors import InfeasibleError, warn
from ._library import call, plain
from ._matrices import Indexes
from ._tables import SparseMatrix, Table, sparse_of

_HUGE = 1e300  # from here on, a job takes a cost for infinite
_SMALLER_UNIT = 2.0**-40


def min_weight_full_bipartite_matching(biadjacency: SparseMatrix, maximize: bool = False) -> tuple[Indexes, Indexes]:
    """Match all of the smaller side at the lowest total, as the function of `scipy.sparse.csgraph` does.

    The matrix is in CSR, CSC or COO format. Returns the rows of the pairs, ascending, and their columns.
    As in SciPy, and unlike in `solve`, a stored zero is no edge, and brings a warning.

    Raises InfeasibleError, which is a ValueError, if there is no such matching. `inf` forbids a pair, and with
    `maximize` `-inf` does; NaN and the other infinity raise ValueError.
    """
    if not isinstance(biadjacency, SparseMatrix):
        raise TypeError("graph must be sparse")
    if getattr(biadjacency, "format", None) not in ("csr", "csc", "coo"):
        raise TypeError("graph must be in CSC, CSR, or COO format.")
    fields, labels = _edges_of(biadjacency, maximize).request()
    try:
        found = call({"Op": "solve", "Table": fields, "Flags": {"maximize": bool(maximize)}}, labels)["assignment"]
    except InfeasibleError as error:
        raise InfeasibleError("no full matching exists", error.rows, error.cols) from None
    return np.array(found.get("rows", []), np.int64), np.array(found.get("cols", []), np.int64)


def _edges_of(biadjacency: SparseMatrix, maximize: bool) -> Table:
    shape, weights, rows, cols = sparse_of(biadjacency)
    floats = weights.astype(np.float64, copy=False)
    never = -np.inf if maximize else np.inf
    invalid = np.flatnonzero(np.isnan(floats) | (floats == -never))
    if invalid.size:
        at = invalid[0]
        raise ValueError(f"matrix contains invalid numeric entries: {floats[at]} in row {rows[at]}, column {cols[at]}")
    if not floats.all():
        warn("explicit zero weights are removed before matching")
    kept = (floats != 0) & (floats != never)
    if np.abs(floats[kept]).max(initial=0) >= _HUGE:
        weights = floats * _SMALLER_UNIT
    return Table(shape, plain(weights[kept]), places=(rows[kept], cols[kept]))
