import pickle

import numpy as np
import pandas as pd
import pytest
import scipy.optimize
from scipy.spatial.distance import cdist

import rematch


def best_total(costs):
    return pytest.approx(costs[scipy.optimize.linear_sum_assignment(costs)].sum())


@pytest.mark.parametrize("metric, in_scipy", [
    (None, "euclidean"), ("squared", "sqeuclidean"), ("manhattan", "cityblock"), ("cosine", "cosine"),
])
def test_points_cost_their_distances(rng, metric, in_scipy):
    rows, cols = rng.normal(size=(30, 3)), rng.integers(1, 9, (40, 3))
    assert rematch.solve(rows, cols, metric=metric).total == best_total(cdist(rows, cols, in_scipy))


@pytest.mark.parametrize("keywords", [{}, {"within": 1.2, "match": "most"}, {"col_capacity": 2, "seed": 1}], ids=str)
def test_frames_on_the_earth_as_the_command_reads_them(command, repository, keywords):
    paths = repository / "examples" / "drivers.csv", repository / "examples" / "orders.csv"
    drivers, orders = (pd.read_csv(path, index_col=0) for path in paths)
    flags = [f"--{keyword.replace('_', '-')}={value}" for keyword, value in keywords.items()]
    want = [(pair["row"], pair["col"], pair["cost"]) for pair in command("solve", *paths, *flags)["pairs"]]
    turned = pd.DataFrame({"Longitude": orders.lon, "Latitude": orders.lat})
    for rows, cols in (drivers, orders), (drivers, turned), (dict(zip(drivers.index, drivers.to_numpy())), turned):
        found = rematch.solve(rows, cols, **keywords)
        assert [(*pair, cost) for pair, cost in zip(found.pairs, found.costs)] == want != []


@pytest.mark.parametrize("extra", [3, "van", pd.Timestamp("2026-01-05"), pd.NA])
def test_columns_beside_lat_and_lon_are_left_out_with_a_warning(extra):
    plain = pd.DataFrame({"lat": [0.0], "lon": [1]})
    with pytest.warns(UserWarning, match="of the columns' points are used, and not 'kind'$") as caught:
        found = rematch.solve([[0, 0]], pd.DataFrame({"kind": [extra], **plain}))
    assert found.total == pytest.approx(111.195, abs=0.01) and caught[0].filename == __file__


def test_a_bad_coordinate_is_named():
    with pytest.raises(TypeError, match="^row '0', column 'kind': 'van' is not a number"):
        rematch.solve(pd.DataFrame({"x": [1], "kind": ["van"]}), [[0, 0]])
    for missing in None, pd.NA:
        with pytest.raises(ValueError, match='^row "Ben": '):
            rematch.solve(pd.DataFrame({"x": [1, missing]}, ["Ana", "Ben"]), [[0]])


def test_scores_are_points_on_a_line():
    treated, controls = pd.Series({"Ana": 0.25, "Ben": 0.75}), pd.Series({"x": 1, "y": 0.5, "z": 0.125})
    for form in pd.Series, dict, list, np.array:
        assert rematch.solve(form(treated), form(controls)).total == 0.375
    solver = rematch.Solver(treated, controls)
    solver.set_row("Ben", at=0.5)
    assert solver.pairs == [("Ana", "z"), ("Ben", "y")]


def test_headings_match_the_coordinates():
    assert rematch.solve(pd.DataFrame({"a": [1], "b": [9]}), pd.DataFrame({"b": [5], "a": [4]})).total == 5


def test_a_point_with_labels_is_not_read_by_position():
    frame = pd.DataFrame({"lon": [1], "lat": [2]})
    for rows in [frame.loc[0]], {"Ana": frame.loc[0]}:
        with pytest.raises(TypeError, match="plain list of coordinates, not a Series"):
            rematch.solve(rows, frame)
    with pytest.raises(TypeError, match="plain list of coordinates"):
        rematch.Solver(frame, frame).set_row(0, at=frame.loc[0])


def test_a_side_may_be_empty():
    assert rematch.solve([], [[1, 2, 3]]).unmatched_cols == [0]
    assert rematch.solve({"Ana": (1, 2, 3)}, np.empty((0, 3))).unmatched_rows == ["Ana"]


def test_a_solver_follows_points_and_pickles(rng):
    rows, cols = rng.random((20, 3)), rng.random((25, 3))
    solver = rematch.Solver(rows, cols)
    for _ in range(30):
        i, j = rng.integers(20, size=2)
        rows[i], cols[j] = rng.random((2, 3))
        solver.set_row(i, at=rows[i])
        solver.set_col(j, at=tuple(cols[j]))
        assert solver.total == best_total(cdist(rows, cols))
        solver = pickle.loads(pickle.dumps(solver))
    rows[:] = 0
    assert solver.total == pytest.approx(sum(solver.assignment().costs)) != best_total(cdist(rows, cols))


def test_an_empty_solver_of_points():
    solver = rematch.Solver(metric="manhattan", within=5, match="most")
    solver.set_row("Ana", at=(0, 0, 0))
    solver.set_col("far", at=(2, 2, 2))
    solver.set_col("near", at=(1, 1, 2))
    assert (solver.total, solver.moves) == (4, [("Ana", None, "near")])
    with pytest.raises(ValueError, match="the Solver holds points"):
        solver.set_row("Ana", [1, 2])
    with pytest.raises(ValueError, match='the point of row "Ana"'):
        solver.set_row("Ana", at=(1, np.nan, 2))
    with pytest.raises(TypeError, match="either costs, or a point"):
        solver.set_row("Ana")
    with pytest.raises(ValueError, match="holds costs, not points.*two sets of points"):
        rematch.Solver().set_row("Ana", at=(1, 2))


@pytest.mark.parametrize("arguments, keywords, message", [
    (([[1, 2]], [[1, 2, 3]]), {}, "2 coordinates, and the columns' 3"),
    ((np.ones((1, 0)), np.ones((1, 0))), {}, "0 coordinates"),
    ((pd.DataFrame({"x": [1]}), pd.DataFrame({"y": [1]})), {}, r'\["x"\].*\["y"\]; both need the same'),
    ((pd.DataFrame({"x": [1], "y": [1]}), pd.DataFrame({"lat": [1], "lon": [1]})), {}, "both need the same"),
    ((pd.DataFrame([[1, 2, 3]], columns=["lat", "lon", "latitude"]), [[1, 2]]), {}, "each once"),
    (([[0, 0]], [[0, 0], [0, np.nan]]), {}, '^column "1": '),
    (({"Ana": (120, 0)}, [[0, 0]]), {"metric": "earth"}, '^row "Ana": .*latitude'),
    (([[0]], [[0]]), {"metric": "taxi"}, '^metric "taxi" is not one of'),
    (([[0]], [[0]]), {"within": -1}, "^within must be"),
    (([[0]],), {"within": 1}, "are for points"),
])
def test_refusals(arguments, keywords, message):
    with pytest.raises(ValueError, match=message):
        rematch.solve(*arguments, **keywords)
