"""Nodes too large for a bit matrix. Around a hub, most of the work is here.

Each gets adjacency lists of its own, so that a branch reads only what is still alive above it.
"""

import numpy as np

from kpcore.model.arrays import Array
from kpcore.model.values import UNBOUNDED
from kpcore.search.engine.kernels.bits import highest, natural
from kpcore.search.engine.kernels.bounds import ANY_PART, HOPELESS, assess
from kpcore.search.engine.kernels.jit import inlined, routine
from kpcore.search.engine.kernels.structures import (
    ABSENT,
    CANDIDATE,
    DENSE,
    EXCLUDED,
    JOINING,
    ONE_PER_PART,
    REACH,
    SIZE,
    STEPS,
    WIDTH,
    Level,
    Network,
    Output,
    Rules,
)
from kpcore.search.engine.kernels.subgraph import around


@routine
def cut_down(above: Level, rules: Rules, out: Output, live: Array, place: Array) -> Level:
    """A level on `live`, which is grouped by part. Records new numbers in place: int32[n]."""
    net, k, m = above.net, len(rules.lb), len(live)
    starts, cost = np.zeros(k + 1, np.int64), np.zeros((k, k), np.int64)
    part, label, state = np.empty(m, np.int32), np.empty(m, np.int32), np.empty(m, np.int8)
    for i in range(m):
        v = natural(live[i])
        place[v], part[i], label[i], state[i] = i, net.part[v], net.original[v], above.state[v]
        starts[part[i] + 1] += 1
        for q in range(k):
            cost[part[i], q] += len(around(net, v, q))
    most = 1
    for p in range(k):
        starts[p + 1] += starts[p]
        for q in range(p + 1):
            most += min(cost[p, q], cost[q, p])

    # Each pair of parts is read from its cheaper side, and its edges are then dealt to both.
    ends, count = np.empty((most, 2), np.int32), 0
    for i in range(m):
        p = part[i]
        for q in range(k):
            if (cost[p, q], p) <= (cost[q, p], q):
                for u in around(net, live[i], q):
                    j = place[natural(u)]
                    ends[natural(count), 0], ends[natural(count), 1] = i, j
                    count += j > (i if p == q else -1)
    offsets = np.zeros((m, k + 1), np.int64)
    for e in range(count):
        i, j = natural(ends[e, 0]), natural(ends[e, 1])
        offsets[i, natural(part[j])] += 1
        offsets[j, natural(part[i])] += 1
    total = 0
    for i in range(m):
        for q in range(k + 1):
            total += offsets[i, q]
            offsets[i, q] = total
    neighbours = np.empty(total, np.int32)
    for e in range(count - 1, -1, -1):
        for end in range(2):
            i, j = natural(ends[e, end]), natural(ends[e, 1 - end])
            offsets[i, natural(part[j])] -= 1
            neighbours[natural(offsets[i, natural(part[j])])] = j
    out.tally[STEPS] += 2 * most + 8 * total + 16 * k * m
    marks, have = np.zeros(5, np.int64), np.empty(k, np.int64)
    marks[SIZE] = above.marks[SIZE]
    for p in range(k):
        have[p] = above.have[p]
    own = Network(starts, part, offsets, neighbours, label, np.zeros(m, np.bool_))
    return Level(own, state, have, np.empty(m, np.int32), marks)


@inlined
def census(level: Level, kind: int, counts: Array) -> int:
    """Count the vertices of one kind in each part. Returns them in all."""
    total = 0
    for p in range(len(counts)):
        count = 0
        for v in range(natural(level.net.starts[p]), level.net.starts[p + 1]):
            count += level.state[v] == kind
        counts[p] = count
        total += count
    return total


@inlined
def fitting(level: Level, rules: Rules, v: int, part: int, kind: int, counts: Array) -> int:
    """How many vertices of one kind in a part can share a clique with v, itself included."""
    if rules.free[level.net.part[v], part]:
        return int(counts[part])
    count = int(level.state[v] == kind and level.net.part[v] == part)
    for u in around(level.net, v, part):
        count += level.state[natural(u)] == kind
    return count


@inlined
def drop_unsupported(level: Level, rules: Rules, available: Array) -> int:
    """Drop the vertices that fit too few candidates in a part that must grow. Returns how many."""
    dropped = 0
    for q in range(len(available)):
        need = rules.lb[q] - level.have[q]
        for v in range(len(level.state) if 0 < need <= available[q] else 0):
            if (
                level.state[v] != ABSENT
                and fitting(level, rules, v, q, CANDIDATE, available) < need
            ):
                level.state[v] = ABSENT
                dropped += 1
    return dropped


@inlined
def fit_all(level: Level, rules: Rules, kind: int, counts: Array, fits: Array) -> None:
    for v in range(len(level.state)):
        fits[v] = 0
        for q in range(len(counts) if level.state[v] != ABSENT else 0):
            fits[v] += fitting(level, rules, v, q, kind, counts)


@inlined
def absorb(
    level: Level, rules: Rules, clique: Array, total: int, counts: Array, fits: Array
) -> bool:
    """Move into the clique the candidates that fit all others, but leave one to branch on."""
    state, joining = level.state, 0
    for v in range(len(state)):
        if state[v] == CANDIDATE and fits[v] == total and joining < total - 1:
            state[v] = JOINING
            clique[level.marks[SIZE] + joining] = level.net.original[v]
            level.have[level.net.part[v]] += 1
            joining += 1
    if joining:
        level.marks[SIZE] += joining
        census(level, JOINING, counts)
        fit_all(level, rules, JOINING, counts, fits)
        for v in range(len(state)):
            if state[v] == JOINING or fits[v] < joining:
                state[v] = ABSENT
    return joining > 0


@inlined
def best_pivot(level: Level, fits: Array, first: int, end: int) -> tuple[int, int]:
    """Of a run of vertices, the one that fits the most other candidates, and how many."""
    pivot, most = -1, -1
    for v in range(natural(first), end):
        others = fits[v] - (level.state[v] == CANDIDATE)
        if level.state[v] != ABSENT and others > most:
            pivot, most = v, others
    return pivot, most


@inlined
def cheapest_bridged(level: Level, rules: Rules, available: Array) -> int:
    """The part that must grow whose branches read the fewest lists of another such, or -1."""
    net, cheapest, least = level.net, -1, UNBOUNDED
    for p in range(len(available)):
        for q in range(len(available)):
            short = 0 < rules.lb[p] - level.have[p] <= available[p]
            if short and level.have[q] < rules.lb[q] and not rules.free[p, q]:
                cost = 0
                for u in range(natural(net.starts[q]), net.starts[q + 1]):
                    cost += len(around(net, u, p)) ** 2 * (level.state[u] == CANDIDATE)
                if cost < least:
                    cheapest, least = p, cost
    return cheapest


@inlined
def cheapest_choice(
    level: Level, rules: Rules, available: Array, fits: Array, total: int, scarcest: int
) -> tuple[int, int]:
    """A pivot and -1, or -1 and a part to branch on.

    Unless there are few branches, what matters is that each is small. It is, while some other
    part must still grow: the branch then holds only that part's neighbours.
    """
    pivot, most = best_pivot(level, fits, 0, len(fits))
    few = rules.lists_from // 8
    if scarcest == ANY_PART or total - most <= min(available[scarcest] - 1, few):
        return pivot, -1
    if available[scarcest] <= few:
        return -1, scarcest
    bridged = cheapest_bridged(level, rules, available)
    if bridged >= 0:
        return -1, bridged
    starts = level.net.starts
    return best_pivot(level, fits, starts[scarcest], starts[scarcest + 1])[0], -1


@routine
def list_branches(level: Level, rules: Rules, pivot: int, part: int, fits: Array) -> None:
    """The candidates of a part, or else those that miss the pivot; hubs and the pivot last."""
    net, k = level.net, len(rules.lb)
    for v in range(len(fits)):
        missed = net.part[v] == part if pivot < 0 else not rules.free[net.part[pivot], net.part[v]]
        degree = net.offsets[v, k] - net.offsets[v, 0]
        fits[v] = highest(degree * degree + 1) if missed and level.state[v] == CANDIDATE else -1
    if pivot >= 0:
        for u in net.neighbours[net.offsets[pivot, 0] : net.offsets[pivot, k]]:
            fits[u] = -1
        fits[pivot] = 63 if level.state[pivot] == CANDIDATE else -1
    cursor = np.zeros(66, np.int64)
    for rank in fits:
        cursor[rank + 2] += rank >= 0
    for rank in range(65):
        cursor[rank + 1] += cursor[rank]
    for v in range(len(fits)):
        if fits[v] >= 0:
            level.branches[cursor[fits[v] + 1]] = v
            cursor[fits[v] + 1] += 1
    level.marks[WIDTH] = cursor[65]


@routine
def choose_branches(level: Level, rules: Rules, out: Output, clique: Array) -> None:
    """The choice of `wide.examine`, made on lists. It lists no branch if there is no answer."""
    state, m = level.state, len(level.state)
    available, fits = np.empty(len(rules.lb), np.int64), np.empty(m, np.int64)
    pivot, settled = -1, False
    while True:
        total = census(level, CANDIDATE, available)
        part = assess(rules, out, level.have, available)
        if part == HOPELESS or not total:
            return
        if rules.goal == ONE_PER_PART:
            break
        out.tally[STEPS] += 2 * len(level.net.neighbours) + 8 * m
        if part > ANY_PART and not settled:
            settled = 8 * drop_unsupported(level, rules, available) <= total
            continue
        fit_all(level, rules, CANDIDATE, available, fits)
        for v in range(m):
            if state[v] == EXCLUDED and fits[v] == total:
                return
        if not absorb(level, rules, clique, total, available, fits):
            pivot, part = cheapest_choice(level, rules, available, fits, total, part)
            break
        settled = False
    list_branches(level, rules, pivot, part, fits)
    live = total + census(level, EXCLUDED, available)
    packed = live <= rules.lists_from or 64 * len(level.net.neighbours) >= m * m
    level.marks[DENSE] = packed and live <= rules.dense_limit
    level.marks[REACH] = min(total, rules.dense_limit)
