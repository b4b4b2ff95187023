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
LARGEST_CENTRE = 250
_NEAR_MISSES = 6  # enough to make the search branch, and few enough to keep it short


def room_for(centre: int) -> int:
    """A size that holds a centre of so many vertices, up to LARGEST_CENTRE, and a few more."""
    return centre + min(centre, _NEAR_MISSES) if centre <= LARGEST_CENTRE else LARGEST_CENTRE


def neighbourhood(
    graph: Graph, centre: Sequence[int], size: int = DEFAULT_SIZE, query: Query | None = None
) -> Graph:
    """The centre, part of a clique through it, and the vertices best connected to those.

    It exceeds `size` only to hold a vertex of every part, and those that the query names.
    """
    query, k = query or Query(), len(graph.blocks)
    chosen = np.zeros(graph.vertex_count, bool)
    chosen[[graph.vertex(label) for label in query.containing]] = True
    wanted = np.unique(np.array(centre, np.int64))
    room = size if len(wanted) <= size else size - min(_NEAR_MISSES, size // 3)
    _add_evenly(graph, chosen, wanted, room)
    through = replace(
        query, goal="maximal", algorithm="engine", containing=tuple(graph.keys[chosen]), limit=1
    )
    # Always the same tier, because each meets another clique first.
    found = answer(graph, through, Controls(timeout=2, tier="plain"))
    if len(found):
        clique = np.sort(found.vertices(0))
        share = max(size * 2 // (3 * k), 1)
        _add_evenly(graph, chosen, clique[_places_in_parts(graph, clique) < share], room)
    _add_best_connected(graph, chosen, size)
    return graph.subgraph(np.flatnonzero(chosen))


def _places_in_parts(graph: Graph, ascending: Array) -> Array:
    parts = graph.part_of[ascending]
    return np.arange(len(ascending)) - np.searchsorted(parts, parts)


def _held(graph: Graph, chosen: Array) -> Array:
    return np.bincount(graph.part_of[chosen], minlength=len(graph.blocks))


def _add_evenly(graph: Graph, chosen: Array, ascending: Array, size: int) -> None:
    """The parts take turns, so that only the largest lose vertices, and none loses its first."""
    new = ascending[~chosen[ascending]]
    turns = _places_in_parts(graph, new) + _held(graph, chosen)[graph.part_of[new]]
    count = max(size - int(chosen.sum()), np.count_nonzero(turns == 0))
    chosen[new[np.argsort(turns, kind="stable")[:count]]] = True


def _add_best_connected(graph: Graph, chosen: Array, size: int) -> None:
    links = np.zeros(graph.vertex_count, np.int64)
    for vertex in np.flatnonzero(chosen).tolist():
        links[graph.neighbours(vertex)] += 1
    while True:
        held = _held(graph, chosen)
        absent = (held == 0) & (np.diff(graph.starts) > 0)
        near = np.flatnonzero((links > 0) & ~chosen)
        if near.size and chosen.sum() + absent.sum() < size:
            rivals = held[graph.part_of[near]]
            # Keep the parts even, and prefer a vertex that misses an edge: the search branches.
            fits_all = links[near] == chosen.sum() - rivals * bool(graph.parts)
            vertex = near[np.lexsort((-links[near], fits_all, rivals))[0]]
        elif absent.any():
            pool = np.flatnonzero(absent[graph.part_of])
            vertex = pool[np.lexsort((-graph.degrees[pool], -links[pool]))[0]]
        else:
            return
        chosen[vertex] = True
        links[graph.neighbours(vertex)] += 1


def likely_centre(graph: Graph) -> int:
    """A vertex worth starting from: well connected to every part that it needs edges to."""
    k = len(graph.blocks)
    cells = row_of_each(graph.degrees).astype(np.int64) * k + graph.part_of[graph.indices]
    degrees = np.bincount(cells, minlength=graph.vertex_count * k).reshape(-1, k)
    return int(
        np.argmax(np.where(graph.free[graph.part_of], graph.vertex_count, degrees).min(axis=1))
    )
