"""Tables from different hands: one graph where that is sure, and a note where it is not."""

import io
import re

import networkx as nx
import pytest
import xlsxwriter

import kpcore as kp
from kpui.state.uploads import Uploads
from tests.oracle import listing

PAIRS = "aspirin,PTGS1\naspirin,PTGS2\nibuprofen,PTGS2\n"
RIGHT = [("PTGS1", "PTGS2", "aspirin", "pain"), ("PTGS2", "aspirin", "ibuprofen", "pain")]


@pytest.fixture
def read(save):
    def with_the_other_two(targets, **options):
        return kp.read(
            save("targets.csv", targets),
            save("genes.csv", "gene,disease\nPTGS1,pain\nPTGS2,pain\n"),
            save("uses.csv", "disease,drug\npain,aspirin\npain,ibuprofen\n"),
            **options,
        )

    return with_the_other_two


def checks(graph):
    return [note for note in graph.notes if note.startswith("Check: ")]


def assert_right(graph):
    assert {part.lower(): size for part, size in graph.part_sizes.items()} == {
        "disease": 1,
        "drug": 2,
        "gene": 2,
    }
    assert (listing(kp.find(graph)), checks(graph)) == (RIGHT, [])


@pytest.mark.parametrize(
    "targets",
    [
        "Drug name,Gene symbol\n" + PAIRS,
        "DrugName,Target gene\n" + PAIRS,
        "Drug (INN),Genes (HGNC)\n" + PAIRS,
        "drug,gene,Checked by,Assay\n" + PAIRS.replace("\n", ",AB,binding\n"),
    ],
)
def test_other_headers_and_more_columns(read, targets):
    assert_right(read(targets))


@pytest.mark.parametrize(
    ("targets", "note", "cure"),
    [
        (
            "Compound,Target,Source\n" + PAIRS.replace("\n", ",DrugBank\n"),
            "'Compound' and 'drug' look like one part",
            {"rename_part": {"compound": "drug", "Target": "gene"}},
        ),
        (
            "drug,gene\nAspirin,PTGS1\naspirin,Ptgs 2\nibuprofen,\u200bPTGS2\naspirin,PTGS2\n",
            "'Aspirin' and 'aspirin'",
            {"ignore_case": True},
        ),
        (
            "drug,gene\naspirin,PTGS1; PTGS2;\nibuprofen,PTGS2\n",
            "use --split 'gene=;'",
            {"split": {"targets.csv": ";"}},
        ),
    ],
)
def test_a_doubt_is_noted_and_an_option_settles_it(read, targets, note, cure):
    assert note in checks(read(targets))[0]
    assert_right(read(targets, **cure))


@pytest.mark.parametrize(
    ("targets", "note"),
    [
        ("drug,gene_id\naspirin,5742\n", "genes.csv and .*targets.csv have no gene in common"),
        (f"drug,gene\n{PAIRS}placebo,n/a\n", "'n/a' is read as an id"),
        (f"drug,gene\n{PAIRS}aspirin,2-Sep\n", "'2-Sep' is read as an id"),
    ],
)
def test_a_slip_that_only_the_file_can_mend(read, targets, note):
    (only,) = checks(read(targets))
    assert re.search(note, only)


@pytest.mark.parametrize("header", ["drug,gene,tissue", "Source,Drug,Target"])
def test_a_third_column_that_could_be_a_part_is_asked_about(read, header):
    with pytest.raises(kp.InputError, match="which of its columns"):
        read(f"{header}\n" + PAIRS.replace("\n", ",x\n"))


def test_like_headers_stay_apart_without_shared_ids_or_in_one_table(save):
    graph = kp.read(
        save("a.csv", "drug,gene\naspirin,PTGS1\n"), save("b.csv", "Drug class,gene\nNSAID,PTGS1\n")
    )
    assert graph.parts == ("drug", "Drug class", "gene")
    assert kp.read(save("c.csv", "gene,target gene\nA,B\nB,A\n")).vertex_count == 4


def test_a_last_row_that_only_looks_like_a_total_is_kept(save):
    for row in ("Total,France", "Total cholesterol,5742", "*5,x"):
        assert kp.read(save("t.csv", f"company,country\nShell,UK\n{row}\n")).edge_count == 2


def test_ignoring_case_keeps_each_parts_own_spelling(save):
    graph = kp.read(save("t.csv", "species,gene\ncat,CAT\ncat,Cat\ndog,CAT\n"), ignore_case=True)
    assert (list(graph.ids), graph.edge_count) == (["cat", "dog", "CAT"], 2)
    nodes = save("n.csv", "id,part\nAnn,p\nBob,q\n")
    assert kp.read(nodes, save("e.csv", "source,target\nANN,bob\n"), ignore_case=True).edge_count


def test_renaming_names_unnamed_parts_and_refuses_unknown_ones(save):
    pairs = save("t.csv", "a,x\nb,y\n")
    assert kp.read(pairs, rename_part={"left": "right", "right": "left"}).parts == ("right", "left")
    assert kp.read("sample:bitclq", rename_part={"2": "gene"}).parts == ("1", "gene", "3")
    with pytest.raises(kp.InputError, match="no part to rename 'middle'; choose left or right"):
        kp.read(pairs, rename_part={"middle": "gene"})


def test_cells_merged_down_a_column(read):
    book = io.BytesIO()
    with xlsxwriter.Workbook(book) as writer:
        sheet = writer.add_worksheet()
        sheet.merge_range("B1:C1", "Table S1")
        sheet.write_row("B2", ["drug", "gene"])
        sheet.merge_range("B3:B4", "aspirin")
        sheet.write_column("C3", ["PTGS1", "PTGS2", "PTGS2"])
        sheet.write("B5", "ibuprofen")
    assert_right(read(book.getvalue()))


def test_a_built_graph_points_out_two_spellings(save):
    graph = kp.build("sets", save("a.gmt", "s\t\tTP53\tX\n"), save("b.gmt", "t\t\tTp53\tX\n"))
    assert "'TP53' and 'Tp53'" in checks(graph)[0]


def test_one_missing_weight_in_a_graph_file_spares_the_others():
    network = nx.Graph([("a", "b", {"weight": "n/a"}), ("b", "c", {"weight": 0.1})])
    assert kp.from_networkx(network, general=True, min_weight=0.5).edge_count == 1


def test_a_part_under_three_names_is_merged_a_button_at_a_time(save):
    files = [
        save(f"{name}.csv", f"{name},gene\naspirin,PTGS1\n")
        for name in ("compound", "drug", "medicine")
    ]
    uploads = Uploads()
    for _ in range(2):
        uploads.apply(kp.read(*files, **uploads.options()).notes[-1].options)
    assert kp.read(*files, **uploads.options()).part_sizes == {"compound": 1, "gene": 1}


def test_a_chain_of_tables(save):
    files = [
        save("a.csv", "herb,compound,score\nh,c,1\n"),
        save("b.csv", "compound,gene\nc,g\n"),
        save("c.csv", "gene,disease\ng,d\n"),
    ]
    (only,) = checks(kp.read(*files))
    assert listing(kp.find(kp.read(*files, **only.options))) == [("c", "d", "g", "h")]
    assert len(kp.read(*files, chain=True, min_weight=2).ignored) == 3
