"""What can be learned about a maximum before the search."""

import numpy as np

from kpcore.model.arrays import Array
from kpcore.model.graph import Graph


def matching_size(graph: Graph, alive: Array) -> int | None:
    """The size of a maximum biclique, by König's theorem. Clears `alive` where none reaches.

    A biclique is an independent set among the missing edges. The largest such set may be one
    whole side, which is no biclique; then, as in any sparse graph, this says nothing.
    """
    left, right = graph.part_sizes.values()
    if 2 * graph.edge_count <= left * right:
        return None
    from scipy.sparse import csr_array  # noqa: PLC0415 - slow to load
    from scipy.sparse.csgraph import maximum_bipartite_matching  # noqa: PLC0415

    missing = np.ones((left, right), bool)
    missing[graph.edges[0], graph.edges[1] - left] = False
    mate_of_left = maximum_bipartite_matching(csr_array(missing), perm_type="column")
    matched = np.flatnonzero(mate_of_left >= 0)
    size = left + right - len(matched)
    if size <= max(left, right):
        return None
    mate_of_right = np.full(right, -1)
    mate_of_right[mate_of_left[matched]] = matched
    alive[left:] &= ~_in_every_cover(missing, mate_of_left, mate_of_right)
    alive[:left] &= ~_in_every_cover(missing.T, mate_of_right, mate_of_left)
    return size


def _in_every_cover(missing: Array, mate_of_row: Array, mate_of_column: Array) -> Array:
    """The columns that alternating paths reach from an unmatched row."""
    reached = np.zeros(len(mate_of_column), bool)
    rows = np.flatnonzero(mate_of_row < 0)
    while len(rows):
        fresh = missing[rows].any(axis=0) & ~reached
        reached |= fresh
        rows = mate_of_column[fresh]
    return reached
