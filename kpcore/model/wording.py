"""Queries and cliques in words."""

from collections.abc import Iterable, Mapping

from kpcore.model.cliques import Cliques
from kpcore.model.errors import listed
from kpcore.model.graph import Graph
from kpcore.model.query import Query


def lb_by_part(graph: Graph, query: Query) -> dict[str, int]:
    if not isinstance(query.lb, Mapping):
        return dict.fromkeys(graph.parts, query.lb or 1)
    given = {part.casefold(): least for part, least in query.lb.items()}
    return {part: given.get(part.casefold(), given.get("*", 1)) for part in graph.parts}


def describe_query(graph: Graph, query: Query) -> str:
    clauses = [f"{query.goal} cliques"]
    lb = lb_by_part(graph, query)
    if len(set(lb.values())) > 1:
        clauses.append("at least " + listed(f"{least} from {part}" for part, least in lb.items()))
    elif max(lb.values(), default=1) > 1:
        clauses.append(f"at least {max(lb.values())} from each part")
    if query.min_parts:
        clauses.append(f"in at least {query.min_parts} parts")
    for noun, least, most in (
        ("vertices", query.min_size, query.max_size),
        ("edges", query.min_edges, query.max_edges),
    ):
        if least and most is not None:
            clauses.append(f"{least} to {most} {noun}")
        elif least or most is not None:
            clauses.append(f"at least {least} {noun}" if least else f"at most {most} {noun}")
    if query.containing:
        clauses.append(
            "containing " + listed(graph.names[graph.vertex(label)] for label in query.containing)
        )
    if query.limit:
        clauses.append(f"the first {query.limit:,}")
    return ", ".join(clauses)


def braced(labels: Iterable[str]) -> str:
    """As a set: "{1, 5, 9}"."""
    return "{" + ", ".join(labels) + "}"


def written_cliques(found: Cliques) -> list[str]:
    return [braced(found.graph.names[found.vertices(row)]) for row in range(len(found))]


def part_title(name: str) -> str:
    """A part's name as a heading: "gene", but "part 2"."""
    return f"part {name}" if len(name) == 1 or name.isdecimal() else name
