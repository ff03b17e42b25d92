"""Walks that stop at v with probability 1/(1+w_v), whose sums have the mean z."""

from typing import NamedTuple

from estimators.sampling.draws import Draw
from estimators.sampling.node_cache import NodeCache, NodeRecord
from oracles.errors import InputError

_LONGEST_WALK = 2_000_000


class WalkSums(NamedTuple):
    """Sums of s/(1+w) and of 1/(1+w) over a walk. Their means are z and 1."""

    opinions: float
    weights: float
    steps: int

    def centred(self, centre: float) -> float:
        """Unbiased for any centre, and least noisy for one near the opinions passed."""
        return self.opinions - centre * (self.weights - 1)


async def step_from(cache: NodeCache, record: NodeRecord, draw: Draw) -> NodeRecord:
    tie = await cache.oracle.neighbor(record.node, draw())
    return (tie and (cache.met.get(tie.node) or await cache.visit(tie.node))) or record


async def stopping_walk(cache: NodeCache, record: NodeRecord, draw: Draw) -> WalkSums:
    opinions = weights = 0.0
    for steps in range(1, _LONGEST_WALK):
        stop = 1 / (1 + record.weight)
        opinions += stop * record.opinion
        weights += stop
        if draw() < stop:
            return WalkSums(opinions, weights, steps)
        record = await step_from(cache, record, draw)
    raise InputError(
        "The edge weights are so large that a walk never ends. Scale them down, or use "
        "--unweighted or `fjcrawl exact`."
    )
