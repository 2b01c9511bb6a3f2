"""Labels that are equal are one label, however they print."""

import collections
import datetime
import pickle

import numpy as np
import pandas as pd
import pytest

import rematch

Key = collections.namedtuple("Key", "x y")

EQUALS = [
    ((1, "a"), (np.int64(1), np.str_("a"))),
    (((1, 2.5), True), ((np.int8(1), np.float64(2.5)), np.bool_(True))),
    ((1, 2), Key(1.0, 2)),
    (1, np.float64(1)),
    (frozenset([0, 8]), frozenset([8, 0])),
    (pd.Timestamp("2026-01-05"), np.datetime64("2026-01-05", "ns")),
    ((datetime.datetime(2026, 1, 5), 1), (pd.Timestamp("2026-01-05"), 1)),
    (pd.Timedelta(hours=1), np.timedelta64(1, "h")),
    (np.timedelta64(1, "Y"), np.timedelta64(1, "Y")),
]


@pytest.mark.parametrize("first, second", [*EQUALS, *(pair[::-1] for pair in EQUALS)], ids=repr)
def test_equal_labels_are_one(first, second):
    costs = {first: {first: 1, "y": 2}, "x": {first: 1, "y": 9}}
    assert rematch.solve(costs, pin=[(second, second)]).total == 10
    assert rematch.solve(costs, forbid=[(second, "y")]).total == 10
    assert rematch.solve(costs, col_capacity={second: 2}, row_groups={"g": (1, [second])}).total == 2
    assert rematch.solve(costs, previous=[(second, "y"), ("x", second)]).moves == []
    solver = pickle.loads(pickle.dumps(rematch.Solver(costs)))
    solver.set_row(second, {second: 0, "y": 20})
    solver.set_cost("x", second, 2)
    assert (solver.total, repr(solver.rows)) == (9, repr([first, "x"]))
    solver.remove_row(second)
    solver.set_row(second, [1, 1])
    assert repr(solver.rows) == repr(["x", second])


def test_the_labels_of_a_multiindex():
    frame = pd.DataFrame([[1, 2], [2, 1]], pd.MultiIndex.from_product([[7], [1, 2]]))
    solver = rematch.Solver(frame)
    solver.set_row(frame.index[0], [9, 0])
    assert (solver.total, solver.rows) == (2, [(7, 1), (7, 2)])
    assert rematch.divide(frame, pin=[(frame.index[0], 0)]).bundles[7, 1] == [0]


def test_a_whole_float_is_an_index():
    solver = rematch.Solver([[1, 2], [2, 1]])
    solver.set_row(1.0, {0.0: 0, True: 9})
    assert (solver.total, repr(solver.rows)) == (2, "[0, 1]")


def test_a_pickle_keeps_the_names_that_it_was_made_with():
    name = "(np.int64(1), 2)"
    state = rematch.Solver({name: {"a": 1}}).__getstate__()
    state["labels"][0][name] = (1, 2)
    solver = rematch.Solver.__new__(rematch.Solver)
    solver.__setstate__(state)
    solver.set_row((1, 2), [5])
    assert (solver.total, solver.rows) == (5, [(1, 2)])


def test_a_frame_may_tell_equal_labels_apart_by_their_text():
    solver = rematch.Solver(pd.DataFrame([[1], [2]], pd.Index([1, 1.0], dtype=object)))
    solver.remove_row(1.0)
    assert (solver.total, repr(solver.rows)) == (1, "[1]")
