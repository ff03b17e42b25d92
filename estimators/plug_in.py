"""The paper's estimators of the measures: draw nodes, estimate each one's hidden opinion, plug in.

With uniform edges, disagreement comes from those in place of the conservation law.
"""

import math
from bisect import bisect
from collections.abc import AsyncIterator
from dataclasses import dataclass, field

import numpy as np
from msgspec import structs

from estimators.methods import Tuning
from estimators.sampler import Estimate, Setup
from estimators.sampling.draws import Draw, draws
from estimators.sampling.node_cache import Miss, NodeCache, NodeRecord
from estimators.sampling.sample import BLOCKS, PLOTTED_CHAINS, Novelty, OpinionSample, TooFewSteps
from estimators.sampling.scheduler import Pace, Scheduler
from estimators.single.lazy_walks import lazy_walk
from estimators.single.methods import DELTA, innate_opinion, lazy_effort
from estimators.single.refinement import Subject
from estimators.single.stopping_walks import stopping_walk
from estimators.uncertainty.intervals import Jackknife, leave_one_out
from estimators.uncertainty.mixing import effective_samples, sample_doubts
from estimators.uncertainty.population import of_uniform_draws
from oracles.errors import InputError
from oracles.graphs.graph import Floats
from oracles.queries.protocol import OpinionKind

# The paper's experiments draw this many nodes.
_SAMPLES = 10_000
# With fewer, Student's interval is too wide to say anything.
_FEWEST_NODES = 4
_BIAS = (
    "The paper's estimators square noisy opinions, which biases them. The intervals cover the "
    "choice of nodes, not that bias. The default method has no such bias."
)


def plug_in_measures(
    innate: Floats, expressed: Floats, shown: OpinionKind, disagreement: Floats | None = None
) -> Jackknife:
    """From both opinions of uniform nodes. `disagreement`, if given, holds jackknife rows."""
    blocks = np.arange(len(innate)) % BLOCKS
    count = leave_one_out(blocks, np.ones(len(innate)))

    def average(terms: Floats) -> Floats:
        return leave_one_out(blocks, terms) / count

    mean = average(innate if shown == "innate" else expressed)
    controversy, norm = average(expressed**2), average(innate**2)
    conflict = average((innate - expressed) ** 2)
    polarization = controversy - 2 * mean * average(expressed) + mean**2
    if disagreement is None:
        disagreement = (norm - conflict - controversy) / 2
    return Jackknife.of(
        {
            "mean_opinion": mean,
            "polarization": polarization,
            "disagreement": disagreement,
            "internal_conflict": conflict,
            "controversy": controversy,
            "disagreement_controversy": disagreement + controversy,
            "innate_norm": norm,
        }
    )


@dataclass(eq=False)
class _Draw:
    """One uniform node with its hidden opinion, and perhaps one uniform edge."""

    sampler: "PlugIn"
    number: int
    steps: int = 0
    done: bool = False
    hidden: float = 0.0
    tension: float = 0.0
    record: NodeRecord = field(init=False)
    missed: list[Miss] = field(init=False)

    def __post_init__(self) -> None:
        self._pieces = self._work()

    async def extend(self, steps: int) -> None:
        goal = self.steps + steps
        while self.steps < goal and not self.done:
            # Ending is a step too, so that a prefix says whether it holds this whole draw.
            taken = await anext(self._pieces, None)
            self.steps, self.done = self.steps + (taken or 1), taken is None

    async def _work(self) -> AsyncIterator[int]:
        """Yields the steps of each piece, so that a limit can end the longest estimate."""
        cache, seed, tuning = self.sampler.cache, self.sampler.seed, self.sampler.tuning
        capabilities, draw = cache.oracle.capabilities, draws(seed, self.number)
        self.record, self.missed = await cache.draw_uniform(draw)
        walks, length = lazy_effort(capabilities, tuning)
        if capabilities.opinions == "innate":
            for _ in range(walks):
                total, positions = await lazy_walk(cache, self.record, draw, length)
                self.hidden += total / walks
                yield positions
        else:
            subject = Subject(cache, self.record, seed, self.number)
            found = await innate_opinion(subject, "paper", tuning)
            self.hidden = found.value
            yield found.steps
        if self.sampler.by_edges:
            async for positions in self._edge_tension(draw, walks):
                yield positions

    async def _edge_tension(self, draw: Draw, walks: int) -> AsyncIterator[int]:
        """An unbiased estimate of w·(z_u − z_v)² for a uniform edge."""
        cache = self.sampler.cache
        capabilities, edge = cache.oracle.capabilities, await cache.oracle.random_edge(draw())
        one = edge and await cache.visit(edge.node)
        other = edge and one and await cache.visit(edge.other)
        if not (edge and one and other):
            return
        gaps = [one.opinion - other.opinion] * 2
        if capabilities.opinions == "innate":
            # The product of two independent estimates lacks the bias of one estimate's square.
            gaps, centre = [0.0, 0.0], sum(capabilities.opinion_range) / 2
            for walk in range(2 * walks):
                sign, record = (1, one) if walk < walks else (-1, other)
                sums = await stopping_walk(cache, record, draw)
                half = walk % walks % 2
                gaps[half] += sign * sums.centred(centre) / len(range(half, walks, 2))
                yield sums.steps
        self.tension = edge.weight * gaps[0] * gaps[1]


class PlugIn:
    """The paper's sampler. Its steps are the positions walked or the neighbours asked about."""

    def __init__(
        self, cache: NodeCache, pace: Pace, *, seed: int, tuning: Tuning, by_edges: bool
    ) -> None:
        capabilities = cache.oracle.capabilities
        if by_edges and not (
            capabilities.random_edges and capabilities.edges and capabilities.nodes
        ):
            raise InputError(
                "--method edges needs a source that draws edges and tells its size, such as "
                "`fjcrawl serve --random-edges`. Use the default method here."
            )
        self.cache, self.seed, self.tuning, self.by_edges = cache, seed, tuning, by_edges
        self._samples = tuning.samples or _SAMPLES
        self._draws: list[_Draw] = []
        self._ends: list[int] = []
        # The opinion sampler begins afresh when it takes ten times as long as it should.
        self._attempts = [0]
        self._allowance = math.inf
        if (
            capabilities.opinions == "expressed"
            and capabilities.nodes
            and capabilities.edges
            and not by_edges
        ):
            self._allowance = 10 * self._samples * (2 + 2 * capabilities.edges / capabilities.nodes)
        self._units = Scheduler(lambda number: _Draw(self, number), self._finish, pace)
        self._units.count = self._samples
        self.reach, self.settle = self._units.reach, self._units.settle

    @property
    def reached(self) -> int:
        return self._units.reached

    def novelty(self, steps: int) -> Novelty:
        """A baseline runs as the paper has it, even where a census would be cheaper."""
        return Novelty.HIGH

    def estimate(self, steps: int) -> Estimate:
        sample, capabilities = self._sample(steps), self.cache.oracle.capabilities
        if len(sample) < _FEWEST_NODES:
            raise TooFewSteps
        shown, hidden = np.array([(each.record.opinion, each.hidden) for each in sample]).T
        innate, expressed = (
            (shown, hidden) if capabilities.opinions == "innate" else (hidden, shown)
        )
        blocks, ones = np.arange(len(sample)) % BLOCKS, np.ones(len(sample))
        disagreement = None
        if self.by_edges and capabilities.edges and capabilities.nodes:
            count = leave_one_out(blocks, ones)
            drawn = leave_one_out(blocks, ones + [len(each.missed) for each in sample])
            tension = leave_one_out(blocks, np.array([each.tension for each in sample])) / count
            disagreement = tension * capabilities.edges / (capabilities.nodes * count / drawn)
        measures = plug_in_measures(innate, expressed, capabilities.opinions, disagreement)
        doubts = sample_doubts(shown, len(sample))
        missed = [miss.node for each in sample for miss in each.missed]
        rows = np.array([each.record.index for each in sample])
        return Estimate(
            measures=measures,
            seen=list(dict.fromkeys(each.record.node for each in sample)),
            refused=list(dict.fromkeys(node for node in missed if node is not None)),
            population=of_uniform_draws(capabilities.nodes, rows, len(missed), blocks),
            mean_degree=sum(each.record.degree for each in sample) / len(sample),
            warnings=(*doubts, _BIAS) if capabilities.opinions == "innate" else doubts,
            trusted=not doubts,
            effective_samples=effective_samples(shown, ones, measures),
        )

    def opinion_sample(self, steps: int) -> OpinionSample:
        opinions = np.array([each.record.opinion for each in self._sample(steps)])
        chains = np.arange(len(opinions)) % PLOTTED_CHAINS
        return OpinionSample(
            opinions=opinions, weights=np.ones(len(opinions)), chains=chains, pairs=np.empty((0, 3))
        )

    def _sample(self, steps: int) -> list[_Draw]:
        complete = bisect(self._ends, steps)
        return self._draws[self._attempts[bisect(self._attempts, complete) - 1] : complete]

    def _finish(self, draw: _Draw) -> None:
        self._draws.append(draw)
        self._ends.append(draw.steps + (self._ends[-1] if self._ends else 0))
        first = self._attempts[-1]
        taken = self._ends[-1] - (self._ends[first - 1] if first else 0)
        most_attempts = math.log10(2 / (self.tuning.delta or DELTA))
        if taken > self._allowance and len(self._attempts) < most_attempts:
            self._attempts.append(len(self._draws))
            self._units.count = len(self._draws) + self._samples


def node_sampler(setup: Setup) -> PlugIn:
    return _within_budget(setup, by_edges=False)


def edge_sampler(setup: Setup) -> PlugIn:
    return _within_budget(setup, by_edges=True)


def _within_budget(setup: Setup, *, by_edges: bool) -> PlugIn:
    tuning = setup.tuning
    if setup.budget and not (tuning.walks or tuning.epsilon):
        # The paper's 4,000 walks would spend a budget on one node. This is near the best split.
        tuning = structs.replace(tuning, walks=max(2, round(setup.budget**0.5 / 10)))
    return PlugIn(setup.cache, setup.pace, seed=setup.seed, tuning=tuning, by_edges=by_edges)
