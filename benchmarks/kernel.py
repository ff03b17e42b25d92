"""The walk kernel's accuracy, and its speed beside a plain numba loop and igraph.

python -m benchmarks.kernel gowalla/edges.txt.gz synthetic:nodes=1000000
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


@numba.njit(nogil=True)
def plain_walks(offsets, neighbors, centred, starts, walks, seed):
    """The kernel's walks, one at a time, with one random number a step and no standard errors."""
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


def compare(graph, nodes, walks, threads):
    rng = np.random.default_rng(1)
    innate = draw_opinions("uniform", graph)
    starts = rng.choice(graph.nodes, min(nodes, graph.nodes), replace=False)
    graphs = {"kernel": graph, "weighted": with_random_weights(graph, rng), "Algorithm 1": graph}
    for variant in graphs.values():
        walk_opinions(variant, innate, starts[:1], walks=1, seed=0)
    plain_opinions(graph, innate, starts[:1], 1, threads)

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

    print(f"{'':12}{'seconds':>9}{'M steps/s':>11}{'mean |error|':>14}{'mean error':>22}")
    for name, parts in estimates.items():
        errors = np.concatenate(parts) - expressed_opinions(graphs.get(name, graph), innate)[starts]
        noise = errors.std() / len(errors) ** 0.5
        print(
            f"{name:12}{seconds[name]:9.2f}{steps[name] / seconds[name] / 1e6:11.1f}"
            f"{np.abs(errors).mean():14.5f}{errors.mean():+12.1e} ± {noise:.1e}"
        )
    print(f"{'igraph':21}{igraph_steps_a_second(graph) / 1e6:11.1f}  (one thread, one long walk)")
    print(
        f"Kernel with packing: {seconds['plain'] / seconds['kernel']:.1f} times as fast as plain."
    )
    print(f"Weighted: {seconds['weighted'] / seconds['kernel']:.2f} times as long as unweighted.\n")


@click.command(help=__doc__)
@click.argument("graphs", nargs=-1, required=True)
@click.option("--nodes", default=10_000, show_default=True)
@click.option("--walks", default=4_000, show_default=True)
@click.option("--threads", type=int, help="[default: all cores]")
def main(graphs, nodes, walks, threads):
    for source in graphs:
        print(source)
        compare(load_graph(source, InputOptions(weighted=False), print), nodes, walks, threads)


if __name__ == "__main__":
    main()
