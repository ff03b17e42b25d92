"""Notices when a resumed run's source is no longer the one that it began with."""

import asyncio
import re

import msgspec

from crawler.log.ledger import Ledger
from oracles.errors import InputError, Stopped
from oracles.queries.protocol import Capabilities, Degree
from oracles.queries.questions import INFO, Answer, Ask, Question

# A source with no fingerprint is known by a few degrees. Each costs a request at every resume.
_RECHECKED_DEGREES = 3
# The part of a graph's fingerprint that covers its ids. Older logs lack it.
_IDS_CHECKSUM = re.compile(r"/[0-9a-f]{8}")


def require_same(before: Answer, now: Answer) -> None:
    if before in (now, without_ids(now)):
        return
    then, current = msgspec.to_builtins(before), msgspec.to_builtins(now)
    changes = ", ".join(
        f"{key} {value} is now {current.get(key)}"
        for key, value in then.items()
        if value != current.get(key)
    )
    raise InputError(
        f"The source is not the one that this run began with ({changes}). Restore it, or start "
        "a new run. `fjcrawl replay` still gives the logged result."
    )


def without_ids(answer: Answer) -> Answer:
    if isinstance(answer, Capabilities) and answer.fingerprint:
        shorter = _IDS_CHECKSUM.sub("", answer.fingerprint)
        return msgspec.structs.replace(answer, fingerprint=shorter)
    return answer


class VerifiedAsk:
    """Compares the source with the log before the first new question, and not if there is none."""

    def __init__(self, ask: Ask, ledger: Ledger, invocation: int) -> None:
        self._ask, self._ledger = ask, ledger
        # As its detail, this makes a recheck a new question, which the log cannot answer.
        self._mark = f"resume {invocation}"
        self._verified = False
        self._lock = asyncio.Lock()

    async def __call__(self, question: Question) -> Answer:
        if not self._verified and question not in self._ledger.known:
            async with self._lock:
                if not self._verified:
                    await self._verify()
        return await self._ask(question)

    async def _verify(self) -> None:
        known = self._ledger.known
        rechecks = [INFO]
        capabilities = known[INFO]
        if isinstance(capabilities, Capabilities) and capabilities.fingerprint is None:
            rechecks += [q for q, answer in known.items() if isinstance(answer, Degree)][
                :_RECHECKED_DEGREES
            ]
        try:
            for recheck in rechecks:
                require_same(
                    known[recheck],
                    await self._ask(Question(recheck.kind, recheck.node, self._mark)),
                )
        except InputError as error:
            self._ledger.fail(error)
            raise Stopped from None
        self._verified = True
