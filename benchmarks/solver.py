"""The exact solver beside scipy's Jacobi-preconditioned `cg`, and `fjcrawl exact`'s peak memory.

python -m benchmarks.solver gowalla/edges.txt.gz synthetic:nodes=1000000
python -m benchmarks.solver --memory synthetic:nodes=4800000,degree=17.92
"""

import json
import resource
import subprocess
import sys
import time

import click
import numpy as np
from scipy import sparse
from scipy.sparse.linalg import cg

from estimators.whole_graph.solve import RESIDUAL, expressed_opinions
from oracles.files.input_options import InputOptions
from oracles.loading import load_graph
from oracles.opinions.distributions import draw_opinions

TURNS = 3


def compare(graph):
    innate = draw_opinions("uniform", graph)
    mean, centred = innate.mean(), innate - innate.mean()
    # scipy gets its matrix for free, and the same centred target and stopping rule.
    diagonal = 1 + graph.weighted_degrees
    matrix = (sparse.diags_array(diagonal) - graph.adjacency()).tocsr()
    jacobi = sparse.diags_array(1 / diagonal)
    solvers = {
        "fjcrawl": lambda: expressed_opinions(graph, innate),
        "scipy": lambda: mean + cg(matrix, centred, rtol=RESIDUAL, M=jacobi)[0],
    }
    seconds, residuals = {name: [] for name in solvers}, {}
    solvers["fjcrawl"]()
    for _ in range(TURNS):
        for name, solve in solvers.items():
            began = time.perf_counter()
            expressed = solve()
            seconds[name].append(time.perf_counter() - began)
            residuals[name] = np.linalg.norm(matrix @ (expressed - mean) - centred)
    for name in solvers:
        residual = residuals[name] / np.linalg.norm(centred)
        print(f"{name:8}{min(seconds[name]):8.3f} s   relative residual {residual:.1e}")
    print(f"{min(seconds['scipy']) / min(seconds['fjcrawl']):.2f} times as fast as scipy.\n")


def measure_memory(source):
    began = time.perf_counter()
    command = [sys.executable, "-m", "crawler", "exact", source, "--json"]
    result = json.loads(subprocess.run(command, stdout=subprocess.PIPE, check=True).stdout)
    peak = resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss
    gigabytes = peak * (1 if sys.platform == "darwin" else 1024) / 1e9
    print(
        f"{result['nodes']:,} nodes and {result['edges']:,} edges, loaded and solved in "
        f"{time.perf_counter() - began:.1f} s with a peak of {gigabytes:.2f} GB.\n"
    )


@click.command(help=__doc__)
@click.argument("graphs", nargs=-1)
@click.option("--memory", metavar="GRAPH", help="Run `fjcrawl exact` on this graph.")
def main(graphs, memory):
    if not graphs and not memory:
        raise click.UsageError("Give a graph, or --memory GRAPH.")
    if memory:
        measure_memory(memory)
    for source in graphs:
        compare(load_graph(source, InputOptions(), print))


if __name__ == "__main__":
    main()
