"""Which quotas each kind of request counts against, learnt from the replies. No I/O.

Headers describe the quota that has least left, and seldom say what it covers. The first one heard
of is taken to cover every request, as the bucket "", until a reply contradicts that.
"""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field

from msgspec import Struct
from msgspec.structs import replace

from crawler.pacing.bucket import OVERDUE, Bucket, Claim
from crawler.pacing.headers import Notice, Reading
from oracles.http.rate import Rate

# No single quota goes from empty to plenty twice within this many seconds.
_QUICKEST_REFILL = 0.9


@dataclass(eq=False, slots=True)
class Lane:
    """Requests that the server treats alike: one kind of question, or one declared bucket."""

    name: str
    buckets: list[Bucket]
    # It has a quota to itself, even if the headers make that look like another.
    separate: bool
    # The buckets that its replies have described.
    shown: set[Bucket] = field(default_factory=set)
    # Until its first reply, requests go one by one.
    scouted: bool = False
    next_scout: float = -math.inf

    def join(self, bucket: Bucket) -> None:
        self.shown.add(bucket)
        if bucket not in self.buckets:
            self.buckets.append(bucket)


class Charge(Struct, frozen=True, gc=False):
    lane: Lane
    sent: float
    claims: dict[Bucket, Claim]


class _Heard(Struct, frozen=True, gc=False):
    lane: Lane
    ended: float
    reading: Reading

    def rules_out(self, reading: Reading, sent: float, now: float) -> bool:
        """A later count that is higher, with no reset between, is not this quota's."""
        reset = self.reading.reset
        later = self.ended < sent and reset is not None and now < reset.earliest
        return later and reading.remaining > self.reading.remaining


class Quotas:
    def __init__(self, documented: Mapping[str, Rate], *, enforced: bool) -> None:
        self._documented = documented
        self._enforced = enforced
        self.buckets: dict[str, Bucket] = {}
        self.lanes: dict[str, Lane] = {}
        for name in ("", *documented):
            self.bucket(name)
        self._narrowed = False
        self._heard: dict[Bucket, _Heard] = {}
        # Routes with equal limits of their own look like one bucket whose count jumps.
        self._jumpy: set[Bucket] = set()
        self._last_refill = -math.inf

    def bucket(self, name: str) -> Bucket:
        if name not in self.buckets:
            self.buckets[name] = Bucket(self._documented.get(name), enforced=self._enforced)
        return self.buckets[name]

    def lane(self, name: str, *, declared: bool = False) -> Lane:
        lane = self.lanes.get(name)
        if lane is None:
            lane = self.lanes[name] = Lane(name, [self.buckets[""]], separate=False)
        if declared and not lane.separate:
            self._set_apart(lane)
        return lane

    def ready_at(self, lane: Lane) -> float:
        ready = lane.next_scout
        for bucket in lane.buckets:
            ready = max(ready, bucket.ready_at())
        return ready

    def take(self, lane: Lane, now: float) -> Charge:
        if not lane.scouted:
            lane.next_scout = now + OVERDUE
        return Charge(lane, now, {bucket: bucket.take(now) for bucket in lane.buckets})

    def settle(
        self, charge: Charge, now: float, notice: Notice, *, served: bool, refused: bool
    ) -> None:
        """End a request that was `served`, `refused` as too many, or neither."""
        lane = charge.lane
        lane.next_scout = -math.inf
        read = self._attribute(charge, now, notice, refused) if notice.readings else {}
        if served and not lane.shown and not lane.scouted:
            self._narrow_shared()
        if served or read:
            lane.scouted = True
        for bucket, claim in charge.claims.items():
            bucket.settle(claim, now, read.get(bucket), refused=refused)
            if read and bucket not in read and bucket in lane.buckets:
                bucket.at_least(claim, notice.readings[0].remaining)
            elif served and not read:
                bucket.lift(now)
        if notice.retry_at is not None and not served:
            spent = [bucket for bucket, reading in read.items() if reading.remaining == 0]
            for bucket in spent or [self.buckets[""]]:
                bucket.hold(notice.retry_at)

    def _attribute(
        self, charge: Charge, now: float, notice: Notice, refused: bool
    ) -> dict[Bucket, Reading]:
        lane, sent, claims = charge.lane, charge.sent, charge.claims
        read: dict[Bucket, Reading] = {}
        for reading in notice.readings:
            bucket = self._find(lane, reading, read)
            self._watch(bucket, _Heard(lane, now, reading), sent)
            vouched = bucket in claims and claims[bucket].ground == "vouched"
            if refused and vouched and bucket in self._jumpy and not lane.separate:
                self._set_apart(lane)
                self._narrow_shared()
                bucket = self._find(lane, reading, read)
            read[bucket] = reading
            lane.join(bucket)
            if bucket not in claims:
                claims[bucket] = replace(bucket.take(sent), ground="reset")
        shared = self.buckets[""]
        if shared not in lane.shown and not lane.separate and (heard := self._heard.get(shared)):
            tightest = notice.readings[0]
            beyond = shared.limit is not None and tightest.remaining >= shared.limit
            if beyond or heard.rules_out(tightest, sent, now):
                self._narrow_shared()
        return read

    def _watch(self, bucket: Bucket, new: _Heard, sent: float) -> None:
        old = self._heard.get(bucket)
        if old and old.lane is not new.lane:
            if old.rules_out(new.reading, sent, new.ended):
                self._jumpy.add(bucket)
            if old.ended < sent and old.reading.remaining == 0 and _is_plenty(new.reading):
                if new.ended - self._last_refill < _QUICKEST_REFILL:
                    self._jumpy.add(bucket)
                self._last_refill = new.ended
        if old is None or old.ended < sent:
            self._heard[bucket] = new

    def _find(self, lane: Lane, reading: Reading, taken: Mapping[Bucket, Reading]) -> Bucket:
        """The bucket that a reading describes. Most dialects tell them apart only by limit."""
        identity = (reading.name, reading.limit)
        own = self.buckets.get(lane.name)
        apart = {other.name for other in self.lanes.values() if other.separate}
        candidates = [own] if own else []
        candidates += [bucket for name, bucket in self.buckets.items() if name not in apart]
        if own and lane.separate and own.name is None:
            candidates = [own]
        for bucket in candidates:
            if (bucket.name, bucket.limit) == identity and bucket not in taken:
                return bucket

        names = _names_for(lane)
        unlimited = [other for other in self.lanes.values() if other.scouted and not other.shown]
        if not lane.separate and not self._narrowed and unlimited in ([], [lane]):
            names.insert(0, "")
        free = [name for name in names if self.buckets.get(name) not in taken]
        # A limit that has changed takes the place of the one not heard of for longest.
        bucket = self.bucket(free[0] if lane.separate else min(free, key=self._last_heard))
        bucket.identify(*identity)
        return bucket

    def _last_heard(self, name: str) -> float:
        heard = self._heard.get(self.buckets[name]) if name in self.buckets else None
        return heard.ended if heard else -math.inf

    def _set_apart(self, lane: Lane) -> None:
        lane.separate = True
        own = self.bucket(lane.name)
        for other in self.lanes.values():
            other.shown.discard(own)
            other.buckets = [bucket for bucket in other.buckets if bucket is not own]
        lane.buckets, lane.shown = [self.buckets[""], own], {own}

    def _narrow_shared(self) -> None:
        """No announced quota covers every request, so "" goes to the lanes that have shown it."""
        narrow = self.buckets[""]
        owners = [lane for lane in self.lanes.values() if narrow in lane.shown]
        names = [name for lane in owners for name in _names_for(lane) if name not in self.buckets]
        if names:
            self._narrowed = True
            self.buckets[names[0]] = self.buckets.pop("")
            shared = self.bucket("")
            shared.hold(narrow.held_until)
            shared.history.extend(narrow.history)
            for lane in self.lanes.values():
                others = lane.buckets if lane in owners else lane.buckets[1:]
                lane.buckets = [shared, *others]


def _is_plenty(reading: Reading) -> bool:
    return reading.remaining > max(3, (reading.limit or 0) // 4)


def _names_for(lane: Lane) -> list[str]:
    return [lane.name, f"{lane.name} 2", f"{lane.name} 3"]
