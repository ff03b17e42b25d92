"""Errors and intervals of a platform study with a table alone, at Bluesky's costs.

python -m benchmarks.platforms DATA
"""

import statistics

import click
import numpy as np

import crawler
from benchmarks.verdicts import Verdicts, data_argument, output_option, seeds_option, study_rows
from estimators.measures import MEASURES
from oracles.graphs.generators import generate
from oracles.opinions.distributions import draw_opinions
from oracles.platforms.simulation import SimulatedPlatform

MOST_ERROR = {
    "dense": {"polarization": 0.095, "disagreement": 0.025},
    "slashdot": {"polarization": 0.08, "disagreement": 0.03},
    "gowalla": {"polarization": 0.15, "disagreement": 0.035},
    "dense-expressed": {"disagreement": 0.032},
    "slashdot-expressed": {"disagreement": 0.038},
    "gowalla-expressed": {"disagreement": 0.028},
}
# The table gives some measures up to rounding, and their intervals have no width to judge.
ROUNDING = 1e-9


def check_row(row, verdicts):
    for measure, most in MOST_ERROR.get(row.graph, {}).items():
        verdicts.check(f"{row.graph}, {measure}", row.statistics[measure].mean, most=most)
    for measure in MEASURES:
        found = [outcome.measures[measure] for outcome in row.outcomes]
        error = statistics.fmean(abs(each.estimate - each.truth) for each in found)
        if error > ROUNDING:
            reach = statistics.fmean((each.high - each.low) / 2 for each in found) / error
            verdicts.check(f"{row.graph}, {measure}, coverage", row.coverage(measure), least=0.9)
            verdicts.check(f"{row.graph}, {measure}, reach over error", reach, most=3, form=".2f")


def check_unavailable(seeds, verdicts):
    graph = generate("synthetic:nodes=100000,degree=40,mixing=0.03")
    opinions = draw_opinions("polarized", graph)
    private = np.random.default_rng(5).random(graph.nodes) < 0.05
    platform = SimulatedPlatform("bluesky", graph, opinions, unavailable=private)
    found = [crawler.estimate(platform, budget=10_000, seed=seed) for seed in range(seeds)]
    truth = opinions[~private].var()
    error = statistics.fmean(
        abs(each.measures["polarization"].per_node / truth - 1) for each in found
    )
    verdicts.check("dense-expressed, polarization with 5% unavailable", error, most=0.005)


@click.command(help=__doc__)
@data_argument
@output_option
@seeds_option
def main(**options):
    verdicts = Verdicts()
    rows = study_rows("platforms.toml", **options)
    for name in ("innate", "innate-small", "expressed", "expressed-small"):
        for row in filter(verdicts.check_answered, rows[name]):
            check_row(row, verdicts)
    for name in ("long-innate", "long-expressed"):
        lists, walk = rows[name]
        for measure in ("polarization", "disagreement"):
            errors = [row.statistics[measure].mean for row in (lists, walk)]
            what = f"{lists.graph} at 100,000 requests, {measure} against the walk's"
            verdicts.check(what, errors[0], most=errors[1] + ROUNDING)
    check_unavailable(options["seeds"] or 100, verdicts)
    verdicts.exit()


if __name__ == "__main__":
    main()
