"""Bluesky's AppView. Accounts are known by DID."""

from collections.abc import Sequence
from types import MappingProxyType
from typing import TypeVar

from msgspec import Struct, field

from oracles.errors import SourceError
from oracles.http.transport import Params
from oracles.platforms import Account, Adapter, BadReply, Follows, Rate, Refused, Transport

T = TypeVar("T")

_REFUSALS = {
    "AccountDeactivated": "deactivated",
    "AccountTakedown": "suspended",
    "BlockedActor": "blocked",
    "BlockedByActor": "blocked",
}


class _Label(Struct):
    val: str
    neg: bool = False


class _Actor(Struct, rename="camel"):
    """An account as Bluesky describes it."""

    did: str
    handle: str
    labels: tuple[_Label, ...] = ()
    follows_count: int = 0

    def account(self) -> Account:
        # The server hands out these accounts' data all the same, and leaves the rest to clients.
        opted_out = any(x.val == "!no-unauthenticated" and not x.neg for x in self.labels)
        return Account(self.did, self.handle, refusal="opted out" if opted_out else None)


class _Follows(Struct):
    subject: _Actor
    follows: list[_Actor]
    cursor: str | None = None


class _Profiles(Struct):
    profiles: list[_Actor]


class _Relationship(Struct, rename="camel"):
    did: str = ""
    followed_by: str | None = None


class _Relationships(Struct):
    relationships: list[_Relationship]


class _Record(Struct):
    text: str = ""


class _Post(Struct):
    record: _Record


class _Reason(Struct):
    """Why a post is in a feed, such as a repost."""

    kind: str = field(name="$type", default="")


class _FeedItem(Struct):
    post: _Post
    reason: _Reason = field(default_factory=_Reason)


class _Feed(Struct):
    feed: list[_FeedItem]


class _Error(Struct):
    error: str
    message: str = ""


class Bluesky(Adapter):
    """The adapter for Bluesky."""

    base_url = "https://public.api.bsky.app"
    token_variable = "BLUESKY_TOKEN"
    # The public AppView publishes no limit, so this is that of the accounts' own servers.
    limits = MappingProxyType({"": Rate.parse("3000/5m")})
    concurrency = 8
    id_pattern = "did:[a-z]+:[A-Za-z0-9._:%-]*[A-Za-z0-9._-]"
    lists_show_refusals = True
    back_batch = 30
    count_batch = 25

    async def account(self, http: Transport, key: str, *, by_id: bool) -> Account:
        return (await _call(http, "actor.getProfile", {"actor": key}, _Actor)).account()

    async def follows(self, http: Transport, account: str, cursor: str | None) -> Follows:
        params = {"actor": account, "limit": "100"} | ({"cursor": cursor} if cursor else {})
        page = await _call(http, "graph.getFollows", params, _Follows)
        if refusal := page.subject.account().refusal:
            raise Refused(refusal)
        return Follows([actor.account() for actor in page.follows], page.cursor)

    async def posts(self, http: Transport, account: str) -> list[str]:
        page = await _call(http, "feed.getAuthorFeed", {"actor": account, "limit": 100}, _Feed)
        own = (item for item in page.feed if not item.reason.kind.endswith("#reasonRepost"))
        return [item.post.record.text for item in own]

    async def followed_back(
        self, http: Transport, account: str, others: Sequence[str]
    ) -> list[str]:
        params = [("actor", account), *(("others", other) for other in others)]
        found = await _call(http, "graph.getRelationships", params, _Relationships)
        return [each.did for each in found.relationships if each.followed_by]

    async def follow_counts(self, http: Transport, ids: Sequence[str]) -> dict[str, int]:
        found = await _call(http, "actor.getProfiles", [("actors", did) for did in ids], _Profiles)
        return {actor.did: actor.follows_count for actor in found.profiles}


async def _call(http: Transport, method: str, params: Params, shape: type[T]) -> T:
    reply = await http.get(f"/xrpc/app.bsky.{method}", params)
    if reply.status == 200:
        return reply.json(shape)
    if reply.status == 400:
        problem = reply.json(_Error)
        if problem.error in _REFUSALS:
            raise Refused(_REFUSALS[problem.error])
        if problem.error in ("ExpiredToken", "InvalidToken"):
            raise SourceError("Bluesky no longer takes the token. Put a new one in BLUESKY_TOKEN.")
        # InvalidRequest may also mean that the API has changed, which must leave nobody out.
        # But getProfile takes nothing else that could be invalid.
        if "not found" in problem.message.lower() or method == "actor.getProfile":
            raise Refused("unknown")
    raise BadReply(f"the unexpected status {reply.status}")
