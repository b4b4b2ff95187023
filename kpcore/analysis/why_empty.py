"""Why a complete search found nothing, and what would find something."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import combinations

from kpcore.files.joining.slips import likely_same_parts, no_edge_between, unjoined_pairs
from kpcore.model.errors import listed
from kpcore.model.graph import Graph
from kpcore.model.query import Query, resolve
from kpcore.search.controls import Controls
from kpcore.search.find import answer

PROBE_SECONDS = 0.5


def why_empty(graph: Graph, query: Query) -> str:
    bounds = resolve(graph, query)
    for u, v in combinations(bounds.containing, 2):
        if not graph.compatible(u)[v]:
            return (
                f"No edge joins {graph.names[u]} and {graph.names[v]}, so no clique holds both; "
                "ask for one of them."
            )
    if graph.parts and bounds.min_parts == len(graph.parts):
        for (part, size), least in zip(graph.part_sizes.items(), bounds.lb, strict=True):
            if size < least:
                cure = f"lower its bound to {size} or less" if size else "leave that part out"
                return (
                    f"Part {part} has {size} vertices, and a clique needs {least} of them; {cure}."
                )
        for first, second in likely_same_parts(graph):
            return (
                f"{first} and {second} look like one part under two names; merge them where the "
                "files are read (--rename-part)."
            )
        for p, q in unjoined_pairs(graph):
            return no_edge_between(graph, p, q)
    for advice, looser in _loosened(graph, query, bounds.lb):
        probe = replace(looser, algorithm="engine", limit=1)
        if answer(graph, probe, Controls(count=True, timeout=PROBE_SECONDS)).count:
            return advice
    return "No set of vertices has every edge that a clique needs; loosen the bounds, or add edges."


def _loosened(graph: Graph, query: Query, lb: tuple[int, ...]) -> Iterator[tuple[str, Query]]:
    """Ever looser queries, each with the advice to give if it is the first that has an answer."""
    query = replace(query, goal="one-per-part" if query.goal == "one-per-part" else "maximal")
    unbounded = replace(query, min_size=None, max_size=None, min_edges=None, max_edges=None)
    if unbounded != query:
        yield (
            "There are cliques, but none within the bounds on size and edges; widen those.",
            unbounded,
        )
    steps = {*range(max(lb) - 1, max(max(lb) - 5, 0), -1), max(lb) // 2, 1} - {0, max(lb)}
    for cap in sorted(steps, reverse=True):
        unbounded = replace(
            unbounded,
            lb={part: min(least, cap) for part, least in zip(graph.parts, lb, strict=True)},
        )
        yield (
            f"The lower bound is too high for this graph; a lower bound of {cap} gives cliques.",
            unbounded,
        )
    if query.containing:
        unbounded = replace(unbounded, containing=())
        yield (
            f"No clique holds {listed(query.containing)}; without that condition there are some.",
            unbounded,
        )
    fewer = (query.min_parts or len(graph.parts)) - 1
    if fewer > 1:
        advice = (
            f"No clique reaches that many parts; some reach {fewer} (goal maximal, --min-parts "
            f"{fewer})."
        )
        yield advice, replace(unbounded, goal="maximal", min_parts=fewer)
