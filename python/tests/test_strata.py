"""The example that solves a study on Dask."""

import runpy

import numpy as np
import pytest
from scipy.optimize import linear_sum_assignment
from scipy.spatial.distance import cdist

pytest.importorskip("distributed")


@pytest.mark.parametrize("people", [40, 3000])  # in the small study, some strata have no case
def test_the_strata_together_are_the_best_matching_of_the_whole(repository, people):
    example = runpy.run_path(str(repository / "examples" / "python" / "strata.py"))
    study = example["made_up_study"](people)
    with example["local_client"]() as client:
        pairs = example["match_study"](client, study)

    scaled = study[["age", "bmi"]] / study[["age", "bmi"]].std()
    stratum = (study["site"].astype(str) + study["sex"]).to_numpy()
    is_case = study["is_case"].to_numpy()
    distances = cdist(scaled[is_case], scaled[~is_case])
    allowed = (distances <= example["CALIPER"]) & (stratum[is_case, None] == stratum[~is_case])
    rows, cols = linear_sum_assignment(np.where(allowed, distances, people))  # dearer than all pairs together
    made = allowed[rows, cols]
    assert len(pairs) == made.sum()
    assert pairs["distance"].sum() == pytest.approx(distances[rows, cols][made].sum())
    assert list(study["site"][pairs["case"]]) == list(study["site"][pairs["control"]])
