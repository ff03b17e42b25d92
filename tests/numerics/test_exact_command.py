import csv
import json

import pytest

from crawler.jobs.exact import exact
from oracles.errors import InputError
from oracles.files.input_options import InputOptions
from tests.commands import fjcrawl


@pytest.fixture
def files(tmp_path):
    """A pair with opinions 0 and 1, which expresses 1/3 and 2/3, and a node without an opinion."""
    edges, opinions = tmp_path / "edges.csv", tmp_path / "opinions.csv"
    edges.write_text("source,target\n=1+1,b\nb,c\n")
    opinions.write_text("node,opinion\n=1+1,0\nb,1\n")
    return edges, opinions


@pytest.mark.parametrize(
    ("name", "edges", "opinions", "labels"),
    [
        ("brexit", "edges.txt", "opinions.csv", None),
        ("twitter-delhi", "edges.txt", "opinions.csv", None),
        ("conover", "edges.txt.gz", "labels.tsv", {"left": 0, "right": 1}),
    ],
)
def test_real_graphs_match_an_independent_solution(shared, name, edges, opinions, labels):
    expected = json.loads((shared / "data/expected.json").read_text())[name]
    folder = shared / "data/graphs" / name
    result = exact(folder / edges, opinions=folder / opinions, inputs=InputOptions(labels=labels))
    assert (result.nodes, result.edges) == (expected["nodes"], expected["edges"])
    totals = {name: measure.total for name, measure in result.measures.items()}
    assert totals == pytest.approx(expected["totals"], rel=1e-6)


def test_json_and_csv(files, tmp_path):
    edges, opinions = files
    output = tmp_path / "out.csv"
    flags = ["--json", "--condition-number", "--iterations", 2, "-o", output]
    document = json.loads(fjcrawl("exact", edges, "--opinions", opinions, *flags).stdout)
    polarization = document["measures"]["polarization"]
    assert polarization["low"] == polarization["high"] == polarization["per_node"]
    assert (polarization["per_node"], polarization["total"]) == pytest.approx((1 / 36, 1 / 18))
    facts = [document[key] for key in ("nodes", "edges", "requests", "steps")]
    assert facts == [2, 1, 0, 0]
    assert [warning[:18] for warning in document["warnings"]] == [
        "33.3% of the nodes",
        "50.0% of the ties ",
    ]
    assert document["condition_number"] == 3
    errors = [step["error"] for step in document["iterations"]]
    assert errors == pytest.approx([2**0.5 / 12, 2**0.5 / 24])

    header, first, _, last = csv.reader(output.read_text().splitlines())
    assert header == ["node", "innate", "expressed"]
    assert (first[0], float(first[2])) == ("'=1+1", pytest.approx(1 / 3))
    assert last == ["c", "", ""]


def test_the_table_and_the_default_opinions():
    done = fjcrawl("exact", "synthetic:nodes=200", "--condition-number", "--iterations", 3)
    assert "generated: polarized" in done.stderr
    for text in ("Polarization", "200 accounts", "Condition number", "Iteration"):
        assert text in done.stdout


def test_expressed_opinions_that_fit_no_model_carry_a_warning(files):
    result = exact(files[0], opinions=files[1], opinions_are="expressed")
    assert result.measures["internal_conflict"].per_node == 1
    assert result.diagnostics.misfit_share == 1
    assert "not an equilibrium" in result.warnings[0]


def test_inputs_are_never_overwritten(files):
    for path in files:
        before = path.read_text()
        with pytest.raises(InputError, match="is an input"):
            exact(files[0], opinions=files[1], output=path, overwrite=True)
        assert path.read_text() == before


@pytest.mark.parametrize("option", [{"opinions_are": "public"}, {"iterations": -1}])
def test_bad_options_are_refused(option):
    with pytest.raises(InputError, match="not"):
        exact("synthetic:nodes=20", **option)
