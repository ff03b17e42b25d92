"""What the crawler makes of odd replies, wrong servers and faulty adapters."""

import gzip
import socket
import tracemalloc

import pytest

from oracles.errors import InputError, SourceError, Stopped
from oracles.http.native import NativeSource
from oracles.http.transport import Throttled
from oracles.queries.protocol import Degree, Tie
from oracles.queries.questions import Found, Opinion, Question, Unavailable
from tests.remote.rig import (
    HALF,
    INFO,
    NETWORK,
    Adapter,
    asking,
    in_turn,
    mock,
    opinions,
    replying,
    says,
)

OPINION = Question("opinion", "a")
SPENT = {"X_RateLimit_Limit": "9", "X_RateLimit_Remaining": "0", "X_RateLimit_Reset": "0.01"}


async def failure_of(source, question=OPINION):
    async with asking(source) as rig:
        with pytest.raises(Stopped):
            await rig.asker.ask(question)
        assert question not in rig.ledger.known
        assert "pending" not in rig.outcomes
    return rig.ledger.failure


async def test_every_kind_of_question_gets_the_graphs_answer():
    questions = [
        Question("random-node", None, 0.37),
        Question("random-edge", None, 1e-05),
        Question("degree", "17"),
        Question("opinion", "17"),
        Question("neighbor", "17", 0.82),
        Question("uniform-neighbor", "17", 0.9999999999999999),
        Question("opinion", "nobody"),
    ]
    async with mock(random_edges=True) as server, asking(server.url + "/") as rig:
        assert (await rig.asker.ask(INFO)).nodes == 2000
        for question in questions:
            assert await rig.asker.ask(question) == NETWORK.answer(question)


@pytest.mark.parametrize(
    ("status", "code", "reason"),
    [
        (404, "unknown_node", "unknown"),
        (403, "private_node", "private"),
        (404, "no_opinion", "no opinion"),
    ],
)
async def test_a_refusal_makes_a_node_unavailable_even_as_the_quota_runs_out(status, code, reason):
    refusal = says({"error": code, "message": "rate limit"}, status, **SPENT)
    async with replying(refusal) as (url, _), asking(url) as rig:
        assert await rig.asker.ask(OPINION) == Unavailable(reason)
        assert rig.outcomes == {"unavailable": 1}


BAD_FIRST_REPLIES = {
    "a proxy's 404": (says(b"<h1>Not found</h1>", 404), "bad reply"),
    "a proxy's 403": (says({"message": "Forbidden"}, 403), "bad reply"),
    "a wrong route": (says({"error": "unknown_route"}, 404), "bad reply"),
    "a code with the wrong status": (says({"error": "unknown_node"}, 400), "bad reply"),
    "an opinion as text": (says({"opinion": "0.5"}), "bad reply"),
    "NaN": (says(b'{"opinion": NaN}'), "bad reply"),
    "infinity": (says(b'{"opinion": 1e999}'), "bad reply"),
    "out of range": (says({"opinion": 1.5}), "bad reply"),
    "deep": (says(b'{"opinion": 0.1, "x": ' + b"[" * 99 + b"]" * 99 + b"}"), "bad reply"),
    "a gzip bomb": (
        says(gzip.compress(b'{"opinion": 0.1}' + b" " * (9 << 20), 1), Content_Encoding="gzip"),
        "bad reply",
    ),
    "GitHub's limit": (says({"message": "API rate limit exceeded"}, 403, **SPENT), "throttled"),
    "GitHub's second limit": (says({"message": "Slow down"}, 403, Retry_After="0"), "throttled"),
    "a redirect": (says(b"", 307, Location="/elsewhere"), "redirect"),
}


@pytest.mark.parametrize("case", BAD_FIRST_REPLIES)
async def test_a_reply_that_is_no_answer_is_logged_and_the_question_asked_again(case):
    reply, outcome = BAD_FIRST_REPLIES[case]
    async with replying(in_turn(reply, HALF)) as (url, seen), asking(url) as rig:
        rig.ledger.keep(INFO, NETWORK.capabilities, None)
        assert await rig.asker.ask(OPINION) == Opinion(0.5)
        assert rig.column("outcome") == [outcome, "ok"]
        assert len(seen) == 2


async def test_a_gzip_bomb_is_never_unpacked_whole():
    unpacked = 64 << 20
    bomb = says(gzip.compress(b" " * unpacked, 6), Content_Encoding="gzip")
    async with replying(in_turn(bomb, HALF)) as (url, _), asking(url) as rig:
        rig.ledger.keep(INFO, NETWORK.capabilities, None)
        tracemalloc.start()
        try:
            await rig.asker.ask(OPINION)
            _, peak = tracemalloc.get_traced_memory()
        finally:
            tracemalloc.stop()
        assert rig.column("outcome") == ["bad reply", "ok"]
    assert peak < unpacked / 2


async def test_brackets_in_text_are_no_nesting():
    reply = says({"opinion": 0.5, "text": '\\"' + "[" * 500, "list": [[]] * 500})
    async with replying(reply) as (url, _), asking(url) as rig:
        assert await rig.asker.ask(OPINION) == Opinion(0.5)


@pytest.mark.parametrize(
    ("kind", "answer"),
    [
        ("opinion", Opinion(float("nan"))),
        ("opinion", Found("a")),
        ("opinion", None),
        ("degree", Degree(0, 2.0)),
        ("degree", Degree(3, 4.5)),
        ("degree", Degree(-1, -1.0)),
        ("neighbor", Tie("")),
        ("neighbor", Tie("b", 2.0)),
    ],
)
async def test_an_adapters_invalid_answer_is_never_kept(kind, answer):
    async def invent(question, transport):
        return NETWORK.capabilities if question == INFO else answer

    async with replying(HALF) as (url, _), asking(Adapter(url, invent)) as rig:
        await rig.ask_all([INFO, Question(kind, "a")], tasks=1)
    assert list(rig.ledger.known) == [INFO]
    assert rig.ledger.reason == "failure"


async def test_no_redirect_or_link_leaves_the_origin():
    async with replying(HALF) as (elsewhere, strays):
        for link in (elsewhere, elsewhere.removeprefix("http:")):
            async with replying(says(b"", 302, Location=link)) as (url, _):
                assert "another origin" in str(await failure_of(url))

        async def follow_link(question, transport):
            return (await transport.get(f"{elsewhere}/next")).json(Opinion)

        async with replying(HALF) as (url, _):
            assert "another origin" in str(await failure_of(Adapter(url, follow_link)))
    assert not strays


async def test_a_redirect_loop_is_charged_hop_by_hop_and_ends():
    async with replying(says(b"", 302, Location="/again")) as (url, seen), asking(url) as rig:
        await rig.ask_all([OPINION])
    assert "redirects without end" in str(rig.ledger.failure)
    assert len(seen) == rig.ledger.spent


async def test_requests_name_the_crawler_carry_the_token_and_take_no_proxy_or_cookie(monkeypatch):
    node = "a&b=c d+é/%41?#"
    reply = says({"opinion": 0.5}, Set_Cookie="session=1")
    async with replying(HALF) as (proxy, proxied), replying(reply) as (url, seen):
        monkeypatch.setenv("http_proxy", proxy)
        monkeypatch.setenv("no_proxy", "")
        monkeypatch.setenv("FJCRAWL_TOKEN", "s3cret\n")
        async with asking(url.replace("127.0.0.1", "localhost") + "/api") as rig:
            await rig.ask_all([OPINION, Question("opinion", node)], tasks=1)
            assert "s3cret" not in "".join(rig.ledger.log.db.iterdump())
    request = seen[1]
    assert (request.path, dict(request.query)) == ("/api/v1/opinion", {"node": node})
    assert request.headers["User-Agent"].startswith("fjcrawl/")
    assert request.headers["Authorization"] == "Bearer s3cret"
    assert "Cookie" not in request.headers and not proxied


async def test_a_refused_or_unsendable_token_is_named_by_its_variable_only(monkeypatch):
    async with mock(tokens=["right"]) as server:
        monkeypatch.setenv("FJCRAWL_TOKEN", "s3cret")
        refused = await failure_of(server.url, INFO)
        monkeypatch.setenv("FJCRAWL_TOKEN", "s3cret\r\nX-Other: 1")
        with pytest.raises(InputError) as unsendable:
            await failure_of(server.url, INFO)
    assert server.counters.requests == 1
    for message in (str(refused), str(unsendable.value)):
        assert "FJCRAWL_TOKEN" in message and "s3cret" not in message


@pytest.mark.parametrize("reply", [says(b"<html>", 404), says(b"<html>"), says({"name": "x"})])
async def test_another_kind_of_server_is_bad_input(reply):
    async with replying(reply) as (url, seen):
        failure = await failure_of(url, INFO)
    assert isinstance(failure, InputError) and "no fjcrawl API" in str(failure)
    assert len(seen) == 5


async def test_a_server_that_is_not_there_is_given_up_at_once():
    with socket.socket() as closed:
        closed.bind(("127.0.0.1", 0))
        async with asking(f"http://127.0.0.1:{closed.getsockname()[1]}") as rig:
            await rig.ask_all(opinions(64))
            assert set(rig.outcomes) == {"unreachable"} and rig.ledger.spent <= 4
    assert isinstance(rig.ledger.failure, InputError)
    assert "Cannot reach" in str(rig.ledger.failure)


async def test_a_source_that_breaks_its_protocol_midway_is_not_asked_for_long():
    async with mock(faults="garbage@20-") as server, asking(server.url) as rig:
        await rig.ask_all(opinions(500))
    assert isinstance(rig.ledger.failure, SourceError)
    assert rig.ledger.spent <= 19 + 32 + 4 + 12


@pytest.mark.parametrize(
    "url",
    [
        "127.0.0.1:8080",
        "ftp://127.0.0.1",
        "http://",
        "http://127.0.0.1:99999",
        "http://[::1",
        "http://127.0.0.1/?key=s3cret",
        "http://me:s3cret@127.0.0.1",
        "http://me:s3cret/@127.0.0.1",
    ],
)
def test_a_malformed_url_is_refused_without_repeating_it(url):
    with pytest.raises(InputError) as error:
        NativeSource(url)
    assert "s3cret" not in str(error.value)


async def test_an_adapters_bug_is_reported_without_its_text():
    async def buggy(question, transport):
        await transport.get("/")
        raise KeyError("a private post")

    async with replying(HALF) as (url, _):
        failure = await failure_of(Adapter(url, buggy))
    assert "KeyError in buggy (test_replies.py" in str(failure)
    assert "private post" not in str(failure)


async def test_an_adapter_that_swallows_a_stop_makes_no_node_unavailable():
    async def careless(question, transport):
        try:
            await transport.get("/")
        except Exception:
            return Unavailable("unknown")

    async with replying(says(b"", 401)) as (url, _):
        assert "401" in str(await failure_of(Adapter(url, careless)))


async def test_an_adapter_can_ask_everything_to_wait():
    async def throttled(question, transport):
        await transport.get("/")
        raise Throttled(3600)

    async with replying(HALF) as (url, seen), asking(Adapter(url, throttled)) as rig:
        async with rig.crawling(opinions(20)):
            why, seconds = await rig.until_waiting()
        assert why == "quota" and seconds > 3500
        assert rig.outcomes == {"throttled": len(seen)} and len(seen) == 1
