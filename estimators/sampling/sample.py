"""What can be said of any sample, however it was drawn."""

from dataclasses import dataclass
from enum import Enum, auto

import numpy as np
from numpy.typing import NDArray

from oracles.graphs.graph import Floats

# A sample is cut into at most this many blocks. Each costs the jackknife a whole estimate, and
# with 64 Student's quantile is within 2% of the normal one.
BLOCKS = 64


class TooFewSteps(Exception):
    """The sample cannot support an interval."""


class Novelty(Enum):
    HIGH = auto()
    # Nearly everything within reach is known, so reading the rest is cheap.
    LOW = auto()
    NONE = auto()


@dataclass(frozen=True, kw_only=True)
class OpinionSample:
    """The visible opinions, weighted so that every node counts alike."""

    opinions: Floats
    weights: Floats
    # Independent parts of the sample, each in the order it was drawn.
    chains: NDArray[np.int64]
    # Rows of a node's opinion, a neighbour's opinion and a weight.
    pairs: Floats
