"""Noticing that one vertex is in most of a result."""

from dataclasses import dataclass

import numpy as np

from kpcore.model.cliques import Cliques
from kpcore.model.graph import Graph
from kpcore.model.query import Query, resolve

_ENOUGH_CLIQUES = 30  # among fewer, a shared vertex hides nothing
_ENOUGH_RIVALS = 10  # in a smaller part, some vertex has to be in many


@dataclass(frozen=True)
class Hub:
    vertex: int
    words: str


class HubWatch:
    """Takes cliques, all at once or as a search streams them."""

    def __init__(self, graph: Graph, query: Query, which: str = "cliques") -> None:
        self._graph, self._query, self._which = graph, query, which
        self._held, self._count = np.zeros(graph.vertex_count, np.int64), 0

    def add(self, cliques: Cliques) -> "HubWatch":
        np.add.at(self._held, cliques.members, 1)
        self._count += len(cliques)
        return self

    def hub(self) -> Hub | None:
        graph = self._graph
        if self._count < _ENOUGH_CLIQUES or self._query.goal not in ("maximal", "one-per-part"):
            return None
        held = self._held * (np.diff(graph.starts) >= _ENOUGH_RIVALS)[graph.part_of]
        held[list(resolve(graph, self._query).containing)] = 0
        vertex = int(held.argmax())
        if 2 * held[vertex] <= self._count:
            return None
        words = (
            f"{graph.names[vertex]} is in {held[vertex]:,} of the {self._count:,} {self._which}."
        )
        return Hub(vertex, words)
