"""Turns what a user names, a file, a generator or a Python object, into a graph and opinions.

The readers are imported where they are needed, since a run on a generated graph needs none.
"""

import os
from collections.abc import Callable
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING

import numpy as np

from oracles.errors import InputError
from oracles.files.input_options import InputOptions
from oracles.graphs.generators import generate, is_generator
from oracles.graphs.graph import Floats, Graph
from oracles.opinions.distributions import draw_opinions, is_distribution
from oracles.wording import counted, listed, shown

if TYPE_CHECKING:
    from oracles.files.tables.table import Table

Notify = Callable[[str], None]


def load_graph(source: object, options: InputOptions, notify: Notify) -> Graph:
    """The graph in a file, generator spec or Python object. One notice says how it was read."""
    notes: list[str] = []
    if isinstance(source, Graph):
        graph, lead = source, "The graph has"
    elif isinstance(source, str) and is_generator(source):
        graph, lead = generate(source), f"Generated {source}:"
    else:
        graph, name, notes = _read_graph(source, options)
        lead = f"Read {name}:"
    if not graph.nodes:
        raise InputError(f"{lead} no nodes. Give a graph with at least one.")
    if options.weighted is False and graph.weights is not None:
        graph = replace(graph, weights=None)
    if options.largest_component:
        whole, graph = graph, _largest_component(graph)
        notes.append(
            f"Kept the largest component, without {counted(whole.nodes - graph.nodes, 'node')} "
            f"and {counted(whole.edges - graph.edges, 'edge')}."
        )
    sizes = f"{counted(graph.nodes, 'node')}, {counted(graph.edges, 'edge')}"
    weighting = "unweighted" if graph.weights is None else "weighted"
    notify(" ".join([f"{lead} {sizes}, {weighting}.", *notes]))
    return graph


def load_opinions(spec: object, graph: Graph, options: InputOptions, notify: Notify) -> Floats:
    """Each node's opinion, or NaN if it has none."""
    if isinstance(spec, str) and is_distribution(spec):
        return draw_opinions(spec, graph)

    from oracles.files.tables.opinion_tables import read_opinions, table_opinions
    from oracles.opinions.matching import match_opinions, other_names

    if isinstance(spec, str) and spec.startswith("attr:"):
        table = _attribute_table(spec.removeprefix("attr:"), graph)
        values = read_opinions(table, 0, options)
    elif isinstance(spec, str) and spec in graph.attributes and not Path(spec).exists():
        raise InputError(f"{spec}: no such file. For the node attribute, write attr:{spec}.")
    elif (found := _opinion_table(spec, options)) is not None:
        table = found
        namings = [graph.ids, *(names for _, names in other_names(graph))]
        opinions = table_opinions(
            table, options, lambda node: any(ids.find(node) is not None for ids in namings)
        )
        values = match_opinions(opinions, graph, options)
    else:
        table = _array_table(spec, graph)
        values = read_opinions(table, 0, options)
    missing = np.isnan(values)
    if missing.all():
        raise InputError(f"No node of the graph has an opinion in {table.name}.")
    if missing.any():
        table.notes.append(
            f"Left out {counted(int(missing.sum()), 'node')} without an opinion, such as "
            f"{shown(graph.ids.name(int(missing.argmax())))}."
        )
    notify(_opinions_notice(table, values))
    return np.array(values)


def read_opinion_table(source: object, options: InputOptions, notify: Notify) -> dict[str, float]:
    """Opinions by node id, for a network whose graph is not at hand."""
    from oracles.files.tables.opinion_tables import table_opinions

    if isinstance(source, str) and (is_distribution(source) or source.startswith("attr:")):
        raise InputError(f"{shown(source)} needs a graph. Give a table of nodes and opinions.")
    table = _opinion_table(source, options)
    if table is None:
        raise InputError(
            f"Cannot read opinions from a {type(source).__name__}. Give a path, a mapping from "
            "node to opinion, a pandas Series or a data frame."
        )
    opinions = table_opinions(table, options, lambda _: False)
    given = np.flatnonzero(~np.isnan(opinions.values)).tolist()
    if empty := len(opinions.ids) - len(given):
        table.notes.append(f"Left out {counted(empty, 'node')} without an opinion.")
    notify(_opinions_notice(table, opinions.values))
    return {opinions.ids.name(index): opinions.values.item(index) for index in given}


def read_node_list(path: Path, options: InputOptions) -> list[str]:
    """The ids in a file's first column, in order and without repeats."""
    from oracles.files.formats import read_table_file
    from oracles.files.tables.headers import Expected
    from oracles.files.tables.table import as_text

    table = read_table_file(path, Expected(id_columns=1), options)
    filled = table.filled() if table.rows else []
    if not filled:
        raise InputError(f"{path} holds no nodes. Expected one id on each line.")
    # A column without a title before others is the row number that pandas or R added.
    numbered = table.header and not table.header[filled[0]] and table.cell(0, 0) in ("0", "1")
    index = filled[1] if numbered and len(filled) > 1 else filled[0]
    return list(dict.fromkeys(as_text(table.ids(index)).to_pylist()))


def _read_graph(source: object, options: InputOptions) -> tuple[Graph, str, list[str]]:
    from oracles.files.formats import read_graph_file
    from oracles.files.python_objects import object_listing
    from oracles.graphs.building import build_graph

    if isinstance(source, str | os.PathLike):
        listing = read_graph_file(Path(source), options)
    else:
        listing = object_listing(source, options)
    return build_graph(listing), listing.name, listing.notes


def _largest_component(graph: Graph) -> Graph:
    from scipy.sparse.csgraph import connected_components

    # The matrix is symmetric, so its strong components are the same and need no transpose.
    _, component = connected_components(graph.adjacency(), connection="strong")
    sizes = np.bincount(component)
    # Among equals, the one with the first node.
    return graph.subgraph(component == component[sizes[component].argmax()])


def _opinion_table(source: object, options: InputOptions) -> "Table | None":
    from oracles.files.formats import read_table_file
    from oracles.files.python_objects import object_table
    from oracles.files.tables.headers import Expected

    if not isinstance(source, str | os.PathLike):
        return object_table(source)
    path = Path(source)
    if str(source).isalpha() and not path.exists():
        raise InputError(
            f"{path}: no such file. Opinions are a table's path, attr:NAME, uniform, exponential, "
            "eigenvector or polarized."
        )
    labels = {str(label).casefold() for label in options.labels or ()}
    expected = Expected(1, values=True, chosen=options.opinion_columns or (), labels=labels)
    return read_table_file(path, expected, options)


def _attribute_table(key: str, graph: Graph) -> "Table":
    from oracles.files.python_objects import REORDERED

    keys = [name for name in graph.attributes if name != REORDERED]
    found = [key] if key in keys else [name for name in keys if name.casefold() == key.casefold()]
    if len(found) != 1:
        held = f"It has {listed(keys)}." if keys else "It has none, so give a table of opinions."
        raise InputError(f"The graph has no node attribute {shown(key)}. {held}")
    table = _node_table(f"attr:{key}", found[0], graph.attributes[found[0]], graph)
    table.column_word = "the attribute"
    return table


def _array_table(spec: object, graph: Graph) -> "Table":
    from oracles.files.python_objects import REORDERED
    from oracles.graphs.node_ids import NumberIds

    values = np.asarray(spec, dtype=object if isinstance(spec, list | tuple) else None)
    remedy = "Give a mapping from node to opinion, such as dict(zip(nodes, opinions))."
    if values.shape != (graph.nodes,):
        found = f"shape {values.shape}" if values.ndim else f"a {type(spec).__name__}"
        raise InputError(f"Expected {graph.nodes:,} opinions, one a node, found {found}. {remedy}")
    counts_up = isinstance(graph.ids, NumberIds) and graph.ids.numbers[-1] <= graph.nodes
    if not counts_up or REORDERED in graph.attributes:
        raise InputError(
            f"The nodes are not numbered in order, so an array does not say whose opinion is "
            f"whose. {remedy}"
        )
    return _node_table("the array", "opinion", values, graph)


def _node_table(name: str, title: str, values: np.ndarray, graph: Graph) -> "Table":
    import pyarrow as pa

    from oracles.files.tables.table import Table, text_column

    column = (
        pa.chunked_array([values]) if values.dtype.kind in "iuf" else text_column(values.tolist())
    )
    return Table(name, [title], [column], lambda row: f"{name}, node {shown(graph.ids.name(row))}")


def _opinions_notice(table: "Table", values: Floats) -> str:
    count = counted(int((~np.isnan(values)).sum()), "opinion")
    lead = f"Read {table.name}: {count}, from {np.nanmin(values):g} to {np.nanmax(values):g}."
    return " ".join([lead, *table.notes])
