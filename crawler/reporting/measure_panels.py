"""Panels of estimates and their intervals."""

from collections.abc import Sequence

import numpy as np
from matplotlib.axes import Axes
from matplotlib.ticker import LogLocator, MaxNLocator, NullFormatter

from crawler.reporting.drawing import (
    GREY,
    THOUSANDS,
    Panel,
    Series,
    finish,
    label,
    legend_below,
    new_axes,
)
from crawler.reporting.findings import History
from crawler.results import Measure, NodeOpinion, Result
from crawler.wording import measure_title


def side_by_side(name: str, results: Sequence[tuple[Series, Result]]) -> Panel:
    axes = new_axes(measure_title(name), height=0.85 + 0.27 * len(results))
    for row, (series, result) in enumerate(results):
        if name in result.measures:
            _whisker(axes, row, result.measures[name], series)
    _name_rows(axes, [f"{series.letter}: {label(series.name, 14)}" for series, _ in results])
    axes.set_xlabel("Per account")
    return finish(axes, f"{measure_title(name)} of each log, with its interval")


def node_opinions(series: Series, opinions: Sequence[NodeOpinion], kind: str) -> Panel:
    axes = new_axes(series.title(), height=0.9 + 0.19 * len(opinions))
    for row, one in enumerate(opinions):
        if one.estimate is not None and one.low is not None and one.high is not None:
            _whisker(axes, row, Measure(one.estimate, one.low, one.high, None), series)
    _name_rows(axes, [label(one.node, 18) for one in opinions])
    axes.set_xlabel(f"{kind.capitalize()} opinion")
    return finish(axes, "Each account's estimated opinion, with its interval")


def convergence(name: str, histories: Sequence[tuple[Series, History]]) -> Panel:
    axes = new_axes(measure_title(name), height=2.15)
    in_view = []
    for series, history in histories:
        colour, (requests, values, lows, highs) = series.colour, history[name].T
        axes.fill_between(requests, lows, highs, color=colour, alpha=0.18, linewidth=0)
        axes.axhline(values[-1], color=colour if series.letter else GREY, lw=0.7, ls=(0, (4, 3)))
        axes.plot(
            requests,
            values,
            color=colour,
            marker=series.marker,
            markevery=[len(values) - 1],
            label=series.letter,
        )
        # The first intervals are so wide that they would flatten the rest.
        early = len(values) // 4
        in_view += [values, lows[early:], highs[early:]]
    low, high = (extreme(np.concatenate(in_view)) for extreme in (np.min, np.max))
    if high - low > 1e-9 * abs(high):
        axes.set_ylim(low - 0.06 * (high - low), high + 0.06 * (high - low))
    spent = np.concatenate([history[name][:, 0] for _, history in histories])
    if spent.max() >= 10 * spent.min() > 0:
        axes.set_xscale("log")
        axes.xaxis.set_major_locator(
            LogLocator(subs=(1, 3) if spent.max() < 500 * spent.min() else (1,))
        )
        axes.xaxis.set_minor_formatter(NullFormatter())
    axes.xaxis.set_major_formatter(THOUSANDS)
    axes.set_xlabel("Requests spent")
    if histories[0][0].letter:
        legend_below(axes, min(4, len(histories)))
    return finish(axes, f"{measure_title(name)} against the requests spent")


def _whisker(axes: Axes, row: int, measure: Measure, series: Series) -> None:
    axes.plot([measure.low, measure.high], [row, row], color=series.colour, solid_capstyle="butt")
    axes.plot(measure.per_node, row, color=series.colour, marker=series.marker)


def _name_rows(axes: Axes, names: list[str]) -> None:
    axes.set_yticks(range(len(names)), names)
    axes.set_ylim(len(names) - 0.4, -0.6)
    axes.tick_params(axis="y", length=0)
    axes.spines["left"].set_visible(False)
    axes.xaxis.set_major_locator(MaxNLocator(4, steps=[1, 2, 2.5, 5]))
    axes.grid(axis="x", color="#e4e4e4", linewidth=0.6)
    axes.margins(x=0.08)
