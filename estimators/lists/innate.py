"""Every measure from whole lists of innate opinions."""

from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from estimators.lists.sample import ListSample
from estimators.lists.system import Solution, System, Ties
from estimators.network.innate_walk import measures_from_moments
from estimators.uncertainty.intervals import Jackknife
from oracles.graphs.graph import Floats

# Predictions of unshared neighbours err in ways that no block shows, so intervals allow for two
# more errors. Across graphs of many communities, the error was about half of what local
# effects changed. Across real graphs, it was a ninth to a seventh of the share that was predicted
# blindly.
_ERROR_PER_LOCAL_SHIFT, _ERROR_PER_BLIND_SHARE = 0.25, 0.12
# Beyond either of these, errors far outgrew that allowance.
_MOST_BLIND_SHARE, _MOST_LOCAL_SHIFT = 1 / 3, 0.25
_TOO_SPARSE = (
    "The lists that were read have too few accounts in common for a network like this one, so the "
    "measures that need expressed opinions rest on predictions, and their intervals cannot be "
    "trusted. Spend more requests, or check the result with --method walk."
)


def innate_measures(sample: ListSample) -> tuple[Jackknife, tuple[str, ...]]:
    """The measures, and why their intervals cannot be trusted."""
    mean, variance = sample.draws.moments
    unit = float(variance[0]) if variance[0] > 0 else 1.0
    ties, weights = Ties(sample, mean[0], unit**0.5), sample.draws.available_weights
    everyone = np.ones(len(sample.lists), np.bool_)
    whole = System(ties, everyone).solve()
    moments = [_moments(ties, whole, weights[0], everyone)]
    for block, weight in enumerate(weights[1:]):
        kept = sample.blocks != block
        moments.append(_moments(ties, System(ties, kept).solve(whole.unknowns), weight, kept))
    p, k = unit * np.transpose(moments)
    measures = measures_from_moments(mean, p, k, variance)

    plain = System(ties, everyone, local_effects=False).solve(whole.unknowns)
    plain_p, plain_k = unit * _moments(ties, plain, weights[0], everyone)

    def change(p_step: float, k_step: float) -> Floats:
        return (
            measures_from_moments(mean, p + p_step, k + k_step, variance).values - measures.values
        )

    by_local = _ERROR_PER_LOCAL_SHIFT * change(plain_p - p[0], plain_k - k[0])
    # Most of it moves z along itself, and so x·z by half as much as z². The rest is spread that
    # predictions lack, which x·z does not feel.
    blind = _ERROR_PER_BLIND_SHARE * whole.blind
    by_blind = change(blind * p[0], 0.4 * blind * k[0])
    # Regressions and ratios are biased by about one account's worth, which shows on a star.
    by_ratios = change(p[0] / len(everyone), k[0] / len(everyone))
    doubtful = whole.blind > _MOST_BLIND_SHARE or abs(plain_p - p[0]) > _MOST_LOCAL_SHIFT * abs(
        p[0]
    )
    return replace(measures, model_errors=np.hypot.reduce([by_local, by_blind, by_ratios])), (
        _TOO_SPARSE,
    ) * bool(doubtful)


def _moments(ties: Ties, solution: Solution, weights: Floats, kept: NDArray[np.bool_]) -> Floats:
    """The means of z² and of x·z over all accounts, about their means."""
    follow_ups = ties.sample.follow_ups
    x, z = ties.x[: len(kept)], solution.z - weights @ solution.z
    squares = weights @ z**2 - weights @ solution.noise
    products = weights @ (x * z)

    # The true z is ours plus c, the sum of all surprises, so z² lacks 2·z·c + c².
    considered = max(int(kept[: follow_ups.considered].sum()), 1)
    parents, surprises = follow_ups.parents, solution.surprises
    c = np.bincount(parents, follow_ups.weights * surprises, len(kept))
    pairs = np.bincount(parents, follow_ups.pair_weights * surprises, len(kept))
    c_squared = float(pairs @ np.bincount(parents, surprises, len(kept)))
    c_squared += float((follow_ups.weights - follow_ups.pair_weights) @ surprises**2)
    squares += (2 * z @ c + c_squared) / considered
    products += x @ c / considered
    return np.array([squares, products])
