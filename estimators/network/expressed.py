"""What the two estimators for expressed opinions have in common."""

from dataclasses import replace

import numpy as np

from estimators.sampler import Estimate
from estimators.sampling.neighborhoods import Neighborhood, misfit
from estimators.sampling.node_cache import NodeCache
from estimators.uncertainty.intervals import leave_one_out
from oracles.graphs.graph import Floats, Ints

FEWEST_NEIGHBORHOODS = 8


def measure_rows(
    blocks: Ints,
    z: Floats,
    weights: Floats,
    disagreement: Floats,
    laplacian_z: Floats,
    read_weights: Floats,
) -> Floats:
    """Jackknife rows of the measures. `read_weights` weighs the nodes that were read."""
    centre = np.average(z, weights=weights)
    total = leave_one_out(blocks, weights)
    shift = leave_one_out(blocks, weights * (z - centre)) / total
    polarization = leave_one_out(blocks, weights * (z - centre) ** 2) / total - shift**2
    conflict = leave_one_out(blocks, read_weights * laplacian_z**2) / leave_one_out(
        blocks, read_weights
    )
    mean = centre + shift
    controversy = polarization + mean**2
    norm = conflict + 2 * disagreement + controversy
    columns = [mean, polarization, disagreement, conflict, controversy]
    return np.column_stack([*columns, disagreement + controversy, norm])


def with_neighborhoods(
    sample: Estimate,
    read: list[Neighborhood],
    innate: Floats,
    read_weights: Floats,
    cache: NodeCache,
) -> Estimate:
    share, warnings = misfit(innate, read_weights, cache.oracle.capabilities.opinion_range)
    distinct = {id(neighborhood): neighborhood for neighborhood in read}.values()
    return replace(
        sample,
        seen=list(dict.fromkeys([*sample.seen, *(n for r in distinct for n in r.neighbors)])),
        refused=list(dict.fromkeys([*sample.refused, *(n for r in distinct for n in r.refused)])),
        warnings=sample.warnings + warnings,
        misfit_share=share,
    )
