import io

import numpy as np
import pytest
from scipy.io import mmwrite
from scipy.sparse import coo_array

import kpcore as kp
from tests.kpcore.files.formats.samples import checks, edges, read
from tests.oracle import content

HEAD = "%%MatrixMarket matrix coordinate real general\n% a remark\n\n"


@pytest.mark.parametrize("form", [np.array, coo_array])
@pytest.mark.parametrize("symmetry", ["general", "symmetric", "skew-symmetric"])
def test_every_cell_lands_where_scipy_put_it(form, symmetry):
    matrix = np.random.default_rng(1).integers(0, 3, (5, 5))
    matrix = {"symmetric": matrix + matrix.T, "skew-symmetric": matrix - matrix.T}.get(
        symmetry, matrix[:3]
    )
    mmwrite(file := io.BytesIO(), form(matrix), symmetry=symmetry)
    text = file.getvalue().decode()
    assert content(read(text, two_mode=True))[1] == {
        frozenset({("rows", str(i + 1)), ("columns", str(j + 1))}): {"weight": str(float(value))}
        for (i, j), value in np.ndenumerate(matrix)
        if value
    }
    assert read(text).parts == (("rows", "columns") if symmetry == "general" else ())


def test_a_square_matrix_may_be_an_ordinary_graph():
    text = HEAD + "4 4 4\n1 2 1\n2 1 3\n2 3 1\n3 4 0\n"
    graph = read(text)
    assert (graph.part_sizes, graph.edge_count) == ({"rows": 4, "columns": 4}, 3)
    (note,) = checks(graph)
    mended = read(text, **note.options)
    assert (mended.vertex_count, edges(mended, "weight")) == (4, {"1-2": "3.0", "2-3": "1.0"})
    assert checks(mended) == checks(read(text, two_mode=True)) == []


def test_rows_and_columns_of_an_oblong_matrix_never_merge():
    assert set(edges(read(HEAD + "1 2 1\n1 1 1\n", general=True))) == {"column 1-row 1"}


def test_patterns_and_complex_numbers():
    assert edges(read(HEAD.replace("real", "pattern") + "1 2 1\n1 2"), "weight") == {"1-2": None}
    graph = read(HEAD.replace("real", "complex") + "1 2 1\n1 2 3 4")
    assert edges(graph, "weight") == {"1-2": "5.0"}


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (HEAD + "99999999999 2 0\n", "the limit is"),
        (HEAD.replace("coordinate", "array") + "99999 99999\n", "the limit is"),
        (HEAD + "2 3 2\n1 1 1\n", "2 entries and has 1"),
        (HEAD + "2 3 2\n1 1 1\n3 1 1\n", "line 6: '3 1 1' is outside"),
        (HEAD + "2 3 2\n1 1 1\n1 2 x\n", "line 6: '1 2 x' is not 3 numbers"),
        (HEAD + "2 3\n", "rows, columns and entries"),
        (HEAD.replace("general", "symmetric") + "2 3 0\n", "symmetric, but"),
        (HEAD.replace("matrix", "vector"), "first line"),
    ],
)
def test_refusals(text, cause):
    with pytest.raises(kp.InputError, match=cause):
        read(text)
