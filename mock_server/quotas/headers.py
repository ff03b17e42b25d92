"""The ways in which servers announce a quota. Times are rounded up, never down."""

import math
from collections.abc import Callable, Sequence
from datetime import UTC, datetime
from email.utils import formatdate

from mock_server.quotas.quota import Limit, Standing, Verdict
from oracles.errors import InputError
from oracles.http.rate import Rate

Headers = dict[str, str]


def http_date(moment: float) -> str:
    return formatdate(moment, usegmt=True)


def _delay(standing: Standing, now: float) -> int:
    return math.ceil(standing.refill_at - now)


def _window(standing: Standing) -> int:
    return math.ceil(standing.limit.rate.seconds)


def _trio(prefix: str, standing: Standing, reset: object) -> Headers:
    return {
        f"{prefix}-Limit": str(standing.limit.rate.requests),
        f"{prefix}-Remaining": str(standing.remaining),
        f"{prefix}-Reset": str(reset),
    }


def _used(standing: Standing) -> str:
    return str(standing.limit.rate.requests - standing.remaining)


def _policy(standing: Standing) -> Headers:
    return {"RateLimit-Policy": f"{standing.limit.rate.requests};w={_window(standing)}"}


def _github(standing: Standing, now: float) -> Headers:
    extras = {"x-ratelimit-used": _used(standing), "x-ratelimit-resource": "core"}
    trio = _trio("x-ratelimit", standing, math.ceil(standing.refill_at))
    return {name.lower(): value for name, value in trio.items()} | extras


def _mastodon(standing: Standing, now: float) -> Headers:
    reset = datetime.fromtimestamp(standing.refill_at, UTC)
    return _trio("X-RateLimit", standing, f"{reset:%Y-%m-%dT%H:%M:%S.%fZ}")


def _reddit(standing: Standing, now: float) -> Headers:
    return {
        "X-Ratelimit-Used": _used(standing),
        "X-Ratelimit-Remaining": f"{standing.remaining}.0",
        "X-Ratelimit-Reset": str(_delay(standing, now)),
    }


def _draft7(standing: Standing, now: float) -> Headers:
    limit, reset = standing.limit.rate.requests, _delay(standing, now)
    state = f"limit={limit}, remaining={standing.remaining}, reset={reset}"
    return {"RateLimit": state} | _policy(standing)


def _draft8(standing: Standing, now: float) -> Headers:
    name = f'"{standing.limit.scope or "api"}"'
    return {
        "RateLimit": f"{name};r={standing.remaining};t={_delay(standing, now)}",
        "RateLimit-Policy": f"{name};q={standing.limit.rate.requests};w={_window(standing)}",
    }


_ON_EVERY_REPLY: dict[str, Callable[[Standing, float], Headers]] = {
    "x-delay": lambda s, now: _trio("X-RateLimit", s, math.ceil((s.refill_at - now) * 1e3) / 1e3),
    "x-millis": lambda s, now: _trio("X-RateLimit", s, math.ceil(s.refill_at * 1e3)),
    "x-date": lambda s, now: _trio("X-RateLimit", s, http_date(math.ceil(s.refill_at))),
    "twitter": lambda s, now: _trio("X-Rate-Limit", s, math.ceil(s.refill_at)),
    "github": _github,
    "mastodon": _mastodon,
    "reddit": _reddit,
    "bluesky": lambda s, now: _trio("RateLimit", s, math.ceil(s.refill_at)) | _policy(s),
    "draft6": lambda s, now: _trio("RateLimit", s, _delay(s, now)) | _policy(s),
    "draft7": _draft7,
    "draft8": _draft8,
}
_RETRY_AFTER: dict[str, Callable[[float, float], str]] = {
    "retry-after": lambda wait, now: str(math.ceil(wait)),
    "retry-after-date": lambda wait, now: http_date(math.ceil(now + wait)),
}
HEADER_STYLES = (*_ON_EVERY_REPLY, *_RETRY_AFTER, "none")


def parse_header_styles(text: str) -> tuple[str, ...]:
    styles = tuple(style.strip() for style in text.split(","))
    for style in styles:
        if style not in HEADER_STYLES:
            raise InputError(
                f"--headers: {style!r} is not known. Choose from {', '.join(HEADER_STYLES)}."
            )
    return styles


def quota_headers(styles: Sequence[str], verdict: Verdict, now: float) -> Headers:
    headers: Headers = {}
    for style in styles:
        if verdict.shown and style in _ON_EVERY_REPLY:
            headers |= _ON_EVERY_REPLY[style](verdict.shown, now)
        elif verdict.refused_by and style in _RETRY_AFTER:
            headers["Retry-After"] = _RETRY_AFTER[style](verdict.refused_by.refill_at - now, now)
    return headers


def cached_headers(styles: Sequence[str], seconds: float, now: float) -> Headers:
    """The headers of a reply that a cache kept for another caller, whose quota was spent."""
    spent = Standing(Limit(Rate.parse("60/1h")), remaining=0, refill_at=now + seconds)
    return quota_headers(styles, Verdict(spent, None), now) | {"Age": "5"}


def retry_after(styles: Sequence[str], seconds: float, now: float) -> Headers:
    """The header of a 429 that no quota caused."""
    style = "retry-after-date" if "retry-after-date" in styles else "retry-after"
    return {"Retry-After": _RETRY_AFTER[style](seconds, now)}
