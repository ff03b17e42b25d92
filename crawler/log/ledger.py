"""The budget: every request is charged and logged here, and every answer kept."""

import asyncio
import time
from collections.abc import Iterable

from crawler.log.reader import Quota
from crawler.log.writer import LogWriteError, LogWriter
from oracles.errors import FjcrawlError, Stopped
from oracles.queries.questions import Answer, Question, Unavailable

# Iterations of the event loop that a commit waits for more rows. An idle one takes microseconds.
# More of them mean fewer commits, and a longer wait for the request that came first.
_COMMIT_DELAY = 12


class Ledger:
    """A run's account of requests: it enforces the budget, logs them and keeps the answers.

    Rows are committed in groups, and no request is sent before its row is committed. A crash can
    thus waste a request, but never hide one.
    """

    def __init__(self, log: LogWriter, budget: int | None) -> None:
        self.log = log
        self.budget = budget
        self.spent = log.spent()
        self.known = log.answers()
        # Set once no further request may leave. Whatever waits to send must wake on it.
        self.stopped = asyncio.Event()
        # Why the run stopped first: "budget", "interrupt", "failure" or "done".
        self.reason: str | None = None
        self.failure: FjcrawlError | None = None
        # Whether some of the answers that the job has used no longer count.
        self.withdrew = False
        self._loop = asyncio.get_running_loop()
        self._logged = self.spent
        self._open = 0
        self._commit_due = False
        self._senders: list[asyncio.Future[None]] = []

    def stop(self, reason: str) -> None:
        """Refuse new requests. Those in flight still end and are logged."""
        self.reason = self.reason or reason
        self.stopped.set()

    def fail(self, failure: FjcrawlError) -> None:
        self.failure = self.failure or failure
        self.stop("failure")

    def check(self) -> None:
        """Raise `Stopped` unless one more request may be sent."""
        if self.budget is not None and self.spent >= self.budget:
            self.stop("budget")
        if self.reason:
            raise Stopped

    def charge(self, question: Question, attempt: int) -> int:
        """Charge one request and return its id. It must not leave before it is `committed`."""
        self.check()
        self.spent += 1
        self.log.new_requests.append(
            (self.spent, time.time(), question.kind, question.node, attempt, "pending")
        )
        self._open += 1
        self._commit_soon()
        return self.spent

    def committed(self, request: int) -> asyncio.Future[None]:
        """Done once a request's row is in the log. Raises `Stopped` if it cannot be written."""
        written: asyncio.Future[None] = self._loop.create_future()
        if request <= self._logged:
            written.set_result(None)
        else:
            self._commit_soon()
            self._senders.append(written)
        return written

    def close_request(self, request: int, status: int | None, latency: float, outcome: str) -> None:
        """Log how a charged request ended."""
        self._open -= 1
        self.log.ended_requests.append((status, round(latency, 6), outcome, request))
        self._commit_soon()

    def keep(self, question: Question, answer: Answer, request: int | None) -> None:
        """Store an answer. Call it with `close_request`, with no await between the two."""
        self.known[question] = answer
        self.log.add_answer(question, answer, request)
        self._commit_soon()

    def withdraw(self, questions: Iterable[Question]) -> None:
        """Strike answers from the log. Their requests stay spent."""
        self.withdrew = True
        try:
            self.log.withdraw(set(questions))
        except LogWriteError as error:
            self.fail(error)

    def keep_quota(self, quota: Quota) -> None:
        self.log.new_quotas[quota.bucket] = quota
        self._commit_soon()

    def charge_in_process(self, question: Question, answer: Answer) -> None:
        """Charge and store a graph's answer. No quota is at stake, so the row may follow."""
        self.check()
        self.spent += 1
        outcome = "unavailable" if type(answer) is Unavailable else "ok"
        self.log.new_requests.append(
            (self.spent, time.time(), question.kind, question.node, 1, outcome)
        )
        # An in-process run gives the loop few iterations, each of which must commit.
        self._commit_soon(iterations=0)
        self.keep(question, answer, self.spent)

    def flush(self) -> None:
        """Commit all waiting rows now."""
        self._commit_due = False
        senders = [sender for sender in self._senders if not sender.done()]
        self._senders.clear()
        try:
            self.log.commit()
        except LogWriteError as error:
            self.fail(error)
            for sender in senders:
                sender.set_exception(Stopped())
        else:
            self._logged = self.spent
            for sender in senders:
                sender.set_result(None)

    def _commit_soon(self, iterations: int = _COMMIT_DELAY) -> None:
        if not self._commit_due:
            self._commit_due = True
            self._loop.call_soon(self._commit_group, iterations)

    def _commit_group(self, iterations: int) -> None:
        # Once all open requests wait here, no reply can bring another row.
        if self._commit_due and iterations and len(self._senders) < self._open:
            self._loop.call_soon(self._commit_group, iterations - 1)
        elif self._commit_due:
            self.flush()
