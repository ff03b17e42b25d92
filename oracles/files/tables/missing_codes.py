"""Stops at a survey's code for "no answer", such as 99 on a scale from 1 to 5."""

import re
from collections.abc import Collection
from itertools import product

import numpy as np

from oracles.errors import InputError
from oracles.graphs.graph import Floats

# Surveys tell a few kinds of gap apart, as in 77, 88 and 99, at either end of the scale.
_MOST_CODES = 4
_USUAL_CODE = re.compile(r"[789]|9+[6-9]|([6-8])\1+")
# Any other number is suspect only if it lies this many widths of the scale away from it.
_FAR = 10
# With more, they are rather one camp of a polarized network.
_LARGEST_SHARE = 1 / 3


def refuse_missing_codes(name: str, values: Floats, meant: Collection[float | None]) -> None:
    """`meant` are the numbers that the user gave with --map, which are never in doubt."""
    distinct, counts = np.unique(values[~np.isnan(values)], return_counts=True)
    found: list[int] = []
    for below, above in product(range(_MOST_CODES + 1), repeat=2):
        top = len(distinct) - above
        if top - below < 2 or below + above <= len(found):
            continue
        outside, scale = [*range(below), *range(top, len(distinct))], distinct[below:top]
        if counts[outside].sum() <= _LARGEST_SHARE * counts.sum() and all(
            distinct[at] not in meant and _is_code(distinct[at], counts[at], scale)
            for at in outside
        ):
            found, low, high = outside, scale[0], scale[-1]
    if found:
        codes = [f"{distinct[at]:.0f}" for at in found]
        raise InputError(
            f"{name}: the opinions lie from {low:g} to {high:g}, but for {counts[found].sum():,} "
            f"of {' or '.join(codes)}, which looks like a code for a missing answer. Leave those "
            f"out with --map {','.join(f'{code}=' for code in codes)} or keep them with "
            f"--map {','.join(f'{code}={code}' for code in codes)}."
        )


def _is_code(value: float, count: int, scale: Floats) -> bool:
    # Opinions that huddle within a scale from 0 to 1 do not make that scale any narrower.
    widths = max(scale[0] - value, value - scale[-1]) / max(1, scale[-1] - scale[0])
    if value % 1:
        return False
    if _USUAL_CODE.fullmatch(f"{abs(value):.0f}"):
        # A lone 9 may be the tail of a skewed scale, but hardly a lone 99.
        return bool(widths >= (1 if count > 1 else _FAR / 2))
    return bool(widths >= _FAR and count > 1 and len(scale) > 2)
