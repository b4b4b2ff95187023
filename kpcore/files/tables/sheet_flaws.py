"""What calamine does not report: error cells, formulas with no result, and hidden rows."""

import io
import re
import struct
import zipfile
from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from xml.parsers import expat

Place = tuple[int, int]  # the row and the column, from 0
Attributes = dict[str, str]

_ERRORS = {
    0x00: "#NULL!",
    0x07: "#DIV/0!",
    0x0F: "#VALUE!",
    0x17: "#REF!",
    0x1D: "#NAME?",
    0x24: "#NUM!",
    0x2A: "#N/A",
}
_XLSX_SIGNS = re.compile(rb"""t=["']e["']|hidden=["'][1t]|[<:]f[ >/]""")
_ODS_SIGNS = re.compile(rb"""value-type=["']error|visibility=["'][cf]|formula=""")
# Records by their type and length: a worksheet's start, an error, a formula's error, a hidden row.
_XLS_RECORD = re.compile(
    rb"\x09\x08[\x08\x10]\0\0[\x05\x06](?P<sheet>\x10)\0"
    rb"|\x05\x02\x08\0(?P<error>...\0...)\x01"
    rb"|\x06\0..(?P<formula>...\0..\x02\0.)...\xff\xff"
    rb"|\x08\x02\x10\0(?P<row>..).{10}(?P<flags>.)",
    re.DOTALL,
)


@dataclass
class Flaws:
    errors: dict[Place, str] = field(default_factory=dict)
    uncalculated: list[Place] = field(default_factory=list)
    hidden_rows: list[range] = field(default_factory=list)


def flaws_of(data: bytes, worksheets: Sequence[str]) -> dict[str, Flaws]:
    """By the name of the sheet, for a workbook that calamine has opened."""
    found: dict[str, Flaws] = defaultdict(Flaws)
    if not data.startswith(b"PK"):
        found.update(zip(worksheets, _xls(data), strict=False))
        return found
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        entries = {
            entry.filename.lower().replace("\\", "/").lstrip("/"): entry
            for entry in archive.infolist()
        }

        def part(name: str) -> bytes:
            if (entry := entries.get(name.lower())) is None:
                return b""
            with archive.open(entry) as file:
                return file.read(entry.file_size)

        if "content.xml" in entries:
            found.update(_ods(part("content.xml")))
        elif book := part("xl/workbook.bin"):
            paths = _paths(part("xl/_rels/workbook.bin.rels"))
            found.update((name, _xlsb(part(paths[key]))) for key, name in _xlsb_sheets(book))
        elif book := part("xl/workbook.xml"):
            paths = _paths(part("xl/_rels/workbook.xml.rels"))
            stale = any(
                each.get("fullCalcOnLoad") in ("1", "true") for each in _all(book, "calcPr")
            )
            for sheet in _all(book, "sheet"):
                found[sheet["name"]] = _xlsx(part(paths.get(sheet.get("id", ""), "")), stale)
    return found


def cell_name(place: Place) -> str:
    """
    >>> cell_name((1, 27))
    'AB2'
    """
    letters, rest = "", place[1] + 1
    while rest:
        rest, letter = divmod(rest - 1, 26)
        letters = chr(65 + letter) + letters
    return f"{letters}{place[0] + 1}"


def column_number(letters: str) -> int:
    """From 1."""
    return sum((ord(letter) - 64) * 26**place for place, letter in enumerate(letters[::-1]))


def _walk(
    xml: bytes,
    start: Callable[[str, Attributes], object],
    end: Callable[[str, str], object] = lambda _tag, _text: None,
) -> None:
    """Tags come without their prefixes, and an end with the text since the last start."""
    text: list[str] = []

    def opens(tag: str, attributes: Attributes) -> None:
        text.clear()
        start(tag.rpartition(":")[2], attributes)

    def closes(tag: str) -> None:
        end(tag.rpartition(":")[2], "".join(text))
        text.clear()

    def refuse(*_: object) -> None:
        raise expat.ExpatError("entities are refused")

    parser = expat.ParserCreate()
    parser.StartElementHandler, parser.EndElementHandler = opens, closes
    parser.CharacterDataHandler, parser.EntityDeclHandler = text.append, refuse
    parser.Parse(xml.lstrip(), True)


def _plain(attributes: Attributes) -> Attributes:
    return {name.rpartition(":")[2]: value for name, value in attributes.items()}


def _all(xml: bytes, wanted: str) -> list[Attributes]:
    found: list[Attributes] = []
    _walk(xml, lambda tag, attributes: found.append(_plain(attributes)) if tag == wanted else None)
    return found


def _paths(relationships: bytes) -> dict[str, str]:
    return {
        each["Id"]: "xl/" + each["Target"].lstrip("/").removeprefix("xl/")
        for each in _all(relationships, "Relationship")
    }


def _xlsx(xml: bytes, stale: bool) -> Flaws:
    """`stale`: the file asks to be calculated when opened, as those that programs write do."""
    flaws, row, column, kind = Flaws(), -1, -1, ""
    inside: dict[str, str] = {}
    results: dict[Place, str] = {}

    def start(tag: str, attributes: Attributes) -> None:
        nonlocal row, column, kind
        if tag == "row":
            row, column = int(attributes.get("r", row + 2)) - 1, -1
            if attributes.get("hidden") in ("1", "true"):
                flaws.hidden_rows.append(range(row, row + 1))
        elif tag == "c":
            letters = attributes.get("r", "").rstrip("0123456789").upper()
            column = column_number(letters) - 1 if letters else column + 1
            kind = attributes.get("t", "n")
            inside.clear()

    def end(tag: str, text: str) -> None:
        if tag != "c":
            inside[tag] = text
        elif kind == "e":
            flaws.errors[row, column] = inside.get("v") or "#N/A"
        elif "f" in inside:
            results[row, column] = inside.get("v", "")
            if not (inside.get("v") or "is" in inside or (kind == "str" and "v" in inside)):
                flaws.uncalculated.append((row, column))

    if _XLSX_SIGNS.search(xml):
        _walk(xml, start, end)
    if stale and set(results.values()) == {"0"}:  # XlsxWriter's stand-in for every result
        flaws.uncalculated = list(results)
    return flaws


def _ods(xml: bytes) -> dict[str, Flaws]:
    found: dict[str, Flaws] = {}
    flaws, rows, columns, wrong = Flaws(), range(0), range(0), False

    def start(tag: str, prefixed: Attributes) -> None:
        nonlocal flaws, rows, columns, wrong
        attributes = _plain(prefixed)
        if tag == "table":
            flaws, rows = found.setdefault(attributes.get("name", ""), Flaws()), range(0)
        elif tag == "table-row":
            rows = range(rows.stop, rows.stop + int(attributes.get("number-rows-repeated", 1)))
            columns = range(0)
            if attributes.get("visibility") in ("collapse", "filter"):
                flaws.hidden_rows.append(rows)
        elif tag in ("table-cell", "covered-table-cell"):
            repeated = int(attributes.get("number-columns-repeated", 1))
            columns = range(columns.stop, columns.stop + repeated)
            wrong = any(
                name.endswith("value-type") and value == "error" for name, value in prefixed.items()
            )
            if "formula" in attributes and "value-type" not in attributes:
                flaws.uncalculated.append((rows.start, columns.start))

    def end(tag: str, text: str) -> None:
        if wrong and tag == "p":
            flaws.errors[rows.start, columns.start] = text
        elif tag == "p" and flaws.uncalculated[-1:] == [(rows.start, columns.start)]:
            flaws.uncalculated.pop()  # its result is empty text

    if _ODS_SIGNS.search(xml):
        _walk(xml, start, end)
    return found


def _records(data: bytes) -> Iterator[tuple[int, bytes]]:
    """An xlsb record is its type and its length, seven bits a byte, and then its content."""
    place = 0

    def number() -> int:
        nonlocal place
        value = 0
        for shift in (0, 7, 14, 21):
            value |= (data[place] & 127) << shift
            place += 1
            if data[place - 1] < 128:
                break
        return value

    while place < len(data):
        kind, length = number(), number()
        yield kind, data[place : place + length]
        place += length


def _xlsb_sheets(book: bytes) -> Iterator[tuple[str, str]]:
    """Each sheet's relationship and name."""
    for kind, content in _records(book):
        if kind == 0x9C and (end := 12 + 2 * struct.unpack_from("<i", content, 8)[0]) > 12:
            yield content[12:end].decode("utf-16-le"), content[end + 4 :].decode("utf-16-le")


def _xlsb(sheet: bytes) -> Flaws:
    flaws, row = Flaws(), 0
    for kind, content in _records(sheet):
        if kind == 0:
            row = int.from_bytes(content[:4], "little")
            if content[11] & 0x10:
                flaws.hidden_rows.append(range(row, row + 1))
        elif kind in (0x03, 0x0B):  # a constant, and a formula's result
            column = int.from_bytes(content[:4], "little")
            flaws.errors[row, column] = _ERRORS.get(content[8], "#N/A")
    return flaws


def _xls(data: bytes) -> list[Flaws]:
    """Records are found by their shape, which holds as Excel stores a workbook in one run."""
    sheets = [Flaws()]
    for record in _XLS_RECORD.finditer(data):
        if record["sheet"]:
            sheets.append(Flaws())
        elif cell := record["error"] or record["formula"]:
            if cell[-1] in _ERRORS:
                sheets[-1].errors[struct.unpack_from("<HH", cell)] = _ERRORS[cell[-1]]
        elif record["flags"][0] & 0x20:
            row = int.from_bytes(record["row"], "little")
            sheets[-1].hidden_rows.append(range(row, row + 1))
    return sheets[1:]
