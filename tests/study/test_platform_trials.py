"""Trials that charge a platform's requests."""

import pytest

from crawler.studies.kinds import Estimate
from crawler.studies.scenarios import Input, Scenario
from crawler.studies.trials import Trial, run_trial
from oracles.errors import InputError

SCENARIO = Scenario(
    graph=Input("synthetic:nodes=60,degree=4"),
    opinions=Input("polarized"),
    opinions_are="innate",
    inputs=b"{}",
)


@pytest.mark.parametrize("random_start", [False, True])
def test_outsiders_cost_requests_and_change_no_measure(random_start):
    options = {"platform": "mastodon", "budget": 10_000, "random_start": random_start}
    few, many = (
        run_trial(Trial(SCENARIO, Estimate(outsiders=outsiders, **options), 1))
        for outsiders in (0, 20)
    )
    assert few.figures["requests"] < many.figures["requests"]
    for outcome in (few, many):
        comparison = outcome.measures["disagreement"]
        assert comparison.estimate == pytest.approx(comparison.truth)


def test_outsiders_need_a_platform():
    with pytest.raises(InputError, match="Add platform"):
        Estimate(budget=100, outsiders=3).check()
