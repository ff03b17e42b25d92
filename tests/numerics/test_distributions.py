from dataclasses import replace

import networkx as nx
import numpy as np
import pytest
from scipy.linalg import eigh

from oracles.errors import InputError
from oracles.graphs.generators import generate
from oracles.opinions.distributions import draw_opinions, is_distribution
from tests.reference import SHAPES, shaped_graph, to_graph

NAMES = ("uniform", "exponential", "eigenvector", "polarized")


@pytest.fixture(scope="module")
def two_communities():
    return generate("synthetic:nodes=5000")


@pytest.mark.parametrize("name", NAMES)
def test_opinions_lie_in_the_unit_range_and_repeat(name):
    tiny = [to_graph(g) for g in (nx.empty_graph(1), nx.empty_graph(3), nx.path_graph(2))]
    for graph in [*map(shaped_graph, SHAPES), *tiny]:
        opinions = draw_opinions(name, graph)
        assert opinions.shape == (graph.nodes,)
        assert ((opinions >= 0) & (opinions <= 1)).all()
        assert np.array_equal(opinions, draw_opinions(f"{name}:seed=1", graph))


def test_uniform_opinions_follow_their_seed(two_communities):
    one, other = (draw_opinions(f"uniform:seed={seed}", two_communities) for seed in (1, 2))
    assert abs(np.corrcoef(one, other)[0, 1]) < 0.05
    assert np.quantile(one, [0.1, 0.5, 0.9]) == pytest.approx([0.1, 0.5, 0.9], abs=0.03)


def test_exponential_opinions_are_one_plus_an_exponential_over_the_maximum(two_communities):
    opinions = draw_opinions("exponential", two_communities)
    assert opinions.max() == 1
    unscaled = opinions / opinions.min()
    assert (unscaled.mean(), unscaled.std()) == pytest.approx((2, 1), abs=0.06)


@pytest.mark.parametrize("shape", ["unweighted", "weighted", "disconnected"])
def test_eigenvector_opinions_match_a_dense_solution(shape):
    graph = shaped_graph(shape)
    ties = graph.adjacency().toarray() + graph.weighted_degrees.mean() / graph.nodes
    degrees = np.diag(ties.sum(axis=1))
    second = eigh(degrees - ties, degrees)[1][:, 1]
    opinions = draw_opinions("eigenvector", graph)
    # Nodes that the eigenvector cannot tell apart may come in any order.
    ordered = second[opinions.argsort()]
    ordered *= np.sign(ordered[-1] - ordered[0])
    assert np.diff(ordered).min() > -1e-3 * np.ptp(second)
    assert np.quantile(opinions, [0.1, 0.9]) == pytest.approx([0.1, 0.9], abs=0.01)


def test_camps_are_the_communities_whether_named_or_found(two_communities):
    community = two_communities.attributes["community"]
    named = draw_opinions("polarized", two_communities)
    assert [named[community == c].mean() for c in (0, 1)] == pytest.approx([0.2, 0.8], abs=0.01)
    found = draw_opinions("polarized", replace(two_communities, attributes={}))
    assert abs(found[community == 0].mean() - found[community == 1].mean()) > 0.55


def test_many_named_communities_make_two_camps(two_communities):
    labels = np.array(["a", "b", None, "d"] * 1250, dtype=object)
    graph = replace(two_communities, attributes={"community": labels})
    means = draw_opinions("polarized", graph).reshape(-1, 4).mean(axis=0)
    assert sorted(means) == pytest.approx([0.2, 0.2, 0.8, 0.8], abs=0.02)


def test_specs_are_recognised_and_checked(two_communities):
    assert is_distribution("uniform:seed=3")
    assert not is_distribution("uniform.csv")
    with pytest.raises(InputError, match="'mean' is not a setting"):
        draw_opinions("uniform:mean=3", two_communities)
    with pytest.raises(InputError, match="not a distribution"):
        draw_opinions("normal", two_communities)
