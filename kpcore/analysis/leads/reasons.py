"""Why an edge is a lead: the vertices that speak for it, and a sentence."""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from kpcore.model.arrays import Array, take_rows
from kpcore.model.errors import listed
from kpcore.model.graph import Graph

_PEERS_SHOWN, _OTHERS_SHOWN = 3, 6


@dataclass(frozen=True)
class Reason:
    words: str
    vertices: Array  # the two ends, and those on the paths and cliques between them


class Reasons:
    def __init__(self, graph: Graph, usable: set[frozenset[int]]) -> None:
        self._graph = graph
        self._usable = np.zeros((len(graph.parts),) * 2, bool)
        for p, q in usable:
            self._usable[p, q] = self._usable[q, p] = True
        self._overlaps = lru_cache(64)(self._overlaps_with)

    def __call__(self, u: int, v: int) -> Reason:
        names, sentences, shown = self._graph.names, [], [np.array([u, v])]
        if len(both := self._shared(u, v)):
            sentences.append(f"Both are linked to {listed(names[both], most=3)}.")
            shown.append(both[:_OTHERS_SHOWN])
        (_, peers), end, other = max(
            ((self._peers(end, other), end, other) for end, other in ((u, v), (v, u))),
            key=lambda option: option[0][0],
        )
        if len(peers):
            common = self._shared(end, int(peers[0]))
            sentences.append(
                f"{names[end]} resembles {names[peers[0]]}, which is linked to {names[other]}: "
                f"they share {listed(names[common], most=3)}."
            )
            shown += [peers[:_PEERS_SHOWN], common[:_OTHERS_SHOWN]]
            shown += [self._shared(end, int(peer))[:1] for peer in peers[1:_PEERS_SHOWN]]
        return Reason(" ".join(sentences), np.unique(np.concatenate(shown)))

    def _neighbours(self, vertex: int) -> Array:
        graph, near = self._graph, self._graph.neighbours(vertex)
        usable: Array = near[self._usable[graph.part_of[vertex], graph.part_of[near]]]
        return usable

    def _shared(self, one: int, other: int) -> Array:
        """The most specific first."""
        both = np.intersect1d(self._neighbours(one), self._neighbours(other), assume_unique=True)
        return both[np.argsort(self._graph.degrees[both], kind="stable")]

    def _overlaps_with(self, vertex: int) -> Array:
        """For each vertex of its part, how many neighbours the two share."""
        graph = self._graph
        start, end = graph.starts[graph.part_of[vertex] :][:2]
        reached = take_rows(graph.indptr, graph.indices, self._neighbours(vertex))[0]
        return np.bincount(reached[(reached >= start) & (reached < end)] - start, None, end - start)

    def _peers(self, end: int, other: int) -> tuple[float, Array]:
        """Neighbours of `other` that resemble `end`, closest first, and how close that is."""
        graph, near = self._graph, self._graph.neighbours(other)
        near = near[graph.part_of[near] == graph.part_of[end]]
        shared = self._overlaps(end)[near - graph.starts[graph.part_of[end]]]
        near, shared = near[shared > 0], shared[shared > 0]
        # One neighbour in common says little, even if it is the only one.
        likeness = shared / np.sqrt((graph.degrees[near] + 2.0) * (graph.degrees[end] + 2))
        return float(likeness.max(initial=0)), near[np.argsort(-likeness, kind="stable")]
