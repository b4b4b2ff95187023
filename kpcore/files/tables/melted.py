"""A matrix melted into rows has a row for every pair, joined or not."""

from dataclasses import replace

import numpy as np
import pyarrow.compute as pc

from kpcore.files import vocabulary
from kpcore.files.doubt import doubt
from kpcore.files.options import ReadOptions
from kpcore.files.tables.columns import distinct_values, titles
from kpcore.files.tables.grid import Grid, flags
from kpcore.files.tables.numbers import numeric_share, only_ticks, ticks_as_digits, to_numbers
from kpcore.files.tables.roles import Roles
from kpcore.model.arrays import Array
from kpcore.model.errors import InputError, counted, quoted

_NOTHING = r"^([-+]?0+([.,]0*)?([eE][-+]?\d+)?|(?i:false|no))$"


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
    # A column beside the ends may hold a melted matrix's values, under any header.
    names, remarks = titles(grid), (*vocabulary.REMARK, *vocabulary.ROW_NUMBER)
    values = [
        at
        for at in spare
        if options.weight_column is None
        and vocabulary.plain(grid.header[at] if grid.header and not at else names[at])
        not in remarks
        and flags(pc.match_substring_regex(grid.columns[at], _NOTHING)).any()
    ]
    melted = bool(values) and len(roles.ends) == 2 and _has_every_pair(grid, roles.ends)
    if len(values) == 1:
        cells = grid.columns[values[0]]
        ticked = replace(grid, columns=[ticks_as_digits(cells) if only_ticks([cells]) else cells])
        try:
            numbers = to_numbers(ticked, [0], options.decimal, ", or use --weight-column none")
        except InputError:
            if melted and numeric_share(cells) > 0.5:
                raise
        else:
            return _nonzero_rows(grid, roles.ends, values[0], numbers[:, 0], options)
    if melted:
        words = (
            "it has a row for every pair, and each is read as an edge. If a zero means no edge, "
            f"name its column, as in --weight-column {quoted(names[values[0]])}."
        )
        grid.doubts.append(doubt(words, file=grid.file))
    return np.ones(len(grid), bool)
