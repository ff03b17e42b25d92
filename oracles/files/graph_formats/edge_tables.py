"""Reads a table whose rows are edges."""

import re

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from oracles.errors import InputError
from oracles.files.graph_formats.weights import TIME_WORDS, WEIGHT_NAMES, choose_weights
from oracles.files.input_options import InputOptions
from oracles.files.tables.headers import SAMPLE_ROWS, SOURCE_WORDS, TARGET_WORDS, words
from oracles.files.tables.layout import NAMELESS_COLUMNS
from oracles.files.tables.number_cells import is_number
from oracles.files.tables.table import Table, as_text, blank, first_true
from oracles.graphs.building import Listing, Places, place_ids
from oracles.graphs.node_ids import NodeIds, NumberIds, TextIds, plain_number
from oracles.wording import listed, shown

_REMEDY = "Name the two ends with --edge-columns FROM,TO."
_WRAPPED = re.compile(r"^[(\[][^)\]]*$|:$")
_NOT_ENDS = {"", "id", "index", "edge", "edge id", "type", "label", *WEIGHT_NAMES}


def edge_listing(table: Table, options: InputOptions) -> Listing:
    if not table.rows:
        raise InputError(f"{table.name} holds no edges. Expected two node ids on each line.")
    filled = table.filled()
    if len(filled) < 2:
        raise InputError(
            f"{table.where(0)}: expected two node ids, found {shown(table.cell(0, 0))}. "
            "Separate them with a space, a tab, a comma or a semicolon."
        )
    guessed = False
    if options.edge_columns:
        source, target = (table.find(c, "--edge-columns") for c in options.edge_columns[:2])
    elif named := _named_ends(table):
        source, target = named
    else:
        _refuse_other_shapes(table, filled)
        source, target = _likely_ends(table, filled)
        table, guessed = _without_size_line(table), True
    others = [index for index in filled if index not in (source, target)]
    ids, (sources, targets) = place_ids(table.ids(source), table.ids(target))
    if not options.edge_columns:
        _check_id_styles(table, source, target)
    _note_odd_ids(table, ids)
    if guessed:
        _check_guess(table, ids, sources, targets, others)
        if table.header:
            table.notes.append(f"The ends are {table.title(source)} and {table.title(target)}.")
    weights = choose_weights(table, others, options)
    return Listing(table.name, ids, sources, targets, weights, notes=table.notes)


def _named_ends(table: Table) -> tuple[int, int] | None:
    titles = [set(words(title)) for title in table.header or ()]
    ends = []
    for vocabulary, usual in ((SOURCE_WORDS, "source"), (TARGET_WORDS, "target")):
        found = [
            i for i, title in enumerate(titles) if title & vocabulary and not title & TIME_WORDS
        ]
        # "source" wins over "from", which wins over "source id", which wins over "source label".
        ranks = [
            (titles[i] != {usual}, len(titles[i]) > 1, len(titles[i] - {"id", "node", "user"}))
            for i in found
        ]
        if not found:
            return None
        ends.append(found[ranks.index(min(ranks))])
    if ends[0] == ends[1] or {*titles[ends[0]], *titles[ends[1]]} == {"start", "end"}:
        # Beside other columns, a bare start and end are more often times.
        return None
    return ends[0], ends[1]


def _likely_ends(table: Table, filled: list[int]) -> tuple[int, int]:
    if table.header and len(filled) > 2:
        titles = {index: words(table.header[index]) for index in filled}
        likely = [
            index
            for index, title in titles.items()
            if (" ".join(title) not in _NOT_ENDS or re.search(r"\d", table.header[index]))
            and not TIME_WORDS & set(title)
        ]
        # "id,friend,weight" is a list of edges, but "target,type,weight" has lost a column.
        filled = (
            likely if len(likely) > 1 else [i for i in filled if i in likely or titles[i] == ["id"]]
        )
    if len(filled) < 2 or (table.header and words(table.header[filled[1]]) == ["opinion"]):
        raise InputError(
            f"{table.name} has {table.describe_columns()}, and does not look like a list of "
            f"edges. Is it the right file? {_REMEDY}"
        )
    return filled[0], filled[1]


def _refuse_other_shapes(table: Table, filled: list[int]) -> None:
    """Adjacency matrices and lists would otherwise pass for edges with extra columns."""
    width = len(table.columns)
    diagonal = (table.cell(index, index) for index in range(min(width, table.rows)))
    if table.header:
        square = table.rows == width - 1 > 1 and table.header[1:] == [
            table.cell(0, row) for row in range(table.rows)
        ]
        square |= table.rows == width > 2 and all(cell in ("0", "0.0") for cell in diagonal)
    else:
        square = width == NAMELESS_COLUMNS or table.rows == width > 4
        square |= table.rows == width > 2 and not "".join(diagonal).strip("0.e+")
    if square:
        raise InputError(
            f"{table.where(0)}: expected one edge on each line, but this looks like an adjacency "
            "matrix or list. Save it as an edge list, or if it is one use --edge-columns 1,2."
        )
    if all(_WRAPPED.search(table.cell(filled[0], row)) for row in (0, table.rows - 1)):
        raise InputError(
            f"{table.where(0)}: expected a bare node id, found {shown(table.cell(filled[0], 0))}. "
            "Remove the punctuation, or if it is part of the id use --edge-columns 1,2."
        )
    last = table.columns[filled[-1]]
    if table.header or len(filled) < 3 or (row := first_true(blank(last))) is None:
        return
    # A gap in a third column of numbers is a missing weight, and a note may follow numbered ids.
    third = table.cell(filled[2], first_true(pc.invert(blank(last))) or 0)
    if len(filled) > 3 or not (is_number(third) or is_number(table.cell(filled[0], row))):
        raise InputError(
            f"{table.where(row)}: expected {filled[-1] + 1} cells, as on other lines. An adjacency "
            "list must be saved as edges, and names with spaces need quotes. To read just the "
            "first two cells of each line, use --edge-columns 1,2."
        )


def _without_size_line(table: Table) -> Table:
    """Some collections begin with the number of nodes and the number of edges."""
    sizes = [plain_number(table.cell(index, 0)) for index in range(len(table.columns[:3]))]
    sizes = sizes[1:] if len(sizes) == 3 and sizes[0] == sizes[1] else sizes[:2]
    if table.header or table.rows <= 10 or sizes[1] != table.rows - 1 or sizes[0] is None:
        return table
    rest = [column[1:] for column in table.columns]
    if not all(pa.types.is_integer(column.type) for column in rest[:2]):
        return table
    top = max(pc.max(column).as_py() for column in rest[:2])
    if sizes[0] not in (top, top + 1) or table.rows - 1 <= top:
        return table
    table.notes.append("The first line counts the nodes and edges, and is not itself an edge.")
    where = table.where
    return Table(table.name, None, rest, lambda row: where(row + 1), table.notes)


def _check_id_styles(table: Table, source: int, target: int) -> None:
    """17 in one column and 17.0 in the other would silently double the nodes."""
    for whole, other in ((source, target), (target, source)):
        column = table.columns[other]
        if not pa.types.is_integer(table.columns[whole].type) or pa.types.is_integer(column.type):
            continue
        if pc.all(pc.match_substring_regex(as_text(column), r"^-?\d+[.,]\d+$")).as_py():
            raise InputError(
                f"{table.where(0)}: expected ids of one style, but {table.title(whole)} has "
                f"{shown(table.cell(whole, 0))} and {table.title(other)} has "
                f"{shown(table.cell(other, 0))}. Write them alike. If these are the ids, use "
                f"--edge-columns {source + 1},{target + 1}."
            )


def _note_odd_ids(table: Table, ids: NodeIds) -> None:
    """A few words among numbered ids are more often gaps or slips than accounts."""
    if isinstance(ids, TextIds):
        odd = [name for name in ids.names if not (name.isascii() and name.isdigit())]
        if 0 < len(odd) <= len(ids) / 4:
            table.notes.append(f"The ids are whole numbers, but for {listed(odd)}.")


def _check_guess(
    table: Table, ids: NodeIds, sources: Places, targets: Places, others: list[int]
) -> None:
    """Columns that share no id are suspect if a further column could be the other end."""
    if not table.header and not isinstance(ids, NumberIds) and table.rows > 1:
        first = [sources[0], targets[0]]
        if not (np.isin(sources[1:], first).any() or np.isin(targets[1:], first).any()):
            pair = ",".join(ids.name(int(place)) for place in first)
            table.notes.append(
                f"The first row was read as an edge; if it is a header, use --edge-columns "
                f"{shown(pair)}."
            )
    is_source = np.zeros(len(ids), np.bool_)
    is_source[sources if others else []] = True
    if not others or is_source[targets].any():
        return
    for index in others:
        cells = {table.cell(index, row) for row in range(min(table.rows, SAMPLE_ROWS))} - {""}
        known = [cell for cell in cells if ids.find(cell) is not None]
        # A few small numbers are as likely to be weights.
        telling = len(known) >= 10 or any(plain_number(cell) is None for cell in known)
        one_relation = (targets == targets[0]).all() and not table.cell(1, 0).isdecimal()
        if (telling and 3 * len(known) >= len(cells)) or (known and one_relation):
            raise InputError(
                f"{table.name} has {table.describe_columns()}, and {table.title(index)} holds "
                f"node ids too, such as {shown(min(known))}. {_REMEDY}"
            )
