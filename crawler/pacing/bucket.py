"""One quota of a server, and when it has room. No I/O: every method is told the time.

A request may leave on any of three grounds:

- remaining: Replies said that more remained than has been sent since.
- window: Our own requests used the quota up, and one of them is now a whole window old. That frees
  a place under a fixed window, a sliding window and a token bucket alike, and does so sooner than
  a reset time that was rounded up to whole seconds.
- reset: The announced reset has passed. That promises only one place, so one request goes ahead.
"""

import math
from collections import deque
from typing import Literal

from msgspec import Struct

from crawler.pacing.headers import QuotaState, Reset
from crawler.pacing.window import Window
from oracles.http.rate import Rate

# After this long a request in flight no longer holds back the next one, as it may hang.
OVERDUE = 2.0
# Bounds the memory. A quota larger than this never uses the ground "window".
_HISTORY = 100_000
# When another client shares the quota, assume that it sends one request for each of ours.
_CONTESTED_COST = 2
# Seconds to wait when a spent quota names neither a reset nor a window.
_DEFAULT_WAIT = 1.0
_Ground = Literal["remaining", "window", "reset"]


class Reservation(Struct, frozen=True, gc=False):
    """A request's place in one bucket, with the bucket's counters as it left."""

    sent: float
    unread: int
    ended: int
    ground: _Ground


class _Report(Struct, frozen=True, gc=False):
    """What one reply said was left, in a form that later requests do not outdate."""

    # What remained, plus `Bucket._unread` when the request left.
    level: int
    ended: float
    reset: Reset


class Bucket:
    """The count of what is left of one quota, kept from our requests and their replies."""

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
        # A lower bound on what remains, plus `_ended`. See `at_least`.
        self._floor = 0
        # A request that the replies left room for was refused, so someone else uses the quota too.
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
        """How many more requests the replies leave room for."""
        if not self._reports:
            return 0
        # Replies arrive out of order, so trust the lowest count that may be the latest.
        left = max(self._reports[0].level - self._unread, self._floor - self._ended)
        return left - self._in_flight * (_CONTESTED_COST if self._contested else 1)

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
        # A reset promises one place, which a request in flight may have taken: await its reply.
        ready = max(reset.latest, self._last_sent + OVERDUE) if self._in_flight else reset.latest
        return max(self.held_until, min(ready, self._window_frees(reset)))

    def take(self, now: float) -> Reservation:
        """Reserve a place for a request that leaves now, and note on which ground."""
        ground: _Ground = "reset"
        if self._reports:
            if self.allowance > 0:
                ground = "remaining"
            elif self._in_flight or now < self._reports[0].reset.latest:
                ground = "window"
        self._in_flight += 1
        self._last_sent = now
        return Reservation(now, self._unread, self._ended, ground)

    def settle(
        self, reservation: Reservation, now: float, state: QuotaState | None, *, refused: bool
    ) -> None:
        """End a request. `state` is what its reply said about this very quota."""
        self._in_flight -= 1
        self._ended += 1
        if state is None:
            self._unread += 1
        else:
            self._record(reservation, now, state)
            self._judge_window(reservation, now, state, refused)
            self._contested |= (
                refused and state.remaining == 0 and reservation.ground == "remaining"
            )
        if not refused:
            self.history.append(now)

    def hold(self, until: float) -> None:
        """Let nothing leave before then, as Retry-After asks."""
        self.held_until = max(self.held_until, until)

    def at_least(self, reservation: Reservation, remaining: int) -> None:
        """A reply showed a tighter quota instead, so this one has no less left."""
        self._floor = max(self._floor, remaining + reservation.ended + 1)

    def lift(self, now: float) -> None:
        """A reply announced nothing. Once the last announcement has lapsed, it binds no more."""
        if self._reports and now >= self._reports[0].reset.latest:
            self._reports.clear()

    def _record(self, reservation: Reservation, now: float, state: QuotaState) -> None:
        # With no reset given, a whole window is the only safe wait.
        wait = state.window or self.window.seconds or _DEFAULT_WAIT
        reset = state.reset or Reset(reservation.sent, now + wait, 0, 0)
        report = _Report(state.remaining + reservation.unread, now, reset)
        reports = self._reports
        # An older report with no lower level can never be the lowest again.
        while reports and reports[-1].level >= report.level:
            reports.pop()
        reports.append(report)
        # A reply that ended before another request left was not the last one counted.
        self._newest_read = max(self._newest_read, reservation.sent)
        while reports[0].ended < self._newest_read:
            reports.popleft()
        self._floor = 0

    def _judge_window(
        self, reservation: Reservation, now: float, state: QuotaState, refused: bool
    ) -> None:
        self.window.hear(state, now - reservation.sent)
        if self.limit is not None:
            # Earlier requests that the server still counts: all that is used, less those in
            # flight, this one, and one for a token bucket's rounding.
            earlier = self.limit - state.remaining - self._in_flight - 2
            # If one of them ended over a window ago, it should have dropped out of the count.
            if earlier > 0 and self._nth_last_end(earlier) + self.window.seconds < reservation.sent:
                self.window.doubt()
            elif reservation.ground == "window" and not refused:
                self.window.confirm()
            elif reservation.ground == "window" and state.remaining == 0:
                self.window.miss(reservation.sent, now)

    def _window_frees(self, reset: Reset) -> float:
        """When the ground "window" lets a request leave, or infinity if it cannot be used."""
        span = self.window.span(self._in_flight)
        if span is None or self.limit is None or self.limit > _HISTORY:
            return math.inf
        return max(self._place_frees(self.limit, span), reset.earliest)

    def _place_frees(self, limit: int, window: float) -> float:
        places = limit - self._in_flight
        return self._nth_last_end(places) + window if places > 0 else math.inf

    def _nth_last_end(self, count: int) -> float:
        """When the oldest of the last `count` requests ended."""
        return self.history[-count] if count <= len(self.history) else -math.inf
