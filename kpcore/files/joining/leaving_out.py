"""Leaving hubs out of a graph, by name or by degree."""

from dataclasses import replace

import numpy as np

from kpcore.files.options import ReadOptions
from kpcore.model.errors import counted, listed
from kpcore.model.graph import Graph
from kpcore.model.set_intersection import elements_part


def without_hubs(graph: Graph, options: ReadOptions) -> Graph:
    """Degrees are those before any vertex is left out."""
    if not (options.without or options.max_degree):
        return graph
    most = np.full(len(graph.blocks), options.max_degree.get(None, graph.vertex_count))
    for part, limit in options.max_degree.items():
        if part is not None:
            most[graph.part_index(part)] = limit
    hubs = np.flatnonzero(graph.degrees > most[graph.part_of])
    hubs = hubs[np.argsort(-graph.degrees[hubs], kind="stable")]
    named = np.unique(np.array([graph.vertex(label) for label in options.without], np.int64))
    notes = [f"Left out {listed(graph.names[named])}."] * bool(len(named))
    if options.max_degree:
        which = f": {listed(graph.names[hubs], most=5)}" * bool(len(hubs))
        notes.append(
            f"Left out {counted(len(hubs), 'vertex', 'vertices')} with too many edges{which}."
        )
    rest = graph.subgraph(np.setdiff1d(np.arange(graph.vertex_count), np.append(named, hubs)))
    return replace(rest, notes=(*graph.notes, *notes), former_elements=elements_part(graph))
