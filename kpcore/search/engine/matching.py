"""The maximum bicliques of a dense graph, from a matching of its missing edges and no search.

A biclique is an independent set among the missing edges. By König's theorem a largest one holds
every unmatched vertex, and one end of each matched pair.
"""

from collections.abc import Iterator
from functools import cache

import numpy as np

from kpcore.model.arrays import Array
from kpcore.model.cliques import member_type
from kpcore.model.graph import Graph
from kpcore.search.collector import Collector

OPEN, LEFT, RIGHT = range(3)  # which end of a pair a tie holds
BATCH_CELLS = 500_000


def answer_by_matching(graph: Graph, collector: Collector) -> bool:
    """List the ties. False if the largest set may be one whole side, as in any sparse graph."""
    left, right = graph.part_sizes.values()
    if graph.ignored or 2 * graph.edge_count <= left * right:
        return False
    from scipy.sparse import csr_array  # noqa: PLC0415 - slow to load
    from scipy.sparse.csgraph import maximum_bipartite_matching  # noqa: PLC0415

    missing = np.ones((left, right), bool)
    missing[graph.edges[0], graph.edges[1] - left] = False
    mate = maximum_bipartite_matching(csr_array(missing), perm_type="column")
    rows = np.flatnonzero(mate >= 0)
    columns = mate[rows]
    size = left + right - len(rows)
    if size <= max(left, right):
        return False
    lone_rows, lone_columns = np.flatnonzero(mate < 0), np.setdiff1d(np.arange(right), columns)
    # The left end of one pair shuts out the right end of another, and so forces its left.
    forces = missing[np.ix_(rows, columns)]
    to_left = _forced(forces, missing[np.ix_(lone_rows, columns)].sum(axis=0) > 0)
    to_right = _forced(forces.T, missing[np.ix_(rows, lone_columns)].sum(axis=1) > 0)
    essential = np.concatenate(
        [lone_rows, rows[to_left], left + lone_columns, left + columns[to_right]]
    )
    undecided = ~(to_left | to_right)
    ends = rows[undecided], left + columns[undecided]
    for choices in _choices(forces[np.ix_(undecided, undecided)], BATCH_CELLS // size, collector):
        ties = np.empty((len(choices), size), member_type(graph))
        ties[:, : len(essential)] = essential
        ties[:, len(essential) :] = np.where(choices == LEFT, *ends)
        collector.add(ties.ravel(), np.full(len(ties), size, np.int32))
        if collector.surplus:
            break
    collector.shared = np.sort(essential)
    return True


def _forced(forces: Array, start: Array) -> Array:
    """A mask of the pairs in `start`, and of all that those force in turn."""
    reached, fresh = start.copy(), start
    while fresh.any():
        fresh = forces[fresh].any(axis=0) & ~reached
        reached |= fresh
    return reached


def _choices(forces: Array, batch: int, collector: Collector) -> Iterator[Array]:
    """Every way to choose an end of each pair, as rows. Either end of an open pair leads to one."""
    pairs = np.arange(len(forces))

    @cache
    def outcome(pair: int, end: int) -> Array:
        return (end * _forced(forces if end == LEFT else forces.T, pairs == pair)).astype(np.int8)

    waiting, listed = [np.full((1, len(pairs)), OPEN, np.int8)], 0
    while waiting and not collector.should_stop():
        choices = waiting.pop()
        still_open = np.flatnonzero(choices.min(axis=0) == OPEN)
        if not len(still_open):
            listed += len(choices)
            yield choices
            continue
        pair = int(still_open[0])
        undecided = choices[:, pair] == OPEN
        either = [choices[undecided] | outcome(pair, end) for end in (LEFT, RIGHT)]
        choices = np.concatenate([choices[~undecided], *either])
        # Batches start small, so that the first tie comes at once and few rows are left waiting.
        room = max(min(batch, listed), 1)
        waiting += np.array_split(choices, 2) if len(choices) > room else [choices]
