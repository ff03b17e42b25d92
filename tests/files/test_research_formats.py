"""MATLAB, NumPy, Stata and SPSS files, Netzschleuder archives and workbooks of several sheets."""

import io
import struct

import networkx as nx
import numpy as np
import pandas as pd
import pyreadstat
import pytest
import scipy.io
from scipy import sparse

from oracles.files import limits
from tests.files.reading import read, refusal, zipped

MATRIX = np.array([[0, 2, 0, 0], [2, 0, 1, 0], [0, 1, 0, 3], [0, 0, 3, 0]])
ROWS = np.array([[1, 2, 2], [2, 3, 1], [3, 4, 3], [4, 4, 1]], float)
EDGES = {("1", "2"): 2, ("2", "3"): 1, ("3", "4"): 3}
VALUES = np.array([0.5, 0, 1, 0.25])
OPINIONS = dict(zip("1234", VALUES, strict=True))


def saved(write, *arguments, **options):
    file = io.BytesIO()
    write(file, *arguments, **options)
    return file.getvalue()


def mat(**variables):
    return saved(scipy.io.savemat, variables, do_compression=True)


@pytest.mark.parametrize(
    "content",
    [
        mat(A=sparse.csc_array(MATRIX), s=VALUES, n=4, title="ties"),
        mat(Problem={"name": "x", "A": MATRIX, "aux": {"s": VALUES[:, None]}}),
        mat(data=np.array([sparse.csc_array(MATRIX), VALUES], object)),
        mat(edges=ROWS, s=VALUES),
        saved(np.savez, edge_index=ROWS.T, s=VALUES.astype(">f4")),
    ],
    ids=["bare", "struct", "cells", "edges", "npz"],
)
def test_a_graph_and_its_opinions_in_one_file_of_arrays(file, content):
    loaded = read(file(content))
    assert loaded.edges == EDGES
    assert loaded.opinions(file(content)) == OPINIONS


def test_one_of_several_arrays_is_chosen_by_name(file):
    path = file(mat(old=np.eye(4), new={"A": MATRIX}, s=VALUES, z=VALUES / 2))
    assert "'old', 'new.A'. Choose one with --sheet" in refusal(read, path)
    assert "--sheet" in refusal(read, path, sheet="B")
    loaded = read(path, sheet="A")
    assert "--opinion-sheet" in refusal(loaded.opinions, path)
    assert (loaded.edges, loaded.opinions(path, opinion_sheet="s")) == (EDGES, OPINIONS)


def test_values_in_the_order_of_the_nodes(file):
    graph = read(nx.path_graph([1, 2, 3, 4]))
    for content in (saved(np.save, VALUES), saved(np.savetxt, VALUES), "view\n.5\n0\n1\n.25\n"):
        assert graph.opinions(file(content)) == OPINIONS
    assert "list of the nodes" in refusal(graph.opinions, file("4\n2\n3\n1\n"))
    assert "Expected 4" in refusal(graph.opinions, file("0.5\n1\n"))
    gappy = read(nx.path_graph([1, 2, 4]))
    assert "--keep-isolates" in refusal(gappy.opinions, VALUES)
    assert gappy.opinions(VALUES, keep_isolates=True) == OPINIONS
    assert "whose" in refusal(read(nx.path_graph([1, 2])).opinions, VALUES, keep_isolates=True)


@pytest.fixture(params=["old Stata", "Stata", "SPSS"])
def survey(request, tmp_path):
    path = tmp_path / "survey"
    frame = pd.DataFrame({"id": [1.0, 2, 3, 4, 5], "age": 30, "stance": [*VALUES, np.nan]})
    if request.param == "SPSS":
        pyreadstat.write_sav(frame.fillna(9), path, missing_ranges={"stance": [9]})
    else:
        frame.to_stata(path, write_index=False, version=114 if "old" in request.param else 118)
    return path


def test_survey_files(survey, file, monkeypatch):
    graph = read(nx.path_graph([1, 2, 3, 4, 5]))
    assert graph.opinions(survey) == OPINIONS
    assert "truncated" in refusal(graph.opinions, file(survey.read_bytes()[:300]))
    monkeypatch.setattr(limits, "CELLS", 14)
    assert "at most 14 cells" in refusal(graph.opinions, survey)


def test_a_netzschleuder_archive(file):
    nodes = '# index, name, _pos\n0,left,"array([1., 2.])"\n1,right,\n2,left,\n'
    members = {"edges.csv": "# source, target\n2,0\n", "nodes.csv": nodes, "gprops.csv": "# a, b\n"}
    loaded = read(file(zipped(members)))
    assert loaded.edges == {("0", "2"): 1}
    assert loaded.opinions("attr:name", labels={"left": 0, "right": 1}) == {"0": 0, "1": 1, "2": 0}


@pytest.mark.parametrize("order", [1, -1])
def test_each_table_is_found_among_a_workbook_s_sheets(tmp_path, order):
    sheets = {
        "People": pd.DataFrame({"Id": list(OPINIONS), "Stance": VALUES}),
        "Sheet2": pd.DataFrame(ROWS, columns=["Source", "Target", "Weight"]),
    }
    with pd.ExcelWriter(path := tmp_path / "book.xlsx") as book:
        for name, frame in list(sheets.items())[::order]:
            frame.to_excel(book, sheet_name=name, index=False)
        sheets["People"].assign(Stance=1).to_excel(book, sheet_name="Later", index=False)
    loaded = read(path)
    assert (loaded.edges, loaded.opinions(path)) == (EDGES, OPINIONS)
    assert set(loaded.opinions(path, opinion_sheet="later").values()) == {1}
    assert "Give --sheet one of" in refusal(read, path, sheet="Ties")


def test_arrays_that_claim_too_much_are_refused(file, monkeypatch):
    claim = {"descr": "<f8", "fortran_order": False, "shape": (10**6, 10**6)}
    assert "truncated" in refusal(read, file(saved(np.lib.format.write_array_header_1_0, claim)))
    cells = saved(scipy.io.savemat, {"c": np.full((1, 7), 1.0, object)})
    vast = cells.replace(struct.pack("<2i", 1, 7), struct.pack("<2i", 1, 2**30), 1)
    assert "declares more" in refusal(read, file(vast))
    assert "truncated" in refusal(read, file(mat(A=MATRIX)[:-9]))
    monkeypatch.setattr(limits, "SMALL_FILE_BYTES", 1 << 20)
    assert "unpacks to more than" in refusal(read, file(mat(A=np.zeros((1000, 1000)))))


@pytest.mark.parametrize(
    ("content", "advice"),
    [
        (b"MATLAB 7.3 MAT-file".ljust(124) + b"\0\2IM", "-v7"),
        (b"X\n\0\0\0\3\0\4", "write.csv"),
        ("⛾ gt\1\0".encode(), "graphml"),
        (zipped({"Project_xml": "", "Workspace_1_xml": ""}), "GEXF"),
    ],
    ids=["MATLAB", "R", "graph-tool", "Gephi"],
)
def test_a_format_that_is_not_read_is_named_with_how_to_export_it(file, content, advice):
    assert advice in refusal(read, file(content))
