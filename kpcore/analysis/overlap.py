"""How cliques overlap: which are alike, and what several share."""

from collections import defaultdict
from collections.abc import Sequence

import numpy as np

from kpcore.model.arrays import Array
from kpcore.model.cliques import Cliques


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
