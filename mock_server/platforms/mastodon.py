"""One Mastodon instance's REST API."""

import html
import re
from functools import cached_property, partial

import numpy as np
from aiohttp import web
from numpy.typing import NDArray

from mock_server.dialect import Refusal, json_reply
from mock_server.platforms.accounts import State
from mock_server.platforms.paging import Habit, cursor_page
from mock_server.platforms.platform import (
    CREATED,
    GROUP,
    Handler,
    Json,
    Platform,
    linked_reply,
    origin,
    page_size,
    whole_number,
)
from mock_server.platforms.posts import Post
from mock_server.quotas.quota import Limit
from oracles.graphs.follows import Direction
from oracles.http.rate import Rate

# Ids are sparse, and too large for a double.
_FIRST_ID, _ID_STEP = 109_000_000_000_000_000, 65_536_007
# Follows have ids of their own, which fall along a list.
_NEWEST_FOLLOW = 9_000_000_000
_REMOTE_DOMAIN = "elsewhere.example"
_PAGING_PARAMETERS = ("max_id", "min_id", "since_id", "page")
_UNDISCOVERABLE = (State.OPTED_OUT, State.MOVED, State.SUSPENDED, State.DELETED)


class Mastodon(Platform):
    """The dialect that imitates a Mastodon instance."""

    default_limits = (Limit(Rate(300, 300)), Limit(Rate(300, 900), "paging"))
    default_headers = "mastodon"
    outsider_states = (
        State.HIDDEN,
        State.REMOTE,
        State.OPTED_OUT,
        State.SUSPENDED,
        State.DELETED,
        State.MOVED,
    )
    unlisted_states = (State.DELETED,)

    def scopes(self) -> list[str]:
        return [*super().scopes(), "paging"]

    def classify(self, request: web.BaseRequest) -> tuple[str, ...]:
        paging = any(name in request.query for name in _PAGING_PARAMETERS)
        return super().classify(request) + (("paging",) if paging else ())

    def routes(self) -> dict[str, tuple[str, Handler]]:
        return {
            "lookup": ("/api/v1/accounts/lookup", self._lookup),
            "accounts": ("/api/v1/accounts", self._several),
            "account": ("/api/v1/accounts/([^/]+)", self._one),
            "following": ("/api/v1/accounts/([^/]+)/following", partial(self._list, "following")),
            "followers": ("/api/v1/accounts/([^/]+)/followers", partial(self._list, "followers")),
            "statuses": ("/api/v1/accounts/([^/]+)/statuses", self._statuses),
            "directory": ("/api/v1/directory", self._directory),
            "tag": ("/api/v1/timelines/tag/([^/]+)", self._timeline),
        }

    def account_id(self, account: int) -> str:
        return str(_FIRST_ID + _ID_STEP * self.accounts.numbers.item(account))

    def with_id(self, text: str) -> int | None:
        number, off_step = divmod((whole_number(text) or 0) - _FIRST_ID, _ID_STEP)
        return None if off_step else self.accounts.with_number(number)

    def account_name(self, account: int) -> str:
        remote = self.accounts.state(account) is State.REMOTE
        return f"user{account}@{_REMOTE_DOMAIN}" if remote else f"user{account}"

    def error_body(self, refusal: Refusal) -> object:
        return {"error": refusal.message}

    def no_such_route(self) -> Refusal:
        return Refusal(404, "not_found", "Not found")

    def throttled(self, limit: Limit | None) -> Refusal:
        return Refusal(429, "rate_limited", "Too many requests")

    def unauthorized(self, *, expired: bool) -> Refusal:
        if expired:
            return Refusal(401, "expired_token", "The access token expired")
        return Refusal(401, "bad_token", "This method requires an authenticated user")

    def _lookup(self, request: web.BaseRequest) -> web.Response:
        acct, base_url = request.query.get("acct", "").removeprefix("@"), origin(request)
        name, _, domain = acct.partition("@")
        local = domain in (
            base_url.removeprefix("http://"),
            re.sub(r"^http://|:\d+$", "", base_url),
        )
        return json_reply(
            self._view(self._existing(self.with_name(name if local else acct)), base_url)
        )

    def _one(self, request: web.BaseRequest, text: str) -> web.Response:
        return json_reply(self._view(self._existing(self.with_id(text)), origin(request)))

    def _several(self, request: web.BaseRequest) -> web.Response:
        ids = request.query.getall("id[]", [])
        if len(ids) > 40:
            raise Refusal(422, "too_many", "Validation failed")
        found = [account for account in map(self.with_id, ids) if account is not None]
        listed = [account for account in dict.fromkeys(found) if self.accounts.listed[account]]
        return json_reply(self._views(listed, request))

    def _list(self, direction: Direction, request: web.BaseRequest, text: str) -> web.Response:
        account, limit = self._existing(self.with_id(text)), page_size(request, "limit", 40, 80)
        if self.accounts.state(account) in (State.HIDDEN, State.SUSPENDED):
            return json_reply([])
        entries = self.accounts.entries(account, direction)
        max_id = whole_number(request.query.get("max_id")) or _NEWEST_FOLLOW
        position = max(_NEWEST_FOLLOW - max_id, 0)
        page, after = cursor_page(len(entries), position, limit, self.habit(account))
        views = self._views(entries[page].tolist(), request)
        if after is None and len(views) == limit:
            after = 2 * len(entries)
        links = {} if after is None else {"next": f"max_id={_NEWEST_FOLLOW - after}"}
        if views:
            links["prev"] = f"since_id={_NEWEST_FOLLOW - position}"
        return linked_reply(request, views, {"limit": str(limit)}, links)

    def _statuses(self, request: web.BaseRequest, text: str) -> web.Response:
        account, limit = self._existing(self.with_id(text)), page_size(request, "limit", 20, 40)
        if self.accounts.state(account) is State.SUSPENDED:
            return json_reply([])
        flags = {
            flag: "true" for flag in ("exclude_reblogs", "exclude_replies") if _on(request, flag)
        }
        max_id = whole_number(request.query.get("max_id"))
        posts = [
            post
            for post in self.posts(account)
            if not (post.repost and "exclude_reblogs" in flags)
            and not (post.reply and "exclude_replies" in flags)
            and (max_id is None or self._status_id(account, post) < max_id)
        ][:limit]
        statuses = [self._status(account, post, origin(request)) for post in posts]
        links = {"next": f"max_id={statuses[-1]['id']}"} if len(statuses) == limit else {}
        return linked_reply(request, statuses, {"limit": str(limit)} | flags, links)

    def _directory(self, request: web.BaseRequest) -> web.Response:
        offset = whole_number(request.query.get("offset")) or 0
        accounts = self._discoverable[_on(request, "local")]
        page = accounts[offset : offset + page_size(request, "limit", 40, 80)]
        return json_reply(self._views(page.tolist(), request))

    def _timeline(self, request: web.BaseRequest, tag: str) -> web.Response:
        """Each member of the group has posted twice. A post's id is its place from the end."""
        authors = self.group if tag.lower() == GROUP else self.group[:0]
        left_out = [State.SUSPENDED, *([State.REMOTE] if _on(request, "local") else [])]
        authors = authors[~np.isin(self.accounts.states[authors], left_out)].repeat(2)
        limit = page_size(request, "limit", 20, 40)
        below = min(whole_number(request.query.get("max_id")) or _FIRST_ID, len(authors) + 1)
        statuses = []
        for number in range(below - 1, 0, -1)[:limit]:
            author = authors.item(-number)
            post = Post(0, f"#{GROUP}")
            statuses.append(self._status(author, post, origin(request)) | {"id": str(number)})
        links = {"next": f"max_id={statuses[-1]['id']}"} if statuses else {}
        return linked_reply(request, statuses, {"limit": str(limit)}, links)

    @cached_property
    def _discoverable(self) -> dict[bool, NDArray[np.int64]]:
        """Newest first, by whether only local accounts are wanted."""
        newest = self.accounts.in_signup_order[::-1]
        shown = newest[~np.isin(self.accounts.states[newest], _UNDISCOVERABLE)]
        return {False: shown, True: shown[self.accounts.states[shown] != State.REMOTE]}

    def _existing(self, account: int | None) -> int:
        if account is None or not self.accounts.listed[account]:
            raise Refusal(404, "not_found", "Record not found")
        return account

    def _views(self, accounts: list[int], request: web.BaseRequest) -> list[Json]:
        base_url = origin(request)
        return [self._view(account, base_url) for account in accounts]

    def _view(self, account: int, base_url: str) -> Json:
        state, username = self.accounts.state(account), f"user{account}"
        home = f"https://{_REMOTE_DOMAIN}" if state is State.REMOTE else base_url
        # A remote account's counts come from its home, and exceed what this instance can list.
        elsewhere = 250 if state is State.REMOTE else 0
        discoverable = state not in _UNDISCOVERABLE
        plain = self.habit(account) is Habit.PLAIN
        view: Json = {
            "id": self.account_id(account),
            "username": username,
            "acct": self.account_name(account),
            "display_name": f"User {account}",
            "locked": not plain,
            "bot": False,
            "discoverable": discoverable,
            "indexable": discoverable,
            "group": False,
            "created_at": CREATED,
            "note": "",
            "url": f"{home}/@{username}",
            "uri": f"{home}/users/{username}",
            "avatar": f"{base_url}/avatars/original/missing.png",
            "header": f"{base_url}/headers/original/missing.png",
            "followers_count": self.accounts.profile_count(account, "followers") + elsewhere,
            "following_count": self.accounts.profile_count(account, "following") + elsewhere,
            "statuses_count": len(self.posts(account)),
            "hide_collections": state is State.HIDDEN or (None if plain else False),
            "emojis": [],
            "fields": [],
        }
        if state is not State.REMOTE:
            view["noindex"] = state in (State.OPTED_OUT, State.MOVED)
        if state is State.SUSPENDED:
            view["suspended"] = True
        if state is State.MOVED:
            view["moved"] = self._view(self.truth.start, base_url)
        return view

    def _status_id(self, account: int, post: Post) -> int:
        return int(self.account_id(account)) + 1000 - post.place

    def _status(self, account: int, post: Post, base_url: str) -> Json:
        number = self._status_id(account, post)
        status: Json = {
            "id": str(number),
            "created_at": post.time,
            "in_reply_to_id": str(number + 100) if post.reply else None,
            "sensitive": False,
            "spoiler_text": "",
            "visibility": "unlisted" if post.reply else "public",
            "language": "en" if post.place % 2 else None,
            "uri": f"{base_url}/users/user{account}/statuses/{number}",
            "content": _html(post.text, base_url),
            "reblog": None,
            "account": self._view(account, base_url),
            "media_attachments": [],
            "mentions": [],
            "tags": [
                {"name": tag, "url": f"{base_url}/tags/{tag}"}
                for tag in re.findall(r"#(\w+)", post.text)
            ],
            "emojis": [],
        }
        if post.repost:
            author = self._view(self.author(account, post), base_url)
            status["reblog"] = status | {"id": str(number + 200), "account": author}
        return status


def _on(request: web.BaseRequest, flag: str) -> bool:
    return request.query.get(flag, "").lower() not in ("", "0", "f", "false", "off")


def _html(text: str, base_url: str) -> str:
    """A hashtag's sign and word are in different elements, as on a real instance."""
    link = rf'<a href="{base_url}/tags/\1" class="mention hashtag" rel="tag">#<span>\1</span></a>'
    marked = re.sub(r"#(\w+)", link, html.escape(text, quote=False))
    return "".join(f"<p>{paragraph}</p>" for paragraph in marked.splitlines())
