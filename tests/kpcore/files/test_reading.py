"""Files as people save them: the right graph, or a message that names the cause."""

import gzip
import io
import unicodedata

import numpy as np
import pandas as pd
import pytest
import xlsxwriter

import kpcore as kp
from kpcore.files.joining.edges import _in_order
from kpcore.files.options import ReadOptions
from kpcore.files.raw.content import Source
from kpcore.files.reading import read_sources
from kpcore.model import limits
from kpcore.model.arrays import pair_keys
from tests.conftest import ROOT
from tests.oracle import content, read_entry

ROWS = [("Sjögren", "NA"), ("Sjögren", "None"), ("007", "NA"), ("7", "na"), ("a b", "7")]
RIGHT = {frozenset((("drug", drug), ("gene", gene))) for drug, gene in ROWS}


def table(separator=",", header="drug{}gene\n", end="\n", rows=ROWS, cell="{}"):
    return header.format(separator) + "".join(
        separator.join(map(cell.format, row)) + end for row in rows
    )


def edges(graph):
    return {frozenset((part.lower(), label) for part, label in edge) for edge in content(graph)[1]}


UNTIDY = {
    **{
        name: table().encode(name)
        for name in (
            "utf-8",
            "utf-8-sig",
            "utf-16",
            "utf-16-le",
            "utf-16-be",
            "utf-32",
            "cp1252",
            "mac-roman",
        )
    },
    **{f"separator {mark!r}": table(mark) for mark in "\t;|"},
    "spaces": table("  ", cell='"{}"'),
    "gzip": gzip.compress(table().encode()),
    "windows": table().replace("\n", "\r\n"),
    "old mac": table().replace("\n", "\r"),
    "padded": table(cell="  {} "),
    "empty rows": table(end="\n\n,\n"),
    "empty columns": table(header=",drug,gene,\n", rows=[("", *row, "") for row in ROWS]),
    "upper case": table(header="DRUG{}Gene\n"),
    "title": "Table S1\n\n" + table(),
    "title with a comma": "Targets, as of 2024\n" + table(),
    "comments": "# made by hand, twice\n#\n" + table() + "# the end, really\n",
    "header behind #": table(header="#drug{}gene\n"),
    "header in a comment": table(header="# Fields:\n# drug{}gene\n#\n"),
    "header again": table() + table(header="Drug{}Gene\n"),
    "decomposed accents": unicodedata.normalize("NFD", table()),
    "pasted from a chat": f"```csv\n{table()}```\n",
    "remarks": table(header="drug,gene,Remarks\n", rows=[(*row, "ok") for row in ROWS]),
    "long, old mac": table(rows=ROWS[2:] * 40 + ROWS).replace("\n", "\r"),
    "excel hint": "sep=;\n" + table(";"),
    "long": table(rows=ROWS * 40),
    "long, untidy": "Title\n"
    + table(rows=ROWS * 40)
    + "\n# more\n"
    + table(header="#drug{}gene\n"),
    "numbered rows": table(
        header="No.,drug,gene\n", rows=[(i, *row) for i, row in enumerate(ROWS)]
    ),
    "references": table(header="drug,gene,PMID,Source\n", rows=[(*row, 1, "db") for row in ROWS]),
    "export details": "Exported by,Ana\nDate,2024-03-03\n\n" + table(),
    "total": table() + "Total,5\n",
    "total in words": table() + "TOTAL: 5,\n",
    "long, with a total": table(rows=ROWS * 40) + "Total,200 pairs\n",
    "footnotes": table() + ",\nNote: see the methods,\nn = 5,\n",
    "footnote with a comma": table() + "\n* predicted, not confirmed\n",
    "signature": table() + "\nCompiled in March 2024\n",
    "pandas index": table(header=",drug,gene\n", rows=[(i, *row) for i, row in enumerate(ROWS)]),
}


@pytest.mark.parametrize("name", UNTIDY)
def test_an_untidy_table_reads_like_a_clean_one(save, name):
    assert edges(kp.read(save("pairs.txt", UNTIDY[name]))) == RIGHT


def test_workbooks_and_parquet(save):
    book = io.BytesIO()
    with xlsxwriter.Workbook(book) as writer:
        writer.add_worksheet("Read me").write(0, 0, "Targets")
        sheet = writer.add_worksheet("Edges")
        sheet.write(0, 1, "Table S1")
        for index, row in enumerate([("drug", "gene"), *ROWS], 2):
            sheet.write_row(index, 1, [7 if cell == "7" else cell for cell in row])
    for options in ({}, {"sheet": "edges"}, {"sheet": "2"}):
        assert edges(kp.read(save("book.dat", book.getvalue()), **options)) == RIGHT
    assert (
        edges(kp.read(save("t.dat", pd.DataFrame(ROWS, columns=["drug", "gene"]).to_parquet())))
        == RIGHT
    )


def test_pair_tables_share_parts_by_header_and_in_any_order(save):
    files = [
        save("a.csv", "drug,gene\n1,1\n"),
        save("b.tsv", "Gene\tdisease\n1\t1\n"),
        save("c.csv", "disease_id;DRUG\n1;1\n"),
    ]
    for order in (files, files[::-1]):
        graph = kp.read(*order)
        assert list(kp.find(graph)) == [{"disease": ("1",), "drug": ("1",), "gene": ("1",)}]
    assert len(kp.find(graph, containing="Gene:1")) == 1
    with pytest.raises(kp.InputError, match="names 3 vertices"):
        kp.find(graph, containing="1")


@pytest.mark.parametrize(
    ("files", "options", "parts", "count"),
    [
        (
            ["x_id,x_type,y_id,y_type\n1,drug,1,gene\n1,Gene,2,DRUG\n"],
            {},
            {"drug": 2, "Gene": 1},
            2,
        ),
        (["source,target\nGene::1,Drug::1\nDrug::2,Gene::1\n"], {}, {"Gene": 1, "Drug": 2}, 2),
        (["g:1 d:1\nd:2 g:1\n"], {"prefix": ":"}, {"g": 1, "d": 2}, 2),
        ([",p,q,r\nx,1,0,\ny,0.5,2,0\nz,,,\n"], {}, {"rows": 3, "columns": 3}, 3),
        (
            ['// export\n{"nodes": [{"id": 1, "part": "p"}, {"id": 2, "part": "q"}], "edges": []}'],
            {},
            {"p": 1, "q": 1},
            0,
        ),
        ([",p,q,Total\nx,1,0,1\ny,1,1,2\nTotal,2,1,3\n"], {}, {"rows": 2, "columns": 2}, 3),
        (["p q r\nx 1 0 0\ny 1 1 0\n"], {}, {"rows": 2, "columns": 3}, 3),
        (["plant/bee,p,q\nx,X,\ny,x,x\n"], {}, {"plant": 2, "bee": 2}, 3),
        (["1,1\n1,2\n2,1\n"], {"two_mode": True}, {"left": 2, "right": 2}, 3),
        (["1,1\n1,2\n2,1\n"], {"general": True}, {}, 1),
        (["drug1,gene1\ndrug2,gene2\n"], {}, {"left": 2, "right": 2}, 2),
        (["a,x\nb,y\n"], {}, {"left": 2, "right": 2}, 2),
        (["u,A\nv,B\nw,A\n", "u,v\nv,w\n"], {}, {"A": 2, "B": 1}, 2),
        (["id,name,part\nu,You,a\nv,,b\n", "source,target\n"], {}, {"a": 1, "b": 1}, 0),
        (["tag\tuser\n#cats\tann\n#dogs\tann\n"], {}, {"tag": 2, "user": 1}, 2),
        (['drug\tgene\n"5 prime\tA\nb\tB\n'], {}, {"drug": 2, "gene": 2}, 2),
        (["a pp b c\nd pp c\n\n"], {}, {"left": 2, "right": 2}, 3),
        (['*Vertices 3 1\n1 "x y"\n*Edges\n1 2\n1 3 0.5\n'], {}, {"rows": 1, "columns": 2}, 2),
        (
            [
                '{"elements": [{"data": {"id": "a", "type": "p"}}, {"data": {"id": "b", "type": '
                '"q"}}, {"data": {"source": "a", "target": "b"}}]}'
            ],
            {},
            {"p": 1, "q": 1},
            1,
        ),
        (
            [
                '{"nodes": [{"name": "a", "group": 1}, {"name": "b", "group": 2}], "links": '
                '[{"source": 0, "target": 1}]}'
            ],
            {},
            {"1": 1, "2": 1},
            1,
        ),
    ],
)
def test_where_parts_come_from(save, files, options, parts, count):
    graph = kp.read(*(save(f"{index}.txt", text) for index, text in enumerate(files)), **options)
    assert (graph.part_sizes, graph.edge_count) == (parts, count)


def test_what_is_dropped_is_counted_and_the_rest_is_kept(save):
    nodes = save("n.csv", "id,name,part,colour\na,Ay,p,red\nb,,p,\nx,Ex,q,\n")
    graph = kp.read(
        nodes,
        save(
            "e.csv",
            "source;target;weight;relation\na;x;0,5;binds\nx;a;1,25;blocks\na;a;1;r\na;b;1;r\n"
            "b;x;0;binds\n",
        ),
    )
    assert content(graph) == (
        {("p", "a"): ("Ay", {"colour": "red"}), ("p", "b"): ("b", {}), ("q", "x"): ("Ex", {})},
        {
            frozenset({("p", "a"), ("q", "x")}): {"relation": "binds|blocks", "weight": "1.25"},
            frozenset({("p", "b"), ("q", "x")}): {"relation": "binds", "weight": "0.0"},
        },
    )
    for note in ("1 loop", "1 edge inside a part", "1 repeated edge"):
        assert note in " ".join(graph.notes)


@pytest.mark.parametrize(
    ("options", "count"),
    [
        ({}, 4),
        ({"min_weight": 0.5}, 2),
        ({"min_weight": {("Gene", "DRUG"): 0.5}}, 3),
        ({"relations": "Binds"}, 2),
        ({"parts": "gene,drug"}, 2),
        ({"ignore_pair": ("drug", "gene")}, 2),
    ],
)
def test_keeping_only_some(save, options, count):
    text = (
        "x_id,x_type,y_id,y_type,weight,relation\nd,drug,g,gene,0.9,binds\n"
        "d,drug,h,gene,0.1,binds\ng,gene,s,disease,0.2,causes\nd,drug,s,disease,0.5,treats\n"
    )
    assert kp.read(save("g.csv", text), **options).edge_count == count


@pytest.mark.parametrize(
    ("files", "message"),
    [
        (["1,1\n1,2\n2,1\n"], "line 1: .*--two-mode.*--general"),
        (["Alice,Chess\nBob,Tennis\n"], "line 1: is 'Alice' and 'Chess' a header.*--no-header"),
        (
            ["id,part\na,p\nb,q\n", "source,target\na,b\n\na,c\n"],
            "1.txt, line 4: an edge names 'c'",
        ),
        (["id,part\na,p\nb,\n", "source,target\na,b\n"], "0.txt, line 3: 'b' has no part"),
        (["id,part\na,p\na,q\n", "source,target\na,a\n"], "listed in parts p and q"),
        (["id,part\na,p\nb,q\n"], "no edge table"),
        (["drug,gene\na,\nc\n"], "line 2: the vertex in column 'gene' is missing"),
        (["drug,gene\n" + "a,b\n" * 99 + "c,d,e\n"], "line 101: this row has 3 cells"),
        (['drug,gene\na,"b\nc,d\ne,f\n'], "line 2: a quote opens"),
        (["drug;gene;weight\na;b;1,234\n"], "line 2: '1,234' .*--decimal"),
        (["drug,gene,weight\na,b,1\nc,d,high\n"], "line 3: 'high' is not a number"),
        (["drug,gene,score\na,b,n.d.\nc,d,1\ne,f,<1\n"], "line 4: .*--weight-column none"),
        ([(ROOT / "tests/fixtures/workspace-v1.kpx").read_bytes()], "saved workspace"),
        (["drug,gene,disease\na,b,c\n"], "--columns"),
        ([",a,b\na,0,1\nb,1,0\n"], "--general"),
        (["p edges 3 1 2\ne a b\nn a p\nn c q\n"], "line 2: an edge names 'b'"),
        (["p edges 2 1 2\ne a b\nn a p\nn a q\nn b q\n"], "two parts"),
        (["p edge 99999999999 1\ne 1 2\n"], "the limit is"),
        (["*Vertices 99999999999\n"], "the limit is"),
        (['{"nodes":' + "[" * 5000], "nested"),
        (["graph [ " + "a [ " * 5000], "nested"),
        (["<graphml>" + "<a>" * 5000], "nested"),
        (['<!DOCTYPE a [<!ENTITY b "c">]><graphml/>'], "entities"),
        (["<!DOCTYPE html><html>Not found</html>"], "web page"),
        ([" \n"], "empty"),
        (["drug,gene\nSjögren,Müller\n".encode() + b"caf\xe9,x\n"], "line 3: this is not utf-8"),
        ([b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR"], "not text"),
        ([gzip.compress(table().encode())[:-9]], "cut short"),
    ],
)
def test_what_is_unclear_is_named(save, files, message):
    with pytest.raises(kp.InputError, match=message):
        kp.read(*(save(f"{index}.txt", text) for index, text in enumerate(files)))


@pytest.mark.parametrize(
    "data",
    [b"a,b\n" * 1000, gzip.compress(b"a,b\n" * 1000), gzip.compress(b"a,b\n" * 200) * 5],
    ids=["plain", "gzip", "joined gzips"],
)
def test_the_size_limit_holds_packed_or_not(save, monkeypatch, data):
    monkeypatch.setattr(limits, "MAX_FILE_BYTES", 1000)
    with pytest.raises(kp.InputError, match="the limit"):
        kp.read(save("big", data))


@pytest.mark.parametrize("index", range(15))
def test_real_files(data, answers, index):
    right = answers["formats"][index]
    name = right["input"][0]
    if "southern_women" in name:
        with pytest.raises(kp.InputError, match=r"only one part.*--general"):
            read_entry(data, right)
        return
    columns = (
        "GeneSymbol,DiseaseID"
        if "CTD" in name
        else "herb,molecule,target"
        if "xlsx" in name
        else None
    )
    graph = read_entry(data, right, columns=columns)
    assert (sorted(graph.part_sizes.values()), graph.edge_count) == (
        right["part_sizes"],
        right["edges"],
    )
    if "count" in right:
        assert len(kp.find(graph)) == right["count"]
    if "diseasome" in name:
        assert "1,188 edges inside a part" in " ".join(graph.notes)


@pytest.mark.parametrize("vertex_count", [10, 2**31 - 1], ids=["packed", "too large to pack"])
def test_edges_are_sorted_stably_either_way(vertex_count):
    keys = pair_keys(np.array([3, 0, 3, 0, 0]), np.array([4, 9, 4, 1, 9]))
    rows, marks = _in_order(np.array([0, 2, 3, 5, 8]), keys, vertex_count)
    assert (rows.tolist(), (np.diff(marks) > 0).tolist()) == ([5, 2, 8, 0, 3], [1, 0, 1, 0])


def test_reading_tells_its_progress_and_can_be_stopped():
    lines = "".join(f"e {n} {n + 1}\n" for n in range(1, 120_000))
    file, shares = Source("long.clq", f"p edge 120000 119999\n{lines}".encode()), []
    read_sources([file], ReadOptions(), shares.append)
    assert len(shares) >= 2 and shares == sorted(shares) and 0 < shares[0] < shares[-1] < 1
    with pytest.raises(ZeroDivisionError):
        read_sources([file], ReadOptions(), lambda _: 1 / 0)
