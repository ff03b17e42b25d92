"""The difference between two results, with its interval."""

from dataclasses import dataclass, replace

from crawler.reporting.findings import Findings
from crawler.results import Measure
from estimators.uncertainty.intervals import Jackknife


@dataclass(frozen=True)
class Difference:
    """The first result less the second."""

    measures: dict[str, Measure]
    same_crawl: bool
    # Why the two may not be comparable.
    caveats: list[str]


def difference(first: Findings, second: Findings) -> Difference | None:
    """None unless both logs have the measures."""
    if not (first.jackknife and second.jackknife):
        return None
    results = first.measured, second.measured
    return Difference(
        {
            name: replace(
                gap, reliable=all(each and each.measures[name].reliable for each in results)
            )
            for name, gap in subtract(first.jackknife, second.jackknife).items()
        },
        same_crawl=first.crawl == second.crawl,
        caveats=_caveats(first, second),
    )


def subtract(first: Jackknife, second: Jackknife) -> dict[str, Measure]:
    """Blocks are paired, so chance that moves both results alike cancels."""
    gap = first - second
    lows, highs = gap.bounds() if len(gap.influences) else (gap.values, gap.values)
    rows = zip(gap.names, gap.values.tolist(), lows.tolist(), highs.tolist(), strict=True)
    return {name: Measure(value, low, high, None) for name, value, low, high in rows}


def _caveats(first: Findings, second: Findings) -> list[str]:
    caveats = []
    if first.capabilities and second.capabilities:
        (low, high), (other_low, other_high) = (
            first.capabilities.opinion_range,
            second.capabilities.opinion_range,
        )
        # A range is often just that of the opinions at hand, so a small gap means nothing.
        gap = max(abs(low - other_low), abs(high - other_high))
        if gap > max(high - low, other_high - other_low) / 4:
            caveats.append(
                f"The opinions span different ranges ({low:.3g} to {high:.3g}, and {other_low:.3g} "
                f"to {other_high:.3g}). Every measure depends on the scale, so check that both "
                "were scored on the same one."
            )
        if first.capabilities.opinions != second.capabilities.opinions:
            caveats.append(
                f"The first run saw {first.capabilities.opinions} opinions, and the second "
                f"{second.capabilities.opinions} ones. The same scores give other measures when "
                "they are taken as the other kind."
            )
    if first.settings.method != second.settings.method:
        caveats.append("The methods differ, so a difference may be the bias of one of them.")
    return caveats
