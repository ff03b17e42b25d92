"""The interval of a share that an unseen hub could move either way."""

import numpy as np
import pytest

from estimators.interpretation.sampled import _Quantities
from estimators.uncertainty.intervals import Jackknife, leave_one_out


@pytest.mark.parametrize("sign", [1, -1])
def test_skew_lengthens_one_side_and_leaves_the_other(sign):
    terms = sign * np.random.default_rng(1).lognormal(size=31)
    blocks = np.arange(len(terms))
    rows = leave_one_out(blocks, terms) / leave_one_out(blocks, np.ones(len(terms)))
    found = _Quantities(undrawn=1.0, span=1)
    found.add_tailed_either_way("share", rows, 0.0)
    short, long = np.ravel(found.jackknife().bounds())[::sign]
    student = np.ravel(Jackknife.of({"share": rows}).bounds(bent=False))[::sign]
    assert short == pytest.approx(student[0])
    assert sign * long > sign * student[1]
