"""What a crawl of a platform pays for, and that stops and concurrency change nothing."""

import asyncio
import signal
from contextlib import suppress
from dataclasses import replace

import pytest

from crawler import InputError, replay_async, resume_async
from crawler.inspection.export import export_async
from mock_server.quotas.limiters import LIMITERS, SlidingWindow
from tests.commands import FJCRAWL
from tests.platforms.rehearsal import PLATFORMS, rehearsing

BUNDLED = pytest.mark.parametrize("source", PLATFORMS)


def without_cost(result):
    return replace(result, requests=0)


@BUNDLED
@pytest.mark.parametrize("draws", [False, True], ids=["chains", "population"])
async def test_concurrency_and_resuming_change_no_digit(source, draws, tmp_path):
    async with rehearsing(source, tmp_path, nodes=200, faults="private=0.05") as study:
        options = {
            "steps": 160,
            "max_degree": 40,
            "start": (await study.account(150))["name"],
        }
        if draws:
            options |= {"start": (), "population": await study.file("population"), "steps": 60}
        options["opinions"] = await study.file("opinions", key="name" if draws else "id")
        alone = await study.estimate(concurrency=1, **options)
        # So small a budget may end before there is anything to say.
        with suppress(InputError):
            await study.estimate(concurrency=16, budget=60, **options)
        resumed = await resume_async(study.log, budget=5000, concurrency=16)
    assert not alone.exact
    assert without_cost(resumed) == without_cost(alone)
    assert await replay_async(study.log) == resumed


@pytest.mark.slow
@BUNDLED
async def test_a_list_cut_off_by_a_kill_goes_on_at_its_next_page(source, tmp_path):
    # The star's centre is the start. The third request is for the second page of its list.
    async with rehearsing(source, tmp_path, shape="star", nodes=220, faults="hang@3") as study:
        centre = await study.account(0)
        study.start = centre["name"]
        study.log, journal = tmp_path / "killed.db", study.server.counters.journal
        flags = ["--base-url", study.server.url, "--start", study.start, "--log", study.log]
        flags += ["--opinions", await study.file("opinions"), "--budget", "2000", "--seed", "1"]
        crawl = await asyncio.create_subprocess_exec(*FJCRAWL, "estimate", source, *flags)
        async with asyncio.timeout(120):
            while len(journal) < 3:
                await asyncio.sleep(0.02)
        crawl.kill()
        assert await crawl.wait() == -signal.SIGKILL
        result = await resume_async(study.log, concurrency=8)
        await study.assert_exact(result, start=study.start)
    first_page, second_page = journal[1].target, journal[2].target
    targets = [arrival.target for arrival in journal]
    assert study.rows("select distinct kind, node from requests where id in (2, 3)") == [
        ("follows", centre["id"])
    ]
    assert (targets.count(first_page), targets.count(second_page)) == (1, 2)
    assert result.requests == len(journal)


@BUNDLED
async def test_a_502_in_a_list_costs_one_request(source, tmp_path):
    async with rehearsing(source, tmp_path, shape="star", nodes=120, faults="502@3") as study:
        study.start = (await study.account(0))["name"]
        await study.assert_exact(await study.estimate(), start=study.start)
    pages = [x.target for x in study.server.counters.journal if "ollow" in x.route]
    assert len(pages) == len(set(pages)) + 1


async def test_no_request_is_spent_on_what_the_table_or_a_list_rules_out(tmp_path):
    async with rehearsing("bluesky", tmp_path) as study:
        accounts = await study.server.admin("accounts")
        table = {each["id"]: n % 7 / 7 for n, each in enumerate(accounts) if n % 4 != 3}
        result = await study.estimate(opinions=table)
    assert result.diagnostics.unavailable["no opinion"] > 0
    assert set(study.server.counters.by_route) == {"getProfile", "getFollows", "getRelationships"}
    assert study.server.counters.by_route["getProfile"] == 1
    listed = study.rows("select distinct node from requests where kind = 'follows'")
    assert len(listed) == result.nodes
    targets = " ".join(arrival.target for arrival in study.server.counters.journal)
    lacking = [each["id"].rpartition(":")[2] for each in accounts if each["id"] not in table]
    assert not any(did in targets for did in lacking)


async def test_follows_outside_the_population_count_in_no_degree(tmp_path):
    async with rehearsing("bluesky", tmp_path, shape="star", nodes=300) as study:
        accounts = await study.server.admin("accounts")
        (tmp_path / "few.txt").write_text("\n".join(each["id"] for each in accounts[:6]))
        options = {"start": accounts[0]["name"], "population": tmp_path / "few.txt"}
        result = await study.estimate(steps=150, oracle="innate", **options)
    assert not result.exact
    assert result.diagnostics.mean_degree < 5
    assert "listed accounts" in result.population


@BUNDLED
async def test_posts_are_read_only_of_accounts_that_follow_back(source, tmp_path):
    async with rehearsing(source, tmp_path, shape="disconnected", nodes=40) as study:
        result = await study.estimate(keywords=await study.file("keywords"), missing="neutral")
    assert study.rows("select count(*) from requests where kind = 'opinion'") == [(result.nodes,)]


@BUNDLED
async def test_large_accounts_are_left_out_and_counted(source, tmp_path):
    async with rehearsing(source, tmp_path, shape="star", nodes=450) as study:
        population = tmp_path / "few.txt"
        accounts = await study.server.admin("accounts")
        population.write_text("\n".join(each["id"] for each in accounts[:12]))
        result = await study.estimate(start=(), population=population, max_degree=150)
        centre = accounts[0]["id"]
    assert result.diagnostics.unavailable["too large"] == 1
    assert (result.nodes, result.edges) == (11, 0)
    pages = study.rows("select 1 from requests where kind = 'follows' and node = ?", centre)
    assert len(pages) == (2 if source == "github" else 0)


async def test_an_export_replays_without_ids_or_files(tmp_path):
    async with rehearsing("bluesky", tmp_path, shape="star", nodes=130) as study:
        keywords = await study.file("keywords")
        result = await study.estimate(keywords=keywords, steps=200, oracle="innate")
    keywords.unlink()
    await export_async(study.log, tmp_path / "public.db")
    assert await replay_async(tmp_path / "public.db") == result
    assert b"did:plc" not in (tmp_path / "public.db").read_bytes()


class SpentOnArrival(SlidingWindow):
    """A quota that another client uses up just as the first request arrives, whenever that is."""

    untouched = True

    def available(self, now):
        if self.untouched:
            self.untouched = False
            for _ in range(super().available(now)):
                self.charge(now)
        return super().available(now)


@pytest.mark.slow
async def test_github_throttles_with_403(tmp_path, monkeypatch):
    monkeypatch.setitem(LIMITERS, "spent", SpentOnArrival)
    async with rehearsing("github", tmp_path, nodes=30, rate="25/1s", limiter="spent") as study:
        await study.assert_exact(await study.estimate(), start=study.start)
    assert study.rows("select distinct outcome from requests where status = 403") == [
        ("throttled",)
    ]


@pytest.mark.slow
async def test_mastodon_keeps_to_its_limit_on_paging(tmp_path):
    rates = ["1000/1s", "paging=2/1s"]
    async with rehearsing("mastodon", tmp_path, shape="star", nodes=330, rate=rates) as study:
        study.start = (await study.account(0))["name"]
        with suppress(InputError):
            await study.estimate(budget=50)
    assert sum("max_id" in arrival.target for arrival in study.server.counters.journal) >= 4
    assert not study.server.counters.by_status[429]


@pytest.mark.parametrize("changed", ["opinions", "keywords", "population"])
async def test_a_resume_notices_changed_files(changed, tmp_path):
    async with rehearsing("bluesky", tmp_path, nodes=200) as study:
        files = {changed: await study.file(changed)}
        await study.estimate(steps=100, oracle="innate", **files)
        files[changed].write_text("\n".join(files[changed].read_text().splitlines()[:-1]))
        spent = study.server.counters.requests
        with pytest.raises(InputError, match="not the one that this run began with"):
            await resume_async(study.log, steps=400)
        assert study.server.counters.requests == spent
