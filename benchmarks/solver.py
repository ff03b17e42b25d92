"""The exact solver beside scipy's, and `fjcrawl exact`'s peak memory.

python -m benchmarks.solver gowalla/edges.txt.gz synthetic:nodes=1000000
python -m benchmarks.solver --directed synthetic:nodes=1000000,degree=13.5
python -m benchmarks.solver --memory synthetic:nodes=4800000,degree=17.92

scipy runs `cg`, or `bicgstab` where the matrix is not symmetric, preconditioned by the diagonal.
"""

import json
import resource
import subprocess
import sys
import time
from dataclasses import replace

import click
import numpy as np
from scipy import sparse
from scipy.sparse.linalg import bicgstab, cg

from benchmarks.verdicts import Verdicts
from estimators.model import conflict_factor
from estimators.whole_graph.solve import expressed_opinions
from oracles.files.input_options import InputOptions
from oracles.graphs.generators import is_generator
from oracles.loading import load_graph
from oracles.opinions.distributions import draw_opinions

TURNS = 3
# The paper's largest graph must fit an ordinary laptop.
MOST_GIGABYTES = 4


def with_half_returned(graph):
    """Half of the edges keep both arcs, as on many platforms, and the rest one, either way."""
    upper = sparse.triu(graph.adjacency(), format="coo")
    # 0 and 1 drop one arc each, and 2 and 3 neither.
    fate = np.random.default_rng(1).integers(4, size=upper.nnz)
    kept = np.r_[fate != 0, fate != 1]
    ends = np.r_[upper.row, upper.col][kept], np.r_[upper.col, upper.row][kept]
    arcs = sparse.csr_array((np.tile(upper.data, 2)[kept], ends), shape=upper.shape)
    print(f"Kept {arcs.nnz:,} of the arcs.")
    weights = None if graph.weights is None else arcs.data
    offsets, neighbors = arcs.indptr.astype(np.int64), arcs.indices.astype(np.int32)
    return replace(graph, offsets=offsets, neighbors=neighbors, weights=weights)


def compare(graph, stubbornness):
    """How many times as fast as scipy the solver is."""
    innate = draw_opinions("uniform", graph)
    mean, centred = innate.mean(), innate - innate.mean()
    # scipy gets its matrix for free, and the same centred target.
    laplacian = sparse.diags_array(graph.weighted_degrees) - graph.adjacency()
    factors = sparse.diags_array(conflict_factor(graph.weighted_degrees, stubbornness))
    matrix = (sparse.eye_array(graph.nodes) + factors @ laplacian).tocsr()
    jacobi = sparse.diags_array(1 / matrix.diagonal())
    theirs = bicgstab if graph.directed or stubbornness else cg
    # It may stop at the residual that ours reaches, within what rounding does to that figure.
    missed = matrix @ (expressed_opinions(graph, innate, stubbornness) - mean) - centred
    reached = 1.1 * np.linalg.norm(missed) / np.linalg.norm(centred)
    solvers = {
        "fjcrawl": lambda: expressed_opinions(graph, innate, stubbornness),
        "scipy": lambda: mean + theirs(matrix, centred, rtol=reached, M=jacobi)[0],
    }
    timings, residuals = {name: [] for name in solvers}, {}
    for _ in range(TURNS):
        for name, solve in solvers.items():
            began = time.perf_counter(), time.process_time()
            expressed = solve()
            timings[name].append(np.subtract((time.perf_counter(), time.process_time()), began))
            residuals[name] = np.linalg.norm(matrix @ (expressed - mean) - centred)
    best = {name: np.min(each, axis=0) for name, each in timings.items()}
    for name, (seconds, cpu) in best.items():
        residual = residuals[name] / np.linalg.norm(centred)
        print(f"{name:8}{seconds:8.3f} s {cpu:8.3f} s of CPU   relative residual {residual:.1e}")
    return best["scipy"][0] / best["fjcrawl"][0]


def measure_memory(source):
    """The peak in GB."""
    began = time.perf_counter()
    command = [sys.executable, "-m", "crawler", "exact", source, "--json"]
    result = json.loads(subprocess.run(command, stdout=subprocess.PIPE, check=True).stdout)
    peak = resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss
    gigabytes = peak * (1 if sys.platform == "darwin" else 1024) / 1e9
    print(
        f"{result['nodes']:,} nodes and {result['edges']:,} edges, loaded and solved in "
        f"{time.perf_counter() - began:.1f} s."
    )
    return gigabytes


@click.command(help=__doc__)
@click.argument("graphs", nargs=-1)
@click.option("--memory", metavar="GRAPH", help="Run `fjcrawl exact` on this graph.")
@click.option("--directed", is_flag=True, help="A generated graph keeps 3 in 4 of its arcs.")
@click.option("--stubbornness", type=click.FloatRange(0, 1, min_open=True))
def main(graphs, memory, directed, stubbornness):
    if not graphs and not memory:
        raise click.UsageError("Give a graph, or --memory GRAPH.")
    verdicts = Verdicts()
    if memory:
        verdicts.check("Peak memory in GB", measure_memory(memory), most=MOST_GIGABYTES, form=".2f")
    for source in graphs:
        graph = load_graph(source, InputOptions(), print, directed=directed)
        if directed and is_generator(source):
            graph = with_half_returned(graph)
        verdicts.check("Speed against scipy", compare(graph, stubbornness), least=1, form=".2f")
    verdicts.exit()


if __name__ == "__main__":
    main()
