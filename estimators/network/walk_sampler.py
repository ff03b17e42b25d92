"""What the estimators that walk have in common."""

import numpy as np

from estimators.sampler import Estimate
from estimators.sampling.sample import (
    PASSES_BEFORE_CENSUS,
    PASSES_TO_EXHAUST,
    Novelty,
    OpinionSample,
)
from estimators.sampling.trace import Trace
from estimators.sampling.walkers import Chains, Stretches
from estimators.uncertainty.intervals import Jackknife
from estimators.uncertainty.mixing import effective_samples, walk_doubts
from estimators.uncertainty.population import of_trace

# Steps among known nodes are free, and each sharpens the estimate, so a small graph gets plenty.
_FEWEST_STEPS_TO_GIVE_UP = 200_000


class WalkSampler:
    """A `Sampler` whose steps are the positions of a walk. Subclasses add the estimate."""

    def __init__(self, walker: Stretches | Chains) -> None:
        self.walker = walker
        self.reach, self.settle = walker.reach, walker.settle

    @property
    def reached(self) -> int:
        return self.walker.reached

    def novelty(self, steps: int) -> Novelty:
        return _novelty(self.walker.trace(steps))

    def opinion_sample(self, steps: int) -> OpinionSample:
        return self.walker.trace(steps).opinion_sample()


def describe_walk(trace: Trace, measures: Jackknife) -> Estimate:
    """Add the diagnostics, the population's size and the warnings to a walk's measures."""
    samples = effective_samples(trace.opinions, trace.weights, measures)
    doubts, r_hat = walk_doubts(trace)
    return Estimate(
        measures=measures,
        seen=trace.seen(),
        refused=trace.refused,
        population=of_trace(trace),
        mean_degree=float(np.average(trace.degrees, weights=trace.weights)),
        warnings=doubts,
        trusted=not doubts,
        effective_samples=samples,
        r_hat=r_hat,
    )


def _novelty(trace: Trace) -> Novelty:
    """Compares the steps taken with the ties that the nodes seen have to offer."""
    seen = np.flatnonzero(np.bincount(trace.path))
    passes = len(trace.path) / (trace.cache.columns()[seen, 1].sum() + len(seen))
    if passes >= PASSES_TO_EXHAUST and len(trace.path) >= _FEWEST_STEPS_TO_GIVE_UP:
        return Novelty.NONE
    nodes = trace.cache.oracle.capabilities.nodes
    # A long stretch can circle in a small component while most of the network is unseen.
    spread = trace.walks >= len(seen) or len(seen) + len(trace.refused) >= 0.8 * (nodes or np.inf)
    worth_census = passes >= PASSES_BEFORE_CENSUS and (spread or not trace.jump)
    return Novelty.LOW if worth_census else Novelty.HIGH
