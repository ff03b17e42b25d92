"""Writes tables as CSV files that are safe to open in a spreadsheet."""

import csv
import math
import os
import re
import secrets
from collections.abc import Iterable, Sequence
from itertools import chain
from pathlib import Path
from typing import TextIO

from oracles.errors import InputError

# What a spreadsheet would run as a formula. Text that starts with the escape mark is escaped too,
# so that removing one leading mark always gives the text back.
_NEEDS_ESCAPE = re.compile(r"['\t\r\n]|\s*[=+\-@＝＋－＠]")
# What a reader that guesses the layout would take for a comment or a separator.
_NEEDS_QUOTES = re.compile(r"^(#|%|//)|[;|\t]")
_NUMBER = re.compile(r"[+-]?([0-9]+\.?[0-9]*|\.[0-9]+)([eE][+-]?[0-9]+)?")


def check_target(path: Path, *, overwrite: bool = False, inputs: Iterable[object] = ()) -> None:
    """Refuse a path that `write_csv` would refuse, before the work is done.

    `inputs` are what the command reads. Those that name a file are never overwritten.
    """
    if path.is_dir():
        raise InputError(f"{path} is a folder. Name a file.")
    if not path.parent.is_dir():
        raise InputError(f"Cannot write {path}: there is no folder {path.parent}. Create it first.")
    if not path.is_file():
        return
    if any(_is_same_file(path, source) for source in inputs):
        raise InputError(f"{path} is an input of this command. Write to another file.")
    if not overwrite:
        raise InputError(f"{path} exists. Name another file, or add --overwrite.")


def write_csv(
    path: Path,
    header: Sequence[str],
    rows: Iterable[Iterable[object]],
    *,
    overwrite: bool = False,
    inputs: Iterable[object] = (),
) -> None:
    """Write the whole table or, after any failure, leave `path` as it was."""
    check_target(path, overwrite=overwrite, inputs=inputs)
    # A pipe or a device takes the rows as they come, and must not be replaced.
    streamed = path.exists() and not path.is_file()
    target = path.resolve()
    draft = path if streamed else target.with_name(f".fjcrawl-{secrets.token_hex(4)}.part")
    try:
        file = draft.open("w", encoding="utf-8", errors="backslashreplace", newline="")
    except OSError as error:
        raise InputError(f"Cannot write {path}: {error.strerror}. Name another file.") from None
    try:
        with file:
            write_rows(file, header, rows)
        if not streamed:
            draft.replace(target)
    finally:
        if not streamed:
            draft.unlink(missing_ok=True)


def write_rows(file: TextIO, header: Sequence[str], rows: Iterable[Iterable[object]]) -> None:
    """None and NaN become empty cells. Text that would run as a formula gets a leading `'`."""
    plain, quoting = csv.writer(file), csv.writer(file, quoting=csv.QUOTE_NONNUMERIC)
    for row in chain([header], rows):
        cells = [_cell(value) for value in row]
        unclear = any(isinstance(cell, str) and _NEEDS_QUOTES.search(cell) for cell in cells)
        (quoting if unclear else plain).writerow(cells)


def _cell(value: object) -> object:
    if isinstance(value, float):
        return None if math.isnan(value) else value
    if isinstance(value, str) and _NEEDS_ESCAPE.match(value) and not _NUMBER.fullmatch(value):
        return "'" + value
    return value


def _is_same_file(path: Path, source: object) -> bool:
    try:
        return isinstance(source, str | os.PathLike) and path.samefile(source)
    except (OSError, ValueError):
        return False
