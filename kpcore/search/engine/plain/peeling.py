"""Which vertices can be in an answer."""

import numpy as np

from kpcore.model.arrays import Array, row_of_each
from kpcore.model.graph import Graph
from kpcore.model.query import Bounds

WORTH_ANOTHER_ROUND = 0.9  # the share of vertices left


def survivors(graph: Graph, bounds: Bounds, one_each: bool) -> Array:
    """A mask of the vertices that fit the required ones and have enough neighbours.

    Whatever extends a clique that meets the lower bounds also meets them, so it survives.
    """
    n, k = graph.vertex_count, len(graph.blocks)
    alive = np.ones(n, bool)
    for vertex in bounds.containing:
        fits = graph.compatible(vertex)
        if one_each:
            fits[graph.part_of == graph.part_of[vertex]] = False
        fits[vertex] = True
        alive &= fits
    least = bounds.lb if graph.parts else (bounds.min_size - 1,)
    cells = row_of_each(graph.degrees) * k + graph.part_of[graph.indices]
    free = graph.free[graph.part_of]
    while before := alive.sum():
        neighbours = np.bincount(cells[alive[graph.indices]], minlength=n * k).reshape(n, k)
        within_reach = np.where(free, np.bincount(graph.part_of[alive], minlength=k), neighbours)
        alive &= (within_reach >= least).sum(axis=1) >= bounds.min_parts
        if alive.sum() > WORTH_ANOTHER_ROUND * before:
            break
    return alive
