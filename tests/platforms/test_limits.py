"""The platforms' ways of saying no that look like something else."""

import asyncio

import pytest

import crawler
from oracles.platforms.github import GitHub
from tests.platforms.rehearsal import rehearsing


@pytest.mark.parametrize("fault", ["secondary", "bare-429"])
async def test_githubs_secondary_limit_gets_a_minute_of_silence(fault, tmp_path):
    waits = asyncio.Queue()
    async with rehearsing("github", tmp_path, faults=f"{fault}@3-") as site:
        run = asyncio.create_task(
            site.estimate(concurrency=1, progress=lambda p: p.waiting and waits.put_nowait(p))
        )
        _, seconds = (await waits.get()).waiting
        run.cancel()
        await asyncio.wait([run])
    assert 30 < seconds <= 60 and site.server.counters.requests == 3


@pytest.mark.parametrize("fault", ["secondary", "bare-429"])
async def test_the_silence_doubles_while_the_limit_lasts(fault, tmp_path, monkeypatch):
    monkeypatch.setattr(GitHub, "penalty", 0.1, raising=False)
    async with rehearsing("github", tmp_path, nodes=20, faults=f"{fault}@3-5") as site:
        async with asyncio.timeout(20):
            await site.assert_exact(await site.estimate(concurrency=1))
    times = [arrival.time for arrival in site.server.counters.journal]
    assert all(times[3 + n] - times[2 + n] >= 0.1 * 2**n for n in range(3))


async def test_limit_headers_from_a_cache_are_ignored(tmp_path):
    async with rehearsing("github", tmp_path, nodes=20, faults="cached=0.3") as site:
        async with asyncio.timeout(20):
            await site.assert_exact(await site.estimate())
    assert site.server.counters.by_fault["cached"]


async def test_a_missing_scope_stops_the_run_at_once_and_is_named(tmp_path):
    async with rehearsing("mastodon", tmp_path, faults="scope@1-") as site:
        with pytest.raises(crawler.RunFailed, match=r"read:accounts.*MASTODON_TOKEN"):
            await site.estimate(concurrency=1)
    assert site.server.counters.requests == 1
