"""Runs independent units of work side by side, and hands them over in their numbered order.

A sample is a prefix of that order, so no unit is kept or dropped for what it found or for how
long it ran, and concurrency cannot change a result.

Theory of operation. A unit, such as one stretch of a walk, is *open* from when it is begun until it
is handed over. It works in slices of a bounded number of steps, and is in one of four states:

    running  a slice is under way
    paused   the slice is used up, and the unit has not ended
    blocked  the oracle raised `Stopped`, so it will never go on
    done     it has ended, and waits for the units before it

    begun -> running -> paused -> running ...
             running -> blocked
             running -> done -> handed over, once it is the head

The *head* is the first open unit, and the prefix ends at its latest step. So the head always runs,
and `reach` raises `Stopped` once it is blocked. The units behind it work ahead, which keeps the
quota busy. That work is lost to the sample if a limit ends the run first, so `_width` allows less
of it as a limit nears. Slices shrink then too, and the earliest paused units go on first.
"""

import asyncio
import math
from collections import deque
from collections.abc import Callable
from typing import Generic, Protocol, TypeVar

from oracles.errors import Stopped

# A unit whose steps are all free must still hand control back now and then.
_LONGEST_SLICE = 2048
# Until units have ended, their mean length is guessed as if one had taken this many steps.
_GUESSED_LENGTH = 20
# So many units may run at the very start, when nothing is known of the pace.
_FIRST_WIDTH = 4
# One more may run for every so many handed over. That bounds the share that Ctrl-C finds uncounted.
_FINISHED_PER_EXTRA_UNIT = 6
# Units vary widely in length, so each may run only if the limits leave it this many mean lengths.
_LENGTHS_OF_ROOM = 2
# But so many need no room, until the steps left, with half a mean length of grace, are only a few
# more than the uncounted. More of either would keep the quota busier at the end, and lose steps.
_LAST_WIDTH, _LAST_STEPS, _LENGTHS_OF_GRACE = 2, 4, 0.5
# Under a slow quota, fewer units keep the pace. So the width also falls from the full concurrency
# to the last few over this many mean lengths, and less is left uncounted when those take over.
# From 24 to 40 it made no difference to the idle time or the lost steps, at 50 requests a second.
_LENGTHS_OF_DESCENT = 24


class Pace(Protocol):
    """How far ahead an estimator may work. This never changes a path or an estimate."""

    @property
    def concurrency(self) -> int: ...

    def steps_a_second(self, walked: int) -> float:
        """The run's mean pace, given that it has taken `walked` steps."""

    def steps_left(self, walked: int) -> float:
        """Roughly how many steps the run's limits allow after `walked` of them."""


class Unit(Protocol):
    """An independent piece of a sample, with random numbers of its own."""

    @property
    def steps(self) -> int: ...

    @property
    def done(self) -> bool: ...

    async def extend(self, steps: int) -> None:
        """Take that many more steps, or fewer if the unit ends."""


U = TypeVar("U", bound=Unit)


class Scheduler(Generic[U]):
    """Extends the finished prefix of a sequence of units, as far ahead as `Pace` allows."""

    def __init__(
        self,
        begin: Callable[[int], U],
        finish: Callable[[U], None],
        pace: Pace,
        needs: Callable[[int], int] = lambda number: 0,
    ) -> None:
        """`begin` makes the unit of a number, and `finish` receives the ended units in order.

        `needs` says how many units must have been handed over before that of a number begins.
        """
        self._begin, self._finish, self._pace, self._needs = begin, finish, pace, needs
        # How many units there are.
        self.count = math.inf
        self._open: deque[U] = deque()
        self._running: dict[U, asyncio.Task[None]] = {}
        self._paused: set[U] = set()
        self._blocked: set[U] = set()
        self._slice_ended = asyncio.Event()
        self._crash: Exception | None = None
        self._begun = self._ended = 0
        self._finished_steps = self._steps_of_ended = 0

    @property
    def head(self) -> U | None:
        """The first unit that has not been handed over. Its steps so far belong to the prefix."""
        return self._open[0] if self._open else None

    @property
    def reached(self) -> int:
        return self._finished_steps + (self._open[0].steps if self._open else 0)

    async def reach(self, steps: int) -> None:
        while self.reached < steps and (self._open or self._begun < self.count):
            if self.head in self._blocked:
                raise Stopped
            if self._pace.concurrency == 1:
                await self._run_slice(self.head or self._next_unit(), steps - self.reached)
            else:
                self._launch()
                self._slice_ended.clear()
                await self._slice_ended.wait()
            if self._crash:
                raise self._crash

    async def settle(self) -> None:
        await asyncio.gather(*self._running.values(), return_exceptions=True)

    def _launch(self) -> None:
        unended = [*self._running, *self._paused]
        walked = self._steps_of_ended + sum(unit.steps for unit in unended)
        # Steps that are not yet counted are at risk, and each new one adds to the risk.
        room = self._pace.steps_left(walked) - (walked - self.reached)
        width = 0 if self._blocked else self._width(walked, room)
        # All running units together take at most half of the room before the width is reviewed.
        steps = int(max(1, min(room / 2 / max(1, width), _LONGEST_SLICE)))
        if self.head in self._paused or not self._open:
            self._start(self._waiting_unit(), steps)
        while len(self._running) + 1 <= width and (self._paused or self._may_begin()):
            self._start(self._waiting_unit(), steps)

    def _waiting_unit(self) -> U:
        """The earliest paused unit, or else a new one."""
        if not self._paused:
            return self._next_unit()
        unit = next(unit for unit in self._open if unit in self._paused)
        self._paused.remove(unit)
        return unit

    def _may_begin(self) -> bool:
        handed_over = self._begun - len(self._open)
        return self._begun < self.count and self._needs(self._begun) <= handed_over

    def _width(self, walked: int, room: float) -> float:
        """How many units may run at once, after `walked` steps and with `room` for more."""
        mean_length = (walked + _GUESSED_LENGTH) / (self._ended + 1)
        concurrency = self._pace.concurrency
        lengths = (room - _LAST_STEPS) / mean_length + _LENGTHS_OF_GRACE
        by_limits = _LAST_WIDTH + lengths / _LENGTHS_OF_ROOM
        by_descent = max(_LAST_WIDTH, concurrency * room / (_LENGTHS_OF_DESCENT * mean_length))
        # An early stop should find most work counted, so beyond a second's worth of units the
        # width grows only with the prefix.
        finished = self._begun - len(self._open)
        by_prefix = _FIRST_WIDTH + finished / _FINISHED_PER_EXTRA_UNIT
        in_a_second = self._pace.steps_a_second(walked) / mean_length
        return min(concurrency, by_limits, by_descent, by_prefix + in_a_second)

    def _next_unit(self) -> U:
        self._open.append(self._begin(self._begun))
        self._begun += 1
        return self._open[-1]

    def _start(self, unit: U, steps: int) -> None:
        self._running[unit] = asyncio.create_task(self._run_slice(unit, steps))

    async def _run_slice(self, unit: U, steps: int) -> None:
        try:
            await unit.extend(steps)
        except Stopped:
            self._blocked.add(unit)
        except Exception as error:
            self._crash = error
        else:
            if unit.done:
                self._ended += 1
                self._steps_of_ended += unit.steps
            elif unit in self._running:
                self._paused.add(unit)
        self._running.pop(unit, None)
        while self._open and self._open[0].done:
            self._finished_steps += self._open[0].steps
            self._finish(self._open[0])
            self._open.popleft()
        self._slice_ended.set()
