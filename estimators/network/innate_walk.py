"""Every measure from one walk over innate opinions."""

import numpy as np
from numpy.typing import NDArray

from estimators.network.sweeps import first_visits, pooled_moments, sweep
from estimators.network.walk_sampler import WalkSampler, describe_walk
from estimators.sampler import Estimate
from estimators.sampling.trace import Trace
from estimators.uncertainty.intervals import Jackknife, leave_one_out
from estimators.uncertainty.mixing import mixed_jackknife
from oracles.graphs.graph import Floats, Ints

# Below this degree, whether another walk met a node says too much about where it went next.
_POOLED_DEGREE = 6
# A chain gives to a node's pool once in this many steps, as a stretch does once in its life.
_SEGMENT = 64


class InnateWalk(WalkSampler):
    def estimate(self, steps: int) -> Estimate:
        trace = self.walker.trace(steps)
        return describe_walk(trace, innate_measures(trace))


def innate_measures(trace: Trace, *, pool: bool = True, steady: bool = True) -> Jackknife:
    """`pool` and `steady` switch the two variance reductions, for measuring what each gives."""
    blocks, weights = trace.blocks, trace.weights
    centre = float(np.average(trace.opinions, weights=weights))
    x = trace.opinions - centre
    sweeps = _Sweeps(trace, x, 0.0)
    if steady:
        sweeps = _Sweeps(trace, x, sweeps.echo())
    pools = _pool_numbers(trace) * pool
    gifts, givers = sweeps.gifts(pools > 0)
    arrays = (x, weights, sweeps.own_ahead, sweeps.own_behind, sweeps.carried, gifts, givers)

    # Row 0 is the whole sample, and each further row leaves out one block.
    z_squared, x_times_z = np.transpose(
        [
            pooled_moments(pools, trace.bounds, *arrays, blocks == block)
            for block in range(-1, trace.block_count)
        ]
    )
    total, x_sum, x_squared = (leave_one_out(blocks, weights * x**power) for power in range(3))
    shift = x_sum / total
    mean = centre + shift
    p, k, v = (moment / total - shift**2 for moment in (z_squared, x_times_z, x_squared))
    rows = [mean, p, k - p, v - 2 * k + p, p + mean**2, k + mean**2, v + mean**2]
    return mixed_jackknife(trace, np.column_stack(rows))


def _pool_numbers(trace: Trace) -> Ints:
    """Each position's pool, or 0 for none. Few nodes are met twice, so the pools stay in cache."""
    arrivals = first_visits(trace.path, trace.walk_of, int(trace.path.max()) + 1, False)
    shared = (
        np.bincount(
            trace.path[arrivals & (trace.degrees >= _POOLED_DEGREE)], minlength=trace.path.max() + 1
        )
        > 1
    )
    numbers: Ints = np.where(shared, np.cumsum(shared), 0)[trace.path]
    return numbers


class _Sweeps:
    """The plain sweeps, with `echo · x` standing in for the next z wherever a walk ends.

    The stand-in is subtracted again wherever the walk goes on, so any `echo` is unbiased. A good
    one removes most of the noise that jumps add in an echo chamber.
    """

    def __init__(self, trace: Trace, x: Floats, echo: float) -> None:
        self._trace, self._x = trace, x
        w = trace.weighted_degrees
        self.carried = (trace.jump + w) / (1 + w)
        guess = echo * x
        self.own_ahead = (x - trace.jump * guess) / (1 + w)
        self.own_behind = self.own_ahead.copy()
        for own, ends in (
            (self.own_ahead, trace.bounds[1:] - 1),
            (self.own_behind, trace.bounds[:-1]),
        ):
            own[ends] += self.carried[ends] * guess[ends]
        self._ahead = sweep(self.own_ahead, self.carried, trace.bounds, False)
        self._behind = sweep(self.own_behind, self.carried, trace.bounds, True)

    def echo(self) -> float:
        """The slope of the neighbours' z against a node's own x."""
        x, w, weights = self._x, self._trace.weighted_degrees, self._trace.weights
        from_neighbors = (self._ahead + self._behind) / 2 - x / (1 + w)
        spread = np.sum(weights * x * x * w / (1 + w))
        return (
            float(np.clip(np.sum(weights * x * from_neighbors) / spread, 0, 1)) if spread else 0.0
        )

    def gifts(self, pooled: NDArray[np.bool_]) -> tuple[Floats, Floats]:
        """Only a first visit's future is an unbiased walk, and only a last visit's past."""
        trace = self._trace
        segments = trace.walk_of
        if not trace.jump:
            segments = np.cumsum(trace.place_in_walk % _SEGMENT == 0)
        giving = pooled & (trace.weights > 0)
        rows = int(trace.path.max()) + 1
        first = giving & first_visits(trace.path, segments, rows, False)
        last = giving & first_visits(trace.path, segments, rows, True)
        return first * self._ahead + last * self._behind, first.astype(np.float64) + last
