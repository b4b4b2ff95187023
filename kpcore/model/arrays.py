"""Array types, and the few operations on ragged rows that several modules need."""

from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

Array: TypeAlias = NDArray[Any]


def offsets_of(sizes: Array | list[int]) -> Array:
    """Where each row starts, and where the last one ends."""
    offsets = np.zeros(len(sizes) + 1, np.int64)
    np.cumsum(sizes, out=offsets[1:])
    return offsets


def row_of_each(sizes: Array) -> Array:
    """For rows of these sizes laid end to end, the row of every entry."""
    return np.repeat(np.arange(len(sizes), dtype=np.int32), sizes)


def take_rows(offsets: Array, values: Array, rows: Array) -> tuple[Array, Array]:
    """The values and the sizes of some rows."""
    starts = offsets[rows]
    sizes = offsets[rows + 1] - starts
    packed = offsets_of(sizes)
    return values[np.repeat(starts - packed[:-1], sizes) + np.arange(packed[-1])], sizes


def texts(values: Any) -> Array:
    """Strings as an object array, which never pads or cuts them."""
    array = np.empty(len(values), object)
    array[:] = values
    return array


def pair_keys(first: Array | int, second: Array | int) -> Array:
    """One number for each pair of vertices, which sorts as the pairs do."""
    keys: Array = np.asarray(first, np.int64) << 32 | second
    return keys


def pairs_of(keys: Array) -> tuple[Array, Array]:
    return keys >> 32, keys & 0xFFFFFFFF
