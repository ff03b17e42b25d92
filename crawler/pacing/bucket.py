"""One quota of a server, and when it has room. No I/O: every method is told the time.

A request may leave on any of three grounds:

- vouched: Replies said that more remained than has been sent since.
- window: Our own requests used the quota up, and one of them is now a whole window old. That frees
  a place under a fixed window, a sliding window and a token bucket alike, and does so sooner than
  a reset time that was rounded up to whole seconds.
- reset: The announced reset has passed. That promises only one place, so one request goes ahead.
"""

import math
from collections import deque
from typing import Literal

from msgspec import Struct

from crawler.pacing.headers import Reading, Reset
from crawler.pacing.window import Window
from oracles.http.rate import Rate

# After this long a request in flight no longer holds back the next one, as it may hang.
OVERDUE = 2.0
_HISTORY = 100_000
_Ground = Literal["vouched", "window", "reset"]


class Claim(Struct, frozen=True, gc=False):
    """A request in flight, with the bucket's counters as it left."""

    sent: float
    unread: int
    ended: int
    ground: _Ground


class _Report(Struct, frozen=True, gc=False):
    # What remained, plus `Bucket._unread` when the request left.
    level: int
    ended: float
    reset: Reset


class Bucket:
    def __init__(self, documented: Rate | None = None, *, enforced: bool = True) -> None:
        self.name: str | None = None
        self.limit: int | None = None
        self.held_until = -math.inf
        # When each counted request ended, which is the latest it can have arrived.
        self.history: deque[float] = deque(maxlen=_HISTORY)
        self._documented = documented
        self._enforced = documented if enforced else None
        self._in_flight = 0
        self._ended = 0
        # Requests that ended with no word on this quota, and may have been counted.
        self._unread = 0
        self._last_sent = -math.inf
        # Replies that may be the last one the server counted, lowest level first.
        self._reports: deque[_Report] = deque()
        self._newest_read = -math.inf
        self._floor = 0
        # A request that replies vouched for was refused, so someone else uses the quota too.
        self._contested = False
        self.identify(None, None)

    def identify(self, name: str | None, limit: int | None, window: float | None = None) -> None:
        """Become the server's quota of that name and limit, about which nothing is known yet."""
        self.name, self.limit = name, limit
        if window is None and self._documented and self._documented.requests == limit:
            window = self._documented.seconds
        self.window = Window(window)

    @property
    def known_limit(self) -> tuple[int | None, float | None]:
        """Requests and seconds, as far as they are announced, documented or inferred."""
        if self.name is None and self._enforced:
            return self._enforced.requests, self._enforced.seconds
        return self.limit, self.window.known

    @property
    def reset(self) -> Reset | None:
        return self._reports[0].reset if self._reports else None

    @property
    def allowance(self) -> int:
        """How many more requests the replies vouch for."""
        if not self._reports:
            return 0
        left = max(self._reports[0].level - self._unread, self._floor - self._ended)
        return left - self._in_flight * (2 if self._contested else 1)

    def ready_at(self) -> float:
        """When the next request may leave, unless a reply comes first."""
        if not self._reports:
            if self._enforced is None:
                return self.held_until
            rate = self._enforced
            return max(self.held_until, self._place_frees(rate.requests, rate.seconds))
        if self.allowance > 0:
            return self.held_until
        reset = self._reports[0].reset
        ready = max(reset.latest, self._last_sent + OVERDUE) if self._in_flight else reset.latest
        return max(self.held_until, min(ready, self._own_turn(reset)))

    def take(self, now: float) -> Claim:
        ground: _Ground = "reset"
        if self._reports:
            if self.allowance > 0:
                ground = "vouched"
            elif self._in_flight or now < self._reports[0].reset.latest:
                ground = "window"
        self._in_flight += 1
        self._last_sent = now
        return Claim(now, self._unread, self._ended, ground)

    def settle(self, claim: Claim, now: float, reading: Reading | None, *, refused: bool) -> None:
        """End a request. `reading` is what its reply said about this very quota."""
        self._in_flight -= 1
        self._ended += 1
        if reading is None:
            self._unread += 1
        else:
            self._record(claim, now, reading)
            self._judge_window(claim, now, reading, refused)
            self._contested |= refused and reading.remaining == 0 and claim.ground == "vouched"
        if not refused:
            self.history.append(now)

    def hold(self, until: float) -> None:
        self.held_until = max(self.held_until, until)

    def at_least(self, claim: Claim, remaining: int) -> None:
        """A reply showed a tighter quota instead, so this one has no less left."""
        self._floor = max(self._floor, remaining + claim.ended + 1)

    def lift(self, now: float) -> None:
        """A reply announced nothing. Once the last announcement has lapsed, it binds no more."""
        if self._reports and now >= self._reports[0].reset.latest:
            self._reports.clear()

    def _record(self, claim: Claim, now: float, reading: Reading) -> None:
        # With no reset given, a whole window is the only safe wait.
        wait = reading.window or self.window.seconds or 1.0
        reset = reading.reset or Reset(claim.sent, now + wait, 0, 0)
        report = _Report(reading.remaining + claim.unread, now, reset)
        reports = self._reports
        while reports and reports[-1].level >= report.level:
            reports.pop()
        reports.append(report)
        # A reply that ended before another request left was not the last one counted.
        self._newest_read = max(self._newest_read, claim.sent)
        while reports[0].ended < self._newest_read:
            reports.popleft()
        self._floor = 0

    def _judge_window(self, claim: Claim, now: float, reading: Reading, refused: bool) -> None:
        self.window.hear(reading, now - claim.sent)
        if self.limit is not None:
            # Besides this request, those in flight, and one for a token bucket's rounding.
            earlier = self.limit - reading.remaining - self._in_flight - 2
            if earlier > 0 and self._aged(earlier) + self.window.seconds < claim.sent:
                self.window.doubt()
            elif claim.ground == "window" and not refused:
                self.window.confirm()
            elif claim.ground == "window" and reading.remaining == 0:
                self.window.miss(claim.sent, now)

    def _own_turn(self, reset: Reset) -> float:
        span = self.window.span(self._in_flight)
        if span is None or self.limit is None or self.limit > _HISTORY:
            return math.inf
        return max(self._place_frees(self.limit, span), reset.earliest)

    def _place_frees(self, limit: int, window: float) -> float:
        places = limit - self._in_flight
        return self._aged(places) + window if places > 0 else math.inf

    def _aged(self, count: int) -> float:
        """When the oldest of the last `count` requests ended."""
        return self.history[-count] if count <= len(self.history) else -math.inf
