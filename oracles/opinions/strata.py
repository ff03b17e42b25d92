"""Sums up a table of opinions by strata, which is all that an estimator needs to know of it."""

import numpy as np
from numpy.typing import ArrayLike

from oracles.queries.protocol import Stratum, TableSummary

# Strata of equal counts follow the bulk of the opinions, and those of equal widths the rare ones.
# An estimator merges them until each holds enough of its sample.
_PARTS = 32


def summarize_table(opinions: ArrayLike) -> TableSummary:
    """`opinions` holds at least one number. NaN marks a node without a row."""
    values = np.sort(np.asarray(opinions, np.float64))
    values = values[~np.isnan(values)]
    by_count = values[np.arange(_PARTS) * len(values) // _PARTS]
    by_width = np.linspace(values[0], values[-1], _PARTS + 1).clip(max=values[-1])
    firsts = np.unique(values.searchsorted(np.append(by_count, by_width)))
    return TableSummary(
        tuple(
            Stratum(float(part[0]), len(part), float(part.mean()), float(part.var()))
            for part in np.split(values, firsts[1:])
        )
    )
