import json
import shutil
from pathlib import Path

import pytest

import crawler
from tests.commands import fjcrawl
from tests.logs import sql
from tests.serving import serving


@pytest.fixture
def log(scenario):
    graph, opinions = scenario
    crawler.estimate(graph, opinions=opinions, budget=2000, seed=1, log="run.db")
    return Path("run.db")


def test_another_topic_is_measured_on_the_same_crawl(log, scenario):
    table = {str(node): node % 7 - 3.0 for node in range(3000)}
    before = log.read_bytes()
    other = crawler.replay(log, opinions=table, output="other.db")
    assert other == crawler.estimate(scenario[0], opinions=table, budget=2000, seed=1)
    assert log.read_bytes() == before
    assert crawler.replay("other.db") == other
    assert crawler.audit("other.db").ok
    with pytest.raises(crawler.InputError, match="Resume the original"):
        crawler.resume("other.db", budget=3000)


def test_a_table_that_lacks_visited_nodes_names_them(log):
    visited = [node for (node,) in sql(log, "select node from answers where kind = 'opinion'")]
    Path("other.csv").write_text(
        "node,opinion\n" + "".join(f"{node},0.5\n" for node in visited[2:])
    )
    complaint = fjcrawl("replay", log, "--opinions", "other.csv", status=2).stderr
    assert f"lacks 2 of the {len(visited)} nodes" in complaint
    assert f"'{visited[0]}', '{visited[1]}'" in complaint


async def test_a_table_replaces_a_servers_opinions_for_free(scenario):
    graph, opinions = scenario
    table = {str(node): node % 2 for node in range(3000)}
    async with serving(graph, opinions, faults="private=0.1") as server:
        result = await crawler.estimate_async(server.url, opinions=table, steps=600, log="run.db")
    assert "opinion" not in server.counters.by_route
    assert result.measures["innate_norm"].per_node == pytest.approx(0.5, abs=0.15)
    assert result.diagnostics.unavailable.keys() == {"private"}
    assert await crawler.replay_async("run.db") == result


async def test_the_audit_accounts_for_every_request(scenario):
    graph, opinions = scenario
    async with serving(graph, opinions, faults="502@10-14", rate="100000/1m") as server:
        await crawler.estimate_async(server.url, budget=600, rate="200/100ms", log="run.db")
    found = await crawler.audit_async("run.db")
    assert found.by_kind == dict(server.counters.by_route)
    assert (found.by_outcome, found.retries, found.wasted) == ({"ok": 595, "server error": 5}, 5, 5)
    (ceiling,) = (peak for peak in found.peaks if peak.set_by == "--rate")
    assert 0 < ceiling.requests <= ceiling.limit == 200
    assert (found.nodes, found.full_crawl) == (3000, 6000 + 2 * graph.edges)


@pytest.mark.parametrize(
    ("edit", "problem"),
    [
        ("update legs set budget = 1999", "2,000 requests were sent on a budget of 1,999"),
        ("delete from requests where id = 77", "1 of 2,000 request rows have been deleted"),
        ("delete from requests where id > 1990", "10 of 2,000 request rows have been deleted"),
        ("delete from answers where id = 500", "answer rows have been deleted"),
        ("delete from answers where id > 1500", "no longer give"),
        ("delete from legs", "legs"),
        ("update legs set result = null", "result has been removed"),
        ("update legs set result = json_set(result, '$.diagnostics.nodes_seen', 9)", "no longer"),
        ("update legs set result = json_set(result, '$.population', 'everyone')", "no longer"),
        ("""update answers set value = '{"opinion":0.1}' where request = 3""", "no longer give"),
        (
            "update legs set result = json_set(result, '$.measures.polarization.low', 0.01)",
            "no longer give",
        ),
    ],
)
def test_the_audit_finds_an_edited_log(log, edit, problem):
    assert crawler.audit(log).ok
    sql(log, edit)
    assert problem in " ".join(crawler.audit(log).problems)


def test_the_audit_finds_warnings_removed():
    crawler.estimate(
        "synthetic:nodes=3000", opinions="uniform", budget=100, precision=0.01, log="a"
    )
    assert crawler.audit("a").ok
    sql("a", "update legs set result = json_set(result, '$.warnings', json('[]'))")
    assert not crawler.audit("a").ok


def test_a_replay_that_lacks_an_answer_says_so(log):
    whole = crawler.replay(log)
    sql(log, "delete from answers where id = 900")
    short = crawler.replay(log)
    assert short.steps < whole.steps
    assert f"{short.steps:,} of the run's {whole.steps:,} steps" in short.warnings[0]


def test_a_failed_audit_exits_with_1(log):
    sql(log, "delete from requests where id = 5")
    assert json.loads(fjcrawl("audit", log, "--json", status=1).stdout)["ok"] is False


def test_deleting_rows_buys_no_budget(log, scenario):
    sql(log, "delete from requests where id > 1000")
    assert crawler.resume(log, source=scenario[0], opinions=scenario[1]).requests == 2000


@pytest.mark.parametrize(
    "edit",
    [
        "update answers set value = 'x' where id = 9",
        "update run set settings = '{}'",
        "update legs set result = '[]'",
        "update legs set budget = 'many'",
        "drop table answers",
        "pragma user_version = 99",
    ],
)
@pytest.mark.parametrize("call", ["replay", "audit", "resume"])
def test_a_damaged_log_gets_a_message(log, scenario, edit, call):
    sql(log, edit)
    extra = {"source": scenario[0], "opinions": scenario[1]} if call == "resume" else {}
    if (call, edit) == ("resume", "update legs set result = '[]'"):
        assert crawler.resume(log, **extra).requests == 2000
        return
    with pytest.raises(crawler.InputError, match=r"Restore a copy|restore a copy|Upgrade"):
        getattr(crawler, call)(log, **extra)


def test_a_log_moves_as_one_file(log):
    shutil.move(log, "elsewhere ?#.db")
    assert crawler.audit("elsewhere ?#.db").result_follows


@pytest.mark.parametrize("oracle_shows", ["an equilibrium", "raw opinions"])
def test_another_topic_keeps_the_path_that_the_first_one_chose(scenario, oracle_shows):
    graph, opinions = scenario
    given = "innate" if oracle_shows == "an equilibrium" else "expressed"
    options = {"opinions_are": given, "oracle": "expressed", "budget": 2000, "seed": 1}
    first = crawler.estimate(graph, opinions=opinions, log="run.db", **options)
    for name, spread in (("rough", 1), ("smooth", 1e-5)):
        table = {str(node): 0.5 + spread * (node % 7 - 3) / 6 for node in range(3000)}
        other = crawler.replay("run.db", opinions=table, output=name)
        assert (other.steps, other.diagnostics.nodes_seen) == (
            first.steps,
            first.diagnostics.nodes_seen,
        )
        assert crawler.audit(name).result_follows
