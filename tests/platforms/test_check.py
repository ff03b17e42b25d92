import asyncio
import json

import pytest
from aiohttp import web
from aiohttp.test_utils import TestServer

from crawler import resume_async
from crawler.inspection.source_check import check_source
from tests.commands import fjcrawl
from tests.platforms.rehearsal import PLATFORMS, TOML, rehearsing
from tests.reference import shaped_graph, sloped_opinions
from tests.serving import serving


def verdicts(found):
    return {check.name: check.passed for check in found.checks}


@pytest.mark.parametrize("source", [*PLATFORMS, TOML], ids=[*PLATFORMS, "toml"])
async def test_a_sound_adapter_passes(source, tmp_path):
    async with rehearsing(source, tmp_path, nodes=300, rate="5000/1h") as study:
        study.log = tmp_path / "check.db"
        start = (await study.account(200))["name"]
        found = await check_source(
            source,
            [start],
            base_url=study.server.url,
            opinions=await study.file("opinions"),
            log=study.log,
            seed=1,
        )
        assert study.server.counters.requests == found.requests <= 60
    assert set(verdicts(found).values()) == {True}
    assert study.rows("select count(*) from requests") == [(found.requests,)]
    assert 0.5 < found.requests_per_step < 10
    assert found.study_seconds > 0
    rough, fine = found.forecasts
    assert (rough.precision, fine.precision) == (0.1, 0.05)
    assert fine.requests == pytest.approx(4 * rough.requests, rel=0.1) and fine.hours > 0


async def test_a_server_passes_and_its_log_can_be_continued(tmp_path):
    graph, log = shaped_graph("weighted"), tmp_path / "check.db"
    async with serving(graph, sloped_opinions(graph), rate="5000/1h", headers="draft8") as server:
        found = await check_source(server.url, log=log, seed=1)
        assert set(verdicts(found).values()) == {True}
        assert found.requests_per_hour == pytest.approx(5000)
        assert (await resume_async(log, budget=400)).requests == server.counters.requests


async def test_a_graph_passes():
    found = await check_source("synthetic:nodes=500", seed=1)
    assert found.ok
    assert verdicts(found)["symmetry"]
    assert found.study_seconds is None


@pytest.mark.slow
async def test_the_command_fails_on_a_server_with_one_way_ties(tmp_path):
    async def answer(request):
        node, draw = int(request.query.get("node", 0)), request.query.get("draw", "0")
        replies = {
            "info": {"opinions": "innate", "opinion_range": [0, 1]},
            "opinion": {"opinion": 0.5},
            "degree": {"degree": 2, "weighted_degree": 2},
            "neighbor": {"node": str(node + 1 + (draw > "0.5"))},
        }
        return web.json_response(replies[request.match_info["route"]])

    app = web.Application()
    app.router.add_get("/v1/{route}", answer)
    async with TestServer(app, host="127.0.0.1") as server:
        arguments = ("check", server.make_url(""), "--start", "0", "--json")
        done = await asyncio.to_thread(fjcrawl, *arguments, status=1, cwd=tmp_path)
    report = json.loads(done.stdout)
    assert not report["ok"]
    assert [check["name"] for check in report["checks"] if check["passed"] is False] == ["symmetry"]


@pytest.mark.parametrize("source", PLATFORMS)
async def test_a_table_alone_is_checked_with_whole_lists(source, tmp_path):
    async with rehearsing(source, tmp_path, nodes=300, rate="5000/1h") as study:
        log, table = tmp_path / "check.db", await study.file("opinions")
        found = await check_source(
            source, base_url=study.server.url, opinions=table, log=log, seed=1
        )
        assert found.ok and found.steps > 5
        # Even the finer precision takes no more than reading every account.
        assert 0 < found.forecasts[1].requests < 330 * found.requests_per_step
        assert (await resume_async(log, budget=200)).measures["disagreement"].per_node > 0
