"""Runs coroutines side by side without abandoning a request in flight."""

import asyncio
from collections.abc import Awaitable, Callable, Sequence
from typing import TypeVar

T = TypeVar("T")
R = TypeVar("R")


async def map_together(
    work: Callable[[T], Awaitable[R]], items: Sequence[T], concurrency: int
) -> list[R]:
    """Results in the order of `items`. An exception is raised once all workers have ended."""
    if concurrency == 1 or len(items) <= 1:
        return [await work(item) for item in items]
    results: dict[int, R] = {}
    waiting = enumerate(items)

    async def worker() -> None:
        for place, item in waiting:
            results[place] = await work(item)

    workers = [worker() for _ in range(min(concurrency, len(items)))]
    for outcome in await asyncio.gather(*workers, return_exceptions=True):
        if outcome is not None:
            raise outcome
    return [results[place] for place in range(len(items))]
