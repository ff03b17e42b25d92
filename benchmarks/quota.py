"""How much of a server's quota the crawler uses, and how often it is refused.

Every limiter meets every header dialect that announces a quota, with 50 ms of jittered latency.
The cases run side by side, since they mostly sleep; on a busy machine, name fewer at a time.
Exits 1 if any misses its target.
"""

import argparse
import asyncio
import sys
import time
from itertools import product

import numpy as np

from crawler.log.ledger import Ledger
from crawler.log.writer import create_log
from crawler.requests.remote import RemoteAsker
from mock_server.quotas.headers import HEADER_STYLES
from mock_server.quotas.limiters import LIMITERS
from oracles.graphs.generators import generate
from oracles.http.native import NativeSource
from oracles.http.rate import Rate
from oracles.queries.questions import Question
from tests.serving import serving

DIALECTS = [style for style in HEADER_STYLES if not style.startswith(("retry-after", "none"))]
LEAST_USED, MOST_REFUSED = 0.95, 0.005
TASKS = 64


def share_used(granted, limiter, rate):
    """The time that a client with no latency and full knowledge needs, over the time taken."""
    if limiter == "fixed":
        # Only whole windows count: the crawl may begin as the first one ends.
        opening = (granted[0] // rate.seconds + 1) * rate.seconds
        granted = [opening, *[moment for moment in granted if moment >= opening][1:]]
    ideal, now = LIMITERS[limiter](rate), granted[0]
    for _ in granted:
        while not ideal.available(now):
            now = ideal.next_refill(now) + 1e-6
        ideal.charge(now)
    return (now - granted[0]) / (granted[-1] - granted[0])


async def measure(graph, limiter, dialect, options, seed):
    """The share of the quota used, the share of replies refused, and the limit as logged."""
    limit, seconds = options.rate.requests, options.rate.seconds
    total = (options.windows + 2) * limit
    questions = (Question("random-node", None, number / total) for number in range(total))

    async def keep_asking(asker):
        for question in questions:
            await asker.ask(question)

    # Each case starts at another point of the server's window and of its second.
    await asyncio.sleep(np.random.default_rng(seed).uniform(0, seconds))
    async with serving(
        graph,
        np.zeros(graph.nodes),
        rate=str(options.rate),
        limiter=limiter,
        headers=dialect,
        faults=f"{options.faults},seed={seed}",
    ) as server:
        with create_log(None, "{}") as log:
            async with RemoteAsker(NativeSource(server.url), Ledger(log, None)) as asker:
                await asyncio.gather(*(keep_asking(asker) for _ in range(TASKS)))
            logged = ", ".join(f"{quota.requests}/{quota.seconds}" for quota in log.quotas())

    granted = sorted(each.charged for each in server.counters.journal if each.charged)
    refused = server.counters.by_status[429] / server.counters.requests
    return share_used(granted, limiter, options.rate), refused, logged


async def main(options):
    graph = generate("synthetic:nodes=1000,degree=6,seed=1")
    cases = list(product(options.limiters, options.dialects))
    began, cpu = time.monotonic(), time.process_time()
    results = await asyncio.gather(
        *(measure(graph, *case, options, seed) for seed, case in enumerate(cases))
    )
    busy = (time.process_time() - cpu) / (time.monotonic() - began)
    print(f"{options.rate}, {options.windows} windows, {options.faults}, {busy:.0%} of a core")
    print(f"{'limiter':9}{'dialect':18}{'used':>7}{'429s':>8}  limit logged")
    misses = 0
    for (limiter, dialect), (used, refused, logged) in zip(cases, results, strict=True):
        missed = used < LEAST_USED or refused > MOST_REFUSED
        misses += missed
        print(f"{limiter:9}{dialect:18}{used:7.1%}{refused:8.2%}  {logged}{'  MISS' * missed}")
    print(
        f"least used {min(result[0] for result in results):.1%} (target {LEAST_USED:.0%}), "
        f"most refused {max(result[1] for result in results):.2%} (target {MOST_REFUSED:.1%})"
    )
    return 1 if misses else 0


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--rate", type=Rate.parse, default="40/3s")
    parser.add_argument("--windows", type=int, default=20)
    parser.add_argument("--faults", default="latency=50ms,jitter=25ms")
    parser.add_argument("--limiters", nargs="+", choices=LIMITERS, default=list(LIMITERS))
    parser.add_argument("--dialects", nargs="+", choices=HEADER_STYLES, default=DIALECTS)
    sys.exit(asyncio.run(main(parser.parse_args())))
