"""Tables as pandas leaves them in a file."""

import pytest

import kpcore as kp
from tests.kpcore.files.tables.test_data_frames import checks, edges


def lists(save, *cells, **options):
    rows = "".join(f'd{row},"{cell}"\n' for row, cell in enumerate(cells))
    return kp.read(save("lists.csv", f"drug,gene\n{rows}"), **options)


@pytest.mark.parametrize(
    ("two", "one"),
    [
        ("[7157 1956]", "[672]"),
        ("[7157.\n 1956.   nan]", "[672.]"),
        ("[np.int64(7157), np.int64(1956)]", "[np.int64(672)]"),
        ("['7157' '1956']", "['672']"),
        ("<ArrowStringArray>\n['7157', '1956']\nLength: 2, dtype: str", "['672']"),
        ("(7157, 1956)", "(672,)"),
        ("{'7157', '1956'}", "{'672'}"),
    ],
)
def test_printed_lists(save, two, one):
    assert edges(lists(save, two, one)) == {("d0", "7157"), ("d0", "1956"), ("d1", "672")}


def test_a_comma_in_a_printed_name_is_kept(save):
    assert edges(lists(save, "['Diabetes, type 2']")) == {("d0", "Diabetes, type 2")}


def test_pairs_may_be_ids(save):
    graph = lists(save, "(0, 1)", "(1, 1)")
    assert edges(graph) == {("d0", "(0, 1)"), ("d1", "(1, 1)")} and "--split" in checks(graph)[0]
    assert lists(save, "(0, 1)", "(1, 1)", split="gene=,").edge_count == 3


def test_a_list_that_was_cut_short(save):
    with pytest.raises(kp.InputError, match="line 3: this list was cut short"):
        lists(save, "[1]", "[1 2 3 ... 8 9]")


def test_an_id_beside_its_float(save):
    assert "'7157' and '7157.0'" in checks(lists(save, "7157", "7157.0"))[0]


def test_three_tables_stacked_in_one(save):
    rows = "a,g,\n" + "".join(f"a,,x{n}\n,g,x{n}\n" for n in range(2))
    stacked = save("all.csv", f"drug,gene,disease\n{rows}")
    assert "most rows lack an end" in checks(kp.read(stacked, columns="drug,gene"))[0]


def test_ids_that_other_tables_share_take_their_names(save):
    graph = kp.read(
        save("binds.csv", "drugbank_id,entrez_gene_id\nDB1,25\nDB2,25\n"),
        save(
            "causes.csv",
            "doid_id,doid_name,entrez_gene_id,gene_symbol\n"
            "DOID:1,gout,25,ABL1\nDOID:1,gout,27,ABL2\nDOID:2,acne,25,ABL1\n",
        ),
        save(
            "treats.csv",
            "doid_id,drugbank_id,disease,drug\n"
            "DOID:1,DB1,gout,alpha\nDOID:1,DB2,gout,beta\nDOID:2,DB1,acne,alpha\n",
        ),
    )
    assert sorted(graph.names) == ["ABL1", "ABL2", "acne", "alpha", "beta", "gout"]
    assert (len(graph.parts), graph.edge_count, checks(graph)) == (3, 8, [])
