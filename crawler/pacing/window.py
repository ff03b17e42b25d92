"""The length of a quota's window, which few servers state, and how far to rely on it. No I/O."""

import math

from crawler.pacing.headers import QuotaState

# In a longer window, a second lost to rounding is not worth the risk of a refusal.
_SHORT_WINDOW = 50.0
# Of the quickest round trip so far, the share that any two one-way trips are trusted to take.
_TRAVEL_SHARE = 0.75
# A guess is taken for the truth once it has held this often.
_CONFIRMATIONS = 8
# Allowing for travel never shortens a window by more than one part in this many.
_WINDOW_PARTS = 40
# Each refusal cuts the allowance for travel, and this many end it.
_MOST_TRAVEL_MISSES = 2
# A window that may be a multiple of this many seconds probably is one.
_ROUND_SECONDS = 10


class Window:
    """What is known or guessed of the length of one quota's window."""

    def __init__(self, seconds: float | None) -> None:
        """`seconds` is documented or remembered, so the server may still correct it."""
        self.seconds = seconds or 0.0
        # Stated by the documentation, the log or a header, as opposed to guessed.
        self._stated = seconds is not None
        # The longest window that the rounding of the announced resets leaves possible.
        self._longest = 0
        self._round_trip = math.inf
        self._last_miss = -math.inf
        self._trust_afresh()

    @property
    def known(self) -> float | None:
        return self.seconds if self.seconds and (self._stated or not self._disproved) else None

    def hear(self, state: QuotaState, round_trip: float) -> None:
        """Learn from what a reply says about the quota."""
        self._round_trip = min(self._round_trip, round_trip)
        if state.window:
            self.seconds, self._stated = state.window, True
        elif state.reset:
            # No reset lies more than a window ahead, and windows tend to be round numbers.
            _, _, shortest, longest = state.reset
            self._longest = max(self._longest, longest)
            guess = max(1, shortest if longest % _ROUND_SECONDS else longest)
            if guess > self.seconds:
                self.seconds, self._stated = guess, False
                self._trust_afresh()

    def span(self, in_flight: int) -> float | None:
        """How long after a reply its place is free again, or None if that cannot be relied on."""
        if self._disproved or not 0 < self.seconds < _SHORT_WINDOW:
            return None
        # A wrong guess should cost one refusal, not a flight of them.
        if not self._stated and in_flight > self._confirmations:
            return None
        # The old reply's way back and the new request's way there both pass within the window.
        # Slow round trips may be a busy machine's rather than the network's, hence the cap.
        travel = self._round_trip * self._travel_share()
        return self.seconds - min(travel, self.seconds / _WINDOW_PARTS)

    def confirm(self) -> None:
        """A request that relied on the window was served."""
        self._confirmations += 1

    def miss(self, sent: float, now: float) -> None:
        """A request that relied on the window was refused."""
        # Requests that were in flight together count as one miss.
        if sent > self._last_miss:
            self._last_miss = now
            # Blame the allowance for travel first, and the length only once that is gone.
            if self._travel_share():
                self._travel_misses += 1
            else:
                self.doubt()

    def doubt(self) -> None:
        """The window is longer than it seemed, or another client shares the quota."""
        # Try a second more while rounding can explain it, and otherwise stop relying on it.
        if not self._stated and self.seconds < self._longest:
            self.seconds += 1
            self._trust_afresh()
        else:
            self._disproved = True

    def _travel_share(self) -> float:
        confirmed = self._stated or self._confirmations >= _CONFIRMATIONS
        trust = max(0.0, 1 - self._travel_misses / _MOST_TRAVEL_MISSES)
        return _TRAVEL_SHARE * trust if confirmed else 0.0

    def _trust_afresh(self) -> None:
        self._confirmations = self._travel_misses = 0
        self._disproved = False
