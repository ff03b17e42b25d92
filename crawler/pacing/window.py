"""The length of a quota's window, which few servers state, and how far to rely on it. No I/O."""

import math

from crawler.pacing.headers import Reading

# In a longer window, a second lost to rounding is not worth the risk of a refusal.
_SHORT_WINDOW = 50.0
# Of the quickest round trip so far, the share that any two one-way trips are trusted to take.
_TRAVEL_SHARE = 0.75
# A guess is taken for the truth once it has held this often.
_CONFIRMATIONS = 8


class Window:
    def __init__(self, seconds: float | None) -> None:
        """`seconds` is documented or remembered, so the server may still correct it."""
        self.seconds = seconds or 0.0
        self._given = seconds is not None
        # The longest window that the rounding of the announced resets leaves possible.
        self._longest = 0
        self._round_trip = math.inf
        self._last_miss = -math.inf
        self._trust_afresh()

    @property
    def known(self) -> float | None:
        return self.seconds if self.seconds and (self._given or not self._disproved) else None

    def hear(self, reading: Reading, round_trip: float) -> None:
        self._round_trip = min(self._round_trip, round_trip)
        if reading.window:
            self.seconds, self._given = reading.window, True
        elif reading.reset:
            # No reset lies more than a window ahead, and windows tend to be round numbers.
            _, _, shortest, longest = reading.reset
            self._longest = max(self._longest, longest)
            guess = max(1, shortest if longest % 10 else longest)
            if guess > self.seconds:
                self.seconds, self._given = guess, False
                self._trust_afresh()

    def span(self, in_flight: int) -> float | None:
        """How long after a reply its place is free again, or None if that cannot be relied on."""
        if self._disproved or not 0 < self.seconds < _SHORT_WINDOW:
            return None
        # A wrong guess should cost one refusal, not a flight of them.
        if not self._given and in_flight > self._held:
            return None
        # The old reply's way back and the new request's way there both pass within the window.
        # Slow round trips may be a busy machine's rather than the network's, hence the cap.
        return self.seconds - min(self._round_trip * self._travel_share(), self.seconds / 40)

    def confirm(self) -> None:
        self._held += 1

    def miss(self, sent: float, now: float) -> None:
        """A request that relied on the window was refused."""
        if sent > self._last_miss:
            self._last_miss = now
            if self._travel_share():
                self._travel_misses += 1
            else:
                self.doubt()

    def doubt(self) -> None:
        """The window is longer than it seemed, or another client shares the quota."""
        if not self._given and self.seconds < self._longest:
            self.seconds += 1
            self._trust_afresh()
        else:
            self._disproved = True

    def _travel_share(self) -> float:
        confirmed = self._given or self._held >= _CONFIRMATIONS
        return max(0.0, _TRAVEL_SHARE * (1 - self._travel_misses / 2)) if confirmed else 0.0

    def _trust_afresh(self) -> None:
        self._held = self._travel_misses = 0
        self._disproved = False
