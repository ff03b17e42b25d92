"""What a precision would cost, from the cost of a step and the noise of typical networks.

A few dozen requests show the cost of a step, but far too little of the network to show its noise.
"""

from dataclasses import dataclass

from crawler.settings import Settings
from oracles.queries.protocol import Capabilities
from oracles.queries.questions import Answer

_PRECISIONS = (0.1, 0.05)
# The steps for ±10%, by method and kind of opinion: round figures from docs/benchmarks.md.
_TYPICAL_STEPS = {
    ("lists", "expressed"): 700,
    ("lists", "innate"): 2_500,
    ("walk", "expressed"): 5_000,
    ("walk", "innate"): 25_000,
}
# A check ends before the first follow-up, and those add about a quarter to the cost of lists.
_WITH_FOLLOW_UPS = 1.25


@dataclass(frozen=True)
class Forecast:
    """The rough cost of knowing polarization and disagreement to ±`precision` of their values."""

    precision: float
    requests: int
    # None for a graph in memory.
    hours: float | None


def forecasts(
    settings: Settings,
    capabilities: Answer | None,
    requests_per_step: float | None,
    requests_per_hour: float | None,
) -> list[Forecast]:
    if requests_per_step is None or not isinstance(capabilities, Capabilities):
        return []
    found = []
    for precision in _PRECISIONS:
        steps = _TYPICAL_STEPS[settings.method, capabilities.opinions] * (0.1 / precision) ** 2
        if settings.method == "lists":
            # No account is drawn twice, so a small population needs fewer.
            steps /= 1 + steps / (capabilities.nodes or float("inf"))
            steps *= _WITH_FOLLOW_UPS if capabilities.opinions == "innate" else 1
        requests = round(float(f"{steps * requests_per_step:.2g}"))
        hours = requests / requests_per_hour if requests_per_hour else None
        found.append(Forecast(precision, requests, hours))
    return found
