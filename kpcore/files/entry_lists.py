"""People's own lists of ids or names: pasted, in a column of a table, or as the sets of a GMT."""

import csv
import re
from dataclasses import replace

from kpcore.files.formats import gmt
from kpcore.files.options import ReadOptions
from kpcore.files.raw.content import Source
from kpcore.files.tables import workbook

Rows = list[list[str]]
_NUMBER = re.compile(r"[-+]?[\d.,]+([eE][-+]?\d+)?|NA|NaN|")


def lists_in(source: Source) -> tuple[dict[str, list[str]], list[str]]:
    """The lists by name, and notes on how they were read. A lone list is named ""."""
    source = replace(source, notes=[], doubts=[])
    if workbook.recognises(source):
        rows = workbook.only_sheet(source)
    elif gmt.recognises(source):
        (grid,) = gmt.read(source, ReadOptions())
        sets: dict[str, list[str]] = {}
        for name, member in zip(*(cells.to_pylist() for cells in grid.columns), strict=True):
            sets.setdefault(name, []).append(member)
        return sets, [*source.notes, *grid.doubts]
    else:
        rows = _rows(source.text)
    entries, notes = _entries([row for row in rows if any(row)])
    return {"": entries}, [*source.notes, *notes]


def _rows(text: str) -> Rows:
    """Names hold commas, so lines are cut into cells only where all have as many."""
    lines = [line for line in text.split("\n") if line.strip() and not line.startswith("#")]
    for mark in "\t;,":
        try:
            rows = [[cell.strip() for cell in row] for row in csv.reader(lines, delimiter=mark)]
        except csv.Error:
            continue
        below = rows[-50:]
        numbers = any(cell and _NUMBER.fullmatch(cell) for row in below for cell in row)
        if len(rows) > 1 and numbers and min(map(len, rows[1:])) > 1:
            return rows
    return [[line.strip()] for line in lines]


def _entries(rows: Rows) -> tuple[list[str], list[str]]:
    """Beside a column of words, columns of numbers are measurements, and no Entrez ids."""
    width = max(map(len, rows), default=0)
    columns = [[row[at] for row in rows if at < len(row)] for at in range(width)]
    wanted = [cells for cells in columns if not all(map(_NUMBER.fullmatch, cells[1:]))]
    if len(rows) < 2 or len(wanted) == width:
        return [cell for cells in columns for cell in cells if cell], []
    note = "took the columns of words" if wanted else "took the first column"
    entries = [cell for cells in wanted or columns[:1] for cell in cells if cell]
    return entries, [f"{note}, and passed over those of numbers"]


def pieces(entry: str) -> list[str]:
    """What an entry that matches nothing may be a list of."""
    cells = re.split(r"[\t,;|]", entry)
    cells = cells if len(cells) > 1 else entry.split()
    return [word for cell in cells if (word := cell.strip(" \"'[]()"))]
