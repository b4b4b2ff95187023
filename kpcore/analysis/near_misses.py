"""Vertices that one or two missing edges keep out of a clique."""

from collections.abc import Callable

import numpy as np
import pandas as pd

from kpcore.model.arrays import Array, pair_keys, pairs_of, row_of_each, take_rows
from kpcore.model.cliques import Cliques
from kpcore.model.graph import Graph

_MERGE_AT = 2_000_000


def near_misses(graph: Graph, members: Array) -> tuple[Array, Array, Array]:
    """A row for each missing edge: the outsider, the member, and how many the outsider misses.

    An outsider with no edge into the clique at all is not near, however small the clique.
    """
    neighbours, degrees = take_rows(graph.indptr, graph.indices, members)
    needs = ~graph.free[:, graph.part_of[members]]  # by the outsider's part, then by member
    links = np.bincount(neighbours, minlength=graph.vertex_count)
    links[members] = 0
    near = np.flatnonzero(links)
    lacking = needs.sum(axis=1)[graph.part_of[near]] - links[near]
    close = (lacking == 1) | (lacking == 2)
    near, lacking = near[close], lacking[close]
    slot = np.full(graph.vertex_count, len(near), np.int32)
    slot[near] = np.arange(len(near))
    linked = np.zeros((len(near) + 1, len(members)), bool)
    linked[slot[neighbours], row_of_each(degrees)] = True
    outsider, member = np.nonzero(needs[graph.part_of[near]] & ~linked[:-1])
    return near[outsider], members[member], lacking[outsider]


def missing_edges(
    found: Cliques,
    rows: Array,
    parts: tuple[int, int] | None = None,
    stop: Callable[[float], bool] = lambda _: False,
) -> tuple[pd.DataFrame, int]:
    """Missing edges by the cliques that each would extend: `alone`, or `with_another` edge.

    `parts` keeps those between one pair. Also returns how many rows were seen before `stop`.
    """
    graph = found.graph
    totals = pd.Series(dtype=np.int64)
    keys = [np.empty(0, np.int64)]
    done = held = 0

    def merged() -> "pd.Series[int]":
        distinct, counts = np.unique(np.concatenate(keys), return_counts=True)
        del keys[1:]
        return totals.add(pd.Series(counts, distinct), fill_value=0)

    for row in rows:
        if stop(done / len(rows)):
            break
        outsider, member, lacking = near_misses(graph, found.vertices(row))
        low, high = np.minimum(outsider, member), np.maximum(outsider, member)
        wanted = (
            slice(None)
            if parts is None
            else (graph.part_of[low] == min(parts)) & (graph.part_of[high] == max(parts))
        )
        keys.append((pair_keys(low, high) << 1 | lacking - 1)[wanted])
        done, held = done + 1, held + len(keys[-1])
        if held > _MERGE_AT:
            totals, held = merged(), 0
    totals = merged()
    key, counts = totals.index.to_numpy(np.int64), totals.to_numpy(np.int64)
    edges, which = np.unique(key >> 1, return_inverse=True)
    alone, paired = (
        np.bincount(which, counts * (key & 1 == kind), len(edges)).astype(np.int64)
        for kind in (0, 1)
    )
    low, high = pairs_of(edges)
    table = pd.DataFrame({"low": low, "high": high, "alone": alone, "with_another": paired})
    return table.iloc[np.lexsort((-paired, -alone))].reset_index(drop=True), done


def onlookers(graph: Graph, members: Array, most: int) -> Array:
    """The vertices outside a clique with the largest share of the edges needed to join it."""
    links = np.bincount(
        take_rows(graph.indptr, graph.indices, members)[0], minlength=graph.vertex_count
    )
    links[members] = 0
    near = np.flatnonzero(links)
    needed = (~graph.free[:, graph.part_of[members]]).sum(axis=1)[graph.part_of[near]]
    best: Array = near[np.lexsort((-links[near], -links[near] / needed))[:most]]
    return best


def is_therapy(graph: Graph, pair: tuple[int, int]) -> bool:
    """Whether an edge between these parts would say that a drug treats a disease."""
    names = " ".join(graph.parts[part].casefold() for part in pair)
    return "disease" in names and any(word in names for word in ("drug", "compound", "chemical"))
