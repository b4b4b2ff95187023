"""CSV, TSV and whitespace text as a grid."""

import csv
import io
import re
import unicodedata
from collections import Counter
from collections.abc import Iterable, Iterator
from itertools import islice

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
import pyarrow.csv

from kpcore.files import vocabulary
from kpcore.files.options import ReadOptions
from kpcore.files.raw.content import Source
from kpcore.files.tables import grid as grids
from kpcore.files.tables.grid import LOOKAHEAD, Grid, Row
from kpcore.files.tables.ragged import HEADERS, from_ragged
from kpcore.model.errors import InputError, quoted

SEPARATORS = {"tab": "\t", "semicolon": ";", "comma": ",", "pipe": "|", "space": " "}
_HEAD_CHARACTERS = 1 << 20
_COMMENT = re.compile(r"\s*(?:#|%[\s%]|%$|```)")


def read_grid(source: Source, options: ReadOptions) -> Grid:
    separator, ragged = options.separator, options.layout in HEADERS
    text = unicodedata.normalize("NFC", source.text)  # macOS writes é as e and an accent
    if hint := re.match(r'"?sep=(.)"?[ ,;]*\n', text, re.IGNORECASE):  # Excel's
        separator, text = separator or hint[1], text[hint.end() - 1 :]
    head = text[: max(_HEAD_CHARACTERS, text.find("\n") + 1)].split("\n")
    if len(text) > _HEAD_CHARACTERS and len(head) > 2:
        head.pop()
    guess = _ragged_separator if ragged else _guess_separator
    separator = _named(source, separator) if separator else guess(source, head)
    name = next((name for name, mark in SEPARATORS.items() if mark == separator), quoted(separator))
    kind = f"{name}-separated"
    if separator == " " and "\t" in text:
        text = text.replace("\t", " ")
    if ragged:
        return from_ragged(source.name, kind, _rows(source, text, separator), options)
    grid = _read_regular(source, text, separator, kind) or grids.from_rows(
        source.name, kind, _rows(source, text, separator)
    )
    grid.comment = _header_in_comment(head[: grid.lines[0] - 1], separator, len(grid.columns))
    return grid


def _named(source: Source, separator: str) -> str:
    mark = {**SEPARATORS, "\\t": "\t", "whitespace": " "}.get(separator.lower(), separator)
    if len(mark) != 1 or mark in '"\n\r':
        raise source.error(f"the separator must be one character or one of {', '.join(SEPARATORS)}")
    return mark


def _split(line: str, separator: str) -> list[str]:
    line = " ".join(line.split()) if separator == " " else line
    try:
        return [cell.strip() for cell in next(_reader([line], separator, strict=False), [])]
    except csv.Error:
        return [line]


def _reader(lines: Iterable[str], separator: str, strict: bool) -> Iterator[list[str]]:
    return csv.reader(lines, delimiter=separator, skipinitialspace=True, strict=strict)


def _guess_separator(source: Source, head: list[str]) -> str:
    """The first separator that splits most lines alike."""
    lines = [line for line in head[:3000] if line.strip() and not _COMMENT.match(line)][:200]
    lines = lines or [line for line in head[:200] if line.strip()]
    agreement = {}
    for mark in SEPARATORS.values():
        sizes = Counter(len(_split(line.strip(" "), mark)) for line in lines)
        split = sum(count for size, count in sizes.items() if size > 1)
        alike = max((count for size, count in sizes.items() if size > 1), default=0)
        agreement[mark] = (split + alike) / 2 / max(len(lines), 1)
    spaces = agreement.pop(" ")
    best = max(agreement.values())
    for mark, share in agreement.items():
        # "1 2 0,5" is split by spaces: its commas are decimal.
        if mark == "," and spaces >= share and _decimal_commas(lines):
            continue
        if share >= max(best - 0.15, 0.5 if spaces > best else 0.01):
            return mark
    if spaces == 0:
        raise source.error("no line has two columns; a graph needs a pair of vertices in each row")
    return " "


def _ragged_separator(_source: Source, head: list[str]) -> str:
    """Rows of any length agree on nothing, so the first mark that many of them hold."""
    lines = [line.strip() for line in head[:3000] if line.strip() and not _COMMENT.match(line)]
    spaced = sum(" " in line for line in lines)
    for mark in SEPARATORS.values():
        if sum(mark in line for line in lines) > spaced / 2:
            return mark
    return " "


def _decimal_commas(lines: list[str]) -> bool:
    return all(
        re.fullmatch(r"[^,\s]+\s+[^,\s]+(\s+[^,\s]+)*\s+-?\d+(,\d+)?\s*", line)
        for line in lines[1:]
    ) and (len(lines) > 1 and re.search(r",\D", lines[0]) is None)


def _rows(source: Source, text: str, separator: str) -> Iterator[Row]:
    """Every row that is not a comment. Above the table, any line that starts with # is one."""
    first_line = size = 0
    raw: list[str] = []  # the lines of the row being read
    hashtags = _only_hashtags(text)

    def lines() -> Iterator[str]:
        nonlocal first_line
        for number, line in enumerate(io.StringIO(text), 1):
            if not first_line and _COMMENT.match(line):
                tagged = re.match(r"#[^\s#]", line) and (size or hashtags)
                if not (tagged and len(_split(line, separator)) == (size or 2)):
                    continue
            first_line = first_line or number
            raw.append(line)
            yield line.strip() + "\n" if separator == " " else line

    # Tab-separated files are seldom quoted, and a stray quote in one is part of a name.
    literal = separator == "\t" and not _quotes_pair_up(text)
    rows = (line.split("\t") for line in lines()) if literal else _reader(lines(), separator, False)
    try:
        for cells in rows:
            if not literal and (len(raw) > 1 or raw[0].count('"') % 2):
                list(_reader(raw, separator, strict=True))  # raises if a stray quote ate rows
            size = len(cells) if len(cells) > 1 else size
            yield first_line, [cell.strip() for cell in cells]
            first_line = 0
            raw.clear()
    except csv.Error:
        cause = "a quote opens here and is not closed, or a cell is over 128 KiB; mend this row"
        raise source.error(cause, first_line) from None


def _only_hashtags(text: str) -> bool:
    """Several first lines like "#cats,ann" are data, not a header behind a #."""
    return re.match(r"(?:#[^\s#].*\n){2}", text) is not None and "\n# " not in text[:4096]


def _quotes_pair_up(text: str) -> bool:
    cell_opens = len(re.findall(r'(?:^|\t) *"', text, re.MULTILINE)) if '"' in text else 0
    return not cell_opens or cell_opens <= len(
        re.findall(r'(?:^|\t) *"(?:[^"]|"")*" *(?=\t|$)', text, re.MULTILINE)
    )


def _read_regular(source: Source, text: str, separator: str, kind: str) -> Grid | None:
    """The fast way, for a file that below its titles has one full row on every line."""
    head = text[: text.rfind("\n", 0, _HEAD_CHARACTERS) + 1]
    try:
        top = list(
            islice((row for row in _rows(source, head, separator) if any(row[1])), LOOKAHEAD)
        )
    except InputError:  # perhaps only because the head was cut inside a quoted cell
        return None
    if len(top) < LOOKAHEAD or not separator.isascii():
        return None
    start = grids.table_start(top)
    line, size = top[start][0], len(top[start][1])
    grids.check_width(source.name, size)
    data = (
        source.data
        if text.isascii() and len(text) == len(source.data) and b"\r" not in source.data
        else text.encode()
    )
    begin, end = (
        len("".join(f"{above}\n" for above in head.split("\n")[: line - 1]).encode()),
        len(data),
    )
    while data[end - 1] == ord("\n"):
        end -= 1
    quotes = data.count(b'"', begin) if b'"' in data else 0
    irregular = (b"\n#", b"\n%", b"\n`", b' "')  # comments, and quotes that Arrow would keep
    if quotes % 2 or any(mark[1:] in data and data.find(mark, begin) >= 0 for mark in irregular):
        return None
    names = [str(index) for index in range(size)]
    try:
        table = pyarrow.csv.read_csv(
            pa.BufferReader(pa.py_buffer(data)[begin:end]),
            pyarrow.csv.ReadOptions(column_names=names, block_size=1 << 22),
            pyarrow.csv.ParseOptions(delimiter=separator, ignore_empty_lines=False),
            pyarrow.csv.ConvertOptions(column_types=dict.fromkeys(names, pa.string())),
        )
    except pa.ArrowInvalid:
        return None
    if quotes and len(table) != data.count(b"\n", begin, end) + 1:  # a cell spans lines
        return None
    spaces = [mark.encode() for mark in " \t\v\f\x1c\x1d\x1e\x1f" if mark != separator]
    padded = quotes or not text.isascii() or any(mark in data for mark in spaces)
    columns = [
        (pc.utf8_trim_whitespace(cells) if padded else cells).combine_chunks()
        for cells in table.columns
    ]
    if separator == " " and not all(grids.filled(cells).all() for cells in columns):
        return None
    lines = np.arange(line, line + len(table))
    return grids.tidy(Grid(source.name, kind, columns, lines, notes=grids.title_note(top[:start])))


def _header_in_comment(above: list[str], separator: str, size: int) -> list[str] | None:
    for line in reversed(above):
        if _COMMENT.match(line):
            cells = _split(line.strip().lstrip("#% "), separator)
            cells = cells[: grids.width(cells)]
            # Prose splits at its spaces and commas too, so there the words must be familiar.
            prose = (
                separator == " " or f"{separator} " in line or any(" " in cell for cell in cells)
            )
            familiar = sum(map(vocabulary.is_heading, cells)) >= min(2, size)
            if len(cells) == size and (familiar or not prose or separator == "\t"):
                return cells
    return None
