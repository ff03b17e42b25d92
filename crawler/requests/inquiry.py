"""One question on its way to an answer: every request it takes, retries included.

docs/rate-limits.md lists the outcomes that a request can be logged with.
"""

import time
import traceback
from dataclasses import dataclass, field
from pathlib import Path
from typing import NoReturn

from msgspec import Struct
from yarl import URL

from crawler.log.ledger import Ledger
from crawler.pacing.backoff import Backoff
from crawler.pacing.gate import Gate, Ticket
from crawler.pacing.headers import LONGEST_WAIT, SILENCE, HeaderReader
from crawler.requests.client import Client, Failure
from crawler.requests.validation import check_answer, judge_reply
from oracles.errors import FjcrawlError, InputError, SourceError, Stopped
from oracles.http.transport import BadReply, Params, RemoteSource, Reply, Throttled
from oracles.queries.questions import INFO, Answer, Question, Unavailable

_REDIRECTS = (301, 302, 303, 307, 308)
_MOST_REDIRECTS = 5
# Waiting seldom mends a broken protocol, least of all one that has never worked.
_MOST_BAD_REPLIES, _MOST_BAD_FIRST_REPLIES = 12, 5
# A server that was started a moment ago gets this long to listen.
_FIRST_CONTACT_GRACE = 1.0


@dataclass(slots=True)
class Line:
    """What all inquiries to one source share."""

    source: RemoteSource
    ledger: Ledger
    client: Client
    gate: Gate
    headers: HeaderReader = field(default_factory=HeaderReader)
    # Whether any request of this run, before a resume too, has led to an answer.
    answered: bool = False
    first_refused: float | None = None
    bad_probes: int = 0


class _Sent(Struct, frozen=True, gc=False):
    ticket: Ticket
    status: int | None
    latency: float


class Inquiry:
    """The `Transport` that an adapter is handed for one question."""

    def __init__(self, line: Line, question: Question) -> None:
        self._line = line
        self._question = question
        # Replies now with the adapter, whose outcome depends on what it makes of them.
        self._unjudged: list[_Sent] = []
        self._last_request: int | None = None
        self._backoff: Backoff | None = None
        self._bad_replies = 0
        self._stopped = False
        self._over = False

    async def answer(self) -> Answer:
        try:
            return await self._answer()
        finally:
            self._over = True

    async def _answer(self) -> Answer:
        line, question = self._line, self._question
        while True:
            try:
                answer = await line.source.answer(question, self)
                # An adapter that swallowed the stop has made its answer up.
                if self._stopped:
                    raise Stopped
                check_answer(question, answer, line.ledger.known.get(INFO))
            except BadReply as problem:
                pause = self._reject(Failure("bad reply", str(problem)))
            except Throttled as request:
                line.gate.hold(
                    self._unjudged[-1].ticket if self._unjudged else None,
                    min(request.seconds or 0.0, LONGEST_WAIT),
                )
                pause = self._reject(Failure("throttled", "a reply that asks to slow down"))
            except Stopped:
                raise
            except Exception as error:
                if self._stopped:
                    raise Stopped from None
                line.ledger.fail(error if isinstance(error, FjcrawlError) else _adapter_bug(error))
                self._close_unjudged("bad reply")
                raise Stopped from None
            else:
                self._accept("unavailable" if type(answer) is Unavailable else "ok")
                line.ledger.keep(question, answer, self._last_request)
                line.answered |= self._last_request is not None
                return answer
            finally:
                self._close_unjudged("cancelled")
                line.gate.dispatch()
            await line.gate.pause(pause)

    async def get(self, path: str, params: Params = (), *, bucket: str = "") -> Reply:
        """Retries happen here, so that an adapter's earlier requests are not paid for again."""
        self._accept("ok")
        line = self._line
        url = first_url = line.client.url(path, params)
        lane = line.gate.quotas.lane(bucket or self._question.kind, declared=bool(bucket))
        redirects = 0
        try:
            while True:
                attempt = 1 + (self._backoff.failures if self._backoff else 0)
                ticket = await line.gate.enter(lane, self._question, attempt)
                reply, pause = await self._send(ticket, url)
                if reply is None:
                    url, redirects = first_url, 0
                    await line.gate.pause(pause)
                elif reply.status in _REDIRECTS and "Location" in reply.headers:
                    redirects += 1
                    if redirects > _MOST_REDIRECTS:
                        raise BadReply("redirects without end")
                    url = line.client.follow(url, reply.headers["Location"])
                    self._close_unjudged("redirect", last_only=True)
                else:
                    return reply
        except Stopped:
            self._stopped = True
            raise

    async def _send(self, ticket: Ticket, url: URL) -> tuple[Reply | None, float]:
        """A reply for the adapter, or else the pause before the next attempt."""
        line = self._line
        started = time.monotonic()
        try:
            reply, failure = await line.client.get(url)
        except BaseException:
            line.ledger.close_request(ticket.request, None, time.monotonic() - started, "cancelled")
            line.gate.leave(ticket)
            line.gate.dispatch()
            raise
        ended = time.monotonic()
        notice = SILENCE
        if reply is not None:
            notice = line.headers.read(reply.headers, started, ended)
            failure = judge_reply(reply, notice) or failure
        refused = failure is not None and failure.outcome == "throttled"
        line.gate.leave(ticket, notice, served=failure is None, refused=refused)
        sent = _Sent(ticket, reply.status if reply else None, ended - started)
        if failure is None:
            self._unjudged.append(sent)
            self._last_request = ticket.request
            # An adapter that sent several requests at once may have left without this one.
            if self._over:
                self._accept("ok")
            line.gate.dispatch_soon()
            return reply, 0.0
        line.ledger.close_request(ticket.request, sent.status, sent.latency, failure.outcome)
        # A wait for quota is no outage, but a wait that a failing server asks for is.
        asked = 0.0 if refused or notice.retry_at is None else max(notice.retry_at - ended, 0.0)
        try:
            return None, self._after_failure(failure, ticket, sent.latency + asked)
        finally:
            line.gate.dispatch()

    def _accept(self, outcome: str) -> None:
        if self._unjudged:
            self._line.gate.breaker.succeed(self._unjudged[-1].ticket.admitted)
            self._line.bad_probes = 0
            self._close_unjudged(outcome)

    def _reject(self, failure: Failure) -> float:
        last = self._unjudged[-1] if self._unjudged else None
        self._close_unjudged(failure.outcome)
        self._last_request = None
        return self._after_failure(
            failure, last.ticket if last else None, last.latency if last else 0.0
        )

    def _close_unjudged(self, outcome: str, *, last_only: bool = False) -> None:
        while self._unjudged:
            sent = self._unjudged.pop()
            self._line.ledger.close_request(sent.ticket.request, sent.status, sent.latency, outcome)
            if last_only:
                return

    def _after_failure(self, failure: Failure, ticket: Ticket | None, lost: float) -> float:
        """The pause before trying again, unless it is time to end the run."""
        line, now = self._line, time.monotonic()
        breaker, origin = line.gate.breaker, line.client.origin
        self._backoff = self._backoff or breaker.backoff()
        pause = self._backoff.fail(lost)
        if failure.outcome == "unauthorized":
            self._give_up(_token_advice(line))
        if failure.outcome == "unreachable" and not line.client.reached:
            line.first_refused = line.first_refused or now - lost
            if now - line.first_refused >= _FIRST_CONTACT_GRACE:
                self._give_up(
                    f"Cannot reach {origin} ({failure.phrase}). "
                    "Check the address, and that the server is running.",
                    input_if_new=True,
                )
            breaker.ready_at = max(breaker.ready_at, now + _FIRST_CONTACT_GRACE / 2)
            return _FIRST_CONTACT_GRACE / 2
        if failure.outcome == "bad reply":
            self._bad_replies += 1
            line.bad_probes += ticket is not None and breaker.is_probe(ticket.admitted)
            most = _MOST_BAD_REPLIES if line.answered else _MOST_BAD_FIRST_REPLIES
            if max(self._bad_replies, line.bad_probes) >= most:
                self._give_up(
                    f"{origin} keeps sending {failure.phrase}. "
                    "Check the address, and that the server speaks this source's API.",
                    input_if_new=True,
                )
        patient = ticket is None or breaker.fail(ticket.admitted, now, lost)
        if pause is None or not patient:
            self._give_up(
                f"{origin} keeps failing, last with {failure.phrase}. Try again when it is back."
            )
        return pause

    def _give_up(self, message: str, *, input_if_new: bool = False) -> NoReturn:
        # What has never worked is more likely the user's address than the source's fault.
        mistyped = input_if_new and not self._line.answered
        self._line.ledger.fail(InputError(message) if mistyped else SourceError(message))
        raise Stopped from None


def _token_advice(line: Line) -> str:
    variable = line.source.endpoint.token_variable
    remedy = f"Put a valid token in {variable}." if variable else "It needs a valid token."
    return f"{line.client.origin} refuses access (status 401). {remedy}"


def _adapter_bug(error: Exception) -> SourceError:
    # Its text may hold a post or a token.
    frame = traceback.extract_tb(error.__traceback__)[-1]
    return SourceError(
        f"The source's adapter raised {type(error).__name__} in {frame.name} "
        f"({Path(frame.filename).name}, line {frame.lineno}). Report this to its author."
    )
