"""Reads a table whose rows are nodes and their opinions."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
import pyarrow.compute as pc
from numpy.typing import NDArray

from oracles.errors import InputError
from oracles.files.id_spelling import place_id_columns
from oracles.files.input_options import InputOptions
from oracles.files.tables.headers import NODE_WORDS, OPINION_WORDS, SAMPLE_ROWS, words
from oracles.files.tables.missing_codes import refuse_missing_codes
from oracles.files.tables.number_cells import MISSING, is_number, parse_number, read_numbers
from oracles.files.tables.table import Table, as_text, blank, cell_text
from oracles.graphs.graph import Floats
from oracles.graphs.node_ids import NodeIds
from oracles.wording import counted, listed, shown

_TRUTH = {"true": 1.0, "false": 0.0}


@dataclass(frozen=True)
class Opinions:
    """One value for each id, NaN where the table leaves it out."""

    name: str
    ids: NodeIds
    values: Floats
    notes: list[str]


def table_opinions(
    table: Table, options: InputOptions, is_node: Callable[[str], bool] | None
) -> Opinions:
    """`is_node` is None without a graph, whose ids would show what this table's should be."""
    mend = is_node is None and not options.as_written
    is_node = is_node or (lambda _: False)
    if not table.rows:
        raise InputError(
            f"{table.name} holds no opinions. Expected a node and a number on each row."
        )
    node, opinion = node_and_value_columns(table, options, is_node)
    title = table.header[node] if table.header else ""
    if (
        title
        and not set(words(title)) <= NODE_WORDS
        and not options.opinion_columns
        and is_node(title)
    ):
        raise InputError(
            f"{table.name}: the first row looks like a header, but {shown(title)} is a node. "
            f"Expected its opinion, found {shown((table.header or [])[opinion])}. Correct it, or "
            "name the header's columns with --opinion-columns."
        )
    # Rows with neither node nor opinion, such as a remark at the side, are not data.
    table = table.without(pc.and_(blank(table.columns[node]), blank(table.columns[opinion])))
    ids, (places,) = place_id_columns(table, [node], mend=mend)
    values = read_opinions(table, opinion, options)
    if np.isnan(values).all():
        raise InputError(f"{table.name} holds no opinions: {table.title(opinion)} is empty.")
    return merge_repeats(table, ids, places, values, options)


def merge_repeats(
    table: Table, ids: NodeIds, places: NDArray[np.integer], values: Floats, options: InputOptions
) -> Opinions:
    """One opinion for each id, where each row of the table has a place among `ids` and a value."""
    if not options.as_written:
        refuse_missing_codes(table.name, values, list((options.labels or {}).values()))
    rule = "mean" if options.mean_of_repeats else options.repeats
    given = np.flatnonzero(~np.isnan(values))
    merged = np.full(len(ids), np.nan)
    # Of several values for one place, the last to be assigned stays.
    order = given if rule == "last" else given[::-1]
    merged[places[order]] = values[order]
    differing = given[merged[places[given]] != values[given]]
    if len(differing) and rule is None:
        row = int(differing[0])
        raise InputError(
            f"{table.where(row)}: expected one opinion for node {shown(ids.name(places[row]))}, "
            f"found {merged[places[row]]} and then {values[row]}. Keep one, or say which counts "
            "with --repeats first, --repeats last or --mean-of-repeats."
        )
    if len(repeated := np.unique(places[differing])):
        if rule == "mean":
            sums, counts = np.bincount(places[given], values[given]), np.bincount(places[given])
            merged[repeated] = sums[repeated] / counts[repeated]
        table.notes.append(f"Took the {rule} opinion of {counted(len(repeated), 'repeated node')}.")
    return Opinions(table.name, ids, merged, table.notes)


def read_opinions(table: Table, index: int, options: InputOptions) -> Floats:
    """A column's numbers and labels as opinions, with NaN for a missing value."""
    labels = {
        cell_text(label): np.nan if value is None else float(value)
        for label, value in (options.labels or {}).items()
    }
    folded = _TRUTH | {label.casefold(): value for label, value in labels.items()}

    def label_value(text: str, row: int) -> float:
        value = labels.get(text, folded.get(text.casefold()))
        if value is not None:
            return value
        if text.casefold() in MISSING:
            return np.nan
        others = pc.unique(as_text(table.columns[index])).to_pylist()
        unknown = [
            o for o in others if not is_number(o) and o.casefold() not in {*folded, *MISSING}
        ]
        remedy = "Correct it, or if it is a label give it a number with --map LABEL=NUMBER."
        if len(unknown) > 1 or labels:
            remedy = f"Give a number to {listed(unknown or [text])} with --map LABEL=NUMBER,..."
        raise InputError(
            f"{table.where(row)}: expected an opinion, a finite number, in {table.title(index)}, "
            f"but found {shown(text)}. {remedy}"
        )

    values = read_numbers(table, index, label_value)
    # Numbers may be labels too, as in 1=-1,2=1,99= for a survey's codes.
    if codes := [label for label in labels if is_number(label)]:
        # Not `values`, where a word may have become a number that is also a code.
        written, values = read_numbers(table, index, lambda *_: np.nan), values.copy()
        for code in codes:
            values[written == parse_number(code)] = labels[code]
    if np.abs(values[~np.isnan(values)]).max(initial=0) > 1e100:
        row = int(np.nanargmax(np.abs(values)))
        raise InputError(
            f"{table.where(row)}: expected an opinion below 1e100, found {values[row]}."
        )
    return values


def node_and_value_columns(
    table: Table, options: InputOptions, is_node: Callable[[str], bool]
) -> tuple[int, int]:
    if options.opinion_columns:
        node, opinion = (table.find(name, "--opinion-columns") for name in options.opinion_columns)
        return node, opinion
    filled = table.filled()
    if len(filled) < 2:
        raise InputError(
            f"{table.where(0)}: expected a node and its opinion, found only "
            f"{shown(table.cell(filled[0], 0) if filled else '')}. Give two columns."
        )
    titles = {index: words(table.header[index]) if table.header else [] for index in filled}
    nodes = _best(titles, "node", NODE_WORDS)
    opinions = _best(titles, "opinion", OPINION_WORDS)
    if len(filled) == 2:
        swapped = nodes == filled[1:] or opinions == filled[:1]
        node, opinion = filled[::-1] if swapped else filled
    else:
        if len(nodes) > 1:
            nodes = [index for index in nodes if _holds_nodes(table, index, is_node)]
        nameless = [i for i in filled[:1] if table.header and not table.header[i]]
        nodes = nodes or (nameless if not _best(titles, "node", NODE_WORDS) else [])
        rest = [index for index in filled if index not in (*nodes, *nameless, *opinions)]
        if len(rest) == 1 and not opinions and nodes:
            opinions = rest
        elif len(rest) == 1 and nodes in ([], nameless) and _holds_nodes(table, rest[0], is_node):
            nodes = rest
        elif len(rest) == 2 and nodes == nameless != [] and not opinions:
            # Row numbers come first, and then a table of two columns.
            nodes, opinions = [i for i in rest[:1] if _holds_nodes(table, i, is_node)], rest[1:]
        if len(nodes) != 1 or len(opinions) != 1:
            raise InputError(
                f"{table.where(0)}: expected a node and its opinion, but the table has "
                f"{table.describe_columns()}. Choose two with --opinion-columns NODE,OPINION."
            )
        node, opinion = nodes[0], opinions[0]
    if table.header and (len(filled) > 2 or titles[opinion] != ["opinion"]):
        table.notes.append(
            f"Nodes are in {table.title(node)} and opinions in {table.title(opinion)}."
        )
    return node, opinion


def _best(titles: dict[int, list[str]], usual: str, vocabulary: frozenset[str]) -> list[int]:
    exact = [index for index, title in titles.items() if title == [usual]]
    return exact or [index for index, title in titles.items() if title and set(title) <= vocabulary]


def _holds_nodes(table: Table, index: int, is_node: Callable[[str], bool]) -> bool:
    rows = range(0, table.rows, table.rows // SAMPLE_ROWS + 1)
    return 2 * sum(map(is_node, {table.cell(index, row) for row in rows})) > len(rows)
