"""Every random choice is a function of the seed, the unit of work and its place in that unit."""

from collections.abc import Callable
from random import Random

Draw = Callable[[], float]


def draws(seed: int, unit: int, purpose: int = 0) -> Draw:
    """Uniform numbers in [0, 1). Python keeps this sequence the same in every version."""
    return Random(seed << 96 | purpose << 64 | unit).random
