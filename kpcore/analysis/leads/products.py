"""Products of sparse arrays, a block of rows at a time, so that no table of all pairs is formed."""

from collections.abc import Iterator, Sequence
from functools import reduce
from itertools import pairwise
from typing import Any, TypeAlias

import numpy as np
from scipy.sparse import csr_array

from kpcore.model.arrays import Array, offsets_of, row_of_each

Sparse: TypeAlias = Any
Chain = Sequence[Sparse]  # stands for the product of its members

BLOCK_CELLS = 3_000_000
_DENSE_FROM = 0.1  # from this share of cells filled, vector instructions beat skipping zeros
_PATHS_PER_EDGE, _PATHS_ANYWAY = 40, 5_000_000
_PEERS, _LEAST_LIKENESS, _SHRINK = 30, 0.01, 0.5


def degrees(table: Sparse) -> tuple[Array, Array]:
    return np.diff(table.indptr), np.bincount(table.indices, minlength=table.shape[1])


def entry_rows(table: Sparse) -> Array:
    return row_of_each(np.diff(table.indptr))


def scaled(table: Sparse, rows: Array | None = None, columns: Array | None = None) -> Sparse:
    values = table.data.astype(np.float32)
    if rows is not None:
        values *= np.repeat(rows, np.diff(table.indptr))
    if columns is not None:
        values *= columns[table.indices]
    return csr_array((values, table.indices, table.indptr), table.shape)


def damping(counts: Array, power: float) -> Array:
    weights: Array = np.maximum(counts, 1.0) ** -power
    return weights


def blocks(chains: Sequence[Chain], rows: Array) -> Iterator[Array]:
    """Runs of these rows, each small enough for its part of every product to be held."""
    cells = np.ones(len(rows))
    for chain in chains:
        patterns = [csr_array((np.ones(t.nnz), t.indices, t.indptr), t.shape) for t in chain]
        for length in range(2, len(chain) + 1):
            paths, width = np.diff(chain[length - 1].indptr), chain[length - 1].shape[1]
            for pattern in patterns[: length - 1][::-1]:
                paths = pattern @ paths
            cells += np.minimum(paths[rows], width)
    cuts = np.flatnonzero(np.diff(np.cumsum(cells) // BLOCK_CELLS)) + 1
    return (rows[start:end] for start, end in pairwise([0, *cuts, len(rows)]) if end > start)


def product(chain: Chain, rows: Array) -> Sparse:
    """Some rows of a product. It may hold zeros."""
    return reduce(_times, chain[1:], chain[0][rows])


def _times(left: Sparse, right: Sparse) -> Sparse:
    if left.nnz < 10_000:
        return left @ right
    used = np.flatnonzero(degrees(left)[1])
    if left.nnz < _DENSE_FROM * left.shape[0] * len(used):
        return left @ right
    inner = right[used]
    reached = np.flatnonzero(degrees(inner)[1]).astype(np.int32)
    dense = (inner[:, reached].T @ left[:, used].T.toarray(order="C")).T
    cuts = np.arange(len(dense) + 1, dtype=np.int32) * len(reached)
    return csr_array(
        (dense.ravel(), np.tile(reached, len(dense)), cuts), (len(dense), right.shape[1])
    )


def triangles(table: Sparse, first: Sparse, second: Sparse) -> Sparse:
    """For each entry of `table`, the paths of two steps between its ends."""
    counts = [np.empty(0, np.float32)]
    for rows in blocks([(first, second)], np.arange(table.shape[0])):
        own = table[rows]
        paths = product((first, second), rows)
        counts.append(values_at(paths, entry_rows(own), own.indices))
    return csr_array((np.concatenate(counts), table.indices, table.indptr), table.shape)


def values_at(table: Sparse, rows: Array, columns: Array) -> Array:
    return np.asarray(table[rows, columns]) if len(rows) else np.empty(0, np.float32)


def peers(table: Sparse, rarity: float) -> Sparse:
    """For each row, weights on the rows most like it, by squared cosine. They sum to under 1.

    A column counts for its degree to the power −`rarity`. The largest hubs, which say least and
    cost most, are passed over.
    """
    held = degrees(table)[1]
    ascending = np.sort(held)
    affordable = np.cumsum(ascending**2) <= max(_PATHS_PER_EDGE * table.nnz, _PATHS_ANYWAY)
    hubs = held >= ascending[~affordable].min(initial=table.shape[0] + 1)
    unit = scaled(table, columns=damping(held, rarity / 2))
    unit = scaled(unit, rows=np.maximum((unit * unit).sum(axis=1), 1e-12) ** -0.5, columns=~hubs)
    unit = unit.copy()  # its indices are the table's
    unit.eliminate_zeros()
    chain, size = (unit, unit.T.tocsr()), table.shape[0]
    pieces = [_closest(product(chain, rows), rows) for rows in blocks([chain], np.arange(size))]
    values, columns, counts = (np.concatenate(each) for each in zip(*pieces, strict=True))
    weights = csr_array((values, columns, offsets_of(counts).astype(np.int32)), (size, size))
    return scaled(weights, rows=1 / (weights.sum(axis=1) + _SHRINK))


def _closest(cosines: Sparse, rows: Array) -> tuple[Array, Array, Array]:
    row, likeness = entry_rows(cosines), cosines.data**2
    kept = np.flatnonzero((likeness >= _LEAST_LIKENESS) & (cosines.indices != rows[row]))
    kept = kept[np.argsort(2.0 * row[kept] - likeness[kept])]
    counts = np.bincount(row[kept], minlength=len(rows))
    kept = kept[np.arange(len(kept)) - np.repeat(offsets_of(counts)[:-1], counts) < _PEERS]
    return likeness[kept], cosines.indices[kept], np.minimum(counts, _PEERS)
