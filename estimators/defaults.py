"""Picks the default estimator for what an oracle offers."""

from collections.abc import Sequence

from estimators.network.expressed_nodes import ExpressedNodes
from estimators.network.expressed_walk import ExpressedWalk, NodesUnlessMisfit
from estimators.network.innate_walk import InnateWalk
from estimators.sampler import Sampler
from estimators.sampling.neighborhoods import Readings
from estimators.sampling.node_cache import Site, Sites
from estimators.sampling.scheduler import Pace
from estimators.sampling.walkers import Chains, Stretches


def default_sampler(
    sites: Sites,
    pace: Pace,
    *,
    seed: int,
    starts: Sequence[Site],
    chains: int,
    jump: float,
    turn: int | None = None,
) -> Sampler:
    """With `starts`, walk `chains` chains from them. Without, use the oracle's uniform nodes."""
    readings = Readings(sites) if sites.oracle.capabilities.opinions == "expressed" else None
    walker = (
        Chains(sites, pace, seed=seed, starts=starts, chains=chains, readings=readings)
        if starts
        else Stretches(sites, pace, seed=seed, jump=jump, readings=readings)
    )
    if readings is None:
        return InnateWalk(walker)
    if starts:
        return ExpressedWalk(walker)
    nodes = ExpressedNodes(sites, pace, seed=seed, readings=readings)
    return NodesUnlessMisfit(nodes, ExpressedWalk(walker), turn)
