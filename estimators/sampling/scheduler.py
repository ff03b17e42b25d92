"""Runs independent units of work side by side, and hands them over in their numbered order.

A sample is a prefix of that order, so no unit is kept or dropped for what it found or for how
long it ran, and concurrency cannot change a result.
"""

import asyncio
import math
from collections import deque
from collections.abc import Callable
from typing import Generic, Protocol, TypeVar

from oracles.errors import Stopped

# A unit whose steps are all free must still hand control back now and then.
_LONGEST_TURN = 2048


class Pace(Protocol):
    """How far ahead an estimator may work. This never changes a path or an estimate."""

    @property
    def concurrency(self) -> int: ...

    def steps_a_second(self, walked: int) -> float: ...

    def steps_left(self, walked: int) -> float:
        """Roughly how many steps the run's limits allow after `walked` of them."""


class Unit(Protocol):
    @property
    def steps(self) -> int: ...

    @property
    def done(self) -> bool: ...

    async def extend(self, steps: int) -> None:
        """Take that many more steps, or fewer if the unit ends."""


U = TypeVar("U", bound=Unit)


class Scheduler(Generic[U]):
    def __init__(self, begin: Callable[[int], U], finish: Callable[[U], None], pace: Pace) -> None:
        """`begin` makes the unit of a number, and `finish` receives the ended units in order."""
        self._begin, self._finish, self._pace = begin, finish, pace
        # How many units there are.
        self.count = math.inf
        self._open: deque[U] = deque()
        self._running: dict[U, asyncio.Task[None]] = {}
        self._paused: list[U] = []
        self._blocked: set[U] = set()
        self._turn_ended = asyncio.Event()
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
                await self._turn(self.head or self._next_unit(), steps - self.reached)
            else:
                self._launch()
                self._turn_ended.clear()
                await self._turn_ended.wait()
            if self._crash:
                raise self._crash

    async def settle(self) -> None:
        await asyncio.gather(*self._running.values(), return_exceptions=True)

    def _launch(self) -> None:
        unended = [*self._running, *self._paused]
        walked = self._steps_of_ended + sum(unit.steps for unit in unended)
        left = self._pace.steps_left(walked)
        turn = int(max(1, min(left, _LONGEST_TURN)))
        # Work ahead of an unfinished unit is lost when a limit ends the run, so it tapers off.
        room = left - (walked - self.reached)
        mean_length = (walked + 20) / (self._ended + 1)
        # An early stop should find most work counted, so beyond a second's worth of units it
        # grows only with the prefix.
        finished = self._begun - len(self._open)
        ahead = 4 + finished / 6 + self._pace.steps_a_second(walked) / mean_length
        width = min(self._pace.concurrency, room / (2 * mean_length), ahead)
        width = 0 if self._blocked else width
        if self.head in self._paused:
            self._paused.remove(self._open[0])
            self._start(self._open[0], turn)
        elif not self._open:
            self._start(self._next_unit(), turn)
        while len(self._running) + 1 <= width and (self._paused or self._begun < self.count):
            self._start(self._paused.pop(0) if self._paused else self._next_unit(), turn)

    def _next_unit(self) -> U:
        self._open.append(self._begin(self._begun))
        self._begun += 1
        return self._open[-1]

    def _start(self, unit: U, steps: int) -> None:
        self._running[unit] = asyncio.create_task(self._turn(unit, steps))

    async def _turn(self, unit: U, steps: int) -> None:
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
                self._paused.append(unit)
        self._running.pop(unit, None)
        while self._open and self._open[0].done:
            self._finished_steps += self._open[0].steps
            self._finish(self._open.popleft())
        self._turn_ended.set()
