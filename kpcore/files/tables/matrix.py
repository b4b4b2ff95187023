"""An incidence matrix: a row for each vertex of one part, a column for each of the other."""

import re

import numpy as np

from kpcore.files.fragment import Edges, Fragment, Labels, column
from kpcore.files.options import ReadOptions
from kpcore.files.tables.columns import (
    require_filled,
)
from kpcore.files.tables.footer import drop_total_column
from kpcore.files.tables.grid import Grid
from kpcore.files.tables.numbers import only_ticks, ticks_as_digits, to_numbers
from kpcore.model.errors import counted


def matrix(grid: Grid, options: ReadOptions) -> Fragment:
    drop_total_column(grid)
    if not grid.header or len(grid.columns) < 2:
        raise grid.error("a matrix needs labels in its first row and its first column")
    require_filled(grid, 0, "row label")
    if not all(grid.header[1:]):
        raise grid.error(f"column {grid.header.index('', 1) + 1} of the matrix has no label")
    if only_ticks(grid.columns[1:]):
        grid.columns[1:] = map(ticks_as_digits, grid.columns[1:])
    values = to_numbers(grid, list(range(1, len(grid.columns))), options.decimal)
    down, across = grid.columns[0], column(grid.header[1:])
    if set(down.to_pylist()) == set(grid.header[1:]) and not (options.general or options.two_mode):
        raise grid.error(
            "the rows and the columns have the same labels; use --general if they are the same "
            "vertices, or --two-mode if they are two parts"
        )
    corner = re.split(r"\s*[\\/]\s*", grid.header[0])
    row_part, column_part = (
        corner if len(corner) == 2 and all(corner) else (grid.header[0] or "rows", "columns")
    )
    rows, columns = np.nonzero(np.nan_to_num(values))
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
