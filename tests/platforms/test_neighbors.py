"""An account's mutual follows: that they are right, what they cost, and that order is no matter."""

import asyncio
import math
from contextlib import suppress
from pathlib import Path

import networkx as nx
import numpy as np
import pytest

from crawler import estimate_async, replay_async
from crawler.inspection.export import export_async
from mock_server.platforms.mastodon import Mastodon
from oracles.errors import Stopped
from oracles.graphs.follows import FollowLists
from oracles.platforms.simulation import SimulatedPlatform
from tests.connecting import connected, every_draw, replaying
from tests.platforms.rehearsal import PLATFORMS, TOML, rehearsing
from tests.reference import dense_measures, shaped_graph, sloped_opinions, to_graph
from tests.serving import serving

BUNDLED = pytest.mark.parametrize("source", PLATFORMS)


async def read(oracle, draw):
    node = await oracle.random_node(draw)
    if node is None or await oracle.opinion(node) is None:
        return None
    neighbors = await oracle.neighbors(node)
    return neighbors and (node, neighbors)


async def draws_by_node(oracle):
    return {await oracle.random_node(draw): draw for draw in every_draw(oracle)}


async def read_all(oracle, draws):
    oracle.expect_draws(draws)
    return [await read(oracle, draw) for draw in draws]


def table_of(text):
    return {node: float(opinion) for node, opinion in (x.split(",") for x in text.split()[1:])}


@pytest.mark.parametrize("source", [*PLATFORMS, TOML], ids=[*PLATFORMS, "toml"])
@pytest.mark.parametrize("key", ["id", "name"])
async def test_they_are_the_truth_under_every_quirk_and_in_any_order(source, key, tmp_path):
    graph, log = shaped_graph("unweighted", 50), tmp_path / "run.db"
    async with rehearsing(source, tmp_path, nodes=50, faults="private=0.1,deleted=0.1") as study:
        accounts, url = await study.server.admin("accounts"), study.server.url
        by_id = table_of(await study.server.admin("opinions"))
        table = table_of(await study.server.admin("opinions", key=key))
        async with connected(source, base_url=url, opinions=table, log=log) as (oracle, _):
            draws = every_draw(oracle)
            found = await read_all(oracle, draws)
            rows = [await oracle.table_opinion(draw) for draw in draws]
            summary = await oracle.table()
        async with connected(source, base_url=url, opinions=table) as (other, _):
            at_once = await asyncio.gather(*(read(other, draw) for draw in draws[::-1]))
    assert at_once[::-1] == found == await read_all(replaying(log), draws)
    assert sorted(rows) == sorted(table.values())
    assert sum(stratum.count for stratum in summary.strata) == len(table)

    ids = [each["id"] for each in accounts]
    active = {each["id"] for each in accounts if each["state"] == "active"}
    lists = dict(filter(None, found))
    assert lists.keys() == active
    for node, neighbors in lists.items():
        ties = graph.adjacency()[[ids.index(node)]].indices
        assert active.intersection(neighbors.nodes) == active.intersection(ids[tie] for tie in ties)
        assert neighbors.opinions == tuple(by_id[other] for other in neighbors.nodes)
        assert neighbors.all_available == (source in ("bluesky", "mastodon"))
        assert active.issuperset(neighbors.nodes) or not neighbors.all_available
        assert all(oracle.verdicts[other].unavailable for other in neighbors.left_out)
    assert any(neighbors.left_out for neighbors in lists.values())


@BUNDLED
@pytest.mark.parametrize("faults", ["", "private=0.1"])
async def test_a_simulation_costs_what_http_does(source, faults):
    graph = to_graph(nx.barabasi_albert_graph(300, 14, seed=1))
    opinions, options = sloped_opinions(graph), {"platform": source, "rate": "none"}
    async with serving(graph, opinions, outsiders=3, faults=faults, **options) as server:
        table = table_of(await server.admin("opinions"))
        accounts = (await server.admin("accounts"))[: graph.nodes]
        async with connected(source, base_url=server.url, opinions=table) as (oracle, paid):
            rows = await draws_by_node(oracle)
            served = await read_all(oracle, [rows[each["id"]] for each in accounts[::12]])
    private = [each["state"] != "active" for each in accounts]
    platform = SimulatedPlatform(source, graph, list(table.values()), unavailable=private)
    async with connected(platform) as (oracle, charged):
        rows = await draws_by_node(oracle)
        simulated = await read_all(oracle, [rows[str(node)] for node in range(0, graph.nodes, 12)])
    assert charged.spent == paid.spent == server.counters.requests
    assert [x and sorted(x[1].opinions) for x in simulated] == [
        x and sorted(x[1].opinions) for x in served
    ]


async def test_bluesky_costs_its_pages_and_a_look_up_for_each_30_table_accounts():
    graph = to_graph(nx.barabasi_albert_graph(2000, 10, seed=1))
    platform = SimulatedPlatform("bluesky", graph, sloped_opinions(graph))
    for node in (0, 11, 100, 1999):
        async with connected(platform) as (oracle, ledger):
            await oracle.neighbors(str(node))
        in_table = graph.degrees[node] + graph.degrees[node] // 2
        assert ledger.spent == math.ceil((4 * in_table + 10) / 100) + math.ceil(in_table / 30)


@BUNDLED
async def test_lists_already_read_cost_no_further_request(source):
    graph = shaped_graph("unweighted", 60)
    async with connected(SimulatedPlatform(source, graph, sloped_opinions(graph))) as (
        oracle,
        paid,
    ):
        for node in range(60):
            await oracle.opinion(str(node))
            await oracle.degree(str(node))
        before = paid.spent
        found = await read_all(oracle, every_draw(oracle))
    assert paid.spent == before
    assert {int(node): len(each.nodes) for node, each in found} == dict(enumerate(graph.degrees))


@pytest.mark.parametrize("source", ["mastodon", "github"])
async def test_a_celebritys_followers_are_not_read_for_a_few_candidates(source):
    # The star's centre has over 4,000 followers, and the table has three of its ties.
    graph, opinions = shaped_graph("star", 1000), np.full(1000, np.nan)
    opinions[:4] = 0.1, 0.2, 0.3, 0.4
    async with connected(SimulatedPlatform(source, graph, opinions)) as (oracle, ledger):
        neighbors = await oracle.neighbors("0")
        ledger.flush()
        pages = ledger.log.db.execute("select 1 from requests where kind = 'mutuals'").fetchall()
    assert neighbors.opinions == (0.2, 0.3, 0.4)
    assert len(pages) == (source == "github")


@BUNDLED
async def test_a_search_resumes_at_its_next_request(source, tmp_path):
    log = tmp_path / "run.db"
    async with rehearsing(source, tmp_path, shape="star", nodes=250) as study:
        options = {"base_url": study.server.url, "opinions": await study.file("opinions")}
        centre, found = (await study.account(0))["id"], None
        for budget in range(3, 60, 2):
            async with connected(source, log=log, budget=budget, **options) as (oracle, _):
                with suppress(Stopped):
                    found = await oracle.neighbors(centre)
            if found:
                break
    pages = [x.target for x in study.server.counters.journal if "user" not in x.route]
    assert len(pages) == len(set(pages)) > 5
    assert len(found.nodes) >= 249


@pytest.mark.parametrize(
    ("source", "key", "route", "batch"),
    [("bluesky", "name", "getProfiles", 25), ("mastodon", "id", "accounts", 40)],
)
async def test_drawn_accounts_are_looked_up_in_batches(source, key, route, batch, tmp_path):
    async with rehearsing(source, tmp_path) as study:
        table = table_of(await study.server.admin("opinions", key=key))
        table |= {"no handle": 0.5} if key == "name" else {"1": 0.5}
        async with connected(source, base_url=study.server.url, opinions=table) as (oracle, _):
            draws = every_draw(oracle)
            oracle.expect_draws(draws)
            nodes = await asyncio.gather(*map(oracle.random_node, draws))
            await asyncio.gather(*map(oracle.opinion, filter(None, nodes)))
    assert 0 < study.server.counters.by_route[route] <= math.ceil(len(table) / batch)
    assert not study.server.counters.by_route.keys() & {"getProfile", "account"}


async def test_an_old_mastodon_is_asked_for_a_batch_once(tmp_path, monkeypatch):
    routes = Mastodon.routes
    monkeypatch.setattr(
        Mastodon, "routes", lambda self: {k: v for k, v in routes(self).items() if k != "accounts"}
    )
    async with rehearsing("mastodon", tmp_path, nodes=20) as study:
        await study.assert_exact(await study.estimate(start=()))
    targets = [arrival.target for arrival in study.server.counters.journal]
    assert sum(target.startswith("/api/v1/accounts?") for target in targets) == 1


@BUNDLED
async def test_large_neighbours_are_left_out_where_counts_show_them(source, tmp_path):
    async with rehearsing(source, tmp_path, shape="star", nodes=60) as study:
        options = {"base_url": study.server.url, "opinions": await study.file("opinions")}
        centre = (await study.account(0))["id"]
        async with connected(source, max_degree=30, **options) as (oracle, _):
            neighbors = await oracle.neighbors((await study.account(5))["id"])
            assert (centre in neighbors.nodes) == (source == "github") != neighbors.all_available
            assert await oracle.opinion(centre) is None
    assert oracle.verdicts[centre].unavailable == "too large"


async def test_with_a_scorer_no_opinion_comes_with_the_list(tmp_path):
    async with rehearsing("mastodon", tmp_path, nodes=30) as study:
        files = {page: await study.file(page) for page in ("keywords", "population")}
        async with connected("mastodon", base_url=study.server.url, **files) as (oracle, _):
            neighbors = await oracle.neighbors((await study.account(0))["id"])
            assert await oracle.table() is None
    assert len(neighbors.nodes) == shaped_graph("unweighted", 30).degrees[0]
    assert (neighbors.opinions, neighbors.all_available) == (None, False)


async def test_a_toml_adapter_reads_followers(tmp_path):
    text = Path(TOML).read_text()
    follows = text[text.index("[follows]") : text.index("[followed_back]")]
    followers = follows.replace("ollows", "ollowers")
    adapter = tmp_path / "adapter.toml"
    adapter.write_text(text[: text.index("[followed_back]")] + followers)
    async with rehearsing(str(adapter), tmp_path, platform="bluesky", nodes=30) as study:
        await study.assert_exact(await study.estimate(), start=study.start)
    assert study.server.counters.by_route["getFollowers"]


@BUNDLED
async def test_a_table_alone_is_the_population_and_its_export_names_nobody(source, tmp_path):
    async with rehearsing(source, tmp_path, nodes=40, outsiders=1) as study:
        result = await study.estimate(start=())
        await study.assert_exact(result)
        ids = {each["id"] for each in await study.server.admin("accounts")}
    assert not result.diagnostics.unavailable
    await export_async(study.log, tmp_path / "public.db")
    study.log = tmp_path / "public.db"
    assert await replay_async(study.log) == result
    texts = "select atom from answers, json_tree(answers.value) where type = 'text'"
    assert ids.isdisjoint(text for (text,) in study.rows(texts))


async def test_a_simulated_run_finds_the_truth_of_the_available_accounts():
    graph = shaped_graph("unweighted", 60)
    opinions, private = sloped_opinions(graph), np.arange(60) % 10 == 9
    platform = SimulatedPlatform("github", graph, opinions, unavailable=private)
    result = await estimate_async(platform, oracle="innate", budget=5000, seed=1)
    truth = dense_measures(graph, np.where(private, np.nan, opinions))
    assert result.exact
    assert result.measures["polarization"].per_node == pytest.approx(truth["polarization"])


def test_the_lists_of_the_test_case_add_no_tie():
    graph = shaped_graph("unweighted", 200)
    lists = FollowLists(graph, 3)
    for node, degree in enumerate(graph.degrees.tolist()):
        follows, followers = (lists.entries(node, way) for way in ("following", "followers"))
        assert len(set(follows.tolist())) == 4 * (degree + degree // 2) + 10
        ties = graph.neighbors[graph.offsets[node] : graph.offsets[node + 1]]
        assert np.intersect1d(follows, followers).tolist() == ties.tolist()
