"""Rows of any length: lists, baskets and GMT."""

import pytest

import kpcore as kp
from kpcore.files.raw.unpacking import from_bytes
from tests.kpcore.files.small_files import doubts, mended, pairs, read

ROWS = [["Zoë", "tea", "jam"], ["bo"], ["cy", "jam", "rye", "oats"]]


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
@pytest.mark.parametrize("end", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize("mark", [" ", "\t", ",", ";", ", "])
def test_lists_and_baskets_however_they_are_saved(mark, end, encoding):
    data = "".join(mark.join(row) + end for row in ROWS).encode(encoding)
    lists, baskets = (
        kp.read(from_bytes("t", data), layout=layout) for layout in ("lists", "baskets")
    )
    assert (pairs(lists), lists.vertex_count) == ("Zoë-jam Zoë-tea cy-jam cy-oats cy-rye", 7)
    assert pairs(baskets) == "1-Zoë 1-jam 1-tea 2-bo 3-cy 3-jam 3-oats 3-rye"


@pytest.mark.parametrize(
    "text",
    [
        "a: x y\nb: y\n",
        "Table S1\n\na,x,y\nb,y,\n",
        "drug,gene 1,gene 2\na,x,y\nb,y,\n",
        "# made by hand\na x y\n\nb y\n",
    ],
)
def test_untidy_lists(text):
    assert pairs(read(text, layout="lists")) == "a-x a-y b-y"


def test_ragged_rows_propose_their_layouts():
    for text in ("ann tea\nbo tea jam figs\n", "a tea jam figs\nb tea\n"):
        with pytest.raises(kp.InputError, match="--layout lists"):
            read(text)


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("s.gmt", "s1\tabout\tGA\tGB\ns2\t\tGB\n"),
        ("s.txt", "s1\thttp://a.example\tGA\tGB\ns2\tna\tGB\n"),
        ("s.gmt", "s1\t\tGA,1.0\tGB,0.5\ns2\t\tGB,1.0\n"),
        ("s.gmt", "s1\tna\tGA; GB\ns2\tna\tGB\n"),
        ("s.gmt", "s1\tGA GB\ns2\tGB\n"),
    ],
)
def test_gmt_is_read_and_built_alike(name, text):
    assert pairs(read(text, name)) == "s1-GA s1-GB s2-GB"
    assert pairs(kp.build("sets", from_bytes(name, text.encode()))) == "GA-s1 GB-s1 GB-s2"


@pytest.mark.parametrize("second", ["GB", "TP53"])
def test_a_gmt_without_descriptions(second):
    text = f"s1\tGA\tGB\ns2\t{second}\tGC\n"
    assert (read(text, "s.gmt").edge_count, mended(text, "s.gmt").edge_count) == (2, 4)


def test_the_builders_split_lists():
    table = from_bytes("t.tsv", b"term\tpvalue\tgene\nt1\t0.1\tGA/GB\nt2\t0.2\tGB\n")
    (only,) = doubts(kp.build("sets", table))
    assert pairs(kp.build("sets", table, **only.options)) == "GA-t1 GB-t1 GB-t2"
    graph = kp.build("records", table, split="gene=/")
    assert (graph.part_sizes["gene"], set(graph.edge_data["weight"])) == (2, {1})
