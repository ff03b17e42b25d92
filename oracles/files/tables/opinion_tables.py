"""Reads a table whose rows are nodes and their opinions."""

import re
from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np
import pyarrow.compute as pc

from oracles.errors import InputError
from oracles.files.input_options import InputOptions
from oracles.files.tables.headers import NODE_WORDS, OPINION_WORDS, SAMPLE_ROWS, words
from oracles.files.tables.number_cells import MISSING, is_number, read_numbers
from oracles.files.tables.table import Table, as_text, blank, cell_text
from oracles.graphs.building import place_ids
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


def table_opinions(table: Table, options: InputOptions, is_node: Callable[[str], bool]) -> Opinions:
    if not table.rows:
        raise InputError(
            f"{table.name} holds no opinions. Expected a node and a number on each row."
        )
    node, opinion = _columns(table, options, is_node)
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
    table = _without_empty_rows(table, node, opinion)
    ids, (places,) = place_ids(table.ids(node))
    values = read_opinions(table, opinion, options)
    given = np.flatnonzero(~np.isnan(values))
    if not len(given):
        raise InputError(f"{table.name} holds no opinions: {table.title(opinion)} is empty.")
    counts = np.bincount(places[given], minlength=len(ids))
    merged = np.full(len(ids), np.nan)
    merged[places[given[::-1]]] = values[given[::-1]]
    differing = given[merged[places[given]] != values[given]]
    if len(differing) and not options.mean_of_repeats:
        row = int(differing[0])
        raise InputError(
            f"{table.where(row)}: expected one opinion for node {shown(table.cell(node, row))}, "
            f"found {merged[places[row]]} and then {values[row]}. Keep one, or use "
            "--mean-of-repeats."
        )
    if len(differing):
        repeated = np.unique(places[differing])
        merged[repeated] = np.bincount(places[given], values[given])[repeated] / counts[repeated]
        table.notes.append(f"Averaged the opinions of {counted(len(repeated), 'repeated node')}.")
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
        cells = pc.replace_substring_regex(as_text(table.columns[index]), r"[.,]0*$", "")
        values = values.copy()
        for code in codes:
            values[pc.equal(cells, re.sub(r"[.,]0*$", "", code)).to_numpy()] = labels[code]
    if np.abs(values[~np.isnan(values)]).max(initial=0) > 1e100:
        row = int(np.nanargmax(np.abs(values)))
        raise InputError(
            f"{table.where(row)}: expected an opinion below 1e100, found {values[row]}."
        )
    return values


def _without_empty_rows(table: Table, node: int, opinion: int) -> Table:
    """Rows with neither node nor opinion, such as a remark at the side, are not data."""
    empty = pc.and_(blank(table.columns[node]), blank(table.columns[opinion])).to_numpy()
    if not empty.any():
        return table
    kept, where = np.flatnonzero(~empty), table.where
    columns = [column.take(kept) for column in table.columns]
    return replace(table, columns=columns, where=lambda row: where(int(kept[row])))


def _columns(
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
