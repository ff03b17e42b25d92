"""A sample of whole lists as flat arrays."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from estimators.uncertainty.calibration import Draws
from oracles.graphs.graph import Floats, Ints


@dataclass(frozen=True, eq=False)
class Lists:
    """Accounts with their mutual follows. Nodes are numbered in the order they were met."""

    # One entry for each account.
    accounts: Ints
    opinions: Floats
    degrees: Ints
    # One entry for each tie, account by account, and within one by the neighbour's number.
    neighbors: Ints
    neighbor_opinions: Floats

    def __len__(self) -> int:
        return len(self.accounts)

    def __add__(self, other: "Lists") -> "Lists":
        fields = self.__dataclass_fields__
        return Lists(*(np.append(getattr(self, name), getattr(other, name)) for name in fields))

    @cached_property
    def owners(self) -> Ints:
        """For each tie, the place of the account whose list holds it."""
        return np.repeat(np.arange(len(self)), self.degrees)

    def add_up(self, by_tie: Floats) -> Floats:
        return np.bincount(self.owners, by_tie, len(self)).astype(np.float64)

    def find(self, owners: Ints, neighbors: Ints) -> Ints:
        """The place of each such tie, or -1 if that account's list lacks that neighbour."""
        keys, wanted = self.owners << 32 | self.neighbors, owners << 32 | neighbors
        places = keys.searchsorted(wanted)
        return np.where(np.append(keys, -1)[places] == wanted, places, -1)


@dataclass(frozen=True, eq=False)
class FollowUps:
    """Neighbours of drawn accounts that no other list named, and that were therefore read."""

    lists: Lists
    # For each, the place of the drawn account through which it was found.
    parents: Ints
    # The inverse chance of choosing that tie, and of choosing it together with the parent's other.
    weights: Floats
    pair_weights: Floats
    # The first so many drawn accounts had their chance of follow-ups.
    considered: int


@dataclass(frozen=True, eq=False)
class ListSample:
    """A prefix of the draws, with all that was read for them."""

    draws: Draws
    # The available drawn accounts.
    lists: Lists
    # Where only some neighbours were asked about: weights that make a sum over a list unbiased,
    # and the variance that this adds to each account's (Lz). Otherwise ones and zeros.
    tie_weights: Floats
    laplacian_variances: Floats
    follow_ups: FollowUps
    # How many nodes have a number.
    nodes: int

    @cached_property
    def blocks(self) -> NDArray[np.int64]:
        """Each available drawn account's block."""
        return self.draws.blocks[self.draws.available]
