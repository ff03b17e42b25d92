"""The questions that cost a request, and their parsed answers, as the log stores them.

An oracle turns an estimator's queries into these; a source answers them. Replay therefore
needs only the oracle and the log, never an adapter.
"""

from collections.abc import Awaitable, Callable, Mapping
from typing import Annotated, Protocol

from msgspec import Meta, Struct

from oracles.queries.protocol import Capabilities, Degree, Edge, NodeId, Oracle, Tie


class Question(Struct, frozen=True, gc=False):
    """One thing to ask a source, and the key under which the log keeps the answer."""

    kind: str
    node: str | None = None
    # A draw, a page cursor or a batch number. Never a node id, so that exports can keep it.
    detail: float | str | None = None


INFO = Question("info")


class Found(Struct, frozen=True, gc=False):
    node: NodeId


class Opinion(Struct, frozen=True, gc=False, omit_defaults=True):
    opinion: float
    # The account had nothing to score and counts as neutral.
    imputed: bool = False


class Profile(Struct, frozen=True, gc=False, omit_defaults=True):
    """Nothing that is known of an account so far rules it out."""

    node: NodeId
    # Nor can its list of follows, which therefore need not be read to learn its opinion.
    settled: bool = False


class Page(Struct, frozen=True, omit_defaults=True):
    """Part of a list of follows, without the owner and without accounts of earlier pages."""

    nodes: tuple[NodeId, ...]
    # Further listed accounts, known to be unavailable without a request, and why each is.
    excluded: tuple[NodeId, ...] = ()
    reasons: tuple[str, ...] = ()
    cursor: str | None = None
    # How many of the list's `nodes` one follows-back question covers. 0 if it cannot be asked.
    batch: Annotated[int, Meta(ge=0)] = 0


class Unavailable(Struct, frozen=True, gc=False):
    """A lasting refusal. The reason is a few fixed words, never the server's own text."""

    unavailable: str


Answer = Capabilities | Degree | Edge | Found | Opinion | Page | Profile | Tie | Unavailable
Ask = Callable[[Question], Awaitable[Answer]]

# Node ids stand only in `Question.node` and in fields named node, other, nodes or excluded.
ANSWER_TYPES: dict[str, type[Answer]] = {
    "info": Capabilities,
    "random-node": Found,
    "random-edge": Edge,
    "degree": Degree,
    "neighbor": Tie,
    "uniform-neighbor": Tie,
    "opinion": Opinion,
    "resolve": Found,
    "profile": Profile,
    "follows": Page,
    "follows-back": Page,
}


class AskingOracle(Oracle, Protocol):
    """An oracle that works by asking these questions."""

    @property
    def verdicts(self) -> Mapping[str, Opinion | Unavailable]:
        """What was found for each node whose opinion was wanted."""

    async def resolve(self, name: str) -> str | None:
        """The id of the node that a user calls `name`, or None if there is none."""
