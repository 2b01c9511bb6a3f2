"""Matches cases with controls, one stratum at a time, on a Dask cluster. It needs pandas and dask.distributed.

No pair may cross a stratum, so the best matchings of the strata are together the best one of the whole study.
For several machines, give `Client` the address of their scheduler, and install rematch on each.
"""

import numpy as np
import pandas as pd
from distributed import Client

import rematch

STRATA = ["site", "sex"]
MEASURES = ["age", "bmi"]
CALIPER = 0.2  # in standard deviations


def made_up_study(people: int) -> pd.DataFrame:
    rng = np.random.default_rng(1)
    return pd.DataFrame({
        "site": rng.integers(1, 6, people),
        "sex": rng.choice(["f", "m"], people),
        "age": rng.normal(55, 12, people),
        "bmi": rng.normal(26, 4, people),
        "is_case": rng.random(people) < 0.1,
    })


def match_stratum(stratum: pd.DataFrame) -> pd.DataFrame:
    cases = stratum.loc[stratum["is_case"], MEASURES]
    controls = stratum.loc[~stratum["is_case"], MEASURES]
    return rematch.solve(cases, controls, within=CALIPER, match="most").to_frame()


def match_study(client: Client, study: pd.DataFrame) -> pd.DataFrame:
    # Scaled over the whole study, so that a distance means the same in every stratum.
    scaled = study.assign(**{name: study[name] / study[name].std() for name in MEASURES})
    strata = client.scatter([stratum for _, stratum in scaled.groupby(STRATA)])
    pairs = pd.concat(client.gather(client.map(match_stratum, strata)), ignore_index=True)
    return pairs.rename(columns={"row": "case", "col": "control", "cost": "distance"})


def local_client() -> Client:
    return Client(n_workers=2, threads_per_worker=1, host="127.0.0.1", dashboard_address=None)


def main() -> None:
    study = made_up_study(200_000)
    with local_client() as client:
        pairs = match_study(client, study)
    cases = study["is_case"].sum()
    print(f"{len(pairs)} of {cases} cases matched, at a mean distance of {pairs['distance'].mean():.4f}")


if __name__ == "__main__":
    main()
