"""A walk that asks for a node's opinion, degree and neighbour at once."""

import numpy as np
import pytest

import crawler
from crawler.sources.source import AskedOpinions
from tests.logs import sql, without_cost
from tests.reference import shaped_graph, sloped_opinions
from tests.serving import serving

# So much quota that a few walks leave it idle, on a machine of any speed.
AMPLE = "1000000/1s"


@pytest.mark.parametrize(
    ("shape", "rate"), [("unweighted", AMPLE), ("weighted", AMPLE), ("unweighted", "none")]
)
@pytest.mark.parametrize("walks", [{}, {"start": "1", "chains": 4}])
async def test_it_changes_no_result_and_wastes_little(shape, rate, walks):
    graph = shaped_graph(shape, 1000)
    opinions = sloped_opinions(graph)
    opinions[10::50] = np.nan
    options = {"seed": 3, "steps": 300, **walks}
    local = await crawler.estimate_async(graph, opinions=AskedOpinions(opinions), **options)
    async with serving(graph, opinions, rate=rate, headers="draft8") as server:
        remote = await crawler.estimate_async(server.url, log="run.db", **options)
    assert remote.measures == local.measures
    assert without_cost(await crawler.replay_async("run.db")) == without_cost(remote)
    assert (await crawler.audit_async("run.db")).ok
    [(together,)] = sql(
        "run.db",
        "select count(*) from requests a join requests b on b.id = a.id + 2 and b.node = a.node"
        " where (a.kind, b.kind) = ('opinion', 'neighbor') and b.time < a.time + a.latency",
    )
    assert together > 0
    # Chains begin no walk that is not counted, so all that they spend beyond is unused answers.
    assert not walks or remote.requests <= 1.01 * local.requests + 6
