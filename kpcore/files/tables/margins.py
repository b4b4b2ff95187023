"""Rows and columns at the edge of a matrix that sum it up, and are no vertices."""

import re
from collections.abc import Sequence

import numpy as np

from kpcore.files import vocabulary
from kpcore.files.doubt import doubt
from kpcore.files.tables.grid import Grid
from kpcore.model.arrays import Array
from kpcore.model.errors import quoted

_SUMMARY = re.compile(
    r"(grand|sub|row|col|column)? ?(totals?|sums?|abundances?|margins?|frequency|degree)"
    r"( (abundance|visits|count|interactions))?"
)
# "Total cholesterol" and "Number of children" may be vertices.
_PERHAPS = re.compile(r"(totals?|sums?|abundances?|frequency|numbers? of|num|no of)\b.*|n|count")


def inner_lines(grid: Grid, labels: Sequence[str], values: Array, noun: str) -> slice:
    """Which of the rows of `values` are left without the margins before and after them."""
    first, end = 0, len(labels)
    while end - first > 1:
        if _is_margin(grid, labels[end - 1], values[end - 1], values[first : end - 1], noun):
            end -= 1
        elif _is_margin(grid, labels[first], values[first], values[first + 1 : end], noun):
            first += 1
        else:
            break
    for label in dict.fromkeys((labels[first], labels[end - 1]) if labels else ()):
        if label == "All" or (_PERHAPS.fullmatch(_spelled(label)) and len(label) > 1):
            words = f"the {noun} {quoted(label)} is read as a vertex. If it is a total, delete it."
            grid.doubts.append(doubt(words, file=grid.file))
    return slice(first, end)


def _spelled(label: str) -> str:
    return " ".join(vocabulary.words_of(label))


def _is_margin(grid: Grid, label: str, line: Array, rest: Array, noun: str) -> bool:
    words = _spelled(label)
    # Cells that sum two or more others are what tells a total from a twin.
    telling = int(((rest != 0).sum(axis=0) > 1).sum())
    sums = telling > 0 and np.allclose(line, rest.sum(axis=0), rtol=1e-6)
    hinted = bool(_PERHAPS.fullmatch(words))
    # Web of Life ends the label of its margins with a stray quote.
    apart = label.endswith('"') or (np.isin(rest, (0, 1)).all() and line.max(initial=0) > 1)
    # pandas names its margins so, though they may be means, maxima or shares.
    pivoted = label == "All" and np.array_equal(line != 0, (rest != 0).any(axis=0))
    found = bool(
        _SUMMARY.fullmatch(words)
        or (hinted and apart)
        or pivoted
        or (sums and (hinted or words in ("", "all") or (telling >= 3 and len(rest) >= 3)))
    )
    if found:
        grid.notes.append(f"skipped the {noun} {quoted(label)}, which sums up the others")
    return found
