"""What every algorithm declares about itself."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import TYPE_CHECKING

from kpcore.graph import Graph
from kpcore.query import Query

if TYPE_CHECKING:
    from kpcore.tracing.bitgraph import BitGraph
    from kpcore.tracing.recorder import Recorder

PARTITE, ORDINARY = "k-partite", "ordinary"


@dataclass(frozen=True)
class Algorithm:
    name: str
    title: str
    summary: str
    citation: str
    goals: tuple[str, ...]  # the first is its own
    kinds: tuple[str, ...]
    pseudocode: str = ""  # a line may end in "@label", by which events name it
    run: "Callable[[BitGraph, Recorder], None] | None" = None  # the engine has its own door
    subspace: bool = False  # whether it honours min_parts
    ignores_pairs: bool = True
    rank: int = 0  # its place in menus

    def misfit(self, graph: Graph, query: Query) -> str | None:
        """Why it cannot answer this query on this graph, as a clause."""
        if (PARTITE if graph.parts else ORDINARY) not in self.kinds:
            return f"works on {self.kinds[0]} graphs, and this one {'has parts' if graph.parts else 'has no parts'}"
        if query.goal not in self.goals:
            return f"finds {self.goals[0]} cliques, not {query.goal} ones"
        if (query.min_parts or len(graph.parts)) < len(graph.parts) and not self.subspace:
            return "needs every part in a clique, so it cannot honour min_parts"
        if graph.ignored and not self.ignores_pairs:
            return "cannot ignore a pair of parts"
        return None
