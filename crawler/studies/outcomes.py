"""What one trial found, and the figures of several trials with the same settings."""

import math
import statistics
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from msgspec import Struct

Value = str | int | float | bool


class Comparison(Struct, frozen=True, omit_defaults=True):
    """A measure per node. Only runs of `fjcrawl estimate` have an interval."""

    estimate: float
    truth: float
    low: float | None = None
    high: float | None = None

    @property
    def covers(self) -> bool | None:
        if self.low is None or self.high is None:
            return None
        # A run that saw the whole graph differs from the truth by rounding.
        return self.low <= self.truth <= self.high or math.isclose(self.estimate, self.truth)


class Outcome(Struct, frozen=True, kw_only=True, omit_defaults=True):
    """What one trial measured, or why it failed."""

    measures: dict[str, Comparison] = {}
    # Other numbers, such as requests and processor seconds.
    figures: dict[str, float] = {}
    warnings: tuple[str, ...] = ()
    stopped: str | None = None
    # Why the trial gave no estimate.
    failure: str | None = None


class Statistic(NamedTuple):
    """The mean and standard deviation of one figure over several trials."""

    mean: float
    # None for a single trial.
    deviation: float | None


@dataclass(frozen=True, kw_only=True)
class Row:
    """One point of an experiment's grid, with an outcome for each seed."""

    graph: str
    nodes: int
    edges: int
    label: str
    settings: dict[str, Value]
    outcomes: tuple[Outcome, ...]

    @property
    def full_crawl(self) -> int:
        """Requests for every node's degree and opinion, and both ends of every edge."""
        return 2 * self.nodes + 2 * self.edges

    @property
    def answered(self) -> list[Outcome]:
        return [outcome for outcome in self.outcomes if outcome.failure is None]

    @cached_property
    def statistics(self) -> dict[str, Statistic]:
        """Of each measure's relative error, and of each other figure."""
        samples: dict[str, list[float]] = {}
        for outcome in self.answered:
            errors = {
                name: abs(comparison.estimate / comparison.truth - 1)
                for name, comparison in outcome.measures.items()
                if comparison.truth
            }
            for name, value in (errors | outcome.figures).items():
                samples.setdefault(name, []).append(value)
        return {
            name: Statistic(statistics.fmean(each), statistics.stdev(each) if each[1:] else None)
            for name, each in samples.items()
        }

    def coverage(self, measure: str) -> float | None:
        """The share of the intervals that hold the truth."""
        comparisons = [each.measures[measure] for each in self.answered if measure in each.measures]
        verdicts = [
            comparison.covers for comparison in comparisons if comparison.covers is not None
        ]
        return statistics.fmean(verdicts) if verdicts else None

    @property
    def warned(self) -> float | None:
        """The share of the estimates that carried a warning."""
        answered = self.answered
        return statistics.fmean(bool(each.warnings) for each in answered) if answered else None
