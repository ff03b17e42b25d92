"""The seven measures, exactly."""

import math
from dataclasses import dataclass

from estimators.whole_graph.laplacian import dot, laplacian
from estimators.whole_graph.solve import centred_part, conjugate_gradients, spread_over
from oracles.errors import InputError
from oracles.graphs.graph import Floats, Graph
from oracles.queries.protocol import OpinionKind


@dataclass(frozen=True, eq=False)
class ExactMeasures:
    """A solved graph: its measures, and both opinions of every node."""

    per_node: dict[str, float]
    # Of the subgraph of nodes that have an opinion.
    nodes: int
    edges: int
    # For every node of the whole graph, with NaN for those without an opinion.
    innate: Floats
    expressed: Floats


def exact_measures(graph: Graph, opinions: Floats, kind: OpinionKind = "innate") -> ExactMeasures:
    """The measures of the nodes whose opinion, of the given kind, is not NaN."""
    available, subgraph, mean, centred = centred_part(graph, opinions)
    z = conjugate_gradients(subgraph, centred) if kind == "innate" else centred
    with laplacian(subgraph) as multiply:
        laplacian_z = multiply(z)
    s = centred if kind == "innate" else z + laplacian_z

    def mean_product(one: Floats, other: Floats) -> float:
        return dot(one, other) / subgraph.nodes

    polarization = mean_product(z, z)
    disagreement = max(mean_product(z, laplacian_z), 0.0)
    per_node = {
        "mean_opinion": mean,
        "polarization": polarization,
        "disagreement": disagreement,
        "internal_conflict": mean_product(s - z, s - z),
        "controversy": polarization + mean * mean,
        "disagreement_controversy": disagreement + polarization + mean * mean,
        "innate_norm": mean_product(s, s) + mean * mean,
    }
    if not all(math.isfinite(value * subgraph.nodes) for value in per_node.values()):
        raise InputError("The measures overflow. Scale the opinions or the edge weights down.")
    return ExactMeasures(
        per_node,
        subgraph.nodes,
        subgraph.edges,
        opinions if kind == "innate" else opinions + spread_over(available, laplacian_z),
        spread_over(available, mean + z) if kind == "innate" else opinions,
    )
