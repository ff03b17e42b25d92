"""Quotes users' values in messages, briefly."""

from collections.abc import Iterable


def shown(value: object) -> str:
    text = str(value)
    return repr(text if len(text) <= 60 else f"{text[:57]}...")


def listed(values: Iterable[object]) -> str:
    quoted = [shown(value) for value in values]
    return ", ".join(quoted[:8]) + (f" and {len(quoted) - 8:,} more" if len(quoted) > 8 else "")


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"
