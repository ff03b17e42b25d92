"""Reads a node's neighbours, which gives its innate opinion exactly: s = z + Lz."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from estimators.sampling.node_cache import NodeCache, NodeRecord
from oracles.graphs.graph import Floats

# Solvers and JSON leave this share of the opinion range as error in an implied innate opinion.
_ROUNDING = 1e-6
# A stray account or two out of range is no reason to doubt the model.
_TOLERATED_MISFIT = 0.01


@dataclass(frozen=True, slots=True)
class Neighborhood:
    """What the opinions of all of a node's neighbours add up to."""

    # (Lz) at the node: its innate opinion less its expressed one.
    laplacian_z: float
    tied_weight: float
    neighbors: list[str]
    refused: list[str]


class Neighborhoods:
    """Reads neighbourhoods, each once."""

    def __init__(self, cache: NodeCache) -> None:
        self._cache = cache
        self._read: dict[str, Neighborhood] = {}

    async def read(self, record: NodeRecord) -> Neighborhood:
        if record.node not in self._read:
            laplacian_z = tied_weight = 0.0
            neighbors, refused = [], []
            for tie in await self._cache.ties(record):
                opinion = await self._cache.oracle.opinion(tie.node)
                if opinion is None:
                    refused.append(tie.node)
                else:
                    neighbors.append(tie.node)
                    laplacian_z += tie.weight * (record.opinion - opinion)
                    tied_weight += tie.weight
            self._read[record.node] = Neighborhood(laplacian_z, tied_weight, neighbors, refused)
        return self._read[record.node]


def read_chance(degree: int) -> float:
    """How likely a uniformly drawn node is to be read.

    That costs two requests a neighbour, and a sample is best taken in inverse proportion to
    the root of its cost. The last term caps what a hub costs on average.
    """
    return min(1.0, (2 / degree) ** 0.5, 14 / degree) if degree else 1.0


def read_chance_on_walk(degree: int) -> float:
    """The same for a node on a walk, which meets it in proportion to its degree."""
    return min(1.0, 1.5 * read_chance(degree) / max(1, degree))


def out_of_range(innate: Floats, opinion_range: tuple[float, float]) -> NDArray[np.bool_]:
    low, high = opinion_range
    slack = _ROUNDING * (high - low)
    return (innate < low - slack) | (innate > high + slack)


def misfit(
    innate: Floats, weights: Floats | None, opinion_range: tuple[float, float]
) -> tuple[float, tuple[str, ...]]:
    """The share of implied innate opinions outside the range, and a warning if it is large."""
    low, high = opinion_range
    share = float(np.average(out_of_range(innate, opinion_range), weights=weights))
    if share <= _TOLERATED_MISFIT:
        return share, ()
    return share, (
        f"The opinions are not an equilibrium of the model: {share:.0%} of accounts would need "
        f"an innate opinion outside {low:g} to {high:g}. Only the mean, polarization, "
        "disagreement, controversy and disagreement-controversy can be read without the model; "
        "ignore the other two and their intervals.",
    )
