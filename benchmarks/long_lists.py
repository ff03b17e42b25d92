"""2,000 requests to the mock as each platform, at mean degree 150, over HTTP and in process.

python -m benchmarks.long_lists
"""

import asyncio
import math
from pathlib import Path
from statistics import fmean
from tempfile import TemporaryDirectory

import crawler
from benchmarks.verdicts import Verdicts
from estimators.measures import MEASURES
from estimators.whole_graph.measures import exact_measures
from oracles.graphs.generators import generate
from oracles.opinions.distributions import draw_opinions
from oracles.platforms.simulation import SimulatedPlatform
from tests.serving import serving

OUTSIDERS = 3


async def compare(platform, kind, graph, opinions, folder, verdicts):
    truth = exact_measures(graph, opinions, kind).per_node["disagreement"]
    simulated = SimulatedPlatform(platform, graph, opinions, outsiders=OUTSIDERS)
    served = {"platform": platform, "oracle": kind, "opinions_are": kind, "outsiders": OUTSIDERS}
    options = {"oracle": kind, "budget": 2000, "seed": 1}
    async with serving(graph, opinions, rate="none", **served) as server:
        table = Path(folder, "table.csv")
        table.write_text(await server.admin("opinions"))
        start = table.read_text().splitlines()[1].split(",")[0]
        for way, over_http, in_process in (("table", (), ()), ("start", start, 0)):
            log = Path(folder, f"{platform}-{kind}-{way}.db")
            real = await crawler.estimate_async(
                platform, base_url=server.url, opinions=table, start=over_http, log=log, **options
            )
            twin = await crawler.estimate_async(simulated, start=in_process, **options)
            what = f"{platform}, {kind}, {way}"
            verdicts.check(f"{what}, measures", len(real.measures), least=len(MEASURES), form="d")
            first, second = (each.measures["disagreement"] for each in (real, twin))
            print(
                f"      {real.steps} and {twin.steps} steps; disagreement errs by "
                f"{first.per_node / truth - 1:+.1%} and {second.per_node / truth - 1:+.1%}"
            )
            # The two tables list the accounts in different orders, so the draws differ.
            noise = math.hypot(first.standard_error, second.standard_error)
            gap = abs(first.per_node - second.per_node) / noise
            verdicts.check(f"{what}, standard errors apart", gap, most=3, form=".2f")


async def check_coverage(graph, opinions, verdicts):
    """One run says nothing about coverage, so this takes many, in process."""
    truth = exact_measures(graph, opinions, "expressed").per_node["disagreement"]
    simulated = SimulatedPlatform("bluesky", graph, opinions, outsiders=OUTSIDERS)
    results = [await crawler.estimate_async(simulated, budget=2000, seed=n) for n in range(100)]
    found = [result.measures["disagreement"] for result in results]
    print(f"      mean error {fmean(abs(each.per_node / truth - 1) for each in found):.1%}")
    covered = fmean(each.low <= truth <= each.high for each in found)
    verdicts.check("bluesky, expressed, table, coverage", covered, least=0.9)


async def main():
    verdicts = Verdicts()
    graph = generate("synthetic:nodes=20000,degree=150,mixing=0.03")
    opinions = draw_opinions("polarized", graph)
    with TemporaryDirectory() as folder:
        for platform in ("bluesky", "mastodon", "github"):
            for kind in ("expressed", "innate"):
                await compare(platform, kind, graph, opinions, folder, verdicts)
    await check_coverage(graph, opinions, verdicts)
    verdicts.exit()


if __name__ == "__main__":
    asyncio.run(main())
