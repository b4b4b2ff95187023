"""A graph at a glance."""

from dataclasses import dataclass

from kpcore.formats.edges import RELATION_JOINER
from kpcore.graph import Graph


@dataclass(frozen=True)
class PairDensity:
    first: str
    second: str
    edges: int
    density: float  # the share of the possible edges
    ignored: bool


def pair_densities(graph: Graph) -> list[PairDensity]:
    sizes = list(graph.part_sizes.values())
    return [
        PairDensity(
            graph.parts[p],
            graph.parts[q],
            edges,
            edges / max(sizes[p] * sizes[q], 1),
            (p, q) in graph.ignored,
        )
        for (p, q), edges in graph.pair_edges().items()
    ]


def relations_of(graph: Graph) -> list[str]:
    joined = set(graph.edge_data.get("relation", ()))
    return sorted({name for value in joined for name in value.split(RELATION_JOINER)} - {""})
