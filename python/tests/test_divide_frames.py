"""A frame gets the checks that the command makes of a file."""

import numpy as np
import pandas as pd
import pytest

import rematch

BUNDLES = {"Ana": ["house"], "Ben": ["piano", "car"]}


@pytest.fixture
def estate():
    return pd.DataFrame([[90, 4, 1], [20, 30, 40]], ["Ana", "Ben"], ["house", "piano", "car"])


@pytest.mark.parametrize("name", ["Total", "TOTAL (EUR)"])
@pytest.mark.parametrize("chores", [False, True])
def test_a_total_is_refused(estate, name, chores):
    estate[name] = estate.sum(axis=1)
    for values, axis in (estate, "columns"), (estate.T, "index"), ({"valuations": estate}, "columns"):
        with pytest.raises(ValueError, match="sums up the others") as raised:
            rematch.divide(values, chores=chores)
        assert f'.drop({axis}="{name}")' in str(raised.value)


def test_what_may_be_a_total_gets_a_warning(estate):
    with pytest.warns(UserWarning, match='"All" is kept, although it is exactly the sum'):
        rematch.divide(estate.assign(All=estate.sum(axis=1)))
    with pytest.warns(UserWarning, match='"Total" is kept, as it is not the sum'):
        rematch.divide(estate.assign(Total=1))


def test_items_down_the_side_get_a_warning(estate):
    backwards = estate.T.rename_axis("Item")
    with pytest.warns(UserWarning, match=r'the index is named "Item".* \.T; .*rename_axis'):
        rematch.divide(backwards)
    assert rematch.divide(backwards.T).bundles == BUNDLES
    assert list(rematch.divide(backwards.rename_axis(None)).bundles) == ["house", "piano", "car"]


@pytest.mark.parametrize("dtype", ["float64", "Int64", "object"])
def test_a_missing_value_is_a_blank(estate, dtype):
    blank = estate.where(estate > 1).astype(dtype)
    assert rematch.divide(blank).bundles == rematch.divide({"valuations": blank}).bundles == BUNDLES
    with pytest.warns(UserWarning, match='a blank counts as no burden.*"Ana" and "car"'):
        assert "car" in rematch.divide(blank, chores=True).bundles["Ana"]
    assert blank.isna().sum().sum() == 1


@pytest.mark.parametrize("values", [[[1, np.nan]], {"Ana": {"car": np.nan}}])
def test_nan_outside_a_frame_is_refused_with_advice(values):
    with pytest.raises(ValueError, match="write None for a blank"):
        rematch.divide(values)


def test_shares_may_be_written_as_in_a_file(estate):
    want = rematch.divide(estate, shares={"Ana": 3, "Ben": 1}, payments=True)
    for shares in {"Ana": "3/4", "Ben": "25%"}, pd.Series({"Ana": "75%", "Ben": 0.25}):
        assert rematch.divide(estate, shares=shares, payments=True) == want
    unnamed = rematch.divide(estate.to_numpy(), shares={0: "3/4", 1: "1/4"}, payments=True)
    assert unnamed.settlement[0] == want.settlement["Ana"]
    with pytest.raises(ValueError, match="^shares: .*write them all alike"):
        rematch.divide(estate, shares={"Ana": "75%", "Ben": 25})
    with pytest.raises(ValueError, match="^shares: .*a share is written as"):
        rematch.divide(estate, shares={"Ana": "half", "Ben": "1/2"})
