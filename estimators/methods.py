"""The methods, and which knobs each one has."""

from msgspec import Struct, structs

from oracles.errors import InputError
from oracles.queries.protocol import OpinionKind

# A walk or a push crosses an edge about as many times as it weighs.
HEAVIEST_EDGE = 10**6


class Tuning(Struct, frozen=True, kw_only=True):
    """None takes a method's default."""

    walks: int | None = None
    walk_length: int | None = None
    epsilon: float | None = None
    delta: float | None = None
    kappa: float | None = None
    samples: int | None = None
    threshold: int | None = None
    repetitions: int | None = None


_LAZY = {"walks", "walk_length", "epsilon", "delta", "kappa"}
_MEDIAN = {"threshold", "repetitions", "epsilon", "delta"}
# By command and by the opinions that the oracle shows.
_KNOBS: dict[tuple[str, OpinionKind], dict[str, set[str]]] = {
    ("estimate", "innate"): {
        "walk": set(),
        "paper": _LAZY | {"samples"},
        "edges": _LAZY | {"samples"},
    },
    ("estimate", "expressed"): {
        "walk": set(),
        "paper": _MEDIAN | {"samples"},
        "edges": _MEDIAN | {"samples"},
    },
    ("opinion", "innate"): {
        "walk": {"walks", "epsilon"},
        "push": {"epsilon"},
        "pagerank": {"epsilon"},
        "paper": _LAZY,
    },
    ("opinion", "expressed"): {"exact": {"epsilon"}, "paper": _MEDIAN, "collisions": _MEDIAN},
}


def check_method(command: str, kind: OpinionKind, method: str, tuning: Tuning) -> None:
    """Refuse a method that cannot work with these opinions, and a knob that it would ignore."""
    methods = _KNOBS[command, kind]
    # Given expressed opinions, a node's default needs no walk at all.
    knobs = methods.get("exact" if method == "walk" and "exact" in methods else method)
    if knobs is None:
        raise InputError(
            f"With {kind} opinions there is no --method {method}. Choose {' or '.join(methods)}."
        )
    for knob, value in structs.asdict(tuning).items():
        if value is not None and knob not in knobs:
            raise InputError(
                f"--{knob.replace('_', '-')} has no effect on --method {method} with {kind} "
                "opinions. Drop it, or choose another method."
            )
    restarts = command == "estimate" and kind == "expressed"
    if (tuning.delta or tuning.kappa) and not (tuning.epsilon or restarts):
        raise InputError("--delta and --kappa say what --epsilon needs. Add --epsilon.")
