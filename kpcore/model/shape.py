"""A graph at a glance."""

from dataclasses import dataclass

import numpy as np

from kpcore.model.arrays import pair_keys, pairs_of
from kpcore.model.graph import RELATION_JOINER, Graph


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
        for (p, q), edges in graph.pair_edges.items()
    ]


def relations_of(graph: Graph) -> list[str]:
    joined = set(graph.edge_data.get("relation", ()))
    return sorted({name for value in joined for name in value.split(RELATION_JOINER)} - {""})


def weighted_pairs(graph: Graph) -> list[tuple[str, str]]:
    """The pairs of parts between which some edge has a weight."""
    low, high = (graph.part_of[ends[~np.isnan(graph.edge_data["weight"])]] for ends in graph.edges)
    pairs = zip(*pairs_of(np.unique(pair_keys(low, high))), strict=True)
    return [(graph.blocks[p], graph.blocks[q]) for p, q in pairs]
