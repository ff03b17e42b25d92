"""Tells a source's own trouble from the truth about an account.

A server that has lost its data says "no such account", or shows an empty list, just as it does for
an account that is gone. Only a *witness* can tell the two apart: an account that it has shown
before, and is asked for again.
"""

import asyncio
from collections import defaultdict, deque
from collections.abc import Awaitable, Callable
from contextlib import suppress

from msgspec import Struct

from crawler.log.ledger import Ledger
from oracles.errors import SourceError, Stopped
from oracles.queries.questions import (
    RECHECK,
    UNREADABLE,
    Answer,
    Mutuals,
    Opinion,
    Page,
    Question,
    Unavailable,
)

# So many requests of one kind that show nothing, in a row, call for a witness. Witnesses thus take
# at most 5% of the budget, even where most accounts are truly gone.
_STREAK = 20
# A run that is about to end cannot wait for a longer streak.
_LAST_STREAK = 3
# One witness may itself have left meanwhile.
_WITNESSES = 3
# The kinds of question that a source can answer afresh, the most telling first.
_WITNESS_KINDS = ("follows", "degree", "opinion")
# Their answers build on earlier ones, and cannot stand without them.
_DEPENDENT_KINDS = ("mutuals", "follows-back")
# More unreadable accounts than this, and than this share of a kind's answers, mean a broken route.
_FEW_UNREADABLE, _UNREADABLE_SHARE = 3, 0.01


class Heard(Struct, frozen=True, gc=False):
    """An answer, with the number of requests that it took."""

    answer: Answer
    requests: int


def shows_nothing(answer: Answer) -> bool:
    """Whether a source that had lost its data would answer this too."""
    if type(answer) is Page:
        return answer.cursor is None and answer.shows_nobody
    if type(answer) is Mutuals:
        return not answer.nodes
    return type(answer) is Unavailable or (type(answer) is Opinion and answer.imputed)


class OutageWatch:
    """Calls witnesses, and after an outage withdraws the answers that cannot be trusted."""

    def __init__(self, ledger: Ledger, hear: Callable[[Question], Awaitable[Heard]]) -> None:
        """`hear` puts a question to the source, and keeps no answer."""
        self._ledger, self._hear = ledger, hear
        # This invocation's answers that an outage could have made wrong, in order.
        self._doubtful: list[Question] = []
        # For each kind, how many of those came before the source last showed something.
        self._cleared: defaultdict[str, int] = defaultdict(int)
        self._streaks: defaultdict[str, int] = defaultdict(int)
        self._shown: defaultdict[str, int] = defaultdict(int)
        self._unreadable = 0
        self._witnesses: defaultdict[str, deque[str]] = defaultdict(
            lambda: deque(maxlen=_WITNESSES)
        )
        self._outage_from: int | None = None
        self._hearing = asyncio.Lock()
        for question, answer in ledger.known.items():
            if not shows_nothing(answer):
                self._note_shown(question)

    @property
    def position(self) -> int:
        """Replies overtake each other, so one clears only what came before it was asked for."""
        return len(self._doubtful)

    def note(
        self, question: Question, answer: Answer, requests: int, asked_at: int
    ) -> Awaitable[None] | None:
        """Take note of a new answer. If it lengthens a streak, return a check to be awaited.

        `asked_at` is the `position` when its question was put.
        """
        kind, nothing = question.kind, shows_nothing(answer)
        if nothing or not requests or kind in _DEPENDENT_KINDS:
            self._doubtful.append(question)
        if nothing:
            self._unreadable += answer == UNREADABLE
            if requests:
                self._streaks[kind] += 1
                return self._check(kind, _STREAK)
        elif requests:
            self._streaks[kind] = 0
            if asked_at > self._cleared[kind]:
                self._cleared[kind] = asked_at
            self._note_shown(question)
        return None

    async def check_the_end(self) -> None:
        for kind in list(self._streaks):
            await self._check(kind, _LAST_STREAK)

    async def others_are_served(self, question: Question) -> bool:
        """Whether this question keeps failing while a witness is shown at the first attempt."""
        tolerated = max(_FEW_UNREADABLE, _UNREADABLE_SHARE * self._shown[question.kind])
        others = [each for each in self._rechecks(question.kind) if each.node != question.node]
        if question.node is None or not others or self._unreadable >= tolerated:
            return False
        heard = await self._hear(others[0])
        return heard.requests == 1 and not shows_nothing(heard.answer)

    def withdraw(self) -> None:
        """Call it once no request is in flight."""
        if self._outage_from is not None:
            self._ledger.withdraw(self._doubtful[self._outage_from :])

    def _note_shown(self, question: Question) -> None:
        self._shown[question.kind] += 1
        if question.kind in _WITNESS_KINDS and question.node and question.detail is None:
            self._witnesses[question.kind].appendleft(question.node)

    def _rechecks(self, kind: str) -> list[Question]:
        """Questions for witnesses, of the same kind if there are any."""
        known = next((each for each in (kind, *_WITNESS_KINDS) if self._witnesses[each]), kind)
        return [Question(known, node, RECHECK) for node in self._witnesses[known]]

    async def _check(self, kind: str, longest: int) -> None:
        """Call witnesses after so long a streak. Raises `Stopped` if they show an outage."""
        if self._streaks[kind] < longest:
            return
        async with self._hearing:
            # A run that may send no more cannot find out.
            with suppress(Stopped):
                if self._streaks[kind] >= longest:
                    await self._call_witnesses(kind)
        if self._outage_from is not None:
            raise Stopped

    async def _call_witnesses(self, kind: str) -> None:
        asked_at, rechecks = self.position, self._rechecks(kind)
        refused = 0
        for recheck in rechecks:
            if not shows_nothing((await self._hear(recheck)).answer):
                break
            refused += 1
        if not rechecks or refused < len(rechecks):
            self._streaks[kind], self._cleared[kind] = 0, asked_at
            return
        self._outage_from = self._cleared[rechecks[0].kind]
        self._ledger.fail(
            SourceError(
                "The source no longer shows accounts that it showed before, so it seems to be out "
                "of order. Its latest refusals do not count. Try again when it is back."
            )
        )
