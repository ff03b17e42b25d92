"""A log of each released format must open whole, replay and resume in every later version.

Commit eb845ec wrote the logs in released/. Each is a dump by sqlite3, whose first line is the
command that made it, on the inputs that `source_of` writes and serves. The one edit is that FOLDER
stands for the folder of those inputs. A killed run got SIGKILL while it waited for `--rate` or for
a reply that the mock held back. digits.json holds what that commit then printed for `replay`, and
for `resume --steps`. Never edit or regenerate any of these files.
"""

import json
import sqlite3
from contextlib import asynccontextmanager, closing
from pathlib import Path

import networkx as nx
import numpy as np
import pytest
from sqlite_utils import Database

import crawler
from crawler.log.schema import migrations
from oracles.loading import load_graph
from tests.logs import spent, sql
from tests.serving import serving

HERE = Path(__file__).parent
DIGITS = json.loads((HERE / "released" / "digits.json").read_text())
NODES = 400
# The platform of the runs with --start and with --population.
PLATFORMS = {"start": "bluesky", "population": "github"}


def restore(dump):
    folder = json.dumps(str(Path.cwd()))[1:-1].replace("'", "''")
    with closing(sqlite3.connect("old.db")) as connection:
        connection.executescript(dump.read_text().replace("FOLDER", folder))


def write_opinions(name, ids, opinions):
    rows = (f"{each},{opinion}\n" for each, opinion in zip(ids, opinions, strict=True))
    Path(name).write_text("node,opinion\n" + "".join(rows))


@asynccontextmanager
async def source_of(kind):
    """Put back the source that a released log was made from, and yield how to resume on it."""
    pairs = ((n, m % NODES) for n in range(NODES) for m in (n + 1, n * n // 3 + 7))
    ties = sorted({(min(u, v), max(u, v)) for u, v in pairs if u != v})
    Path("edges.txt").write_text("".join(f"{u} {v}\n" for u, v in ties))
    innate = np.arange(NODES) % 9 / 8
    write_opinions("innate.csv", range(NODES), innate)
    if kind == "graph":
        # The killed run is an hour's wait away from its next request.
        yield {"rate": "1000000/1s"}
        return
    graph = load_graph(Path("edges.txt"), crawler.InputOptions(), lambda text: None)
    platform = {"platform": PLATFORMS[kind], "rate": "none"} if kind in PLATFORMS else {}
    async with serving(graph, innate, **platform) as server:
        if platform:
            ids = [account["id"] for account in await server.admin("accounts")]
            write_opinions("opinions.csv", ids, (46 + np.arange(len(ids)) % 9) / 100)
            Path("population.csv").write_text("\n".join(ids))
        yield {"base_url": server.url}


def assert_digits(result, released):
    assert result.steps == released["steps"]
    for name, digits in released["measures"].items():
        measure = result.measures[name]
        # Another processor or numpy may round the last places differently.
        assert [measure.per_node, measure.low, measure.high] == pytest.approx(digits, rel=1e-9)


@pytest.mark.parametrize("ending", ["finished", "killed"])
@pytest.mark.parametrize("kind", ["graph", "url", "start", "population"])
async def test_a_released_log_audits_replays_and_resumes_to_its_digits(kind, ending):
    restore(HERE / "released" / f"{kind}_{ending}.sql")
    released = DIGITS[f"{kind}_{ending}"]
    found = await crawler.audit_async("old.db")
    assert (found.requests, found.problems) == (released["requests"], ())
    assert found.result_follows is (True if ending == "finished" else None)
    assert_digits(await crawler.replay_async("old.db"), released["replayed"])

    async with source_of(kind) as options:
        resumed = await crawler.resume_async(
            "old.db", steps=released["resumed"]["steps"], **options
        )
    assert_digits(resumed, released["resumed"])
    assert resumed.requests == spent("old.db") > released["requests"]
    found = await crawler.audit_async("old.db")
    assert (found.result_follows, found.problems) == (True, ())


@pytest.mark.parametrize("dump", sorted(HERE.glob("format_*.sql")), ids=lambda path: path.stem)
def test_a_released_log_still_gives_its_result(dump):
    restore(dump)
    found = crawler.audit("old.db")
    assert (found.requests, found.result_follows, found.problems) == (300, True, ())
    graph, opinions = nx.circulant_graph(400, [1, 7, 30]), {n: n % 5 / 4 for n in range(400)}
    assert crawler.resume("old.db", budget=400, source=graph, opinions=opinions).requests == 400
    assert crawler.audit("old.db").ok


def test_a_new_log_has_the_schema_of_a_released_one_brought_up_to_date():
    """This fails if a released migration is edited, since the old log does not run it again."""
    restore(HERE / "released" / "graph_finished.sql")
    with closing(Database("old.db")) as old:
        migrations.apply(old)
    crawler.estimate(nx.path_graph(3), opinions="uniform", log="new.db")
    for query in (
        "select type, name, sql from sqlite_master order by name",
        "pragma application_id",
        "pragma user_version",
    ):
        assert sql("new.db", query) == sql("old.db", query)
