"""Asks about some of an account's neighbours, where its list does not tell enough about them."""

from typing import NamedTuple

import numpy as np

from estimators.lists.reading import Account, Permutation
from estimators.sampling.draws import Draw
from oracles.queries.protocol import ListOracle

# The fewest from which the variance of their sum can be estimated.
_FEWEST = 2


class WeightedTies(NamedTuple):
    """The opinions in an account's list, with weights that make any sum over them unbiased."""

    opinions: list[float]
    weights: list[float]
    # The variance that sampling adds to the account's (Lz).
    variance: float = 0.0
    # The neighbours that were asked about.
    available: tuple[str, ...] = ()
    unavailable: tuple[str, ...] = ()


def as_listed(account: Account) -> WeightedTies:
    opinions = list(account.neighbors.opinions or ())
    return WeightedTies(opinions, [1.0] * len(opinions))


async def sample_ties(
    oracle: ListOracle, account: Account, draw: Draw, chance: float = 1.0
) -> WeightedTies:
    """Without a table, score some neighbours. With one, test whether a few are available.

    `chance` is how likely it was that this account's neighbours would be sampled at all.
    """
    nodes, listed = account.neighbors.nodes, account.neighbors.opinions
    degree = len(nodes)
    # The root balances the cost of the list, which grows with it, against that of the scores.
    count = min(degree, _FEWEST + (int(degree**0.5) if listed is None else 0))
    opinions = list(listed or [account.opinion] * degree)
    weights = [0.0 if listed is None else 1.0] * degree
    found, terms = {}, []
    for place in Permutation(degree, draw).first(count):
        opinion = found[nodes[place]] = await oracle.opinion(nodes[place])
        if opinion is not None:
            opinions[place] = opinion
        # What asking changed: a score adds a tie, and an unavailable neighbour takes one away.
        change = (opinion is not None) - weights[place]
        weights[place] += change * degree / count / chance
        terms.append(change * (account.opinion - opinions[place]))
    variance = 0.0
    if count:
        within = degree * (degree / count - 1) * np.var(terms, ddof=1) if count < degree else 0.0
        total = degree * np.mean(terms)
        variance = float((total**2 * (1 - chance) + within * chance) / chance**2)
    return WeightedTies(
        opinions,
        weights,
        variance,
        tuple(node for node, opinion in found.items() if opinion is not None),
        tuple(node for node, opinion in found.items() if opinion is None),
    )
