"""Several downloads make one graph."""

import pytest

import kpcore as kp
from tests.kpcore.files.sources.examples import EXAMPLES, checks, edges_of, pairs


@pytest.fixture
def read(save):
    return lambda *names: kp.read(*(save(f"{name}.tsv", EXAMPLES[name].tsv) for name in names))


def test_hpos_three_tables_share_their_ids(read):
    graph = read("hpoa", "hpo genes", "hpo diseases")
    assert edges_of(graph) == pairs("OMIM:1 HP:1, GA HP:1, 19 HP:1, GA OMIM:1")
    assert not checks(graph)


def test_drugs_and_diseases_join_by_name_and_a_note_says_so(read):
    graph = read("dgidb 4", "disgenet", "ctd chemical disease")
    assert edges_of(graph) == pairs("D001 GA, GA MESH:D1, GB C02, D001 MESH:D1, D001 MESH:D2")
    assert sum("joined by name" in note for note in checks(graph)) == 2
    assert {"C01", "ALPHAMAB"} < set(graph.vertex_data["other id"])


def test_a_join_holds_in_the_files_that_have_no_names(read):
    graph = read("ctd gene disease", "hpoa", "hpo diseases")
    assert edges_of(graph) == pairs("GA MESH:D1, MESH:D1 HP:1")


def test_a_name_with_two_ids_joins_nothing(save):
    twice = EXAMPLES["hpoa"].tsv + "ORPHA:1\tIllness one\t\tHP:1\tP\n"
    graph = kp.read(save("a.tsv", twice), save("b.tsv", EXAMPLES["ctd gene disease"].tsv))
    assert graph.part_sizes["disease"] == 3
    assert "no disease in common" in " ".join(checks(graph))


def test_two_ids_of_one_database_are_two_things(save):
    text = EXAMPLES["disgenet"].tsv
    graph = kp.read(save("a.tsv", text), save("b.tsv", text.replace("C01", "C03")))
    assert graph.part_sizes["disease"] == 3


@pytest.mark.parametrize(
    ("names", "edges"),
    [
        (("clusterprofiler", "disgenet"), "x1 GA, x1 GB, GA C01, GB C02"),
        (("drugbank", "disgenet site"), "DB1 GA, DB2 Q2, GA C01"),
    ],
)
def test_a_gene_takes_its_symbol_from_another_download(read, names, edges):
    assert edges_of(read(*names)) == pairs(edges)


def test_a_download_that_shares_no_gene_is_pointed_out(read):
    assert "no gene in common" in " ".join(checks(read("drugbank", "disgenet", "mirwalk")))


def test_a_symbol_with_two_ids_is_noted(save):
    text = EXAMPLES["mirtarbase"].tsv.replace("GB", "GA")
    assert "several ids" in " ".join(kp.read(save("a.tsv", text)).notes)


def test_ones_own_table_joins_by_the_plain_name_or_by_the_downloads_heading(save):
    download = save("sites.tsv", EXAMPLES["mirwalk"].tsv)
    for heading in ("gene", "genesymbol"):
        graph = kp.read(download, save("z.csv", f"{heading},disease\nGA,pain\nGB,pain\n"))
        assert graph.part_sizes == {"disease": 1, heading: 2, "mirna": 1}


def test_strings_links_take_names_from_its_protein_table(save):
    names = "#string_protein_id\tpreferred_name\tprotein_size\n9606.P1\tGA\t9\n9606.P2\tGB\t8\n"
    links = EXAMPLES["string links"].tsv.replace("\t", " ")
    graph = kp.read(save("links.txt", links), save("info.txt", names))
    assert (graph.parts, list(graph.names)) == ((), ["GA", "GB"])
