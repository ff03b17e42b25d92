import asyncio
import csv
import subprocess
import time
from contextlib import contextmanager

import numpy as np
import pytest

import crawler
from oracles.loading import load_graph
from tests.commands import FJCRAWL
from tests.inspection.logs import AWKWARD, HOSTILE, SECRET, people, query
from tests.serving import serving


def write_table(path, header, rows):
    with path.open("w", newline="") as file:
        csv.writer(file).writerows([header, *rows])
    return path


@pytest.fixture(scope="session")
def folder(tmp_path_factory):
    return tmp_path_factory.mktemp(f"{SECRET} $x$ 'folder")


@pytest.fixture(scope="session")
def graph_files(folder):
    """An edge list, and the opinions on two topics."""
    graph, rng = people(1500), np.random.default_rng(1)
    return [write_table(folder / "edges.csv", ("source", "target"), graph.edges)] + [
        write_table(folder / name, ("node", "opinion"), [(n, rng.uniform(0, top)) for n in graph])
        for name, top in (("first.csv", 1), ("second.csv", 0.5))
    ]


@pytest.fixture(scope="session")
def served_logs(folder, graph_files):
    """A resumed estimate and a run of `opinion`, both over HTTP from a faulty mock."""
    graph = load_graph(graph_files[0], crawler.InputOptions(), lambda text: None)
    opinions = np.random.default_rng(2).random(graph.nodes)
    crawl, accounts = folder / "crawl.db", folder / "accounts.db"

    async def run():
        async with serving(
            graph, opinions, rate="5000/10s", headers="draft8", faults="502=0.01,private=0.03"
        ) as mock:
            await crawler.estimate_async(mock.url, start=HOSTILE, budget=500, seed=1, log=crawl)
            await crawler.resume_async(crawl, budget=900)
        async with serving(graph, opinions, oracle="expressed") as mock:
            await crawler.opinion_async(mock.url, HOSTILE + AWKWARD, seed=1, log=accounts)

    asyncio.run(run())
    return crawl, accounts


@pytest.fixture(scope="session")
def crawl(served_logs):
    return served_logs[0]


@pytest.fixture(scope="session")
def accounts(served_logs):
    return served_logs[1]


@pytest.fixture(scope="session")
def exact(folder):
    log = folder / "exact.db"
    assert crawler.estimate(people(30), opinions="uniform", seed=1, log=log).exact
    return log


@pytest.fixture
def running(tmp_path, graph_files):
    """Starts a run in its own process, lets it come to an hour's wait, and kills it on leaving."""

    @contextmanager
    def start():
        log = tmp_path / "running.db"
        flags = ["--opinions", graph_files[1], "--rate", "400/1h", "--seed", "1", "--log", log]
        command = [*FJCRAWL, "estimate", graph_files[0], "--oracle", "expressed", *flags]
        with subprocess.Popen(command, stderr=subprocess.DEVNULL) as process:
            try:
                while not log.exists() or query(log, "select count(*) from requests")[0][0] < 400:
                    assert process.poll() is None
                    time.sleep(0.05)
                yield log
            finally:
                process.kill()

    return start
