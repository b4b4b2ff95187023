"""Vertices that one or two missing edges keep out of a clique."""

import numpy as np

from kpcore.model.arrays import Array, row_of_each, take_rows
from kpcore.model.graph import Graph


def near_misses(graph: Graph, members: Array) -> tuple[Array, Array, Array]:
    """A row for each missing edge: the outsider, the member, and how many the outsider misses.

    An outsider with no edge into the clique at all is not near, however small the clique.
    """
    neighbours, degrees = take_rows(graph.indptr, graph.indices, members)
    needs = ~graph.free[:, graph.part_of[members]]  # by the outsider's part, then by member
    links = np.bincount(neighbours, minlength=graph.vertex_count)
    links[members] = 0
    near = np.flatnonzero(links)
    lacking = needs.sum(axis=1)[graph.part_of[near]] - links[near]
    close = (lacking == 1) | (lacking == 2)
    near, lacking = near[close], lacking[close]
    slot = np.full(graph.vertex_count, len(near), np.int32)
    slot[near] = np.arange(len(near))
    linked = np.zeros((len(near) + 1, len(members)), bool)
    linked[slot[neighbours], row_of_each(degrees)] = True
    outsider, member = np.nonzero(needs[graph.part_of[near]] & ~linked[:-1])
    return near[outsider], members[member], lacking[outsider]


def onlookers(graph: Graph, members: Array, most: int) -> Array:
    """The vertices outside a clique with the largest share of the edges needed to join it."""
    links = np.bincount(
        take_rows(graph.indptr, graph.indices, members)[0], minlength=graph.vertex_count
    )
    links[members] = 0
    near = np.flatnonzero(links)
    needed = (~graph.free[:, graph.part_of[members]]).sum(axis=1)[graph.part_of[near]]
    best: Array = near[np.lexsort((-links[near], -links[near] / needed))[:most]]
    return best
