"""Lets a walk take a step in one round trip, while the source would otherwise stand idle.

At a new node a walk asks for the opinion, then for the degree, and then for a neighbour. Near the
end of a budget few walks run, and those three waits set the pace. All three questions can be asked
at once, at the risk that the node is unavailable, or that the walk needs no neighbour of it.

The oracle knows nothing of this. It asks its usual questions afterwards, and finds them answered.
"""

import asyncio
from collections.abc import Awaitable, Callable

from crawler.log.ledger import Ledger
from crawler.requests.remote import RemoteAsker
from oracles.errors import Stopped
from oracles.queries.protocol import Capabilities, Degree, Tie
from oracles.queries.questions import INFO, Answer, Ask, Question
from oracles.queries.table_queries import middle_of_slot

# Reading ahead rests while its unused answers exceed this share of the requests spent.
_MOST_UNUSED = 0.01
# A quota that lacks less than this part of one request in flight is as good as used up.
_WORTH_FILLING = 0.25


class ReadAhead:
    """Wraps the `ask` of a source that answers the paper's queries one by one."""

    def __init__(self, ask: Ask, remote: RemoteAsker, ledger: Ledger) -> None:
        self._ask, self._remote, self._ledger = ask, remote, ledger
        self._unused: set[Question] = set()
        self._readers = 0

    def ask(self, question: Question) -> Awaitable[Answer]:
        if self._unused:
            self._unused.discard(question)
        return self._ask(question)

    async def read(self, node: str, onward_draw: Callable[[], float]) -> None:
        """A walk has come to `node`, and will leave it by `onward_draw()` unless it jumps."""
        known = self._ledger.known
        # Another walk that is reading ahead counts once, or the walks would have to take turns.
        idle = self._remote.shortfall + 2 * self._readers > _WORTH_FILLING
        if not idle or len(self._unused) > _MOST_UNUSED * self._ledger.spent:
            return
        opinion, degree = Question("opinion", node), Question("degree", node)
        if degree in known:
            return
        draw = onward_draw()
        onward = Question("neighbor", node, draw)
        await self._ask_together(opinion, degree, onward)
        info, ties, tie = known[INFO], known.get(degree), known.get(onward)
        weighted = isinstance(info, Capabilities) and info.weighted
        # Without weights the oracle asks for the middle of the draw's slot, which needs the degree.
        if not weighted and isinstance(ties, Degree) and ties.degree and isinstance(tie, Tie):
            onward = Question("neighbor", node, middle_of_slot(draw, ties.degree))
            self._remote.keep_deduced(onward, tie)
        self._unused.update((opinion, degree, onward))

    async def _ask_together(self, *questions: Question) -> None:
        self._readers += 1
        try:
            outcomes = await asyncio.gather(*map(self._ask, questions), return_exceptions=True)
        finally:
            self._readers -= 1
        for outcome in outcomes:
            # The walk meets a stop itself, at the first answer that it lacks.
            if isinstance(outcome, BaseException) and not isinstance(outcome, Stopped):
                raise outcome
