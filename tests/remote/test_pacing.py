"""Waiting, over real HTTP. No test needs the machine to be quick."""

import asyncio

import pytest

from oracles.http.rate import Rate
from oracles.queries.questions import Opinion, Question
from tests.remote.rig import INFO, Adapter, asking, mock, opinions


async def ask_opinion(question, transport):
    return (await transport.get("/v1/opinion", {"node": question.node})).json(Opinion)


@pytest.mark.parametrize("headers", ["x-delay", "github", "mastodon", "reddit", "draft8"])
async def test_a_spent_quota_is_waited_for_even_after_a_restart(headers, tmp_path):
    options = {"rate": "40/1h", "limiter": "sliding", "headers": headers, "faults": "skew=-3h"}
    async with mock(**options) as server:
        async with asking(server.url, path=tmp_path / "run.db") as rig:
            await rig.ask_all(opinions(25))
        for _ in range(2):
            async with asking(server.url, path=tmp_path / "run.db") as rig:
                async with rig.crawling(opinions(100)):
                    why, seconds = await rig.until_waiting()
                assert why == "quota" and 3500 < seconds < 3610
                [quota] = rig.ledger.log.quotas()
                assert (quota.bucket, quota.requests, quota.seconds) == ("", 40, 3600)
    assert server.counters.by_status == {200: 40}


async def test_requests_logged_after_the_quota_was_last_saved_still_count(tmp_path):
    async with mock(rate="10/1h", limiter="sliding") as server:
        async with asking(server.url, path=tmp_path / "run.db") as rig:
            await rig.ask_all(opinions(4))
        async with asking(server.url, path=tmp_path / "run.db") as rig:
            rig.ledger.keep_quota = lambda quota: None
            await rig.ask_all(opinions(10))
        async with asking(server.url, path=tmp_path / "run.db") as rig, rig.crawling(opinions(20)):
            await rig.until_waiting()
    assert server.counters.by_status == {200: 10}


async def test_a_spent_budget_does_not_wait_for_quota():
    async with mock(rate="10/1h") as server, asking(server.url, budget=10) as rig:
        await rig.ask_all(opinions(100))
    assert rig.ledger.reason == "budget"


async def test_the_crawl_goes_on_when_the_window_turns():
    async def crawl(limiter):
        async with mock(rate="30/1s", limiter=limiter) as server, asking(server.url) as rig:
            await rig.ask_all(opinions(70))
            assert rig.outcomes["ok"] == 70 and rig.outcomes["throttled"] <= 5

    await asyncio.gather(*map(crawl, ["fixed", "sliding", "bucket"]))


async def test_a_routes_limit_holds_back_only_that_route():
    async with mock(rate=["1000/1h", "opinion=5/1h"], limiter="sliding") as server:
        async with asking(server.url) as rig:
            await rig.asker.ask(INFO)
            async with rig.crawling(opinions(20)):
                await rig.until_waiting()
                await rig.ask_all([Question("degree", str(node)) for node in range(50)])
        assert server.counters.by_status == {200: 56}


@pytest.mark.parametrize("form", ["retry-after", "retry-after-date"])
async def test_retry_after_holds_back_every_request_even_after_a_restart(form, tmp_path):
    async with mock(headers=form, faults="429@3:10m,skew=2h") as server:
        for _ in range(2):
            async with asking(server.url, path=tmp_path / "run.db", concurrency=1) as rig:
                async with rig.crawling([*opinions(9), INFO]):
                    _, seconds = await rig.until_waiting()
                assert 550 < seconds < 610
    assert server.counters.requests == 3


async def test_documented_limits_do_not_bind_a_stand_in_on_loopback():
    async with mock() as server:
        source = Adapter(server.url, ask_opinion, limits={"": Rate(5, 3600)})
        async with asking(source) as rig:
            await rig.ask_all(opinions(50))
            assert rig.outcomes == {"ok": 50}


async def test_the_users_rate_is_true_of_the_logged_times_across_a_restart(tmp_path):
    async with mock(faults="mixed=0.2") as server:
        for count in (25, 50):
            async with asking(server.url, path=tmp_path / "run.db", rate=Rate(10, 0.1)) as rig:
                await rig.ask_all(opinions(count))
                times = rig.column("time")
    assert len(times) > 50
    assert min(late - early for early, late in zip(times, times[10:], strict=False)) >= 0.1


async def test_a_restart_gets_no_fresh_burst_of_the_users_rate(tmp_path):
    async with mock() as server:
        for _ in range(2):
            async with asking(server.url, path=tmp_path / "run.db", rate=Rate(7, 3600)) as rig:
                async with rig.crawling(opinions(50)):
                    why, seconds = await rig.until_waiting()
                assert why == "--rate" and seconds > 3500
    assert server.counters.requests == 7


async def test_concurrency_caps_the_requests_in_flight():
    async with mock(faults="hang@2-") as server, asking(server.url, concurrency=5) as rig:
        crawl = asyncio.create_task(rig.ask_all(opinions(50)))
        while server.counters.requests < 6:
            await asyncio.sleep(0.005)
        await asyncio.sleep(0.05)
        crawl.cancel()
        await asyncio.wait([crawl])
        assert rig.outcomes == {"ok": 1, "cancelled": 5}
