"""One branch of the search for bicliques: which items its rows hold, and which are twins there."""

from kpcore.model.arrays import Array
from kpcore.search.engine.kernels.bits import natural
from kpcore.search.engine.kernels.jit import inlined, view
from kpcore.search.engine.kernels.structures import STEPS, Output, Table, Twins, Wanted

NEXT, PARENT, ROW, DEPTH = range(4)  # of a node of the trie
NODE, WEIGHT, BARRED, CURSOR = range(4)  # of a class


@view
def across(table: Table, v: int) -> Array:
    """An item's rows, or a row's items."""
    return table.ends[natural(table.first[v]) : natural(table.first[v + 1])]


@inlined
def weight(table: Table, v: int) -> int:
    return int(table.bounds[natural(v + 1)] - table.bounds[natural(v)])


@inlined
def least(wanted: Wanted, bound: int, other_side: int) -> int:
    """The fewest vertices that one side needs, when the other has at most so many."""
    if wanted.min_edges > bound * other_side:
        bound = (wanted.min_edges - 1) // other_side + 1
    return max(bound, wanted.min_size - other_side)


@inlined
def descend(table: Table, rows: Array, twins: Twins, out: Output) -> int:
    """Move the items of each row down the trie. Returns how many items were met."""
    trie, place, met, nodes = twins.trie, twins.place, 0, 1
    for j in range(len(rows)):
        earlier, items = natural(nodes), across(table, natural(rows[j]))
        out.tally[STEPS] += 4 * len(items) + 8
        trie[earlier, NEXT], trie[earlier, PARENT] = 0, 0
        trie[earlier, ROW], trie[earlier, DEPTH] = j, 1
        nodes += 1
        for item in items:
            at = natural(place[natural(item)])
            if at == 0:  # in a sparse graph, nearly always
                place[natural(item)], twins.met[natural(met)] = earlier, item
                met += 1
                continue
            if trie[at, NEXT] < earlier:
                trie[at, NEXT] = nodes = natural(nodes)
                trie[nodes, NEXT], trie[nodes, PARENT], trie[nodes, ROW] = 0, at, j
                trie[nodes, DEPTH] = trie[at, DEPTH] + 1
                nodes += 1
            place[natural(item)] = trie[at, NEXT]
    return met


@inlined
def classify(table: Table, branch: int, met: int, twins: Twins) -> int:
    """Make a class of each node that holds items, barred if one is excluded. Returns how many."""
    trie, classes, count = twins.trie, twins.classes, 0
    for i in range(met):
        item = natural(twins.met[i])
        at = natural(twins.place[item])
        twins.place[item] = 0
        if trie[at, NEXT] >= 0:
            count = natural(count)
            classes[count, NODE], classes[count, WEIGHT], classes[count, BARRED] = at, 0, 0
            trie[at, NEXT] = ~count
            count += 1
        twins.kind[i] = kind = natural(~trie[at, NEXT])
        classes[kind, WEIGHT] += weight(table, item)
        classes[kind, BARRED] |= item < branch
    return count


@inlined
def arrange(twins: Twins, count: int, height: int, fewest: int) -> tuple[int, int]:
    """Fill `order` with the classes in `fewest` rows or more. Returns the excluded, and all.

    The last is the class in all `height` rows, which joins the clique.
    """
    classes, starts = twins.classes, twins.spare
    for rank in range(height + 2):
        starts[rank] = 0
    for kind in range(count):
        depth = twins.trie[natural(classes[kind, NODE]), DEPTH]
        rank = -1 if depth < fewest else 0 if classes[kind, BARRED] else depth
        classes[kind, CURSOR] = rank
        starts[natural(rank + 1)] += rank >= 0
    excluded = starts[1]
    for rank in range(height + 1):
        starts[rank + 1] += starts[rank]
    for kind in range(count):
        rank = classes[kind, CURSOR]
        classes[kind, CURSOR] = -1
        if rank >= 0:
            twins.order[natural(starts[natural(rank)])] = kind
            starts[natural(rank)] += 1
    kept, total = starts[height], 0
    for i in range(natural(excluded), kept):
        twins.bounds[i] = classes[natural(twins.order[i]), CURSOR] = total
        total += classes[natural(twins.order[i]), WEIGHT]
    twins.bounds[kept] = total
    return excluded, kept


@inlined
def copy(source: Array, first: int, end: int, target: Array, at: int) -> int:
    """Returns where the copy ends."""
    for i in range(natural(first), end):
        target[natural(at + i - first)] = source[i]
    return at + end - first


@inlined
def list_members(table: Table, met: int, twins: Twins) -> None:
    """Write out the twins of each class of candidates."""
    for i in range(met):
        item, kind = natural(twins.met[i]), natural(twins.kind[i])
        at = twins.classes[kind, CURSOR]
        if at >= 0:
            first, end = table.bounds[item], table.bounds[item + 1]
            twins.classes[kind, CURSOR] = copy(table.members, first, end, twins.members, at)
