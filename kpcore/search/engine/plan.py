"""From a graph and a query to what the kernels work on."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from kpcore.model.arrays import Array
from kpcore.model.graph import Graph
from kpcore.model.query import Bounds
from kpcore.search.engine.kernels import reduce
from kpcore.search.engine.kernels.structures import (
    LIST_ALL,
    MOST_EDGES,
    MOST_VERTICES,
    ONE_PER_PART,
    Network,
    Rules,
)

GOAL_CODES = {
    "maximal": LIST_ALL,
    "maximum": MOST_VERTICES,
    "edge-maximum": MOST_EDGES,
    "one-per-part": ONE_PER_PART,
}
STEP_BUDGET = 20_000_000  # some tens of milliseconds
MEMBER_BUDGET = 2_000_000
DENSE_LIMIT = 4096  # a matrix of 2 MiB
EDGE_RULE_PARTS = 6  # the rule costs k tests an edge, and removes little when k is large
WORTH_ANOTHER_ROUND = 0.8  # the share of edges left


@dataclass(frozen=True)
class Plan:
    """All that a worker needs besides its task. It is sent to a cluster once."""

    net: Network
    rules: Rules
    min_size: int
    min_edges: int
    member_type: type


def make_rules(graph: Graph, goal: str, bounds: Bounds, store: bool, limit: int | None) -> Rules:
    free = graph.free.copy()
    if goal == "one-per-part":
        np.fill_diagonal(free, False)
    return Rules(
        GOAL_CODES[goal],
        np.array(bounds.lb, np.int64),
        free,
        bounds.min_parts,
        bounds.max_size,
        bounds.max_edges,
        store,
        STEP_BUDGET,
        # A task that has more cliques than were asked for should say so at once.
        MEMBER_BUDGET if limit is None else min(MEMBER_BUDGET, 64 * (limit + 64)),
        DENSE_LIMIT,
    )


def reduced_network(
    graph: Graph, goal: str, bounds: Bounds, alive: Array, stop: Callable[[], bool]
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
        indptr, neighbours = reduce.sound_edges(offsets, neighbours, part, free, lb, alive, third)
        order = np.lexsort(
            (reduce.fingerprints(indptr, neighbours), direction * np.diff(indptr), part)
        )
        order = order[alive[order]]
        indptr, neighbours = reduce.renumber(indptr, neighbours, order)
        part, original, alive = part[order], original[order], alive[order]
        starts = np.searchsorted(part, np.arange(k + 1))
        offsets = reduce.split_by_part(indptr, neighbours, starts)
        if not third or len(neighbours) >= WORTH_ANOTHER_ROUND * before or stop():
            break
    twins_go_together = bool(graph.parts) and goal != "one-per-part"
    repeated = reduce.repeats(indptr, neighbours, part) & twins_go_together
    return Network(starts, part, offsets, neighbours, original, repeated)
