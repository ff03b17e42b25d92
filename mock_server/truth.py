"""The exact measures of a served graph, in the shape that `fjcrawl exact --json` prints."""

import numpy as np
from numpy.typing import NDArray

from estimators.whole_graph.measures import exact_measures
from oracles.errors import InputError
from oracles.graphs.graph import Floats, Graph
from oracles.queries.protocol import OpinionKind


def available_opinions(opinions: Floats, available: NDArray[np.bool_]) -> Floats:
    remaining = np.where(available, opinions, np.nan)
    if np.isnan(remaining).all():
        raise InputError("No available node has an opinion. Hide fewer nodes with --faults.")
    return remaining


def truth_document(graph: Graph, opinions: Floats, kind: OpinionKind) -> dict[str, object]:
    exact = exact_measures(graph, opinions, kind)
    return {
        "measures": {
            name: {"per_node": value, "low": value, "high": value, "total": value * exact.nodes}
            for name, value in exact.per_node.items()
        },
        "nodes": exact.nodes,
        "edges": exact.edges,
        "requests": 0,
        "steps": 0,
        "warnings": [],
    }
