"""Expressed opinions of chosen nodes from random walks, with standard errors."""

from collections.abc import Iterator
from concurrent.futures import wait
from itertools import islice
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from estimators.compiled import thread_pool
from estimators.local.kernel import add_moments, empty_room, run_walks
from estimators.local.packing import PackedGraph
from estimators.methods import HEAVIEST_EDGE, LEAST_STUBBORNNESS, TOO_PLIANT
from estimators.model import conflict_factor, split
from estimators.whole_graph.solve import Stubbornness
from oracles.errors import InputError
from oracles.graphs.graph import Floats, Graph

_Indices = NDArray[np.integer[Any]]

# A piece ends with its few longest walks in idle lanes, and with some Python. Fewer walks pay for
# that more often, and more would leave threads without work.
_WALKS_PER_PIECE = 1 << 17
_PIECES_QUEUED = 1024
# Up to this many walks in a half, the centre is the graph's mean opinion.
_WALKS_BEFORE_FITTING = 16


class WalkEstimates(NamedTuple):
    """Both are NaN for a node that is unavailable or has no walk. One walk's error is infinite."""

    estimates: Floats
    standard_errors: Floats


def walk_opinions(
    graph: Graph,
    innate: Floats,
    nodes: _Indices,
    *,
    walks: int,
    seed: int,
    stubbornness: Stubbornness = None,
    lazy_steps: int | None = None,
    threads: int | None = None,
) -> WalkEstimates:
    """Estimate the expressed opinions of `nodes` in one go. See `WalkSample`."""
    packed = PackedGraph(graph, innate, stubbornness)
    sample = WalkSample(packed, nodes, seed=seed, lazy_steps=lazy_steps)
    sample.extend(walks, threads=threads)
    return sample.result()


class WalkSample:
    """The walks drawn so far from some nodes, given as indices into the graph.

    A walk stops at v with probability λ_v, its stubbornness. For any centre c, the sum of
    λ_v·(s_v − c) along it has mean z − c. The start's term is known, and each later one is mostly
    replaced by its mean given the position before.

    With `lazy_steps` the walks are instead those of Algorithm 1 in Neumann, Dong and Peng
    (WWW 2024), summed over positions 0 to `lazy_steps`.

    A node's k-th walk depends on the seed, the node and k alone.
    """

    def __init__(
        self, packed: PackedGraph, nodes: _Indices, *, seed: int, lazy_steps: int | None = None
    ) -> None:
        nodes = np.asarray(nodes, np.int64)
        if ((nodes < 0) | (nodes >= len(packed.available))).any():
            raise InputError(f"Node indices must be from 0 to {len(packed.available) - 1:,}.")
        if lazy_steps is not None and lazy_steps < 0:
            raise InputError("A walk cannot have a negative number of steps.")
        system = packed.system
        if system.given is not None and system.stubbornness.min() < LEAST_STUBBORNNESS:
            raise InputError(TOO_PLIANT)
        if lazy_steps is None and system.given is None and packed.heaviest_edge > HEAVIEST_EDGE:
            raise InputError(
                f"An edge weighs {packed.heaviest_edge:g}, and a walk would cross it about as many "
                "times. Use `fjcrawl exact`, or scale the weights down."
            )
        self._packed = packed
        self._rows = packed.centred_rows if lazy_steps is None else packed.lazy_rows
        self._positions = 0.0 if lazy_steps is None else float(min(lazy_steps + 1, 1 << 53))
        self._key = np.random.SeedSequence(seed % (1 << 64)).generate_state(1, np.uint64)[0]
        self._available = packed.available[nodes]
        self._starts = np.where(self._available, packed.places[nodes], np.uint32(0))
        self._ties, self._given = system.graph.weighted_degrees[self._starts], system.given
        if isinstance(system.given, np.ndarray):
            self._given = system.given[self._starts]
        # What a start's neighbours count for together, beside its own opinion: (1 − λ)/λ.
        self._odds = self._ties * conflict_factor(self._ties, self._given)
        # A centred walk must be able to leave. A node that heeds nobody keeps its innate opinion.
        self._walkable = self._available.copy()
        if not self._positions:
            self._walkable &= self._odds > 0
        self._moments = np.zeros((len(nodes), 2, 6))
        # Positions over all walks.
        self.steps = 0

    @property
    def walks(self) -> NDArray[np.int64]:
        """How many walks each node has had."""
        return np.asarray(self._moments[:, :, 0].sum(axis=1), np.int64)

    def extend(
        self, walks: int, *, where: NDArray[np.bool_] | None = None, threads: int | None = None
    ) -> None:
        """Draw `walks` more from every node, or from those marked in `where`.

        After Ctrl-C the sample stays valid, with the walks that were finished.
        """
        if walks < 1:
            raise InputError("Ask for at least one walk.")
        if threads is not None and threads < 1:
            raise InputError("Ask for at least one thread.")
        rows = np.flatnonzero(self._walkable if where is None else self._walkable & where)
        pieces = _pieces(rows, self.walks, walks)
        cancelled = np.zeros(1, bool)
        with thread_pool(threads) as pool:
            try:
                while queued := list(islice(pieces, _PIECES_QUEUED)):
                    drawing = [pool.submit(self._draw, piece, cancelled) for piece in queued]
                    for piece, future in zip(queued, drawing, strict=True):
                        # A wait without a timeout can sleep through Ctrl-C.
                        while not future.done():
                            wait([future], timeout=0.1)
                        moments, steps = future.result()
                        self._moments[piece.rows] += moments
                        self.steps += steps
            finally:
                cancelled[0] = True

    def result(self) -> WalkEstimates:
        packed = self._packed
        count, a, b, aa, ab, bb = self._moments.transpose(2, 0, 1)
        with np.errstate(divide="ignore", invalid="ignore"):
            # A walk's value is a − centre·(b − due), and a centred walk's b has mean `due`.
            centre = 0.0 if self._positions else self._centres()
            first_a, first_b = (0.0, 0.0) if self._positions else packed.first_terms(self._starts)
            due = np.reshape(1 - first_b, (-1, 1))
            total = (a - centre * (b - due * count)).sum(axis=1)
            spread = bb - 2 * due * b + due**2 * count
            squares = (aa - 2 * centre * (ab - due * a) + centre**2 * spread).sum(axis=1)
            walks = count.sum(axis=1)
            mean = total / walks
            errors = np.sqrt(np.maximum(squares - total * mean, 0) / (walks - 1) / walks)
        errors[walks == 1] = np.inf
        if self._positions:
            return WalkEstimates(packed.scale * mean, packed.scale * errors)

        mean += first_a
        alone = self._available & ~self._walkable
        mean[alone] = errors[alone] = 0
        odds, rule = self._odds, (self._ties, self._given)
        centred, _ = split(packed.opinions[self._starts] + odds * mean, *rule)
        errors, _ = split(packed.scale * errors * odds, *rule)
        return WalkEstimates(packed.mean + packed.scale * centred, errors)

    def _centres(self) -> Floats:
        """For each half of a node's walks, the centre that suits the other half: so no bias.

        Inside a camp the best centre leaves only rare crossings as noise, which a sample's
        variance would miss. Stopping short of it, less so with more walks, keeps errors honest.
        """
        count, a, b, _, ab, bb = self._moments[:, ::-1].transpose(2, 0, 1)
        slope = np.nan_to_num((ab - a * b / count) / (bb - b * b / count))
        trust = np.maximum(1 - np.sqrt(_WALKS_BEFORE_FITTING / count), 0)
        return np.asarray(trust * np.clip(slope, *self._packed.opinion_range))

    def _draw(self, piece: "_Piece", cancelled: NDArray[np.bool_]) -> tuple[Floats, int]:
        packed = self._packed
        sums = np.empty((len(piece.rows) * piece.walks, 2))
        visits = run_walks(
            self._rows,
            packed.neighbors,
            packed.slots,
            self._starts[piece.rows],
            piece.first_walks,
            self._key,
            self._positions,
            sums,
            empty_room(),
            cancelled,
        )
        moments = np.zeros((len(piece.rows), 2, 6))
        add_moments(sums, piece.first_walks, moments)
        return moments, int(moments[:, :, 2].sum()) if self._positions else visits


class _Piece(NamedTuple):
    """A few milliseconds of work: `walks` from each row's node, numbered from `first_walks`."""

    rows: _Indices
    first_walks: NDArray[np.int64]
    walks: int


def _pieces(rows: _Indices, drawn: NDArray[np.int64], walks: int) -> Iterator[_Piece]:
    for done in range(0, walks if len(rows) else 0, _WALKS_PER_PIECE):
        batch = min(walks - done, _WALKS_PER_PIECE)
        together = _WALKS_PER_PIECE // batch
        for first in range(0, len(rows), together):
            some = rows[first : first + together]
            yield _Piece(some, drawn[some] + done, batch)
