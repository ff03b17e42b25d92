"""Panels of the requests over time."""

import numpy as np

from crawler.reporting.drawing import (
    GREY,
    INK,
    ORANGE,
    THOUSANDS,
    Panel,
    Series,
    finish,
    legend_below,
    new_axes,
)
from crawler.reporting.traffic import Traffic
from oracles.http.rate import Rate

_UNITS = (("days", 86400), ("hours", 3600), ("minutes", 60), ("seconds", 1))
_CURVE_POINTS = 500
_BINS = 40


def spending(series: Series, traffic: Traffic) -> Panel:
    axes, (unit, seconds) = new_axes(series.title("Requests")), _unit(traffic)
    times = traffic.times
    # Points by count show the bursts, and points by time show the waits between them.
    moments = np.union1d(
        times[np.linspace(0, len(times) - 1, _CURVE_POINTS).astype(int)],
        np.linspace(0, times[-1], _CURVE_POINTS),
    )
    sent = np.searchsorted(times, moments, side="right")
    axes.plot(
        np.append(0, moments) / seconds, np.append(0, sent), color=series.colour, label="Sent"
    )
    quota = shared_quota(traffic)
    for span in traffic.spans:
        for name, rate, dashes in (("Quota", quota, "--"), ("--rate", span.ceiling, ":")):
            if rate:
                ends = np.array([span.start, span.end])
                allowed = span.spent_before + rate.requests * (
                    1 + (ends - span.start) / rate.seconds
                )
                axes.plot(ends / seconds, allowed, dashes, color=INK, linewidth=1, label=name)
        if span.spent_before:
            axes.axvline(span.start / seconds, color=GREY, linewidth=0.6, label="Resumed")
    axes.set(xlabel=f"Running time ({unit})", ylabel="Requests so far")
    # A quota far above the crawl would flatten it.
    axes.set_ylim(0, min(axes.get_ylim()[1], 3 * len(times)))
    axes.yaxis.set_major_formatter(THOUSANDS)
    if len(axes.lines) > 1:
        legend_below(axes, 4)
    return finish(axes, "Requests sent over time, against the quota")


def failures(series: Series, traffic: Traffic) -> Panel:
    axes, (unit, seconds) = new_axes(series.title("Failures")), _unit(traffic)
    edges = np.linspace(0, max(traffic.times[-1], 1e-3), _BINS + 1)
    below = np.zeros(_BINS)
    for name, colour, which in (
        ("Throttled", ORANGE, traffic.throttled),
        ("Errors", GREY, traffic.failed),
    ):
        counts = np.histogram(traffic.times[which], edges)[0]
        if counts.any():
            left, width = edges[:-1] / seconds, 0.85 * edges[1] / seconds
            axes.bar(left, counts, width, below, align="edge", color=colour, label=name)
            below = below + counts
    axes.set(xlabel=f"Running time ({unit})", ylabel="Failed requests")
    axes.locator_params(axis="y", integer=True)
    legend_below(axes, 2)
    return finish(axes, "Failed requests over time")


def shared_quota(traffic: Traffic) -> Rate | None:
    """The limit on all requests together, or else the only one known."""
    quotas = traffic.quotas
    return next(iter(quotas.values())) if len(quotas) == 1 else quotas.get("")


def _unit(traffic: Traffic) -> tuple[str, int]:
    return next((unit for unit in _UNITS if traffic.times[-1] >= 3 * unit[1]), _UNITS[-1])
