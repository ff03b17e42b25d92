"""The crawler's request rate, logging included, against a bare aiohttp client's.

python -m benchmarks.throughput

Each runs as it does by default: the bare client on asyncio's event loop, and the crawler on uvloop.
"""

import asyncio
import statistics
import time
from pathlib import Path
from tempfile import TemporaryDirectory

import aiohttp

import crawler
from benchmarks.verdicts import Verdicts
from oracles.graphs.generators import generate
from oracles.opinions.distributions import draw_opinions
from tests.commands import served

GRAPH = "synthetic:nodes=1000000,degree=10,seed=1"
REQUESTS, ROUNDS, CONCURRENCY = 50_000, 9, 32


async def bare_client(url):
    """The same mix of routes and the same concurrency, parsing each reply and nothing more."""
    numbers = iter(range(REQUESTS))

    async def worker(session):
        for number in numbers:
            route = ("opinion", "degree", "neighbor")[number % 3]
            params = {"node": str(number * 19)}
            if route == "neighbor":
                params |= {"draw": "0.5", "by": "weight"}
            async with session.get(f"{url}/v1/{route}", params=params) as reply:
                await reply.json()

    async with aiohttp.ClientSession() as session:
        await asyncio.gather(*(worker(session) for _ in range(CONCURRENCY)))


def rate(work, *arguments, **options):
    began = time.perf_counter()
    work(*arguments, **options)
    return REQUESTS / (time.perf_counter() - began)


def main():
    graph = generate(GRAPH)
    opinions = draw_opinions("polarized", graph)
    # Long enough to load the compiled kernels.
    crawler.estimate(graph, opinions=opinions, steps=60_000)
    rounds = []
    with served(GRAPH, "--opinions", "polarized") as url, TemporaryDirectory() as folder:
        after = rate(asyncio.run, bare_client(url))
        for seed in range(ROUNDS):
            run = {"budget": REQUESTS, "seed": seed}
            logs = Path(folder, f"http{seed}.db"), Path(folder, f"local{seed}.db")
            remote = rate(crawler.estimate, url, log=logs[0], **run)
            local = rate(crawler.estimate, graph, opinions=opinions, log=logs[1], **run)
            # The machine's speed drifts, so the bare client runs on both sides of the crawler.
            before, after = after, rate(asyncio.run, bare_client(url))
            bare = (before + after) / 2
            rounds.append((remote / bare, local / remote, local / bare))
            print(
                f"requests a second: bare {bare:,.0f}, HTTP {remote:,.0f}, in process {local:,.0f}"
            )
    over_http, against_http, against_bare = map(statistics.median, zip(*rounds, strict=True))
    print(f"in process: {against_bare:.1f} times the bare client")
    verdicts = Verdicts()
    verdicts.check("over HTTP, against the bare client", over_http, least=0.7, form=".0%")
    verdicts.check("in process, against the crawler over HTTP", against_http, least=5, form=".1f")
    verdicts.exit()


if __name__ == "__main__":
    main()
