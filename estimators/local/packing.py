"""Lays a graph out so that one step of a walk reads two places in memory."""

from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import DTypeLike, NDArray

from estimators.compiled import kernel
from estimators.whole_graph.laplacian import laplacian
from estimators.whole_graph.solve import Stubbornness, System
from oracles.errors import InputError
from oracles.graphs.graph import Floats, Graph

Records = NDArray[Any]

# A walk ends at a node if 31 random bits fall below its `stop`.
_CERTAIN_STOP = 1 << 31
# `ties` has the place of the node's first edge in its high half, and the degree in its low half.
# A visit adds `opinion` and `weight` to a walk's sums. Fields of one width vectorise best.
NODE_ROW = np.dtype([("ties", "u8"), ("stop", "u8"), ("opinion", "f8"), ("weight", "f8")])
# A slot leads to `own` if 32 random bits fall below `threshold`, and else to `alias`.
_SLOT = np.dtype([("threshold", "u4"), ("own", "u4"), ("alias", "u4")])
CACHE_LINE = 64
# The share of its own terms that a visit keeps. Without any, the noise that is left can lie in
# events too rare for a sample's variance to show.
_OWN_SHARE = 0.1


def aligned_zeros(length: int, dtype: DTypeLike) -> Records:
    """They start on a cache line, so that no row or vector spans two."""
    memory = np.zeros(length * np.dtype(dtype).itemsize + CACHE_LINE, np.uint8)
    return np.ndarray(length, dtype, memory, -memory.ctypes.data % CACHE_LINE)


class PackedGraph:
    """The available nodes, ready for any number of samples. NaN marks an unavailable node."""

    def __init__(self, graph: Graph, innate: Floats, stubbornness: Stubbornness = None) -> None:
        self.system = system = System(graph, innate, stubbornness)
        self.available, subgraph = system.available, system.graph
        self.mean, centred = system.centre(innate)
        if len(subgraph.neighbors) >= 1 << 32:
            raise InputError("The graph has too many edges for local walks. Use `fjcrawl exact`.")
        self.places = np.cumsum(self.available, dtype=np.uint32) - np.uint32(1)
        # Centred and scaled to [-1, 1], opinions in any unit can be squared and keep their spread.
        self.scale = float(np.abs(centred).max()) or 1.0
        self.opinions = centred / self.scale
        self.opinion_range = float(self.opinions.min()), float(self.opinions.max())

        self.neighbors = subgraph.neighbors.view(np.uint32)
        self.slots: Records | None = None
        self.heaviest_edge = 1.0
        if subgraph.weights is not None and subgraph.edges:
            self.heaviest_edge = float(subgraph.weights.max())
            self.slots = np.empty(len(self.neighbors), _SLOT)
            most = int(subgraph.degrees.max())
            scratch = np.empty(most), np.empty(most, np.int64)
            _fill_slots(subgraph.offsets, self.neighbors, subgraph.weights, self.slots, *scratch)

    @cached_property
    def centred_rows(self) -> Records:
        """A position's terms are λ·opinion and λ. A visit mostly adds the next one's, on average.

        That costs one pass over the edges, and removes the noise of which neighbour comes next.
        """
        system, rows = self.system, self._rows()
        terms = {"opinion": system.stubbornness * self.opinions, "weight": system.stubbornness}
        with laplacian(system.graph) as multiply:
            for name, term in terms.items():
                ahead = system.influence * (system.graph.weighted_degrees * term - multiply(term))
                rows[name] = _OWN_SHARE * term + (1 - _OWN_SHARE) * ahead
        return rows

    def first_terms(self, nodes: NDArray[np.uint32]) -> tuple[Floats, Floats]:
        """What the two sums lack, on average, of walks that begin at a neighbour of each node."""
        system, rows = self.system, self.centred_rows[nodes]
        own = _OWN_SHARE * system.stubbornness[nodes]
        leaving = system.influence[nodes] * system.graph.weighted_degrees[nodes]
        opinions, weights = rows["opinion"] - own * self.opinions[nodes], rows["weight"] - own
        return opinions / leaving, weights / leaving

    @cached_property
    def lazy_rows(self) -> Records:
        """A position adds its term in the paper's Algorithm 1, which does not centre opinions."""
        rows = self._rows()
        rows["opinion"] = self.system.stubbornness * (self.mean / self.scale + self.opinions) / 2
        return rows

    def _rows(self) -> Records:
        graph = self.system.graph
        rows = aligned_zeros(graph.nodes, NODE_ROW)
        rows["ties"] = graph.offsets[:-1].astype(np.uint64) << 32 | graph.degrees.astype(np.uint64)
        rows["stop"] = np.maximum(np.rint(_CERTAIN_STOP * self.system.stubbornness), 1)
        return rows


@kernel
def _fill_slots(
    offsets: NDArray[np.int64],
    neighbors: NDArray[np.uint32],
    weights: Floats,
    slots: Records,
    shares: Floats,
    stacks: NDArray[np.int64],
) -> None:
    """Vose's alias table for each node. Light slots stack from the left, heavy from the right."""
    for node in range(len(offsets) - 1):
        first = offsets[node]
        degree = offsets[node + 1] - first
        total = 0.0
        for index in range(degree):
            total += weights[first + index]
        light, heavy = 0, degree
        for index in range(degree):
            slot = slots[first + index]
            slot.own = slot.alias = neighbors[first + index]
            slot.threshold = 0
            shares[index] = weights[first + index] / total * degree
            if shares[index] < 1:
                stacks[light] = index
                light += 1
            else:
                heavy -= 1
                stacks[heavy] = index
        while light > 0 and heavy < degree:
            taker, giver = stacks[light - 1], stacks[heavy]
            slot = slots[first + taker]
            slot.threshold = int(shares[taker] * 2.0**32)
            slot.alias = neighbors[first + giver]
            shares[giver] -= 1 - shares[taker]
            if shares[giver] < 1:
                stacks[light - 1] = giver
                heavy += 1
            else:
                light -= 1
