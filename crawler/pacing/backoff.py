"""How long to wait after failures, for one question and for a whole source. No I/O."""

import math
from random import Random

# Faster growth spends fewer requests on an outage, and notices its end later.
_GROWTH = 1.6
# The end of an outage is noticed within this many seconds.
_LONGEST_PAUSE = 60.0
# So many failures in a row, of any questions, are taken for an outage.
_OUTAGE_STREAK = 4
# One slow failure can use up all patience, and should not end a run alone.
_FEWEST_TRIES = 3
# Each pause is cut at random to at least this share, so that retries do not come in step.
_LEAST_JITTER = 0.5
# By then even an hourly quota has been renewed.
_LONGEST_PENALTY = 3600.0


class Backoff:
    """Pauses that grow with each failure, until patience runs out."""

    def __init__(self, first_pause: float, patience: float, random: Random) -> None:
        self.failures = 0
        self._pause = first_pause
        self._random = random
        # Counted down rather than timed, so that waiting for quota uses none of it.
        self._patience = patience

    def fail(self, lost: float) -> float | None:
        """The pause after a failure that took `lost` seconds, or None to give up."""
        self.failures += 1
        self._patience -= lost
        if self._patience <= 0 and self.failures >= _FEWEST_TRIES:
            return None
        pause = min(
            self._pause * self._random.uniform(_LEAST_JITTER, 1.0), max(self._patience, 0.0)
        )
        self._pause = min(self._pause * _GROWTH, _LONGEST_PAUSE)
        self._patience -= pause
        return pause


class Penalty:
    """The silence that a source wants after a refusal that names no wait. It doubles each time."""

    def __init__(self, first: float) -> None:
        self._first = self._next = first
        self._until = -math.inf

    def impose(self, sent: float, now: float) -> float:
        """The seconds to wait. Requests that were in flight together count as one."""
        if sent >= self._until:
            self._until = now + self._next
            self._next = min(2 * self._next, _LONGEST_PENALTY)
        return max(self._until - now, 0.0)

    def lift(self, sent: float) -> None:
        if sent >= self._until:
            self._next = self._first


class CircuitBreaker:
    """While everything fails, lets one request (a probe) through at a time, to spare the budget."""

    def __init__(self, first_pause: float, patience: float, random: Random) -> None:
        self._settings = (first_pause, patience, random)
        self._streak = 0
        self._outage: Backoff | None = None
        self._began = math.inf
        self.ready_at = -math.inf

    def backoff(self) -> Backoff:
        return Backoff(*self._settings)

    def is_probe(self, sent: float) -> bool:
        """Requests that left before the outage was noticed say nothing about its end."""
        return sent >= self._began

    def take(self) -> None:
        """A request leaves. In an outage it is the probe, and the next waits for its end."""
        if self._outage:
            self.ready_at = math.inf

    def release(self, sent: float, now: float) -> None:
        """A request has ended. Its verdict, if any, follows."""
        if self.is_probe(sent):
            self.ready_at = now + self._settings[0]

    def succeed(self, sent: float) -> None:
        self._streak = 0
        if self.is_probe(sent):
            self._outage, self._began, self.ready_at = None, math.inf, -math.inf

    def fail(self, sent: float, now: float, lost: float) -> bool:
        """Note a failure, and tell whether there is patience left."""
        self._streak += 1
        if self._outage is None:
            if self._streak < _OUTAGE_STREAK:
                return True
            self._outage, self._began = self.backoff(), now
        elif not self.is_probe(sent):
            return True
        pause = self._outage.fail(lost)
        self.ready_at = now + (pause or 0.0)
        return pause is not None
