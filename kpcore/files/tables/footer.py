"""Totals and footnotes at the end of a table, which are no vertices."""

import re

import numpy as np

from kpcore.files.tables.grid import Grid
from kpcore.model.errors import counted, quoted

_MOST_ROWS = 12
_TOTAL = re.compile(
    r"(grand |sub)?totals?( (rows|pairs|entries|records|count))?(\s*[:=(]?\s*(n\s*=\s*)?\d*\)?)?"
    r"|sum|n\s*=\s*\d+",
    re.IGNORECASE,
)
_FIGURE = re.compile(r"[-+]?[\d.,]+( ?%| [a-z]+)?", re.IGNORECASE)
_FOOTNOTE = re.compile(
    r"[*†‡§]+\s*\w.* |(foot)?notes?[:.] |(data )?(sources?|abbreviations?|legend|key): ",
    re.IGNORECASE,
)


def drop_footer(grid: Grid) -> None:
    if grid.paired:
        return
    gaps = np.flatnonzero(np.diff(grid.lines) > 1) + 1
    # Where empty rows run all through a table, one more sets nothing apart.
    set_apart = gaps[-1] if 0 < len(gaps) <= 3 else len(grid)
    end = len(grid)
    while end > max(len(grid) - _MOST_ROWS, 1) and _is_footer(grid, end - 1, end > set_apart):
        end -= 1
    if end < len(grid):
        first = " ".join(filter(None, grid.row(end)))
        grid.notes.append(
            f"skipped {counted(len(grid) - end, 'line')} below the table, starting {quoted(first)}"
        )
        grid.keep(np.arange(len(grid)) < end)


def _is_footer(grid: Grid, row: int, set_apart: bool) -> bool:
    first, *rest = [cell for cell in grid.row(row) if cell] or [""]
    if _TOTAL.fullmatch(first):
        return all(map(_FIGURE.fullmatch, rest))
    if _FOOTNOTE.match(" ".join([first, *rest])):
        return set_apart or not rest
    return set_apart and not rest and len(grid.columns) > 1 and len(first.split()) > 2


def drop_total_column(grid: Grid) -> None:
    if grid.header and _TOTAL.fullmatch(grid.header[-1]):
        del grid.header[-1], grid.columns[-1]
        grid.notes.append("skipped the last column, as totals")
