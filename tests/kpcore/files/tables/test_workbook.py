"""What a workbook hides or has not worked out is never passed over in silence."""

import io
import struct

import pytest
import xlsxwriter

import kpcore as kp
from kpcore.files.doubt import Doubt
from kpcore.files.tables.sheet_flaws import Flaws, flaws_of
from tests.kpcore.files.raw.test_archives import zipped

MATRIX = [("drug/gene", "g1", "g2"), ("d1", 1, 1), ("d2", 0, 1)]


def workbook(change):
    whole = io.BytesIO()
    with xlsxwriter.Workbook(whole) as book:
        sheet = book.add_worksheet("Table 1")
        for index, row in enumerate(MATRIX):
            sheet.write_row(index, 0, row)
        change(book, sheet)
    return whole.getvalue()


def doubts(graph):
    return [note for note in graph.notes if isinstance(note, Doubt)]


@pytest.mark.parametrize(
    ("change", "edges", "words"),
    [
        (lambda _, sheet: sheet.write_formula("C2", "=NA()", None, "#N/A"), 2, "C2 (#N/A)"),
        (lambda _, sheet: sheet.write_formula("C2", "=B2", None, ""), 2, "or 0, in C2"),
        (lambda _, sheet: sheet.write_formula("C2", "=B2"), 2, "or 0, in C2"),
        (lambda _, sheet: sheet.set_row(2, options={"hidden": True}), 3, "read too: 3."),
        (lambda _, sheet: sheet.write_formula("C2", "=B2", None, 1), 3, None),
        (lambda _, sheet: sheet.set_row(9, options={"hidden": True}), 3, None),
    ],
)
def test_cells_and_rows_are_named(save, change, edges, words):
    graph = kp.read(save("a.xlsx", workbook(change)))
    assert graph.edge_count == edges
    assert [words in note for note in doubts(graph)] == [True] * bool(words)


def test_a_hidden_sheet_is_read_until_the_remedy_is_taken(save):
    def add_old(book, _):
        old = book.add_worksheet("old")
        old.write_row(0, 0, ["drug", "gene"])
        old.write_row(1, 0, ["d3", "g3"])
        old.write_formula("B3", "=NA()", None, "#N/A")
        old.hide()

    path = save("a.xlsx", workbook(add_old))
    graph = kp.read(path)
    note = doubts(graph)[0]
    assert (graph.edge_count, "'old', was read" in note) == (4, True)
    mended = kp.read(path, **note.options)
    assert (mended.edge_count, doubts(mended)) == (3, [])
    assert "was read" not in " ".join(doubts(kp.read(path, sheet="old")))


FLAWS = Flaws({(1, 2): "#REF!"}, [], [range(1, 2)])


def test_flaws_in_ods():
    content = """<o:spreadsheet><t:table t:name="S"><t:table-row/>
        <t:table-row t:visibility="filter"><t:table-cell t:number-columns-repeated="2"/>
        <t:table-cell t:formula="of:=A" c:value-type="error" o:value-type="string"><x:p>#REF!</x:p>
        </t:table-cell><t:table-cell t:formula="of:=B"><x:p/></t:table-cell>
        </t:table-row></t:table></o:spreadsheet>"""
    assert flaws_of(zipped({"content.xml": content}), ["S"]) == {"S": FLAWS}


def test_flaws_in_xlsb():
    def record(kind, content):
        return kind + bytes([len(content)]) + content

    key, name = (struct.pack("<I", 1) + letter.encode("utf-16-le") for letter in "rS")
    parts = {
        "xl/workbook.bin": record(b"\x9c\x01", bytes(8) + key + name),
        "xl/_rels/workbook.bin.rels": '<Relationship Id="r" Target="worksheets/s.bin"/>',
        "xl/worksheets/s.bin": record(b"\0", struct.pack("<I7xB5x", 1, 0x10))
        + record(b"\x0b", struct.pack("<I4xB", 2, 0x17)),
    }
    assert flaws_of(zipped(parts), ["S"]) == {"S": FLAWS}


@pytest.mark.parametrize(
    "cell",
    [
        struct.pack("<5H2B", 0x205, 8, 1, 2, 15, 0x17, 1),
        struct.pack("<9H", 6, 25, 1, 2, 15, 2, 0x17, 0, 0xFFFF),
    ],
    ids=["constant", "formula"],
)
def test_flaws_in_xls(cell):
    sheet = struct.pack("<4H12x", 0x809, 16, 0x600, 0x10)
    row = struct.pack("<3H10xI", 0x208, 16, 1, 0x120)
    assert flaws_of(sheet + sheet + row + cell, ["A", "S"]) == {"A": Flaws(), "S": FLAWS}
