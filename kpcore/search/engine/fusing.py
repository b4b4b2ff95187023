"""The MMCE-SI route: a set-intersection graph needs only the edges to its elements."""

from dataclasses import replace
from itertools import combinations

import numpy as np

from kpcore.model.arrays import offsets_of, row_of_each
from kpcore.model.graph import Graph
from kpcore.model.set_intersection import recognise

FUSE_FROM_EDGES = 100_000  # below this, recognising costs more than fusing saves


def fused(graph: Graph) -> Graph:
    """A set-intersection graph without its edges between sets, which the elements imply.

    The cliques are the same, and far fewer edges are read. Any other graph comes back as it is.
    """
    if len(graph.parts) < 3 or graph.edge_count < FUSE_FROM_EDGES:
        return graph
    # Not the cached verdict: search_seconds would then depend on what ran before.
    elements = recognise(graph).elements
    if elements is None:
        return graph
    rows = row_of_each(graph.degrees)
    is_element = graph.part_of == elements
    kept = is_element[rows] | is_element[graph.indices]
    others = [part for part in range(len(graph.parts)) if part != elements]
    return replace(
        graph,
        indptr=offsets_of(np.bincount(rows[kept], minlength=graph.vertex_count)),
        indices=graph.indices[kept],
        ignored=tuple(combinations(others, 2)),
        edge_data={},
    )
