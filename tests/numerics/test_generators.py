import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.sparse.csgraph import connected_components

from oracles.errors import InputError
from oracles.graphs.generators import generate, is_generator


def assert_simple_and_symmetric(graph):
    matrix = graph.adjacency()
    assert matrix.has_canonical_format
    assert not matrix.diagonal().any()
    assert (matrix != matrix.T).nnz == 0
    assert (matrix.data > 0).all()


def test_only_generator_names_are_generators():
    assert all(map(is_generator, ["synthetic", "synthetic:nodes=9", "regular:nonsense"]))
    assert not any(map(is_generator, ["synthetic.txt", "./regular", "C:/edges.txt", ""]))


@pytest.mark.parametrize("nodes", [21, 1000, 20_001])
@pytest.mark.parametrize("settings", ["degree=2.5", "degree=10", "degree=6,weighted=1"])
def test_synthetic_graphs_have_the_asked_size(nodes, settings):
    graph = generate(f"synthetic:nodes={nodes},{settings}")
    assert_simple_and_symmetric(graph)
    assert graph.nodes == nodes
    assert graph.degrees.mean() == pytest.approx(float(settings.split(",")[0][7:]), rel=0.02)
    assert (graph.weights is not None) == ("weighted" in settings)


def test_degrees_are_heavy_tailed_and_do_not_change_with_size():
    small, large = generate("synthetic:nodes=40000"), generate("synthetic:nodes=320000")
    levels = [50, 90, 99, 99.9]
    assert np.percentile(small.degrees, levels) == pytest.approx(
        np.percentile(large.degrees, levels), rel=0.15
    )
    assert 500 < small.degrees.max() < large.degrees.max() < 1200
    assert connected_components(small.adjacency())[0] == 1


@pytest.mark.parametrize("mixing", [0, 0.05, 0.5])
def test_mixing_is_the_share_of_edges_between_communities(mixing):
    graph = generate(f"synthetic:nodes=20000,mixing={mixing}")
    community = graph.attributes["community"]
    crossing = np.repeat(community, graph.degrees) != community[graph.neighbors]
    assert crossing.mean() == pytest.approx(mixing, abs=0.006)
    assert community.mean() == 0.5


@given(st.integers(2, 40), st.data())
def test_regular_graphs_are_simple_and_exactly_regular(half, data):
    degree = data.draw(st.integers(1, half))
    graph = generate(f"regular:nodes={2 * half},degree={degree},seed={half}")
    assert_simple_and_symmetric(graph)
    assert (graph.degrees == degree).all()


def test_regular_graphs_expand():
    adjacency = generate("regular:nodes=400,degree=6").adjacency().toarray()
    assert np.linalg.eigvalsh(adjacency)[-2] < 2 * np.sqrt(5) + 0.2


@pytest.mark.parametrize("name", ["synthetic", "regular"])
def test_the_seed_decides_the_graph(name):
    first, again, other = (generate(f"{name}:nodes=500,seed={seed}") for seed in (1, 1, 2))
    assert np.array_equal(first.neighbors, again.neighbors)
    assert not np.array_equal(first.neighbors, other.neighbors)


@pytest.mark.parametrize(
    ("spec", "message"),
    [
        ("synthetic:node=5", "'node' is not a setting. Use nodes, degree"),
        ("regular:mixing=0.1", "'mixing' is not a setting"),
        ("synthetic:nodes", "nodes must be a whole number"),
        ("synthetic:nodes=50.5", "nodes must be a whole number"),
        ("synthetic:nodes=1e30", "from 4 to 1,000,000,000"),
        ("synthetic:degree=nan", "degree must be a number"),
        ("synthetic:mixing=2", "mixing must be a number from 0 to 1"),
        ("synthetic:seed=-1", "seed must be"),
        ("synthetic:seed=1,seed=2", "given twice"),
        ("synthetic:nodes=10", "needs nodes=20 or more"),
        ("synthetic:nodes=10,degree=5,mixing=0", "cannot hold"),
        ("synthetic:nodes=1e9,degree=100", "Lower nodes or degree"),
        ("regular:nodes=11,degree=3", "even"),
        ("lattice", "not a generator"),
    ],
)
def test_bad_specs_name_their_fault(spec, message):
    with pytest.raises(InputError, match=message):
        generate(spec)
