"""Matrices, their margins, and lines of counts."""

import pytest

from tests.kpcore.files.small_files import doubts, mended, pairs, read

INNER = [[2, 5, 0], [1, 6, 1], [3, 0, 4]]
RIGHT = "p1-b1 p1-b2 p2-b1 p2-b2 p2-b3 p3-b1 p3-b3"


def with_margin(label, cells, side):
    rows = [["", "b1", "b2", "b3"], *([f"p{at}", *row] for at, row in enumerate(INNER, 1))]
    if side in ("left", "right"):
        rows = list(zip(*rows, strict=True))
    line = cells or [sum(values) for values in list(zip(*rows[1:], strict=True))[1:]]
    rows.insert(1 if side in ("top", "left") else 4, [label, *line])
    if side in ("left", "right"):
        rows = zip(*rows, strict=True)
    return "".join(",".join(map(str, row)) + "\n" for row in rows)


@pytest.mark.parametrize("side", ["top", "bottom", "left", "right"])
@pytest.mark.parametrize(
    ("label", "cells"),
    [
        ("Total", None),
        ("rowSums", None),
        ("合计", None),
        ("All", None),
        ("Abundance", [4, 30, 9]),
        ('Num. of hosts sampled"', [4, 30, 9]),
    ],
)
def test_a_margin_on_any_side_is_no_vertex(label, cells, side):
    assert pairs(read(with_margin(label, cells, side))) == RIGHT


def test_what_may_be_a_vertex_is_kept():
    graph = read(with_margin("Total cholesterol", [4, 30, 9], "top"))
    assert (graph.edge_count, len(doubts(graph))) == (10, 1)
    graph = read(with_margin("ALL", [4, 30, 9], "right"))
    assert (graph.edge_count, doubts(graph)) == (10, [])


@pytest.mark.parametrize(
    ("text", "options", "right"),
    [
        ("0 1 0 1\n1 1 0 0\n", {}, "1-2 1-4 2-1 2-2"),
        ("0 2.5\n1 1\n3 0\n", {"layout": "matrix"}, "1-2 2-1 2-2 3-1"),
        (
            "2 3 4\n1 0 0\n0 1 0\n0 0 1\n0 0 1\n",
            {"layout": "matrix"},
            "1-1 1-2 1-3 2-1 3-2 4-3 5-3",
        ),
        ("b1,b2,b3,b4\n0,1,0,0\n1,0,0,1\n0,0,1,0\n", {}, "1-b2 2-b1 2-b4 3-b3"),
        ("p1,0,1,0\np2,1,0,1\n", {}, "p1-2 p2-1 p2-3"),
        ('"b1" "b2"\n"p1" 1 0\n"p2" 2 3\n', {}, "p1-b1 p2-b1 p2-b2"),
        ('"drug" "gene"\n"2" "d1" "g1"\n"5" "d1" "g2"\n', {}, "d1-g1 d1-g2"),
    ],
)
def test_missing_labels(text, options, right):
    assert pairs(read(text, **options)) == right


@pytest.mark.parametrize("counts", ["2 2 3", "4 3", "3"])
@pytest.mark.parametrize("weight", ["", " 0.5"])
def test_a_line_of_counts_is_no_edge(counts, weight):
    graph = read(f"{counts}\nu1 v1{weight}\nu2 v1{weight}\nu2 v2{weight}\n")
    assert (pairs(graph), doubts(graph)) == ("u1-v1 u2-v1 u2-v2", [])


def test_counts_that_could_be_an_edge_or_do_not_add_up():
    assert pairs(mended("5 3\n1 7\n2 7\n2 8\n")) == "1-7 2-7 2-8"
    (only,) = doubts(read("2 2 9\nu1 v1\nu2 v1\nu2 v2\n"))
    assert "says 9 edges, and there are 3" in only


@pytest.mark.parametrize("zero", ["0", "0.00", "0.00E+00", "-0", "FALSE"])
def test_a_melted_zero_however_it_is_written(zero):
    one = "TRUE" if zero == "FALSE" else "1"
    rows = "".join(f"p{i},b{j},{one if i == j else zero}\n" for i in (1, 2) for j in (1, 2, 3))
    assert pairs(read(f"Var1,Var2,Freq\n{rows}")) == "p1-b1 p2-b2"
