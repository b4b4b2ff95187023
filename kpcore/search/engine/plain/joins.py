"""One vertex from each part, by extending a table of cliques one part at a time."""

from collections.abc import Iterator

import numpy as np

from kpcore.model.arrays import Array, offsets_of, pair_keys, row_of_each
from kpcore.model.graph import Graph
from kpcore.search.engine.plain.haul import Haul

CELLS_AT_ONCE = 300_000


def one_per_part(graph: Graph, alive: Array, haul: Haul) -> Iterator[float]:
    """Fill the haul, and yield the share done now and then."""
    k = len(graph.parts)
    parts = np.argsort(np.bincount(graph.part_of[alive], minlength=k), kind="stable").tolist()
    arcs = pair_keys(row_of_each(graph.degrees), graph.indices)
    waiting, done = [(np.empty((1, 0), np.int32), 1.0)], 0.0
    while waiting and not haul.past_limit:
        yield done
        table, share = waiting.pop()
        width = table.shape[1]
        if width == k or not len(table):
            haul.add_rows(table)
            done += share
            continue
        part = parts[width]
        bound = [column for column in range(width) if not graph.free[parts[column], part]]
        source, firsts, counts, anchor = _fewest_choices(graph, arcs, table, bound, part)
        if len(table) > 1 and counts.sum() * (width + 1) > CELLS_AT_ONCE:
            waiting += [(half, share / 2) for half in np.array_split(table, 2)[::-1]]
            continue
        haul.nodes += len(table)
        rows = row_of_each(counts)
        added = source[(firsts - offsets_of(counts)[:-1])[rows] + np.arange(len(rows))]
        rows, added = rows[alive[added]], added[alive[added]]
        for column in bound:
            if column != anchor:
                wanted = pair_keys(table[rows, column], added)
                joined = arcs.take(np.searchsorted(arcs, wanted), mode="clip") == wanted
                rows, added = rows[joined], added[joined]
        waiting.append((np.column_stack([table[rows], added]), share))


def _fewest_choices(
    graph: Graph, arcs: Array, table: Array, bound: list[int], part: int
) -> tuple[Array, Array, Array, int | None]:
    """Each row's choices in a part, as a start and a length in an array.

    They are the neighbours of one of the `bound` columns, which is returned too; or the whole part.
    """
    first, end = graph.starts[part : part + 2].tolist()
    if not bound:
        vertices = np.arange(first, end, dtype=np.int32)
        return vertices, np.zeros(len(table), int), np.full(len(table), end - first), None
    options = []
    for column in bound:
        low, high = (np.searchsorted(arcs, pair_keys(table[:, column], at)) for at in (first, end))
        options.append((graph.indices, low, high - low, column))
    return min(options, key=lambda option: int(option[2].sum()))
