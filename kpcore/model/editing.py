"""Small changes to a graph. Each gives a new graph, so undoing is keeping the old one."""

from collections.abc import Iterable
from dataclasses import replace
from itertools import count

import numpy as np

from kpcore.model.arrays import pair_keys
from kpcore.model.errors import InputError, quoted
from kpcore.model.graph import Graph, adjacency, place_in, renumbered
from kpcore.model.wording import part_title

Clique = tuple[int, ...]


def joinable(graph: Graph, u: int, v: int) -> bool:
    return u != v and not graph.free[graph.part_of[u], graph.part_of[v]]


def toggle_edge(graph: Graph, u: int, v: int) -> Graph:
    """Add the edge if it is missing, and remove it if it is there."""
    if not joinable(graph, u, v):
        raise InputError(
            f"{graph.names[u]} and {graph.names[v]} need no edge; choose vertices of different "
            "parts."
        )
    low, high = graph.edges
    u, v = sorted((u, v))
    at = int(np.searchsorted(pair_keys(low, high), pair_keys(u, v)))
    if v in graph.neighbours(u):
        low, high = np.delete(low, at), np.delete(high, at)
        data = {key: np.delete(values, at) for key, values in graph.edge_data.items()}
    else:
        low, high = np.insert(low, at, u), np.insert(high, at, v)
        data = {
            key: np.insert(values, at, np.nan if key == "weight" else "")
            for key, values in graph.edge_data.items()
        }
    indptr, indices = adjacency(graph.vertex_count, low, high)
    return replace(
        graph, indptr=indptr, indices=indices, edge_data=data, notes=(), former_elements=None
    )


def add_vertex(graph: Graph, part: int, label: str = "") -> Graph:
    """Without a label, it gets the next free one in the graph's style."""
    numbered = not graph.parts or (graph.vertex_count and all(map(str.isdecimal, graph.ids)))
    initial = "" if numbered else graph.parts[part][0].lower()
    label = label.strip() or next(
        name for number in count(1) if (name := f"{initial}{number}") not in graph.ids
    )
    if label in graph.ids[graph.part_of == part]:
        raise InputError(
            f"{quoted(label)} is already in {part_title(graph.blocks[part])}; choose another name."
        )
    at, before = int(graph.starts[part + 1]), np.arange(graph.vertex_count)
    return replace(
        graph,
        starts=graph.starts + (np.arange(len(graph.starts)) > part),
        ids=np.insert(graph.ids, at, label),
        names=np.insert(graph.names, at, label),
        indptr=np.insert(graph.indptr, at, graph.indptr[at]),
        indices=(graph.indices + (graph.indices >= at)).astype(np.int32),
        vertex_data={key: np.insert(values, at, "") for key, values in graph.vertex_data.items()},
        notes=(),
        withheld=renumbered(graph.withheld, before + (before >= at)),
    )


def remove_vertex(graph: Graph, vertex: int) -> Graph:
    return graph.subgraph(np.delete(np.arange(graph.vertex_count), vertex))


def surviving(old: Graph, new: Graph, cliques: Iterable[Clique]) -> dict[Clique, Clique]:
    """Those of a graph's cliques that another also has, and their vertex numbers there."""
    found = {}
    for clique in cliques:
        places = [place_in(new, old, v) for v in clique]
        members = np.array(sorted(places))
        if members[0] >= 0 and all(
            new.compatible(v)[members].sum() == len(members) - 1 for v in members
        ):
            found[clique] = tuple(members.tolist())
    return found
