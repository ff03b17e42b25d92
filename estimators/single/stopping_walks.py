"""Walks that stop at v with probability 1/(1+w_v), whose sums have the mean z."""

from typing import NamedTuple

from estimators.sampling.draws import Draw
from estimators.sampling.node_cache import Site, Sites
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


async def step_from(sites: Sites, site: Site, draw: Draw) -> Site:
    tie = await sites.oracle.neighbor(site.node, draw())
    return (tie and (sites.met.get(tie.node) or await sites.visit(tie.node))) or site


async def stopping_walk(sites: Sites, site: Site, draw: Draw) -> WalkSums:
    opinions = weights = 0.0
    for steps in range(1, _LONGEST_WALK):
        stop = 1 / (1 + site.weight)
        opinions += stop * site.opinion
        weights += stop
        if draw() < stop:
            return WalkSums(opinions, weights, steps)
        site = await step_from(sites, site, draw)
    raise InputError(
        "The edge weights are so large that a walk never ends. Scale them down, or use "
        "--unweighted or `fjcrawl exact`."
    )
