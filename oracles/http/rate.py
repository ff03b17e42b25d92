"""A number of requests in a span of time, written like 300/5m."""

import re

from msgspec import Struct

from oracles.errors import InputError

_SECONDS = {"ms": 0.001, "s": 1.0, "m": 60.0, "h": 3600.0, "d": 86400.0}
_DURATION = re.compile(r"\s*(\d+(?:\.\d+)?)?\s*(ms|s|m|h|d)\s*")


def parse_duration(text: str) -> float:
    """Seconds in a text such as 50ms, 5m or h."""
    match = _DURATION.fullmatch(text)
    if not match:
        raise InputError(f"{text!r} is not a duration. Write it like 50ms, 30s, 5m, 1h or 1d.")
    return float(match[1] or 1) * _SECONDS[match[2]]


class Rate(Struct, frozen=True):
    """So many requests in so many seconds."""

    requests: int
    seconds: float

    @classmethod
    def parse(cls, text: str) -> "Rate":
        count, _, span = text.partition("/")
        if count.strip().isdecimal() and _DURATION.fullmatch(span):
            rate = cls(int(count), parse_duration(span))
            if rate.requests > 0 and rate.seconds > 0:
                return rate
        raise InputError(f"{text!r} is not a rate. Write it like 300/5m, 10/s or 5000/1h.")

    def __str__(self) -> str:
        unit = next((unit for unit in "dhm" if self.seconds % _SECONDS[unit] == 0), "s")
        return f"{self.requests}/{self.seconds / _SECONDS[unit]:g}{unit}"
