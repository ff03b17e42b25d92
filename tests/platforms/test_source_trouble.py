"""A source's own trouble is never taken for a fact about its accounts."""

import random

import pytest

import crawler
from tests.logs import without_cost
from tests.platforms.rehearsal import PLATFORMS, rehearsing
from tests.reference import shaped_graph, sloped_opinions
from tests.serving import serving

OUTAGES = ("410", "html-404", "nobody", "empty")
QUICK = (("bluesky", "nobody"), ("bluesky", "empty"))


async def clean_run(source, folder, nodes=200, **options):
    async with rehearsing(source, folder, nodes=nodes, faults="private=0.05") as study:
        return await study.estimate(**options)


@pytest.mark.parametrize("start", [{}, {"start": ()}], ids=["walk", "lists"])
@pytest.mark.parametrize(
    ("source", "outage"),
    [
        pytest.param(source, outage, marks=() if (source, outage) in QUICK else pytest.mark.slow)
        for source in PLATFORMS
        for outage in OUTAGES
    ],
)
async def test_after_an_outage_a_resume_gives_the_clean_digits(source, outage, start, tmp_path):
    options = {"steps": 150, **start}
    clean = await clean_run(source, tmp_path, **options)
    faults = f"private=0.05,{outage}@{clean.requests // 3}-"
    async with rehearsing(source, tmp_path, nodes=200, faults=faults) as study:
        with pytest.raises(crawler.RunFailed, match="fjcrawl resume"):
            await study.estimate(**options)
    assert (await crawler.audit_async(study.log)).ok
    async with rehearsing(source, tmp_path, nodes=200, faults="private=0.05") as mended:
        resumed = await crawler.resume_async(study.log, base_url=mended.server.url)
    assert without_cost(resumed) == without_cost(clean)
    assert (await crawler.audit_async(study.log)).ok
    await crawler.export_async(study.log, tmp_path / "public.db")


async def test_an_outage_of_the_native_api(tmp_path):
    graph = shaped_graph("unweighted", 300)
    opinions, log = sloped_opinions(graph), tmp_path / "run.db"
    async with serving(graph, opinions, faults="nobody@200-") as server:
        with pytest.raises(crawler.RunFailed, match="no longer shows"):
            await crawler.estimate_async(server.url, steps=300, seed=1, log=log)
    async with serving(graph, opinions) as server:
        resumed = await crawler.resume_async(log, base_url=server.url)
        clean = await crawler.estimate_async(server.url, steps=300, seed=1, log=tmp_path / "b.db")
    assert without_cost(resumed) == without_cost(clean)


async def test_many_true_refusals_are_no_outage(tmp_path):
    async with rehearsing("bluesky", tmp_path, nodes=400, faults="deleted=0.9") as study:
        await study.assert_exact(await study.estimate(start=()))


@pytest.mark.parametrize(
    ("source", "fault"), [*((source, "broken") for source in PLATFORMS), ("bluesky", "nested")]
)
async def test_an_account_that_always_fails_is_left_out_until_asked_again(source, fault, tmp_path):
    async with rehearsing(source, tmp_path) as mended:
        account = await mended.account(7)
        faults = f"{fault}={account['name' if source == 'github' else 'id']}"
        async with rehearsing(source, tmp_path, faults=faults) as study:
            result = await study.estimate(start=())
        assert result.diagnostics.unavailable["unreadable"] == 1
        assert any("--retry-unavailable" in warning for warning in result.warnings)
        again = {"base_url": mended.server.url, "retry_unavailable": True}
        await mended.assert_exact(await crawler.resume_async(study.log, **again))
    assert (await crawler.audit_async(study.log)).ok


@pytest.mark.parametrize("source", PLATFORMS)
async def test_lists_that_disagree_with_the_other_answers_draw_a_warning(source, tmp_path):
    for faults, warns in (("", False), ("half@1-", True)):
        async with rehearsing(source, tmp_path, nodes=120, faults=faults) as study:
            result = await study.estimate(start=())
        assert any("disagree with" in warning for warning in result.warnings) == warns
        assert result.measures["disagreement"].reliable != warns


async def test_a_network_that_is_rewired_during_the_crawl_draws_a_warning(tmp_path):
    async with rehearsing("bluesky", tmp_path, nodes=200, outsiders=0) as study:
        await study.estimate(start=(), budget=200)
    async with rehearsing("bluesky", tmp_path, nodes=200, outsiders=0, shape="disconnected") as new:
        result = await crawler.resume_async(study.log, base_url=new.server.url, budget=5000)
    assert any("the network changed" in warning for warning in result.warnings)


async def test_a_renamed_login_is_found_by_its_id(tmp_path):
    async with rehearsing("github", tmp_path, faults="rename@60") as study:
        await study.assert_exact(await study.estimate(start=()))


async def test_an_instance_where_everybody_is_opted_out_stops_early(tmp_path):
    async with rehearsing("mastodon", tmp_path, nodes=400, faults="noindex@1-") as study:
        with pytest.raises(crawler.InputError, match="noindex"):
            await study.estimate(start=())
    assert study.server.counters.requests < 10


async def test_names_that_no_longer_resolve_are_counted(tmp_path):
    async with rehearsing("bluesky", tmp_path, nodes=80, outsiders=0) as study:
        table = await study.file("opinions", key="name")
        lost = "".join(f"former{number}.test,0.5\n" for number in range(20))
        table.write_text(table.read_text() + lost)
        result = await study.estimate(start=(), opinions=table)
    assert any("80 of the 100 listed" in warning for warning in result.warnings)


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(24))
async def test_any_mix_of_faults_ends_clean_resumable_or_with_a_warning(seed, tmp_path):
    lots = random.Random(seed)
    source, options = lots.choice(PLATFORMS), lots.choice([{}, {"start": ()}]) | {"steps": 120}
    clean = await clean_run(source, tmp_path, **options)
    when = lots.randrange(clean.requests // 5, clean.requests // 2)
    lasting = lots.choice([*OUTAGES, "500", "expire", "rename", "half"])
    passing = lots.sample(["mixed=0.1", "burst@40:6", "html-404=0.03", "slow=0.05:5ms"], 2)
    faults = ",".join(["private=0.05", f"{lasting}@{when}-", *passing])
    async with rehearsing(source, tmp_path, nodes=200, faults=faults) as study:
        try:
            result = await study.estimate(patience=60 if lasting != "500" else 1, **options)
        except crawler.RunFailed:
            async with rehearsing(source, tmp_path, nodes=200, faults="private=0.05") as mended:
                result = await crawler.resume_async(study.log, base_url=mended.server.url)
    warned = any("disagree with" in warning for warning in result.warnings)
    assert without_cost(result) == without_cost(clean) or (warned and lasting == "half"), faults
