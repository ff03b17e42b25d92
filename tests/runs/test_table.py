"""When an oracle knows the user's table, and that it describes what is drawn."""

import numpy as np
import pytest

from crawler.sources.source import AskedOpinions
from oracles.opinions.strata import summarize_table
from tests.connecting import connected, every_draw, replaying
from tests.reference import shaped_graph, sloped_opinions
from tests.serving import serving

GRAPH = shaped_graph("unweighted", 30)
OPINIONS = sloped_opinions(GRAPH)
TABLE = {str(node): opinion for node, opinion in enumerate(OPINIONS.tolist())}


async def test_a_graphs_table_is_free_and_logged(tmp_path):
    opinions = np.where(np.arange(30) == 4, np.nan, OPINIONS)
    async with connected(GRAPH, opinions=opinions, log=tmp_path / "run.db") as (oracle, ledger):
        before = ledger.spent
        assert await oracle.table() == summarize_table(opinions)
        rows = [await oracle.table_opinion(draw) for draw in every_draw(oracle)[3:5]]
    assert (rows, ledger.spent) == ([OPINIONS[3], None], before)
    assert await replaying(tmp_path / "run.db").table() == summarize_table(opinions)


@pytest.mark.parametrize(
    "options",
    [
        {},
        {"opinions": "uniform"},
        {"opinions": AskedOpinions(OPINIONS)},
        {"opinions": OPINIONS, "oracle": "expressed"},
        {"opinions": OPINIONS, "revision": 1},
    ],
)
async def test_other_opinions_of_a_graph_are_no_table(options):
    async with connected(GRAPH, **options) as (oracle, _):
        assert await oracle.table() is None


@pytest.mark.parametrize("random_nodes", [True, False])
async def test_a_server_is_drawn_from_the_table_for_nothing(random_nodes):
    table = {"stranger": 0.9, **TABLE}
    async with (
        serving(GRAPH, OPINIONS, random_nodes=random_nodes) as server,
        connected(server.url, opinions=table) as (oracle, ledger),
    ):
        drawn = [await oracle.random_node(draw) for draw in every_draw(oracle)]
        assert (drawn, ledger.spent) == ([*TABLE, "stranger"], 1)
        assert await oracle.table() == summarize_table(list(table.values()))
        assert await oracle.opinion("stranger") is None
        assert await oracle.table_opinion(0.999) == 0.9


@pytest.mark.parametrize(
    ("offers", "options"),
    [
        ({}, {"opinions": {str(node): 0.5 for node in range(61)}}),
        ({"hide_node_count": True}, {}),
        ({}, {"method": "paper"}),
        ({}, {"start": "3"}),
        ({}, {"revision": 1}),
        ({}, {"opinions": None}),
    ],
)
async def test_otherwise_the_server_draws(offers, options):
    async with (
        serving(GRAPH, OPINIONS, **offers) as server,
        connected(server.url, **{"opinions": TABLE} | options) as (oracle, ledger),
    ):
        assert await oracle.table() is None
        assert (await oracle.random_node(0.5), ledger.spent) == ("15", 2)


@pytest.mark.parametrize(
    ("population", "missing", "rows"),
    [
        ("did:plc:a did:plc:c", "skip", [-0.5]),
        ("did:plc:a did:plc:c", "neutral", [-0.5, 0]),
        ("did:plc:a b.test", "skip", None),
    ],
)
async def test_a_population_is_matched_with_the_table_if_that_is_free(
    population, missing, rows, tmp_path
):
    (tmp_path / "few.txt").write_text(population.replace(" ", "\n"))
    options = {"population": tmp_path / "few.txt", "missing": missing}
    options["opinions"] = {"did:plc:a": -0.5, "did:plc:b": 0.5}
    async with (
        serving(GRAPH, OPINIONS, platform="bluesky") as server,
        connected("bluesky", base_url=server.url, **options) as (oracle, ledger),
    ):
        assert await oracle.table() == (rows and summarize_table(rows))
    assert ledger.spent == 0
