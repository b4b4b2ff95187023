"""How Eblen's algorithms begin here: with the vertices that the query leaves them."""

from collections.abc import Callable

from kpcore.search.tracing.bitgraph import BitGraph, bit, bits
from kpcore.search.tracing.events import Kind, Step
from kpcore.search.tracing.observer import Observer


def narrowed(
    search: Callable[[BitGraph, Observer, int], None],
) -> Callable[[BitGraph, Observer], None]:
    """Eblen's bounds must see only what can share a clique with the required vertices."""

    def run(G: BitGraph, see: Observer) -> None:
        V, required = G.V, bits(see.bounds.containing)
        if required:
            for v in see.bounds.containing:
                V &= G.N[v] | bit(v)
            if required & ~V:  # they are no clique themselves
                V = 0
            see("narrow", focus=required, M=V, dropped=G.V & ~V)
        if V:
            search(G, see, V)
        else:
            see("nothing")

    return run


NARROW_PSEUDOCODE = """
    keep what can share a clique with the required @narrow ?containing
    if the graph has no vertex: stop @nothing ?containing|empty"""
NARROW_STEPS = {
    "narrow": Step(
        Kind.NOTE,
        "Every answer holds {focus:all}, so only what can be in such a clique is kept: "
        "{M:vertices}. From here on, “the graph” means what is kept.",
    ),
    "nothing": Step(Kind.NOTE, "The graph has no vertex, so there is nothing to list."),
}
NARROWING_ADDED = (
    "We first narrow the graph to what can share a clique with the required vertices. ?containing"
)
