"""Makes each request wait until it may be sent.

Theory of operation
-------------------
The policies (`Quotas`, `CircuitBreaker`, `Slowdown`) do no I/O: each is told what happened, and
says when the next request may leave. The gate owns the clock, the queues and the sleeping.

A request passes through these states, in order:

    state        waits for                                    woken by
    -----------  -------------------------------------------  ----------------------------
    backing off  the pause before a retry, if it is one       its own timer, in `pause`
    at ceiling   the user's --rate, one request at a time     the lock, then its own timer
    queued       the head of its request class's queue, then  `dispatch`
                 a free slot, then all three policies
    admitted     the commit of the row that charged it        `Ledger.committed`
    in flight    the reply, after which it calls `leave`      the socket

Admission is one step with no await in it: the ledger charges the request, and it takes its slot
and its place in each policy. So two requests never count on the same room. A request that finds
room and nobody queued is admitted at once, without the cost of a coroutine.

Queued requests never poll. `dispatch` admits all that may go, round-robin over the classes, and
sets one timer for the earliest of the rest. It also runs when a request joins a queue, and after
one ends. `leave` does not call it, because the circuit breaker must first learn whether the reply
was good, which only the adapter may know: the caller of `leave` owes a `dispatch`.

When the ledger stops, requests that are pausing or queued raise `Stopped`, and those in flight
finish. One that is cancelled after admission stays charged, and is logged as "cancelled".
"""

import asyncio
import math
import time
from collections import deque
from contextlib import suppress
from random import Random

from msgspec import Struct

from crawler.log.ledger import Ledger
from crawler.pacing.backoff import CircuitBreaker, Penalty
from crawler.pacing.ceiling import Ceiling
from crawler.pacing.headers import NOTHING_ANNOUNCED, RateLimitHeaders
from crawler.pacing.quotas import Admission, Quotas, RequestClass
from crawler.pacing.saved_quotas import SavedQuotas, recent_requests
from crawler.pacing.slowdown import Slowdown
from oracles.errors import Stopped
from oracles.http.rate import Rate
from oracles.http.transport import Endpoint
from oracles.queries.questions import Question

# Seconds before the first retry. A server on this machine needs no sparing.
_FIRST_PAUSE, _FIRST_PAUSE_ON_LOOPBACK = 0.5, 0.002
# Shorter waits would only make the display flicker.
_WORTH_SHOWING = 0.25
# The latency is a moving average over about this many replies, so one slow reply moves it little.
_LATENCY_REPLIES = 16
# Walks do not always have a request ready, so more run than the quota strictly needs.
_CONCURRENCY_HEADROOM = 4
# A few walks run even before any latency has been measured.
_LEAST_USEFUL_CONCURRENCY = 4
# The requests in flight that a source is taken to have room for while its rate is unknown.
_USUAL_IN_FLIGHT = 3


class Ticket(Struct, frozen=True, gc=False):
    """Permission to send one request, once the ledger has committed the row that charged it."""

    request: int
    admitted: float
    admission: Admission


class _Waiter(Struct, frozen=True):
    """A queued request. Its future gets a ticket, or None if the run stops first."""

    ticket: asyncio.Future[Ticket | None]
    question: Question
    attempt: int


class Gate:
    """Admits requests to one source as its quotas, its health and the user's limits allow."""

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
        self._free_slots = concurrency
        # A server on this machine stands in for a platform, whose documented limits are not its.
        self.quotas = Quotas(endpoint.limits, enforced=not loopback)
        self._saved_quotas = SavedQuotas(self.quotas, ledger)
        first_pause = _FIRST_PAUSE_ON_LOOPBACK if loopback else _FIRST_PAUSE
        self.breaker = CircuitBreaker(first_pause, patience, Random())
        self.penalty = Penalty(endpoint.penalty)
        self._slowdown = Slowdown()
        self._ceiling = Ceiling(rate, recent_requests(ledger.log, rate.requests)) if rate else None
        self._ceiling_lock = asyncio.Lock()
        self._queues: dict[RequestClass, deque[_Waiter]] = {}
        self._timer: asyncio.Handle | None = None
        self._sleepers: list[tuple[float, str]] = []
        self._concurrency = concurrency
        self._last_refused = False
        self._rate = rate
        self._latency = 0.0
        self._watcher = asyncio.create_task(self._wake_on_stop())

    def close(self) -> None:
        self._watcher.cancel()
        self._reject_waiters()
        self._saved_quotas.save(time.monotonic(), urgent=True)

    @property
    def waiting(self) -> tuple[str, float] | None:
        """Why nothing is in flight, and for how many more seconds."""
        if self._free_slots < self._concurrency or self._ledger.reason:
            return None
        trouble = "throttled" if self._last_refused else "source down"
        waits = [
            max(
                (self.quotas.ready_at(request_class), "quota"),
                (self.breaker.ready_at, trouble),
                (self._slowdown.ready_at, "throttled"),
            )
            for request_class in self._queues
        ]
        until, why = min(waits or self._sleepers, default=(0.0, ""))
        left = until - time.monotonic()
        return (why or trouble, left) if _WORTH_SHOWING <= left < math.inf else None

    @property
    def useful_concurrency(self) -> int:
        """Enough walks at once to use the quota several times over. More would only queue."""
        needed = _CONCURRENCY_HEADROOM * self._needed_in_flight()
        return math.ceil(min(self._concurrency, max(_LEAST_USEFUL_CONCURRENCY, needed)))

    @property
    def shortfall(self) -> float:
        """How many more requests it would take under way to use the quota up."""
        needed = self._needed_in_flight()
        needed = _USUAL_IN_FLIGHT if needed == math.inf else needed
        in_flight = self._concurrency - self._free_slots
        waiting = len(self._sleepers) + sum(map(len, self._queues.values()))
        return min(needed, self._concurrency - 1) - in_flight - waiting

    def _needed_in_flight(self) -> float:
        """To use the quota up, by Little's law: rate * latency. Infinite if no rate is known."""
        requests, seconds = self.quotas.bucket("").known_limit
        rate = requests / seconds if requests and seconds else math.inf
        if self._rate:
            rate = min(rate, self._rate.requests / self._rate.seconds)
        return rate * self._latency if rate < math.inf else math.inf

    def enter_at_once(
        self, request_class: RequestClass, question: Question, attempt: int
    ) -> Ticket | None:
        """Admit a request if it need not wait."""
        if self._ceiling or self._queues or not self._free_slots:
            return None
        now = time.monotonic()
        if self._ready_at(request_class) > now:
            return None
        return self._admit(request_class, question, attempt, now)

    async def enter(self, request_class: RequestClass, question: Question, attempt: int) -> Ticket:
        """Wait to be admitted."""
        if not self._ceiling:
            return await self._queue(request_class, question, attempt)
        async with self._ceiling_lock:
            await self.pause(self._ceiling.ready_at() - time.monotonic(), "--rate")
            await self._ceiling.wait()
            return await self._queue(request_class, question, attempt)

    def leave(
        self,
        ticket: Ticket,
        announced: RateLimitHeaders = NOTHING_ANNOUNCED,
        *,
        served: bool = False,
        refused: bool = False,
    ) -> None:
        """End a request. Call `dispatch` once the breaker has had its verdict."""
        now = time.monotonic()
        self._free_slots += 1
        self._latency += (now - ticket.admitted - self._latency) / _LATENCY_REPLIES
        self._last_refused = refused
        # A cache's reply does not show which quotas cover the request.
        counted = served and not announced.cached
        self.quotas.settle(ticket.admission, now, announced, served=counted, refused=refused)
        self.breaker.release(ticket.admitted, now)
        spent = announced.quotas and announced.quotas[0].remaining == 0
        # A refusal that the headers explain is the quotas' business. Others slow the pace.
        if served:
            self._slowdown.serve(ticket.admitted, now)
        elif refused and not spent:
            self._slowdown.refuse(ticket.admitted, now)
            if announced.retry_at is None:
                self._hold_all(self.penalty.impose(ticket.admitted, now), now)
        if announced is not NOTHING_ANNOUNCED:
            self._saved_quotas.save(now, urgent=bool(spent) or announced.retry_at is not None)

    def cancel(self, ticket: Ticket | None, latency: float = 0.0) -> None:
        """Give up a request, before or after it left. One with no ticket was still queued."""
        if ticket:
            self._ledger.close_request(ticket.request, None, latency, "cancelled")
            self.leave(ticket)
        self.dispatch()

    def hold(self, ticket: Ticket | None, seconds: float) -> None:
        """The body of a reply that seemed fine asks to slow down."""
        now = time.monotonic()
        self._last_refused = True
        sent = ticket.admitted if ticket else now
        self._slowdown.refuse(sent, now)
        self._hold_all(seconds or self.penalty.impose(sent, now), now)

    def _hold_all(self, seconds: float, now: float) -> None:
        if seconds:
            self.quotas.bucket("").hold(now + seconds)
            self._saved_quotas.save(now, urgent=True)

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
        """Admit the waiters that may go now, and set a timer for the next."""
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
            self._reject_waiters()

    def _admit_waiters(self) -> None:
        while self._queues:
            now, soonest = time.monotonic(), math.inf
            for request_class in self._queues:
                if self._queues[request_class][0].ticket.cancelled():
                    break
                self._ledger.check()
                if not self._free_slots:
                    return
                ready = self._ready_at(request_class)
                if ready <= now:
                    break
                soonest = min(soonest, ready)
            else:
                if soonest < math.inf:
                    self._timer = asyncio.get_running_loop().call_later(
                        soonest - now, self.dispatch
                    )
                return
            # The class goes to the back, so that none starves.
            queue = self._queues.pop(request_class)
            waiter = queue.popleft()
            if queue:
                self._queues[request_class] = queue
            if not waiter.ticket.cancelled():
                waiter.ticket.set_result(
                    self._admit(request_class, waiter.question, waiter.attempt, now)
                )

    def _ready_at(self, request_class: RequestClass) -> float:
        return max(
            self.quotas.ready_at(request_class), self.breaker.ready_at, self._slowdown.ready_at
        )

    def _admit(
        self, request_class: RequestClass, question: Question, attempt: int, now: float
    ) -> Ticket:
        request = self._ledger.charge(question, attempt)
        if self._ceiling:
            self._ceiling.restamp()
        self._free_slots -= 1
        self.breaker.take()
        self._slowdown.take(now)
        return Ticket(request, now, self.quotas.take(request_class, now))

    async def _queue(self, request_class: RequestClass, question: Question, attempt: int) -> Ticket:
        self._ledger.check()
        future: asyncio.Future[Ticket | None] = asyncio.get_running_loop().create_future()
        self._queues.setdefault(request_class, deque()).append(_Waiter(future, question, attempt))
        self.dispatch()
        try:
            ticket = await future
        except asyncio.CancelledError:
            self.cancel(None if future.cancelled() else future.result())
            raise
        if ticket is None:
            raise Stopped
        return ticket

    async def _wake_on_stop(self) -> None:
        await self._ledger.stopped.wait()
        self._reject_waiters()

    def _reject_waiters(self) -> None:
        if self._timer:
            self._timer.cancel()
        for queue in self._queues.values():
            for waiter in queue:
                if not waiter.ticket.done():
                    waiter.ticket.set_result(None)
        self._queues.clear()
