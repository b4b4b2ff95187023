"""Rows of cells as people save them, cut down to the table itself."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from itertools import chain, islice, pairwise

import numpy as np
import pyarrow.compute as pc

from kpcore.files import vocabulary
from kpcore.files.doubt import Doubt
from kpcore.files.fragment import Column, column
from kpcore.files.raw.content import located_error
from kpcore.model.arrays import Array
from kpcore.model.errors import InputError, counted, quoted
from kpcore.model.limits import MAX_COLUMNS, MAX_FILE_BYTES, check_size

Row = tuple[int, list[str]]  # the line number, and trimmed cells
LOOKAHEAD = 60
RAGGED_ADVICE = (
    "If a row lists the neighbours of its first cell, use --layout lists; if all its cells go "
    "together, --layout baskets"
)


@dataclass
class Grid:
    """A rectangle of strings. Whether its first row is a header is decided later."""

    file: str
    kind: str  # "comma-separated", "sheet 'Edges'", ...
    columns: list[Column]
    lines: Array
    comment: list[str] | None = None  # the last comment above it that could be its header
    header: list[str] | None = None  # set once known, and then not among the rows
    paired: bool = False  # made from rows of any length: its columns are owner and member
    notes: list[str] = field(default_factory=list)
    doubts: list[Doubt] = field(default_factory=list)

    def __len__(self) -> int:
        return len(self.lines)

    def row(self, index: int) -> list[str]:
        return [cells[index].as_py() for cells in self.columns]

    def keep(self, rows: Array) -> None:
        if not rows.all():
            first_only = rows[1:].all()  # the usual case needs no copy
            self.columns = [
                cells[1:] if first_only else cells.filter(rows) for cells in self.columns
            ]
            self.lines = self.lines[rows]

    def split(self, index: int, mark: str) -> None:
        """Give each entry of a column's lists a row of its own."""
        lists = pc.split_pattern(self.columns[index], mark)
        rows = pc.list_parent_indices(lists).to_numpy()
        entries = pc.utf8_trim_whitespace(pc.list_flatten(lists))
        kept = filled(entries)
        # A row with no entry stays, once, so that it is counted with those that lack an end.
        kept |= (np.bincount(rows, kept)[rows] == 0) & (np.diff(rows, prepend=-1) > 0)
        check_size(edges=int(kept.sum()), what=f"{self.file}: the graph")
        rows = rows[kept]
        self.columns = [
            entries.filter(kept) if at == index else _repeated(cells, rows)
            for at, cells in enumerate(self.columns)
        ]
        self.lines = self.lines[rows]

    def error(self, cause: str, row: int | None = None) -> InputError:
        return located_error(self.file, cause, None if row is None else int(self.lines[row]))


def _repeated(cells: Column, rows: Array) -> Column:
    if np.asarray(pc.binary_length(cells), np.int64)[rows].sum() > MAX_FILE_BYTES:
        raise InputError(
            f"With its lists split, a column would hold over {MAX_FILE_BYTES >> 20:,} MiB, the "
            "limit; delete long columns that are not needed."
        )
    return cells.take(rows)


def flags(truths: Column) -> Array:
    return np.asarray(truths.to_numpy(zero_copy_only=False), bool)


def filled(cells: Column) -> Array:
    return np.asarray(pc.binary_length(cells)) > 0


def width(cells: Sequence[str]) -> int:
    """The number of cells, not counting empty ones at the end."""
    return next((len(cells) - i for i, cell in enumerate(reversed(cells)) if cell), 0)


def table_start(top: Sequence[Row]) -> int:
    """How many of these first rows are titles."""
    sizes = [sum(map(bool, cells)) for _, cells in top]
    usual = Counter(size for size in sizes if size > 1).most_common(1)
    if not usual:
        return 0
    for index, (_, cells) in enumerate(top[:12]):
        headings = sum(map(vocabulary.is_heading, filter(None, cells)))
        if headings >= max(2, sizes[index] / 2) and sizes[index] >= usual[0][0]:
            # A header that comes again after rows of data has no titles above it.
            above = sum(size == sizes[index] for size in sizes[:index])
            set_apart = top[index][0] - top[index - 1][0] > 1  # as under "Exported by, Ana"
            if (above <= 1 or set_apart) and not any(
                all(map(vocabulary.is_heading, row)) for _, row in top[:index]
            ):
                return index
    return next(i for i, size in enumerate(sizes) if size > 1 and size >= (usual[0][0] + 1) // 2)


def title_note(titles: Sequence[Row]) -> list[str]:
    if not titles:
        return []
    first = " ".join(filter(None, titles[0][1]))
    return [f"skipped {counted(len(titles), 'line')} above the table, starting {quoted(first)}"]


def from_rows(file: str, kind: str, rows: Iterable[Row]) -> Grid:
    """The slow and forgiving way: rows may be empty, short, or titles."""
    remaining = (row for row in rows if any(row[1]))
    top = list(islice(remaining, LOOKAHEAD))
    if not top:
        raise located_error(file, "there are no rows, only comments or empty lines")
    start = table_start(top)
    top_width = width(top[start][1])
    below = [cells for _, cells in top[start + 1 :]]
    if below and all(len(cells) == top_width + 1 for cells in below):
        if top_width == 2 and all(map(str.isdecimal, top[start][1][:2])):
            top_width += 1  # a line of counts above weighted edges
        elif _has_row_names(below):
            top[start][1].insert(0, "")  # R writes no cell above them
            top_width += 1
    # Without a header, the first row may simply lack its last, optional cells.
    size = max(top_width, *(len(cells) for _, cells in top[start : start + 1]))
    check_width(file, size)
    lines: list[int] = []
    cells_in_order: list[str] = []
    for line, cells in chain(top[start:], remaining):
        if len(cells) != size:
            if width(cells) > size:
                raise located_error(
                    file,
                    f"this row has {width(cells)} cells and the first has {size}; "
                    f"put quotes around a value that holds the separator. {RAGGED_ADVICE}",
                    line,
                )
            cells = cells[:size] + [""] * (size - len(cells))  # noqa: PLW2901
        lines.append(line)
        cells_in_order += cells
    columns = [column(cells_in_order[index::size]) for index in range(size)]
    return tidy(Grid(file, kind, columns, np.array(lines), notes=title_note(top[:start])))


def _has_row_names(rows: Sequence[list[str]]) -> bool:
    """Row numbers before any cells, or names before the numbers of a matrix."""
    names = [cells[0] for cells in rows]
    numbers = all(re.fullmatch(r"[-+\d.,eE]+|NA", cell) for cells in rows for cell in cells[1:])
    if numbers and len(rows[0]) > 3:
        return True
    rising = all(name.isdecimal() and len(name) < 12 for name in names) and all(
        int(earlier) < int(later) for earlier, later in pairwise(names)
    )
    distinct = len(set(names)) == len(names) > 1
    return distinct and all(cells[-1] for cells in rows) and (rising or numbers)


def check_width(file: str, size: int) -> None:
    if size > MAX_COLUMNS:
        raise located_error(file, f"it has {size:,} columns; the limit is {MAX_COLUMNS:,}")


def tidy(grid: Grid) -> Grid:
    """Drop empty rows and columns."""
    used = [filled(cells) for cells in grid.columns]
    grid.columns = [cells for cells, mask in zip(grid.columns, used, strict=True) if mask.any()]
    grid.keep(np.logical_or.reduce(used))
    return grid
