"""lapjv, against the definition of what lap computes."""

import numpy as np
import pytest
import scipy.optimize

import rematch

inf = np.inf


def chosen(x, y):
    """Checks that x and y tell of the same pairs, and returns those."""
    assert x.dtype == y.dtype == np.int32
    rows = np.flatnonzero(x >= 0)
    assert (y[x[rows]] == rows).all() and (y >= 0).sum() == len(rows) and min([*x, *y, -1]) == -1
    return rows, x[rows]


@pytest.mark.parametrize("limit", [inf, 0.3, 4, 4.5, -1])
def test_the_optimum(rng, limit):
    for shape in [*rng.integers(0, 8, (100, 2)), (280, 300)]:
        for costs in rng.normal(size=shape), rng.integers(0, 10, shape):
            total, x, y = rematch.lapjv(costs, extend_cost=True, cost_limit=limit)
            pairs = chosen(x, y)
            assert (len(x), len(y)) == costs.shape
            assert type(total) is float and total == costs[pairs].sum()
            # Under a limit, a pair counts by what it saves, and one that saves nothing need not be made.
            gains, offset = (costs, 0) if limit == inf else (np.minimum(costs - limit, 0), limit)
            best = gains[scipy.optimize.linear_sum_assignment(gains)].sum()
            assert total - offset * len(pairs[0]) == pytest.approx(best)
            assert limit < inf or len(pairs[0]) == min(shape)


def test_infinite_costs_are_the_last_resort(rng):
    totals = set()
    for shape in rng.integers(1, 7, (300, 2)):
        costs = np.where(rng.random(shape) < 0.7, inf, rng.random(shape))
        total, x, y = rematch.lapjv(costs, extend_cost=True)
        pairs, dear = chosen(x, y), np.minimum(costs, 100)
        assert len(pairs[0]) == min(shape) and total == costs[pairs].sum()
        assert dear[pairs].sum() == pytest.approx(dear[scipy.optimize.linear_sum_assignment(dear)].sum())
        totals.add(total == inf)
    assert totals == {False, True}


@pytest.mark.parametrize("limit, want", [(-inf, [-1, -1]), (1e20, [1, 0]), (1e308, [1, 0]), (np.nan, [1, 0])])
def test_extreme_limits(limit, want):
    for costs in [[1, 2], [3, 7]], [[1.5, 2], [3, 7]]:
        assert rematch.lapjv(costs, cost_limit=limit)[1].tolist() == want


@pytest.mark.parametrize("costs, want", [
    ([[5]], [0]), ([[1, 9], [9, 5]], [0, 1]), ([[9], [5]], [-1, 0]), ([[5, 5], [5, 9]], [1, 0]),
    ([[1, 5], [5, 10]], [0, -1]), (np.where(np.eye(300), 5, 6), list(range(300))),
])
@pytest.mark.parametrize("unit", [1, 0.1])
def test_a_pair_at_exactly_the_limit_is_kept(costs, want, unit):
    assert rematch.lapjv(np.array(costs) * unit, True, 5 * unit)[1].tolist() == want


def test_without_the_total():
    x, y = rematch.lapjv(np.array([[5, 1, 9], [9, 9, 1], [1, 9, 9]], np.float32), False, inf, False)
    assert (x.tolist(), y.tolist()) == ([1, 2, 0], [2, 0, 1])


@pytest.mark.parametrize("costs, message", [
    (np.zeros(3), "2-dimensional array expected"),
    (np.zeros(()), "2-dimensional array expected"),
    (np.zeros((3, 2)), "Square cost array expected.*extend_cost=True"),
    ([[np.nan]], "invalid numeric entries"),
    ([[-inf]], "invalid numeric entries"),
])
def test_refusals(costs, message):
    with pytest.raises(ValueError, match=message):
        rematch.lapjv(costs)


def test_the_pairs_are_those_of_lap_itself(rng):
    lap = pytest.importorskip("lap")
    for _ in range(300):
        costs = rng.random(rng.integers(1, 12, 2))  # without ties, so that there is one optimum
        limit = rng.choice([np.inf, 0.2, 0.7])
        want, got = (module.lapjv(costs, extend_cost=True, cost_limit=limit) for module in (lap, rematch))
        assert got[0] == pytest.approx(want[0]) and type(got[0]) is float
        assert (got[1].tolist(), got[2].tolist()) == (want[1].tolist(), want[2].tolist())
