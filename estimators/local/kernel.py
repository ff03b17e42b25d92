"""The compiled walks.

A step waits on memory twice, for the edge and for the node behind it. So many walks advance
together, one to a lane, in rounds of short passes: one that only fetches, well ahead of need, and
one that only computes, which the compiler vectorises. Each walk has its own counter-based random
stream, so it does not depend on its company.
"""

from typing import Any, NamedTuple

import numpy as np
from numba.cpython.unsafe import numbers
from numpy.typing import NDArray

from estimators.compiled import kernel, prefetch
from estimators.local.packing import CERTAIN_STOP, NODE_ROW, Records
from oracles.graphs.graph import Floats

# numba turns a mix of signed and unsigned integers into floats, and tests signed indices for
# negative values, so the loops are unsigned throughout.
_unsigned: Any = np.uint64
_trailing_zeros: Any = numbers.trailing_zeros
_ONE, _HALF, _LOW_HALF = _unsigned(1), _unsigned(32), _unsigned(0xFFFFFFFF)
# A random stream's counter grows by these odd numbers from step to step, and from walk to walk.
_NEXT_STEP, _NEXT_WALK = _unsigned(0x9E3779B97F4A7C15), _unsigned(0xD1B54A32D192ED03)
# A multiple of 64.
_LANES = 1216
_LOOKAHEAD = _unsigned(28)
_PACK_FLAGS = _unsigned(0x8040201008040201)


class Lanes(NamedTuple):
    """The walks under way, in the leading places of each array."""

    walk: NDArray[np.uint32]
    counter: NDArray[np.uint64]
    # The edge to take, in the high half. The low half is left over to toss an alias's coin.
    edge: NDArray[np.uint64]
    node: NDArray[np.uint32]
    record: Records
    opinion_sum: Floats
    weight_sum: Floats
    ended: NDArray[np.uint8]
    # The same bytes as `ended`.
    ended_words: NDArray[np.uint64]


def empty_lanes() -> Lanes:
    kinds = (np.uint32, np.uint64, np.uint64, np.uint32, NODE_ROW, np.float64, np.float64, np.uint8)
    arrays: list[Any] = [np.zeros(_LANES, kind) for kind in kinds]
    return Lanes._make([*arrays, arrays[-1].view(np.uint64)])


@kernel
def run_walks(
    cache: Records,
    neighbors: NDArray[np.uint32],
    slots: Records | None,
    starts: NDArray[np.uint32],
    first_walks: NDArray[np.int64],
    key: np.uint64,
    positions: float,
    origin: float,
    sums: Floats,
    lanes: Lanes,
    cancelled: NDArray[np.bool_],
) -> int:
    """Put each walk's two sums in `sums`, start by start, and return the number of visits.

    With `positions` 0 a walk leaves its start for certain, and then sums p·opinion and p, where p
    is a node's chance to end it. Otherwise it is lazy, times out after so many positions, and
    sums p·(origin + opinion)/2 and 1 over them.
    """
    total, width = _unsigned(len(sums)), _unsigned(len(lanes.walk))
    walks = total // _unsigned(len(starts))
    launched = live = visits = _unsigned(0)
    while (live or launched < total) and not cancelled[0]:
        under_way = live
        while live < width and launched < total:
            row, column = launched // walks, launched % walks
            count = min(width - live, walks - column)
            counter = _mix(key + _unsigned(starts[row]) * _NEXT_STEP)
            counter += (_unsigned(first_walks[row]) + column) * _NEXT_WALK
            _launch(lanes, live, count, launched, counter, cache[starts[row]])
            live, launched = live + count, launched + count
        _move(lanes, under_way if positions else live, cache, neighbors, slots)
        _visit(lanes, live, positions, origin)
        visits += live
        live = _retire(lanes, live, sums)
    return int(visits)


@kernel
def _launch(lanes: Lanes, first: Any, count: Any, walk: Any, counter: Any, start: Any) -> None:
    offset, degree = start.offset, start.degree
    for index in range(count):
        lane, own = first + index, counter + index * _NEXT_WALK
        lanes.walk[lane], lanes.counter[lane] = walk + index, own
        lanes.edge[lane] = _edge(offset, degree, _mix(own))
        lanes.opinion_sum[lane] = lanes.weight_sum[lane] = 0.0
    for lane in range(first, first + count):
        lanes.record[lane] = start


@kernel
def _move(
    lanes: Lanes, live: Any, cache: Records, neighbors: NDArray[np.uint32], slots: Records | None
) -> None:
    """Take each lane's edge. Edges are asked for one lookahead before use, and so are nodes."""
    edges, nodes, reached = lanes.edge, lanes.node, lanes.record
    for lane in range(live):
        later = edges[min(lane + _LOOKAHEAD, live - _ONE)] >> _HALF
        edge = edges[lane]
        if slots is None:
            prefetch(neighbors, later)
            node = neighbors[edge >> _HALF]
        else:
            prefetch(slots, later)
            slot = slots[edge >> _HALF]
            own, alias = slot.own, slot.alias
            node = own if edge & _LOW_HALF < slot.threshold else alias
        nodes[lane] = node
        prefetch(cache, _unsigned(node))
        if lane >= _LOOKAHEAD:
            reached[lane - _LOOKAHEAD] = cache[nodes[lane - _LOOKAHEAD]]
    for lane in range(live - min(live, _LOOKAHEAD), live):
        reached[lane] = cache[nodes[lane]]


@kernel
def _visit(lanes: Lanes, live: Any, positions: float, origin: float) -> None:
    """Gather each lane's node, and draw whether and where its walk goes on."""
    _, counters, edges, _, reached, opinion_sums, weight_sums, ended, _ = lanes
    for lane in range(live):
        counters[lane] += _NEXT_STEP
        bits, record = _mix(counters[lane]), reached[lane]
        ended[lane] = bits >> _unsigned(33) < _unsigned(record.stop)
        edges[lane] = _edge(record.offset, record.degree, bits)
    if positions:
        for lane in range(live):
            # All the lazy steps at one node are drawn at once, as a run of coin tosses.
            counters[lane] += _NEXT_STEP
            record, left = reached[lane], positions - weight_sums[lane]
            stay = min(np.int64(_trailing_zeros(_mix(counters[lane]))) + 1.0, left)
            opinion_sums[lane] += (
                stay * (record.stop / CERTAIN_STOP) * (origin + record.opinion) / 2
            )
            weight_sums[lane] += stay
            ended[lane] |= stay == left
    else:
        for lane in range(live):
            chance = reached[lane].stop / CERTAIN_STOP
            opinion_sums[lane] += chance * reached[lane].opinion
            weight_sums[lane] += chance


@kernel
def _retire(lanes: Lanes, live: Any, sums: Floats) -> Any:
    """Store the ended walks, fill each one's lane from the back, and return how many are left."""
    walks, counters, edges, _, _, opinion_sums, weight_sums, ended, words = lanes
    block = (live + _unsigned(63)) & ~_unsigned(63)
    for lane in range(live, block):
        ended[lane] = 0
    while block:
        block -= _unsigned(64)
        # A test for each lane would be mispredicted. This product packs eight flags into its top
        # byte, so that the block's last lane becomes the mask's lowest bit.
        mask = _unsigned(0)
        for word in range(_unsigned(8)):
            packed = words[(block >> _unsigned(3)) + word] * _PACK_FLAGS
            mask = mask << _unsigned(8) | packed >> _unsigned(56)
        while mask:
            lane = block + _unsigned(63) - _trailing_zeros(mask)
            mask, live = mask & mask - _ONE, live - _ONE
            sums[walks[lane], 0], sums[walks[lane], 1] = opinion_sums[lane], weight_sums[lane]
            walks[lane], counters[lane], edges[lane] = walks[live], counters[live], edges[live]
            opinion_sums[lane], weight_sums[lane] = opinion_sums[live], weight_sums[live]
    return live


@kernel
def _edge(offset: Any, degree: Any, bits: Any) -> Any:
    return (_unsigned(offset) << _HALF) + (bits & _LOW_HALF) * _unsigned(degree)


@kernel
def _mix(bits: Any) -> Any:
    """The output function of SplitMix64."""
    bits = (bits ^ bits >> _unsigned(30)) * _unsigned(0xBF58476D1CE4E5B9)
    bits = (bits ^ bits >> _unsigned(27)) * _unsigned(0x94D049BB133111EB)
    return bits ^ bits >> _unsigned(31)


@kernel
def add_moments(sums: Floats, first_walks: NDArray[np.int64], moments: Floats) -> None:
    """For each start's even and odd walks, total 1, a, b, a², ab and b² of their sums (a, b)."""
    walks = len(sums) // len(moments)
    for row in range(len(moments)):
        for column in range(walks):
            a, b = sums[row * walks + column, 0], sums[row * walks + column, 1]
            half = (first_walks[row] + column) & 1
            moments[row, half, 0] += 1
            moments[row, half, 1] += a
            moments[row, half, 2] += b
            moments[row, half, 3] += a * a
            moments[row, half, 4] += a * b
            moments[row, half, 5] += b * b
