"""The ways a run ends early. Each carries the result so far, which may be None."""

from crawler.results import OpinionResult, Result
from oracles.errors import FjcrawlError


class RunFailed(FjcrawlError):
    """The source or the disk gave out."""

    def __init__(self, message: str, result: Result | OpinionResult | None = None) -> None:
        super().__init__(message)
        self.result = result


class Interrupted(KeyboardInterrupt):
    """Ctrl-C ended a blocking call."""

    def __init__(self, message: str, result: Result | OpinionResult | None = None) -> None:
        super().__init__(message)
        self.result = result
