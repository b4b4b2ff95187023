"""From the graph to the part of it that can hold an answer, numbered for the kernels."""

import numpy as np

from kpcore.model.arrays import Array
from kpcore.model.graph import Graph
from kpcore.model.query import Bounds
from kpcore.search.collector import Collector
from kpcore.search.engine.cores import smallest_first
from kpcore.search.engine.kernels import reduce
from kpcore.search.engine.kernels.structures import (
    Network,
)

EDGE_RULE_PARTS = 6  # the rule costs k tests an edge, and removes little when k is large
WORTH_ANOTHER_ROUND = 0.8  # the share of edges left


def reduced_network(
    graph: Graph, goal: str, bounds: Bounds, alive: Array, collector: Collector
) -> Network:
    """Drop the vertices and edges that no answer holds; order the rest by rising degree.

    Whatever extends a clique that meets the lower bounds also meets them, so it survives:
    a clique is maximal here exactly when it is maximal in the whole graph.
    """
    k = len(graph.blocks)
    free, lb = graph.free.copy(), np.array(bounds.lb, np.int64)
    if not graph.parts:
        lb[0] = max(bounds.min_size - 1, 0)  # the neighbours that a member has
    third = 2 < k <= EDGE_RULE_PARTS and bounds.min_parts == k
    third &= goal != "one-per-part"  # its second level makes the same test
    # Copies, because numba would compile every kernel again for read-only arrays.
    indptr, neighbours, starts = graph.indptr.copy(), graph.indices.copy(), graph.starts.copy()
    part, original = graph.part_of.copy(), np.arange(graph.vertex_count, dtype=np.int32)
    offsets = reduce.split_by_part(indptr, neighbours, starts)
    # With no excluded set to keep small, the likeliest vertices may as well go first.
    direction = -1 if goal == "one-per-part" else 1
    while True:
        before = len(neighbours)
        reduce.peel(offsets, neighbours, part, free, lb, bounds.min_parts, alive)
        kept, tested = np.zeros(before, bool), 0
        while tested < len(part) and not collector.should_stop("reducing"):
            tested = reduce.mark_sound(
                offsets, neighbours, part, free, lb, alive, third, kept, tested
            )
        if collector.should_stop("reducing"):
            alive, kept = np.zeros_like(alive), np.zeros_like(kept)
        indptr, neighbours = reduce.kept_edges(indptr, neighbours, kept)
        if goal == "maximum" and not graph.parts:
            order = smallest_first(indptr, neighbours, alive)
        else:
            order = np.lexsort(
                (reduce.fingerprints(indptr, neighbours), direction * np.diff(indptr), part)
            )
        order = order[alive[order]]
        indptr, neighbours = reduce.renumber(indptr, neighbours, order)
        part, original, alive = part[order], original[order], alive[order]
        starts = np.searchsorted(part, np.arange(k + 1))
        offsets = reduce.split_by_part(indptr, neighbours, starts)
        if (
            not third
            or len(neighbours) >= WORTH_ANOTHER_ROUND * before
            or collector.should_stop("reducing")
        ):
            break
    twins_go_together = bool(graph.parts) and goal != "one-per-part"
    repeated = reduce.repeats(indptr, neighbours, part) & twins_go_together
    return Network(starts, part, offsets, neighbours, original, repeated)
