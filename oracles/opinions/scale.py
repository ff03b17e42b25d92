"""The range that a set of opinions is taken to lie in."""

import numpy as np
from numpy.typing import ArrayLike

from oracles.queries.protocol import OpinionKind


def opinion_scale(opinions: ArrayLike, kind: OpinionKind) -> tuple[float, float]:
    """Expressed opinions huddle inside the innate ones, so they get the usual scale around them."""
    values = np.asarray(opinions, dtype=np.float64)
    low, high = float(np.nanmin(values)), float(np.nanmax(values))
    if kind == "expressed" and low >= -1 and high <= 1:
        return (0.0 if low >= 0 else -1.0), 1.0
    return low, high
