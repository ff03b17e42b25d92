import _thread
import gc
import signal
import threading
from dataclasses import replace
from pathlib import Path

import networkx as nx
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import crawler
from estimators.local.packing import PackedGraph
from estimators.local.walks import WalkSample, walk_opinions
from oracles.errors import InputError
from tests.any_model import MODELS, eliminated, scenario
from tests.reference import SHAPES, dense_expressed, shaped_graph, sloped_opinions, to_graph


@pytest.fixture(scope="module", params=SHAPES)
def graph(request):
    return shaped_graph(request.param)


def repeated_runs(graph, innate, truth, seeds, **options):
    """The misses and standard errors of the nodes with ties, in one row for each seed."""
    nodes = np.flatnonzero(graph.degrees)
    runs = [walk_opinions(graph, innate, nodes, seed=seed, **options) for seed in range(seeds)]
    estimates, errors = np.stack(runs, axis=1)
    return estimates - truth[nodes], errors


def assert_unbiased_and_covering(misses, errors):
    assert abs(misses.mean()) < 4 * misses.std() / np.sqrt(misses.size)
    # Biases of single nodes could cancel in the mean, but would inflate this.
    by_node = misses.mean(axis=0) / np.sqrt((errors**2).mean(axis=0) / len(misses))
    assert 0.8 < by_node.std() < 1.2
    assert 0.93 < (np.abs(misses) <= 1.96 * errors).mean() < 0.97


@pytest.mark.parametrize("lazy_steps", [None, 600])
@pytest.mark.parametrize("walks", [100, 1000])
def test_walks_are_unbiased_and_their_intervals_cover(graph, lazy_steps, walks):
    innate = sloped_opinions(graph)
    truth = dense_expressed(graph, innate)
    assert_unbiased_and_covering(
        *repeated_runs(graph, innate, truth, 10, walks=walks, lazy_steps=lazy_steps)
    )


@pytest.mark.parametrize("weighted", [False, True])
@pytest.mark.parametrize(("directed", "stubbornness"), MODELS)
def test_walks_are_unbiased_and_cover_under_any_model(directed, stubbornness, weighted):
    graph, innate, given = scenario(directed, stubbornness, weighted)
    truth = eliminated(graph, innate, given)
    misses, errors = repeated_runs(graph, innate, truth, 20, walks=500, stubbornness=given)
    # Some walks have but one way to go, and chances are rounded to 31 bits.
    certain, random = errors[0] <= 1e-6, errors[0] > 1e-6
    assert certain.any() and np.abs(misses[:, certain]).max() < 1e-6
    assert_unbiased_and_covering(misses[:, random], errors[:, random])


@pytest.mark.parametrize("limit", [{}, {"budget": 5000}])
@pytest.mark.parametrize("stubbornness", [None, 0.4, 1])
def test_the_opinion_command_obeys_the_model(limit, stubbornness):
    source = nx.DiGraph([(0, 1), (1, 2), (1, 3), (2, 0), (4, 3)])
    innate = np.array([0.9, 0.1, -0.5, np.nan, 0.3])
    options = {"opinions": innate, "directed": True, "stubbornness": stubbornness}
    result = crawler.opinion(source, [0, 1, 4], epsilon=0.01, seed=1, **options, **limit)
    truth = eliminated(to_graph(source), innate, stubbornness)[[0, 1, 4]]
    assert [each.estimate for each in result.opinions] == pytest.approx(truth, abs=0.02)
    # It follows only an unavailable node.
    assert result.opinions[2].low == result.opinions[2].high


@pytest.mark.parametrize("steps", [0, 1, 5])
def test_lazy_walks_sum_the_series_up_to_their_timeout(graph, steps):
    innate, diagonal = sloped_opinions(graph) + 2, 1 + graph.weighted_degrees
    step = (np.eye(graph.nodes) + graph.adjacency().toarray() / diagonal[:, None]) / 2
    series = (
        sum(np.linalg.matrix_power(step, t) for t in range(steps + 1)) @ (innate / diagonal) / 2
    )
    estimates, errors = walk_opinions(
        graph, innate, np.arange(graph.nodes), walks=2000, seed=1, lazy_steps=steps
    )
    assert (np.abs(estimates - series) < 5 * errors + 1e-6).all()


def test_fitting_the_centre_pays_inside_camps_and_stays_honest():
    # The gain depends on how many ties join the camps, which varies with NetworkX's version.
    camps = nx.empty_graph(300)
    camps.update(nx.read_adjlist(Path(__file__).with_name("two_camps.adjlist"), nodetype=int))
    graph = to_graph(camps)
    innate = np.repeat([0.0, 1.0], 150)
    truth = dense_expressed(graph, innate)
    misses, errors = repeated_runs(graph, innate, truth, 10, walks=2000)
    assert_unbiased_and_covering(misses, errors)
    # So few walks keep the mean opinion as their centre.
    unfitted, _ = repeated_runs(graph, innate, truth, 10, walks=20)
    assert misses.std() * np.sqrt(2000) < 0.5 * unfitted.std() * np.sqrt(20)


def test_looking_one_step_ahead_halves_the_error():
    graph = shaped_graph("unweighted")
    innate = np.random.default_rng(1).uniform(-1, 1, graph.nodes)
    innate -= innate.mean()
    truth, stops = dense_expressed(graph, innate), 1 / (1 + graph.degrees)
    # The second moment of a walk that sums only the terms of its own positions.
    terms = stops * innate
    squares = dense_expressed(graph, terms * (2 * truth - terms) / stops)
    to_neighbor = graph.adjacency().toarray() / graph.degrees[:, None]
    plain = (1 - stops) ** 2 * (to_neighbor @ squares - (to_neighbor @ truth) ** 2)
    misses, _ = repeated_runs(graph, innate, truth, 5, walks=400)
    assert misses.std() < 0.5 * np.sqrt(plain.mean() / 400)


def test_faint_ties_get_honest_errors():
    graph = shaped_graph("weighted")
    graph = replace(graph, weights=graph.weights * 1e-5)
    innate = sloped_opinions(graph)
    misses, errors = repeated_runs(graph, innate, dense_expressed(graph, innate), 3, walks=2000)
    assert 0.92 < (np.abs(misses) <= 1.96 * errors).mean() < 0.98


def test_unavailable_nodes_are_left_out(graph):
    innate = sloped_opinions(graph)
    innate[3::4] = np.nan
    available = ~np.isnan(innate)
    estimates, errors = walk_opinions(graph, innate, np.arange(graph.nodes), walks=2000, seed=1)
    truth = dense_expressed(graph.subgraph(available), innate[available])
    assert (np.abs(estimates[available] - truth) < 5 * errors[available] + 1e-12).all()
    assert np.isnan(estimates[~available]).all()
    assert np.isnan(errors[~available]).all()


def test_a_graph_without_edges():
    graph, innate = to_graph(nx.empty_graph(2)), np.array([0.25, 0.75])
    estimates, errors = walk_opinions(graph, innate, [1, 0], walks=5, seed=1)
    assert (estimates.tolist(), errors.tolist()) == ([0.75, 0.25], [0, 0])
    estimates, errors = walk_opinions(graph, innate, [0, 1], walks=4000, seed=1, lazy_steps=99)
    assert (np.abs(estimates - innate) < 4 * errors).all()


@pytest.mark.parametrize("lazy_steps", [None, 30])
def test_a_result_depends_on_neither_threads_nor_company(graph, lazy_steps):
    def run(nodes, seed=7, threads=1):
        options = {"seed": seed, "threads": threads, "lazy_steps": lazy_steps}
        return np.array(walk_opinions(graph, sloped_opinions(graph), nodes, walks=501, **options))

    everyone = run(np.arange(graph.nodes))
    assert np.array_equal(everyone, run(np.arange(graph.nodes), threads=3))
    assert np.array_equal(everyone[:, [200, 5]], run([200, 5]))
    assert (everyone[:, [200, 5]] != run([200, 5], seed=8)).all()


def test_further_walks_continue_the_same_sequence(graph):
    innate = sloped_opinions(graph)
    sample = WalkSample(PackedGraph(graph, innate), [1, 2], seed=3)
    sample.extend(333)
    sample.extend(40_000, where=np.array([False, True]))
    assert sample.walks.tolist() == [333, 40_333]
    for row, walks in enumerate(sample.walks):
        at_once = walk_opinions(graph, innate, [row + 1], walks=walks, seed=3)
        assert np.array(sample.result())[:, row] == pytest.approx(np.ravel(at_once), rel=1e-9)


def test_steps_are_counted():
    sample = WalkSample(PackedGraph(to_graph(nx.complete_graph(5)), np.arange(5.0)), [0], seed=1)
    sample.extend(20_000)
    assert sample.steps / 20_000 == pytest.approx(5, rel=0.03)


def test_results_are_in_the_users_units(graph):
    innate = sloped_opinions(graph)
    near = walk_opinions(graph, innate, [1, 2], walks=500, seed=1)
    far = walk_opinions(graph, 1e6 + 1e-3 * innate, [1, 2], walks=500, seed=1)
    assert (far.estimates - 1e6) * 1e3 == pytest.approx(near.estimates, abs=1e-5)
    assert far.standard_errors * 1e3 == pytest.approx(near.standard_errors, rel=1e-4)


@given(st.lists(st.floats(1e-6, 1e6), min_size=1, max_size=30))
def test_alias_tables_give_each_tie_its_share(weights):
    star = replace(to_graph(nx.star_graph(len(weights))), weights=np.array(weights * 2))
    slots = PackedGraph(star, np.zeros(star.nodes)).slots[: len(weights)]
    own = slots["threshold"] / 2**32
    shares = np.bincount(np.r_[slots["own"], slots["alias"]], np.r_[own, 1 - own]) / len(weights)
    assert shares[1:] == pytest.approx(np.array(weights) / sum(weights), abs=1e-9)


def test_ctrl_c_ends_long_walks_and_keeps_the_sample():
    pair = replace(to_graph(nx.path_graph(2)), weights=np.full(2, 1e6))
    sample = WalkSample(PackedGraph(pair, np.array([0.0, 1.0])), [0], seed=1)
    sample.extend(2)
    before = np.array(sample.result())
    # Python drops an interrupt that lands in a finalizer, and compiling leaves many behind.
    gc.collect()
    handler = signal.signal(signal.SIGINT, signal.default_int_handler)
    try:
        with pytest.raises(KeyboardInterrupt):
            # The hardest case: a signal that wakes no sleeping thread.
            threading.Timer(0.1, _thread.interrupt_main).start()
            sample.extend(10_000)
    finally:
        signal.signal(signal.SIGINT, handler)
    assert np.array_equal(sample.result(), before)


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"nodes": [2]}, "from 0 to 1"),
        ({"nodes": [-1]}, "from 0 to 1"),
        ({"walks": 0}, "at least one walk"),
        ({"threads": 0}, "at least one thread"),
        ({"lazy_steps": -1}, "negative"),
        ({"stubbornness": 1e-9}, "Raise --stubbornness"),
        ({"graph": replace(to_graph(nx.path_graph(2)), weights=np.full(2, 1e9))}, "weighs 1e"),
    ],
)
def test_impossible_requests_are_refused(changes, message):
    usual = {"graph": to_graph(nx.path_graph(2)), "nodes": [0], "walks": 5}
    with pytest.raises(InputError, match=message):
        walk_opinions(innate=np.zeros(2), seed=1, **usual | changes)
