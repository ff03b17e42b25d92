"""Random graphs named by a spec such as `synthetic:nodes=1000000,degree=10,seed=1`."""

import math
from collections.abc import Mapping
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy import sparse

from oracles.errors import InputError
from oracles.graphs.graph import Graph, Ints
from oracles.graphs.node_ids import NumberIds


class Setting(NamedTuple):
    """The default and the allowed range of one parameter of a generator."""

    default: float
    lowest: float
    highest: float
    whole: bool = True


SEED = Setting(1, 0, 10**15)
_NODES = Setting(100_000, 4, 10**9)
_GENERATORS = {
    "synthetic": {
        "nodes": _NODES,
        "degree": Setting(10, 1, 10**6, whole=False),
        "mixing": Setting(0.05, 0, 1, whole=False),
        "weighted": Setting(0, 0, 1),
        "seed": SEED,
    },
    "regular": {"nodes": _NODES, "degree": Setting(10, 1, 10**6), "seed": SEED},
}
_MAX_EDGES = 10**9

# Expected degrees follow a power law with exponent 2.5. Its ends are a fixed ratio apart, so the
# distribution is the same for every number of nodes.
_RANK_POWER = 1 / (2.5 - 1)
_HUB_TO_LEAF = 300.0
_EDGES_AT_ONCE = 1 << 16
_MAX_TOP_UPS = 200


def is_generator(spec: str) -> bool:
    return spec.partition(":")[0] in _GENERATORS


def generate(spec: str) -> Graph:
    """The graph that `spec` names. One spec always gives one graph."""
    name = spec.partition(":")[0]
    if name not in _GENERATORS:
        raise InputError(f"{name!r} is not a generator. Use {' or '.join(_GENERATORS)}.")
    settings = read_settings(spec, _GENERATORS[name])
    nodes, degree = int(settings["nodes"]), settings["degree"]
    if degree > nodes / 2:
        raise InputError(f"{spec}: degree {degree:g} needs nodes={math.ceil(2 * degree)} or more.")
    if nodes * degree / 2 > _MAX_EDGES:
        raise InputError(f"{spec}: that is over {_MAX_EDGES:,} edges. Lower nodes or degree.")
    rng = np.random.default_rng(int(settings["seed"]))
    if name == "regular":
        if nodes * degree % 2:
            raise InputError(f"{spec}: no such graph exists. Make nodes or degree even.")
        return _graph(_upper_triangle(_regular_edges(nodes, int(degree), rng), nodes, None), {})

    # Shuffled, so that an id tells nothing of a node's degree or community.
    node_at = rng.permutation(nodes).astype(np.int32)
    community = np.empty(nodes, np.int8)
    community[node_at] = np.arange(nodes) % 2
    edges = _power_law_edges(node_at, round(nodes * degree / 2), settings["mixing"], rng)
    if len(edges) < 0.95 * nodes * degree / 2 - 1:
        raise InputError(f"{spec}: the communities cannot hold so many edges. Lower the degree.")
    upper = _upper_triangle(edges, nodes, rng if settings["weighted"] else None)
    del edges
    return _graph(upper, {"community": community})


def read_settings(spec: str, known: Mapping[str, Setting]) -> dict[str, float]:
    """The numbers in `NAME:key=value,...`, with defaults for those left out."""
    given: dict[str, float] = {}
    for part in filter(str.strip, spec.partition(":")[2].split(",")):
        key, _, text = (piece.strip() for piece in part.partition("="))
        if key not in known:
            raise InputError(f"{spec}: {key!r} is not a setting. Use {', '.join(known)}.")
        if key in given:
            raise InputError(f"{spec}: {key} is given twice. Keep one.")
        try:
            value = float(text)
        except ValueError:
            value = math.nan
        _, lowest, highest, whole = known[key]
        if not lowest <= value <= highest or (whole and not value.is_integer()):
            kind = "a whole number" if whole else "a number"
            raise InputError(f"{spec}: {key} must be {kind} from {lowest:,} to {highest:,}.")
        given[key] = value
    return {key: given.get(key, setting.default) for key, setting in known.items()}


def _edge_keys(one: NDArray[np.int32], other: NDArray[np.int32]) -> Ints:
    """Each edge as one integer, with its lower end in the high half."""
    keys: Ints = np.minimum(one, other).astype(np.int64) << 32 | np.maximum(one, other)
    return keys


def _power_law_edges(
    node_at: NDArray[np.int32], wanted: int, mixing: float, rng: np.random.Generator
) -> Ints:
    """Ascending keys of Chung-Lu edges. Even places of `node_at` are one community, odd the other.

    Every node starts one edge, if there are enough, so that hardly any lies outside the main
    component.
    """
    nodes = len(node_at)
    keys = np.empty(wanted, np.int64)
    distinct = 0
    for top_up in range(_MAX_TOP_UPS):
        filled = distinct
        for start in range(distinct, wanted, _EDGES_AT_ONCE):
            count = min(_EDGES_AT_ONCE, wanted - start)
            one = _draw_places(rng.integers(2, size=count), nodes, rng)
            if top_up == 0 and start < nodes:
                one[: nodes - start] = np.arange(start, min(start + count, nodes))
            other = _draw_places(one & 1 ^ (rng.random(count) < mixing), nodes, rng)
            drawn = _edge_keys(node_at[one], node_at[other])[one != other]
            keys[filled : filled + len(drawn)] = drawn
            filled += len(drawn)
        # The stable sort merges a short tail into a sorted array in linear time.
        keys[:filled].sort(kind="stable" if top_up else "quicksort")
        first = np.ones(filled, bool)
        first[1:] = np.diff(keys[:filled]) > 0
        distinct = int(first.sum())
        keys[:distinct] = keys[:filled][first]
        if distinct >= 0.999 * wanted:
            break
    return keys[:distinct]


def _draw_places(community: Ints, nodes: int, rng: np.random.Generator) -> Ints:
    """A place in each given community, in proportion to (rank + shift) ** -_RANK_POWER."""
    shift = 1 / (_HUB_TO_LEAF ** (1 / _RANK_POWER) - 1)
    power = 1 - _RANK_POWER
    rank = rng.uniform(shift**power, (1 + shift) ** power, len(community)) ** (1 / power) - shift
    members = (nodes + 1 - community) >> 1
    places: Ints = 2 * np.minimum((rank * members).astype(np.int64), members - 1) + community
    return places


def _regular_edges(nodes: int, degree: int, rng: np.random.Generator) -> Ints:
    """Pair the edge ends at random, then pair loops and repeats again with a few sound edges."""
    keys = np.empty(0, np.int64)
    ends = np.repeat(np.arange(nodes, dtype=np.int32), degree)
    while True:
        rng.shuffle(ends)
        keys = np.concatenate([keys, np.sort(_edge_keys(ends[::2], ends[1::2]))])
        keys.sort(kind="stable")
        again = keys >> 32 == keys & 0xFFFFFFFF
        again[1:] |= keys[1:] == keys[:-1]
        if not again.any():
            return keys
        again[rng.integers(len(keys), size=again.sum() // 4 + 1)] = True
        ends = np.concatenate([keys[again] >> 32, keys[again] & 0xFFFFFFFF]).astype(np.int32)
        keys = keys[~again]


def _upper_triangle(
    keys: Ints, nodes: int, weigh_with: np.random.Generator | None
) -> "sparse.csr_array[np.float64 | np.bool_]":
    offsets = keys.searchsorted(np.arange(nodes + 1) << 32).astype(np.int32)
    # Log-normal weights with mean 1.
    values = weigh_with.lognormal(-0.5, 1, len(keys)) if weigh_with else np.ones(len(keys), bool)
    return sparse.csr_array((values, keys.astype(np.int32), offsets), shape=(nodes, nodes))


def _graph(
    upper: "sparse.csr_array[np.float64 | np.bool_]", attributes: Mapping[str, NDArray[np.int8]]
) -> Graph:
    matrix = upper + upper.T.tocsr()
    return Graph(
        NumberIds(np.arange(upper.shape[0], dtype=np.int64)),
        matrix.indptr.astype(np.int64),
        matrix.indices.astype(np.int32, copy=False),
        None if matrix.dtype == bool else matrix.data.astype(np.float64, copy=False),
        attributes,
    )
