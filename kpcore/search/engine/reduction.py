"""From the graph to the part of it that can hold an answer, numbered for the kernels."""

from itertools import pairwise

import numpy as np

from kpcore.model.arrays import Array
from kpcore.model.graph import Graph
from kpcore.model.query import Bounds
from kpcore.search.collector import Collector
from kpcore.search.engine.cores import smallest_first
from kpcore.search.engine.kernels import reduce
from kpcore.search.engine.kernels.structures import Network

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
    if bounds.min_parts == k:
        alive = alive & (graph.degrees >= np.repeat(~free @ lb, np.diff(graph.starts)))
    third = 2 < k <= EDGE_RULE_PARTS and bounds.min_parts == k
    third &= goal != "one-per-part"  # its second level makes the same test
    # Copies, because numba would compile every kernel again for read-only arrays.
    indptr, neighbours, part = graph.indptr.copy(), graph.indices.copy(), graph.part_of.copy()
    original = np.arange(graph.vertex_count, dtype=np.int32)

    def keep(order: Array, degrees: Array) -> tuple[Array, Array]:
        nonlocal indptr, neighbours, part, original, alive
        indptr, neighbours = reduce.renumber(indptr, neighbours, order, degrees)
        part, original, alive = part[order], original[order], alive[order]
        starts = np.searchsorted(part, np.arange(k + 1, dtype=np.int32))
        return starts, reduce.split_by_part(indptr, neighbours, starts)

    if 2 * alive.sum() < len(alive):  # peeling reads what goes, and this only what stays
        starts, offsets = keep(np.flatnonzero(alive), reduce.survey(indptr, neighbours, alive)[0])
    else:
        starts = graph.starts.copy()
        offsets = reduce.split_by_part(indptr, neighbours, starts)
    while True:
        before = len(neighbours)
        reduce.peel(offsets, neighbours, part, free, lb, bounds.min_parts, alive)
        if third:
            kept, tested = np.zeros(before, bool), 0
            while tested < len(part) and not collector.should_stop("reducing"):
                tested = reduce.mark_sound(offsets, neighbours, part, free, lb, alive, kept, tested)
            if not collector.should_stop("reducing"):
                indptr, neighbours = reduce.kept_edges(indptr, neighbours, kept)
        if collector.should_stop("reducing"):
            alive[:] = False
        degrees, marks = reduce.survey(indptr, neighbours, alive)
        if goal == "maximum" and not graph.parts:
            order = smallest_first(indptr, neighbours, alive, degrees)
        else:
            # With no excluded set to keep small, the likeliest vertices may as well go first.
            ranks = len(part) - degrees if goal == "one-per-part" else degrees
            order = _in_order(starts, alive, ranks, marks)
        starts, offsets = keep(order, degrees)
        if not third or len(neighbours) >= WORTH_ANOTHER_ROUND * before:
            break
    twins_go_together = bool(graph.parts) and goal != "one-per-part"
    repeated = reduce.repeats(indptr, neighbours, part) & twins_go_together
    return Network(starts, part, offsets, neighbours, original, repeated)


def _in_order(starts: Array, alive: Array, ranks: Array, marks: Array) -> Array:
    """The live vertices by part, rank, mark and number. One packed key sorts far sooner."""
    width = len(alive).bit_length()
    spare = 63 - 2 * width
    keys = (ranks << spare | marks & ~(-1 << spare)) << width | np.arange(len(alive))
    runs = [np.sort(keys[low:high][alive[low:high]]) for low, high in pairwise(starts)]
    order: Array = np.concatenate(runs) & ~(-1 << width)
    return order
