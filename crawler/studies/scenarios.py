"""A graph with its opinions and their exact solution, loaded once in each process."""

import hashlib
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache
from pathlib import Path
from threading import Lock

import msgspec
import numpy as np
from msgspec import Struct
from numpy.typing import NDArray

from crawler.runs.starting import silent
from estimators.local.packing import PackedGraph
from estimators.whole_graph.convergence import condition_number
from estimators.whole_graph.measures import ExactMeasures, exact_measures
from oracles.errors import InputError
from oracles.files.input_options import InputOptions
from oracles.graphs.graph import Floats, Graph
from oracles.graphs.node_ids import NumberIds
from oracles.loading import load_graph, load_opinions
from oracles.queries.protocol import OpinionKind

# A Dask worker may run several trials at once.
_LOADING = Lock()


class Input(Struct, frozen=True):
    """A file with the digest of its bytes, or a spec such as `uniform`, which has none."""

    source: str
    digest: str | None = None

    @classmethod
    def of_file(cls, path: Path) -> "Input":
        try:
            with path.open("rb") as file:
                return cls(str(path.absolute()), hashlib.file_digest(file, "sha256").hexdigest())
        except OSError as error:
            raise InputError(f"Cannot read {path}: {error.strerror}.") from None

    def unchanged(self) -> str:
        if self.digest and Input.of_file(Path(self.source)) != self:
            raise InputError(
                f"{self.source} is not the file that the study began with. Run the study again, "
                "with the same file on every worker."
            )
        return self.source


class Scenario(Struct, frozen=True, kw_only=True):
    """Names a graph and its opinions, and says how to read them."""

    graph: Input
    opinions: Input
    opinions_are: OpinionKind
    # As JSON, which unlike `InputOptions` can be hashed.
    inputs: bytes

    @property
    def key(self) -> str:
        """The same wherever the files lie."""
        contents = [each.digest or each.source for each in (self.graph, self.opinions)]
        return digest_of(*contents, self.opinions_are, self.inputs)


def digest_of(*parts: object) -> str:
    return hashlib.sha256(msgspec.json.encode(parts)).hexdigest()[:32]


@dataclass(eq=False)
class Solved:
    """A loaded scenario, whose exact measures are computed when first wanted."""

    # Its ids are its indices, so that opinions can be handed on as an array.
    graph: Graph
    opinions: Floats
    opinions_are: OpinionKind

    @cached_property
    def truth(self) -> ExactMeasures:
        return exact_measures(self.graph, self.opinions, self.opinions_are)

    @cached_property
    def available(self) -> "Solved":
        """The part that has opinions, numbered afresh."""
        keep = ~np.isnan(self.opinions)
        if keep.all():
            return self
        return Solved(_numbered(self.graph.subgraph(keep)), self.opinions[keep], self.opinions_are)

    @cached_property
    def largest_component(self) -> tuple[NDArray[np.int64], ExactMeasures]:
        """Its nodes and its measures, which are all that a walk without jumps can find."""
        whole = self.graph.subgraph(~np.isnan(self.opinions))
        part = load_graph(whole, InputOptions(largest_component=True), silent)
        nodes = np.array([int(part.ids.name(index)) for index in range(part.nodes)])
        return nodes, exact_measures(part, self.opinions[nodes], self.opinions_are)

    @cached_property
    def packed(self) -> PackedGraph:
        return PackedGraph(self.graph, self.truth.innate)

    @cached_property
    def condition_number(self) -> float:
        return condition_number(self.graph)


def read_scenario(scenario: Scenario, notify: Callable[[str], None] = silent) -> Solved:
    options = msgspec.json.decode(scenario.inputs, type=InputOptions)
    graph = _graph(scenario.graph, scenario.inputs, notify)
    graph, opinions = load_opinions(scenario.opinions.unchanged(), graph, options, notify)
    return Solved(_numbered(graph), opinions, scenario.opinions_are)


def solved(scenario: Scenario) -> Solved:
    with _LOADING:
        return _kept(scenario)


def forget_graphs() -> None:
    _graph.cache_clear()


# Trials come graph by graph, so a worker never needs an earlier one again.
_kept = lru_cache(maxsize=1)(read_scenario)


@lru_cache(maxsize=1)
def _graph(graph: Input, inputs: bytes, notify: Callable[[str], None]) -> Graph:
    return load_graph(graph.unchanged(), msgspec.json.decode(inputs, type=InputOptions), notify)


def _numbered(graph: Graph) -> Graph:
    return replace(graph, ids=NumberIds(np.arange(graph.nodes, dtype=np.int64)), attributes={})
