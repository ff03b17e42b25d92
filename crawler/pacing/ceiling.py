"""The user's own limit on the rate, whatever the server would allow."""

import time
from collections.abc import Iterable

from asyncio_throttle.throttler import Throttler

from oracles.http.rate import Rate

# Callers sleep until `ready_at`, so the throttler polls only if that sleep ends a moment early.
_POLL_SECONDS = 0.001


class Ceiling(Throttler):
    """A throttler that remembers earlier runs, and tells how long to sleep instead of polling.

    Both need the throttler's private `_task_logs`: the monotonic times of the requests in the last
    period, oldest first. pyproject.toml pins asyncio-throttle for that reason.
    """

    def __init__(self, rate: Rate, earlier: Iterable[float]) -> None:
        """`earlier` holds the monotonic times of the log's last requests, oldest first."""
        super().__init__(rate.requests, rate.seconds, retry_interval=_POLL_SECONDS)
        self._task_logs.extend(earlier)

    def ready_at(self) -> float:
        """The monotonic time from which `wait` returns at once."""
        if len(self._task_logs) < self.rate_limit:
            return 0.0
        return float(self._task_logs[0] + self.period)

    async def wait(self) -> None:
        """Wait until the rate allows one more request, and count it."""
        await self.acquire()  # type: ignore[no-untyped-call]

    def restamp(self) -> None:
        """Date the last `wait` now, since its request may have had to wait for more."""
        self._task_logs[-1] = time.monotonic()
