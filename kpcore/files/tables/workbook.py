"""Spreadsheet workbooks: each sheet that holds a table is a grid."""

import datetime
import io
import re
import unicodedata
import zipfile
from collections.abc import Collection, Iterator, Mapping, Sequence

from python_calamine import CalamineSheet, CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

from kpcore.files.doubt import Doubt, doubt
from kpcore.files.options import ReadOptions
from kpcore.files.raw.content import Source, too_large
from kpcore.files.tables import grid as grids
from kpcore.files.tables.grid import Grid
from kpcore.files.tables.ragged import HEADERS, from_ragged
from kpcore.files.tables.sheet_flaws import Flaws, cell_name, column_number, flaws_of
from kpcore.model import limits
from kpcore.model.errors import InputError, choose, counted, listed, quoted
from kpcore.model.values import names

Rows = Sequence[Sequence[object]]

_MAX_CELLS = 100_000_000  # a sheet is unpacked as a full rectangle, however empty


def recognises(source: Source) -> bool:
    return source.data.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0"))


def _opened(source: Source, sheet: str | None) -> tuple[CalamineWorkbook, dict[str, Rows]]:
    try:
        _check_archive(source)
        book = CalamineWorkbook.from_filelike(io.BytesIO(source.data))
        wanted = [_sheet_name(book.sheet_names, name) for name in _wanted(book.sheet_names, sheet)]
        return book, {name: _cells(book.get_sheet_by_name(name)) for name in wanted}
    except InputError:
        raise
    except BaseException as fault:  # the Rust reader's panics are not Exceptions
        if isinstance(fault, KeyboardInterrupt):
            raise
        raise source.error(
            "it is not a workbook that can be opened; if it has a password, save it without"
        ) from None


def only_sheet(source: Source) -> list[list[str]]:
    """Its cells, even if they are one column."""
    sheets = {name: rows for name, rows in _opened(source, None)[1].items() if rows}
    if len(sheets) > 1:
        raise source.error(f"it has the sheets {listed(sheets)}; save the one with the list alone")
    return [list(map(_text, row)) for rows in sheets.values() for row in rows]


def read(source: Source, options: ReadOptions) -> list[Grid]:
    book, sheets = _opened(source, options.sheet)
    tables = {
        name: rows
        for name, rows in sheets.items()
        if any(sum(cell != "" for cell in row) > 1 for row in rows)
    }
    doubts = _cell_doubts(source, book, sheets)
    if not tables:
        causes = "".join(f"; {note.partition(f'{source.name}: ')[2]}" for note in doubts[:1])
        raise source.error(f"no sheet has a row of two or more cells{causes}".removesuffix("."))
    found = [
        _grid(source.name if len(tables) == 1 else f"{source.name} [{name}]", name, rows, options)
        for name, rows in tables.items()
    ]
    found[0].notes += [
        f"sheet {quoted(name)} holds no table" for name in sheets if name not in tables
    ]
    if len(found) > 1 and not options.sheet:
        found[0].notes.append(f"all {len(found)} sheets with tables are read; choose with --sheet")
    found[0].doubts += doubts if options.sheet else _hidden_sheets(source, book, tables) + doubts
    return found


def _hidden_sheets(source: Source, book: CalamineWorkbook, tables: Collection[str]) -> list[Doubt]:
    visible = {
        sheet.name for sheet in book.sheets_metadata if sheet.visible == SheetVisibleEnum.Visible
    }
    hidden = [name for name in tables if name not in visible]
    if not hidden:
        return []
    words = f"{counted(len(hidden), 'hidden sheet')}, {listed(map(quoted, hidden), most=4)}, "
    words += "was read." if len(hidden) == 1 else "were read."
    # A number stands for a name that a shell or a list would break up.
    shown = ",".join(
        name if re.fullmatch(r"[\w.]+", name) else str(book.sheet_names.index(name) + 1)
        for name in tables
        if name in visible
    )
    if not shown:
        return [doubt(f"{words} No other sheet holds a table.", file=source.name)]
    words += f" To read only what shows, give --sheet {shown}."
    return [doubt(words, "Leave out hidden sheets", file=source.name, sheet=shown)]


def _cell_doubts(source: Source, book: CalamineWorkbook, sheets: Mapping[str, Rows]) -> list[Doubt]:
    worksheets = [each.name for each in book.sheets_metadata if each.typ == SheetTypeEnum.WorkSheet]
    try:
        flaws = flaws_of(source.data, worksheets)
    except Exception:  # noqa: BLE001 - calamine forgives more, and the cells are read already
        words = "it could not be searched for error cells such as #N/A, which are read as empty."
        return [doubt(words, file=source.name)]
    return [
        doubt(f"in sheet {quoted(name)}, {words}", file=source.name)
        for name, rows in sheets.items()
        for words in _described(flaws[name], rows)
    ]


def _described(flaws: Flaws, rows: Rows) -> Iterator[str]:
    if errors := [f"{cell_name(place)} ({text[:20]})" for place, text in flaws.errors.items()]:
        yield (
            f"an error is read as an empty cell, so edges may be missing: mend "
            f"{listed(errors, most=5)}."
        )
    if flaws.uncalculated:
        yield (
            f"a formula with no saved result is read as empty or 0, in "
            f"{listed(map(cell_name, flaws.uncalculated), most=5)}. Open the workbook in a "
            "spreadsheet program, recalculate and save it."
        )
    if hidden := [
        row + 1
        for run in flaws.hidden_rows
        for row in range(run.start, min(run.stop, len(rows)))
        if any(cell != "" for cell in rows[row])
    ]:
        yield (
            f"rows that are hidden or filtered out were read too: "
            f"{listed(map(str, hidden), most=5)}. To leave them out, delete them."
        )


def _cells(sheet: CalamineSheet) -> Rows:
    """A cell merged down a column stands for each of its rows."""
    rows = sheet.to_python(skip_empty_area=False)
    for (top, left), (bottom, right) in sheet.merged_cell_ranges or ():
        for row in rows[top + 1 : bottom + 1] if left == right else ():
            row[left : left + 1] = rows[top][left : left + 1]
    return rows


def _wanted(sheets: list[str], stated: str | None) -> list[str]:
    return sheets if not stated else [stated] if stated in sheets else list(names(str(stated)))


def _sheet_name(sheets: list[str], wanted: str) -> str:
    by_number = wanted not in sheets and wanted.isdecimal() and 1 <= int(wanted) <= len(sheets)
    return sheets[int(wanted) - 1] if by_number else choose(wanted, sheets, "sheet")


def _check_archive(source: Source) -> None:
    if not source.data.startswith(b"PK"):
        return
    with zipfile.ZipFile(io.BytesIO(source.data)) as archive:
        if "workspace.json" in archive.namelist():
            raise source.error(
                "it is a saved workspace; open it in the app, on the Graph page under Open a "
                "workspace, or in Python with load_workspace"
            )
        if sum(entry.file_size for entry in archive.infolist()) > limits.MAX_FILE_BYTES:
            raise too_large(source.name)
        for entry in archive.namelist():
            if "worksheets/" in entry:
                with archive.open(entry) as sheet:
                    extent = re.search(rb'<dimension ref="\w+:([A-Z]+)(\d+)"', sheet.read(4096))
                if extent and len(extent[1]) > 1:
                    columns = column_number(extent[1].decode())
                    if columns * int(extent[2]) > _MAX_CELLS:
                        raise source.error(
                            f"a sheet spans over {_MAX_CELLS:,} cells, the limit; delete stray "
                            "cells"
                        )


def _text(cell: object) -> str:
    if isinstance(cell, float) and cell.is_integer() and abs(cell) < 1e16:
        return str(int(cell))  # the id 7 is stored as 7.0
    return unicodedata.normalize("NFC", str(cell).strip())


def _grid(file: str, sheet: str, rows: Rows, options: ReadOptions) -> Grid:
    numbered = [(number, [_text(cell) for cell in row]) for number, row in enumerate(rows, 1)]
    # A comment fills one cell; a header behind a # fills them all.
    kept = [
        (number, cells)
        for number, cells in numbered
        if grids.width(cells) > 1 or not "".join(cells).startswith("#")
    ]
    if options.layout in HEADERS:
        return from_ragged(file, f"sheet {quoted(sheet)}", kept, options)
    grid = grids.from_rows(file, f"sheet {quoted(sheet)}", kept)
    if grid.row(0)[0].startswith("#") and not any(
        grid.row(i)[0].startswith("#") for i in range(1, min(len(grid), 5))
    ):
        grid.header = [grid.row(0)[0].lstrip("# "), *grid.row(0)[1:]]
        grid.keep(grid.lines != grid.lines[0])
    if dates := sum(isinstance(cell, datetime.date) for row in rows for cell in row):
        grid.notes.append(
            f"dates are in {counted(dates, 'cell')}; spreadsheets turn gene names such as SEPT2 "
            "into dates, so check them"
        )
    return grid


def sheet_names(source: Source) -> list[str]:
    """Empty if the file is not a workbook that opens."""
    try:
        if recognises(source):
            _check_archive(source)
            return CalamineWorkbook.from_filelike(io.BytesIO(source.data)).sheet_names
    except Exception:  # noqa: BLE001 - `read` says what is wrong
        return []
    return []
