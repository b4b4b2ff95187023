"""A small graph around a vertex or a clique of a large one."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from kpcore.model.arrays import Array, row_of_each
from kpcore.model.graph import Graph
from kpcore.model.query import Query
from kpcore.search.controls import Controls
from kpcore.search.find import answer

DEFAULT_SIZE = 21


def neighbourhood(
    graph: Graph, centre: Sequence[int], size: int = DEFAULT_SIZE, query: Query | None = None
) -> Graph:
    """The centre, part of a clique through it, and the vertices best connected to those."""
    k = len(graph.blocks)
    chosen = np.zeros(graph.vertex_count, bool)
    chosen[
        _first_of_each_part(
            graph, np.array(centre, np.int64), max(size // k, 1) if len(centre) > size else size
        )
    ] = True
    through = replace(
        query or Query(),
        goal="maximal",
        algorithm="engine",
        containing=tuple(graph.keys[chosen]),
        limit=1,
    )
    found = answer(graph, through, Controls(timeout=2))
    if len(found):
        chosen[_first_of_each_part(graph, found.vertices(0), max(size * 2 // (3 * k), 1))] = True

    links = np.zeros(graph.vertex_count, np.int64)
    for vertex in np.flatnonzero(chosen).tolist():
        links[graph.neighbours(vertex)] += 1
    while chosen.sum() < size and (near := np.flatnonzero((links > 0) & ~chosen)).size:
        part = graph.part_of[near]
        held = np.bincount(graph.part_of[chosen], minlength=k)[part]
        # Keep the parts even, and prefer a vertex that misses an edge: it makes the search branch.
        fits_all = links[near] == chosen.sum() - held * bool(graph.parts)
        vertex = near[np.lexsort((-links[near], fits_all, held))[0]]
        chosen[vertex] = True
        links[graph.neighbours(vertex)] += 1
    return graph.subgraph(np.flatnonzero(chosen))


def _first_of_each_part(graph: Graph, vertices: Array, most: int) -> Array:
    vertices = np.sort(vertices)
    parts = graph.part_of[vertices]
    return vertices[np.arange(len(vertices)) - np.searchsorted(parts, parts) < most]


def likely_centre(graph: Graph) -> int:
    """A vertex worth starting from: well connected to every part that it needs edges to."""
    k = len(graph.blocks)
    cells = row_of_each(graph.degrees).astype(np.int64) * k + graph.part_of[graph.indices]
    degrees = np.bincount(cells, minlength=graph.vertex_count * k).reshape(-1, k)
    return int(
        np.argmax(np.where(graph.free[graph.part_of], graph.vertex_count, degrees).min(axis=1))
    )
