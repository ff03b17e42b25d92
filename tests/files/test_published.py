"""Small files that are modelled on public data sets and bug reports."""

import pytest

import crawler
from tests.files.reading import refusal

NETWORK = (60, 120, 0.00812209, 0.0150389)
ANSWERED = (56, 105, 0.154693, 0.280839)
LIKERT = ["Strongly disagree", "Disagree", "Neither agree, nor disagree", "Agree", "Strongly agree"]
LABELS = {"Don't know": None} | {label: rank for rank, label in enumerate(LIKERT, 1)}

# What a stop must say, or the nodes, edges, polarization and disagreement as far as they are known.
CASES = [
    ("from-one-stray-zero.csv", "opinions-from-zero.csv", {}, "count from 0"),
    ("nodes-then-edges.xlsx", "nodes-then-edges.xlsx", {}, NETWORK),
    ("long-ids.csv", "long-ids-rounded-opinions.csv", {}, "rounded"),
    ("mixed-case.csv", "opinions.csv", {}, "may be one account"),
    ("edges.csv", "code-99.csv", {}, "--map 99="),
    ("edges.csv", "code-99.csv", {"labels": {"99": None}}, ANSWERED),
    ("edges.csv", "with-isolates.csv", {"keep_isolates": True}, (66, 120, 0.0301113, 0.0136718)),
    ("signed.txt", "opinions-numbered.csv", {}, "signs"),
    ("date-serials.txt", "opinions.csv", {}, "weights or times"),
    ("r-row-names.txt", "r-opinions.csv", {}, "--edge-columns 2,3"),
    ("r-1e05.csv", "r-1e05-opinions.csv", {}, NETWORK),
    ("r-na.csv", None, {}, (60, 120)),
    ("pandas-header.csv", None, {"edge_columns": ("0", "1")}, (60, 120)),
    ("no-source-column.csv", None, {}, "column missing"),
    ("ragged.tsv", "opinions.csv", {}, NETWORK),
    ("graph.mat", "graph.mat", {}, NETWORK),
    ("edges.csv", "opinions.dta", {}, NETWORK),
    ("edges.csv", "opinions.sav", {}, NETWORK),
    ("edges.csv", "nodexl.xlsx", {}, NETWORK),
    ("edges-numbered.txt", "one-a-line.txt", {}, NETWORK),
    ("edges-numbered.txt", "opinions.npy", {}, NETWORK),
    ("savetxt.txt", "opinions-numbered.csv", {}, NETWORK),
    ("netzschleuder.csv.zip", "attr:value", {"weighted": False}, NETWORK),
    ("blank-targets.csv", "opinions.csv", {}, NETWORK),
    ("edges.csv", "likert.csv", {"labels": LABELS}, ANSWERED),
    ("dynamic.gexf", "attr:stance", {}, "changes over time"),
    ("gbk.csv", None, {}, (6, 6)),
    ("outlier-edges.txt", "outlier-opinions.csv", {}, (601, 3565, 2.40802e-05, 5.09534e-05)),
]


@pytest.mark.parametrize(("graph", "opinions", "options", "right"), CASES)
def test_each_file_gives_the_right_answer_or_stops(
    shared, monkeypatch, graph, opinions, options, right
):
    monkeypatch.chdir(shared / "data/misread")
    given = {"opinions": opinions, "inputs": crawler.InputOptions(**options)}
    if isinstance(right, str):
        assert right in refusal(crawler.exact, graph, **given)
        return
    result = crawler.exact(graph, **given)
    measures = (result.measures[name].per_node for name in ("polarization", "disagreement"))
    assert (result.nodes, result.edges, *measures)[: len(right)] == pytest.approx(right, rel=1e-5)
