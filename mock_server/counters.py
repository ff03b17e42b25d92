"""What the server saw, for comparison with what a client says it sent."""

from collections import Counter

from msgspec import Struct


class Arrival(Struct, gc=False):
    """One request as the server saw it, and what became of it."""

    number: int
    time: float
    route: str
    # The path and query as they were sent.
    target: str
    # When the quota accepted the request, after the inbound delay.
    charged: float | None = None
    fault: str | None = None
    # None while the request is in flight, and if it got no reply.
    status: int | None = None


class Counters:
    """Counts of requests, faults and replies, and if wanted a journal of every arrival."""

    def __init__(self, *, journal: bool) -> None:
        self.requests = 0
        self.by_route: Counter[str] = Counter()
        self.by_status: Counter[int] = Counter()
        self.by_fault: Counter[str] = Counter()
        self.journal: list[Arrival] | None = [] if journal else None

    def arrive(self, route: str, target: str, now: float) -> Arrival:
        self.requests += 1
        self.by_route[route] += 1
        arrival = Arrival(self.requests, now, route, target)
        if self.journal is not None:
            self.journal.append(arrival)
        return arrival

    def strike(self, arrival: Arrival, fault: str) -> None:
        arrival.fault = fault
        self.by_fault[fault] += 1

    def reply(self, arrival: Arrival, status: int) -> None:
        arrival.status = status
        self.by_status[status] += 1

    def stats(self) -> dict[str, object]:
        return {
            "requests": self.requests,
            "by_route": dict(self.by_route),
            "by_status": dict(self.by_status),
            "by_fault": dict(self.by_fault),
        }
