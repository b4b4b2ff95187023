"""Orders of cliques that depend on neither the tier nor the thread that found them."""

import numpy as np

from kpcore.model.arrays import Array
from kpcore.model.cliques import BATCH_MEMBERS, Cliques

SORTED_MEMBERS = BATCH_MEMBERS  # so that a stream that was held back goes out in one piece
LEXICAL_CELLS = 50_000


def sorts_results(members: int) -> bool:
    """Whether so many members are sorted. Only the kernels list more, in their search's order."""
    return members <= SORTED_MEMBERS


def lexical_order(found: Cliques) -> Array:
    table = np.zeros((len(found), int(found.sizes.max())), found.members.dtype)
    for start, batch in found.batches():
        rows = table[start : start + len(batch)]
        rows[np.arange(table.shape[1]) < batch.sizes[:, None]] = batch.sorted_members()
    return np.lexsort(table.T[::-1])


def quick_order(found: Cliques) -> Array:
    """Lexical for a few cliques. For more, by first vertex and then by a hash, which is cheaper."""
    if len(found) * found.largest <= LEXICAL_CELLS:
        return lexical_order(found)
    starts, width = found.offsets[:-1], found.graph.vertex_count.bit_length()
    marks = found.members.astype(np.uint64) + np.uint64(1)
    for _ in range(2):
        marks *= np.uint64(0x9E3779B97F4A7C15)
        marks ^= marks >> np.uint64(29)
    keys = np.minimum.reduceat(found.members, starts).astype(np.uint64) << np.uint64(64 - width)
    keys |= np.add.reduceat(marks, starts) >> np.uint64(width)
    order = np.argsort(keys)
    if not np.diff(keys[order]).all():  # two hashes collide
        return np.array(sorted(order, key=lambda row: (keys[row], found.vertices(row).tolist())))
    return order
