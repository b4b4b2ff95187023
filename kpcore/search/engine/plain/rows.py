"""A graph as Python integers, split into a front and a bulk.

The bulk is a set of parts that need no edges among them; the front is the rest. A maximal clique
is fixed by its front, because it holds every vertex of the bulk that fits.
"""

from functools import cache

import numpy as np

from kpcore.model.arrays import Array
from kpcore.model.graph import Graph

FEW_BITS = 24  # up to here, a loop is quicker than numpy


class Side:
    """Some of the vertices, as the bits of an integer."""

    def __init__(self, graph: Graph, parts: list[int], alive: Array) -> None:
        vertices = np.flatnonzero(alive & np.isin(graph.part_of, parts))
        # The highest bit is the cheapest to find, and the search starts at low degrees.
        vertices = vertices[np.argsort(-graph.degrees[vertices], kind="stable")]
        self.vertex: list[int] = vertices.tolist()
        self.part: list[int] = graph.part_of[vertices].tolist()
        self.everything = (1 << len(vertices)) - 1
        self._place = np.full(graph.vertex_count, len(vertices))
        self._place[vertices] = np.arange(len(vertices))
        self.masks = {
            part: self._bitset(vertices[graph.part_of[vertices] == part]) for part in parts
        }
        self._free = [sum(self.masks[part] for part in parts if free[part]) for free in graph.free]
        self._graph = graph

    def fitting(self, vertex: int) -> int:
        """Those that can share a clique with a vertex, itself included."""
        graph = self._graph
        free: int = self._free[graph.part_of[vertex]]
        itself = 0 if graph.parts else 1 << int(self._place[vertex]) & self.everything
        return free | itself | self._bitset(graph.neighbours(vertex))

    def _bitset(self, vertices: Array) -> int:
        flags = np.zeros(len(self.vertex) + 1, bool)  # the last takes those of the other side
        flags[self._place[vertices]] = True
        return int.from_bytes(np.packbits(flags[:-1], bitorder="little").tobytes(), "little")


class Rows:
    """Each row is made on first use, since a search may need few."""

    def __init__(self, graph: Graph, alive: Array) -> None:
        k = len(graph.blocks)
        in_bulk: list[int] = []
        for part in np.argsort(-np.bincount(graph.part_of[alive], minlength=k)).tolist():
            if graph.free[part, [part, *in_bulk]].all():
                in_bulk.append(part)
        self.front = front = Side(graph, [p for p in range(k) if p not in in_bulk], alive)
        self.bulk = bulk = Side(graph, in_bulk, alive)
        self.front_to_front = cache(lambda bit: front.fitting(front.vertex[bit]))
        self.front_to_bulk = cache(lambda bit: bulk.fitting(front.vertex[bit]))
        self.bulk_to_front = cache(lambda bit: front.fitting(bulk.vertex[bit]))


def bits_of(bitset: int) -> list[int]:
    """The places of the ones, highest first."""
    places: list[int] = []
    while bitset:
        if len(places) == FEW_BITS:
            octets = bitset.to_bytes(bitset.bit_length() // 8 + 1, "little")
            flags = np.unpackbits(np.frombuffer(octets, np.uint8), bitorder="little")
            places.extend(flags.view(bool).nonzero()[0][::-1].tolist())
            break
        place = bitset.bit_length() - 1
        places.append(place)
        bitset ^= 1 << place
    return places
