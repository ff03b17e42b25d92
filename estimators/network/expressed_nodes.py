"""Every measure from the expressed opinions of uniform nodes and of some nodes' neighbours."""

import numpy as np

from estimators.network.expressed import (
    FEWEST_NEIGHBORHOODS,
    expressed_measures,
    with_neighborhoods,
)
from estimators.sampler import Estimate
from estimators.sampling.draws import Draw, draws
from estimators.sampling.neighborhoods import Neighborhood, Neighborhoods, out_of_range, read_chance
from estimators.sampling.node_cache import NodeCache
from estimators.sampling.sample import (
    BLOCKS,
    PASSES_BEFORE_CENSUS,
    PASSES_TO_EXHAUST,
    PLOTTED_CHAINS,
    Novelty,
    OpinionSample,
    TooFewSteps,
)
from estimators.sampling.scheduler import Pace, Scheduler
from estimators.uncertainty.calibration import uniform_draws
from estimators.uncertainty.intervals import leave_one_out, with_bessel_correction
from estimators.uncertainty.mixing import effective_samples, sample_doubts
from estimators.uncertainty.population import of_uniform_draws
from estimators.uncertainty.rare_opinions import missed_extremes
from oracles.graphs.graph import Floats


class _UniformNode:
    """One uniform node, and its neighbourhood if chance picks it to be read."""

    def __init__(self, cache: NodeCache, neighborhoods: Neighborhoods, draw: Draw) -> None:
        self.steps, self.done = 0, False
        self.neighborhood: Neighborhood | None = None
        self._cache, self._neighborhoods, self._draw = cache, neighborhoods, draw

    async def extend(self, steps: int) -> None:
        self.record, self.missed = await self._cache.draw_uniform(self._draw)
        if self._draw() < read_chance(self.record.degree):
            self.neighborhood = await self._neighborhoods.read(self.record, self._draw)
        self.steps, self.done = 1, True
        del self._draw


class ExpressedNodes:
    """The sampler of independent uniform nodes. A step is one node."""

    def __init__(
        self, cache: NodeCache, pace: Pace, *, seed: int, neighborhoods: Neighborhoods
    ) -> None:
        # The first step whose neighbourhood implies an innate opinion outside the range.
        self.first_misfit: int | None = None
        self._cache = cache
        self._drawn: list[_UniformNode] = []
        self._units = Scheduler(
            lambda number: _UniformNode(cache, neighborhoods, draws(seed, number)),
            self._append,
            pace,
        )
        self.reach, self.settle = self._units.reach, self._units.settle

    @property
    def reached(self) -> int:
        return self._units.reached

    def novelty(self, steps: int) -> Novelty:
        passes = steps / len({drawn.record.index for drawn in self._drawn[:steps]})
        if passes >= PASSES_TO_EXHAUST:
            return Novelty.NONE
        return Novelty.LOW if passes >= PASSES_BEFORE_CENSUS else Novelty.HIGH

    def estimate(self, steps: int) -> Estimate:
        sampled = self._drawn[:steps]
        read = [drawn.neighborhood for drawn in sampled if drawn.neighborhood]
        if len(read) < FEWEST_NEIGHBORHOODS:
            raise TooFewSteps
        z, laplacian_z, read_weights = self._columns(steps)
        blocks, ones = np.arange(steps) % BLOCKS, np.ones(steps)
        count = leave_one_out(blocks, ones)
        centred = z - z.mean()
        shift = leave_one_out(blocks, centred) / count
        products = leave_one_out(blocks, read_weights * centred * laplacian_z)
        disagreement = (
            products - shift * leave_one_out(blocks, read_weights * laplacian_z)
        ) / count
        misses = [
            (int(blocks[at]), miss) for at, drawn in enumerate(sampled) for miss in drawn.missed
        ]
        uniform = uniform_draws(self._cache.table, z, blocks, misses)
        measures = expressed_measures(
            blocks, z, ones, disagreement, laplacian_z**2, read_weights, uniform
        )
        measures = measures if uniform else with_bessel_correction(measures)
        doubts = sample_doubts(z, len(read)) + missed_extremes(self._cache.table, z)
        missed = [miss.node for _, miss in misses]
        listed = self._cache.oracle.capabilities.nodes
        rows_met = np.array([drawn.record.index for drawn in sampled])
        sample = Estimate(
            measures=measures,
            seen=[drawn.record.node for drawn in sampled],
            refused=[node for node in missed if node is not None],
            population=of_uniform_draws(listed, rows_met, len(missed), blocks),
            mean_degree=sum(drawn.record.degree for drawn in sampled) / steps,
            warnings=doubts,
            trusted=not doubts,
            effective_samples=effective_samples(z, ones, measures),
        )
        return with_neighborhoods(sample, read, z + laplacian_z, read_weights, self._cache)

    def opinion_sample(self, steps: int) -> OpinionSample:
        z, laplacian_z, read_weights = self._columns(steps)
        tied = np.array(
            [x.neighborhood.tied_weight if x.neighborhood else 0 for x in self._drawn[:steps]]
        )
        has = tied > 0
        return OpinionSample(
            opinions=z,
            weights=np.ones(steps),
            chains=np.arange(steps) % PLOTTED_CHAINS,
            pairs=np.column_stack(
                [z[has], z[has] - laplacian_z[has] / tied[has], read_weights[has]]
            ),
        )

    def _append(self, drawn: _UniformNode) -> None:
        self._drawn.append(drawn)
        if self.first_misfit is None and drawn.neighborhood:
            innate = np.array(drawn.record.opinion + drawn.neighborhood.laplacian_z)
            if out_of_range(innate, self._cache.oracle.capabilities.opinion_range):
                self.first_misfit = len(self._drawn)

    def _columns(self, steps: int) -> Floats:
        """Each node's z, (Lz) and inverse chance of being read. The last two are 0 if unread."""
        rows = [
            (x.record.opinion, x.neighborhood.laplacian_z, 1 / read_chance(x.record.degree))
            if x.neighborhood
            else (x.record.opinion, 0.0, 0.0)
            for x in self._drawn[:steps]
        ]
        return np.array(rows).T
