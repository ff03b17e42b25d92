"""Gives each node of a graph its opinion from a table, and refuses a table that does not fit."""

import re
import unicodedata
from collections.abc import Iterator

import numpy as np
from numpy.typing import NDArray

from oracles.errors import InputError
from oracles.files.input_options import InputOptions
from oracles.files.tables.opinion_tables import Opinions
from oracles.graphs.graph import Floats, Graph
from oracles.graphs.node_ids import NodeIds, NumberIds, TextIds
from oracles.wording import counted, shown

Rows = NDArray[np.intp]

# Graph files give nodes further names, and a table may go by any of them.
_OTHER_NAMES = ("label", "name", "id")
_COMPARED_IDS = 200_000


def other_names(graph: Graph) -> Iterator[tuple[str, TextIds]]:
    for key in _OTHER_NAMES:
        if key in graph.attributes:
            yield key, TextIds([str(name) for name in graph.attributes[key].tolist()])


def match_opinions(opinions: Opinions, graph: Graph, options: InputOptions) -> Floats:
    ids = graph.ids
    rows = _rows(opinions.ids, ids)
    for key, names in other_names(graph) if (rows < 0).any() else ():
        by_name = _rows(opinions.ids, names)
        found = by_name[by_name >= 0]
        if len(found) > (rows >= 0).sum() and len(np.unique(found)) == len(found):
            ids, rows, note = names, by_name, f"Matched by the nodes' {shown(key)}."
    if ids is not graph.ids:
        opinions.notes.append(note)
    unused = np.ones(len(opinions.ids), np.bool_)
    unused[rows[rows >= 0]] = False
    _check_fit(opinions, ids, np.flatnonzero(rows < 0), np.flatnonzero(unused), options)
    return np.where(rows >= 0, opinions.values[rows], np.nan)


def _rows(table: NodeIds, graph: NodeIds) -> Rows:
    """Each node's place among the table's ids, or -1."""
    if isinstance(table, NumberIds) and isinstance(graph, NumberIds):
        rows = table.numbers.searchsorted(graph.numbers).clip(max=len(table) - 1)
        return np.where(table.numbers[rows] == graph.numbers, rows, -1)
    found = (_find(table, graph.name(index)) for index in range(len(graph)))
    return np.fromiter(found, np.intp, len(graph))


def _find(table: NodeIds, node: str) -> int:
    row = table.find(node)
    # An accent is part of its letter on most systems, and a character of its own on some.
    for form in ("NFC", "NFD"):
        if row is None and not node.isascii():
            row = table.find(unicodedata.normalize(form, node))
    return -1 if row is None else row


def _check_fit(
    opinions: Opinions, ids: NodeIds, lacking: Rows, unused: Rows, options: InputOptions
) -> None:
    """`lacking` are the nodes that the table leaves out, and `unused` its ids that are no node."""
    matched = len(ids) - len(lacking)
    alike = _alike(opinions.ids, unused, ids, lacking) if len(lacking) else []
    example = ""
    if len(lacking):
        row = int(unused[0]) if len(unused) else 0
        in_table, in_graph = (
            alike[0] if alike else (opinions.ids.name(row), ids.name(int(lacking[0])))
        )
        example = f"the graph has {shown(in_graph)} and the table has {shown(in_table)}"
    shifted = _is_shifted(opinions.ids, ids)
    poor = (
        shifted
        or matched < len(ids) / 10
        or (matched < len(ids) / 2 and len(unused) > len(opinions.ids) / 10)
        or len(alike) >= min(len(ids), _COMPARED_IDS) / 20
    )
    if not matched or (poor and not options.partial_opinions):
        problem = f"only {matched:,} of the graph's {counted(len(ids), 'node')} are in the table"
        problem = "one side seems to count from 0 and the other from 1" if shifted else problem
        going_on = ", or use --partial-opinions to leave the other nodes out" if matched else ""
        raise InputError(
            f"{opinions.name}: {problem}; {example}. Write the ids alike on both sides{going_on}."
        )
    if len(unused):
        opinions.notes.append(
            f"Ignored {counted(len(unused), 'id')} not in the graph"
            + (
                f": {example}."
                if alike
                else f", such as {shown(opinions.ids.name(int(unused[0])))}."
            )
        )


def _is_shifted(table: NodeIds, graph: NodeIds) -> bool:
    """Nearly all ids would match, and every node would get the opinion of the next."""
    if not (isinstance(table, NumberIds) and isinstance(graph, NumberIds)) or len(graph) < 3:
        return False
    first = {int(table.numbers[0]), int(graph.numbers[0])}
    return first == {0, 1} and np.array_equal(
        table.numbers - table.numbers[0], graph.numbers - graph.numbers[0]
    )


def _alike(table: NodeIds, unused: Rows, graph: NodeIds, lacking: Rows) -> list[tuple[str, str]]:
    """Unmatched ids from the table and the graph that differ only in how they are written."""
    nodes = {_bare(node): node for node in map(graph.name, lacking[:_COMPARED_IDS].tolist())}
    rows = ((name, _bare(name)) for name in map(table.name, unused[:_COMPARED_IDS].tolist()))
    return [(name, nodes[bare]) for name, bare in rows if bare in nodes]


def _bare(node: str) -> str:
    folded = unicodedata.normalize("NFKC", node).casefold().strip("@'\"\u200b")
    return re.sub(r"^0+(?=\d)|(?<=\d)[.,]0+$", "", folded)
