"""Typed columns, from Parquet or a data frame, as the text that a file would hold."""

from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from kpcore.files.fragment import Column, column

_LARGEST_ID = 1e18  # beyond 64-bit integers, a number is surely a measurement


def as_text(values: Any) -> Column:
    """From an Arrow array. The id 7157 stays that, though a gap made its column floats."""
    if isinstance(values, pa.ChunkedArray):
        values = values.combine_chunks()
    if pa.types.is_dictionary(values.type):
        values = values.dictionary_decode()
    if pa.types.is_floating(values.type):
        return _numbers(values)
    try:
        cells = pc.cast(values, pa.string())
    except pa.ArrowNotImplementedError:  # lists and structs
        return column("" if value is None else str(value) for value in values.to_pylist())
    return pc.utf8_trim_whitespace(pc.fill_null(cells, ""))


def _numbers(values: Any) -> Column:
    numbers = values.to_numpy(zero_copy_only=False).astype(np.float64)
    whole = (np.abs(numbers) < _LARGEST_ID) & (numbers == np.floor(numbers))
    digits = pc.cast(pa.array(np.where(whole, numbers, 0).astype(np.int64)), pa.string())
    cells = pc.if_else(pa.array(whole), digits, pc.cast(values, pa.string()))
    return pc.if_else(pa.array(np.isnan(numbers)), "", cells)
