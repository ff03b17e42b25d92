import math
import time

import pytest
from hypothesis import given
from hypothesis import strategies as st
from multidict import CIMultiDict

from crawler.pacing.headers import LONGEST_WAIT, HeaderReader

DATE = "Sun, 20 Dec 2026 01:15:00 GMT"
EPOCH = 1797729300


def read(*fields, reader=None, date=DATE, sent=100.0):
    headers = CIMultiDict([("Date", date), *(field.split(": ", 1) for field in fields)])
    return (reader or HeaderReader()).read(headers, sent, sent + 0.1)


def trio(prefix, reset):
    return [f"{prefix}-Limit: 60", f"{prefix}-Remaining: 7", f"{prefix}-Reset: {reset}"]


@pytest.mark.parametrize(
    ("fields", "window"),
    [
        (trio("x-ratelimit", EPOCH + 12), None),
        (trio("X-Rate-Limit", (EPOCH + 12) * 1000), None),
        (trio("X-RateLimit", "2026-12-20T01:15:12.000000Z"), None),
        (trio("X-RateLimit", "2026-12-20T02:15:12+01:00"), None),
        (trio("X-RateLimit", "Sun, 20 Dec 2026 01:15:12 GMT"), None),
        (["X-Ratelimit-Used: 53", "X-Ratelimit-Remaining: 7.0", "X-Ratelimit-Reset: 12"], None),
        ([*trio("RateLimit", 12), "RateLimit-Policy: 1000;w=3600, 60;w=30"], 30),
        ([*trio("RateLimit", EPOCH + 12), "RateLimit-Policy: 60;w=30"], 30),
        (["RateLimit: limit=60, remaining=7, reset=12"], None),
        (['RateLimit: "api";r=7;t=12;pk=:YQ==:', 'RateLimit-Policy: "api";q=60;w=30'], 30),
    ],
)
def test_every_dialect_reads_alike(fields, window):
    [quota] = read(*fields).quotas
    assert (quota.limit, quota.remaining, quota.window) == (60, 7, window)
    assert quota.reset.latest == pytest.approx(112.1)
    assert 110 <= quota.reset.earliest <= 111


def test_repeated_fields_are_one_list_without_quotas_in_other_units():
    announced = read(
        'RateLimit: "day";r=900;t=50, "bytes";r=0',
        'RateLimit: "minute";r=3',
        'RateLimit-Policy: "day";q=1000;w=86400, "minute";q=9;w=60',
        'RateLimit-Policy: "bytes";q=65535;qu="content-bytes";w=10',
    )
    found = [(quota.name, quota.limit, quota.remaining) for quota in announced.quotas]
    assert found == [("minute", 9, 3), ("day", 1000, 900)]


@pytest.mark.parametrize(
    ("value", "wait"),
    [("120", 120), ("Sun, 20 Dec 2026 01:17:00 GMT", 120), ("999999999", LONGEST_WAIT)],
)
def test_retry_after_is_measured_by_the_servers_clock(value, wait):
    assert read(f"Retry-After: {value}").retry_at == pytest.approx(100.1 + wait)


def test_a_tick_of_the_date_header_places_the_reset_within_the_second():
    reader, fields = HeaderReader(), trio("X-RateLimit", EPOCH + 12)
    read(*fields, reader=reader, sent=100.0)
    read(*fields, reader=reader, sent=100.2, date=DATE.replace(":00 ", ":01 "))
    late = read(*fields, reader=reader, sent=101.0, date=DATE.replace(":00 ", ":01 "))
    assert late.quotas[0].reset.latest == pytest.approx(111.3)


NAMES = ["Date", "Retry-After", "RateLimit", "RateLimit-Policy"]
NAMES += [f"X-RateLimit-{part}" for part in ("Limit", "Remaining", "Reset", "Used")]
ODD = ["nan", "inf", "-1", "0", "7", "1e400", "9" * 400, "0001-01-01T00:00+23:00", "(1 2);r=1"]
ODD += ["9999-12-31T23:59:59Z", '"a";r=?1;t=@5', "remaining=(1), reset=:YQ==:", "a;r=1;t=-1", DATE]


@given(st.fixed_dictionaries({name: st.sampled_from(ODD) | st.text(max_size=9) for name in NAMES}))
def test_malformed_values_never_raise_or_ask_for_an_endless_wait(headers):
    now = time.monotonic()
    announced = HeaderReader().read(headers, now, now)
    waits = [quota.reset.latest for quota in announced.quotas if quota.reset]
    for wait in [*waits, announced.retry_at or 0]:
        assert math.isfinite(wait) and wait - time.monotonic() <= LONGEST_WAIT + 2
    assert all(quota.remaining >= 0 for quota in announced.quotas)
