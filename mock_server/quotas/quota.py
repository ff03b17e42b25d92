"""Each caller's quota, made of limits on all requests or on some."""

from collections.abc import Collection, Sequence

from msgspec import Struct

from mock_server.quotas.limiters import LIMITERS, Limiter
from oracles.errors import InputError
from oracles.http.rate import Rate


class Limit(Struct, frozen=True):
    """A rate, and the requests that it covers."""

    rate: Rate
    # A route, or a group of requests such as Mastodon's paging. None covers every request.
    scope: str | None = None
    # An unannounced limit shows in no header.
    announced: bool = True

    def __str__(self) -> str:
        return f"{self.scope}={self.rate}" if self.scope else str(self.rate)


class Standing(Struct, frozen=True, gc=False):
    """Where a caller stands against one limit, after a request."""

    limit: Limit
    remaining: int
    refill_at: float


class Verdict(Struct, frozen=True, gc=False):
    """Whether a request passed the quota, and which limit its headers should show."""

    # The announced limit that has least left.
    shown: Standing | None
    # The exhausted limit that lasts longest. None if the request passed.
    refused_by: Standing | None


def parse_limits(texts: Sequence[str], scopes: Collection[str]) -> tuple[Limit, ...]:
    """Read texts like 300/5m or neighbor=10/s. The text `none` adds no limit."""
    limits = []
    for text in texts:
        if text == "none":
            continue
        scope, separator, rate = text.rpartition("=")
        if separator and scope not in scopes:
            raise InputError(
                f"--rate {text}: there is no route {scope!r}. Choose from {', '.join(scopes)}."
            )
        limits.append(Limit(Rate.parse(rate), scope or None))
    return tuple(limits)


class Quota:
    """Enforces a set of limits, separately for each token."""

    def __init__(self, limits: Sequence[Limit], limiter: str) -> None:
        self._limits = limits
        self._new_limiter = LIMITERS[limiter]
        self._by_token: dict[str, list[tuple[Limit, Limiter]]] = {}

    def charge(self, token: str, scopes: Collection[str], now: float) -> Verdict:
        """Take a request from every limit that covers it, or from none if one is exhausted."""
        if token not in self._by_token:
            self._by_token[token] = [(each, self._new_limiter(each.rate)) for each in self._limits]
        covering = [
            (limit, limiter, limiter.available(now))
            for limit, limiter in self._by_token[token]
            if limit.scope is None or limit.scope in scopes
        ]
        passes = all(available for _, _, available in covering)
        if passes:
            for _, limiter, _ in covering:
                limiter.charge(now)
        standings = [
            Standing(limit, available - passes, limiter.next_refill(now))
            for limit, limiter, available in covering
        ]
        standings.sort(key=lambda standing: (standing.remaining, -standing.refill_at))
        shown = next((standing for standing in standings if standing.limit.announced), None)
        return Verdict(shown, None if passes else standings[0])
