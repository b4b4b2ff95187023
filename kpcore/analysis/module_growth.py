"""Growing a clique into a dense group, one well-connected outsider at a time."""

import numpy as np

from kpcore.model.arrays import Array, take_rows
from kpcore.model.graph import Graph

_OF_EACH_PART = 0.5


class Grower:
    """Its work on a group depends on the group's neighbourhood, and not on the whole graph."""

    def __init__(self, graph: Graph, density: float) -> None:
        self._graph, self._density = graph, density - 1e-9  # 7 of 10 reach 0.7
        self._needs = (~graph.free).astype(np.int64)
        self._links = np.zeros(graph.vertex_count, np.int32)  # to members; a member's is negative

    def grow(self, clique: Array) -> Array:
        """Each newcomer has `density` of the edges it needs, and half of those to each part."""
        graph, links = self._graph, self._links
        members = clique.tolist()
        counts = np.bincount(graph.part_of[clique], minlength=len(graph.blocks))
        near, reach = np.unique(
            take_rows(graph.indptr, graph.indices, clique)[0], return_counts=True
        )
        links[near] = reach
        links[clique] = -graph.vertex_count
        while (vertex := self._best_outsider(near, counts)) is not None:
            members.append(vertex)
            counts[graph.part_of[vertex]] += 1
            neighbours = graph.neighbours(vertex)
            near = np.append(near, neighbours[links[neighbours] == 0])
            links[neighbours] += 1
            links[vertex] = -graph.vertex_count
        links[near] = links[clique] = 0
        return np.sort(members)

    def _best_outsider(self, near: Array, counts: Array) -> int | None:
        graph, links = self._graph, self._links
        needed = np.maximum(self._needs @ counts, 1)
        near = near[links.take(near) >= self._density * needed.min()]  # most fall at once
        shares = links[near] / needed[graph.part_of[near]]
        close = np.flatnonzero(shares >= self._density)
        # Of two that fit as well, the one with fewer edges is the less likely to by chance.
        order = np.lexsort((near[close], graph.degrees[near[close]], -shares[close]))
        for vertex in near[close[order]].tolist():
            neighbours = graph.neighbours(vertex)
            held = graph.part_of[neighbours[links[neighbours] < 0]]
            wanted = _OF_EACH_PART * counts * self._needs[graph.part_of[vertex]]
            if np.all(np.bincount(held, minlength=len(counts)) >= wanted):
                return int(vertex)
        return None
