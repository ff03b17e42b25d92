"""The walk kernel's accuracy, and its speed beside a plain numba loop and igraph.

python -m benchmarks.kernel gowalla/edges.txt.gz synthetic:nodes=1000000 hubs

`hubs` is a generated graph like those of retweets: sparse, with a few very large hubs.
"""

import dataclasses
import time
from collections import Counter
from contextlib import contextmanager

import click
import igraph
import numba
import numpy as np
from scipy import sparse

from benchmarks.verdicts import Verdicts
from estimators.compiled import thread_pool
from estimators.local.packing import PackedGraph
from estimators.local.walks import WalkSample, walk_opinions
from estimators.whole_graph.solve import expressed_opinions
from oracles.files.input_options import InputOptions
from oracles.loading import load_graph
from oracles.opinions.distributions import draw_opinions

# The contenders take turns on slices of the nodes, so that a busy machine slows them alike.
TURNS = 10
PAPER_STEPS = 600
IGRAPH_STEPS = 5_000_000
# How many times as long the plain loop must take for the same error, by a word in the graph's name.
TARGETS = {"gowalla": 13}
HUB_NODES, HUB_TIES = 1_000_000, 1_500_000


@numba.njit(nogil=True)
def plain_walks(offsets, neighbors, centred, starts, walks, seed):
    """Walks like the kernel's, one at a time, with no look ahead and no standard errors."""
    np.random.seed(seed)
    estimates = centred[starts]
    for row, start in enumerate(starts):
        ties = offsets[start + 1] - offsets[start]
        total = 0.0
        for _ in range(walks if ties else 0):
            node = neighbors[offsets[start] + int(np.random.random() * ties)]
            while True:
                degree = offsets[node + 1] - offsets[node]
                total += centred[node] / (1 + degree)
                choice = int(np.random.random() * (1 + degree))
                if choice == degree:
                    break
                node = neighbors[offsets[node] + choice]
        estimates[row] = (centred[start] + ties * total / walks) / (1 + ties)
    return estimates


def plain_opinions(graph, innate, starts, walks, threads):
    mean = innate.mean()
    arrays = graph.offsets, graph.neighbors, innate - mean
    pieces = np.array_split(starts, len(starts) // 8 + 1)
    with thread_pool(threads) as pool:
        drawn = pool.map(lambda piece: plain_walks(*arrays, piece, walks, piece.sum()), pieces)
        return mean + np.concatenate(list(drawn))


def hub_graph():
    """Every account retweets somebody, and some do again. The k-th most popular gets 1/k."""
    rng = np.random.default_rng(1)
    fans = np.r_[np.arange(HUB_NODES), rng.integers(HUB_NODES, size=HUB_TIES - HUB_NODES)]
    ranks = (HUB_NODES ** rng.random(HUB_TIES)).astype(np.int64) - 1
    ends = fans, rng.permutation(HUB_NODES)[ranks]
    return sparse.coo_array((np.ones(HUB_TIES), ends), shape=(HUB_NODES, HUB_NODES))


def with_random_weights(graph, rng):
    upper = sparse.triu(graph.adjacency(), format="csr")
    upper.data = rng.lognormal(-0.5, 1, upper.nnz)
    return dataclasses.replace(graph, weights=(upper + upper.T.tocsr()).data)


def igraph_steps_a_second(graph):
    edges = np.column_stack(sparse.triu(graph.adjacency()).nonzero())
    copy = igraph.Graph(n=graph.nodes, edges=edges)
    began = time.perf_counter()
    copy.random_walk(int(graph.degrees.argmax()), IGRAPH_STEPS)
    return IGRAPH_STEPS / (time.perf_counter() - began)


def race(graphs, innate, starts, walks, threads):
    """Each contender's seconds, steps and estimates. `graphs` has those that run on the kernel."""
    graph = graphs["kernel"]
    seconds, steps, packed = Counter(), Counter(), {}
    estimates = {name: [] for name in ("plain", *graphs)}

    @contextmanager
    def timed(name):
        began = time.perf_counter()
        yield
        seconds[name] += time.perf_counter() - began

    for name, variant in graphs.items():
        with timed(name):
            packed[name] = PackedGraph(variant, innate)
    for some in np.array_split(starts, TURNS):
        with timed("plain"):
            estimates["plain"].append(plain_opinions(graph, innate, some, walks, threads))
        for name in graphs:
            with timed(name):
                lazy_steps = PAPER_STEPS if name == "Algorithm 1" else None
                sample = WalkSample(packed[name], some, seed=1, lazy_steps=lazy_steps)
                sample.extend(walks, threads=threads)
                estimates[name].append(sample.result().estimates)
            steps[name] += sample.steps
    # The same walks in distribution, so as many steps to well within 0.1%.
    steps["plain"] = steps["kernel"]
    return seconds, steps, {name: np.concatenate(parts) for name, parts in estimates.items()}


def compare(graph, opinions, nodes, walks, threads):
    """How many times as long as the kernel, with its packing, the plain loop needs for an error."""
    rng = np.random.default_rng(1)
    innate = draw_opinions(opinions, graph)
    starts = rng.choice(graph.nodes, min(nodes, graph.nodes), replace=False)
    graphs = {"kernel": graph, "weighted": with_random_weights(graph, rng), "Algorithm 1": graph}
    for variant in graphs.values():
        walk_opinions(variant, innate, starts[:1], walks=1, seed=0)
    plain_opinions(graph, innate, starts[:1], 1, threads)
    truth = expressed_opinions(graph, innate)[starts]
    truths = {"weighted": expressed_opinions(graphs["weighted"], innate)[starts]}

    print(f"The largest degree is {graph.degrees.max():,}.")
    print(
        f"{'':12}{'walks':>7}{'seconds':>9}{'M steps/s':>11}{'mean |error|':>14}{'mean error':>22}"
    )
    for count in sorted({max(1, walks // 16), max(1, walks // 4), walks}):
        seconds, steps, estimates = race(graphs, innate, starts, count, threads)
        sizes = {}
        for name, found in estimates.items():
            errors = found - truths.get(name, truth)
            sizes[name], noise = np.abs(errors).mean(), errors.std() / len(errors) ** 0.5
            print(
                f"{name:12}{count:7}{seconds[name]:9.2f}{steps[name] / seconds[name] / 1e6:11.1f}"
                f"{sizes[name]:14.5f}{errors.mean():+12.1e} ± {noise:.1e}"
            )
    print(f"{'igraph':28}{igraph_steps_a_second(graph) / 1e6:11.1f}  (one thread, one long walk)")
    print(f"Weighted: {seconds['weighted'] / seconds['kernel']:.2f} times as long as unweighted.")
    speedup = seconds["plain"] / seconds["kernel"]
    print(f"For the same steps, plain takes {speedup:.1f} times as long.")
    # The squared error falls in proportion to the time.
    cost = {name: seconds[name] * sizes[name] ** 2 for name in sizes}
    for name in ("plain", "Algorithm 1"):
        print(f"For the same error, {name} takes {cost[name] / cost['kernel']:.1f} times as long.")
    return cost["plain"] / cost["kernel"]


@click.command(help=__doc__)
@click.argument("graphs", nargs=-1, required=True)
@click.option("--nodes", default=10_000, show_default=True)
@click.option("--walks", default=4_000, show_default=True)
@click.option("--threads", type=int, help="[default: all cores]")
@click.option("--opinions", default="uniform", show_default=True)
def main(graphs, nodes, walks, threads, opinions):
    verdicts = Verdicts()
    for name in graphs:
        print(f"\n{name}")
        source = hub_graph() if name == "hubs" else name
        graph = load_graph(source, InputOptions(weighted=False), print)
        ratio = compare(graph, opinions, nodes, walks, threads)
        least = next((target for word, target in TARGETS.items() if word in name), 1)
        verdicts.check(
            "Plain's time over the kernel's, for the same error", ratio, least=least, form=".1f"
        )
    verdicts.exit()


if __name__ == "__main__":
    main()
