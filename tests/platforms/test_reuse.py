"""`--reuse` changes what a run costs, and nothing else."""

import pytest

import crawler
from crawler import InputError, estimate_async, replay_async, resume_async
from tests.logs import sql
from tests.platforms.rehearsal import PLATFORMS, rehearsing
from tests.platforms.test_second_topic import NODES, STEPS, digits, keys_of, topic
from tests.reference import shaped_graph, sloped_opinions
from tests.runs.test_released_log import HERE, restore, source_of
from tests.serving import serving


def overlapping(keys):
    """Two topics, each of which lacks a tenth of the accounts."""
    first, second = ([key for n, key in enumerate(keys) if n % 10 != gap] for gap in (3, 7))
    return topic(first, 7), topic(second[::-1], 11)


@pytest.mark.parametrize(
    ("platform", "key", "changes"),
    [
        *((platform, "id", {}) for platform in PLATFORMS),
        *((platform, "name", {"seed": 2, "oracle": "innate"}) for platform in PLATFORMS),
        ("bluesky", "id", {"method": "walk", "max_degree": 12}),
    ],
)
async def test_another_table_costs_less_for_the_same_digits(platform, key, changes, tmp_path):
    async with rehearsing(platform, tmp_path, nodes=NODES) as study:
        options = {"start": (), "steps": STEPS}
        await study.estimate(opinions=overlapping(await keys_of(study))[0], **options)
        earlier, notices = study.log, []
        options |= {"opinions": overlapping(await keys_of(study, key))[1], **changes}
        fresh = await study.estimate(**options)
        before = study.server.counters.requests
        reused = await study.estimate(reuse=earlier, notify=notices.append, **options)
        assert reused.requests == study.server.counters.requests - before
    assert digits(reused) == digits(fresh)
    assert reused.requests < (0.95 if changes else 0.6) * fresh.requests
    assert notices[-1].startswith("Reused ") and str(earlier) in notices[-1]


async def test_the_new_log_stands_on_its_own(tmp_path):
    async with rehearsing("mastodon", tmp_path, nodes=NODES) as study:
        first, second = overlapping(await keys_of(study))
        fresh = await study.estimate(opinions=second, start=(), steps=2 * STEPS, seed=5)
        await study.estimate(opinions=first, start=(), steps=STEPS, seed=5)
        earlier = study.log
        reused = await study.estimate(
            opinions=second, start=(), steps=STEPS, seed=None, reuse=[earlier]
        )
        earlier.unlink()
        assert await replay_async(study.log) == reused
        await crawler.export_async(study.log, tmp_path / "public.db")
        assert (await crawler.audit_async(tmp_path / "public.db")).result_follows
        assert sql(tmp_path / "public.db", "select * from replies") == []
        assert earlier.name.encode() not in (tmp_path / "public.db").read_bytes()
        resumed = await resume_async(study.log, opinions=second, steps=2 * STEPS)
        assert digits(resumed) == digits(fresh)
        with pytest.raises(InputError, match="pseudonymised export"):
            await study.estimate(reuse=tmp_path / "public.db")


async def test_scores_are_reused_only_from_the_same_scorer(tmp_path):
    async with rehearsing("bluesky", tmp_path) as study:
        keywords = await study.file("keywords")
        await study.estimate(keywords=keywords)
        earlier = study.log
        await study.estimate(keywords=keywords, reuse=earlier)
        assert study.rows("select 1 from requests where kind = 'opinion'") == []
        keywords.write_text(keywords.read_text().replace(",-", ","))
        fresh = await study.estimate(keywords=keywords)
        reused = await study.estimate(keywords=keywords, reuse=earlier)
    assert digits(reused) == digits(fresh)
    assert reused.diagnostics.nodes_seen < reused.requests < fresh.requests


@pytest.mark.parametrize("kind", ["start", "population", "url", "graph"])
async def test_a_released_log_is_reused(kind, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    restore(HERE / "released" / f"{kind}_finished.sql")
    ((source, seed),) = sql("old.db", "select settings ->> 'source', settings ->> 'seed' from run")
    async with source_of(kind) as options:
        table = tmp_path / ("innate.csv" if kind in ("url", "graph") else "opinions.csv")
        keys = [line.partition(",")[0] for line in table.read_text().splitlines()[1:]]
        opinions = topic(keys, 11) if kind == "graph" else overlapping(keys)[1]
        options |= {"opinions": opinions, "seed": seed, "steps": 150, "concurrency": 1}
        fresh = await estimate_async(source, **options)
        reused = await estimate_async(source, reuse="old.db", **options)
    assert digits(reused) == digits(fresh)
    assert reused.requests < fresh.requests


@pytest.mark.parametrize("platform", [None, "bluesky"])
async def test_a_log_of_another_source_is_refused(platform, tmp_path):
    async def crawl(nodes, log, platform, **options):
        graph = shaped_graph("unweighted", nodes)
        async with serving(graph, sloped_opinions(graph), platform=platform) as server:
            if platform:
                options["opinions"] = topic([a["id"] for a in await server.admin("accounts")], 7)
            await estimate_async(
                platform or server.url, base_url=server.url, steps=40, log=tmp_path / log, **options
            )

    await crawl(80, "first", platform, seed=1)
    await crawl(80, "same", platform, reuse=tmp_path / "first")
    with pytest.raises(InputError, match=r"another source: .* differs"):
        await crawl(120, "other", platform, reuse=tmp_path / "first")
    with pytest.raises(InputError, match="another source: it crawled"):
        await crawl(80, "mastodon", "mastodon", reuse=tmp_path / "first")
    assert not (tmp_path / "mastodon").exists()
