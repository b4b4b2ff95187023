"""A pandas data frame, as the table that it was or would be in a file."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc
from pandas.api import types

from kpcore.files import vocabulary
from kpcore.files.doubt import Doubt, doubt
from kpcore.files.fragment import Column, column
from kpcore.files.options import ReadOptions
from kpcore.files.raw.content import Source
from kpcore.files.tables.grid import Grid, check_width, filled, flags, from_rows
from kpcore.files.tables.header import drop_header_repeats
from kpcore.files.tables.printed_lists import BETWEEN_ENTRIES
from kpcore.files.tables.typed_cells import as_text
from kpcore.model import limits
from kpcore.model.errors import quoted

_COLLECTIONS = (
    list,
    tuple,
    set,
    frozenset,
    np.ndarray,
    pd.api.extensions.ExtensionArray,
    pd.Series,
)
_KIND = "a table"
_SAMPLE = 200
_SEPARATED = re.compile(r"[\t;,|]")
_WHOLE_LINES = (
    "it has one column; if that holds whole lines, give pandas the separator, or give the file "
    "itself"
)


@dataclass(eq=False)
class FrameSource(Source):
    frame: pd.DataFrame = field(default_factory=pd.DataFrame)


def as_frame(given: object) -> pd.DataFrame | None:
    """Also from a series, and from the tables of polars and Arrow."""
    if isinstance(given, pd.DataFrame):
        return given
    if isinstance(given, pd.Series):
        unnamed = "value" if given.index.nlevels > 1 and types.is_numeric_dtype(given) else ""
        return given.to_frame(unnamed if given.name is None else given.name)
    if hasattr(given, "__arrow_c_stream__") and hasattr(given, "columns"):
        frame: pd.DataFrame = pa.table(given).to_pandas(integer_object_nulls=True)
        return frame
    return None


def recognises(source: Source) -> bool:
    return isinstance(source, FrameSource)


def read(source: Source, options: ReadOptions) -> list[Grid]:
    assert isinstance(source, FrameSource)
    frame = source.frame
    check_width(source.name, frame.shape[1])
    limits.check_size(edges=len(frame), what=f"{source.name}: the graph")
    if not len(frame):
        raise source.error("it has no rows")
    if frame.columns.nlevels > 1:
        raise source.error("its columns have several levels of titles; keep one, with droplevel")
    if (
        frame.shape[1] == 1
        and not any(frame.index.names)
        and _SEPARATED.search(str(frame.columns[0]))
    ):
        raise source.error(_WHOLE_LINES)
    levels = _labelling_levels(frame, options)
    if _was_pivoted(frame) and not levels:
        frame = frame.set_index(frame.columns[0])
        levels = [frame.index]
    typed = [*levels, *(values for _, values in frame.items())]
    if len(typed) < 2:
        raise source.error(_WHOLE_LINES)
    columns = [_without_points(_cells(values)) for values in typed]
    titles = _titles(frame, levels)
    lines = np.arange(1, len(frame) + 1)
    if titles is None:
        grid = _untitled(source.name, columns, 1)
    elif options.header is False or (not any(titles[1:]) and len(titles) > 1 and not levels):
        # What pandas took for the header is a row of data, or a title above the table.
        topped = zip(titles, columns, strict=True)
        grid = _untitled(source.name, [pa.concat_arrays([column([t]), c]) for t, c in topped], 0)
    else:
        grid = _tidied(Grid(source.name, _KIND, columns, lines, header=titles))
        if options.header is None and not levels:
            grid.doubts += _doubts_on_titles(grid)
    if len(grid.columns) < 2:
        raise source.error(_WHOLE_LINES)
    grid.doubts += [
        doubt(
            f"column {quoted(values.name)} holds floats too long to keep every digit. If they are "
            "ids, have pandas read them with dtype=str.",
            file=source.name,
        )
        for values in typed
        if _lost_digits(values)
    ]
    for index in range(len(grid.columns)):
        if flags(pc.match_substring(grid.columns[index], BETWEEN_ENTRIES)).any():
            grid.split(index, BETWEEN_ENTRIES)
            grid.notes.append(f"took each entry of the lists in column {index + 1} as a row")
    return [grid]


def _labelling_levels(frame: pd.DataFrame, options: ReadOptions) -> list[Any]:
    """The index, unless it only counts rows. A matrix's rows are labelled by it either way."""
    levels = [frame.index.get_level_values(level) for level in range(frame.index.nlevels)]
    named = [each for each in levels if each.name is not None or not types.is_integer_dtype(each)]
    if named or not all(map(types.is_numeric_dtype, frame.dtypes)):
        return named
    ticks = frame.shape[1] > 2 and (frame.isin([0, 1]) | frame.isna()).all(axis=None)
    first = str(next(iter(frame.columns), ""))
    labelled = first.startswith("Unnamed: ") or vocabulary.is_heading(first)
    return levels if (ticks or options.layout == "matrix") and not labelled else []


def _was_pivoted(frame: pd.DataFrame) -> bool:
    """A matrix after reset_index: its columns still have their name."""
    numbers = all(map(types.is_numeric_dtype, frame.dtypes.iloc[1:]))
    return frame.columns.name is not None and frame.shape[1] > 2 and numbers


def _titles(frame: pd.DataFrame, levels: Sequence[Any]) -> list[str] | None:
    """Without what pandas made up for empty and repeated ones. None if they only count."""
    given = frame.columns
    if types.is_integer_dtype(given) and given.name is None and not levels:
        return None
    titles = [_text(level.name) for level in levels]
    if len(titles) == 1 and given.name is not None:  # as crosstab and pivot name both axes
        titles = [f"{titles[0] or 'rows'}/{given.name}"]
    labels: list[Any] = list(given)
    if labels[2:] == [0] and all(isinstance(label, str) for label in labels[:2]):
        labels[2] = "value"  # of a matrix after stack and reset_index
    for title in map(_text, labels):
        stem = re.sub(r"\.\d+$", "", title)
        repeated = stem in titles and vocabulary.is_heading(stem)
        titles.append(stem if repeated else re.sub(r"^Unnamed: \d+$", "", title))
    return [titles[0].removeprefix("#").lstrip(), *titles[1:]]


def _untitled(name: str, columns: list[Column], first_line: int) -> Grid:
    rows = zip(*(cells.to_pylist() for cells in columns), strict=True)
    return from_rows(name, _KIND, enumerate(map(list, rows), first_line))


def _tidied(grid: Grid) -> Grid:
    assert grid.header
    used = [filled(cells) for cells in grid.columns]
    kept = [at for at, title in enumerate(grid.header) if title or used[at].any()]
    grid.header, grid.columns = [grid.header[at] for at in kept], [grid.columns[at] for at in kept]
    grid.keep(np.logical_or.reduce(used))
    if not len(grid):
        raise grid.error("every cell is empty")
    drop_header_repeats(grid)
    return grid


def _doubts_on_titles(grid: Grid) -> list[Doubt]:
    pairs = zip(grid.header or (), grid.columns[:2], strict=False)
    return [
        doubt(
            f"the title {quoted(title)} looks like the cells below it. If pandas took a row of "
            "data for the header, give --no-header.",
            file=grid.file,
        )
        for title, cells in pairs
        if _is_like(title, cells)
    ][:1]


def _is_like(title: str, cells: Column) -> bool:
    if not title or vocabulary.is_heading(title):
        return False
    pattern = re.sub(r"\d+", "0", title)
    coded = "0" in pattern and pattern in {
        re.sub(r"\d+", "0", cell) for cell in cells[:_SAMPLE].to_pylist()
    }
    return coded or bool(flags(pc.equal(cells, title)).any())


def _cells(values: Any) -> Column:
    try:
        typed = pa.array(values, from_pandas=True)
        if not pa.types.is_nested(typed.type):
            return as_text(typed)
    except (pa.ArrowException, OverflowError, TypeError, UnicodeError):  # of mixed types
        pass
    return column(map(_text, values))


def _without_points(cells: Column) -> Column:
    """Float ids that were then made text."""
    whole = flags(pc.match_substring_regex(cells, r"^\d+\.0$"))
    if not whole.any() or whole.sum() < flags(pc.match_substring(cells, ".")).sum():
        return cells
    return pc.replace_substring(cells, ".0", "")


def _text(value: Any) -> str:
    if isinstance(value, _COLLECTIONS):
        entries = list(map(_text, value))
        return BETWEEN_ENTRIES.join(sorted(entries) if isinstance(value, set) else entries)
    if types.is_scalar(value) and pd.isna(value):
        return ""
    if isinstance(value, float | np.floating) and float(value).is_integer():
        return str(int(value))
    return str(value).strip().encode(errors="replace").decode()


def _lost_digits(values: Any) -> bool:
    if not types.is_float_dtype(values.dtype):
        return False
    numbers = np.asarray(values.dropna())
    exact = 2 ** (np.finfo(numbers.dtype).nmant + 1)
    return bool((numbers == np.floor(numbers)).all() and (np.abs(numbers) > exact).any())
