"""Cells that list several vertices."""

import pytest

import kpcore as kp
from tests.kpcore.files.small_files import doubts, mended, pairs, read

RIGHT = "t1-GA t1-GB t1-GC t2-GB t2-GD"
MARKS = [",", ", ", ";", "/", "|", " ", " /// "]


def table(header, mark):
    return f"term\t{header}\nt1\tGA{mark}GB{mark}GC\nt2\tGB{mark}GD\n"


@pytest.mark.parametrize("mark", MARKS)
def test_lists_under_a_plural_header_are_split(mark):
    graph = read(table("genes", mark))
    assert (pairs(graph), doubts(graph)) == (RIGHT, [])
    assert read(table("genes", mark), split="none").edge_count == 2


@pytest.mark.parametrize("mark", MARKS)
def test_other_lists_are_kept_and_asked_about(mark):
    assert read(table("gene", mark)).edge_count == 2
    assert pairs(mended(table("gene", mark))) == RIGHT


@pytest.mark.parametrize(
    "cells", [("['GA', 'GB', 'GC']", "['GB', 'GD']"), ('c("GA", "GB", "GC")', 'c("GB", "GD")')]
)
def test_lists_as_python_and_r_print_them(cells):
    assert pairs(read("term\tgene\nt1\t{}\nt2\t{}\n".format(*cells))) == RIGHT


@pytest.mark.parametrize(
    "names",
    [
        ["Diabetes Mellitus, Type 1", "Diabetes Mellitus, Type 2", "Diabetes Mellitus"],
        ["Apis mellifera", "Apis cerana", "Bombus terrestris/lucorum"],
        ["1,2-dichloroethane", "2,4-dinitrophenol", "1,4-dioxane"],
        ["Smith, Ann", "Smith, Bo", "Jones, Ann"],
        ["C57BL/6", "BALB/c", "DBA/2"],
        ["ASPIRIN LYSINE", "METFORMIN HYDROCHLORIDE", "TYPE 2 INHIBITOR"],
    ],
)
def test_names_are_no_lists(names):
    graph = read("term\tnames\n" + "".join(f"t1\t{name}\n" for name in names))
    assert (list(graph.ids[1:]), doubts(graph)) == (names, [])


def test_each_column_has_its_own_mark():
    text = "drug\tgene\na/b;c\tx y;z\n"
    assert pairs(read(text, split=["drug=;", "2=space"])) == "a/b-x a/b-y;z c-x c-y;z"
    with pytest.raises(kp.InputError, match="no column 'genome'"):
        read(text, split="genome=;")


def test_a_column_is_split_in_the_tables_that_have_it(save):
    files = save("a.csv", "drug,gene\nd1,GA/GB\n"), save("b.csv", "drug,disease\nd1,a/b\n")
    assert kp.read(*files, split="gene=/").part_sizes == {"disease": 1, "drug": 1, "gene": 2}
    with pytest.raises(kp.InputError, match="protein"):
        kp.read(*files, split="protein=/")
    with pytest.raises(kp.InputError, match="COLUMN=MARK"):
        kp.read(*files, split={"gene": "/"})
