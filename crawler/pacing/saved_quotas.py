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

_SAVE_INTERVAL = 0.05


class _Notes(Struct):
    """Times are by the wall clock."""

    name: str | None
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


class QuotaMemory:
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
                notes = _Notes(
                    name=bucket.name,
                    lanes=self._lanes(bucket),
                    allowance=bucket.allowance,
                    spent=self._ledger.spent,
                    reset=bucket.reset.latest + to_wall if bucket.reset else None,
                    held_until=bucket.held_until + to_wall if held else None,
                )
                state = msgspec.json.encode(notes).decode()
                self._ledger.keep_quota(Quota(name, *bucket.known_limit, state))

    def _lanes(self, bucket: Bucket) -> list[str]:
        return [name for name, lane in self._quotas.lanes.items() if bucket in lane.shown]

    def _restore(self, quota: Quota) -> None:
        try:
            notes = msgspec.json.decode(quota.state, type=_Notes)
        except msgspec.DecodeError:
            # The first reply tells the same, at the price of one request.
            return
        bucket = self._quotas.bucket(quota.bucket)
        if notes.name is not None:
            bucket.identify(notes.name, quota.requests, quota.seconds)
        for name in notes.lanes:
            self._quotas.lane(name).join(bucket)
        until = notes.held_until or 0.0
        if notes.reset and notes.allowance <= self._ledger.spent - notes.spent:
            until = max(until, notes.reset)
        bucket.hold(time.monotonic() + min(until - time.time(), LONGEST_WAIT))
