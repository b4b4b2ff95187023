"""Which columns hold the vertices, and which rows are edges."""

import pytest

import kpcore as kp
from tests.kpcore.files.small_files import doubts, mended, pairs, read

TRIANGLE = "GA\tGB\nGB\tGC\nGC\tGA\n"


@pytest.mark.parametrize(
    "header",
    [
        "protein A\tprotein B",
        "Gene1_Symbol\tGene2_Symbol",
        "A_gene\tB_gene",
        "gene\tgene.1",
        "gene\tgene",
        "Protein (A)\tProtein (B)",
        "gene_x\tgene_y",
        "first author\tsecond author",
    ],
)
def test_two_columns_of_one_kind_are_an_ordinary_graph(header):
    graph = read(f"{header}\n{TRIANGLE}")
    assert (graph.parts, graph.vertex_count, graph.edge_count, doubts(graph)) == ((), 3, 3, [])
    assert read(f"{header}\n{TRIANGLE}", two_mode=True).vertex_count == 6


@pytest.mark.parametrize("text", [f"bait\tprey\n{TRIANGLE}", "gene1\tgene2\nGA\tGB\nGC\tGB\n"])
def test_columns_that_may_be_of_one_kind(text):
    assert (len(read(text).parts), mended(text).parts) == (2, ())


def test_the_first_pair_of_one_kind_in_a_wide_table():
    rows = "".join(
        f"{at}\t{row}\t{row.lower()}\tPCA\n" for at, row in enumerate(TRIANGLE.splitlines())
    )
    graph = read("No\tInteractor A\tInteractor B\tAlias A\tAlias B\tLab\n" + rows)
    assert (graph.parts, pairs(graph)) == ((), "GA-GB GA-GC GB-GC")


@pytest.mark.parametrize(
    ("header", "cells"),
    [
        ("start,end", "120,141"),
        ("from,to", "2001-03-04,2002-01-01"),
        ("x,y", "0.5,1.5"),
        ("energy,year", "-20.1,2004"),
        ("Evidence type,strand", "weak,+"),
    ],
)
def test_positions_and_remarks_are_no_vertices(header, cells):
    graph = read(f"{header},mirna,gene\n{cells},m1,GA\n{cells},m2,GA\n")
    assert (pairs(graph), doubts(graph)) == ("m1-GA m2-GA", [])


def test_numbers_that_may_be_no_vertices():
    assert not doubts(read("start,end\n1,5\n2,5\n"))
    for text in ("gene,start,end\nGA,1,5\nGB,2,6\n", "gene,logFC\nGA,1.5\nGB,-2.25\n"):
        (only,) = doubts(read(text))
        assert "positions or measurements" in only


@pytest.mark.parametrize(
    "header",
    [
        "drugId,drugName,geneId,geneSymbol",
        "Drug ID,Name,Gene ID,Gene name",
        "drug_id,drug,gene_id,gene",
    ],
)
def test_an_id_column_beside_its_name_column(header):
    graph = read(f"{header}\nD1,aspirin,11,GA\nD1,aspirin,12,GB\nD2,ibuprofen,12,GB\n")
    assert ([part.lower() for part in graph.parts], pairs(graph)) == (
        ["drug", "gene"],
        "D1-11 D1-12 D2-12",
    )
    assert list(graph.names) == ["aspirin", "ibuprofen", "GA", "GB"]


def test_a_question_proposes_the_likeliest_pair():
    with pytest.raises(kp.InputError, match="likeliest is --columns 'drug name,gene'") as asked:
        read("lab,drug name,gene\nnorth,a,GA\nsouth,b,GA\n")
    assert asked.value.likeliest == ("drug name", "gene")


@pytest.mark.parametrize(
    ("header", "yes", "no"),
    [
        ("value", "3", "0"),
        ("visits", "3", "0"),
        ("seen", "TRUE", "FALSE"),
        ("present", "yes", "no"),
        ("count", "3", "NA"),
    ],
)
def test_zeros_in_a_melted_matrix(header, yes, no):
    cells = zip(
        ["p1", "p2", "p3"] * 2, ["b1"] * 3 + ["b2"] * 3, [yes, no, no, yes, yes, no], strict=True
    )
    text = f"plant,bee,{header}\n" + "".join(",".join(row) + "\n" for row in cells)
    graph = read(text, columns="plant,bee")
    assert (pairs(graph), graph.vertex_count) == ("p1-b1 p1-b2 p2-b2", 5)


def test_zeros_in_a_table_that_lacks_some_pairs():
    text = "plant,bee,visits\np1,b1,2\np1,b2,0\np2,b2,1\n"
    assert (read(text).edge_count, pairs(mended(text))) == (3, "p1-b1 p2-b2")


def test_rows_that_lack_an_end_are_counted():
    graph = read("drug,gene\na,GA\n,GB\nb,\na,GC\n")
    assert (pairs(graph), graph.vertex_count) == ("a-GA a-GC", 3)
    assert "dropped 2 rows with an end missing, the first on line 3" in " ".join(graph.notes)
    (only,) = doubts(read("drug,gene\na,GA\n,GB\nb,GA\n,GC\n"))
    assert "fill the column down" in only


def test_a_melted_matrix_with_unclear_values():
    rows = [f"p{p},b{b},{p * b}" for p in range(3) for b in range(2)]
    with pytest.raises(kp.InputError, match="line 7: 'about 2' is not a number"):
        read("\n".join(["Var1,Var2,Freq", *rows[:-1], "p2,b1,about 2"]), columns="1,2")
    (only,) = doubts(read("plant,bee,spring,autumn\n" + "".join(f"{row},0\n" for row in rows)))
    assert "--weight-column 'spring'" in only
