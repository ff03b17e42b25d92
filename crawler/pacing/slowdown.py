"""Finds a pace for a server that throttles without announcing its quota. No I/O.

Between the ends of two episodes of throttling (a cycle) the server granted all that it would, so
that average is its rate. Requests are spread a little below it. The pace then creeps up, ever
faster, so that a rate measured too low, or a limit that has gone, is soon left behind.

Refusals that go on at half that pace are faults. Slowing down cannot mend those, so it takes
clearly more than their number to start an episode.
"""

import math

# Refusals are counted among this many replies. So many of them, or 8 in a row, are no chance.
_RECENT, _SURELY_A_LIMIT = 32, 18
_STREAK = 0b1111_1111
# Where faults are not expected, a second refusal is already taken for a limit.
_PROBABLY_A_LIMIT = 2
# Once the faults are counted, it takes this many refusals, and as many again for each fault.
_FAULT_MARGIN = 4
# Making up for faults may at most double the pace.
_MOST_FAULT_SHARE = 0.5
# Replies at the start of a cycle that go at half pace, enough to fill the recent ones.
_AT_HALF_PACE = 40
# The share of the measured rate to aim for, since the measurement is rough.
_CAUTION = 0.95
# Replies over which the pace doubles. Finding the limit again wastes about ten requests.
_SHORTEST_HORIZON, _LONGEST_HORIZON = 8, 1500
# Between those bounds, the horizon is this many times the replies of the last cycle.
_CYCLES_PER_HORIZON = 4
# A cubic keeps the pace near the measured rate for most of the horizon, and then leaves it fast.
_GROWTH_POWER = 3
# By then the interval is as good as zero.
_MOST_DOUBLINGS = 64
# Timers are coarse, so a late wake-up may catch up by this many seconds.
_SLACK = 0.005


class Slowdown:
    """Spaces requests out, at a rate inferred from when the server refused them."""

    def __init__(self, *, sceptical: bool) -> None:
        """If `sceptical`, scattered refusals are at first taken for faults and not for a limit."""
        self.ready_at = -math.inf
        self._refusals_needed = _SURELY_A_LIMIT if sceptical else _PROBABLY_A_LIMIT
        self._rate = math.inf
        self._horizon = _SHORTEST_HORIZON
        self._cycle_began = -math.inf
        self._throttled_since: float | None = None
        self._served = 0
        # One bit for each recent reply, set if it was a refusal.
        self._refusals = 0
        self._fault_share = 0.0

    def take(self, now: float) -> None:
        """A request leaves now, so set when the next one may."""
        if self._rate < math.inf:
            doublings = min((self._served / self._horizon) ** _GROWTH_POWER, _MOST_DOUBLINGS)
            # A long cycle can afford to begin at half pace, where any refusal must be a fault.
            if self._served < _AT_HALF_PACE < self._horizon / 2:
                doublings = -1
            # Requests lost to faults are not served, so send that many more.
            interval = 0.5**doublings * (1 - self._fault_share) / (_CAUTION * self._rate)
            self.ready_at = max(self.ready_at, now - _SLACK) + interval

    def serve(self, sent: float, now: float) -> None:
        """The request that left at `sent` was served."""
        # A request sent after the throttling began got through, so the episode is over.
        if self._throttled_since is not None and sent >= self._throttled_since:
            # The run may have begun mid-window, so the first episode only starts the clock.
            if self._cycle_began > -math.inf:
                self._rate = self._served / (now - self._cycle_began)
                horizon = _CYCLES_PER_HORIZON * self._served
                self._horizon = min(max(horizon, _SHORTEST_HORIZON), _LONGEST_HORIZON)
                self._refusals_needed = _SURELY_A_LIMIT
            self._cycle_began, self._throttled_since = now, None
            self._served = self._refusals = 0
        self._served += 1
        self._refusals = (self._refusals << 1) % (1 << _RECENT)
        # The half-pace stretch ends here. Its refusals show how common faults are.
        if self._served == _AT_HALF_PACE < self._horizon / 2:
            faults = self._refusals.bit_count()
            self._fault_share = min(faults / _RECENT, _MOST_FAULT_SHARE)
            self._refusals_needed = min(_FAULT_MARGIN * (1 + faults), _SURELY_A_LIMIT)

    def refuse(self, sent: float, now: float) -> None:
        """The request that left at `sent` was refused as too many."""
        # This refusal belongs to an episode that is already counted.
        if sent < self._cycle_began or self._throttled_since is not None:
            return
        self._refusals = (self._refusals << 1 | 1) % (1 << _RECENT)
        if (
            self._refusals.bit_count() >= self._refusals_needed
            or self._refusals & _STREAK == _STREAK
        ):
            self._throttled_since = now
