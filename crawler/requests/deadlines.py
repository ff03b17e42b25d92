"""One timer for all the requests in flight.

They have the same time limit, so they fall due in the order in which they left. A timer for each,
as aiohttp would set, is about a twentieth of the Python that a request runs.
"""

import asyncio
from typing import Any


class Deadlines:
    """Like `asyncio.timeout`, but many tasks may be inside this one context manager at once."""

    def __init__(self, seconds: float) -> None:
        self._seconds = seconds
        self._loop = asyncio.get_running_loop()
        # By task. One that is inside and missing here has run out of time.
        self._due: dict[Any, float] = {}
        self._timer: asyncio.TimerHandle | None = None

    def close(self) -> None:
        if self._timer:
            self._timer.cancel()

    def __enter__(self) -> None:
        self._due[asyncio.current_task(self._loop)] = self._loop.time() + self._seconds
        if self._timer is None:
            self._timer = self._loop.call_later(self._seconds, self._cancel_overdue)

    def __exit__(self, kind: type[BaseException] | None, *_: object) -> None:
        # An abandoned coroutine is closed from outside its task.
        if kind is GeneratorExit:
            return
        task: Any = asyncio.current_task(self._loop)
        overdue = self._due.pop(task, None) is None
        # If another has cancelled the task too, that must not pass for a timeout.
        if overdue and not task.uncancel() and kind is asyncio.CancelledError:
            raise TimeoutError

    def _cancel_overdue(self) -> None:
        self._timer, now = None, self._loop.time()
        for task, due in list(self._due.items()):
            if due > now:
                self._timer = self._loop.call_at(due, self._cancel_overdue)
                return
            del self._due[task]
            task.cancel()
