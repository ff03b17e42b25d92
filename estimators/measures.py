"""The table of measures. Values are per node, and results list them in this order."""

import math
from typing import NamedTuple


class Definition(NamedTuple):
    """How a measure is shown, and which values it can take."""

    title: str
    meaning: str
    # Estimates and intervals are kept within these. None stands for the opinion range.
    bounds: tuple[float, float] | None


_NOT_NEGATIVE = (0.0, math.inf)

MEASURES = {
    "mean_opinion": Definition("Mean opinion", "the average opinion", None),
    "polarization": Definition("Polarization", "how far opinions spread around it", _NOT_NEGATIVE),
    "disagreement": Definition("Disagreement", "how much tied accounts differ", _NOT_NEGATIVE),
    "internal_conflict": Definition(
        "Internal conflict", "gap between belief and what is said", _NOT_NEGATIVE
    ),
    "controversy": Definition("Controversy", "how far opinions are from zero", _NOT_NEGATIVE),
    "disagreement_controversy": Definition(
        "Disagreement-controversy", "disagreement plus controversy", _NOT_NEGATIVE
    ),
    "innate_norm": Definition("Innate norm", "how far beliefs are from zero", _NOT_NEGATIVE),
}
