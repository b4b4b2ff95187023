"""What leaves the program: tables, pictures, workspaces and commands."""

import csv
import html
import io
import itertools
import json
import os
import subprocess
import sys
import zipfile
from xml.etree import ElementTree as ET

import networkx as nx
import numpy as np
import pyarrow.parquet as pq
import pytest
from python_calamine import CalamineWorkbook

import kpcore as kp
from kpcore.analysis.browse import Filters
from kpcore.files.raw.content import Source
from kpcore.model.arrays import pairs_of, texts
from kpcore.model.origin import Origin
from kpcore.output.exports.clique_formats import SINKS, export_bytes
from kpcore.output.exports.details import Details
from kpcore.output.exports.spreadsheets import Workbook
from kpcore.output.methods_paragraph import methods
from kpcore.output.pictures.drawing import VIEWS
from kpcore.output.pictures.vertices import vertex_scene
from kpcore.output.repeat_commands import commands
from kpcore.output.saved_workspace import SavedWorkspace, open_workspace, workspace_bytes
from tests.conftest import ROOT
from tests.oracle import content, listing

FIXTURES = ROOT / "tests" / "fixtures"
TAG = "</script><b>"


def run_commands(origin, found, folder):
    kpx = f'kpx() {{ "{sys.executable}" -m kpcli "$@"; }}'
    script = "\n".join([kpx, *commands(origin, found.query, output="out.jsonl")])
    subprocess.run(["sh", "-ec", script], cwd=folder, check=True)
    return listing(map(json.loads, (folder / "out.jsonl").read_text().splitlines()))


@pytest.fixture(scope="module")
def found():
    return kp.find(kp.read(Source("g.csv", f"drug,@gene\n=1+1,{TAG}\n=1+1,β\n".encode())))


def test_labels_stay_text_in_tables(found):
    for format, separator in (("csv", ","), ("tsv", "\t")):
        header, row = csv.reader(
            io.StringIO(export_bytes(found, format).decode()), delimiter=separator
        )
        assert (header[-1], row[-2:]) == ("'@gene", ["'=1+1", f"{TAG}|β"])
    workbook = export_bytes(found, "xlsx")
    assert CalamineWorkbook.from_filelike(io.BytesIO(workbook)).get_sheet_by_index(0).to_python()[
        1
    ] == [3, 2, 1, 2, "=1+1", f"{TAG}|β"]
    assert b"<f>" not in zipfile.ZipFile(io.BytesIO(workbook)).read("xl/worksheets/sheet1.xml")
    exact = {"drug": ["=1+1"], "@gene": [TAG, "β"]}
    assert json.loads(export_bytes(found, "jsonl")) == exact
    assert (
        exact.items()
        <= pq.read_table(io.BytesIO(export_bytes(found, "parquet"))).to_pylist()[0].items()
    )
    assert export_bytes(found, "gmt").decode().rstrip().split("\t")[2:] == ["=1+1", TAG, "β"]
    assert set(nx.parse_graphml(export_bytes(found, "graphml").decode()).edges) == {
        ("=1+1", TAG),
        ("=1+1", "β"),
    }


def test_labels_stay_text_in_pictures(found):
    for view in VIEWS:
        picture = kp.draw(found.graph, found[0], view)
        assert TAG in [element.text for element in ET.fromstring(picture.svg()).iter()]
        assert TAG not in picture.page()


@pytest.mark.parametrize("format", sorted(SINKS.keys() - {"jsonl"}))
def test_a_partial_result_says_so(format):
    data = export_bytes(kp.find(kp.sample("bitclq"), limit=1), format)
    assert b"partial" in (
        zipfile.ZipFile(io.BytesIO(data)).read("xl/workbook.xml") if format == "xlsx" else data
    )


@pytest.mark.parametrize("format", SINKS)
def test_no_cliques_can_be_exported(format):
    assert bool(export_bytes(kp.find(kp.sample("bitclq"), lb=2), format)) == (
        format not in ("jsonl", "gmt")
    )


@pytest.mark.parametrize("sizes", [[1, 1, 1], [1, 9, 203], [100, 100], [7] * 9, [60], [0, 0]])
def test_a_picture_holds_every_vertex_and_no_two_labels_meet(sizes):
    graph = kp.generate("complete", sizes=sizes)
    scene = vertex_scene(graph, range(graph.vertex_count), 20)
    assert sorted(vertex for mark in scene.marks for vertex in mark.vertices) == list(
        range(graph.vertex_count)
    )
    assert scene.rows <= 20
    for side in (-1, 1):
        rows = sorted(mark.row for mark in scene.marks if mark.x * side > 0)
        assert all(later - earlier > 0.99 for earlier, later in itertools.pairwise(rows))


def test_a_workspace_comes_back_whole():
    graph = kp.read(
        Source("g.csv", b"drug,gene,weight,relation\na,x,0.5,binds\na,y,,\nb,y,2,blocks\n")
    )
    found = kp.find(graph, lb={"drug": 1}, limit=1)
    saved = SavedWorkspace(
        graph,
        Origin("Mine", "read", files=("g.csv",)),
        found.query,
        found,
        Filters((0,), (1,), {"part gene": (1, 2)}),
        {(0, 2, 3): "note ✓"},
        "balance",
        descending=False,
    )
    again = open_workspace("w.kpx", workspace_bytes(saved))
    assert (content(again.graph), list(again.found), again.found.summary()) == (
        content(graph),
        list(found),
        found.summary(),
    )
    for name in ("origin", "query", "filters", "stars", "sort", "descending"):
        assert getattr(again, name) == getattr(saved, name)


def test_files_of_format_version_1_still_open():
    saved = open_workspace("w.kpx", (FIXTURES / "workspace-v1.kpx").read_bytes())
    assert listing(saved.found) == [("1", "2", "6", "8"), ("1", "5", "9")]
    assert (saved.stars, saved.filters, saved.graph.edge_count) == (
        {(0, 4, 8): "the small one"},
        Filters((0,), (), {"edges": (3, 5)}),
        15,
    )
    trace = kp.load_trace(FIXTURES / "trace-v1.json")
    assert (len(trace), len(trace.cliques), trace[3].operations[0].result) == (40, 3, 0b110111000)


@pytest.mark.parametrize(
    ("entry", "change", "message"),
    [
        (
            "workspace.json",
            lambda data: data.replace(b'"version": 1', b'"version": 99'),
            "newer release",
        ),
        ("members.npy", lambda data: data[:-1] + b"\x7f", "damaged"),
        ("edge_high.npy", lambda data: data[:-1] + b"\x7f", "damaged"),
        ("graph.json", lambda data: data[:-9], "damaged"),
    ],
)
def test_a_workspace_that_cannot_be_trusted_is_refused_by_name(entry, change, message):
    altered = io.BytesIO()
    with (
        zipfile.ZipFile(FIXTURES / "workspace-v1.kpx") as old,
        zipfile.ZipFile(altered, "w") as new,
    ):
        for name in old.namelist():
            new.writestr(name, change(old.read(name)) if name == entry else old.read(name))
    with pytest.raises(kp.InputError, match=rf"mine\.kpx: .*{message}"):
        open_workspace("mine.kpx", altered.getvalue())


@pytest.mark.slow
@pytest.mark.skipif(os.name == "nt", reason="the commands are for a POSIX shell")
def test_the_offered_commands_reproduce_the_result(tmp_path):
    options, narrowing = (
        {"sizes": [6, 6, 6], "density": [0.5, 0.6, 0.7], "plant": [[2, 2, 2]], "seed": 3},
        {"ignore_pair": [["A", "B"]]},
    )
    kp.write(kp.generate("random", **options), tmp_path / "mine.txt")
    found = kp.find(
        kp.read(tmp_path / "mine.txt", **narrowing), "edge-maximum", lb={"A": 2}, containing="c1"
    )
    origin = Origin("Random", "generate", "random", options=options, narrowing=narrowing)
    assert run_commands(origin, found, tmp_path) == listing(found) != []


@pytest.mark.slow
@pytest.mark.skipif(os.name == "nt", reason="the commands are for a POSIX shell")
def test_the_commands_and_the_paragraph_carry_what_was_mended(save, tmp_path):
    files = [
        save("a.csv", "drug,Target,score\nasa,G1;g2,1\n"),
        save("b.csv", "gene,pathway\nG2,p q\nG2,r\n"),
    ]
    options = {"rename_part": {"Target": "gene"}, "ignore_case": True, "split": ";"}
    narrowing = {"ignore_pair": [["drug", "pathway"]], "min_weight": {"drug,gene": 0.5}}
    origin = Origin("Mine", "read", files=("a.csv", "b.csv"), options=options, narrowing=narrowing)
    found = kp.find(kp.read(*files, **options, **narrowing))
    assert run_commands(origin, found, tmp_path) == listing(found) == [("G2", "asa", "p q", "r")]
    assert "narrowed to drug–gene edges with a weight of at least 0.5." in methods(origin, found)


def noted(stars, notes):
    return Details(notes={"starred": texts(stars), "note": texts(notes)})


@pytest.mark.parametrize("format", SINKS)
def test_every_format_carries_the_details(format):
    found = kp.find(kp.sample("bitclq"))
    facts = {"clique": np.array([71, 72]), "surprise": np.array([-8.125, 2.5])}
    details = Details(columns=facts | {"module": texts([None, 93])}, method=["Made <so>."])
    data = export_bytes(found, format, details=details)
    if format == "xlsx":
        book = CalamineWorkbook.from_filelike(io.BytesIO(data))
        words = str([book.get_sheet_by_name(name).to_python() for name in book.sheet_names])
    elif format == "parquet":
        file = pq.ParquetFile(io.BytesIO(data))
        words = f"{file.read().to_pylist()} {file.metadata.metadata}"
    else:
        words = html.unescape(data.decode())
    assert [each for each in ("72", "-8.125", "93", "Made <so>.") if each not in words] == []
    assert "'-8.125" not in words


def test_files_of_format_version_2_still_open():
    saved = open_workspace("w.kpx", (FIXTURES / "workspace-v2.kpx").read_bytes())
    assert (saved.density, saved.sort, listing(saved.found)) == (0.8, "surprise", [("a", "b", "x")])
    assert saved.graph.ids[np.concatenate(pairs_of(saved.graph.withheld))].tolist() == ["b", "y"]


def test_stars_and_notes_go_into_spreadsheets(found):
    data = export_bytes(found, "csv", details=noted(["yes"], ['=2, "β"']))
    assert data.startswith(b"\xef\xbb\xbf")  # or Excel would misread the β
    (row,) = csv.DictReader(io.StringIO(data.decode("utf-8-sig")))
    assert (row["starred"], row["note"]) == ("yes", '\'=2, "β"')
    both = kp.find(kp.sample("bitclq"))
    book = CalamineWorkbook.from_filelike(
        io.BytesIO(export_bytes(both, "xlsx", details=noted(["", "yes"], ["", "=2"])))
    )
    rows = book.get_sheet_by_index(0).to_python()
    assert [row[-2:] for row in rows] == [["starred", "note"], ["", ""], ["yes", "=2"]]


@pytest.mark.parametrize(
    "genes",
    [
        [f"gene{number:05}" for number in range(8000)],
        [f"🧬🧬🧬🧬{number:04}" for number in range(3000)],
        ["g" * 40_000],
    ],
    ids=["many", "wide characters", "one long label"],
)
def test_a_long_list_gets_into_a_workbook_whole(genes):
    lines = ["gene,drug", *(f"{gene},d" for gene in genes), "short,e"]
    found = kp.find(kp.read(Source("g.csv", "\n".join(lines).encode())))
    book = CalamineWorkbook.from_filelike(io.BytesIO(export_bytes(found, "xlsx")))
    titles, *rows = book.get_sheet_by_name("Cliques").to_python()
    assert titles[4:7] == ["gene", "drug", "gene (continued 1)"]
    pieces = {row[5]: [row[4], *row[6:]] for row in rows}
    assert sorted("".join(pieces["d"]).split("|")) == genes
    assert "".join(pieces["e"]) == "short"
    assert max(len(piece.encode("utf-16-le")) for piece in pieces["d"]) <= 2 * 32_767
    assert len(genes) == 1 or all(piece.endswith("|") for piece in pieces["d"][:-1])


def test_more_cliques_than_a_sheet_has_rows_are_refused_before_any_is_written():
    found = kp.find(kp.generate("random", sizes=[32] * 4, density=1), "one-per-part")
    sink = Workbook(io.BytesIO(), found)
    with pytest.raises(kp.InputError, match="An Excel sheet holds at most 1,048,575 cliques"):
        sink.add(found)
    assert sink.written == 0
