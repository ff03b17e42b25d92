"""Time and memory to load a large edge list, against Arrow's CSV reader plus scipy's CSR.

    python -m benchmarks.loading [--lines 4000000 40000000] [--style plain|weighted|long-ids]

Writes each file to a temporary folder, and reads it in a process of its own for each reader.
"""

import argparse
import multiprocessing
import resource
import sys
import tempfile
import time
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

import numpy as np
import pyarrow as pa
from pyarrow import csv
from scipy import sparse

from oracles.files.input_options import InputOptions
from oracles.loading import load_graph

MAX_RATIO = 3
MAX_GIGABYTES = 4
# Sorting and cache misses make the larger file a little dearer by the line.
MAX_GROWTH = 1.5


def write_edges(path, lines, style):
    """Shuffled edges with a mean degree of 20 and a few hubs."""
    rng = np.random.default_rng(1)
    nodes = lines // 10
    ids = rng.integers(10**17, size=nodes) if style == "long-ids" else rng.permutation(nodes)
    layout = csv.WriteOptions(include_header=False, delimiter="\t")
    with path.open("wb") as file:
        file.write(b"# FromNodeId\tToNodeId" + b"\tWeight" * (style == "weighted") + b"\n")
        for start in range(0, lines, 1_000_000):
            size = min(1_000_000, lines - start)
            columns = {
                "source": ids[(nodes * rng.random(size) ** 2).astype(np.int64)],
                "target": ids[rng.integers(nodes, size=size)],
            }
            if style == "weighted":
                columns["weight"] = rng.integers(1, 1000, size) / 100
            csv.write_csv(pa.table(columns), file, layout)


def baseline(path, style):
    """One direction only, with no checks."""
    table = csv.read_csv(
        path,
        csv.ReadOptions(autogenerate_column_names=True, skip_rows=1),
        csv.ParseOptions(delimiter="\t"),
    )
    ends = [table.column(index).to_numpy() for index in (0, 1)]
    if style == "long-ids":
        ends = np.split(pa.array(np.concatenate(ends)).dictionary_encode().indices.to_numpy(), 2)
    weights = table.column(2).to_numpy() if style == "weighted" else np.ones(len(table))
    return sparse.csr_array((weights, tuple(ends))).nnz


def product(path, _style):
    return load_graph(path, InputOptions(), lambda _: None).edges


def measure(reader, path, style):
    began, cpu_began = time.perf_counter(), time.process_time()
    edges = reader(path, style)
    seconds, cpu = time.perf_counter() - began, time.process_time() - cpu_began
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    return seconds, cpu, peak / (1e9 if sys.platform == "darwin" else 1e9 / 1024), edges


def apart(function, *arguments):
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
        return pool.submit(function, *arguments).result()


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--lines", type=int, nargs="+", default=[4_000_000, 40_000_000])
    parser.add_argument("--style", choices=["plain", "weighted", "long-ids"], default="plain")
    arguments = parser.parse_args()
    per_line = []
    for lines in sorted(arguments.lines):
        with tempfile.TemporaryDirectory() as folder:
            path = Path(folder) / "edges.txt"
            apart(write_edges, path, lines, arguments.style)
            bare, bare_cpu, bare_memory, _ = apart(measure, baseline, path, arguments.style)
            seconds, cpu, memory, edges = apart(measure, product, path, arguments.style)
        per_line.append(np.array([seconds, memory]) / lines)
        print(
            f"{lines:,} lines, {edges:,} edges: {seconds:.1f} s and {memory:.2f} GB; "
            f"baseline {bare:.1f} s and {bare_memory:.2f} GB; time ratio {seconds / bare:.2f}"
            f" ({cpu:.1f} s against {bare_cpu:.1f} s of CPU)"
        )
    growth = per_line[-1] / per_line[0]
    print(f"Per line, largest over smallest file: time {growth[0]:.2f}, memory {growth[1]:.2f}")
    met = seconds <= MAX_RATIO * bare and memory < MAX_GIGABYTES and growth.max() <= MAX_GROWTH
    print("Targets met." if met else "Targets missed.")
    return 0 if met else 1


if __name__ == "__main__":
    sys.exit(main())
