"""Prints rows as they come: as a table, as CSV or as JSON Lines."""

import io
import json
import math
import os
import stat
import sys
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain

from crawler.csv_output import write_rows
from crawler.wording import printable

Row = Sequence[object]
FORMATS = ("table", "csv", "jsonl")
_WIDEST_PADDING = 60


def print_rows(header: Sequence[str], batches: Iterable[Sequence[Row]], form: str) -> None:
    if form == "table":
        _print_table(header, iter(batches))
    elif form == "csv":
        if isinstance(sys.stdout, io.TextIOWrapper):
            sys.stdout.reconfigure(encoding="utf-8", newline="")
        cell = _spelled_out if _may_reach_terminal() else _plain
        write_rows(sys.stdout, header, (map(cell, row) for row in _flushing(batches)))
    else:
        names = [
            f"{name}:{place + 1}" if name in header[:place] else name
            for place, name in enumerate(header)
        ]
        for row in _flushing(batches):
            print(json.dumps(dict(zip(names, map(_plain, row), strict=True))))
    sys.stdout.flush()


def _may_reach_terminal() -> bool:
    """A terminal would obey control characters, and a pipe may end in one."""
    try:
        return not stat.S_ISREG(os.fstat(sys.stdout.fileno()).st_mode)
    except io.UnsupportedOperation:
        return False


def _print_table(header: Sequence[str], batches: Iterator[Sequence[Row]]) -> None:
    """The first batch sets the columns, which widen if later rows need it."""
    from rich.cells import cell_len

    first = next(batches, [])
    columns = [[row[place] for row in (header, *first)] for place in range(len(header))]
    widths = [min(_WIDEST_PADDING, max(cell_len(_text(x)) for x in column)) for column in columns]
    numeric = [any(isinstance(x, int | float) for x in column) for column in columns]
    for row in _flushing(chain([[header, *first]], batches)):
        cells = []
        for place, text in enumerate(map(_text, row)):
            length = len(text) if text.isascii() else cell_len(text)
            widths[place] = max(widths[place], min(_WIDEST_PADDING, length))
            padding = " " * (widths[place] - length)
            cells.append(padding + text if numeric[place] else text + padding)
        print("  ".join(cells).rstrip())


def _flushing(batches: Iterable[Sequence[Row]]) -> Iterator[Row]:
    for batch in batches:
        yield from batch
        sys.stdout.flush()


def _plain(value: object) -> object:
    if isinstance(value, bytes):
        return value.hex()
    return str(value) if isinstance(value, float) and math.isinf(value) else value


def _spelled_out(value: object) -> object:
    return printable(value) if isinstance(value, str) else _plain(value)


def _text(value: object) -> str:
    return "" if value is None else printable(str(_plain(value))).replace("\n", "\\n")
