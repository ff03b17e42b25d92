"""Each adapter crawls the mock, quirks and all, and finds the truth."""

import tomllib

import msgspec
import numpy as np
import pytest
from aiohttp import web
from aiohttp.test_utils import TestServer

from crawler import estimate_async, replay_async, resume_async
from crawler.jobs.catalog import make_job
from crawler.jobs.job import Context
from crawler.log.reader import read_log
from crawler.requests.identity import INFO
from crawler.settings import Limits
from crawler.sources.source import make_oracle
from tests.platforms.rehearsal import EXAMPLES, PLATFORMS, TOML, rehearsing

SOURCES = pytest.mark.parametrize("source", [*PLATFORMS, TOML], ids=[*PLATFORMS, "toml"])
BUNDLED = pytest.mark.parametrize("source", PLATFORMS)


@SOURCES
async def test_a_small_network_ends_in_its_exact_measures(source, tmp_path):
    faults = "private=0.08,deleted=0.05,502=0.02"
    async with rehearsing(source, tmp_path, faults=faults) as study:
        result = await study.estimate()
        await study.assert_exact(result, start=study.start)
        assert study.server.counters.requests == result.requests
        assert study.server.counters.by_fault["502"]
    assert result.diagnostics.unavailable
    assert await replay_async(study.log) == result


@pytest.mark.slow
@SOURCES
async def test_walks_are_unbiased_and_their_intervals_cover(source, tmp_path):
    async with rehearsing(source, tmp_path, nodes=300) as study:
        result = await study.estimate(steps=800)
        # Once the log holds the whole network, further walks cost no request.
        assert (await resume_async(study.log, steps=10**6, concurrency=8)).exact
        truth = await study.server.admin("truth", start=study.start)
    with read_log(study.log) as log:
        known, settings = log.answers(), log.settings()

    async def ask(question):
        return known[question]

    async def walk(seed):
        seeded = msgspec.structs.replace(settings, seed=seed)
        oracle = make_oracle(known[INFO], ask, known, seeded)
        job = make_job(Context(oracle=oracle, settings=seeded, limits=Limits(), spent=lambda: 0))
        await job.retrace(800, exact=False)
        return job.result("steps").measures

    walks = [await walk(seed) for seed in range(1, 31)]
    assert not result.exact
    assert result.measures == walks[0]
    covered = []
    for name, measure in truth["measures"].items():
        values = np.array([each[name].per_node for each in walks])
        assert abs(values.mean() - measure["per_node"]) < 4 * values.std() / len(walks) ** 0.5, name
        covered += [each[name].low <= measure["per_node"] <= each[name].high for each in walks]
    assert np.mean(covered) > 0.85


@SOURCES
async def test_posts_are_scored_without_reposts(source, tmp_path):
    async with rehearsing(source, tmp_path, nodes=50) as study:
        keywords = await study.file("keywords")
        result = await study.estimate(keywords=keywords)
        await study.assert_exact(result, start=study.start, opinions="posts")
    assert result.diagnostics.unavailable["nothing to score"] > 0
    assert result.diagnostics.neutral == 0


async def test_accounts_with_nothing_to_score_can_count_as_neutral(tmp_path):
    async with rehearsing("mastodon", tmp_path, nodes=50) as study:
        result = await study.estimate(keywords=await study.file("keywords"), missing="neutral")
        await study.assert_exact(result, start=study.start, opinions="posts", missing="neutral")
    assert result.diagnostics.neutral > 0
    assert "nothing to score" not in result.diagnostics.unavailable


@BUNDLED
@pytest.mark.parametrize(("listed", "keyed"), [("id", "name"), ("name", "id")])
async def test_a_population_reaches_every_component(source, listed, keyed, tmp_path):
    async with rehearsing(source, tmp_path, shape="disconnected", nodes=40) as study:
        population = await study.file("population", key=listed)
        opinions = await study.file("opinions", key=keyed)
        result = await study.estimate(start=(), population=population, opinions=opinions)
        await study.assert_exact(result)
    assert await replay_async(study.log) == result


async def test_github_draws_ids(tmp_path):
    async with rehearsing("github", tmp_path, shape="disconnected", nodes=40) as study:
        result = await study.estimate(start=(), keywords=await study.file("keywords"))
        await study.assert_exact(result, opinions="posts")


async def test_github_draws_from_a_table_without_trying_ids(tmp_path):
    async with rehearsing("github", tmp_path, shape="disconnected", nodes=40) as study:
        await study.assert_exact(await study.estimate(start=()))
        assert not study.server.counters.by_route["users"]


async def test_innate_opinions_with_jumps(tmp_path):
    async with rehearsing("bluesky", tmp_path, nodes=400, oracle="innate") as study:
        population = await study.file("population")
        result = await study.estimate(
            start=(), population=population, oracle="innate", method="walk", steps=2000
        )
        truth = await study.server.admin("truth")
    assert not result.exact
    for name, measure in result.measures.items():
        error = abs(measure.per_node - truth["measures"][name]["per_node"])
        assert error < 0.75 * (measure.high - measure.low), name


async def test_the_python_example_registers_like_a_bundled_adapter(tmp_path, monkeypatch):
    package = EXAMPLES / "forge_adapter"
    project = tomllib.loads((package / "pyproject.toml").read_text())["project"]
    ((group, points),) = project["entry-points"].items()
    ((name, target),) = points.items()
    installed = tmp_path / "forge_adapter-0.1.0.dist-info"
    installed.mkdir()
    (installed / "METADATA").write_text("Metadata-Version: 2.1\nName: forge-adapter\n")
    (installed / "entry_points.txt").write_text(f"[{group}]\n{name} = {target}\n")
    monkeypatch.syspath_prepend(tmp_path)
    monkeypatch.syspath_prepend(package)
    async with rehearsing(name, tmp_path, platform="github", nodes=40) as study:
        await study.assert_exact(await study.estimate(), start=study.start)


@pytest.mark.parametrize("style", ["link", "page"])
async def test_a_file_describes_other_ways_of_paging(style, tmp_path):
    described = tmp_path / "forge.toml"
    described.write_text(
        f"""
        id_pattern = "[0-9]+"
        routes_by_name = true
        fields = {{ id = "id", name = "login", leave_out.other = "type != 'User'" }}
        account.path = "/user/{{account}}"
        lookup.path = "/users/{{account}}"
        [follows]
        path = "/users/{{account}}/following"
        query.per_page = 5
        paging = {{ style = "{style}", parameter = "page" }}
        """
    )
    async with rehearsing(described, tmp_path, platform="github", nodes=30) as study:
        await study.assert_exact(await study.estimate(), start=study.start)


async def test_a_file_describes_html_posts_and_a_bucket(tmp_path):
    described = tmp_path / "instance.toml"
    described.write_text(
        """
        id_pattern = "[0-9]+"
        buckets.paging = "300/15m"
        account.path = "/api/v1/accounts/{account}"
        lookup = { path = "/api/v1/accounts/lookup", query = { acct = "{account}" } }
        [fields]
        id = "id"
        leave_out.remote = "contains(acct, '@')"
        leave_out.other = "noindex || moved || suspended"
        [follows]
        path = "/api/v1/accounts/{account}/following"
        query.limit = 5
        paging = { style = "link", parameter = "max_id", bucket = "paging" }
        [posts]
        path = "/api/v1/accounts/{account}/statuses"
        query.exclude_reblogs = true
        select = "[].content"
        html = true
        """
    )
    async with rehearsing(described, tmp_path, platform="mastodon", nodes=30) as study:
        result = await study.estimate(keywords=await study.file("keywords"))
        await study.assert_exact(result, start=study.start, opinions="posts")


async def test_a_file_describes_offsets_and_a_key_header(tmp_path, monkeypatch):
    async def answer(request):
        assert request.headers["X-Key"] == "key planted"
        node, offset = int(request.match_info["node"]), int(request.query.get("skip", 0))
        others = [{"n": other} for other in range(5) if other != node]
        return web.json_response({"n": node, "others": others[offset : offset + 3]})

    app = web.Application()
    app.router.add_get("/{node}", answer)
    monkeypatch.setenv("EXAMPLE_TOKEN", "planted")
    described = tmp_path / "clique.toml"
    described.write_text(
        """
        auth = { variable = "EXAMPLE_TOKEN", header = "X-Key", value = "key {token}" }
        fields.id = "n"
        account.path = "/{account}"
        [follows]
        path = "/{account}"
        select = "others"
        paging = { style = "offset", parameter = "skip" }
        """
    )
    async with TestServer(app, host="127.0.0.1") as server:
        options = {"base_url": str(server.make_url("")), "log": tmp_path / "run.db"}
        opinions = {node: node / 4 for node in range(5)}
        result = await estimate_async(described, start="0", opinions=opinions, **options)
    assert (result.nodes, result.edges) == (5, 10)
