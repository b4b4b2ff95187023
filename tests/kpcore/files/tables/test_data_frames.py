"""A data frame gives the graph that its file would."""

import io

import numpy as np
import pandas as pd
import pyarrow as pa
import pytest

import kpcore as kp
from kpcore.model.limits import smaller_limits

CLEAN = "drug,gene\naspirin,5742\naspirin,5743\nibuprofen,5743\n"
EDGES = {("aspirin", "5742"), ("aspirin", "5743"), ("ibuprofen", "5743")}


def pandas_reads(text, **options):
    return pd.read_csv(io.StringIO(text), **options)


def edges(graph):
    return {(graph.ids[u], graph.ids[v]) for u, v in zip(*graph.edges, strict=True)}


def checks(graph):
    return [note for note in graph.notes if note.startswith("Check:")]


TABLE = pandas_reads(CLEAN)
MATRIX = pd.crosstab(TABLE.drug, TABLE.gene)
WIDER = MATRIX.reindex(columns=[5742, 5743, 1], fill_value=0)
FORMS = {
    "clean": TABLE,
    "floats": TABLE.astype({"gene": float}),
    "short floats": TABLE.astype({"gene": "float32"}),
    "nullable": TABLE.astype({"gene": "Float64", "drug": "string"}),
    "categories": TABLE.astype({"gene": float}).astype("category"),
    "arrow types": TABLE.convert_dtypes(dtype_backend="pyarrow"),
    "mixed": TABLE.assign(gene=[5742.0, " 5743", np.int64(5743)]),
    "shuffled rows": TABLE.iloc[[2, 0, 1]],
    "an index of drugs": TABLE.set_index("drug"),
    "a series": TABLE.set_index("drug").gene,
    "counts": TABLE.groupby(["drug", "gene"]).size().rename("count"),
    "lists": TABLE.groupby("drug").gene.agg(list).reset_index(),
    "sets": TABLE.groupby("drug").gene.agg(set),
    "crosstab": MATRIX,
    "a stacked matrix": WIDER.stack(),
    "stacked truth values": (WIDER > 0).stack(),
    "stacked gaps": WIDER.where(WIDER > 0).stack().reset_index(),
    "a matrix without its index": MATRIX.reset_index(),
    "means in the margins": TABLE.assign(w=[1, 2, 4]).pivot_table(
        "w", "drug", "gene", margins=True
    ),
    "only an index": TABLE.set_index(["drug", "gene"]),
    "floats as text": TABLE.assign(gene=["5742.0", "5743.0", "5743"]),
    "arrays": TABLE.astype(str).groupby("drug").gene.unique(),
    "truth values": MATRIX > 0,
    "pivot": TABLE.assign(w=0.5).pivot(index="drug", columns="gene", values="w"),
    "saved with its index": pandas_reads(TABLE.to_csv()),
    "a title above": pandas_reads(f"Targets,\n,\n{CLEAN}"),
    "empty rows and columns": pandas_reads(CLEAN.replace("\n", ",\n") + ",,\n"),
    "a repeated header": pandas_reads(CLEAN + CLEAN),
    "a total": pandas_reads(f"{CLEAN}Total,3\n"),
    "a header in a comment": pandas_reads(f"#{CLEAN}"),
    "the header as a row": pandas_reads(CLEAN, header=None),
    "an Arrow table": pa.Table.from_pandas(TABLE),
}


@pytest.mark.parametrize("form", FORMS)
def test_every_form_gives_the_same_graph(form):
    graph = kp.read(FORMS[form])
    assert (graph.parts, edges(graph), checks(graph)) == (("drug", "gene"), EDGES, [])


def test_floats_match_the_ids_of_a_file(save):
    targets = pandas_reads("drug,gene\nnutlin,7157\nunknown,\n")
    before = targets.copy()
    graph = kp.read(
        targets,
        save("genes.csv", "disease,gene\nsarcoma,7157\n"),
        pd.DataFrame({"drug": ["nutlin"], "disease": ["sarcoma"]}),
    )
    assert list(kp.find(graph)) == [
        {"disease": ("sarcoma",), "drug": ("nutlin",), "gene": ("7157",)}
    ]
    assert any(note.startswith("data frame 1: dropped 1 row") for note in graph.notes)
    assert targets.equals(before)


def test_long_ids_keep_their_digits_in_parquet_too(tmp_path):
    table = pd.DataFrame({"drug": ["a", "b"], "gene": [123456789012345.0, np.nan]})
    table.to_parquet(tmp_path / "t.parquet")
    for given in (table, tmp_path / "t.parquet"):
        assert edges(kp.read(given)) == {("a", "123456789012345")}


def test_digits_that_pandas_has_lost_are_doubted():
    (check,) = checks(kp.read(pandas_reads("drug,gene\na,12345678901234567\nb,\n")))
    assert "dtype=str" in check


def test_a_row_that_pandas_took_for_the_header():
    table = pandas_reads(CLEAN.partition("\n")[2])
    assert "'aspirin' looks like the cells below it" in checks(kp.read(table))[0]
    assert not checks(kp.read(table, header=True))
    assert edges(kp.read(table, header=False)) == EDGES


def test_a_matrix_whose_rows_are_numeric_ids():
    matrix = pd.DataFrame(np.eye(3, dtype=int), [7157, 672, 675], ["a", "b", "c"])
    assert {frozenset(edge) for edge in edges(kp.read(matrix))} == {
        frozenset(pair) for pair in (("7157", "a"), ("672", "b"), ("675", "c"))
    }


def test_options_reach_one_frame():
    wide = TABLE.assign(year=2020, disease="pain")
    graph = kp.read(wide, wide, columns={"*": "drug,gene", "data frame 2": "drug,disease"})
    assert graph.part_sizes == {"disease": 1, "drug": 2, "gene": 2}


def test_a_download_is_recognised(data):
    path = data / "formats" / "ChG-Miner_miner-chem-gene.tsv"
    graph, right = kp.read(pd.read_csv(path, sep="\t")), kp.read(path)
    assert (graph.part_sizes, edges(graph)) == (right.part_sizes, edges(right))


def test_a_graph_is_built_from_a_frame():
    assert edges(kp.build("records", TABLE)) == EDGES


@pytest.mark.parametrize(
    ("given", "words"),
    [
        (TABLE[:0], "data frame 1: it has no rows"),
        (TABLE.map(lambda _: None), "every cell is empty"),
        (pandas_reads(CLEAN.replace(",", ";")), "give pandas the separator"),
        (pandas_reads("drug;gene;score\na;g;0,5\nb;h;1,5"), "give pandas the separator"),
        (TABLE.groupby("drug").agg(["min", "max"]), "several levels"),
        ([TABLE], "type list"),
        (None, "type NoneType"),
    ],
)
def test_what_is_no_table_is_refused(given, words):
    with pytest.raises(kp.InputError, match=words):
        kp.read(given)


def test_the_limits_hold():
    with smaller_limits(10, 2), pytest.raises(kp.InputError, match="the limit is 2"):
        kp.read(TABLE)


def test_an_error_says_how_its_option_is_written_in_python():
    with pytest.raises(kp.InputError, match="--no-header") as caught:
        kp.read(pd.DataFrame([("aspirin", "pain"), ("codeine", "cough")]))
    assert caught.value.__notes__ == ["In Python, --header is header=True."]
