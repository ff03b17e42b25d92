"""What the author of an adapter imports. docs/adapters.md describes each name."""

from oracles.http.rate import Rate
from oracles.http.transport import BadReply, Throttled, Transport
from oracles.platforms.adapter import Account, Adapter, Follows, Refused
from oracles.platforms.web import next_page, segment, strip_html

__all__ = [
    "Account",
    "Adapter",
    "BadReply",
    "Follows",
    "Rate",
    "Refused",
    "Throttled",
    "Transport",
    "next_page",
    "segment",
    "strip_html",
]
