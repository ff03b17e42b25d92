import io
import json

import igraph
import networkx as nx
import numpy as np
import pandas as pd
import pyarrow as pa
import pytest
from scipy import sparse

from tests.files.reading import read, refusal
from tests.reference import dense_measures

GML = """Creator "someone"
graph [ directed 1  # arcs
  node [ id 1 label "a [b]" side "left" graphics [ x 1.0 ] ]
  node [ id 2 label "Jos&#233;" side "right" ]
  node [ id 5 label "c" ]
  edge [ source 1 target 2 value 2 ]
  edge [ source 1 target 2 value 0.5 ]
]"""
GRAPHML = """<?xml version="1.0" encoding="ISO-8859-1"?>
<!DOCTYPE graphml SYSTEM "graphml.dtd">
<graphml xmlns="http://graphml.graphdrawing.org/xmlns">
<key id="d0" for="node" attr.name="side"/>
<key id="d1" for="edge" attr.name="weight"><default>2</default></key>
<graph edgedefault="directed"><edge source="1" target="2"/>
<node id="1"><data key="d0">left</data></node>
<node id="2"><data key="d0">right</data><data key="é"/></node><node id="5"/>
<edge source="2" target="1"><data key="d1">0.5</data></edge>
</graph></graphml>"""
GEXF = """<gexf xmlns="http://gexf.net/1.3" version="1.3"><graph>
<attributes class="node"><attribute id="0" title="side" type="string"/></attributes>
<attributes class="edge"><attribute id="0" title="kind" type="string"/></attributes>
<nodes><node id="1"><attvalues><attvalue for="0" value="left"/></attvalues></node>
<node id="2"><attvalues><attvalue for="0" value="right"/></attvalues></node><node id="5"/></nodes>
<edges><edge source="1" target="2" weight="1.5"/><edge source="2" target="1"/></edges>
</graph></gexf>"""
BANNER = "%%MatrixMarket matrix"


@pytest.mark.parametrize("content", [GML, GRAPHML.encode("latin-1"), GEXF])
def test_formats_with_attributes(file, content):
    loaded = read(file(content))
    assert (loaded.nodes, loaded.edges) == (["1", "2", "5"], {("1", "2"): 2.5})
    assert loaded.opinions("attr:side", labels={"left": 0, "right": 1}) == {"1": 0, "2": 1}
    assert "node '1'" in refusal(loaded.opinions, "attr:side")
    assert "'side'" in refusal(loaded.opinions, "attr:party")


def test_a_table_may_go_by_the_labels(file):
    loaded = read(file(GML))
    assert loaded.opinions({"a [b]": 1, "José": 2, "c": 3}) == {"1": 1, "2": 2, "5": 3}
    assert "'label'" in loaded.notice


@pytest.mark.parametrize(
    "sections",
    [
        "*Edges\n1 2\n2 3 c Blue\n",
        "*arcs\n1 2\n2 1\n*edges\n3 2\n",
        '*Arcs :1 "likes"\n1 2\n*Arcs :2 "knows"\n2: 2 3\n',
        "*Edgeslist\n2 1 3\n4\n",
        "*Arcslist\n1 2\n% remark\n2 1 3\n",
        "*Matrix\n0 1 0 0\n1 0 1 0\n0 0 0 0\n0 0 0 0\n",
    ],
)
def test_pajek_sections(file, sections):
    vertices = '% note\n*Network x\n*Vertices 4\n1 "a b" 0.1 0.2\n2 c\n3 "d"\n4 "e"\n'
    loaded = read(file(vertices + sections))
    assert loaded.edges == {("a b", "c"): 1, ("c", "d"): 1}
    assert loaded.graph.nodes == 4
    assert read(file("*Vertices 4\n" + sections)).edges == {("1", "2"): 1, ("2", "3"): 1}


def test_pajek_projects_two_modes_and_repeated_labels(file):
    loaded = read(
        file('*Vertices 3 1\n1 "x"\n2 "x"\n*Matrix\n2 10\n*Vector view\n*Vertices 3\n.5\n1\n0\n')
    )
    assert loaded.edges == {("1", "2"): 2, ("1", "3"): 10}
    assert loaded.opinions("attr:view") == {"1": 0.5, "2": 1, "3": 0}


@pytest.mark.parametrize(
    ("text", "weight"),
    [
        ("%MatrixMarket matrix coordinate pattern symmetric \n3 3 1\n2 1\n", 1),
        ("3 3 1\n2 1\n", 1),
        (f"{BANNER} coordinate integer general\n%\n3 3 2\n1 2 1\n2 1 1\n", 1),
        (f"{BANNER} coordinate real general\n3 3 2\n1 2 1.5\n2 1 1.5\n", 1.5),
        (f"{BANNER} coordinate real general\n3 3 2\n1 2 1.5\n2 1 1\n", 2.5),
        (f"{BANNER} array real symmetric\n3 3\n0\n4\n0\n0\n0\n0\n", 4),
        (f"{BANNER} array real general\n3 3\n0\n4\n0\n4\n0\n0\n0\n0\n0\n", 4),
    ],
)
def test_matrix_market(file, text, weight):
    loaded = read(file(text, "g.mtx"))
    assert (loaded.nodes, loaded.edges) == (["1", "2", "3"], {("1", "2"): weight})


ENTITY = '<!DOCTYPE g [\n<!ENTITY a {}>]><graphml><graph><node id="&a;"/></graph></graphml>'


@pytest.mark.parametrize(
    ("text", "parts"),
    [
        (GML[:-1], ["line 7", "truncated"]),
        (GML.replace("target 2 value 2", "target 9"), ["line 6", "'9'"]),
        (GML.replace("id 5", "id 1"), ["line 5", "'1' again"]),
        (GML.replace("0.5", "-1"), ["line 7", "expected a weight"]),
        ("graph [ " + "a [ " * 200, ["nesting"]),
        (GRAPHML[:-20], ["line 9", "well-formed"]),
        (GEXF.replace("1.5", "NaN"), ["line 6", "expected a weight"]),
        (ENTITY.format('"text"'), ["line 2", "entity"]),
        (ENTITY.format('SYSTEM "other.txt"'), ["line 2", "entity"]),
        ("<graphml>" + "<a>" * 200, ["nesting"]),
        ("<graphml><graph/><graph/></graphml>", ["one graph"]),
        ("<!DOCTYPE html>\n<html><body>Not found", ["line 2", "web page"]),
        ("[" * 200, ["nesting"]),
        ("*Vertices 2\n*Edges\n1 3\n", ["line 3", "from 1 to 2"]),
        ("*Vertices 2\n*Edges\n1 2 -1\n", ["line 3", "expected a weight"]),
        ("*Vertices 2\n*Matrix\n0 1\n", ["line 2", "2 by 2"]),
        ("*Vertices 2\n*Network b\n*Vertices 2\n", ["line 3", "one network"]),
        ("*Vertices 2000000000\n", ["line 1", "limit"]),
        (f"{BANNER} coordinate pattern general\n2000000000 2000000000 0\n", ["line 2", "limit"]),
        (f"{BANNER} coordinate pattern general\n3 3 2\n1 2\n", ["line 2", "truncated"]),
        (f"{BANNER} coordinate pattern general\n3 3 1\n0 2\n", ["line 3", "from 1 to 3"]),
        (f"{BANNER} coordinate pattern general\n3 2 1\n1 2\n", ["line 2", "square"]),
    ],
)
def test_refusals(file, text, parts):
    path = file(text)
    message = refusal(read, path)
    assert all(part in message for part in [str(path), *parts]), message


def test_npz_never_unpickles_and_is_checked(file):
    parts = {"format": "csr", "shape": [2, 2], "indices": [1], "indptr": [0, 1, 1], "data": [1.0]}
    for change in ({"data": np.array([{}], dtype=object)}, {"indices": [7]}):
        saved = io.BytesIO()
        np.savez(saved, **(parts | change))
        assert "save_npz" in refusal(read, file(saved.getvalue()))


def test_python_objects():
    arcs = nx.MultiDiGraph([("b", "a", {"weight": 2}), ("a", "b"), ("a", "a")])
    arcs.add_node("c", view=0.5)
    assert read(arcs).edges == {("a", "b"): 3}
    assert read(arcs).opinions("attr:view") == {"c": 0.5}
    assert read(igraph.Graph([(0, 2)])).nodes == ["0", "1", "2"]
    assert read(pa.table({"to": ["x"], "from": ["y"], "weight": [2]})).edges == {("x", "y"): 2}
    categories = pa.DictionaryArray.from_arrays([1], pa.array(["w", "x"], pa.string_view()))
    assert read(pa.table({"source": categories, "target": ["y"]})).edges == {("x", "y"): 1}
    assert read(pd.DataFrame([[1.0, 2.0, 0.5]])).edges == {("1", "2"): 0.5}
    assert read(sparse.csr_matrix([[0, 1, 1], [1, 0, 0], [0, 0, 0]])).graph.weights is None
    assert "'1' again" in refusal(read, nx.Graph([(1, "1")]))
    assert "row 0, column 1" in refusal(read, sparse.csr_array([[0, -1], [0, 0]]))
    assert "row 2" in read(pd.DataFrame({"source": [1, None], "target": [2, 3]})).notice
    assert "rounded" in refusal(read, pd.DataFrame({"source": [1.2e18], "target": [2.0]}))
    assert "no nodes" in refusal(read, nx.Graph())
    assert "NetworkX" in refusal(read, 3.5)


def test_flags_apply_to_generated_graphs_and_to_graphs_in_memory(file):
    assert read("synthetic:nodes=200,degree=4,seed=1").graph.nodes == 200
    graph = read(file("1 2 3\n2 3 3\n8 9 3\n")).graph
    kept = read(graph, weighted=False, largest_component=True)
    assert kept.edges == {("1", "2"): 1, ("2", "3"): 1}


COUNTS = {
    "graphs/brexit/edges.txt": (7_589, 100_326),
    "graphs/twitter-delhi/edges.txt": (548, 3_638),
    "graphs/polblogs/polblogs.gml": (1_490, 16_715),
    "graphs/conover/edges.txt.gz": (18_470, 48_053),
    "graphs/douban/edges.txt.gz": (154_908, 327_162),
    "graphs/gowalla/edges.txt.gz": (196_591, 950_327),
    "graphs/slashdot/soc-Slashdot0902.txt.gz": (82_168, 504_230),
    "graphs/advogato/edges.txt": (6_551, 39_432),
    "formats/CA-GrQc.txt": (5_242, 14_484),
    "formats/out.petster-hamster": (2_426, 16_631),
    "formats/out.moreno_oz_oz": (217, 1_839),
    "formats/out.sociopatterns-infectious": (410, 2_765),
    "formats/out.moreno_crime_crime": (1_380, 1_476),
    "formats/soc-wiki-Vote.mtx": (889, 2_914),
    "formats/karate_club.graphml": (34, 78),
    "formats/divided-they-blog.gexf": (1_224, 16_715),
    "formats/polblogs.net": (1_490, 16_715),
    "formats/StudentGov.net": (11, 32),
}


@pytest.mark.parametrize("name", COUNTS)
def test_public_files(shared, name):
    graph = read(shared / "data" / name).graph
    assert (graph.nodes, graph.edges) == COUNTS[name]
    assert (graph.weights is not None) == ("advogato" in name or "oz_oz" in name)


def test_a_public_download_that_broke_off(shared):
    assert "truncated" in refusal(read, shared / "data/formats/cut-short.txt.gz")


def test_polblogs_gives_the_reference_totals(shared):
    loaded = read(shared / "data/graphs/polblogs/polblogs.gml")
    innate = np.array(list(loaded.opinions("attr:value").values()))
    totals = json.loads((shared / "data/expected.json").read_text())["polblogs"]["totals"]
    for name, value in dense_measures(loaded.graph, innate).items():
        assert value * len(innate) == pytest.approx(totals[name], rel=1e-6)
