"""People's own lists of ids or names: pasted, in a column of a table, or as the sets of a GMT."""

import csv
import re
from dataclasses import replace

from kpcore.files.formats import gmt
from kpcore.files.options import ReadOptions
from kpcore.files.raw.content import Source
from kpcore.files.tables import workbook

Rows = list[list[str]]
_NUMBER = re.compile(r"[-+]?[\d.,]+([eE][-+]?\d+)?|NA|NaN")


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
    """Names hold commas, so lines are cut into cells only in a table with numbers."""
    lines = [line for line in text.split("\n") if line.strip() and not line.startswith("#")]
    for mark in "\t;,":
        try:
            rows = [[cell.strip() for cell in row] for row in csv.reader(lines, delimiter=mark)]
        except csv.Error:
            continue
        wide = [row for row in rows if len(row) > 1]
        numbers = any(_NUMBER.fullmatch(cell) for row in wide[-50:] for cell in row)
        if numbers and len(wide) > 1 and 2 * len(wide) >= len(rows):  # the rest may be titles
            return rows
    return [[line.strip()] for line in lines]


def _entries(rows: Rows) -> tuple[list[str], list[str]]:
    """Beside a column of words, columns of numbers are measurements, and no Entrez ids."""
    width = max(map(len, rows), default=0)
    table = [row for row in rows if sum(map(bool, row)) > 1] or rows
    columns = [[row[at] for row in rows if at < len(row)] for at in range(width)]
    filled = [[row[at] for row in table if at < len(row) and row[at]] for at in range(width)]
    wanted = [
        column
        for column, cells in zip(columns, filled, strict=True)
        if 2 * sum(bool(_NUMBER.fullmatch(cell)) for cell in cells) < len(cells)
    ]
    if len(rows) < 2 or width == 1 or len(wanted) == width:
        return [cell for cells in columns for cell in cells if cell], []
    note = "took the columns of words" if wanted else "took the first column"
    entries = [cell for cells in wanted or columns[:1] for cell in cells if cell]
    return entries, [f"{note}, and passed over those of numbers"]


def pieces(entry: str) -> list[str]:
    """What an entry that matches nothing may be a list of."""
    cells = re.split(r"[\t,;|]", entry)
    cells = cells if len(cells) > 1 else entry.split()
    return [word for cell in cells if (word := cell.strip(" \"'[]()"))]
