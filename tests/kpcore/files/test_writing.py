"""Writing a graph and reading it again; and damaged files, which must never crash a reader."""

import contextlib
import io
import json
from functools import cache

import networkx as nx
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import kpcore as kp
from kpcore.files.formats.graph_formats import WRITERS
from kpcore.files.raw.content import Source
from kpcore.files.raw.unpacking import from_bytes
from kpcore.files.writing import graph_bytes
from kpcore.output.exports.clique_formats import export_bytes
from tests.kpcore.files.formats import test_cx, test_xgmml
from tests.oracle import content

AWKWARD = '''x_id,x_type,x_name,x_colour,y_id,y_type,weight,relation,source of fact
1,first part,"Sjögren, ""β""",red,1,b,0.1,binds,a paper
=1+1,first part,<b>,,NA,b,,binds|blocks,
"#007",first part,,,a b,b,-3e-9,,
"#007",first part,,,7,c,2,,
lonely,c,,,,,,,
'''
GRAPHS = {
    "awkward": lambda: kp.read(Source("awkward.csv", AWKWARD.encode())),
    "women": lambda: kp.sample("southern-women"),
    "ordinary": lambda: kp.generate("random", sizes=[9], density=0.15, seed=1),
    "no edges": lambda: kp.generate("random", sizes=[2, 1], density=0),
}


@pytest.mark.parametrize("name", GRAPHS)
@pytest.mark.parametrize("suffix", [*(writer.suffixes[0] for writer in WRITERS), ".tsv.gz", "pair"])
def test_round_trip(tmp_path, suffix, name):
    graph = GRAPHS[name]()
    files = (
        [tmp_path / "edges.csv", tmp_path / "nodes.tsv"]
        if suffix == "pair"
        else [tmp_path / f"graph{suffix}"]
    )
    kp.write(graph, files[0], nodes=files[1] if suffix == "pair" else None)
    again = kp.read(*(file.rename(file.with_suffix(".unknown")) for file in files))
    (vertices, edges), (vertices_again, edges_again) = content(graph), content(again)
    if suffix == ".txt":  # it holds labels and names, and no other attributes
        vertices, edges = (
            {who: (label, {}) for who, (label, _) in vertices.items()},
            {edge: {} for edge in edges},
        )
    elif suffix == ".gml":  # its keys are single words
        edges = {
            edge: {key.replace(" ", "_"): value for key, value in facts.items()}
            for edge, facts in edges.items()
        }
    assert (vertices_again, edges_again) == (vertices, edges)


@pytest.mark.parametrize("format", ["immce", "graphml", "gexf", "gml", "json", "cytoscape"])
def test_graph_files_keep_empty_parts_and_ignored_pairs(format):
    whole = kp.read("sample:bitclq", parts="3,1,2", ignore_pair="1,3").subgraph(range(6))
    again = kp.read(Source("graph", graph_bytes(whole, format)))
    assert (again.parts, again.part_sizes["2"], again.ignored) == (("3", "1", "2"), 0, ((0, 1),))


def test_gml_numbers_have_a_digit_after_the_point():
    graph = kp.read(Source("table", b"drug,gene,weight\na,1.E-05,0.00001\n"))
    text = graph_bytes(graph, "gml").decode()
    assert "weight 1.0E-05\n" in text
    assert 'label "1.E-05"' in text


NAMED = b"x_id,x_type,x_name,y_id,y_type\nDB1,drug,aspirin,5743,gene\n"


def test_cytoscape_finds_no_name_to_write_over_an_id():
    graph = kp.read(Source("table", NAMED))
    cliques = export_bytes(kp.find(graph, algorithm="mmce"), "graphml")
    nodes = json.loads(graph_bytes(graph, "cytoscape"))["elements"]["nodes"]
    for about in (
        nx.parse_graphml(graph_bytes(graph, "graphml").decode()).nodes["DB1"],
        nx.parse_graphml(cliques.decode()).nodes["DB1"],
        nodes[0]["data"],
    ):
        assert (about.get("name"), about["label"]) == (None, "aspirin")
    assert kp.to_networkx(graph).nodes["DB1"] == {"name": "aspirin", "part": "drug"}


@pytest.mark.parametrize("format", ["graphml", "cytoscape"])
def test_a_name_and_an_attribute_called_label_both_survive(format):
    network = kp.to_networkx(kp.read(Source("table", NAMED)))
    network.nodes["DB1"]["label"] = "approved"
    graph = kp.from_networkx(network)
    assert content(kp.read(Source("graph", graph_bytes(graph, format)))) == content(graph)


def test_networkx_both_ways():
    graph = GRAPHS["awkward"]()
    assert content(kp.from_networkx(kp.to_networkx(graph), part="part")) == content(graph)
    assert kp.from_networkx(nx.karate_club_graph(), general=True).edge_count == 78
    with pytest.raises(kp.InputError, match="general=True"):
        kp.from_networkx(nx.path_graph(3))


@cache
def sound_files():
    written = [graph_bytes(GRAPHS["awkward"](), writer.name) for writer in WRITERS]
    typed = [
        "% bip unweighted\n% 3 2 2\n1 1\n1 2 0.5\n2 1\n",
        '*Vertices 3 1\n1 "x y"\n2 b\n*Arcslist\n1 2 3\n*Matrix\n1 0\n',
        '*Network n\n*Vertices 2\n*Arcs :1 "r"\n1 2\n2: 2 1\n*Partition p\n*Vertices 2\n1\n2\n',
        "%%MatrixMarket matrix coordinate real general\n2 3 2\n1 1 0.5\n2 3 1\n",
        "%%MatrixMarket matrix array real symmetric\n2 2\n1\n2\n0\n",
        json.dumps(test_cx.FIRST),
        json.dumps(test_cx.SECOND),
        test_xgmml.XGMML,
        "a\tpp\tb\tc\nd\tpp\tc\nlone\n\n",
        "Title\n,p,q,r\nx,1,0,\ny,0.5,2,0\n",
        "c x\np edge 4 2\ne 1 2\ne 2 3\n",
        "drug gene weight\n" + "a b 0,5\n" * 70,
        "one\tabout\ta\tb\ntwo\t\tb\tc\td\nthree\t\tc\n",
        "^DATASET\n!dataset_table_begin\nID_REF\tIDENTIFIER\tGSM1\tGSM2\tGSM3\na\tA\t1\t2\t3\n"
        "b\tB\t2\tnull\t900\n!dataset_table_end\n",
    ]
    workbook = io.BytesIO()
    kp.find(kp.sample("k222"), algorithm="mmce").to_frame().astype(str).to_excel(workbook)
    return [*written, *(text.encode() for text in typed), workbook.getvalue()]


SPLINTERS = st.sampled_from(
    [
        b"",
        b"\n",
        b'"',
        b",",
        b"\t",
        b" ",
        b"#",
        b"-1",
        b"9" * 30,
        b"\0",
        b"\xff",
        b"[",
        b"{}",
        b"null",
        "²".encode(),
    ]
)


@pytest.mark.filterwarnings("error")
@settings(max_examples=2500)
@given(st.data())
@pytest.mark.slow
def test_a_damaged_file_gives_a_graph_or_a_clear_error(data):
    file = data.draw(st.integers(0, len(sound_files()) - 1).map(sound_files().__getitem__))
    for _ in range(data.draw(st.integers(1, 4))):
        at = data.draw(st.integers(0, len(file)))
        file = (
            file[:at]
            + data.draw(SPLINTERS)
            + file[at + data.draw(st.sampled_from([0, 1, 1, 3, 20, 10**6])) :]
        )
    for make in (
        kp.read,
        lambda source: kp.build("sets", source),
        lambda source: kp.build("records", source),
        lambda source: kp.build("correlation", source, threshold=0.5),
    ):
        with contextlib.suppress(kp.InputError):
            graph = make(from_bytes("damaged", file))
            assert graph.starts[-1] == graph.vertex_count > graph.indices.max(initial=-1)
