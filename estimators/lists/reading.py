"""Reads drawn accounts' lists through the oracle, and gathers them into a `ListSample`."""

from array import array
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from estimators.lists.sample import Lists
from estimators.sampling.draws import Draw
from oracles.graphs.graph import Floats
from oracles.queries.protocol import ListOracle, Neighbors


class Account(NamedTuple):
    """An available account with its list."""

    node: str
    opinion: float
    neighbors: Neighbors


async def read_account(oracle: ListOracle, node: str) -> Account | None:
    opinion = await oracle.opinion(node)
    neighbors = None if opinion is None else await oracle.neighbors(node)
    return None if opinion is None or neighbors is None else Account(node, opinion, neighbors)


class Permutation:
    """The numbers below `count` in a random order, made as they are needed (Fisher and Yates)."""

    def __init__(self, count: int, draw: Draw) -> None:
        self._count, self._draw = count, draw
        self._order: list[int] = []
        self._swapped: dict[int, int] = {}

    def first(self, length: int, start: int = 0) -> list[int]:
        """Places from `start` up to `length`, or to the end."""
        while (place := len(self._order)) < min(length, self._count):
            other = place + int(self._draw() * (self._count - place))
            self._order.append(self._swapped.get(other, other))
            self._swapped[other] = self._swapped.pop(place, place)
        return self._order[start:length]


class ListStore:
    """Lists in the order they were added, of which any prefix can be had as arrays."""

    def __init__(self, numbers: dict[str, int]) -> None:
        """`numbers` is shared by all stores of a sample, and grows with each new node."""
        self._numbers = numbers
        self._accounts, self._neighbors, self._ends = array("q"), array("q"), array("q", [0])
        self._opinions, self._neighbor_opinions, self._weights = array("d"), array("d"), array("d")

    def __len__(self) -> int:
        return len(self._accounts)

    def add(self, account: Account, opinions: Sequence[float], weights: Sequence[float]) -> None:
        """`opinions` and `weights` go with the account's neighbours."""
        numbers = self._numbers
        self._accounts.append(numbers.setdefault(account.node, len(numbers)))
        self._opinions.append(account.opinion)
        neighbors = [numbers.setdefault(node, len(numbers)) for node in account.neighbors.nodes]
        order = sorted(range(len(neighbors)), key=neighbors.__getitem__)
        self._neighbors.extend([neighbors[place] for place in order])
        self._neighbor_opinions.extend([opinions[place] for place in order])
        self._weights.extend([weights[place] for place in order])
        self._ends.append(len(self._neighbors))

    def prefix(self, count: int) -> Lists:
        ties = self._ends[count]
        return Lists(
            np.array(self._accounts[:count], np.int64),
            np.array(self._opinions[:count]),
            np.diff(self._ends[: count + 1]).astype(np.int64),
            np.array(self._neighbors[:ties], np.int64),
            np.array(self._neighbor_opinions[:ties]),
        )

    def tie_weights(self, count: int) -> Floats:
        return np.array(self._weights[: self._ends[count]])
