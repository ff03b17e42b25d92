"""Decides which column of a table of edges, if any, holds weights."""

import re
from typing import NoReturn

import numpy as np

from oracles.errors import InputError
from oracles.files.input_options import InputOptions
from oracles.files.tables.headers import SAMPLE_ROWS, words
from oracles.files.tables.number_cells import MISSING, is_number, read_numbers
from oracles.files.tables.table import Table
from oracles.graphs.graph import Floats
from oracles.wording import shown

# In order of preference.
WEIGHT_NAMES = ("weight", "weights", "edge weight", "wt", "w", "strength", "value", "count")
TIME_WORDS = frozenset({"time", "timestamp", "date", "datetime", "year", "ts", "created"})

_DATE_OR_CLOCK = re.compile(r"\d+[-/.]\d+[-/.]\d+.*|\d+:\d\d.*")


def choose_weights(table: Table, others: list[int], options: InputOptions) -> Floats | None:
    """Weights from one of the `others`, the columns beside the edges' ends. The notes say how."""
    chosen = options.edge_columns or ()
    weights, index = None, None
    if options.weighted is False:
        pass
    elif len(chosen) == 3:
        index = table.find(chosen[2], "--edge-columns")
    elif chosen and not options.weighted:
        pass
    elif table.header:
        index = _named_column(table, others, options)
    elif others:
        weights = _nameless_weights(table, others[0], options)
        if weights is not None:
            table.notes.append(f"Read {table.title(others[0])} as weights.")
        others = others[1:]
    if index is not None:
        weights = read_weights(table, index)
        table.notes.append(f"Read {table.title(index)} as weights.")
    if unused := [table.title(other) for other in others if other != index]:
        table.notes.append(f"Ignored {', '.join(unused[:8])}{' and more' * (len(unused) > 8)}.")
    return count_repeats(table, options) if weights is None else weights


def count_repeats(table: Table, options: InputOptions) -> Floats | None:
    """Where there are no weights, --weighted counts how often each pair is listed."""
    if not options.weighted:
        return None
    table.notes.append("There are no weights, so each listing of a pair weighs 1.")
    return np.ones(table.rows)


def read_weights(table: Table, index: int) -> Floats:
    return _not_negative(table, index, _finite(table, index))


def _refuse(table: Table, index: int, row: int) -> NoReturn:
    cell = table.cell(index, row)
    raise InputError(
        f"{table.where(row)}: expected a weight in {table.title(index)}, a finite number that is "
        f"not negative, but found {shown(cell) if cell else 'nothing'}. Correct it, or use "
        "--unweighted to count every tie alike."
    )


def _finite(table: Table, index: int) -> Floats:
    return read_numbers(table, index, lambda _, row: _refuse(table, index, row))


def _not_negative(table: Table, index: int, weights: Floats) -> Floats:
    if weights.min(initial=0) < 0:
        _refuse(table, index, int((weights < 0).argmax()))
    return weights


def _sample(table: Table, index: int) -> list[str]:
    cells = (table.cell(index, row) for row in range(min(table.rows, SAMPLE_ROWS)))
    return [cell for cell in cells if cell]


def _is_numeric(cells: list[str]) -> bool:
    """Whether the odd word is a mistake among numbers, and not the column's kind."""
    numeric = [is_number(c) or c.lower().lstrip("-") in MISSING | {"inf"} for c in cells]
    return 2 * sum(numeric) >= len(cells)


def _named_column(table: Table, others: list[int], options: InputOptions) -> int | None:
    titles = {index: words((table.header or [])[index]) for index in others}
    for name in WEIGHT_NAMES:
        for index, title in titles.items():
            if " ".join(title) == name and ("weight" in name or _is_numeric(_sample(table, index))):
                return index
    numeric = [index for index in others if _is_numeric(_sample(table, index))]
    likely = [
        index
        for index in numeric
        if titles[index] and not {"id", "key", "sign", *TIME_WORDS} & set(titles[index])
    ]
    named = [index for index in likely if "weight" in titles[index]]
    if len(named) == 1:
        return named[0]
    if options.weighted and len(likely) > 1:
        raise InputError(
            f"{table.name} has {table.describe_columns()}, and several could be the weight. "
            "Name it with --edge-columns FROM,TO,WEIGHT."
        )
    if len(likely) == 1 and not options.weighted:
        table.notes.append(f"With --weighted, {table.title(likely[0])} would be the weight.")
    return likely[0] if likely and options.weighted else None


def _nameless_weights(table: Table, index: int, options: InputOptions) -> Floats | None:
    if options.weighted:
        return read_weights(table, index)
    title, cells = table.title(index), _sample(table, index)
    if not _is_numeric(cells):
        kind = "times" if all(map(_DATE_OR_CLOCK.fullmatch, cells)) else "words"
        table.notes.append(f"Ignored {title}, which holds {kind} and not weights.")
        return None
    values = _finite(table, index)
    low, high = float(values.min()), float(values.max())
    # Unix times from 1973 on, and dates such as 20240131.
    if (low >= 1e8 and high < min(20 * low, 1e19)) or (low >= 19000101 and high <= 21001231):
        table.notes.append(f"Ignored {title}, which holds times; --weighted reads it as weights.")
        return None
    if low == -1 and high <= 1 and np.isin(values, (-1, 0, 1)).all():
        raise InputError(
            f"{table.where(int(values.argmin()))}: {title} holds signs, and a weight cannot be "
            "negative. Use --unweighted to count every tie alike, or delete the negative ones."
        )
    if _may_be_times(values, low, high):
        raise InputError(
            f"{table.where(0)}: cannot tell whether {title}, from {low:g} to {high:g}, holds "
            "weights or times. Use --weighted to read it as weights, or --unweighted to ignore it."
        )
    return _not_negative(table, index, values)


def _may_be_times(values: Floats, low: float, high: float) -> bool:
    """Unix times with gaps, years, or a clock that starts near 0 and only ever advances."""
    if high >= 6e8 and ((values >= 6e8) & (values < 2.2e9)).mean() > 0.5:
        return True
    if low >= 1900 and high <= 2100:
        return bool((values % 1 == 0).all())
    if not (values[1:] >= values[:-1]).all() or (values % 1).any():
        return False
    return int(np.count_nonzero(values[1:] > values[:-1])) >= max(20, len(values) // 100)
