"""Finds a pace for a server that throttles without announcing its quota. No I/O.

Between the ends of two spells of throttling the server granted all that it would, so that
average is its rate. Requests are spread a little below it. The pace then creeps up, ever faster,
so that a rate measured too low, or a limit that has gone, is soon left behind.

Refusals that go on at half that pace are faults. Slowing down cannot mend those, so it takes
clearly more than their number to start a spell.
"""

import math

# Refusals are counted among this many replies. So many of them, or 8 in a row, are no chance.
_RECENT, _SURELY_A_LIMIT = 32, 18
_STREAK = 0xFF
_AT_HALF_PACE = 40
_CAUTION = 0.95
# Replies over which the pace doubles. Finding the limit again wastes about ten requests.
_SHORTEST_HORIZON, _LONGEST_HORIZON = 8, 1500
# Timers are coarse, so a late wake-up may catch up by this many seconds.
_SLACK = 0.005


class Slowdown:
    def __init__(self, *, sceptical: bool) -> None:
        """If `sceptical`, scattered refusals are at first taken for faults and not for a limit."""
        self.ready_at = -math.inf
        self._enough = _SURELY_A_LIMIT if sceptical else 2
        self._rate = math.inf
        self._horizon = _SHORTEST_HORIZON
        self._cycle_began = -math.inf
        self._spell_began: float | None = None
        self._served = 0
        # One bit for each recent reply, set if it was a refusal.
        self._refusals = 0
        self._fault_share = 0.0

    def take(self, now: float) -> None:
        if self._rate < math.inf:
            doublings = min((self._served / self._horizon) ** 3, 64)
            if self._served < _AT_HALF_PACE < self._horizon / 2:
                doublings = -1
            interval = 0.5**doublings * (1 - self._fault_share) / (_CAUTION * self._rate)
            self.ready_at = max(self.ready_at, now - _SLACK) + interval

    def serve(self, sent: float, now: float) -> None:
        if self._spell_began is not None and sent >= self._spell_began:
            # The run may have begun anywhere in a window, so the first spell only starts the clock.
            if self._cycle_began > -math.inf:
                self._rate = self._served / (now - self._cycle_began)
                self._horizon = min(max(4 * self._served, _SHORTEST_HORIZON), _LONGEST_HORIZON)
                self._enough = _SURELY_A_LIMIT
            self._cycle_began, self._spell_began = now, None
            self._served = self._refusals = 0
        self._served += 1
        self._refusals = (self._refusals << 1) % (1 << _RECENT)
        if self._served == _AT_HALF_PACE < self._horizon / 2:
            faults = self._refusals.bit_count()
            self._fault_share = min(faults / _RECENT, 0.5)
            self._enough = min(4 + 4 * faults, _SURELY_A_LIMIT)

    def refuse(self, sent: float, now: float) -> None:
        if sent < self._cycle_began or self._spell_began is not None:
            return
        self._refusals = (self._refusals << 1 | 1) % (1 << _RECENT)
        if self._refusals.bit_count() >= self._enough or self._refusals & _STREAK == _STREAK:
            self._spell_began = now
