"""The driver that makes requests wait: it owns the clock, the queues and the sleeping."""

import asyncio
import math
import time
from collections import deque
from contextlib import suppress
from random import Random

from msgspec import Struct

from crawler.log.ledger import Ledger
from crawler.pacing.backoff import Breaker
from crawler.pacing.ceiling import Ceiling
from crawler.pacing.headers import SILENCE, Notice
from crawler.pacing.quotas import Charge, Lane, Quotas
from crawler.pacing.saved_quotas import QuotaMemory, recent_requests
from crawler.pacing.slowdown import Slowdown
from oracles.errors import Stopped
from oracles.http.rate import Rate
from oracles.http.transport import Endpoint
from oracles.queries.questions import Question

_FIRST_PAUSE, _FIRST_PAUSE_ON_LOOPBACK = 0.5, 0.002
# Shorter waits would only make the display flicker.
_WORTH_SHOWING = 0.25


class Ticket(Struct, frozen=True, gc=False):
    """Leave to send one request, which the ledger has charged."""

    request: int
    admitted: float
    charge: Charge


class _Waiter(Struct, frozen=True):
    ticket: asyncio.Future[Ticket | None]
    question: Question
    attempt: int


class Gate:
    def __init__(
        self,
        ledger: Ledger,
        endpoint: Endpoint,
        *,
        loopback: bool,
        rate: Rate | None,
        concurrency: int,
        patience: float,
    ) -> None:
        self._ledger = ledger
        self._free = concurrency
        # A server on this machine stands in for a platform, whose documented limits are not its.
        self.quotas = Quotas(endpoint.limits, enforced=not loopback)
        self._memory = QuotaMemory(self.quotas, ledger)
        first_pause = _FIRST_PAUSE_ON_LOOPBACK if loopback else _FIRST_PAUSE
        self.breaker = Breaker(first_pause, patience, Random())
        self._slowdown = Slowdown(sceptical=loopback)
        self._ceiling = Ceiling(rate, recent_requests(ledger.log, rate.requests)) if rate else None
        self._ceiling_turn = asyncio.Lock()
        self._queues: dict[Lane, deque[_Waiter]] = {}
        self._timer: asyncio.Handle | None = None
        self._sleepers: list[tuple[float, str]] = []
        self._concurrency = concurrency
        self._last_refused = False
        self._rate = rate
        self._latency = 0.0
        self._watcher = asyncio.create_task(self._wake_on_stop())

    def close(self) -> None:
        self._watcher.cancel()
        self._turn_away()
        self._memory.save(time.monotonic(), urgent=True)

    @property
    def waiting(self) -> tuple[str, float] | None:
        """Why nothing is in flight, and for how many more seconds."""
        if self._free < self._concurrency or self._ledger.reason:
            return None
        trouble = "throttled" if self._last_refused else "source down"
        waits = [
            max(
                (self.quotas.ready_at(lane), "quota"),
                (self.breaker.ready_at, trouble),
                (self._slowdown.ready_at, "throttled"),
            )
            for lane in self._queues
        ]
        until, why = min(waits or self._sleepers, default=(0.0, ""))
        left = until - time.monotonic()
        return (why or trouble, left) if _WORTH_SHOWING <= left < math.inf else None

    @property
    def useful_concurrency(self) -> int:
        """Enough walks at once to use the quota several times over. More would only queue."""
        limits = [self.quotas.bucket("").known_limit]
        if self._rate:
            limits.append((self._rate.requests, self._rate.seconds))
        rates = [requests / seconds for requests, seconds in limits if requests and seconds]
        needed = 4 * min(rates) * self._latency if rates else math.inf
        return math.ceil(min(self._concurrency, max(4, needed)))

    async def enter(self, lane: Lane, question: Question, attempt: int) -> Ticket:
        """Wait for a turn, and return once the request's row is committed."""
        self._ledger.check()
        if self._ceiling is None:
            return await self._queue(lane, question, attempt)
        async with self._ceiling_turn:
            await self.pause(self._ceiling.ready_at() - time.monotonic(), "--rate")
            await self._ceiling.wait()
            return await self._queue(lane, question, attempt)

    def leave(
        self,
        ticket: Ticket,
        notice: Notice = SILENCE,
        *,
        served: bool = False,
        refused: bool = False,
    ) -> None:
        """End a request. Call `dispatch` once the breaker has had its verdict."""
        now = time.monotonic()
        self._free += 1
        self._latency += (now - ticket.admitted - self._latency) / 16
        self._last_refused = refused
        self.quotas.settle(ticket.charge, now, notice, served=served, refused=refused)
        self.breaker.release(ticket.admitted, now)
        spent = notice.readings and notice.readings[0].remaining == 0
        if served:
            self._slowdown.serve(ticket.admitted, now)
        elif refused and not spent:
            self._slowdown.refuse(ticket.admitted, now)
        if notice is not SILENCE:
            self._memory.save(now, urgent=bool(spent) or notice.retry_at is not None)

    def hold(self, ticket: Ticket | None, seconds: float) -> None:
        """The body of a reply that seemed fine asks to slow down."""
        now = time.monotonic()
        self._last_refused = True
        self._slowdown.refuse(ticket.admitted if ticket else now, now)
        if seconds:
            self.quotas.bucket("").hold(now + seconds)
            self._memory.save(now, urgent=True)

    async def pause(self, seconds: float, why: str = "") -> None:
        """Sleep before a request, but raise `Stopped` as soon as it could not be sent anyway."""
        self._ledger.check()
        if seconds <= 0:
            return
        sleeper = (time.monotonic() + seconds, why)
        self._sleepers.append(sleeper)
        try:
            with suppress(TimeoutError):
                async with asyncio.timeout(seconds):
                    await self._ledger.stopped.wait()
        finally:
            self._sleepers.remove(sleeper)
        self._ledger.check()

    def dispatch_soon(self) -> None:
        """Leave an adapter the time to judge its reply, without relying on it to be quick."""
        if self._queues:
            if self._timer:
                self._timer.cancel()
            self._timer = asyncio.get_running_loop().call_soon(self.dispatch)

    def dispatch(self) -> None:
        """Admit the waiters whose turn has come, and set a timer for the next."""
        if not self._queues and not self._sleepers:
            return
        if self._timer:
            self._timer.cancel()
            self._timer = None
        try:
            if self._sleepers:
                self._ledger.check()
            self._admit_waiters()
        except Stopped:
            self._turn_away()

    def _admit_waiters(self) -> None:
        while self._queues:
            now, soonest = time.monotonic(), math.inf
            for lane in self._queues:
                if self._queues[lane][0].ticket.cancelled():
                    break
                self._ledger.check()
                if not self._free:
                    return
                ready = self._ready_at(lane)
                if ready <= now:
                    break
                soonest = min(soonest, ready)
            else:
                if soonest < math.inf:
                    self._timer = asyncio.get_running_loop().call_later(
                        soonest - now, self.dispatch
                    )
                return
            # The lane goes to the back, so that lanes take turns.
            queue = self._queues.pop(lane)
            waiter = queue.popleft()
            if queue:
                self._queues[lane] = queue
            if not waiter.ticket.cancelled():
                waiter.ticket.set_result(self._admit(lane, waiter.question, waiter.attempt, now))

    def _ready_at(self, lane: Lane) -> float:
        return max(self.quotas.ready_at(lane), self.breaker.ready_at, self._slowdown.ready_at)

    def _admit(self, lane: Lane, question: Question, attempt: int, now: float) -> Ticket:
        request = self._ledger.charge(question, attempt)
        if self._ceiling:
            self._ceiling.restamp()
        self._free -= 1
        self.breaker.take()
        self._slowdown.take(now)
        return Ticket(request, now, self.quotas.take(lane, now))

    async def _queue(self, lane: Lane, question: Question, attempt: int) -> Ticket:
        future: asyncio.Future[Ticket | None] = asyncio.get_running_loop().create_future()
        now = time.monotonic()
        if self._free and not self._queues and self._ready_at(lane) <= now:
            future.set_result(self._admit(lane, question, attempt, now))
        else:
            self._queues.setdefault(lane, deque()).append(_Waiter(future, question, attempt))
            self.dispatch()
        try:
            ticket = await future
            if ticket is None:
                raise Stopped
            await self._ledger.committed(ticket.request)
        except (Stopped, asyncio.CancelledError):
            if not future.cancelled() and (unused := future.result()):
                self._ledger.close_request(unused.request, None, 0.0, "cancelled")
                self.leave(unused)
            self.dispatch()
            raise
        return ticket

    async def _wake_on_stop(self) -> None:
        await self._ledger.stopped.wait()
        self._turn_away()

    def _turn_away(self) -> None:
        if self._timer:
            self._timer.cancel()
        for queue in self._queues.values():
            for waiter in queue:
                if not waiter.ticket.done():
                    waiter.ticket.set_result(None)
        self._queues.clear()
