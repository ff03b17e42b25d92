"""The user's own limit on the rate, whatever the server would allow."""

import time
from collections.abc import Iterable

from asyncio_throttle.throttler import Throttler

from oracles.http.rate import Rate


class Ceiling(Throttler):
    """A throttler that remembers earlier runs, and tells how long to sleep instead of polling."""

    def __init__(self, rate: Rate, earlier: Iterable[float]) -> None:
        super().__init__(rate.requests, rate.seconds, retry_interval=0.001)
        self._task_logs.extend(earlier)

    def ready_at(self) -> float:
        if len(self._task_logs) < self.rate_limit:
            return 0.0
        return float(self._task_logs[0] + self.period)

    async def wait(self) -> None:
        await self.acquire()  # type: ignore[no-untyped-call]

    def restamp(self) -> None:
        """Date the last `wait` now, since its request may have had to wait for more."""
        self._task_logs[-1] = time.monotonic()
