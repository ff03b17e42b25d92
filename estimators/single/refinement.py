"""Each method yields ever better estimates, so that a budget can end it at any point."""

from collections.abc import AsyncGenerator
from dataclasses import dataclass

from scipy.special import stdtrit

from estimators.sampling.draws import Draw, draws
from estimators.sampling.node_cache import NodeCache, NodeRecord


@dataclass(frozen=True, slots=True)
class NodeEstimate:
    """One node's hidden opinion, with a 95% interval or, if `certain`, with bounds."""

    value: float
    low: float
    high: float
    # Positions walked, or ties followed, since the last estimate.
    steps: int
    certain: bool = False
    # The method has reached its goal, and this is its last estimate.
    final: bool = False


Refinements = AsyncGenerator[NodeEstimate, None]


@dataclass(frozen=True, slots=True)
class Subject:
    """The node in question, and the means to learn about it."""

    cache: NodeCache
    record: NodeRecord
    seed: int
    # Tells this subject's random numbers from those of the others.
    number: int
    concurrency: int = 1

    @property
    def opinion_range(self) -> tuple[float, float]:
        return self.cache.oracle.capabilities.opinion_range

    def draws(self, unit: int) -> Draw:
        return draws(self.seed, self.number << 32 | unit, purpose=2)


def half_width(standard_error: float, count: int) -> float:
    return float(stdtrit(count - 1, 0.975)) * standard_error


def next_batch(done: int, goal: float) -> range:
    """Small against what is done, since the batch that a budget cuts short is lost."""
    return range(done, int(min(goal, done + max(8, done // 10))))
