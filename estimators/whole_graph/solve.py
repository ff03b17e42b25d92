"""Converts between innate opinions s and expressed opinions z, where (I + L) z = s.

NaN marks an unavailable node: it is left out with its edges, and gets NaN in the answer.
"""

import math

import numpy as np
from numpy.typing import NDArray

from estimators.compiled import kernel
from estimators.whole_graph.laplacian import dot, laplacian
from oracles.errors import InputError
from oracles.graphs.graph import Floats, Graph

# Relative to the centred opinions. I + L has no eigenvalue below 1, so it bounds the error too.
RESIDUAL = 1e-12
# Leaves room to square opinions and add them up.
_LARGEST_OPINION = 1e100


def expressed_opinions(graph: Graph, innate: Floats) -> Floats:
    available, subgraph, mean, centred = centred_part(graph, innate)
    return spread_over(available, mean + conjugate_gradients(subgraph, centred))


def innate_opinions(graph: Graph, expressed: Floats) -> Floats:
    available, subgraph, _, centred = centred_part(graph, expressed)
    with laplacian(subgraph) as multiply:
        return spread_over(available, expressed[available] + multiply(centred))


def centred_part(graph: Graph, opinions: Floats) -> tuple[NDArray[np.bool_], Graph, float, Floats]:
    """Which nodes are available, their subgraph, their mean opinion, and their opinions less it.

    A constant passes through the model unchanged, so centring keeps every digit of a small spread.
    """
    if opinions.shape != (graph.nodes,):
        raise InputError(f"The graph has {graph.nodes:,} nodes. Give one opinion for each.")
    if (np.abs(opinions) > _LARGEST_OPINION).any():
        raise InputError(f"An opinion lies beyond ±{_LARGEST_OPINION:g}. Scale the opinions down.")
    available = ~np.isnan(opinions)
    if not available.any():
        raise InputError("No node has an opinion. Check that the opinions' ids match the graph's.")
    known = opinions[available].astype(np.float64, copy=False)
    # In two steps, so that equal opinions centre to exactly 0.
    origin = float(known[0])
    known -= origin
    shift = float(known.mean())
    return available, graph.subgraph(available), origin + shift, known - shift


def spread_over(available: NDArray[np.bool_], values: Floats) -> Floats:
    """The available nodes' values in their places, and NaN elsewhere."""
    spread = np.full(len(available), np.nan)
    spread[available] = values
    return spread


def conjugate_gradients(graph: Graph, target: Floats) -> Floats:
    """Solve (I + L) x = target, preconditioned by the diagonal."""
    solution = np.zeros(graph.nodes)
    scale = float(np.abs(target).max())
    if scale == 0:
        return solution
    residual = target / scale
    enough = RESIDUAL**2 * dot(residual, residual)
    inverse_diagonal = 1 / (1 + graph.weighted_degrees)
    direction = residual * inverse_diagonal
    energy = dot(residual, direction)
    with laplacian(graph) as multiply:
        for _ in range(1000 + 20 * graph.nodes):
            laplacian_z = multiply(direction)
            remaining, energy = _advance(
                solution, residual, direction, laplacian_z, inverse_diagonal, energy
            )
            if remaining <= enough:
                return solution * scale
            if math.isnan(remaining):
                break
    raise InputError(
        "The edge weights are too large or too uneven to solve for the expressed opinions. "
        "Scale them down, or use --unweighted."
    )


@kernel
def _advance(
    solution: Floats,
    residual: Floats,
    direction: Floats,
    laplacian_z: Floats,
    inverse_diagonal: Floats,
    energy: float,
) -> tuple[float, float]:
    """One iteration, in place. Return the residual's squared norm, plain and preconditioned."""
    curvature = 0.0
    for node in range(len(solution)):
        curvature += direction[node] * (direction[node] + laplacian_z[node])
    if not (0 < curvature < math.inf and energy > 0):
        return math.nan, math.nan
    length = energy / curvature
    remaining = next_energy = 0.0
    for node in range(len(solution)):
        solution[node] += length * direction[node]
        left = residual[node] - length * (direction[node] + laplacian_z[node])
        residual[node] = left
        remaining += left * left
        next_energy += left * left * inverse_diagonal[node]
    kept = next_energy / energy
    for node in range(len(solution)):
        direction[node] = residual[node] * inverse_diagonal[node] + kept * direction[node]
    return remaining, next_energy
