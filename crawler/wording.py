"""Puts a result into words, the same for the terminal and the report."""

import math
import re

from crawler.results import Measure, Result
from estimators.measures import MEASURES
from oracles.wording import counted

_CONTROL = re.compile(r"[\x00-\x09\x0b-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069\ud800-\udfff]")
_KINDS = {
    "innate": "beliefs, before neighbours pull them together",
    "expressed": "what accounts say, after neighbours have pulled",
}
_STOPS = {
    "complete": "the sample was complete",
    "budget": "the budget was spent",
    "steps": "the steps were walked",
    "precision": "the precision was reached",
    "free": "further steps would find nothing new",
    "interrupt": "it was interrupted",
    "failure": "it could not go on",
}


def measure_title(name: str) -> str:
    """Also takes the other figures of a study, which are titled by their names."""
    return MEASURES[name].title if name in MEASURES else name.replace("_", " ").capitalize()


def measure_digits(measure: Measure, exact: bool = False) -> tuple[str, str]:
    """The value and its interval, with as many digits as the interval supports."""
    width = measure.high - measure.low
    # The table gives some measures up to rounding.
    if width <= 1e-9 * abs(measure.per_node):
        value = f"{measure.per_node:.6g}"
        return value, "exact" if exact else f"{value} to {value}"
    places = max(0, 2 - math.floor(math.log10(5 * width)))
    form = f".{places}f" if places <= 8 else ".4g"
    return f"{measure.per_node:{form}}", f"{measure.low:{form}} to {measure.high:{form}}"


def summary_lines(result: Result) -> list[str]:
    """What the result describes, what it cost, and what a better one would."""
    lines = [f"Describes {result.population}{_size(result)}."]
    if result.oracle:
        lines.append(f"The given opinions were taken as {result.oracle}: {_KINDS[result.oracle]}.")
    facts = result.diagnostics
    if result.exact and result.requests:
        lines.append(f"Exact: the whole graph was seen, in {result.requests:,} requests.")
    elif not result.exact:
        share = (
            f" ({percent(min(1, facts.nodes_seen / result.nodes))} of them)" if result.nodes else ""
        )
        ending = (
            f"Stopped because {_STOPS[result.stopped]}."
            if result.stopped in _STOPS
            else "The run has not ended."
        )
        lines.append(
            f"{result.requests:,} requests and {result.steps:,} steps touched "
            f"{counted(facts.nodes_seen, 'account')}{share}. {ending}"
        )
        if result.stopped in ("interrupt", "failure", "running"):
            lines.append("Some answers belong to unfinished walks. A resume will use them.")
        elif result.stopped != "free":
            more = float(f"{3 * result.requests:.2g}")
            lines.append(f"Halving the intervals would take up to about {more:,.0f} more requests.")
    if facts.unavailable:
        reasons = ", ".join(f"{count:,} {reason}" for reason, count in facts.unavailable.items())
        share = percent(facts.unavailable_share)
        lines.append(f"Left out as unavailable: {share} of the accounts met ({reasons}).")
    if facts.neutral:
        lines.append(f"{facts.neutral:,} accounts had nothing to score and count as neutral.")
    if facts.misfit_share is not None:
        lines.append(
            f"Fit to the model: the implied innate opinion of {percent(facts.misfit_share)} of "
            "accounts lies outside the opinion range."
        )
    return lines


def _size(result: Result) -> str:
    if result.nodes is None:
        return ", of unknown size"
    if result.nodes_low is not None:
        return f": about {result.nodes:,} accounts ({result.nodes_low:,} to {result.nodes_high:,})"
    ties = "" if result.edges is None else f" with {counted(result.edges, 'tie')}"
    return f": {counted(result.nodes, 'account')}{ties}"


def percent(share: float) -> str:
    return f"{share:.0%}" if share >= 0.1 or share == 0 else f"{100 * share:.2g}%"


def printable(text: str) -> str:
    """Spell out control characters, which a terminal would otherwise obey."""
    return _CONTROL.sub(lambda match: ascii(match[0])[1:-1], text)
