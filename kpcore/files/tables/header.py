"""Whether a table's first row is a header. Taking one for the other would be a silent misread."""

import re
from collections.abc import Sequence

import numpy as np
import pyarrow.compute as pc

from kpcore.files import vocabulary
from kpcore.files.fragment import Column, column
from kpcore.files.tables.counts_line import drop_counts_line
from kpcore.files.tables.grid import Grid, filled, flags
from kpcore.files.tables.numbers import only_ticks
from kpcore.model.arrays import Array
from kpcore.model.errors import counted, listed, quoted

_SAMPLE = 200


def settle_header(grid: Grid, stated: bool | None, others: Sequence[Grid] = ()) -> None:
    """Move the header, if there is one, out of the rows."""
    if grid.header is not None:
        return
    if drop_counts_line(grid, stated):
        return
    first = grid.row(0)
    verdict = stated if stated is not None else _is_header(grid, first, others)
    if grid.comment and stated is not False and not (verdict and _familiar(first)):
        grid.header = grid.comment
        grid.notes.append("the header is inside a comment")
    elif verdict is None:
        raise grid.error(
            f"is {listed(map(quoted, first), most=4)} a header or a row of data? "
            "Say which with --header or --no-header",
            0,
        )
    elif verdict:
        grid.header = first
    drop_header_repeats(grid, among_rows=grid.header is first)
    if marked := int(flags(pc.starts_with(grid.columns[0], "#")).sum()):
        grid.notes.append(
            f"kept {counted(marked, 'full row')} starting with #; write '# ' to make a comment"
        )


def drop_header_repeats(grid: Grid, among_rows: bool = False) -> None:
    """`among_rows` says that the header itself is still the first row."""
    if grid.header:
        copies = _rows_like(grid, grid.header)
        grid.keep(~copies)
        if (repeats := int(copies.sum()) - among_rows) > 0:
            grid.notes.append(f"skipped {counted(repeats, 'repeat')} of the header")


def _familiar(cells: Sequence[str]) -> bool:
    return any(map(vocabulary.is_heading, cells))


def _rows_like(grid: Grid, cells: Sequence[str]) -> Array:
    """Rows that spell these cells, in any letter case unless a cell is as short as an id."""
    rows = np.arange(len(grid))
    for index, (values, cell) in enumerate(zip(grid.columns, cells, strict=True)):
        left = values if len(rows) == len(grid) else values.take(rows)
        spellings = {cell, cell.lower(), cell.upper(), cell.title()} if len(cell) > 2 else {cell}
        if index == 0:
            spellings |= {f"#{spelling}" for spelling in spellings}
        rows = rows[flags(pc.is_in(left, column(spellings)))]
    alike = np.zeros(len(grid), bool)
    alike[rows] = True
    return alike


def _is_header(grid: Grid, first: list[str], others: Sequence[Grid]) -> bool | None:
    named = [cell for cell in first if cell]
    if sum(map(vocabulary.is_structural, named)) >= 2 or (_is_corner(first[0]) and len(first) > 2):
        return True
    if {"var1", "var2"} <= set(map(vocabulary.plain, first)):  # as R melts a matrix
        return True
    if len(first) > 3 and set(first) <= {"0", "1"}:  # a matrix without labels
        return False
    rest = ~_rows_like(grid, first)
    body = [values.filter(rest) for values in grid.columns]
    words = [cell for cell in first if cell and not _is_number(cell)]
    if (
        len(first) > 2
        and len(body[0])
        and words == first
        and only_ticks(body[1:])
        and not only_ticks([column(first[1:])])
    ):
        return True
    ends = first[:2] if len(first) <= 3 else words
    if any(_holds(values, cell) for values in body[:2] for cell in ends) or any(
        _holds(values, cell) for values, cell in zip(body, first, strict=True) if cell in words
    ):
        return False
    if _familiar(named):
        return True
    elsewhere = [values[1:] for other in others for values in other.columns[:2] if len(other)]
    if any(_holds(values, cell) for values in elsewhere for cell in first[:2]):
        return False
    return _by_shape(first, body, others)


def _is_corner(cell: str) -> bool:
    """Of a matrix: empty, or two headings as in "drug/gene"."""
    halves = re.split(r"[\\/]", cell)
    return not cell or (len(halves) == 2 and all(map(vocabulary.is_heading, halves)))


def _by_shape(first: list[str], body: list[Column], others: Sequence[Grid]) -> bool | None:
    """A header's cells look unlike those below: words above numbers or coded ids."""
    alike = False
    for cell, values in zip(first, body, strict=True):
        below = values.filter(filled(values))[:_SAMPLE].to_pylist()
        shapes = {_shape(value) for value in below}
        unlike = shapes and "word" not in shapes and cell and _shape(cell) not in shapes
        # One id that differs from a single other proves nothing.
        if unlike and (_shape(cell) == "word" or (shapes == {"number"} and len(below) > 1)):
            return True
        alike |= _shape(cell) != "word" and (not below or _shape(cell) in shapes)
    if alike or all(len(cell) <= 2 and cell.isascii() for cell in first):
        return False
    tops = {cell.casefold() for other in others for cell in other.header or other.row(0)}
    named = sum(vocabulary.may_be_thing(" ".join(vocabulary.words_of(cell))) for cell in first) > 1
    known = named or any(cell.casefold() in tops for cell in first)
    return True if known else None


def _holds(values: Column, cell: str) -> bool:
    return bool(cell) and bool(pc.any(pc.equal(values, cell)).as_py())


def _is_number(cell: str) -> bool:
    return re.fullmatch(r"[-+]?[\d.,]*\d([eE][-+]?\d+)?", cell) is not None


def _shape(cell: str) -> str:
    return "number" if _is_number(cell) else "code" if re.search(r"\d|::", cell) else "word"
