"""The oracle of a source that answers the paper's queries one by one.

It asks nothing that follows from earlier answers. What follows depends on the set of answers
and not on their order, so a replay needs no more than the run asked.
"""

from bisect import bisect_left, bisect_right
from collections.abc import Mapping
from itertools import accumulate

from oracles.queries.protocol import Capabilities, Degree, Edge, Tie
from oracles.queries.questions import Answer, Ask, Found, Opinion, Question, Unavailable
from oracles.queries.table_queries import TableQueries, middle_of_slot


class QueryOracle(TableQueries):
    """Answers an estimator's queries by asking a source, unless it can deduce the answer."""

    def __init__(
        self,
        capabilities: Capabilities,
        ask: Ask,
        known: Mapping[Question, Answer],
        *,
        opinions_supplied: bool = False,
        may_have_table: bool = False,
    ) -> None:
        """`opinions_supplied` says that they come from the user, not from the source."""
        super().__init__(capabilities, ask, may_have_table=may_have_table)
        self.verdicts: dict[str, Opinion | Unavailable] = {}
        self._opinions_supplied = opinions_supplied
        self._opinions: dict[str, float | None] = {}
        self._degrees: dict[str, Degree] = {}
        self._way_back: dict[str, Tie] = {}
        self._weighted: dict[str, _WeightedTies] = {}
        for question, answer in known.items():
            if isinstance(answer, Tie):
                self._learn(question, answer)

    async def resolve(self, name: str) -> str:
        return name

    async def opinion(self, node: str) -> float | None:
        # Apart from `verdicts`, which a refused degree may change later.
        if node not in self._opinions:
            answer = await self._ask(Question("opinion", node))
            verdict = answer if isinstance(answer, (Opinion, Unavailable)) else _GONE
            opinion = verdict.opinion if isinstance(verdict, Opinion) else None
            # A user's table cannot know that an account is private.
            if self._opinions_supplied and opinion is not None and not await self.degree(node):
                opinion = None
            self.verdicts.setdefault(node, verdict)
            self._opinions[node] = opinion
        return self._opinions[node]

    async def degree(self, node: str) -> Degree | None:
        degree = self._degrees.get(node)
        if degree is None:
            answer = await self._ask(Question("degree", node))
            if not isinstance(answer, Degree):
                self.verdicts[node] = answer if isinstance(answer, Unavailable) else _GONE
                return None
            degree = self._degrees[node] = answer
            if degree.stubbornness:
                self.own_stubbornness.setdefault(node, degree.stubbornness)
        return degree

    async def neighbor(self, node: str, draw: float, *, uniform: bool = False) -> Tie | None:
        degree = self._degrees.get(node) or await self.degree(node)
        if degree is None or degree.degree == 0:
            return None
        count = degree.degree
        if count == 1 and node in self._way_back:
            return self._way_back[node]
        weighted = self.capabilities.weighted and count > 1
        if weighted and node in self._weighted:
            tie = self._weighted[node].deduce(draw, count, uniform)
            if tie is not None:
                return tie
        if uniform or not weighted:
            draw = middle_of_slot(draw, count)
        question = Question("uniform-neighbor" if weighted and uniform else "neighbor", node, draw)
        answer = await self._ask(question)
        if not isinstance(answer, Tie):
            return None
        self._learn(question, answer)
        return answer

    async def random_node(self, draw: float) -> str | None:
        if self.capabilities.nodes:
            draw = middle_of_slot(draw, self.capabilities.nodes)
        answer = await self._ask(Question("random-node", None, draw))
        return answer.node if isinstance(answer, Found) else None

    async def random_edge(self, draw: float) -> Edge | None:
        if self.capabilities.edges:
            ends = 1 if self.capabilities.directed else 2
            draw = middle_of_slot(draw, ends * self.capabilities.edges)
        answer = await self._ask(Question("random-edge", None, draw))
        return answer if isinstance(answer, Edge) else None

    def _learn(self, question: Question, tie: Tie) -> None:
        node, draw = question.node, question.detail
        if node is None or not isinstance(draw, float):
            return
        if tie.node not in self._way_back and not self.capabilities.directed:
            self._way_back[tie.node] = Tie(node, tie.weight)
        if self.capabilities.weighted:
            if node not in self._weighted:
                self._weighted[node] = _WeightedTies()
            self._weighted[node].add(draw, tie, uniform=question.kind == "uniform-neighbor")


_GONE = Unavailable("unknown")


class _WeightedTies:
    """One node's answered draws. Each tie owns one unbroken range of draws."""

    __slots__ = ("_by_slot", "_cumulative", "_distinct", "_draws", "_listed", "_ties")

    def __init__(self) -> None:
        self._draws: list[float] = []
        self._ties: list[Tie] = []
        self._distinct: set[Tie] = set()
        self._by_slot: dict[float, Tie] = {}
        self._listed: list[Tie] = []
        self._cumulative: list[float] = []

    def add(self, draw: float, tie: Tie, *, uniform: bool) -> None:
        if uniform:
            self._by_slot[draw] = tie
            return
        place = bisect_left(self._draws, draw)
        if place == len(self._draws) or self._draws[place] != draw:
            self._draws.insert(place, draw)
            self._ties.insert(place, tie)
            self._distinct.add(tie)

    def deduce(self, draw: float, degree: int, uniform: bool) -> Tie | None:
        if not self._listed and degree in (len(self._distinct), len(self._by_slot)):
            in_slots = [self._by_slot[slot] for slot in sorted(self._by_slot)]
            self._listed = in_slots if len(in_slots) == degree else list(dict.fromkeys(self._ties))
            self._cumulative = list(accumulate(tie.weight for tie in self._listed))
        if self._listed:
            if uniform:
                return self._listed[int(draw * degree)]
            place = bisect_right(self._cumulative, draw * self._cumulative[-1])
            return self._listed[min(place, degree - 1)]
        place = bisect_left(self._draws, draw)
        between = not uniform and 0 < place < len(self._draws)
        return self._ties[place] if between and self._ties[place - 1] == self._ties[place] else None
