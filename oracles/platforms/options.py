"""What a run on a platform takes besides its source. A run's log stores these."""

from typing import Literal

from msgspec import Struct


class PlatformOptions(Struct, frozen=True, kw_only=True, omit_defaults=True):
    """The user's choices of which accounts count, and of how their posts are scored."""

    # The path of a list of accounts, or a group that the platform lists.
    population: str | None = None
    max_degree: int | None = None
    missing: Literal["skip", "neutral"] = "skip"
    # The ways to score posts: a file's path, a topic's words, and module:function.
    keywords: str | None = None
    sentiment: str | None = None
    scorer: str | None = None
