"""Degrees among some of the vertices, and an order that ends in the graph's densest place."""

import numpy as np

from kpcore.model.arrays import Array, take_rows
from kpcore.model.graph import Graph
from kpcore.search.engine.kernels import reduce

ONE_BY_ONE = 600  # until so few are left, an eighth of the vertices go at a time


def smallest_first(indptr: Array, neighbours: Array, alive: Array, degrees: Array) -> Array:
    """The live vertices, each with the fewest neighbours among those after it, or nearly.

    This keeps every branch small, and lets the colouring start in the densest place.
    """
    degrees, left = degrees.copy(), np.flatnonzero(alive)
    gone = []
    while len(left) > ONE_BY_ONE:
        left = left[np.argsort(degrees[left], kind="stable")]
        batch, left = np.split(left, [len(left) // 8])
        degrees -= np.bincount(take_rows(indptr, neighbours, batch)[0], minlength=len(degrees))
        gone.append(batch)
    linked = adjacency_matrix(indptr, neighbours, left).astype(np.int64)
    # Of two with as many neighbours, the one whose neighbours have fewer goes first.
    scale = len(left) ** 2
    keys = linked.sum(axis=1) * scale + linked @ linked.sum(axis=1)
    linked *= scale
    order = np.empty(len(left), np.int64)
    for step in range(len(left)):
        order[step] = vertex = keys.argmin()
        keys -= linked[vertex]
        keys[vertex] = np.iinfo(np.int64).max
    return np.concatenate([*gone, left[order]])


def adjacency_matrix(indptr: Array, neighbours: Array, vertices: Array) -> Array:
    """The edges among a few vertices, as a square of booleans."""
    count = len(vertices)
    place = np.full(len(indptr) - 1, count)
    place[vertices] = np.arange(count)
    ends, degrees = take_rows(indptr, neighbours, vertices)
    linked = np.zeros((count, count + 1), bool)  # the last column takes the edges that leave
    linked[np.repeat(np.arange(count), degrees), place[ends]] = True
    return linked[:, :count]


def links_from(graph: Graph, vertices: Array) -> Array:
    """For every vertex, its neighbours among these."""
    links = np.zeros(graph.vertex_count, np.int32)
    reduce.add_links(graph.indptr, graph.indices, vertices.astype(np.int64), 1, links)
    return links
