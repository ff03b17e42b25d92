import msgspec
import numpy as np
import pytest

from mock_server.faults.plan import FaultPlan
from oracles.graphs.graph import Graph
from oracles.graphs.node_ids import TextIds
from oracles.queries.protocol import Capabilities
from oracles.queries.questions import Question
from tests.asking import network_of
from tests.reference import dense_expressed, dense_measures, shaped_graph, sloped_opinions
from tests.serving import serving

GRAPH = shaped_graph("weighted", 60)
OPINIONS = sloped_opinions(GRAPH)


@pytest.fixture
def get(session):
    async def get(server, route, **query):
        async with session.get(f"{server.url}/v1/{route}", params=query) as reply:
            return reply.status, await reply.json()

    return get


async def test_answers_are_those_of_the_network_in_process(get):
    network = network_of(GRAPH, OPINIONS)
    async with serving(GRAPH, OPINIONS, random_edges=True) as server:
        _, info = await get(server, "info")
        assert msgspec.convert(info, Capabilities) == network.capabilities
        for node, draw in enumerate([0.0, 1e-7, 0.37, 0.82, 1 - 2**-53]):
            for kind, route, query in [
                ("random-node", "random-node", {"draw": draw}),
                ("random-edge", "random-edge", {"draw": draw}),
                ("degree", "degree", {"node": str(node)}),
                ("opinion", "opinion", {"node": str(node)}),
                ("neighbor", "neighbor", {"node": str(node), "draw": draw}),
                (
                    "uniform-neighbor",
                    "neighbor",
                    {"node": str(node), "draw": draw, "by": "uniform"},
                ),
            ]:
                expected = network.answer(Question(kind, query.get("node"), query.get("draw")))
                assert await get(server, route, **query) == (200, msgspec.to_builtins(expected))
        stats = await server.admin("stats")
    assert stats["requests"] == stats["by_status"]["200"] == 31
    assert stats["by_route"]["neighbor"] == 10


@pytest.mark.parametrize(
    ("offers", "nodes", "random_node_status"),
    [({}, 60, 200), ({"hide_node_count": True}, None, 200), ({"random_nodes": False}, None, 404)],
)
async def test_what_is_hidden(get, offers, nodes, random_node_status):
    async with serving(GRAPH, OPINIONS, **offers) as server:
        _, info = await get(server, "info")
        assert (info["nodes"], info["edges"] is None) == (nodes, nodes is None)
        assert (info["random_nodes"], info["random_edges"]) == (random_node_status == 200, False)
        assert (await get(server, "random-node", draw=0.5))[0] == random_node_status
        assert (await get(server, "random-edge", draw=0.5))[1]["error"] == "not_offered"


async def test_unavailable_nodes_stay_listed_but_leave_the_truth(get):
    faults = "private=0.2,deleted=0.1,seed=4"
    private, deleted = FaultPlan.parse(faults).private_and_deleted(GRAPH.nodes)
    opinions = np.where(np.arange(GRAPH.nodes) % 7 == 0, np.nan, OPINIONS)
    available = ~(private | deleted | np.isnan(opinions))
    async with serving(GRAPH, opinions, faults=faults, oracle="expressed") as server:
        replies = [await get(server, "opinion", node=node) for node in range(GRAPH.nodes)]
        for node in np.flatnonzero(available).tolist():
            assert (await get(server, "degree", node=node))[1]["degree"] == GRAPH.degrees[node]
        truth = await server.admin("truth")
    errors = np.array([f"{status} {body.get('error')}" for status, body in replies])
    assert set(errors[private]) == {"403 private_node"}
    assert set(errors[deleted]) == {"404 unknown_node"}
    assert set(errors[~(available | private | deleted)]) == {"404 no_opinion"}
    assert [body["opinion"] for status, body in replies if status == 200] == pytest.approx(
        dense_expressed(GRAPH.subgraph(available), opinions[available])
    )
    assert truth["nodes"] == available.sum()
    assert {name: value["per_node"] for name, value in truth["measures"].items()} == pytest.approx(
        dense_measures(GRAPH, np.where(available, opinions, np.nan))
    )


async def test_odd_ids_are_plain_text(get):
    names = sorted(["a/b?c#d", "<script>", "%41 +&=", "../admin/truth", "'; --", "😀" * 2048])
    star = shaped_graph("star", len(names))
    graph = Graph(TextIds(names), star.offsets, star.neighbors)
    async with serving(graph, np.arange(6.0)) as server:
        for index, name in enumerate(names):
            assert await get(server, "opinion", node=name) == (200, {"opinion": index})
            assert await get(server, "random-node", draw=(index + 0.5) / 6) == (200, {"node": name})


async def test_an_isolated_node_has_no_neighbour_to_draw(get):
    graph = shaped_graph("disconnected", 60)
    async with serving(graph, OPINIONS) as server:
        status, body = await get(server, "neighbor", node=59, draw=0.5)
    assert (status, body["error"]) == (404, "no_neighbor")
