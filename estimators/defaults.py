"""Picks the default estimator for what an oracle offers."""

from collections.abc import Sequence

from estimators.network.expressed_nodes import ExpressedNodes
from estimators.network.expressed_walk import ExpressedWalk, NodesUnlessMisfit
from estimators.network.innate_walk import InnateWalk
from estimators.sampler import Sampler
from estimators.sampling.neighborhoods import Neighborhoods
from estimators.sampling.node_cache import NodeCache, NodeRecord
from estimators.sampling.scheduler import Pace
from estimators.sampling.walkers import Chains, Stretches


def default_sampler(
    cache: NodeCache,
    pace: Pace,
    *,
    seed: int,
    starts: Sequence[NodeRecord],
    chains: int,
    jump: float,
    turn: int | None = None,
) -> Sampler:
    """With `starts`, walk `chains` chains from them. Without, use the oracle's uniform nodes."""
    neighborhoods = (
        Neighborhoods(cache) if cache.oracle.capabilities.opinions == "expressed" else None
    )
    walker = (
        Chains(cache, pace, seed=seed, starts=starts, chains=chains, neighborhoods=neighborhoods)
        if starts
        else Stretches(cache, pace, seed=seed, jump=jump, neighborhoods=neighborhoods)
    )
    if neighborhoods is None:
        return InnateWalk(walker)
    if starts:
        return ExpressedWalk(walker)
    nodes = ExpressedNodes(cache, pace, seed=seed, neighborhoods=neighborhoods)
    return NodesUnlessMisfit(nodes, ExpressedWalk(walker), turn)
