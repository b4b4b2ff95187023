"""Kernels that remove what can be in no answer, and renumber what is left."""

import numpy as np

from kpcore.model.arrays import Array
from kpcore.search.engine.kernels.bits import natural
from kpcore.search.engine.kernels.jit import inlined, kernel

STEPS_AT_ONCE = 30_000_000  # between two chances to stop


@kernel
def split_by_part(indptr: Array, neighbours: Array, starts: Array) -> Array:
    """int64[n, k + 1]: where each vertex's neighbours in each part begin."""
    offsets = np.empty((len(indptr) - 1, len(starts)), np.int64)
    for v in range(len(offsets)):
        low = offsets[v, 0] = indptr[v]
        end = offsets[v, len(starts) - 1] = indptr[v + 1]
        for p in range(1, len(starts) - 1):
            high = end
            if low < end and neighbours[end - 1] < starts[p]:
                low = end
            elif low < end and neighbours[low] >= starts[p]:
                high = low
            while low < high:
                middle = (low + high) >> 1
                if neighbours[middle] < starts[p]:
                    low = middle + 1
                else:
                    high = middle
            offsets[v, p] = low
    return offsets


@inlined
def parts_in_reach(degree: Array, free: Array, lb: Array) -> int:
    reached = 0
    for q in range(len(lb)):
        reached += free[q] or degree[q] >= lb[q]
    return reached


@kernel
def peel(
    offsets: Array,
    neighbours: Array,
    part: Array,
    free: Array,
    lb: Array,
    min_parts: int,
    alive: Array,
) -> None:
    """Clear alive: bool[n] for vertices with too few neighbours, until nothing changes."""
    n, k = len(part), len(lb)
    degree = np.empty((n, k), np.int64)
    queue, queued = np.empty(n, np.int32), 0
    for v in range(n):
        for q in range(k):
            degree[v, q] = offsets[v, q + 1] - offsets[v, q]
        if not alive[v] or parts_in_reach(degree[v], free[part[v]], lb) < min_parts:
            alive[v], queue[queued] = False, v
            queued += 1
    while queued:
        queued -= 1
        v = queue[queued]
        p = part[v]
        for u in neighbours[offsets[v, 0] : offsets[v, k]]:
            degree[u, p] -= 1
            just_short = alive[u] and degree[u, p] == lb[p] - 1
            if just_short and parts_in_reach(degree[u], free[part[u]], lb) < min_parts:
                alive[u], queue[queued] = False, u
                queued += 1


@kernel
def mark_sound(
    offsets: Array,
    neighbours: Array,
    part: Array,
    free: Array,
    lb: Array,
    alive: Array,
    kept: Array,
    first: int,
) -> int:
    """Mark in kept: bool[arcs] one arc of each edge between live vertices, from vertex `first` on.

    An edge's ends must share lb neighbours in every other part. Returns where to go on.
    """
    n, k, steps = len(part), len(lb), 0
    near = np.full(n, -1, np.int32)
    for v in range(first, n):
        if steps > STEPS_AT_ONCE:
            return v
        if not alive[v]:
            continue
        for u in neighbours[offsets[v, 0] : offsets[v, k]]:
            near[u] = v if alive[u] else -1
        degree = offsets[v, k] - offsets[v, 0]
        for arc in range(offsets[v, 0], offsets[v, k]):
            u = neighbours[arc]
            # Test each edge once, by reading the shorter list.
            sound = alive[u] and (offsets[u, k] - offsets[u, 0], u) < (degree, v)
            for q in range(k):
                if sound and not (free[part[v], q] or free[part[u], q]):
                    need = lb[q]
                    # From the end, where the hubs are once the graph has been put in order.
                    for at in range(offsets[u, q + 1] - 1, offsets[u, q] - 1, -1):
                        need -= near[natural(neighbours[natural(at)])] == v
                        steps += 1
                        if not need:
                            break
                    sound = not need
            kept[arc] = sound
        steps += 8 * degree
    return n


@kernel
def kept_edges(indptr: Array, neighbours: Array, kept: Array) -> tuple[Array, Array]:
    """CSR, unsorted, of the marked edges in both directions."""
    n = len(indptr) - 1
    new_indptr = np.zeros(n + 1, np.int64)
    for v in range(n):
        for arc in range(indptr[v], indptr[v + 1]):
            new_indptr[v + 1] += kept[arc]
            new_indptr[neighbours[arc] + 1] += kept[arc]
    cursor = np.empty(n, np.int64)
    for v in range(n):
        cursor[v] = new_indptr[v]
        new_indptr[v + 1] += new_indptr[v]
    result = np.empty(new_indptr[n], np.int32)
    for v in range(n):
        for arc in range(indptr[v], indptr[v + 1]):
            if kept[arc]:
                u = neighbours[arc]
                result[cursor[v]], result[cursor[u]] = u, v
                cursor[v] += 1
                cursor[u] += 1
    return new_indptr, result


@kernel
def survey(indptr: Array, neighbours: Array, alive: Array) -> tuple[Array, Array]:
    """Each live vertex's live neighbours: how many, and a number that twins share."""
    degrees, marks = np.zeros(len(alive), np.int64), np.zeros(len(alive), np.int64)
    for v in range(len(alive)):
        degree = mark = 0
        for arc in range(natural(indptr[v]), indptr[v + 1] if alive[v] else 0):
            u = natural(neighbours[arc])
            degree += alive[u]
            mark += alive[u] * ((u * u + u) * 2654435761 >> 11)
        degrees[v], marks[v] = degree, mark
    return degrees, marks


@kernel
def renumber(indptr: Array, neighbours: Array, order: Array, degrees: Array) -> tuple[Array, Array]:
    """Sorted CSR of the vertices in `order`, which have `degrees` among themselves."""
    cursor, new_indptr = np.zeros(len(indptr), np.int64), np.zeros(len(order) + 1, np.int64)
    for i in range(len(order)):
        cursor[order[i]] = new_indptr[i] + 1  # 0 takes the edges that leave
        new_indptr[i + 1] = new_indptr[i] + degrees[order[i]]
    result = np.empty(new_indptr[len(order)] + 1, np.int32)
    for i in range(len(order)):
        for arc in range(natural(indptr[order[i]]), indptr[order[i] + 1]):
            u = natural(neighbours[arc])
            result[natural(cursor[u])] = i
            cursor[u] += cursor[u] > 0
    return new_indptr, result[1:]


@kernel
def repeats(indptr: Array, neighbours: Array, part: Array) -> Array:
    """bool[n]: the vertex just before has the same part and neighbours."""
    same = np.zeros(len(part), np.bool_)
    for v in range(1, len(part)):
        degree = indptr[v + 1] - indptr[v]
        same[v] = part[v] == part[v - 1] and degree == indptr[v] - indptr[v - 1]
        for arc in range(indptr[v], indptr[v + 1]):
            if not same[v]:
                break
            same[v] = neighbours[arc] == neighbours[arc - degree]
    return same


@kernel
def add_links(indptr: Array, neighbours: Array, vertices: Array, step: int, links: Array) -> None:
    for v in vertices:
        for arc in range(natural(indptr[v]), indptr[v + 1]):
            links[natural(neighbours[arc])] += step
