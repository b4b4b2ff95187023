"""Each well-known download opens with no options, however it was saved again."""

import csv
import io
import re

import pytest
import xlsxwriter

import kpcore as kp
from kpcore.files.options import ReadOptions
from kpcore.files.preview import preview
from kpcore.files.raw.content import Source
from kpcore.files.sources.download_list import DOWNLOADS
from tests.kpcore.files.sources.examples import EXAMPLES, checks, edges_of, pairs


def as_csv(rows, **style):
    text = io.StringIO()
    csv.writer(text, **style).writerows(rows)
    return text.getvalue()


def through_r(rows):
    header = [re.sub(r"\W", ".", re.sub("^#", "X#", cell)) for cell in rows[0]]
    numbered = [[str(number), *row] for number, row in enumerate(rows[1:], 1)]
    return as_csv([["", *header], *numbered], quoting=csv.QUOTE_ALL)


def rearranged(rows):
    header = [cell.lstrip("# ").upper() for cell in reversed(rows[0])]
    return as_csv([[*header, "mine"], *([*row[::-1], "x"] for row in rows[1:])], delimiter=";")


def workbook(rows):
    file = io.BytesIO()
    with xlsxwriter.Workbook(file) as book:
        sheet = book.add_worksheet()
        for number, row in enumerate(rows):
            sheet.write_row(number, 0, row)
    return file.getvalue()


def as_tsv(rows):
    return "".join("\t".join(row) + "\n" for row in rows)


@pytest.fixture
def read(save):
    return lambda name, **options: kp.read(save("table.txt", EXAMPLES[name].tsv), **options)


def test_every_source_has_an_example():
    assert {each.source for each in DOWNLOADS} == {each.source for each in EXAMPLES.values()}


@pytest.mark.parametrize("saved", [as_tsv, as_csv, through_r, rearranged, workbook])
@pytest.mark.parametrize("name", EXAMPLES)
def test_it_opens_with_no_options(save, name, saved):
    example = EXAMPLES[name]
    graph = kp.read(save("table", saved(example.rows)))
    assert list(graph.parts) == example.parts.split()
    assert edges_of(graph) == pairs(example.edges)
    assert f"recognised as {example.source}'s" in graph.notes[0]


@pytest.mark.parametrize(
    ("name", "weights", "relations"),
    [
        ("string", [0.8, 0.4], None),
        ("mitab", None, ["direct interaction"]),
        ("dgidb 4", [0.5], ["inhibitor|binder"]),
        ("dgidb 5", [0.2], None),
        ("mirwalk", [1], ["3UTR|CDS"]),
        ("david", None, None),
        ("enrichr", None, None),
    ],
)
def test_weights_and_relations(read, name, weights, relations):
    data = {key: list(values) for key, values in read(name).edge_data.items()}
    assert (data.get("weight"), data.get("relation")) == (weights, relations)


def test_a_term_has_its_name_and_its_statistics(read):
    graph = read("david")
    assert list(graph.names[:3]) == ["one, two", "Path one", "DOMAIN:Kinase"]
    assert list(graph.vertex_data["PValue"][:4]) == ["0.01", "0.02", "0.03", ""]
    assert read("enrichr").names[0] == "Growth (Slow)"


def test_rows_without_an_end_are_counted(read):
    assert any("dropped 1 row lacking an end" in note for note in read("dgidb 5").notes)


@pytest.mark.parametrize(
    ("name", "kept"), [("ctd chemical disease", "therapeutic"), ("mirtarbase", "Functional MTI")]
)
def test_weak_evidence_is_pointed_out_and_can_be_left_out(read, name, kept):
    assert "--relations" in checks(read(name))[0]
    graph = read(name, relations=kept)
    assert (graph.edge_count, checks(graph)) == (1, [])


def test_options_override(read):
    graph = read("disgenet", columns="geneId,diseaseName")
    assert (graph.parts, graph.ids[0]) == (("geneId", "diseaseName"), "11")
    assert read("drugbank", columns="Name,UniProt ID").ids[0] == "Alphamab"
    assert list(read("mirwalk", weight_column="energy").edge_data["weight"]) == [-9]
    assert "weight" not in read("mirwalk", weight_column="none").edge_data
    assert list(read("disgenet", relation_column="source").edge_data["relation"]) == ["X", "X"]
    assert read("string", two_mode=True).part_sizes == {"left": 2, "right": 2}
    assert read("disgenet", general=True).parts == ()
    assert read("enrichr", split=";").part_sizes == {"Term": 1, "Genes": 2}
    assert read("hpoa", columns="database_id,hpo_id").edge_count == 1


def test_twin_columns_at_the_start_stay_the_ends_under_general(read):
    assert edges_of(read("string api", general=True)) == pairs("9606.P1 9606.P2")


@pytest.mark.parametrize("header", ["miRNA,Target Gene", "geneSymbol,diseaseName", "Term,Genes"])
def test_a_few_of_its_columns_are_anyones_table(save, header):
    graph = kp.read(save("cut.csv", f"{header}\na1,b1\na2,b1\n"))
    assert list(graph.parts) == header.split(",")


@pytest.mark.parametrize("name", ["ctd gene disease", "ctd gene pathway"])
def test_a_header_among_comments_and_again_below(save, name):
    table = as_csv(EXAMPLES[name].rows).replace("\r\n", "\n#\n", 1)
    graph = kp.read(save("ctd.csv", f"# A database, with terms\n#\n# Fields:\n{table}" * 2))
    assert edges_of(graph) == pairs(EXAMPLES[name].edges)


def test_hpos_old_header_spells_out_its_tabs(save):
    header = "#Format: entrez-gene-id<tab>entrez-gene-symbol<tab>HPO-Term-Name<tab>HPO-Term-ID\n"
    path = save("old.txt", header + "11\tGA\tSign one\tHP:1\n12\tGB\tSign one\tHP:1\n")
    assert kp.read(path).part_sizes == {"gene": 2, "phenotype": 1}
    assert kp.read(path, columns="2,4").parts == ("left", "right")


def annotation(symbol, qualifier, term):
    start = ["UniProtKB", f"Q{symbol}", symbol, qualifier, term, "PMID:1", "IDA", "", "P"]
    return [*start, "a 5' protein", "", "protein", "taxon:9606", "20200101", "UniProt", "", ""]


ANNOTATIONS = [
    annotation("GA", "", "GO:1"),
    annotation("GB", "NOT", "GO:1"),
    annotation("GB", "contributes_to", "GO:2"),
    annotation("GA", "NOT|enables", "GO:2"),
]
GAF = "!gaf-version: 2.1\n" + '! prose, with "commas\n' * 80 + as_tsv(ANNOTATIONS) + "!the end\n"


@pytest.mark.parametrize(
    "content",
    [
        GAF,
        GAF.replace("\t\t\n", "\n"),
        as_tsv([ANNOTATIONS[0], annotation("GB", "", "GO:2")]),
        GAF.replace("5' protein", "5'\nprotein", 1) + "UniProtKB\tQ9\tG",
        as_csv([["!gaf-version: 2.1"], *ANNOTATIONS]),
        through_r([[f"V{number}" for number in range(1, 18)], *ANNOTATIONS]),
        workbook([["!gaf-version: 2.1"], *ANNOTATIONS]),
    ],
    ids=["whole", "trimmed", "no qualifiers", "broken rows", "csv", "r", "workbook"],
)
def test_annotations_have_no_header_and_not_is_no_edge(save, content):
    graph = kp.read(save("annotations", content))
    assert (graph.parts, edges_of(graph)) == (("gene", "term"), pairs("GA GO:1, GB GO:2"))


def test_annotations_by_column_number_keep_unnamed_parts(save):
    graph = kp.read(save("a.gaf", GAF), columns="2,5")
    assert (graph.parts, edges_of(graph)) == (("left", "right"), pairs("QGA GO:1, QGB GO:2"))


def test_annotations_have_a_preview():
    shown = preview(Source("a.gaf", GAF.encode()), ReadOptions())
    assert shown.rows[0][shown.fields.index("GO ID")] == "GO:1"


@pytest.mark.parametrize(
    ("text", "held"),
    [(GAF, "GO:1 GA, GO:2 GB"), (EXAMPLES["clusterprofiler"].tsv, "x1 11, x1 12")],
    ids=["gaf", "clusterprofiler"],
)
def test_sets_and_their_elements(text, held):
    graph = kp.build("sets", Source("sets", text.encode()))
    assert edges_of(graph) == pairs(held)
    assert set(graph.ids[: graph.part_sizes["element"]]) == {p.split()[1] for p in held.split(",")}


def test_a_table_with_no_edge_is_refused(save):
    with pytest.raises(kp.InputError, match="no row gives an edge"):
        kp.read(save("empty.tsv", as_tsv(EXAMPLES["enrichr"].rows[:1])))


def test_web_of_lifes_matrices(save):
    graph = kp.read(save("M_PL_900.csv", '"","bee","fly"\n"rose",1,0\n"iris",2,1\n'))
    assert graph.part_sizes == {"rows": 2, "columns": 2}
    assert "Web of Life" in " ".join(graph.notes)
    web = kp.read(save("FW_900.csv", '"","hare","fox"\n"hare",0,1\n"fox",0,0\n'))
    assert (web.parts, web.edge_count) == ((), 1)
