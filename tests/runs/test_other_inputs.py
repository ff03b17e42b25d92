"""`replay --groups` and `--stubbornness` give what a new run would, or say what that costs."""

import shlex

import networkx as nx
import pytest

import crawler
from crawler import InputError
from tests.inspection.logs import invoke
from tests.logs import spent, without_cost
from tests.runs.test_groups_and_model import GRAPH, LABELS, NODES, STUBBORNNESS, table
from tests.runs.test_released_log import DIGITS, HERE, restore

RUN = {"steps": 80, "seed": 1}
FURTHER_CASES = [
    ({"groups": LABELS}, {"groups": "split:0.5"}),
    ({"groups": "split:0.5"}, {"groups": "attr:community", "stubbornness": 0.5}),
    # Below 0.25 a new run jumps less often, and so takes another path.
    ({"stubbornness": STUBBORNNESS}, {"stubbornness": 0.25}),
    (
        {"opinions": STUBBORNNESS},
        {"opinions": dict.fromkeys(STUBBORNNESS, 1) | {"5": 0}, "groups": LABELS},
    ),
    ({"directed": True, "opinions_are": "expressed"}, {"stubbornness": 0.1}),
]


@pytest.mark.parametrize(
    ("crawl", "other"),
    [
        ({}, {"groups": LABELS}),
        ({"directed": True, "stubbornness": 0.3}, {"stubbornness": STUBBORNNESS}),
        *(pytest.param(*case, marks=pytest.mark.slow) for case in FURTHER_CASES),
    ],
)
def test_a_replay_gives_what_a_new_run_would(tmp_path, crawl, other):
    log, copy = tmp_path / "run.db", tmp_path / "copy.db"
    first = crawler.estimate(GRAPH, log=log, **RUN, **crawl)
    replayed = crawler.replay(log, output=copy, **other)
    assert without_cost(replayed) == without_cost(crawler.estimate(GRAPH, **RUN, **crawl | other))
    assert replayed != first and crawler.replay(log) == first
    assert crawler.replay(copy) == replayed and crawler.audit(copy).ok


def test_a_flag_for_another_graph_gets_a_notice_unless_the_run_had_it(tmp_path):
    log, notices = tmp_path / "run.db", []
    own = crawler.InputOptions(largest_component=True)
    first = crawler.estimate(GRAPH, log=log, inputs=own, **RUN)
    for inputs in (None, own):
        crawler.replay(log, inputs=inputs, notify=notices.append)
    assert not notices
    other = crawler.InputOptions(largest_component=True, weighted=False)
    assert crawler.replay(log, inputs=other, notify=notices.append) == first
    assert len(notices) == 1 and "ignores --unweighted." in notices[0]


@pytest.mark.slow
def test_longer_walks_are_refused_with_the_command_that_buys_the_rest(tmp_path, monkeypatch):
    # A command sets signal handlers, which are not this process's to lose.
    monkeypatch.setattr("signal.signal", lambda *_: None)
    log, more, options = tmp_path / "run.db", tmp_path / "more.db", {"directed": True, **RUN}
    crawler.estimate(GRAPH, stubbornness=0.6, log=log, **options)
    with pytest.raises(InputError, match="go further") as refusal:
        crawler.replay(log, stubbornness=0.4, output=more)
    invoke(*shlex.split(str(refusal.value).partition(": fjcrawl")[2]), "--log", more)
    anew = crawler.estimate(GRAPH, stubbornness=0.4, **options)
    assert crawler.replay(more).measures == anew.measures
    assert spent(more) < anew.requests - spent(log) / 2


@pytest.mark.slow
def test_a_table_is_matched_to_the_log_once_the_graph_is_gone(tmp_path):
    log, edges = tmp_path / "run.db", tmp_path / "edges.txt"
    nx.write_edgelist(nx.circulant_graph(NODES, [1, 7]), edges, data=False)
    labels = table(tmp_path / "labels.csv", {f"@{node}": label for node, label in LABELS.items()})
    crawler.estimate(edges, log=log, **RUN)
    with_graph = crawler.replay(log, groups=labels, stubbornness=STUBBORNNESS)
    edges.unlink()
    assert crawler.replay(log, groups=labels, stubbornness=STUBBORNNESS) == with_graph
    assert set(LABELS.values()) <= with_graph.groups.keys()
    with pytest.raises(InputError, match="needs the graph"):
        crawler.replay(log, groups="attr:club")
    with pytest.raises(InputError, match="no stubbornness for"):
        crawler.replay(log, stubbornness=dict.fromkeys(range(100), 0.5))


@pytest.mark.parametrize("name", DIGITS)
@pytest.mark.slow
def test_released_logs_take_groups_and_a_stubbornness(tmp_path, monkeypatch, name):
    monkeypatch.chdir(tmp_path)
    restore(HERE / "released" / f"{name}.sql")
    own, grouped = crawler.replay("old.db"), crawler.replay("old.db", groups="split:0.5")
    assert grouped.measures == own.measures and grouped.groups.keys() == {"below", "above"}
    stubborn = crawler.replay("old.db", stubbornness=0.9, output="copy.db")
    assert stubborn.steps == own.steps and stubborn.measures != own.measures
    assert crawler.audit("copy.db").ok


def test_single_innate_opinions_follow_from_any_stubbornness(tmp_path):
    logs, nodes = {kind: tmp_path / f"{kind}.db" for kind in ("innate", "expressed")}, ["3", "4"]
    for kind, log in logs.items():
        crawler.opinion(GRAPH, nodes, opinions_are=kind, budget=200, log=log)
    anew = crawler.opinion(GRAPH, nodes, opinions_are="expressed", stubbornness=0.5)
    assert crawler.replay(logs["expressed"], stubbornness=0.5).opinions == anew.opinions
    with pytest.raises(InputError, match="`fjcrawl opinion` anew"):
        crawler.replay(logs["innate"], stubbornness=0.5)
    with pytest.raises(InputError, match="--groups needs a log of `fjcrawl estimate`"):
        crawler.replay(logs["expressed"], groups="split:0")


@pytest.mark.slow
def test_a_stubbornness_that_no_run_could_use_is_refused_as_such(tmp_path):
    crawler.estimate(GRAPH, directed=True, stubbornness=0.9, log=tmp_path / "run.db", **RUN)
    with pytest.raises(InputError, match="makes walks too long"):
        crawler.replay(tmp_path / "run.db", stubbornness=1e-9)


def test_the_papers_methods_take_no_other_stubbornness(tmp_path):
    log = tmp_path / "run.db"
    crawler.estimate(GRAPH, method="paper", opinions_are="expressed", samples=10, log=log)
    with pytest.raises(InputError, match="only in the paper's model"):
        crawler.replay(log, stubbornness=0.5)
