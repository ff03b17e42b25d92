"""The oracle of a platform, whose graph is that of mutual follows among available accounts.

It takes no shortcut that depends on what else has been asked, so a replay asks only what the run
did. Such shortcuts are the source's, and reach the log as answers that cost no request.
"""

from collections.abc import Collection, Sequence
from typing import NamedTuple

from oracles.queries.protocol import Capabilities, Degree, Tie
from oracles.queries.questions import Ask, Found, Opinion, Page, Profile, Question, Unavailable

OUTSIDE = "outside the population"
# Such accounts are not missing from a study but no part of it, and often most of a list. As
# self-loops they would only add noise, so they count in no degree.
_NO_TIE = (OUTSIDE, "remote")
_GONE = Unavailable("unknown")


class _List(NamedTuple):
    """An account's whole list of follows."""

    # Each account with its place among those that may be available.
    places: dict[str, int]
    # Those accounts, and after them the ones known to be unavailable.
    ties: Sequence[str]
    batch: int


class FollowOracle:
    """Answers an estimator's queries from profiles and lists of follows."""

    def __init__(self, capabilities: Capabilities, ask: Ask, starts: Collection[str]) -> None:
        """`starts` are the names of the accounts that walks begin at."""
        self.capabilities = capabilities
        self.verdicts: dict[str, Opinion | Unavailable] = {}
        self._ask, self._start_names = ask, starts
        self._starts: set[str] = set()
        self._opinions: dict[str, float | None] = {}
        self._lists: dict[str, _List | Unavailable] = {}

    async def resolve(self, name: str) -> str | None:
        answer = await self._ask(Question("resolve", name))
        if not isinstance(answer, Found):
            return None
        if name in self._start_names:
            self._starts.add(answer.node)
        return answer.node

    async def opinion(self, node: str) -> float | None:
        if node not in self._opinions:
            answer = await self._refusal(node) or await self._ask(Question("opinion", node))
            verdict = answer if isinstance(answer, Opinion | Unavailable) else _GONE
            self.verdicts.setdefault(node, verdict)
            self._opinions[node] = verdict.opinion if isinstance(verdict, Opinion) else None
        return self._opinions[node]

    async def degree(self, node: str) -> Degree | None:
        listed = await self._list(node)
        if isinstance(listed, Unavailable):
            self.verdicts[node] = listed
            return None
        count = len(listed.ties) if listed.places else 0
        # A walk would stay there for ever, and pass one account off as a network.
        if node in self._starts and not await self._leads_anywhere(node, count):
            count = 0
        return Degree(count, float(count))

    async def neighbor(self, node: str, draw: float, *, uniform: bool = False) -> Tie | None:
        listed = await self._list(node)
        if isinstance(listed, Unavailable) or not listed.places:
            return None
        place = int(draw * len(listed.ties))
        other = listed.ties[place]
        # Whether an unavailable account follows back is not worth a request.
        if place >= len(listed.places):
            return Tie(other)
        if listed.batch:
            back = await self._ask(Question("follows-back", node, float(place // listed.batch)))
            return Tie(other) if isinstance(back, Page) and other in back.nodes else None
        if await self._refusal(other):
            return Tie(other)
        theirs = await self._list(other)
        return Tie(other) if isinstance(theirs, _List) and node in theirs.places else None

    async def random_node(self, draw: float) -> str | None:
        count = self.capabilities.nodes or 1
        answer = await self._ask(Question("random-node", None, (int(draw * count) + 0.5) / count))
        return answer.node if isinstance(answer, Found) else None

    async def random_edge(self, draw: float) -> None:
        """No platform offers these."""

    async def _leads_anywhere(self, node: str, count: int) -> bool:
        for place in range(count):
            tie = await self.neighbor(node, (place + 0.5) / count)
            if tie is not None and await self.opinion(tie.node) is not None:
                return True
        return False

    async def _refusal(self, node: str) -> Unavailable | None:
        """What rules an account out before its posts are read."""
        profile = await self._ask(Question("profile", node))
        if not isinstance(profile, Profile):
            return profile if isinstance(profile, Unavailable) else _GONE
        listed = None if profile.settled else await self._list(node)
        return listed if isinstance(listed, Unavailable) else None

    async def _list(self, node: str) -> _List | Unavailable:
        if node not in self._lists:
            self._lists[node] = await self._read_list(node)
        return self._lists[node]

    async def _read_list(self, node: str) -> _List | Unavailable:
        nodes: list[str] = []
        excluded: list[str] = []
        cursors: set[str | None] = set()
        cursor, batch = None, 0
        while cursor not in cursors:
            cursors.add(cursor)
            page = await self._ask(Question("follows", node, cursor))
            if not isinstance(page, Page):
                return page if isinstance(page, Unavailable) else _GONE
            nodes += page.nodes
            reasons = zip(page.excluded, page.reasons, strict=False)
            excluded += [other for other, reason in reasons if reason not in _NO_TIE]
            cursor, batch = page.cursor, page.batch
        return _List({other: n for n, other in enumerate(nodes)}, nodes + excluded, batch)
