"""Carries quotas across a restart, so that a resumed run gets no fresh burst."""

import math
import time

import msgspec
from msgspec import Struct

from crawler.log.ledger import Ledger
from crawler.log.reader import LogReader, Quota
from crawler.pacing.bucket import Bucket
from crawler.pacing.headers import LONGEST_WAIT
from crawler.pacing.quotas import Quotas

# Seconds between routine saves, so that a fast run does not write a row for each reply.
_SAVE_INTERVAL = 0.05


class _SavedState(Struct):
    """The JSON that the quotas table holds for a bucket. Times are by the wall clock."""

    name: str | None
    # The request classes that count against the bucket.
    lanes: list[str]
    # Requests that could still be sent, when the log held `spent`, before `reset`.
    allowance: int
    spent: int
    reset: float | None
    held_until: float | None


def recent_requests(log: LogReader, count: int) -> list[float]:
    """When the last `count` logged requests ended, on the monotonic clock, oldest first."""
    rows = log.db.execute(
        "select time + coalesce(latency, 0) from requests order by id desc limit ?",
        (min(count, log.spent()),),
    )
    wall, now = time.time(), time.monotonic()
    return sorted(now - max(0.0, wall - ended) for (ended,) in rows)


class SavedQuotas:
    """Restores the buckets from the log, and writes them back as they change."""

    def __init__(self, quotas: Quotas, ledger: Ledger) -> None:
        self._quotas = quotas
        self._ledger = ledger
        self._saved = -math.inf
        self._logged: set[str] = set()
        for quota in ledger.log.quotas():
            self._logged.add(quota.bucket)
            self._restore(quota)
        # The log does not name buckets, so each assumes that it paid for every request.
        for bucket in quotas.buckets.values():
            if limit := bucket.known_limit[0]:
                bucket.history.extend(recent_requests(ledger.log, limit))

    def save(self, now: float, *, urgent: bool) -> None:
        if not urgent and now - self._saved < _SAVE_INTERVAL:
            return
        self._saved = now
        to_wall = time.time() - time.monotonic()
        for name, bucket in self._quotas.buckets.items():
            held = bucket.held_until > now
            if held or bucket.name is not None or bucket.known_limit[0] or name in self._logged:
                self._logged.add(name)
                saved = _SavedState(
                    name=bucket.name,
                    lanes=self._classes_of(bucket),
                    allowance=bucket.allowance,
                    spent=self._ledger.spent,
                    reset=bucket.reset.latest + to_wall if bucket.reset else None,
                    held_until=bucket.held_until + to_wall if held else None,
                )
                state = msgspec.json.encode(saved).decode()
                self._ledger.keep_quota(Quota(name, *bucket.known_limit, state))

    def _classes_of(self, bucket: Bucket) -> list[str]:
        return [
            name
            for name, request_class in self._quotas.classes.items()
            if bucket in request_class.shown
        ]

    def _restore(self, quota: Quota) -> None:
        try:
            saved = msgspec.json.decode(quota.state, type=_SavedState)
        except msgspec.DecodeError:
            # The first reply tells the same, at the price of one request.
            return
        bucket = self._quotas.bucket(quota.bucket)
        if saved.name is not None:
            bucket.identify(saved.name, quota.requests, quota.seconds)
        for name in saved.lanes:
            self._quotas.request_class(name).join(bucket)
        until = saved.held_until or 0.0
        if saved.reset and saved.allowance <= self._ledger.spent - saved.spent:
            until = max(until, saved.reset)
        bucket.hold(time.monotonic() + min(until - time.time(), LONGEST_WAIT))
