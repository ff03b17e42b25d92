"""Answers a run's questions through an adapter, and mends what real lists get wrong."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import partial

import msgspec

from oracles.errors import InputError, SourceError
from oracles.http.transport import Endpoint, Transport
from oracles.platforms.account_cache import AccountCache
from oracles.platforms.account_list import AccountList, Key, account_key
from oracles.platforms.adapter import Account, Adapter, Follows, Refused
from oracles.platforms.groups import Group
from oracles.platforms.mutuals import MutualSearch
from oracles.platforms.profiles import TOO_LARGE, Profiles
from oracles.platforms.replies import ReusingAdapter
from oracles.platforms.scope import Scope
from oracles.platforms.scorers import Scorer
from oracles.queries.follow_oracle import OUTSIDE
from oracles.queries.protocol import Capabilities
from oracles.queries.questions import (
    INFO,
    NO_TABLE,
    NOBODY,
    RECHECK,
    Answer,
    Ask,
    Found,
    Opinion,
    Page,
    Profile,
    Question,
    TableRow,
    Unavailable,
)
from oracles.wording import shown

# A server can also go round in circles under ever new cursors.
_MOST_IDLE_PAGES = 25
# So many drawn names without one match mean that the list writes names the wrong way.
_MOST_UNMATCHED_NAMES = 30
# Counts include accounts that lists omit, such as deleted ones: some percent, or a few.
_LEAST_SHARE_LISTED, _FEW_UNLISTED = 0.75, 2


class PlatformSource:
    """The `RemoteSource` of a platform: its adapter, limited to the accounts in scope."""

    def __init__(
        self,
        adapter: Adapter,
        scope: Scope,
        starts: tuple[str, ...],
        seed: int,
        group: Group | None = None,
    ) -> None:
        """`starts` are the names of the accounts that walks begin at.

        A `group` becomes the scope's population once `read_group` has read it.
        """
        self.endpoint = Endpoint(
            base_url=adapter.base_url,
            headers=adapter.headers(),
            token_variable=adapter.token_variable,
            limits=adapter.limits,
            concurrency=adapter.concurrency,
            penalty=adapter.penalty,
        )
        self.adapter, self.group = ReusingAdapter(adapter), group
        self._start_names, self._seed = starts, seed
        # Whether --max-degree is applied by a count, or else only by reading the list.
        self._has_counts = adapter.count_batch > 0 or (
            scope.whole_lists and adapter.entries_show_refusals
        )
        # Whether an account that follows back is known to have a list that can be read.
        self._back_proves_list = adapter.back_batch > 0 or adapter.entries_show_refusals
        self._set_scope(scope)
        self.recall({})

    async def read_group(self, ask: Ask) -> int:
        """Returns its size. This comes before any question about an account."""
        members = dict.fromkeys(await self.group.read(ask) if self.group else (), 1.0)
        population = AccountList("the population", members, self.adapter)
        self._set_scope(replace(self.scope, population=population, draws=population))
        self.recall(self._known)
        return len(members)

    def _set_scope(self, scope: Scope) -> None:
        scope.check(self._start_names, self.adapter)
        self.scope, self._required, self._rows = scope, scope.required, scope.rows(self._seed)
        self._needs_names = any(account_list.has_names for account_list, _ in self._required)

    def recall(self, known: Mapping[Question, Answer]) -> None:
        """Begin a run, or go on from the answers in its log."""
        scope = self.scope
        # A page does not say which of its opinions are neutral for want of a row.
        by_name = scope.table is not None and scope.table.has_names and not scope.neutral
        self._known = known
        self._seen = AccountCache(keeps_opinions=by_name and scope.whole_lists)
        self._profiles = Profiles(self.adapter, self.scope, self._seen)
        self._mutuals = MutualSearch(self.adapter, self.scope, self._seen, self._profiles)
        self._starts: dict[str, str] = {}
        self._names_match, self._unmatched_names = any(q.kind == "follows" for q in known), 0
        # How often a list and a follow-back check disagreed.
        self.contradictions = 0
        for question, answer in known.items():
            if not _is_recheck(question):
                self._seen.learn(question, answer)

    def expect_draws(self, draws: Sequence[float]) -> None:
        """These accounts fill up the next look-ups."""
        if isinstance(self.scope.draws, AccountList):
            keys = map(self._drawn, draws)
            self._profiles.expect(key for key in keys if self._needs_look_up(key))

    async def answer(self, question: Question, transport: Transport) -> Answer:
        recheck = _is_recheck(question)
        node, detail = question.node or "", None if recheck else question.detail
        answer: Answer
        try:
            match question.kind:
                case "info":
                    answer = await self._info(transport)
                case "resolve":
                    answer = await self._resolve(transport, node)
                case "random-node":
                    answer = await self._draw(transport, float(detail or 0))
                case "profile":
                    answer = await self._profile(transport, node)
                case "follows" if recheck:
                    return await self._first_page_again(transport, node)
                case "follows":
                    answer = await self._follows(transport, node, str(detail) if detail else None)
                case "follows-back":
                    answer = await self._follows_back(transport, node, int(detail or 0))
                case "mutuals":
                    answer = await self._mutuals.next_round(transport, node)
                case "members" if self.group:
                    cursor = str(detail) if detail else None
                    answer = await self.group.page(self.adapter, transport, cursor)
                case "table":
                    answer = self.scope.summary or NO_TABLE
                case "table-row":
                    answer = self._table_row(float(detail or 0))
                case _:
                    answer = await self._opinion(transport, node, anew=recheck)
        except Refused as refusal:
            return Unavailable(refusal.reason)
        if not recheck:
            self._seen.learn(question, answer)
        return answer

    async def _info(self, http: Transport) -> Capabilities:
        draws, before = self.scope.draws, self._known.get(INFO)
        nodes = len(draws.keys) if isinstance(draws, AccountList) else None
        if draws is True:
            # Accounts that signed up since the run began are not part of it.
            nodes = before.nodes if isinstance(before, Capabilities) else None
            nodes = nodes or await self.adapter.highest_id(http)
            if not nodes:
                raise SourceError("The platform lists no account to draw. Check --base-url.")
        return Capabilities(
            opinions=self.scope.kind,
            opinion_range=self.scope.opinion_range,
            random_nodes=nodes is not None,
            nodes=nodes,
            follow_lists=True,
            shuffled=self.scope.whole_lists and bool(self._rows),
            fingerprint=self.scope.fingerprint,
        )

    async def _resolve(self, http: Transport, name: str) -> Found:
        key = account_key(name, self.adapter)
        node = key.text if key.is_id else await self._profiles.look_up(http, key)
        if name in self._start_names:
            self._starts[node] = name
        return Found(node)

    async def _draw(self, http: Transport, draw: float) -> Found:
        draws, capabilities = self.scope.draws, self._known[INFO]
        if not isinstance(draws, AccountList):
            highest = capabilities.nodes if isinstance(capabilities, Capabilities) else None
            key = Key(str(1 + int(draw * (highest or 1))), True)
        elif (key := self._drawn(draw)).is_id:
            return Found(key.text)
        self._require_listed(key)
        if not key.is_id:
            return Found(await self._look_up_drawn_name(http, key))
        # A gap between ids is a draw that hit nobody, not an account that was left out.
        known = key.text in self._seen.refusals
        return Found(key.text if known else await self._profiles.look_up(http, key))

    def _drawn(self, draw: float) -> Key:
        return self._rows[int(draw * len(self._rows))]

    def _table_row(self, draw: float) -> TableRow:
        opinion = self.scope.row(self._drawn(draw)) if self._rows else None
        if opinion is None:
            raise Refused("no opinion")
        return TableRow(opinion)

    def _needs_look_up(self, key: Key) -> bool:
        if any(account_list.lacks(key) for account_list, _ in self._required):
            return False
        return not key.is_id or self._needs_names or not self.adapter.lists_show_refusals

    async def _look_up_drawn_name(self, http: Transport, key: Key) -> str:
        """Stops a run that would spend its budget on names written the wrong way."""
        if not self._names_match and self._unmatched_names >= _MOST_UNMATCHED_NAMES:
            raise InputError(
                f"The platform knows none of the first {_MOST_UNMATCHED_NAMES} accounts drawn "
                f"by the name given. Write names such as {shown(key.text)} as its lists of "
                "follows do, or use ids."
            )
        try:
            node = await self._profiles.look_up_drawn(http, key)
        except Refused:
            self._unmatched_names += 1
            raise
        matches = self._seen.refusals[node] != OUTSIDE
        self._names_match |= matches
        self._unmatched_names += not matches
        return node

    async def _profile(self, http: Transport, node: str) -> Profile:
        adapter, seen, most = self.adapter, self._seen, self.scope.max_degree
        if node not in seen.refusals:
            key = Key(node, True)
            if node in self._starts:
                await self._profiles.look_up(http, key)
            elif not self._needs_look_up(key):
                self._require_listed(key)
            elif self.scope.draws:
                await self._profiles.look_up_drawn(http, key)
            else:
                await self._profiles.look_up(http, key)
        if refusal := seen.refusals.get(node):
            for account_list, reason in self._required:
                if node in self._starts and refusal == reason:
                    raise account_list.start_is_missing(self._starts[node])
            raise Refused(refusal)
        if most and adapter.count_batch and await self._profiles.follow_count(http, node) > most:
            raise Refused(TOO_LARGE)
        readable = self._back_proves_list and node in seen.follows_back
        return Profile(node, settled=readable and (not most or self._has_counts))

    async def _follows(self, http: Transport, node: str, cursor: str | None) -> Page:
        adapter, seen, most = self.adapter, self._seen, self.scope.max_degree
        page = self._split_page(node, cursor) or await self._profiles.on_route(
            http, node, lambda key: adapter.follows(http, key, cursor)
        )
        before = seen.lists[node]
        new = {
            a.id: a
            for a in page.accounts
            if a.id != node and a.id not in before.listed and a.id not in before.outside
        }
        onward = page.next_cursor
        if onward in before.cursors or (not new and before.idle_pages >= _MOST_IDLE_PAGES):
            onward = None
        listed = len(before.listed) + len(before.outside) + len(new)
        if most and not self._has_counts and listed > most:
            raise Refused(TOO_LARGE)
        outside, note = self._outside(new), self._profiles.note
        for other in outside:
            del new[other]
        refusals = {other: note(account) for other, account in new.items()}
        added = 0
        if onward is None and (listed or self._back_proves_list):
            for other in seen.follows_back.get(node, ()):
                if other not in before.listed and other not in refusals:
                    refusals[other] = None
                    added += 1
        self.contradictions += added
        counted = (seen.accounts[node].follows or 0) if node in seen.accounts else 0
        if onward is None and not (listed or refusals or adapter.lists_show_refusals):
            raise Refused("empty or hidden list")
        if self.scope.whole_lists:
            # A page that is reused as a table had split it has lost the server's order.
            refusals = dict(sorted(refusals.items()))
        nodes = tuple([other for other, refusal in refusals.items() if not refusal])
        return Page(
            nodes=nodes,
            excluded=tuple([other for other, refusal in refusals.items() if refusal]),
            reasons=tuple(filter(None, refusals.values())),
            cursor=onward,
            batch=adapter.back_batch,
            opinions=await self._listed_opinions(http, nodes),
            outside=msgspec.Raw(msgspec.json.encode(outside)) if outside else NOBODY,
            added=added,
            short=onward is None and listed < _LEAST_SHARE_LISTED * counted - _FEW_UNLISTED,
        )

    def _split_page(self, node: str, cursor: str | None) -> Follows | None:
        """A page from a log that kept no replies, unless it lacks something that this run needs."""
        page, scope = self.adapter.split_page(node, cursor), self.scope
        needs_counts = scope.max_degree and not self.adapter.count_batch
        needs_names = self._needs_names or (scope.table and scope.table.has_names)
        if page is None or needs_counts or needs_names or not scope.whole_lists:
            return None
        # The first table's reason hides whether an account has opted out.
        hidden = {a.id for a in page.accounts if a.refusal in (OUTSIDE, "no opinion", TOO_LARGE)}
        unseen = (Account(other) for other in hidden if other not in self._seen.refusals)
        if not all(map(self._profiles.unlisted, unseen)):
            return None
        self.adapter.reused += 1
        return page

    def _outside(self, entries: Mapping[str, Account]) -> list[str]:
        """Those that only the population rules out. They are too many to remember."""
        population, known = self.scope.population, self._seen.refusals
        if population is None or not self.scope.whole_lists:
            return []
        return [
            node
            for node, account in entries.items()
            if node not in population.by_id
            and population.find(node, account.name) is None
            and not (account.refusal or node in known)
        ]

    async def _listed_opinions(
        self, http: Transport, nodes: Sequence[str]
    ) -> tuple[float, ...] | None:
        table = self.scope.table
        if table is None or not self.scope.whole_lists:
            return None
        opinions = []
        for node, opinion in zip(nodes, map(table.by_id.get, nodes), strict=True):
            found = await self._opinion_by_name(http, table, node) if opinion is None else opinion
            # With no row, only --missing neutral gets an account here.
            opinions.append(sum(self.scope.opinion_range) / 2 if found is None else found)
        return tuple(opinions)

    async def _opinion_by_name(
        self, http: Transport, table: AccountList, node: str
    ) -> float | None:
        if node in self._seen.opinions:
            return self._seen.opinions[node]
        return table.find(node, await self._profiles.name(http, node)) if table.has_names else None

    async def _first_page_again(self, http: Transport, node: str) -> Page:
        page = await self._profiles.on_route(
            http, node, lambda key: self.adapter.real.follows(http, key, None)
        )
        return Page(tuple(dict.fromkeys(a.id for a in page.accounts if a.id != node)))

    async def _follows_back(self, http: Transport, node: str, batch: int) -> Page:
        seen, size = self._seen, self.adapter.back_batch
        others = seen.lists[node].candidates[batch * size : (batch + 1) * size]
        unknown = [other for other in others if seen.follows(other, node) is None]
        found = set(await self.adapter.followed_back(http, node, unknown) if unknown else ())
        # Asked again, since more lists may have ended meanwhile.
        by_list = {other: seen.follows(other, node) for other in others}
        return Page(
            tuple(o for o, back in by_list.items() if (o in found if back is None else back))
        )

    async def _opinion(self, http: Transport, node: str, *, anew: bool) -> Opinion:
        opinions = self.scope.opinions
        if isinstance(opinions, AccountList):
            value = opinions.find(node, None)
            if value is None:
                value = await self._opinion_by_name(http, opinions, node)
        else:
            value = await self._score(http, opinions, node, anew=anew)
        if value is not None:
            return Opinion(value)
        if self.scope.neutral_opinion is not None:
            return Opinion(self.scope.neutral_opinion, imputed=True)
        raise Refused("no opinion" if isinstance(opinions, AccountList) else "nothing to score")

    async def _score(
        self, http: Transport, scorer: Scorer, node: str, *, anew: bool
    ) -> float | None:
        async def score() -> float | None:
            posts = await self._profiles.on_route(http, node, partial(self.adapter.posts, http))
            return await scorer.score(posts)

        name = None if anew else self.scope.scorer_checksum
        value: float | None = await (
            self.adapter.once("score", name, node, score) if name else score()
        )
        return value

    def _require_listed(self, key: Key) -> None:
        for account_list, reason in self._required:
            if account_list.lacks(key):
                raise Refused(reason)


def _is_recheck(question: Question) -> bool:
    """Whether this is asked again, to see that the source is still the same and in order."""
    detail = question.detail
    return isinstance(detail, str) and (detail == RECHECK or detail.startswith("resume "))
