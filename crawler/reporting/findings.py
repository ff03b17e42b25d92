"""Everything that the report shows of one log."""

import asyncio
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np

from crawler.inspection.overview import Overview, overview
from crawler.jobs.estimate import EstimateJob
from crawler.log.reader import read_log
from crawler.reporting.traffic import Traffic, read_traffic
from crawler.results import OpinionResult, Result
from crawler.runs.replay import replay_log
from crawler.settings import Limits, Settings
from estimators.sampling.sample import OpinionSample
from estimators.uncertainty.intervals import Jackknife, bounded_measures
from oracles.graphs.graph import Floats
from oracles.queries.protocol import Capabilities
from oracles.queries.questions import INFO

# Every point of the history costs a whole estimate, which for innate lists is many solves.
_POINTS, _POINTS_IF_SLOW, _LONG = 48, 12, 200_000
_HISTORY_SPAN = 50


# For each measure, a row for each checkpoint: the requests spent, the value and its bounds.
History = dict[str, Floats]


@dataclass(frozen=True, kw_only=True, eq=False)
class Findings:
    """One log, read and replayed for the report."""

    path: Path
    # The same for all logs of one crawl.
    crawl: tuple[float, int]
    overview: Overview
    limits: Limits
    capabilities: Capabilities | None
    traffic: Traffic | None
    # Recomputed from the answers. None if they are too few.
    result: Result | OpinionResult | None
    # The rest is for a result of `fjcrawl estimate`. An exact one has no blocks.
    jackknife: Jackknife | None = None
    opinion_sample: OpinionSample | None = None
    history: History | None = None

    @property
    def settings(self) -> Settings:
        return self.overview.settings

    @property
    def measured(self) -> Result | None:
        return self.result if isinstance(self.result, Result) else None


async def read_findings(path: Path) -> Findings:
    with read_log(path) as log:
        run, known, checkpoints = overview(log, path), log.answers(), log.progress()
        crawl, traffic = (log.created(), run.settings.seed), read_traffic(log)
        replay = await replay_log(log, known)
    capabilities, result, job = known.get(INFO), replay.result, replay.job
    found = Findings(
        path=path,
        crawl=crawl,
        overview=run,
        limits=replay.limits,
        capabilities=capabilities if isinstance(capabilities, Capabilities) else None,
        traffic=traffic,
        result=result,
    )
    if not (isinstance(result, Result) and isinstance(job, EstimateJob) and found.capabilities):
        return found
    slow = job.steps >= _LONG or (run.settings.method, found.capabilities.opinions) == (
        "lists",
        "innate",
    )
    estimate = None if result.exact else job.estimate(job.steps)
    values = np.array([measure.per_node for measure in result.measures.values()])
    no_blocks = Jackknife(tuple(result.measures), values, np.empty((0, len(values))))
    blocks = estimate.measures if estimate else no_blocks
    return replace(
        found,
        jackknife=replace(blocks, values=values),
        opinion_sample=job.opinion_sample(),
        history=await _history(
            job, result, checkpoints, found.capabilities, _POINTS_IF_SLOW if slow else _POINTS
        ),
    )


async def _history(
    job: EstimateJob,
    result: Result,
    checkpoints: list[tuple[int, int]],
    capabilities: Capabilities,
    points: int,
) -> History | None:
    rows: dict[str, list[tuple[float, ...]]] = {name: [] for name in result.measures}
    for steps, spent in _thinned(checkpoints, job.steps, result.requests, points):
        if estimate := job.estimate(steps):
            columns = bounded_measures(estimate.measures, capabilities.opinion_range)
            for name, *numbers in zip(estimate.measures.names, *columns, strict=True):
                rows.get(name, []).append((spent, *numbers))
        # Lets Ctrl-C in.
        await asyncio.sleep(0)
    history = {
        name: np.array([*rows[name], (result.requests, last.per_node, last.low, last.high)])
        for name, last in result.measures.items()
        if rows[name]
    }
    return history or None


def _thinned(
    checkpoints: list[tuple[int, int]], steps: int, spent: int, points: int
) -> list[tuple[int, int]]:
    """Back from the end, evenly spaced on a logarithmic scale of steps."""
    ratio = _HISTORY_SPAN ** (1 / points)
    kept = [(steps, spent)]
    for mark in reversed(checkpoints):
        later_steps, later_spent = kept[-1]
        # Walks that went ahead pass several checkpoints at once, of which the last counts.
        if steps / _HISTORY_SPAN <= mark[0] <= later_steps / ratio and mark[1] < 0.99 * later_spent:
            kept.append(mark)
    return kept[:0:-1]
