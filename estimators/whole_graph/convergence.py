"""How fast opinions settle: the update rule's errors, and the condition number behind them."""

from typing import Literal, NamedTuple

import numpy as np
from scipy.sparse.linalg import ArpackError, LinearOperator, eigsh

from estimators.whole_graph.laplacian import dot, laplacian
from estimators.whole_graph.solve import centred_part, conjugate_gradients
from oracles.errors import InputError
from oracles.graphs.graph import Floats, Graph

_EIGENVALUE_TOLERANCE = 1e-4
_MAX_RESTARTS = 1000


class Iteration(NamedTuple):
    """Euclidean distances over all nodes: to the equilibrium, and from the iterate before."""

    error: float
    change: float


def update_rule(graph: Graph, innate: Floats, iterations: int) -> list[Iteration]:
    """Apply z ← (I + D)⁻¹(s + Az), the paper's PageRank-style rule, from z = mean of s."""
    _, subgraph, _, centred = centred_part(graph, innate)
    equilibrium = conjugate_gradients(subgraph, centred)
    diagonal = 1 + subgraph.weighted_degrees
    z = np.zeros(subgraph.nodes)
    history = []
    with laplacian(subgraph) as multiply:
        for _ in range(iterations):
            change = (centred - z - multiply(z)) / diagonal
            z += change
            error = z - equilibrium
            history.append(Iteration(dot(error, error) ** 0.5, dot(change, change) ** 0.5))
    return history


def condition_number(graph: Graph) -> float:
    """The paper's κ, of (I + D)^-½ (I + L) (I + D)^-½, to about 0.1%."""
    if not graph.edges:
        return 1.0
    root = np.sqrt(1 + graph.weighted_degrees)
    noise = np.random.default_rng(0).standard_normal(graph.nodes)
    with laplacian(graph) as multiply:

        def normalised(vector: Floats) -> Floats:
            scaled = vector / root
            return (scaled + multiply(scaled)) / root

        matrix = LinearOperator((graph.nodes, graph.nodes), normalised, dtype=np.float64)

        def extreme(end: Literal["SA", "LA"], start: Floats) -> float:
            values, _ = eigsh(
                matrix, 1, which=end, v0=start, tol=_EIGENVALUE_TOLERANCE, maxiter=_MAX_RESTARTS
            )
            return float(values[0])

        try:
            # The lowest eigenvector has one sign and lies near `root`.
            lowest, highest = extreme("SA", root + noise / 100), extreme("LA", noise)
        except ArpackError:
            lowest = highest = 0.0
    if lowest < 1e-12:
        raise InputError(
            "The condition number is too large to compute. Scale the edge weights down, or use "
            "--unweighted."
        )
    return float(f"{highest / lowest:.4g}")
