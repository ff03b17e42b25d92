"""When a run's requests left, and how they ended."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from crawler.log.reader import LogReader
from crawler.log.schema import FAILED
from oracles.graphs.graph import Floats
from oracles.http.rate import Rate


@dataclass(frozen=True)
class InvocationSpan:
    """One invocation on the clock of running time."""

    start: float
    end: float
    spent_before: int
    ceiling: Rate | None


@dataclass(frozen=True, eq=False)
class Traffic:
    """The times and outcomes of a run's requests, with the limits that applied to them."""

    # Seconds of running time, in order: the pauses before resumes are cut out.
    times: Floats
    throttled: NDArray[np.bool_]
    # For any other reason.
    failed: NDArray[np.bool_]
    spans: list[InvocationSpan]
    # The server's limits by bucket. The bucket "" covers every request.
    quotas: dict[str, Rate]
    # The sizes of those whose window the run never learnt.
    untimed_quotas: list[int]


def read_traffic(log: LogReader) -> Traffic | None:
    query = f"select time, outcome = 'throttled', {FAILED} from requests order by id"
    rows = np.fromiter(log.db.execute(query), [("time", "f8"), ("throttled", "?"), ("failed", "?")])
    if not len(rows):
        return None
    # The wall clock may have been set back during the run.
    times = np.maximum.accumulate(rows["time"])
    invocations = log.invocations()
    firsts = [
        0,
        *np.searchsorted(times, [invocation.started for invocation in invocations[1:]]).tolist(),
    ]
    spans, clock = [], 0.0
    for invocation, first, end in zip(invocations, firsts, [*firsts[1:], len(times)], strict=False):
        if first < end:
            times[first:end] += clock - times[first]
            ceiling = Rate.parse(invocation.rate) if invocation.rate else None
            spans.append(InvocationSpan(clock, float(times[end - 1]), first, ceiling))
            clock = spans[-1].end
    quotas = {
        q.bucket: Rate(q.requests, q.seconds) for q in log.quotas() if q.requests and q.seconds
    }
    untimed = [q.requests for q in log.quotas() if q.requests and not q.seconds]
    failed = rows["failed"] & ~rows["throttled"]
    return Traffic(times - times[0], rows["throttled"], failed, spans, quotas, untimed)
