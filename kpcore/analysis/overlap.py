"""How cliques overlap: which are distinct, which are alike, and what several share."""

import heapq
from collections import defaultdict
from collections.abc import Sequence

import numpy as np

from kpcore.analysis.browse import ranked
from kpcore.model.arrays import Array
from kpcore.model.cliques import Cliques

MOST_DISTINCT = 60  # each pick takes a bit of a word
DISTINCT_POOL = 30_000  # picks come from this many cliques with the most edges


def distinct(found: Cliques, rows: Array, count: int) -> tuple[Array, Array]:
    """Rows picked one by one for the most edges not yet covered, and those numbers of edges."""
    graph = found.graph
    picked_by = np.zeros(graph.vertex_count, np.int64)  # an edge is covered if its ends share a bit

    def gain(row: int) -> int:
        members = found.vertices(row)
        marks = picked_by[members]
        seen = members[marks != 0]
        marks, parts = marks[marks != 0], graph.part_of[seen]
        covered = ((marks[:, None] & marks) != 0) & ~graph.free[parts][:, parts]
        return int(found.edge_counts[row]) - int(covered.sum() - covered.trace()) // 2

    # A gain only ever falls, so an old one is a bound, and few need working out again.
    pool = ranked(found, np.sort(rows), "edges")[:DISTINCT_POOL]
    waiting = list(zip((-found.edge_counts[pool]).tolist(), pool.tolist(), strict=True))
    picks: list[tuple[int, int]] = []
    while waiting and len(picks) < min(count, MOST_DISTINCT):
        _, row = heapq.heappop(waiting)
        fresh = gain(row)
        if waiting and (-fresh, row) > waiting[0]:
            heapq.heappush(waiting, (-fresh, row))
        elif fresh:
            picked_by[found.vertices(row)] |= 1 << len(picks)
            picks.append((row, fresh))
        else:
            break
    table = np.array(picks, np.int64).reshape(-1, 2)
    return table[:, 0], table[:, 1]


def similar(found: Cliques, rows: Array, vertices: Sequence[int]) -> tuple[Array, Array]:
    """The rows that share a vertex with this set, by falling Jaccard index, and those indices."""
    inside = np.zeros(found.graph.vertex_count, bool)
    inside[list(vertices)] = True
    shared = np.concatenate(
        [
            np.add.reduceat(inside[batch.members], batch.offsets[:-1], dtype=np.int32)
            for _, batch in found.batches()
        ]
    )
    rows = rows[shared[rows] > 0]
    index = shared[rows] / (found.sizes[rows] + len(vertices) - shared[rows])
    order = np.argsort(-index, kind="stable")
    return rows[order], index[order]


def membership(cliques: Sequence[Array]) -> list[tuple[tuple[int, ...], list[int]]]:
    """Vertices grouped by exactly which of the cliques hold them, the most shared first."""
    holders: dict[int, list[int]] = defaultdict(list)
    for index, vertices in enumerate(cliques):
        for vertex in vertices.tolist():
            holders[vertex].append(index)
    groups: dict[tuple[int, ...], list[int]] = defaultdict(list)
    for vertex in sorted(holders):
        groups[tuple(holders[vertex])].append(vertex)
    return sorted(groups.items(), key=lambda group: (-len(group[0]), -len(group[1]), group[0]))
