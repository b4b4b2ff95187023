"""A matrix melted into rows has a row for every pair, joined or not."""

from contextlib import suppress
from dataclasses import replace

import numpy as np
import pyarrow.compute as pc

from kpcore.files import vocabulary
from kpcore.files.doubt import doubt
from kpcore.files.options import ReadOptions
from kpcore.files.tables.columns import distinct_values, titles
from kpcore.files.tables.grid import Grid
from kpcore.files.tables.numbers import only_ticks, ticks_as_digits, to_numbers
from kpcore.files.tables.roles import Roles
from kpcore.model.arrays import Array
from kpcore.model.errors import InputError, counted, quoted


def _nonzero_rows(
    grid: Grid, ends: list[int], column: int, values: Array, options: ReadOptions
) -> Array:
    """Which rows are edges, given the values in a column: as in a matrix, zero is none."""
    joined: Array = np.nan_to_num(values) != 0
    if joined.all() or options.min_weight or len(ends) != 2:
        return np.ones(len(grid), bool)
    title = quoted(titles(grid)[column])
    if joined.any() and _has_every_pair(grid, ends):
        grid.notes.append(
            "it has a row for every pair, as a melted matrix does, so "
            f"{counted(int((~joined).sum()), 'row')} with zero or nothing in {title} give no edge"
        )
        return joined
    zeros = int((values == 0).sum())
    if joined.any() and zeros >= len(grid) / 10 and np.nanmin(values) == 0:
        least = float(values[joined].min())
        grid.doubts.append(
            doubt(
                f"edges include {counted(zeros, 'row')} with zero in {title}. If zero means no "
                f"edge, use --weight-column {title} --min-weight {least!r}.",
                "Drop the zeros",
                file=grid.file,
                weight_column=titles(grid)[column],
                min_weight=least,
            )
        )
    return np.ones(len(grid), bool)


def _has_every_pair(grid: Grid, ends: list[int]) -> bool:
    first, second = (grid.columns[end] for end in ends)
    sizes = distinct_values(first), distinct_values(second)
    return (
        min(sizes) > 1
        and len(grid) == sizes[0] * sizes[1] > 4
        and distinct_values(pc.binary_join_element_wise(first, second, "\0")) == len(grid)
    )


def rows_with_edges(
    grid: Grid, roles: Roles, weights: Array | None, spare: list[int], options: ReadOptions
) -> Array:
    if roles.weight is not None and weights is not None:
        return _nonzero_rows(grid, roles.ends, roles.weight, weights, options)
    # The one column beside the ends may be a melted matrix's values, under any header.
    values = [
        at
        for at in spare
        if titles(grid)[at] != "1"
        and vocabulary.plain(titles(grid)[at]) not in (*vocabulary.REMARK, *vocabulary.ROW_NUMBER)
    ]
    if len(values) == 1 and options.weight_column is None:
        cells = grid.columns[values[0]]
        with suppress(InputError):
            ticked = replace(
                grid, columns=[ticks_as_digits(cells) if only_ticks([cells]) else cells]
            )
            numbers = to_numbers(ticked, [0], options.decimal)[:, 0]
            if (numbers == 0).any():
                return _nonzero_rows(grid, roles.ends, values[0], numbers, options)
    return np.ones(len(grid), bool)
