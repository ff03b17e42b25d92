"""Picks the estimator behind `--method walk`, by what an oracle offers."""

from estimators.lists.walking import ListedNeighborhoods, MutualFollows
from estimators.network.expressed_nodes import ExpressedNodes
from estimators.network.expressed_walk import ExpressedWalk, NodesUnlessMisfit
from estimators.network.innate_walk import InnateWalk
from estimators.sampler import Sampler, Setup
from estimators.sampling.neighborhoods import Neighborhoods
from estimators.sampling.walkers import Chains, Stretches


def default_sampler(setup: Setup) -> Sampler:
    """Chains from the starts if there are any, and otherwise the oracle's uniform nodes."""
    cache, pace, seed = setup.cache, setup.pace, setup.seed
    expressed = cache.oracle.capabilities.opinions == "expressed"
    neighborhoods = Neighborhoods(cache) if expressed else None
    if isinstance(cache.oracle, MutualFollows):
        neighborhoods = ListedNeighborhoods(cache, cache.oracle)
    walker = (
        Chains(
            cache,
            pace,
            seed=seed,
            starts=setup.starts,
            chains=setup.chains,
            neighborhoods=neighborhoods,
        )
        if setup.starts
        else Stretches(cache, pace, seed=seed, jump=setup.jump, neighborhoods=neighborhoods)
    )
    if neighborhoods is None or not expressed:
        return InnateWalk(walker)
    if setup.starts:
        return ExpressedWalk(walker, neighborhoods)
    nodes = ExpressedNodes(cache, pace, seed=seed, neighborhoods=neighborhoods)
    return NodesUnlessMisfit(nodes, ExpressedWalk(walker, neighborhoods), setup.switch_step)
