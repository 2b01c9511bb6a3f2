"""The stand-ins for SciPy and solve_stack, beside SciPy itself."""

import itertools
import sys
from fractions import Fraction

import numpy as np
import pandas as pd
import pytest
import scipy.optimize
import scipy.sparse.csgraph

import rematch

inf = np.inf


def outcome(solve, *arguments):
    try:
        return [(part.dtype, part.tolist()) for part in solve(*arguments)]
    except (TypeError, ValueError) as error:
        return isinstance(error, ValueError), str(error)


def assert_as_scipy(*arguments):
    want = outcome(scipy.optimize.linear_sum_assignment, *arguments)
    assert outcome(rematch.linear_sum_assignment, *arguments) == want


@pytest.mark.parametrize("maximize", [False, True])
def test_random_matrices_with_forbidden_pairs(rng, maximize):
    for rows, cols in [*rng.integers(0, 9, (400, 2)), (300, 300), (270, 400), (400, 270)]:
        costs = rng.normal(size=(rows, cols))
        costs[rng.random(costs.shape) < rng.choice([0, 0.3, 0.7])] = -inf if maximize else inf
        assert_as_scipy(costs, maximize)


ONE_OPTIMUM = np.array([[9, 1, 20, 30], [2, 14, 40, 7], [50, 11, 60, 3]])


@pytest.mark.parametrize("dtype", [*"bBhHiIlLqQefdgFDOUS", ">f8", ">i8", ">f4", "m8[s]"])
def test_every_dtype(dtype):
    assert_as_scipy(ONE_OPTIMUM.astype(dtype))


def test_every_layout():
    floats = ONE_OPTIMUM.astype(float)
    unaligned = np.frombuffer(b"\0" + floats.tobytes(), float, offset=1).reshape(floats.shape)
    read_only = np.frombuffer(floats.tobytes()).reshape(floats.shape)
    for costs in floats.T, np.asfortranarray(floats), floats[::-1, ::2], unaligned, read_only, floats.view(np.matrix):
        assert_as_scipy(costs)


@pytest.mark.parametrize("costs", [
    ONE_OPTIMUM.tolist(), ((1, 2), (4, 3.5)), pd.DataFrame(ONE_OPTIMUM), pd.DataFrame(ONE_OPTIMUM, dtype=object),
    [[Fraction(1, 2), 2**70]], [["2", "1"]], [["a"]], [[None]], [[1j]], [[1], [1, 2]], np.eye(2, dtype=bool),
    None, 3, [], [[]], [1, 2], np.ones((2, 2, 2)), np.empty((0, 3)), np.empty((3, 0), int), np.empty((0, 10**9)),
    [[np.nan, 1]], [[inf, 1]], [[-inf, 1]], [[inf]], [[-inf]], [[inf, inf], [np.nan, 1]], np.full((300, 300), np.nan),
    [[1e300]], [[-1e305, 1]], [[1e305, 1]], [[sys.float_info.max, inf], [1, 2]], [[1e300, 0], [0, -9e299]],
    [[1e300, 9e299], [9e299, 1]], [[2**63 - 1]], [[2**63 - 1, 5]], [[-2**63, 5]], np.array([[2**64 - 1, 5]], "u8"),
], ids=lambda costs: repr(costs)[:30])
@pytest.mark.parametrize("maximize", [False, True])
def test_odd_input(costs, maximize):
    assert_as_scipy(costs, maximize)


@pytest.mark.parametrize("shape", [(1, 1), (3, 3), (8, 8), (5, 9), (9, 5), (40, 40), (300, 300)])
def test_equal_costs_pair_in_order(shape):
    assert_as_scipy(np.ones(shape))
    assert_as_scipy(np.zeros(shape, int), True)


def test_keywords():
    assert rematch.linear_sum_assignment(cost_matrix=[[1, 2]], maximize=1)[1].tolist() == [1]


def test_whole_numbers_stay_exact(rng):
    for _ in range(50):
        costs = 2**55 + rng.integers(0, 4, (4, 4))
        best = min(costs[range(4), order].sum() for order in itertools.permutations(range(4)))
        assert costs[rematch.linear_sum_assignment(costs)].sum() == best


def test_infeasible_says_who_competes():
    with pytest.raises(rematch.InfeasibleError) as caught:
        rematch.linear_sum_assignment([[1, 1, 1], [inf, 1, inf], [inf, 2, inf]])
    assert (caught.value.rows, caught.value.cols) == ([1, 2], [1])


@pytest.mark.parametrize("shape", [(101, 4, 6), (7, 6, 4), (1, 3, 3), (0, 3, 3), (3, 0, 2)])
@pytest.mark.parametrize("maximize", [False, True])
def test_a_stack_is_its_matrices(rng, shape, maximize):
    for stack in rng.random(shape), rng.integers(0, 10**12, shape):
        rows, cols = rematch.solve_stack(stack, maximize)
        assert rows.shape == cols.shape == (shape[0], min(shape[1:]))
        for costs, *found in zip(stack, rows, cols):
            assert np.array_equal(found, scipy.optimize.linear_sum_assignment(costs, maximize))


def test_a_stack_names_its_first_fault():
    stack = np.ones((10, 2, 2))
    stack[8] = np.nan
    with pytest.raises(ValueError, match="^matrix 8 of the stack: matrix contains invalid"):
        rematch.solve_stack(stack)
    stack[3] = inf
    with pytest.raises(rematch.InfeasibleError, match="^matrix 3 of the stack"):
        rematch.solve_stack(stack)
    with pytest.raises(ValueError, match="3-D array"):
        rematch.solve_stack(stack[0])


@pytest.mark.parametrize("limit", [None, 0.3, 1, 10**11])
@pytest.mark.parametrize("maximize", [False, True])
def test_a_stack_of_different_shapes(rng, limit, maximize):
    shapes = rng.integers(0, 7, (60, 2))
    mixed = [rng.random(shape[::-1]).T if k % 2 else rng.integers(0, 10**12, shape) for k, shape in enumerate(shapes)]
    for stack in mixed, rng.random((5, 3, 4)), []:
        rows, cols = rematch.solve_stack(stack, maximize, limit=limit)
        assert len(rows) == len(cols) == len(stack)
        for costs, *found in zip(stack, rows, cols):
            want = rematch.solve(costs, maximize=maximize, limit=limit)
            assert np.array_equal(found, (want.row_ind, want.col_ind))


def test_a_list_may_hold_arrays_of_objects():
    assert rematch.solve_stack([np.array([[2, 1]], object)])[1].tolist() == [[1]]


def test_a_stacks_limit_must_be_beaten():
    assert [line.tolist() for line in rematch.solve_stack([[[5]], [[4]]], limit=5)[1]] == [[], [0]]


@pytest.mark.parametrize("last, kind, message", [
    ([[inf]], rematch.InfeasibleError, "cost matrix is infeasible"), ([[np.nan]], ValueError, "matrix contains"),
    ([1], ValueError, "expected a matrix"), ([[1j]], TypeError, ""),
])
def test_a_list_names_its_faulty_matrix(last, kind, message):
    with pytest.raises(kind, match=f"^matrix 3 of the stack: {message}"):
        rematch.solve_stack([[[1, 2]]] * 3 + [last])


@pytest.mark.parametrize("form", ["csr", "csc", "coo"])
@pytest.mark.parametrize("maximize", [False, True])
def test_sparse_matching(rng, form, maximize):
    def pairs(solve, graph):
        try:
            return np.array(solve(graph, maximize)).tolist()
        except ValueError as error:
            return str(error)

    for shape in rng.integers(0, 8, (100, 2)):
        weights = rng.integers(-10**9, 10**9, shape) / 4
        weights[rng.random(shape) < 0.1] = -inf if maximize else inf
        weights[rng.random(shape) < 0.4] = 0
        graph = scipy.sparse.coo_matrix(weights).asformat(form)
        dense = np.where(weights == 0, -inf if maximize else inf, weights)
        want = pairs(scipy.optimize.linear_sum_assignment, dense)
        want = "no full matching exists" if isinstance(want, str) else want
        assert pairs(rematch.min_weight_full_bipartite_matching, graph) == want


@pytest.mark.parametrize("match", [
    rematch.min_weight_full_bipartite_matching, scipy.sparse.csgraph.min_weight_full_bipartite_matching,
])
def test_the_contract_of_sparse_matching(match):
    graph = scipy.sparse.csr_matrix(([0, 4], ([0, 0], [1, 0])))
    with pytest.warns(UserWarning, match="^explicit zero weights are removed before matching$"):
        assert match(graph)[1].tolist() == [0]
    assert graph.nnz == 2
    assert match(scipy.sparse.csr_matrix([[2e305, 1e305]]))[1].tolist() == [1]
    with pytest.raises(ValueError, match="^no full matching exists$"):
        match(scipy.sparse.csr_matrix([[1, inf], [1, 0]]))
    for other in graph.tolil(), graph.toarray():
        with pytest.raises(TypeError, match="^graph must be"):
            match(other)


@pytest.mark.parametrize("weight, maximize", [(np.nan, False), (-inf, False), (inf, True)])
def test_sparse_matching_names_an_invalid_weight(weight, maximize):
    with pytest.raises(ValueError, match="invalid numeric entries: .* in row 0, column 1"):
        rematch.min_weight_full_bipartite_matching(scipy.sparse.csr_matrix([[1, weight]]), maximize)
