"""The compiled walks.

A step waits on memory twice, for the edge and for the node behind it. So many walks advance
together, one to a lane, and a round takes every lane one step further, block by block. While one
block is worked on in vector instructions, the nodes and edges of later ones are on their way from
memory. Each walk has its own counter-based random stream, so it does not depend on its company.
"""

from typing import Any

import numpy as np
from numba.cpython.unsafe import numbers
from numpy.typing import NDArray

from estimators.compiled import inlined, kernel, prefetch
from estimators.local.packing import CACHE_LINE, NODE_ROW, Records, aligned_zeros
from oracles.graphs.graph import Floats

Room = tuple[Records, NDArray[np.uint8], Records]

# numba turns a mix of signed and unsigned integers into floats, and tests signed indices for
# negative values, so the loops are unsigned throughout.
_unsigned: Any = np.uint64
_trailing_zeros: Any = numbers.trailing_zeros
_ONE, _HALF, _LOW_HALF = _unsigned(1), _unsigned(32), _unsigned(0xFFFFFFFF)
# A random stream's counter grows by these odd numbers from step to step, and from walk to walk.
_NEXT_STEP, _NEXT_WALK = _unsigned(0x9E3779B97F4A7C15), _unsigned(0xD1B54A32D192ED03)
# Lanes to a block. From 16 to 64 the speed is about the same, and at 8 it halves.
_BLOCK = _unsigned(32)
# How many lanes before its use a value is asked for. Fewer give memory too little time to answer.
_LEAD = _unsigned(64)
# Lanes in use. More share the cost of starting a round, and fewer take less of the cache.
_WIDTH = _unsigned(2048)
_MASK_BITS, _PACK_FLAGS = _unsigned(64), _unsigned(0x8040201008040201)

# Fetching runs past the last lane in use.
_LANES = int(_WIDTH + _LEAD)
# The walks under way, in the leading places of each field. In one record the compiler can see that
# the fields do not overlap, and no call counts references to them.
_LANES_RECORD = np.dtype(
    [
        ("counter", "u8", _LANES),
        # The edge to take, in the high half. The low half is left over to toss an alias's coin.
        ("edge", "u8", _LANES),
        ("opinion_sum", "f8", _LANES),
        ("weight_sum", "f8", _LANES),
        ("walk", "u4", _LANES),
        ("node", "u4", _LANES),
    ]
)
# A walk leaves two sums of eight bytes.
_WALKS_PER_LINE = _unsigned(CACHE_LINE // 16)


def empty_room() -> Room:
    """For one call of `run_walks` at a time: the lanes, which have ended, and a block's nodes.

    Were the last two in the record, the compiler would test every pair of fields for overlap.
    """
    lanes, ended = aligned_zeros(1, _LANES_RECORD), aligned_zeros(_LANES, np.uint8)
    return lanes, ended, aligned_zeros(int(_BLOCK), NODE_ROW)


@kernel
def run_walks(
    rows: Records,
    neighbors: NDArray[np.uint32],
    slots: Records | None,
    starts: NDArray[np.uint32],
    first_walks: NDArray[np.int64],
    key: np.uint64,
    positions: float,
    sums: Floats,
    room: Room,
    cancelled: NDArray[np.bool_],
) -> int:
    """Put each walk's two sums in `sums`, start by start, and return the number of visits.

    With `positions` 0 a walk leaves its start for certain, and then sums the `opinion` and `weight`
    of its nodes. Otherwise it is lazy, times out after so many positions, and sums `opinion` and 1
    over them.
    """
    lanes, ended, reached = room[0][0], room[1], room[2]
    total = _unsigned(len(sums))
    walks = total // _unsigned(len(starts))
    launched = live = visits = _unsigned(0)
    while (live or launched < total) and not cancelled[0]:
        under_way, first_new = live, launched
        while live < _WIDTH and launched < total:
            row, column = launched // walks, launched % walks
            count = min(_WIDTH - live, walks - column)
            counter = _mix(key + _unsigned(starts[row]) * _NEXT_STEP)
            counter += (_unsigned(first_walks[row]) + column) * _NEXT_WALK
            _launch(lanes, live, count, launched, counter, starts[row], rows[starts[row]].ties)
            live, launched = live + count, launched + count
        for walk in range(first_new, launched, _WALKS_PER_LINE):
            prefetch(sums, walk + walk)
        # A lazy walk visits its start before it moves.
        moving = under_way if positions else live
        _round(lanes, ended, reached, live, moving, rows, neighbors, slots, positions)
        visits += live
        live = _retire(lanes, ended, live, sums)
    return int(visits)


@inlined
def _launch(
    lanes: Any, first: Any, count: Any, walk: Any, counter: Any, node: Any, ties: Any
) -> None:
    for index in range(count):
        lane, own = first + index, counter + index * _NEXT_WALK
        lanes.walk[lane], lanes.counter[lane], lanes.node[lane] = walk + index, own, node
        lanes.edge[lane] = _edge(ties, _mix(own))
        lanes.opinion_sum[lane] = lanes.weight_sum[lane] = 0.0


@inlined
def _round(
    lanes: Any,
    ended: NDArray[np.uint8],
    reached: Records,
    live: Any,
    moving: Any,
    rows: Records,
    neighbors: NDArray[np.uint32],
    slots: Records | None,
    positions: float,
) -> None:
    """Move the first `moving` lanes along their edges, and let all `live` ones visit their node.

    The last block is visited whole. Its idle lanes hold old nodes, and nothing reads their sums.
    """
    for lane in range(min(_LEAD, moving)):
        if slots is None:
            prefetch(neighbors, lanes.edge[lane] >> _HALF)
        else:
            prefetch(slots, lanes.edge[lane] >> _HALF)
    # Each pass finds the nodes of the block at `ahead`, and visits the block at `first`. The rows
    # are copied early, because a vector load stalls on narrower stores that are still under way.
    for ahead in range(_unsigned(0), live + _LEAD, _BLOCK):
        first = ahead - _LEAD
        if ahead >= _LEAD:
            for index in range(_BLOCK):
                reached[index] = rows[lanes.node[first + index]]
        for lane in range(ahead, min(ahead + _BLOCK, moving)):
            edge, later = lanes.edge[lane], lanes.edge[lane + _LEAD] >> _HALF
            if slots is None:
                prefetch(neighbors, later)
                node = neighbors[edge >> _HALF]
            else:
                prefetch(slots, later)
                slot = slots[edge >> _HALF]
                own, alias = slot.own, slot.alias
                node = own if edge & _LOW_HALF < slot.threshold else alias
            lanes.node[lane] = node
            prefetch(rows, _unsigned(node))
        if ahead >= _LEAD:
            _visit(lanes, ended, reached, first, positions)


@inlined
def _visit(
    lanes: Any, ended: NDArray[np.uint8], reached: Records, first: Any, positions: float
) -> None:
    """Draw whether and where each walk of a block goes on, and add its node to its sums."""
    for index in range(_BLOCK):
        lane, row = first + index, reached[index]
        # Unless every field is read, and once, the block's last lanes are left to scalar code.
        ties, stop, opinion, weight = row.ties, row.stop, row.opinion, row.weight
        lanes.counter[lane] += _NEXT_STEP
        bits = _mix(lanes.counter[lane])
        ended[lane] = bits >> _unsigned(33) < stop
        lanes.edge[lane] = _edge(ties, bits)
        if not positions:
            lanes.opinion_sum[lane] += opinion
            lanes.weight_sum[lane] += weight
        else:
            # All the lazy steps at one node are drawn at once, as a run of coin tosses.
            lanes.counter[lane] += _NEXT_STEP
            left = positions - lanes.weight_sum[lane]
            stay = min(np.int64(_trailing_zeros(_mix(lanes.counter[lane]))) + 1.0, left)
            lanes.opinion_sum[lane] += stay * opinion
            lanes.weight_sum[lane] += stay
            ended[lane] |= stay == left


@inlined
def _retire(lanes: Any, ended: NDArray[np.uint8], live: Any, sums: Floats) -> Any:
    """Store the ended walks, fill each one's lane from the back, and return how many are left."""
    walks, counters, edges = lanes.walk, lanes.counter, lanes.edge
    opinion_sums, weight_sums = lanes.opinion_sum, lanes.weight_sum
    words = ended.view(np.uint64)
    group = (live + _MASK_BITS - _ONE) // _MASK_BITS * _MASK_BITS
    for lane in range(live, group):
        ended[lane] = 0
    while group:
        group -= _MASK_BITS
        # A test for each lane would be mispredicted. This product packs eight flags into its top
        # byte, so that the group's last lane becomes the mask's lowest bit.
        mask = _unsigned(0)
        for word in range(_unsigned(8)):
            packed = words[(group >> _unsigned(3)) + word] * _PACK_FLAGS
            mask = mask << _unsigned(8) | packed >> _unsigned(56)
        while mask:
            lane = group + _MASK_BITS - _ONE - _trailing_zeros(mask)
            mask, live = mask & mask - _ONE, live - _ONE
            walk = walks[lane]
            sums[walk, 0], sums[walk, 1] = opinion_sums[lane], weight_sums[lane]
            walks[lane], counters[lane], edges[lane] = walks[live], counters[live], edges[live]
            opinion_sums[lane], weight_sums[lane] = opinion_sums[live], weight_sums[live]
    return live


@kernel
def _edge(ties: Any, bits: Any) -> Any:
    return (ties & ~_LOW_HALF) + (bits & _LOW_HALF) * (ties & _LOW_HALF)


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
        for half in (0, 1):
            # In locals, no sum waits for its last value to be stored.
            count = sum_a = sum_b = aa = ab = bb = 0.0
            first = row * walks + ((first_walks[row] + half) & 1)
            for walk in range(_unsigned(first), _unsigned((row + 1) * walks), _unsigned(2)):
                a, b = sums[walk, 0], sums[walk, 1]
                count, sum_a, sum_b = count + 1, sum_a + a, sum_b + b
                aa, ab, bb = aa + a * a, ab + a * b, bb + b * b
            for place, total in enumerate((count, sum_a, sum_b, aa, ab, bb)):
                moments[row, half, place] += total
