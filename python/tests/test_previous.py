"""Solving again from an earlier result."""

import itertools
import pickle

import numpy as np
import pandas as pd
import pytest

import rematch


@pytest.mark.parametrize("move_cost", [None, 1, 0.75])
def test_against_every_permutation(rng, move_cost):
    for _ in range(40):
        costs = rng.integers(0, 3, (5, 5))
        previous = list(enumerate(rng.permutation(5).tolist()))[:4]

        def judge(cols):
            moved = sum(cols[row] != col for row, col in previous)
            return costs[range(5), cols].sum() + (move_cost or 0) * moved, moved

        found = rematch.solve(costs, previous=previous, move_cost=move_cost)
        best = min(judge(list(cols)) for cols in itertools.permutations(range(5)))
        assert judge(found.col_ind.tolist()) == best
        assert found.moved == best[1]
        assert found.best_total == (rematch.solve(costs).total if move_cost else None)


def test_labels_come_and_go():
    before = rematch.solve({1: {"a": 1, "b": 2}, 2: {"a": 2, "b": 1}, 3: {"a": 9, "b": 9}})
    with pytest.warns(UserWarning, match="previous: passed over, as no longer there: 2 rows"):
        found = rematch.solve({2: {"a": 1, "b": 1}, 4: {"a": 1, "b": 1}}, previous=before)
    assert (found.pairs, found.moved) == ([(2, "b"), (4, "a")], 0)
    assert found.moves == [rematch.Move(4, None, "a"), rematch.Move(1, "a", None)]
    with pytest.raises(ValueError, match="previous: this looks like the result of another problem"):
        rematch.solve({7: {"a": 1}}, previous=before)
    with pytest.raises(ValueError, match="give that with previous"):
        rematch.solve([[1]], move_cost=1)


def test_a_solver_starts_from_it_and_keeps_its_move_cost():
    solver = rematch.Solver([[5, 3], [2, 4], [20, 20]], previous={0: 0, 2: 1}, move_cost=5)
    assert (solver.total, solver.moves) == (9, [rematch.Move(1, None, 1), rematch.Move(2, 1, None)])
    solver = pickle.loads(pickle.dumps(solver))
    solver.set_cost(0, 1, -2)
    assert solver.moves == []
    solver.set_cost(0, 1, -4)
    assert solver.total == -2


def test_a_solver_draws_the_lottery_of_solve():
    ties = np.ones((9, 9))
    assert rematch.Solver(ties, seed=3).pairs == rematch.solve(ties, seed=3).pairs != rematch.solve(ties, seed=4).pairs


def test_names_that_were_typed_again_are_matched_as_by_the_command():
    costs = {"Ana": {"Art": 1, "Chess": 1}, "Ben": {"Art": 1, "Chess": 1}}
    with pytest.warns(UserWarning, match='previous: taken as the same (row: "ana" for "Ana"|column: "art" for "Art")'):
        found = rematch.solve(costs, previous={"ana": "Chess", "Ben": "art"})
    assert (found.pairs, found.moves) == ([("Ana", "Chess"), ("Ben", "Art")], [])


def test_a_frame_or_a_series_with_blanks_is_an_earlier_result():
    costs = pd.DataFrame(1, index=["Ana", "Ben", "Cy"], columns=[101, 102])
    published = pd.DataFrame({"Name": ["Ana", "Ben", "Cy"], "Room": [None, 102, 101]})
    want = rematch.solve(costs, previous={"Ben": 102, "Cy": 101})
    for previous in published, published.set_index("Name")["Room"], want.to_frame():
        found = rematch.solve(costs, previous=previous)
        assert (found.pairs, found.moves) == ([("Ben", 102), ("Cy", 101)], [])
    with pytest.raises(TypeError, match="previous: a frame of pairs needs two columns"):
        rematch.solve(costs, previous=published.assign(Class="7A"))


def test_too_few_places_are_pointed_out():
    with pytest.warns(UserWarning, match="2 places for 3 rows, too few by 1.* col_capacity"):
        assert len(rematch.solve([[1], [2], [3]], col_capacity=2).pairs) == 2
