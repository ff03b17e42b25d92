import time
from collections import Counter
from email.utils import parsedate_to_datetime

import pytest
from hypothesis import given
from hypothesis import strategies as st

from mock_server.quotas.headers import quota_headers
from mock_server.quotas.quota import Limit, Quota, Standing, Verdict
from oracles.http.rate import Rate
from tests.reference import shaped_graph, sloped_opinions
from tests.serving import serving

GRAPH = shaped_graph("unweighted", 20)
OPINIONS = sloped_opinions(GRAPH)
NOON = 1767268800.0


@pytest.mark.parametrize("limiter", ["fixed", "sliding", "bucket"])
@given(gaps=st.lists(st.sampled_from([0, 0, 0, 0.125, 0.5, 1, 3]), min_size=10, max_size=60))
def test_a_limiter_passes_what_its_rule_allows_and_keeps_its_word(limiter, gaps):
    quota, now, passed = Quota([Limit(Rate(4, 2))], limiter), NOON, []
    promised_from = now
    for gap in gaps:
        now += gap
        verdict = quota.charge("", (), now)
        allowed = {
            "fixed": sum(moment // 2 == now // 2 for moment in passed) < 4,
            "sliding": sum(moment > now - 2 for moment in passed) < 4,
            "bucket": all(
                len(passed) - index + 1 <= 4 + 2 * (now - moment)
                for index, moment in enumerate(passed)
            ),
        }[limiter]
        assert (verdict.refused_by is None) == allowed == (now >= promised_from)
        if allowed:
            passed.append(now)
        promised_from = now if verdict.shown.remaining else verdict.shown.refill_at


def test_an_unannounced_limit_refuses_while_the_headers_show_plenty():
    hourly, secondary = Limit(Rate(100, 3600)), Limit(Rate(1, 60), "user", announced=False)
    quota = Quota([hourly, secondary], "fixed")
    _, refused = [quota.charge("", ["user"], NOON) for _ in range(2)]
    assert refused == Verdict(Standing(hourly, 99, NOON + 3600), Standing(secondary, 0, NOON + 60))


def trio(prefix, reset, remaining="0"):
    return {f"{prefix}-limit": "60", f"{prefix}-remaining": remaining, f"{prefix}-reset": reset}


POLICY = {"ratelimit-policy": "60;w=30"}
USED = {"x-ratelimit-used": "60"}
HEADERS = {
    "x-delay": trio("x-ratelimit", "11.25"),
    "x-millis": trio("x-ratelimit", "1767268811500"),
    "x-date": trio("x-ratelimit", "Thu, 01 Jan 2026 12:00:12 GMT"),
    "mastodon": trio("x-ratelimit", "2026-01-01T12:00:11.500000Z"),
    "github": trio("x-ratelimit", "1767268812") | USED | {"x-ratelimit-resource": "core"},
    "twitter": trio("x-rate-limit", "1767268812"),
    "reddit": USED | {"x-ratelimit-remaining": "0.0", "x-ratelimit-reset": "12"},
    "draft6": trio("ratelimit", "12") | POLICY,
    "bluesky": trio("ratelimit", "1767268812") | POLICY,
    "draft7": {"ratelimit": "limit=60, remaining=0, reset=12"} | POLICY,
    "draft8": {"ratelimit": '"api";r=0;t=12', "ratelimit-policy": '"api";q=60;w=30'},
    "retry-after": {"retry-after": "12"},
    "retry-after-date": {"retry-after": "Thu, 01 Jan 2026 12:00:12 GMT"},
    "none": {},
}


@pytest.mark.parametrize("style", HEADERS)
def test_header_styles(style):
    standing = Standing(Limit(Rate(60, 30)), 0, NOON + 11.5)
    headers = quota_headers([style], Verdict(standing, standing), NOON + 0.25)
    assert {name.lower(): value for name, value in headers.items()} == HEADERS[style]


async def test_quota_is_per_token_and_per_route(session):
    async def ask(route, token=None):
        headers = {"Authorization": f"Bearer {token}"} if token else {}
        async with session.get(f"{server.url}/v1/{route}?node=1", headers=headers) as reply:
            assert ("Retry-After" in reply.headers) == (reply.status == 429)
            return reply.status, reply.headers["X-RateLimit-Limit"]

    async with serving(GRAPH, OPINIONS, rate=["3/1h", "degree=1/1h"], limiter="sliding") as server:
        for token in (None, "a", "b"):
            assert [await ask("degree", token) for _ in range(2)] == [(200, "1"), (429, "1")]
            assert [await ask("opinion", token) for _ in range(3)] == [(200, "3")] * 2 + [
                (429, "3")
            ]
        arrivals = (await server.admin("journal", after=10))["arrivals"]
    assert [arrival["number"] for arrival in arrivals] == [11, 12, 13, 14, 15]
    assert Counter(arrival["status"] for arrival in arrivals if arrival["charged"]) == {200: 3}


async def test_a_skewed_clock_shows_in_the_date_and_the_reset(session):
    options = {"rate": "5/10s", "limiter": "sliding", "headers": "github", "faults": "skew=-1h"}
    async with serving(GRAPH, OPINIONS, **options) as server:
        before = time.time()
        reply = await session.get(f"{server.url}/v1/info")
        after = time.time()
    assert before - 1 <= parsedate_to_datetime(reply.headers["Date"]).timestamp() + 3600 <= after
    assert before <= int(reply.headers["x-ratelimit-reset"]) + 3600 - 10 <= after + 1
