"""A graph as the papers see it. A set of vertices is a Python integer, one bit a vertex."""

from collections.abc import Callable, Iterable, Iterator

import numpy as np

from kpcore.model.graph import Graph
from kpcore.model.query import Bounds


def bit(vertex: int) -> int:
    return 1 << vertex


def bits(vertices: Iterable[int]) -> int:
    return sum(1 << int(vertex) for vertex in vertices)


def size(vertices: int) -> int:
    return vertices.bit_count()


def members(vertices: int) -> Iterator[int]:
    """In ascending order, which is why every tie goes to the first vertex."""
    while vertices:
        first = vertices & -vertices
        yield first.bit_length() - 1
        vertices ^= first


def part_sets(graph: Graph) -> list[int]:
    starts = graph.starts.tolist()
    return [bit(starts[part + 1]) - bit(starts[part]) for part in range(len(graph.parts))]


class Rows(dict[int, int]):
    """A set for each vertex, made when first asked for."""

    def __init__(self, make: Callable[[int], int]) -> None:
        super().__init__()
        self._make = make

    def __missing__(self, vertex: int) -> int:
        self[vertex] = self._make(vertex)
        return self[vertex]


class BitGraph:
    def __init__(self, graph: Graph, bounds: Bounds) -> None:
        self.k = len(graph.parts)
        self.parts = part_sets(graph)
        self.part_of: list[int] = graph.part_of.tolist()
        self.lb, self.min_parts = bounds.lb, bounds.min_parts
        self.V = bit(graph.vertex_count) - 1

        def compatible(vertex: int) -> int:
            flags = np.packbits(graph.compatible(vertex), bitorder="little")
            return int.from_bytes(flags.tobytes(), "little")

        # N(v) ∪ P(v): the neighbours, and the rest of v's own part. An ignored pair is complete.
        self.NP = Rows(compatible)
        self.N = Rows(lambda v: self.NP[v] & ~self.parts[self.part_of[v]]) if self.k else self.NP

    @staticmethod
    def members(vertices: int) -> list[int]:
        """So that a student's algorithm needs no import."""
        if vertices < 0:
            raise ValueError("~S has endless bits; write G.V & ~S")
        return list(members(vertices))

    def parts_missing_from(self, vertices: int) -> list[int]:
        return [part for part, whole in enumerate(self.parts) if not vertices & whole]
