"""Finding a table's columns by header or number."""

from collections.abc import Sequence

import numpy as np
import pyarrow.compute as pc

from kpcore.files import vocabulary
from kpcore.files.doubt import doubt
from kpcore.files.fragment import Column
from kpcore.files.tables.grid import Grid, filled
from kpcore.model.errors import InputError, choose, counted, quoted


def titles(grid: Grid) -> list[str]:
    """A distinct name for each column: its header, or its number."""
    named: dict[str, None] = {}
    for number, cell in enumerate(grid.header or [""] * len(grid.columns), 1):
        named[cell if cell and cell not in named else f"{cell} {number}".strip()] = None
    return list(named)


def column_index(grid: Grid, wanted: str) -> int:
    """A column by its header, in any letter case, or by its number from 1."""
    names = titles(grid)
    if wanted not in names and wanted.isdecimal() and 1 <= int(wanted) <= len(names):
        return int(wanted) - 1
    try:
        return names.index(choose(wanted, names, "column"))
    except InputError as fault:
        raise grid.error(str(fault)[0].lower() + str(fault)[1:].rstrip(".")) from None


def known_column(grid: Grid, words: Sequence[str], taken: Sequence[int | None] = ()) -> int | None:
    header = grid.header or []
    free = [cell for index, cell in enumerate(header) if index not in taken]
    found = vocabulary.find(words, free)
    return None if found is None else header.index(found)


def chosen_column(
    grid: Grid, stated: str | None, words: Sequence[str], taken: Sequence[int | None]
) -> int | None:
    if stated is None:
        return known_column(grid, words, taken)
    return None if stated.casefold() == "none" else column_index(grid, stated)


def distinct_values(cells: Column) -> int:
    return int(pc.count_distinct(cells).as_py())


def require_filled(grid: Grid, index: int, what: str) -> None:
    present = filled(grid.columns[index])
    if not present.all():
        cause = f"the {what} in column {quoted(titles(grid)[index])} is missing"
        row = int(np.argmin(present))
        beside = quoted(next(filter(None, grid.row(row)), ""))
        raise grid.error(f"{cause} beside {beside}; fill it in or delete the row", row)


def drop_incomplete_rows(grid: Grid, ends: Sequence[int]) -> None:
    first, second = (filled(grid.columns[end]) for end in ends)
    whole = first & second
    if whole.all():
        return
    if not whole.any():
        require_filled(grid, ends[int(first.all())], "vertex")
    lacking, line = int((~whole).sum()), grid.lines[np.argmin(whole)]
    grid.notes.append(
        f"dropped {counted(lacking, 'row')} with an end missing, the first on line {line}"
    )
    # A pivot table writes a value once, above the rows that share it.
    for end, present, other in ((ends[0], first, second), (ends[1], second, first)):
        once_each = distinct_values(grid.columns[end]) - 1 == present.sum()
        if other.all() and present[0] and once_each and lacking >= max(len(grid) / 4, 2):
            words = (
                f"column {quoted(titles(grid)[end])} is often empty, and those rows are dropped. "
                "If an empty cell means the value above, fill the column down."
            )
            grid.doubts.append(doubt(words, file=grid.file))
            break
    else:
        if lacking > max(len(grid) / 2, 2) and len(grid.columns) > 2:
            words = (
                "most rows lack an end, and are dropped. If they hold other pairs, name all the "
                "columns of vertices with --columns A,B,C."
            )
            grid.doubts.append(doubt(words, file=grid.file))
    grid.keep(whole)
