"""Three ways to ration requests. Each is told the time and does no waiting of its own."""

import math
from collections import deque
from collections.abc import Callable
from typing import Protocol

from oracles.http.rate import Rate


class Limiter(Protocol):
    """An algorithm that enforces one rate for one caller."""

    def available(self, now: float) -> int:
        """The requests that would pass at this moment. Call it before the other two."""

    def charge(self, now: float) -> None: ...

    def next_refill(self, now: float) -> float:
        """When `available` next grows."""


class FixedWindow:
    """Windows are aligned with the clock, so that a reset in whole seconds can be exact."""

    def __init__(self, rate: Rate) -> None:
        self._rate = rate
        self._window = 0
        self._used = 0

    def available(self, now: float) -> int:
        window = math.floor(now / self._rate.seconds)
        if window != self._window:
            self._window, self._used = window, 0
        return self._rate.requests - self._used

    def charge(self, now: float) -> None:
        self._used += 1

    def next_refill(self, now: float) -> float:
        return (self._window + 1) * self._rate.seconds


class SlidingWindow:
    """Each request counts for exactly one window from its arrival."""

    def __init__(self, rate: Rate) -> None:
        self._rate = rate
        self._expiries: deque[float] = deque()

    def available(self, now: float) -> int:
        while self._expiries and self._expiries[0] <= now:
            self._expiries.popleft()
        return self._rate.requests - len(self._expiries)

    def charge(self, now: float) -> None:
        self._expiries.append(now + self._rate.seconds)

    def next_refill(self, now: float) -> float:
        return self._expiries[0] if self._expiries else now


class TokenBucket:
    """Starts full, holds one window's requests, and refills evenly."""

    def __init__(self, rate: Rate) -> None:
        self._capacity = rate.requests
        self._per_second = rate.requests / rate.seconds
        self._tokens = float(rate.requests)
        self._filled_at = -math.inf

    def available(self, now: float) -> int:
        if now > self._filled_at:
            earned = (now - self._filled_at) * self._per_second
            self._tokens, self._filled_at = min(self._capacity, self._tokens + earned), now
        return int(self._tokens)

    def charge(self, now: float) -> None:
        self._tokens -= 1

    def next_refill(self, now: float) -> float:
        return now + (1 - self._tokens % 1) / self._per_second


LIMITERS: dict[str, Callable[[Rate], Limiter]] = {
    "fixed": FixedWindow,
    "sliding": SlidingWindow,
    "bucket": TokenBucket,
}
