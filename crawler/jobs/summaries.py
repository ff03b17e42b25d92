"""Builds a run's `Result` from what its estimator found."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace

from crawler.jobs.job import Context
from crawler.results import Diagnostics, Measure, Result, known_measures
from crawler.settings import Settings
from crawler.sources.graph import made_up_warning
from estimators.measures import MEASURES
from estimators.network.census import Census
from estimators.sampler import Estimate
from estimators.sampling.neighborhoods import misfit
from estimators.uncertainty.intervals import bounded_measures
from estimators.whole_graph.measures import exact_measures
from oracles.queries.protocol import Capabilities
from oracles.queries.questions import Opinion, Unavailable


def estimated_result(estimate: Estimate, context: Context, steps: int, stopped: str) -> Result:
    population = estimate.population
    nodes = population.size if population else None
    columns = bounded_measures(estimate.measures, context.oracle.capabilities.opinion_range)
    numbers = (column.tolist() for column in (*columns, estimate.measures.errors))
    rows = zip(estimate.measures.names, *numbers, strict=True)
    result = Result(
        measures={
            name: Measure(value, low, high, None if nodes is None else value * nodes, error)
            for name, value, low, high, error in rows
        },
        nodes=nodes,
        nodes_low=population.low if population else None,
        nodes_high=population.high if population else None,
        requests=context.spent(),
        steps=steps,
        seed=context.settings.seed,
        stopped=stopped,
        warnings=(
            *estimate.warnings,
            *opinion_warnings(context.settings, context.oracle.capabilities),
        ),
        population=_population(context, estimate.refused),
        diagnostics=replace(
            _diagnostics(context, estimate.seen, estimate.refused),
            effective_samples=estimate.effective_samples,
            mean_degree=estimate.mean_degree,
            r_hat=estimate.r_hat,
            misfit_share=estimate.misfit_share,
        ),
    )
    warnings = list(result.warnings)
    if lacking := [
        MEASURES[name].title.lower() for name in MEASURES if name not in result.measures
    ]:
        warnings.append(
            f"The sample is still too small for {', '.join(lacking)}. Spend more requests."
        )
    wanted = context.limits.precision
    if wanted is not None and stopped in ("budget", "steps", "free") and result.precision > wanted:
        warnings.append(
            f"The precision of ±{100 * wanted:g}% was not reached before the run ended."
        )
    if stopped == "free" and (context.settings.starts or len(estimate.seen) < (nodes or 0) / 2):
        warnings.append(
            "The walk is trapped in a small part of the network, so the result may describe only "
            "that part. Very heavy edges do this; scale the weights down, or use --unweighted."
        )
    return replace(result, warnings=tuple(warnings))


def exact_result(census: Census, context: Context, steps: int) -> Result:
    capabilities = context.oracle.capabilities
    exact = exact_measures(census.graph, census.opinions, capabilities.opinions)
    share = None
    warnings: tuple[str, ...] = ()
    if capabilities.opinions == "expressed":
        share, warnings = misfit(exact.innate, None, capabilities.opinion_range)
    diagnostics = _diagnostics(context, census.seen, census.refused)
    return Result(
        measures=known_measures(exact.per_node, exact.nodes),
        nodes=exact.nodes,
        edges=exact.edges,
        exact=True,
        requests=context.spent(),
        steps=steps,
        seed=context.settings.seed,
        warnings=(*warnings, *opinion_warnings(context.settings, capabilities)),
        population=_population(context, census.refused),
        diagnostics=replace(
            diagnostics, misfit_share=share, mean_degree=2 * exact.edges / exact.nodes
        ),
    )


def opinion_warnings(settings: Settings, capabilities: Capabilities) -> tuple[str, ...]:
    """Doubts about the given graph and opinions that no sample of them could raise."""
    if settings.source_kind != "graph":
        return settings.left_out
    warnings = made_up_warning(settings.source, settings.opinions) + settings.left_out
    low, high = capabilities.opinion_range
    solved = settings.opinions_are == "expressed" and capabilities.opinions == "innate"
    if solved and max(-low, high) > 1 + 1e-6:
        warnings += (
            f"The expressed opinions imply innate ones from {low:.3g} to {high:.3g}. If that is "
            "off your scale, they are not an equilibrium of the model: ignore internal conflict "
            "and the innate norm.",
        )
    return warnings


def _diagnostics(context: Context, seen: Sequence[str], refused: Sequence[str]) -> Diagnostics:
    verdicts = context.oracle.verdicts
    reasons = Counter(v.unavailable for n in refused if isinstance(v := verdicts[n], Unavailable))
    return Diagnostics(
        nodes_seen=len(seen),
        unavailable=dict(sorted(reasons.items())),
        neutral=sum(isinstance(v := verdicts[node], Opinion) and v.imputed for node in seen),
    )


def _population(context: Context, refused: Sequence[str]) -> str:
    platform = context.oracle.capabilities.follow_lists
    network = "the network of mutual follows" if platform else "the network"
    among = " among available accounts" if refused else ""
    settings = context.settings
    if settings.platform.population or (
        platform and settings.opinions and settings.method == "lists"
    ):
        among = f" among the {'available ' if refused else ''}listed accounts"
    if context.settings.starts:
        return f"the part of {network}{among} that is connected to the start"
    return f"{network}{among}" if among or platform else "the whole network"
