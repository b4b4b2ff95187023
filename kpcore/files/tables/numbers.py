"""Cells as numbers, with either decimal mark."""

from collections.abc import Sequence

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from kpcore.files.fragment import Column, column
from kpcore.files.tables.grid import Grid, flags
from kpcore.model.arrays import Array
from kpcore.model.errors import quoted

_MISSING = column(
    ["", "na", "n/a", "#n/a", "n.a.", "n.d.", "nd", "nan", "null", "none", "-", "?", "."]
)
_TICKS = {"x": "1", "yes": "1", "y": "1", "✓": "1", "no": "0", "n": "0", "": ""}
_NUMBER = r"^[-+]?(\d+\.?\d*|\.\d+)([eE][-+]?\d+)?$|^[-+]?(?i:inf|infinity)$"
_LOOSE_NUMBER = r"^[-+−]?([\d.,' \x{a0}\x{202f}]*\d[.,]?([eE][-+]?\d+)?%?|(?i:inf|true|false))$"


def missing(cells: Column) -> Array:
    return flags(pc.is_in(pc.utf8_lower(cells), _MISSING))


def only_ticks(columns: Sequence[Column]) -> bool:
    """Whether every cell is empty or a mark such as x or yes, as in a matrix filled in by hand."""
    return all(flags(pc.is_in(pc.utf8_lower(cells), column(_TICKS))).all() for cells in columns)


def ticks_as_digits(cells: Column) -> Column:
    return column(_TICKS.values()).take(pc.index_in(pc.utf8_lower(cells), column(_TICKS)))


def numeric_share(cells: Column) -> float:
    """The share of a column's first values that are numbers; 1 if it has no values."""
    present = cells[:1000].filter(~missing(cells[:1000]))
    return float(_matches(present, _LOOSE_NUMBER).mean()) if len(present) else 1.0


def _matches(cells: Column, pattern: str) -> Array:
    return flags(pc.match_substring_regex(cells, pattern))


def to_numbers(grid: Grid, indices: list[int], decimal: str | None, otherwise: str = "") -> Array:
    """float64[rows, len(indices)], NaN where a value is missing. `otherwise` adds a cure."""
    cells = pa.concat_arrays([grid.columns[index] for index in indices])
    encoded = cells.dictionary_encode()  # a matrix repeats a few values many times
    values, codes = encoded.dictionary, encoded.indices.to_numpy()

    def refuse(wrong: Array, cause: str) -> None:
        if wrong.any():
            first = int(np.argmax(wrong[codes]))
            raise grid.error(f"{quoted(cells[first].as_py())} {cause}", first % len(grid))

    absent = missing(values)
    text = pc.replace_substring_regex(values, r"[' \x{a0}\x{202f}]", "")
    for old, new in (("−", "-"), (r"^(?i:true)$", "1"), (r"^(?i:false)$", "0"), ("%$", "e-2")):
        text = pc.replace_substring_regex(text, old, new)
    if decimal is None:
        comma = _matches(text, ",")
        grouped = _matches(text, r"^[-+]?[1-9]\d{0,2}(,\d{3})+(\.\d*)?$")
        point = _matches(text, r"\.") & ~absent
        if (comma & ~grouped).any():
            decimal = ","
        elif not point.any() and not _matches(text, ",.*,").any():
            refuse(comma, "could have a decimal comma or mark thousands; give --decimal , or .")
    if decimal == ",":
        stray = _matches(text, r"\.") & ~_matches(text, r"^[-+]?[1-9]\d{0,2}(\.\d{3})+(,\d*)?$")
        refuse(stray & ~absent, "has a decimal point, but other values have a decimal comma")
        text = pc.replace_substring(pc.replace_substring(text, ".", ""), ",", ".")
    else:
        stray = _matches(text, ",") & ~_matches(text, r"^[-+]?\d{1,3}(,\d{3})+(\.\d*)?$")
        refuse(stray, "is not a number with a decimal point")
        text = pc.replace_substring(text, ",", "")
    refuse(
        ~absent & ~_matches(text, _NUMBER),
        f"is not a number; correct it or leave the cell empty{otherwise}",
    )
    parsed = pc.cast(pc.if_else(pa.array(absent), "nan", text), pa.float64()).to_numpy()
    table: Array = parsed[codes].reshape(len(indices), len(grid)).T
    return table
