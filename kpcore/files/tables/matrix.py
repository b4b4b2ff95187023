"""An incidence matrix: a row for each vertex of one part, a column for each of the other."""

import re

import numpy as np
import pyarrow.compute as pc

from kpcore.files import vocabulary
from kpcore.files.fragment import Column, Edges, Fragment, Labels, column
from kpcore.files.options import ReadOptions
from kpcore.files.tables.columns import (
    distinct_values,
    require_filled,
)
from kpcore.files.tables.footer import drop_total_column
from kpcore.files.tables.grid import Grid, flags
from kpcore.files.tables.margins import inner_lines
from kpcore.files.tables.numbers import numeric_share, only_ticks, ticks_as_digits, to_numbers
from kpcore.model.errors import counted


def matrix(grid: Grid, options: ReadOptions) -> Fragment:
    drop_total_column(grid)
    unlabelled = not grid.header and numeric_share(grid.columns[0]) > 0.9
    numbered = unlabelled or _first_column_is_values(grid)
    if numbered:
        grid.columns.insert(0, _numbers(len(grid)))
        grid.header = grid.header and ["", *grid.header]
        grid.notes.append("the rows have no labels, so they are numbered from 1")
    if not grid.header:
        grid.header = ["", *_numbers(len(grid.columns) - 1).to_pylist()]
        grid.notes.append("the columns have no labels, so they are numbered from 1")
    if len(grid.columns) < 2:
        raise grid.error("a matrix needs a column of values beside its labels")
    if only_ticks(grid.columns[1:]):
        grid.columns[1:] = map(ticks_as_digits, grid.columns[1:])
    values = np.nan_to_num(
        to_numbers(grid, list(range(1, len(grid.columns))), options.decimal),
        posinf=np.inf,
        neginf=-np.inf,
    )
    heads = grid.header[1:]
    if not unlabelled:
        inner = inner_lines(grid, grid.columns[0].to_pylist(), values, "row")
        grid.keep(np.isin(np.arange(len(grid)), np.arange(len(grid))[inner]))
        kept = inner_lines(grid, heads, values[inner].T, "column")
        values, heads = values[inner, kept], heads[kept]
    require_filled(grid, 0, "row label")
    if not all(heads):
        raise grid.error(f"column {grid.header.index('', 1) + 1} of the matrix has no label")
    down, across = grid.columns[0], column(heads)
    alike = set(down.to_pylist()) == set(heads)
    if unlabelled and alike:  # numbers are alike in any square matrix
        alike = np.array_equal(values, values.T)
    if alike and not (options.general or options.two_mode):
        raise grid.error(
            "the rows and the columns have the same labels; use --general if they are the same "
            "vertices, or --two-mode if they are two parts"
        )
    corner = re.split(r"\s*[\\/]\s*", grid.header[0])
    row_part, column_part = (
        corner if len(corner) == 2 and all(corner) else (grid.header[0] or "rows", "columns")
    )
    rows, columns = np.nonzero(values)
    edges = Edges(
        Labels(down.take(rows), heading=row_part, lines=grid.lines[rows]),
        Labels(across.take(columns), heading=column_part, lines=grid.lines[rows]),
        values[rows, columns],
    )
    understood = (
        f"an incidence matrix of {counted(len(down), 'row')} by {counted(len(across), 'column')}"
    )
    vertices = [
        Labels(down, heading=row_part, lines=grid.lines),
        Labels(across, heading=column_part),
    ]
    return Fragment(grid.file, understood, vertices, [edges])


def _numbers(count: int) -> Column:
    return column(map(str, range(1, count + 1)))


def _first_column_is_values(grid: Grid) -> bool:
    """Labels may be numbers, but then few repeat, and no cell is empty or a tick."""
    first = grid.columns[0]
    if not grid.header or not grid.header[0] or vocabulary.is_heading(grid.header[0]):
        return False
    if only_ticks([first]) and distinct_values(first) < len(grid):
        return True
    zero = flags(pc.equal(first, "0")).any()
    return numeric_share(first) == 1 and bool(zero) and distinct_values(first) < len(grid)
