"""From the sparse graph to a small bit matrix, so that memory follows the edges."""

import numpy as np

from kpcore.model.arrays import Array
from kpcore.model.values import UNBOUNDED
from kpcore.search.engine.kernels.bits import bit, low_bits, natural
from kpcore.search.engine.kernels.jit import inlined, routine, view
from kpcore.search.engine.kernels.structures import (
    ABSENT,
    CANDIDATE,
    EXCLUDED,
    STEPS,
    Network,
    Output,
    Rules,
    Subgraph,
)

COVERED, HIT = 1, 2  # what `hits` adds up


@view
def around(net: Network, v: int, part: int) -> Array:
    """A vertex's neighbours in one part."""
    return net.neighbours[net.offsets[v, part] : net.offsets[v, part + 1]]


@inlined
def cheapest_bridge(net: Network, rules: Rules, have: Array, v: int, far: int) -> int:
    """A part that must still grow and needs edges to both v and the part `far`, or -1."""
    bridge, least = -1, UNBOUNDED
    for q in range(len(have)):
        if have[q] < rules.lb[q] and not (rules.free[net.part[v], q] or rules.free[q, far]):
            cost = 0
            for u in around(net, v, q):
                cost += len(around(net, u, far))
            if cost < least:
                bridge, least = q, cost
    return bridge


@inlined
def reach(ends: Array, state: Array, sole: bool, live: Array, count: int, hits: Array) -> int:
    """Count a hit on each neighbour of one bridging vertex, and list those met for the first time.

    Around a hub, most are hit only here. If the bridge is the `sole` part that they need edges to,
    one excluded neighbour extends every clique that could hold them, and so covers them all.
    """
    first, witness = count, -1
    for end in ends:
        u = natural(end)
        live[natural(count)] = u
        count += hits[u] == 0
        hits[u] += HIT
        witness = u if state[u] == EXCLUDED else witness
    for i in range(natural(first), count if sole and witness >= 0 else 0):
        hits[natural(live[i])] += COVERED * (live[i] != witness)
    return count


@inlined
def gather(
    net: Network,
    rules: Rules,
    out: Output,
    have: Array,
    state: Array,
    v: int,
    live: Array,
    hits: Array,
) -> int:
    """List, part by part, v and the live vertices that could share an answer with it.

    state: int8[n]. live: int32[n], filled. hits: int32[n], all zero before and after.
    """
    k, count, own = len(have), 0, net.part[v]
    # With min_parts no one part is sure to grow, but some part that needs edges to v's is.
    some_bridge = 1 < rules.min_parts < k
    for p in range(k):
        for q in range(k if some_bridge else 0):
            some_bridge &= have[p] == 0 and rules.free[p, q] == (p == q)
    for far in range(k):
        if far == own:
            live[count] = v
            count += 1
        if not rules.free[own, far]:
            for u in around(net, v, far):
                live[count] = u
                count += state[u] != ABSENT
            continue
        bridge = cheapest_bridge(net, rules, have, v, far) if rules.min_parts == k else -1
        if bridge < 0 and not some_bridge:
            for u in range(net.starts[far], net.starts[far + 1]):
                live[count] = u
                count += state[u] != ABSENT and u != v
            continue
        first, sole = count, not some_bridge
        for q in range(k):
            sole &= q == bridge or rules.free[far, q]
        for q in range(k):
            if q == bridge or some_bridge:
                for middle in around(net, v, q):
                    if state[middle] == CANDIDATE:
                        out.tally[STEPS] += len(around(net, middle, far))
                        count = reach(around(net, middle, far), state, sole, live, count, hits)
        need = 1 if some_bridge else rules.lb[bridge] - have[bridge]
        reached, count = count, first
        for i in range(first, reached):
            u = natural(live[i])
            live[natural(count)] = u
            wanted = (hits[u] >= HIT * need) & (hits[u] != HIT + COVERED)
            count += wanted & (state[u] != ABSENT) & (u != v)
            hits[u] = 0
    return count


@inlined
def link(
    net: Network, sub: Subgraph, sources: Array, part: int, place: Array, columns: Array
) -> None:
    """Set both bits of every edge from these vertices into one part."""
    for v in sources:
        row, count = natural(place[v]), 0
        ends = around(net, v, part)
        # An edge within a part is read from its earlier end. Hubs come last, so they read little.
        earlier = v if net.part[v] == part else -1
        for at in range(len(ends) - 1, -1, -1):  # first list, then set: a test would be misguessed
            if ends[natural(at)] < earlier:
                break
            columns[natural(count)] = column = place[natural(ends[natural(at)])]
            count += column >= 0
        for i in range(count):
            column = natural(columns[i])
            sub.rows[row, column >> 6] |= bit(column)
            sub.rows[column, row >> 6] |= bit(row)


@routine
def build(net: Network, rules: Rules, out: Output, live: Array, place: Array) -> Subgraph:
    """The bit matrix on `live`, which is grouped by part. Records positions in place: int32[n]."""
    k = len(rules.lb)
    first = np.zeros(k + 1, np.int64)
    cost = np.zeros((k, k), np.int64)
    for v in live:
        first[net.part[v] + 1] += 1
        for q in range(k):
            cost[net.part[v], q] += len(around(net, v, q))
    first_word = np.zeros(k + 1, np.int64)
    for p in range(k):
        first_word[p + 1] = first_word[p] + (first[p + 1] + 63) // 64
        first[p + 1] += first[p]
    words = first_word[k]
    columns = np.empty(len(live) + 1, np.int64)
    sub = Subgraph(
        np.zeros((64 * words, words), np.int64),
        np.empty(64 * words, np.int32),
        first_word,
        np.empty(words, np.int64),
    )
    for p in range(k):
        for i in range(first[p], first[p + 1]):
            position = 64 * first_word[p] + i - first[p]
            place[live[i]], sub.vertex[position] = position, net.original[live[i]]
            sub.word_part[position >> 6] = p
            sub.rows[position, position >> 6] = bit(position)
    for p in range(k):
        members = live[first[p] : first[p + 1]]
        for q in range(k):
            if rules.free[p, q]:
                for w in range(first_word[q], first_word[q + 1]):
                    whole = low_bits(first[q + 1] - first[q] - 64 * (w - first_word[q]))
                    for v in members:
                        sub.rows[place[v], w] = whole
            elif (cost[p, q], p) <= (cost[q, p], q):  # read each pair from its cheaper side
                link(net, sub, members, q, place, columns)
                out.tally[STEPS] += cost[p, q]
    out.tally[STEPS] += 8 * words * words + 8 * k * len(live)
    return sub
