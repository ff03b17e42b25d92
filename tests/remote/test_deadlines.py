"""The one timer that bounds every request."""

import asyncio

import pytest

from crawler.requests.deadlines import Deadlines


async def hang(deadlines):
    """The seconds until it was given up."""
    loop = asyncio.get_running_loop()
    began = loop.time()
    with pytest.raises(TimeoutError), deadlines:
        await asyncio.Event().wait()
    assert not asyncio.current_task().cancelling()
    return loop.time() - began


async def test_each_task_gets_the_whole_time_from_its_own_start():
    deadlines, tasks = Deadlines(0.1), []
    for _ in range(4):
        tasks.append(asyncio.create_task(hang(deadlines)))
        await asyncio.sleep(0.04)
    assert min(await asyncio.gather(*tasks)) >= 0.1
    # By now no timer is set.
    assert await hang(deadlines) >= 0.1


async def test_a_task_that_left_in_time_is_not_cancelled_later():
    deadlines = Deadlines(0.01)
    with deadlines:
        pass
    await asyncio.create_task(hang(deadlines))
    assert not asyncio.current_task().cancelling()


async def test_an_interrupt_that_meets_a_timeout_stays_an_interrupt():
    async def interrupted_while_giving_up():
        with Deadlines(0.01):
            try:
                await asyncio.Event().wait()
            finally:
                asyncio.current_task().cancel()

    with pytest.raises(asyncio.CancelledError):
        await asyncio.create_task(interrupted_while_giving_up())
