"""A branch too large for words gets a table of its own, in which equal rows are merged.

Rows with the same candidates stay together in every clique below. An excluded item can extend
such a clique only if it is in all of them (Uno, Kiyomi and Arimura 2004).
"""

import numpy as np

from kpcore.model.arrays import Array
from kpcore.search.engine.kernels.bits import natural
from kpcore.search.engine.kernels.jit import inlined, routine
from kpcore.search.engine.kernels.structures import STEPS, Output, Table, Twins
from kpcore.search.engine.kernels.twins import DEPTH, NODE, PARENT, ROW, WEIGHT, copy, weight

GROUP, REACH, SIZE, SEEN, SEEN_BY = range(5)  # two facts of a row, and three of a group


@inlined
def list_rows(twins: Twins, kept: int, first: Array, ends: Array) -> None:
    """The rows of each class in `order`."""
    at = first[0] = 0
    for i in range(kept):
        node = natural(twins.classes[natural(twins.order[i]), NODE])
        while node:
            ends[natural(at)] = twins.trie[node, ROW]
            node, at = natural(twins.trie[node, PARENT]), at + 1
        first[i + 1] = at


@inlined
def group_rows(
    twins: Twins, excluded: int, first: Array, ends: Array, need: int, facts: Array
) -> int:
    """Give a GROUP to each row that has `need` candidates, and -1 to others. Returns how many.

    Each candidate in turn splits every group. The trie is free by now, and holds the new names.
    """
    split, names = twins.trie[:, 0], 1
    split[0] = 0
    for i in range(natural(excluded), len(first) - 1):
        earlier, gain = names, twins.classes[natural(twins.order[i]), WEIGHT]
        for at in range(natural(first[i]), first[i + 1]):
            row = natural(ends[at])
            old = natural(facts[row, GROUP])
            split[natural(names)], new = 0, split[old] < earlier
            split[old] = facts[row, GROUP] = names if new else split[old]
            facts[row, REACH] += gain
            names += new
    count = 0
    for row in range(len(facts)):
        old, facts[row, GROUP] = natural(facts[row, GROUP]), -1
        if facts[row, REACH] >= need:
            if split[old] >= 0:
                split[old] = ~count
                count += 1
            facts[row, GROUP] = ~split[old]
            facts[natural(~split[old]), SIZE] += 1
    return count


@inlined
def regroup(first: Array, ends: Array, facts: Array, degrees: Array) -> None:
    """Turn each item's rows into the groups that it is wholly in, and count each group's items."""
    count = start = 0
    for i in range(len(first) - 1):
        for at in range(natural(start), first[i + 1]):
            group = facts[natural(ends[at]), GROUP]
            if group >= 0:
                group = natural(group)
                seen = (facts[group, SEEN] if facts[group, SEEN_BY] == i else 0) + 1
                facts[group, SEEN], facts[group, SEEN_BY] = seen, i
                ends[natural(count)], whole = group, seen == facts[group, SIZE]
                degrees[group] += whole
                count += whole
        start, first[i + 1] = first[i + 1], count


@routine
def table_below(
    above: Table,
    rows: Array,
    twins: Twins,
    span: tuple[int, int],
    need: int,
    size: int,
    out: Output,
) -> Table:
    """The items in `twins.order`, and then the groups of rows. span: the excluded, and all."""
    excluded, kept = span
    entries, height = 0, len(rows)
    for i in range(kept):
        entries += twins.trie[twins.classes[twins.order[i], NODE], DEPTH]
    first, ends = np.zeros(kept + height + 2, np.int64), np.empty(2 * entries, np.int32)
    bounds, facts = np.zeros(kept + height + 2, np.int64), np.zeros((height, 5), np.int64)
    list_rows(twins, kept, first, ends)
    groups = group_rows(twins, excluded, first[: kept + 1], ends, need, facts)
    # Each group's numbers go two places on, so that summing and then filling leaves its start.
    regroup(first[: kept + 1], ends, facts, first[kept + 2 :])
    for i in range(excluded, kept + 1):
        bounds[i] = twins.bounds[i]
    for j in range(height):
        if facts[j, GROUP] >= 0:
            bounds[kept + 2 + facts[j, GROUP]] += weight(above, rows[j])
    for v in range(kept, kept + groups + 1):
        first[v + 1] += first[v]
        bounds[v + 1] += bounds[v]
    for i in range(kept):
        for at in range(natural(first[i]), first[i + 1]):
            group = natural(kept + ends[at])
            ends[at], ends[natural(first[group + 1])] = group, i
            first[group + 1] += 1
    stores = len(twins.members) > 0
    members = np.empty(bounds[kept + groups + 1] if stores else 0, np.int32)
    copy(twins.members, 0, bounds[kept] if stores else 0, members, 0)
    for j in range(height):
        if facts[j, GROUP] >= 0:
            cursor, start = kept + 1 + facts[j, GROUP], above.bounds[rows[j]]
            end = above.bounds[rows[j] + 1]
            copy(above.members, start, end if stores else 0, members, bounds[cursor])
            bounds[cursor] += end - start
    out.tally[STEPS] += 12 * entries + 16 * height
    return Table(first, ends, bounds, members, kept - 1, size)
