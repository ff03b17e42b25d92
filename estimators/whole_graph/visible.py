"""The opinions that an oracle shows, solved from those that the user gave."""

from estimators.whole_graph.solve import expressed_opinions, innate_opinions
from oracles.graphs.graph import Floats, Graph
from oracles.graphs.network import Network
from oracles.opinions.scale import opinion_scale
from oracles.queries.protocol import OpinionKind


def visible_network(
    graph: Graph, opinions: Floats, *, given: OpinionKind, shown: OpinionKind
) -> Network:
    if given == shown:
        return Network(graph, opinions, shown, opinion_scale(opinions, shown))
    if shown == "innate":
        innate = innate_opinions(graph, opinions)
        return Network(graph, innate, shown, opinion_scale(innate, shown))
    scale = opinion_scale(opinions, given)
    # Rounding can carry an average just past the opinions that it averages.
    return Network(graph, expressed_opinions(graph, opinions).clip(*scale), shown, scale)
