from dataclasses import replace

import networkx as nx
import numpy as np
import pytest

from estimators.compiled import thread_pool
from estimators.measures import MEASURES
from estimators.whole_graph import laplacian
from estimators.whole_graph.convergence import condition_number, update_rule
from estimators.whole_graph.measures import exact_measures
from estimators.whole_graph.solve import expressed_opinions, innate_opinions
from oracles.errors import InputError
from oracles.graphs.generators import generate
from tests.reference import (
    SHAPES,
    dense_expressed,
    dense_measures,
    shaped_graph,
    sloped_opinions,
    to_graph,
)


@pytest.fixture(scope="module", params=SHAPES)
def graph(request):
    return shaped_graph(request.param)


def test_solving_matches_a_dense_solution_and_can_be_undone(graph):
    innate = sloped_opinions(graph)
    expressed = expressed_opinions(graph, innate)
    assert expressed == pytest.approx(dense_expressed(graph, innate), abs=1e-10)
    assert innate_opinions(graph, expressed) == pytest.approx(innate, abs=1e-10)


@pytest.mark.parametrize("hidden", [slice(0), slice(3, None, 5), slice(0, None, 3)])
def test_measures_match_their_definitions_from_either_opinion(graph, hidden):
    innate = sloped_opinions(graph)
    innate[hidden] = np.nan
    available = ~np.isnan(innate)
    forward = exact_measures(graph, innate)
    backward = exact_measures(graph, forward.expressed, "expressed")
    for solved in (forward, backward):
        assert tuple(solved.per_node) == tuple(MEASURES)
        assert solved.per_node == pytest.approx(dense_measures(graph, innate), rel=1e-9)
        assert solved.nodes == available.sum()
        assert solved.edges == graph.adjacency()[available][:, available].nnz // 2
        assert solved.innate == pytest.approx(innate, abs=1e-10, nan_ok=True)
    assert np.array_equal(forward.expressed, expressed_opinions(graph, innate), equal_nan=True)
    assert np.array_equal(np.isnan(innate_opinions(graph, forward.expressed)), ~available)


def test_a_tiny_spread_far_from_zero_keeps_its_digits(graph):
    far = 1e9 + 1e-3 * sloped_opinions(graph)
    measures, truth = exact_measures(graph, far).per_node, dense_measures(graph, far - 1e9)
    for name in ("polarization", "disagreement", "internal_conflict"):
        assert measures[name] == pytest.approx(truth[name], rel=1e-9, abs=0)


def test_equal_opinions_have_no_spread_at_all(graph):
    solved = exact_measures(graph, np.full(graph.nodes, 0.1))
    assert solved.per_node["polarization"] == solved.per_node["disagreement"] == 0
    assert (solved.expressed == 0.1).all()


@pytest.mark.parametrize("weight", [1e-12, 1e-4, 1e6, 1e12])
def test_extreme_weights_match_the_closed_form_for_a_pair(weight):
    pair = replace(to_graph(nx.path_graph(2)), weights=np.full(2, weight))
    measures = exact_measures(pair, np.array([-1.0, 1.0])).per_node
    z = 1 / (1 + 2 * weight)
    assert measures["polarization"] == pytest.approx(z**2, rel=1e-9, abs=0)
    assert measures["disagreement"] == pytest.approx(2 * weight * z**2, rel=1e-9, abs=0)


def test_every_digit_is_the_same_on_any_number_of_threads(monkeypatch):
    graph = generate("synthetic:nodes=3000,weighted=1")
    innate = sloped_opinions(graph)
    alone = expressed_opinions(graph, innate)
    monkeypatch.setattr(laplacian, "_ENTRIES_PER_BLOCK", 700)
    monkeypatch.setattr(laplacian, "thread_pool", lambda: thread_pool(3))
    assert np.array_equal(alone, expressed_opinions(graph, innate))


@pytest.mark.parametrize(
    ("opinions", "message"),
    [
        ([np.nan, np.nan], "No node has an opinion"),
        ([0, np.inf], "Scale"),
        ([0.5], "one opinion for each"),
        ([-1e308, 1e308], "Scale"),
    ],
)
@pytest.mark.filterwarnings("error")
def test_unusable_opinions_are_refused(opinions, message):
    with pytest.raises(InputError, match=message):
        exact_measures(to_graph(nx.path_graph(2)), np.array(opinions))


def test_the_update_rule_matches_its_matrix_form(graph):
    innate, adjacency = sloped_opinions(graph), graph.adjacency().toarray()
    z, truth = np.full(graph.nodes, innate.mean()), dense_expressed(graph, innate)
    history = update_rule(graph, innate, 20)
    assert len(history) == 20
    for error, change in history:
        before, z = z, (innate + adjacency @ z) / (1 + adjacency.sum(axis=1))
        expected = np.linalg.norm(z - truth), np.linalg.norm(z - before)
        assert (error, change) == pytest.approx(expected, abs=1e-9)


def test_the_condition_number_matches_dense_eigenvalues(graph):
    root = np.sqrt(1 + graph.weighted_degrees)
    matrix = np.eye(graph.nodes) - graph.adjacency().toarray() / np.outer(root, root)
    assert condition_number(graph) == pytest.approx(np.linalg.cond(matrix), rel=1e-3)


def test_the_condition_number_of_the_smallest_graphs():
    assert condition_number(to_graph(nx.empty_graph(1))) == 1
    assert condition_number(to_graph(nx.path_graph(2))) == 3
