"""Every measure from the expressed opinions of uniform nodes and of some nodes' neighbours."""

import numpy as np

from estimators.network.expressed import FEWEST_READINGS, measure_rows, with_readings
from estimators.sampler import Estimate
from estimators.sampling.draws import Draw, draws
from estimators.sampling.neighborhoods import Reading, Readings, out_of_range, reading_chance
from estimators.sampling.node_cache import Sites
from estimators.sampling.sample import BLOCKS, Novelty, Portrait, TooFewSteps
from estimators.sampling.scheduler import InOrder, Pace
from estimators.uncertainty.intervals import Jackknife, leave_one_out, with_bessel_correction
from estimators.uncertainty.mixing import effective_samples, sample_doubts
from estimators.uncertainty.population import of_uniform_draws
from oracles.graphs.graph import Floats


class _Landing:
    """One uniform node, and its reading if chance picks it for one."""

    def __init__(self, sites: Sites, readings: Readings, draw: Draw) -> None:
        self.steps, self.done = 0, False
        self.reading: Reading | None = None
        self._sites, self._readings, self._draw = sites, readings, draw

    async def extend(self, steps: int) -> None:
        self.site, self.missed = await self._sites.land(self._draw)
        if self._draw() < reading_chance(self.site.degree):
            self.reading = await self._readings.read(self.site)
        self.steps, self.done = 1, True
        del self._draw


class ExpressedNodes:
    """A step is one uniform node."""

    def __init__(self, sites: Sites, pace: Pace, *, seed: int, readings: Readings) -> None:
        # The first step whose reading implies an innate opinion outside the range.
        self.first_misfit: int | None = None
        self._sites = sites
        self._landings: list[_Landing] = []
        self._units = InOrder(
            lambda number: _Landing(sites, readings, draws(seed, number)),
            self._append,
            pace,
        )
        self.reach, self.settle = self._units.reach, self._units.settle

    @property
    def reached(self) -> int:
        return self._units.reached

    def novelty(self, steps: int) -> Novelty:
        passes = steps / len({landing.site.index for landing in self._landings[:steps]})
        return Novelty.NONE if passes >= 40 else Novelty.LOW if passes >= 3 else Novelty.HIGH

    def estimate(self, steps: int) -> Estimate:
        landings = self._landings[:steps]
        read = [landing.reading for landing in landings if landing.reading]
        if len(read) < FEWEST_READINGS:
            raise TooFewSteps
        z, pull, boost = self._columns(steps)
        blocks, ones = np.arange(steps) % BLOCKS, np.ones(steps)
        count = leave_one_out(blocks, ones)
        centred = z - z.mean()
        shift = leave_one_out(blocks, centred) / count
        pulled = leave_one_out(blocks, boost * centred * pull)
        disagreement = (pulled - shift * leave_one_out(blocks, boost * pull)) / count
        rows = measure_rows(blocks, z, ones, disagreement, pull, boost)
        measures = with_bessel_correction(Jackknife.from_rows(rows))
        doubts = sample_doubts(z, len(read))
        missed = [node for landing in landings for node in landing.missed]
        listed = self._sites.oracle.capabilities.nodes
        rows_met = np.array([landing.site.index for landing in landings])
        sample = Estimate(
            measures=measures,
            seen=[landing.site.node for landing in landings],
            refused=[node for node in missed if node is not None],
            population=of_uniform_draws(listed, rows_met, len(missed), blocks),
            mean_degree=sum(landing.site.degree for landing in landings) / steps,
            warnings=doubts,
            trusted=not doubts,
            effective_samples=effective_samples(z, ones, measures),
        )
        return with_readings(sample, read, z + pull, boost, self._sites)

    def portrait(self, steps: int) -> Portrait:
        z, pull, boost = self._columns(steps)
        tied = np.array([x.reading.tied_weight if x.reading else 0 for x in self._landings[:steps]])
        has = tied > 0
        return Portrait(
            opinions=z,
            weights=np.ones(steps),
            chains=np.arange(steps) % 8,
            pairs=np.column_stack([z[has], z[has] - pull[has] / tied[has], boost[has]]),
        )

    def _append(self, landing: _Landing) -> None:
        self._landings.append(landing)
        if self.first_misfit is None and landing.reading:
            innate = np.array(landing.site.opinion + landing.reading.pull)
            if out_of_range(innate, self._sites.oracle.capabilities.opinion_range):
                self.first_misfit = len(self._landings)

    def _columns(self, steps: int) -> Floats:
        """Each landing's opinion, pull and inverse chance of being read (0 if it was not)."""
        rows = [
            (x.site.opinion, x.reading.pull, 1 / reading_chance(x.site.degree))
            if x.reading
            else (x.site.opinion, 0.0, 0.0)
            for x in self._landings[:steps]
        ]
        return np.array(rows).T
