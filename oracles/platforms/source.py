"""Answers a run's questions through an adapter, and mends what real lists get wrong."""

import hashlib
from collections.abc import Mapping
from dataclasses import dataclass
from itertools import islice

import msgspec

from oracles.errors import InputError, SourceError
from oracles.http.transport import Endpoint, Transport
from oracles.opinions.scale import opinion_scale
from oracles.platforms.account_cache import AccountCache
from oracles.platforms.account_list import AccountList, Key, account_key
from oracles.platforms.adapter import Account, Adapter, Refused
from oracles.platforms.scorers import Scorer
from oracles.queries.follow_oracle import OUTSIDE
from oracles.queries.protocol import Capabilities, OpinionKind
from oracles.queries.questions import (
    INFO,
    Answer,
    Found,
    Opinion,
    Page,
    Profile,
    Question,
    Unavailable,
)
from oracles.wording import shown

_TOO_LARGE = "too large"
# A server can also go round in circles under ever new cursors.
_MOST_IDLE_PAGES = 25
# So many drawn names without one match mean that the list writes names the wrong way.
_MOST_UNMATCHED_NAMES = 30


@dataclass(frozen=True, kw_only=True)
class Scope:
    """Which accounts a run is about, and where their opinions come from."""

    opinions: AccountList | Scorer
    kind: OpinionKind
    neutral: bool
    population: AccountList | None
    max_degree: int | None
    starts: tuple[str, ...]
    # What uniform accounts are drawn from: a list, the platform's ids (True), or nothing.
    draws: AccountList | bool

    @property
    def required(self) -> list[tuple[AccountList, str]]:
        """The lists that an account must be on, each with the reason for leaving others out."""
        lists = [(self.population, OUTSIDE)] if self.population else []
        if isinstance(self.opinions, AccountList) and not self.neutral:
            lists.append((self.opinions, "no opinion"))
        return lists


class PlatformSource:
    """The `RemoteSource` of a platform: its adapter, limited to the accounts in scope."""

    def __init__(self, adapter: Adapter, scope: Scope, origin: object) -> None:
        """`origin` tells this platform from others when a run is resumed."""
        self.endpoint = Endpoint(
            base_url=adapter.base_url,
            headers=adapter.headers(),
            token_variable=adapter.token_variable,
            limits=adapter.limits,
            concurrency=adapter.concurrency,
        )
        self._adapter, self._scope, self._required = adapter, scope, scope.required
        self._needs_names = any(account_list.has_names for account_list, _ in self._required)
        opinions, population = scope.opinions, scope.population
        self._range = (-1.0, 1.0)
        if isinstance(opinions, AccountList):
            self._range = opinion_scale(list(opinions.values.values()), scope.kind)
        given = sorted(opinions.values.items()) if isinstance(opinions, AccountList) else None
        # The order of a list decides which account a draw hits.
        orders = [each.keys for each in (population, scope.draws) if isinstance(each, AccountList)]
        parts = origin, given or getattr(opinions, "identity", None), orders
        self._fingerprint = hashlib.sha256(msgspec.json.encode(parts)).hexdigest()[:16]
        self.recall({})

    def recall(self, known: Mapping[Question, Answer]) -> None:
        """Begin a run, or go on from the answers in its log."""
        self._known, self._seen = known, AccountCache()
        self._starts: dict[str, str] = {}
        self._names_match, self._unmatched_names = any(q.kind == "follows" for q in known), 0
        # How often a list and a follow-back check disagreed.
        self.contradictions = 0
        for question, answer in known.items():
            if not _is_recheck(question):
                self._seen.learn(question, answer)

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
                case _:
                    answer = await self._opinion(transport, node)
        except Refused as refusal:
            return Unavailable(refusal.reason)
        if not recheck:
            self._seen.learn(question, answer)
        return answer

    async def _info(self, http: Transport) -> Capabilities:
        draws, before = self._scope.draws, self._known.get(INFO)
        nodes = len(draws.keys) if isinstance(draws, AccountList) else None
        if draws is True:
            # Accounts that signed up since the run began are not part of it.
            nodes = before.nodes if isinstance(before, Capabilities) else None
            nodes = nodes or await self._adapter.highest_id(http)
            if not nodes:
                raise SourceError("The platform lists no account to draw. Check --base-url.")
        return Capabilities(
            opinions=self._scope.kind,
            opinion_range=self._range,
            random_nodes=nodes is not None,
            nodes=nodes,
            follow_lists=True,
            fingerprint=self._fingerprint,
        )

    async def _resolve(self, http: Transport, name: str) -> Found:
        key = account_key(name, self._adapter)
        node = key.text if key.is_id else await self._look_up(http, key)
        if name in self._scope.starts:
            self._starts[node] = name
        return Found(node)

    async def _draw(self, http: Transport, draw: float) -> Found:
        draws, capabilities = self._scope.draws, self._known[INFO]
        if not isinstance(draws, AccountList):
            highest = capabilities.nodes if isinstance(capabilities, Capabilities) else None
            key = Key(str(1 + int(draw * (highest or 1))), True)
        elif (key := draws.keys[int(draw * len(draws.keys))]).is_id:
            return Found(key.text)
        self._require_listed(key)
        if not key.is_id:
            return Found(await self._look_up_drawn_name(http, key))
        # A gap between ids is a draw that hit nobody, not an account that was left out.
        known = key.text in self._seen.refusals
        return Found(key.text if known else await self._look_up(http, key))

    async def _look_up_drawn_name(self, http: Transport, key: Key) -> str:
        """Stops a run that would spend its budget on names written the wrong way."""
        if not self._names_match and self._unmatched_names >= _MOST_UNMATCHED_NAMES:
            raise InputError(
                f"The platform knows none of the first {_MOST_UNMATCHED_NAMES} accounts drawn "
                f"by the name given. Write names such as {shown(key.text)} as its lists of "
                "follows do, or use ids."
            )
        try:
            node = await self._look_up(http, key)
        except Refused:
            self._unmatched_names += 1
            raise
        matches = self._seen.refusals[node] != OUTSIDE
        self._names_match |= matches
        self._unmatched_names += not matches
        return node

    async def _profile(self, http: Transport, node: str) -> Profile:
        adapter, seen, most = self._adapter, self._seen, self._scope.max_degree
        if node not in seen.refusals:
            if node not in self._starts:
                self._require_listed(Key(node, True))
            if self._needs_names or node in self._starts or not adapter.lists_show_refusals:
                await self._look_up(http, Key(node, True))
        if refusal := seen.refusals.get(node):
            for account_list, reason in self._required:
                if node in self._starts and refusal == reason:
                    raise account_list.start_is_missing(self._starts[node])
            raise Refused(refusal)
        if most and adapter.count_batch and await self._count(http, node) > most:
            raise Refused(_TOO_LARGE)
        sized = not most or adapter.count_batch > 0
        return Profile(node, settled=sized and node in seen.follows_back)

    async def _follows(self, http: Transport, node: str, cursor: str | None) -> Page:
        adapter, seen, most = self._adapter, self._seen, self._scope.max_degree
        page = await adapter.follows(http, await self._route_key(http, node), cursor)
        before = seen.lists[node]
        new = {a.id: a for a in page.accounts if a.id != node and a.id not in before.listed}
        onward = None if page.cursor is None else str(page.cursor) or None
        if onward in before.cursors or (not new and before.idle_pages >= _MOST_IDLE_PAGES):
            onward = None
        listed = len(before.listed) + len(new)
        if most and not adapter.count_batch and listed > most:
            raise Refused(_TOO_LARGE)
        refusals = {other: self._note_account(account) for other, account in new.items()}
        if onward is None:
            for other in seen.follows_back.get(node, ()):
                if other not in before.listed and other not in refusals:
                    refusals[other] = None
                    self.contradictions += 1
            if not (listed or refusals or adapter.lists_show_refusals):
                raise Refused("empty or hidden list")
        return Page(
            nodes=tuple(other for other, refusal in refusals.items() if not refusal),
            excluded=tuple(other for other, refusal in refusals.items() if refusal),
            reasons=tuple(filter(None, refusals.values())),
            cursor=onward,
            batch=adapter.back_batch,
        )

    async def _first_page_again(self, http: Transport, node: str) -> Page:
        page = await self._adapter.follows(http, await self._route_key(http, node), None)
        return Page(tuple(dict.fromkeys(a.id for a in page.accounts if a.id != node)))

    async def _follows_back(self, http: Transport, node: str, batch: int) -> Page:
        seen, size = self._seen, self._adapter.back_batch
        others = seen.lists[node].candidates[batch * size : (batch + 1) * size]
        unknown = [other for other in others if seen.follows(other, node) is None]
        found = set(await self._adapter.followed_back(http, node, unknown) if unknown else ())
        # Asked again, since more lists may have ended meanwhile.
        by_list = {other: seen.follows(other, node) for other in others}
        return Page(
            tuple(o for o, back in by_list.items() if (o in found if back is None else back))
        )

    async def _opinion(self, http: Transport, node: str) -> Opinion:
        opinions = self._scope.opinions
        if isinstance(opinions, AccountList):
            value = opinions.find(node, None)
            if value is None and opinions.has_names:
                value = opinions.find(node, await self._name(http, node))
        else:
            posts = await self._adapter.posts(http, await self._route_key(http, node))
            value = await opinions.score(posts)
        if value is not None:
            return Opinion(value)
        if self._scope.neutral:
            return Opinion(sum(self._range) / 2, imputed=True)
        raise Refused("no opinion" if isinstance(opinions, AccountList) else "nothing to score")

    def _require_listed(self, key: Key) -> None:
        for account_list, reason in self._required:
            if account_list.lacks(key):
                raise Refused(reason)

    def _note_account(self, account: Account) -> str | None:
        """Take note of a profile or an entry, and return what rules the account out."""
        seen, most = self._seen, self._scope.max_degree
        if account.id not in seen.refusals:
            reasons = [
                why for each, why in self._required if each.find(account.id, account.name) is None
            ]
            too_large = _TOO_LARGE if most and (account.follows or 0) > most else None
            seen.refusals[account.id] = reasons[0] if reasons else account.refusal or too_large
        refusal = seen.refusals[account.id]
        if not refusal:
            seen.names.setdefault(account.id, account.name)
        return refusal

    async def _look_up(self, http: Transport, key: Key) -> str:
        account = await self._adapter.account(http, key.text, by_id=key.is_id)
        self._note_account(account)
        return account.id

    async def _name(self, http: Transport, node: str) -> str | None:
        # The log holds no names, so a resumed run asks again for those it needs.
        if node not in self._seen.names:
            await self._look_up(http, Key(node, True))
        return self._seen.names.get(node)

    async def _route_key(self, http: Transport, node: str) -> str:
        if not self._adapter.routes_by_name:
            return node
        name = await self._name(http, node)
        if name is None:
            raise Refused("unknown")
        return name

    async def _count(self, http: Transport, node: str) -> int:
        """The request is filled up with the accounts that are likely to be wanted next."""
        seen = self._seen
        if node not in seen.counts:
            beside = (x for u in seen.follows_back.get(node, ()) for x in seen.lists[u].mutuals)
            wanted = dict.fromkeys([node, *(x for x in beside if x not in seen.counts)])
            ids = list(islice(wanted, self._adapter.count_batch))
            counts = await self._adapter.follow_counts(http, ids)
            for other in ids:
                seen.counts.setdefault(other, counts.get(other))
        count = seen.counts[node]
        if count is None:
            raise Refused("unknown")
        return count


def _is_recheck(question: Question) -> bool:
    """Whether a resumed run asks this again, to see that the source is still the same."""
    return isinstance(question.detail, str) and question.detail.startswith("resume ")
