"""What the two estimators for expressed opinions have in common."""

from dataclasses import replace

import numpy as np

from estimators.sampler import Estimate
from estimators.sampling.neighborhoods import Neighborhood, misfit
from estimators.sampling.node_cache import NodeCache
from estimators.uncertainty.intervals import Jackknife, leave_one_out
from oracles.graphs.graph import Floats, Ints

# Internal conflict rests on the neighbourhoods alone, and fewer give it no usable interval.
FEWEST_NEIGHBORHOODS = 8


def expressed_measures(
    blocks: Ints,
    z: Floats,
    weights: Floats,
    disagreement: Floats,
    laplacian_z: Floats,
    read_weights: Floats,
) -> Jackknife:
    """`disagreement` is given for the whole sample and without each block, the rest by step.

    `weights` make every node count alike. `read_weights` do the same for the nodes whose
    neighbourhood was read, and are 0 for the others.
    """
    centre = np.average(z, weights=weights)
    total = leave_one_out(blocks, weights)
    shift = leave_one_out(blocks, weights * (z - centre)) / total
    polarization = leave_one_out(blocks, weights * (z - centre) ** 2) / total - shift**2
    read_total = leave_one_out(blocks, read_weights)
    conflict = leave_one_out(blocks, read_weights * laplacian_z**2) / read_total
    mean = centre + shift
    controversy = polarization + mean**2
    return Jackknife.of(
        {
            "mean_opinion": mean,
            "polarization": polarization,
            "disagreement": disagreement,
            "internal_conflict": conflict,
            "controversy": controversy,
            "disagreement_controversy": disagreement + controversy,
            "innate_norm": conflict + 2 * disagreement + controversy,
        }
    )


def with_neighborhoods(
    sample: Estimate,
    read: list[Neighborhood],
    innate: Floats,
    read_weights: Floats,
    cache: NodeCache,
) -> Estimate:
    """Add the neighbours to the nodes seen, and test whether the opinions fit the model."""
    share, warnings = misfit(innate, read_weights, cache.oracle.capabilities.opinion_range)
    distinct = {id(neighborhood): neighborhood for neighborhood in read}.values()
    return replace(
        sample,
        seen=list(dict.fromkeys([*sample.seen, *(n for r in distinct for n in r.neighbors)])),
        refused=list(dict.fromkeys([*sample.refused, *(n for r in distinct for n in r.refused)])),
        warnings=sample.warnings + warnings,
        misfit_share=share,
    )
