"""What every algorithm declares about itself."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace

from kpcore.model.errors import listed
from kpcore.model.graph import Graph
from kpcore.model.query import Query
from kpcore.search.tracing.bitgraph import BitGraph
from kpcore.search.tracing.events import Step
from kpcore.search.tracing.observer import Observer
from kpcore.search.tracing.pseudocode import Listing

PARTITE, ORDINARY = "k-partite", "ordinary"
TEXTBOOK_VERTICES = 50_000  # they keep a row of n bits for each vertex


@dataclass(frozen=True, eq=False)
class Algorithm:
    name: str
    title: str
    summary: str
    citation: str
    goals: tuple[str, ...]  # the first is its own
    kinds: tuple[str, ...]
    run: Callable[[BitGraph, Observer], None] | None = None  # None for the engine
    pseudocode: str = ""  # a line ends in "@label" for each step that happens on it
    steps: Mapping[str, Step] = field(default_factory=dict)
    symbols: tuple[str, ...] = ("C", "M", "X")
    legend: Mapping[str, str] = field(default_factory=dict)  # what its letters mean
    departures: tuple[
        str, ...
    ] = ()  # from the paper; these and the pseudocode take Setting's marks
    by_hand: tuple[str, ...] = ()  # what its pseudocode leaves open, for an exercise sheet
    rank: int = 100  # its place in menus
    subspace: bool = False  # it honours min_parts
    caps: bool = True  # it honours max_size and max_edges
    enforces: tuple[str, ...] = ()  # bounds that no clique it reaches can fail
    requires: Callable[[Graph], str | None] | None = None  # what a graph lacks, as a clause
    listing: Listing | None = None  # shown in place of pseudocode

    def adapted(self, query: Query) -> Query:
        """The query, less whatever this algorithm has no use for."""
        return replace(
            query.for_goal(query.goal if query.goal in self.goals else self.goals[0]),
            algorithm=self.name,
            min_parts=query.min_parts if self.subspace else None,
            max_size=query.max_size if self.caps else None,
            max_edges=query.max_edges if self.caps else None,
        )

    def misfit(self, graph: Graph, query: Query, structure: bool = True) -> str | None:
        """Why it cannot answer this query on this graph, as a clause."""
        if (PARTITE if graph.parts else ORDINARY) not in self.kinds:
            return (
                f"works on {self.kinds[0]} graphs, and this one has "
                f"{'parts' if graph.parts else 'no parts'}"
            )
        if query.goal not in self.goals:
            return f"finds {listed(self.goals, 'or')} cliques, not {query.goal} ones"
        if (query.min_parts or len(graph.parts)) < len(graph.parts) and not self.subspace:
            return "needs every part in a clique, so it cannot honour min_parts"
        if not self.caps and (query.max_size is not None or query.max_edges is not None):
            return "aims at the graph's largest cliques, so it cannot honour max_size or max_edges"
        if self.run and graph.vertex_count > TEXTBOOK_VERTICES:
            return f"is plain Python and takes at most {TEXTBOOK_VERTICES:,} vertices"
        return self.requires(graph) if self.requires and structure else None
