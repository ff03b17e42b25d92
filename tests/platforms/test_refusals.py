"""Bad input is refused before any log or request, and secrets go nowhere."""

import asyncio
import re
from pathlib import Path

import pytest

from crawler import FjcrawlError, InputError, estimate_async
from tests.commands import fjcrawl
from tests.platforms.rehearsal import PLATFORMS, TOML, rehearsing

TOKEN = "planted-token-4f9a"
TABLE = {"user1.test": 0.5, "user2.test": 0.2}


@pytest.fixture
async def study(tmp_path):
    async with rehearsing("bluesky", tmp_path, nodes=20) as served:
        yield served


async def assert_refused(study, message, **options):
    with pytest.raises(InputError, match=message):
        await study.estimate(**options)
    assert not study.log.exists()
    assert not study.server.counters.requests


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"start": (), "missing": "neutral"}, "--start.*--population"),
        ({"opinions": None}, "exactly one source of opinions"),
        ({"opinions": TABLE, "sentiment": "tram"}, "exactly one source of opinions"),
        ({"opinions": "polarized"}, "needs a graph"),
        ({"opinions": TABLE, "start": "user3.test"}, "not in the opinion table.*'user1.test'"),
        ({"opinions": {"@User1.test": 0.1, **TABLE}}, "listed twice"),
        ({"keywords": "absent.csv"}, "absent.csv: no such file"),
        ({"sentiment": " , "}, "topic"),
        ({"scorer": "stance"}, "names no function"),
        ({"scorer": "no_such_module:score"}, "Cannot import"),
        ({"scorer": "math:absent"}, "no function absent"),
        ({"scorer": "os:getcwd"}, "one argument"),
        ({"population": "absent.txt"}, "absent.txt"),
        ({"max_degree": 0}, "at least 1"),
        ({"missing": "guess"}, "skip or neutral"),
    ],
)
async def test_bad_options(study, options, message):
    await assert_refused(study, message, **options)


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("[follows]", "[follows", "line"),
        ("[fields]", "[field]", "unknown field `field`"),
        ('select = "follows"', 'select = "follows["', "JMESPath"),
        ('query = { actor = "{account}" }', "", "must hold"),
        ('path = "/xrpc/app.bsky.actor', 'path = "xrpc/app.bsky.actor', "account.path"),
        ('style = "cursor"', 'style = "link"', "`next`"),
        ('"3000/5m"', '"fast"', "not a rate"),
        ('"did:.+"', '"did:("', "id_pattern"),
    ],
)
async def test_bad_adapter_files(study, old, new, message):
    study.source = study.folder / "bad.toml"
    study.source.write_text(Path(TOML).read_text().replace(old, new))
    await assert_refused(study, f"bad.toml describes no adapter.*{message}")


async def test_a_population_that_shares_nobody_with_the_table(study):
    (study.folder / "others.txt").write_text("user1\nuser2\n")
    options = {"start": (), "population": study.folder / "others.txt", "opinions": TABLE}
    await assert_refused(study, "'user1.bsky.social'.*'user1.test'", **options)


async def test_a_population_of_misspelt_names_does_not_eat_the_budget(study):
    (study.folder / "bare.txt").write_text("\n".join(f"user{n}" for n in range(500)))
    options = {"population": study.folder / "bare.txt", "keywords": await study.file("keywords")}
    with pytest.raises(InputError, match="Write names such as 'user"):
        await study.estimate(start=(), **options)
    assert study.server.counters.requests < 40


async def test_a_table_keyed_by_something_else_is_named_as_the_cause(study):
    with pytest.raises(InputError, match=r"not in the opinion table.*'did:plc:other'"):
        await study.estimate(opinions={"did:plc:other": 0.5})
    assert study.server.counters.requests == 1


@pytest.mark.parametrize(
    ("source", "options", "message"),
    [
        ("mastodon", {}, "--base-url"),
        ("mastodon", {"base_url": "http://me:pw@127.0.0.1"}, "password.*MASTODON_TOKEN"),
        ("blusky", {}, "The adapters are bluesky, github, mastodon"),
        ("synthetic:nodes=50", {"max_degree": 5}, "--max-degree is for adapters"),
    ],
)
async def test_bad_sources(source, options, message, tmp_path):
    with pytest.raises(InputError, match=message):
        await estimate_async(source, start="a", opinions={"a": 1}, log=tmp_path / "x", **options)
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize("source", PLATFORMS)
@pytest.mark.parametrize("name", ["nobody", "..", "a/b?c=d#e f"])
async def test_an_unknown_start(source, name, tmp_path):
    async with rehearsing(source, tmp_path, nodes=20) as study:
        with pytest.raises(InputError, match=re.escape(f"{name!r} is unavailable (unknown)")):
            await study.estimate(start=name)


@pytest.mark.parametrize("source", [*PLATFORMS, TOML], ids=[*PLATFORMS, "toml"])
async def test_neither_token_nor_post_is_kept(source, tmp_path, monkeypatch):
    monkeypatch.setenv("EXAMPLE_TOKEN" if source == TOML else f"{source.upper()}_TOKEN", TOKEN)
    posts, said = set(), []

    def score(texts):
        posts.update(text for text in texts if len(text) > 12)
        return len(texts) / 100

    def fail(texts):
        raise ValueError(texts)

    faults = "garbage=0.03,expire@400"
    async with rehearsing(source, tmp_path, nodes=20, tokens=[TOKEN], faults=faults) as study:
        said.append(repr(await study.estimate(opinions=score, notify=said.append)))
        with pytest.raises(FjcrawlError, match="ValueError") as failure:
            await study.estimate(opinions=fail, notify=said.append)
    async with rehearsing(source, tmp_path, nodes=20, tokens=["another"]) as study:
        with pytest.raises(FjcrawlError, match="401") as refusal:
            await study.estimate(opinions=score, notify=said.append)
    said += [str(failure.value), str(refusal.value)]
    kept = b"".join([*(path.read_bytes() for path in tmp_path.iterdir()), *map(str.encode, said)])
    assert posts
    assert not any(secret.encode() in kept for secret in (TOKEN, *posts))


async def test_the_command_line_shows_neither(tmp_path, monkeypatch):
    monkeypatch.setenv("BLUESKY_TOKEN", TOKEN)
    (tmp_path / "stance.py").write_text(
        "def score(posts):\n    open('seen', 'w').write(max(posts, key=len))\n    int(str(posts))\n"
    )
    async with rehearsing("bluesky", tmp_path, nodes=20, tokens=[TOKEN]) as study:
        flags = ["--base-url", study.server.url, "--start", study.start, "--log", "run.db"]
        flags += ["--scorer", "stance:score"]
        done = await asyncio.to_thread(
            fjcrawl, "estimate", "bluesky", *flags, status=2, cwd=tmp_path
        )
    assert "ValueError (stance.py, line 3)" in done.stderr
    kept = (done.stdout + done.stderr).encode() + (tmp_path / "run.db").read_bytes()
    assert TOKEN.encode() not in kept
    assert (tmp_path / "seen").read_bytes() not in kept
