"""The kernel that runs a task: down its large nodes on lists, and the rest on bit matrices."""

import numpy as np

from kpcore.model.arrays import Array
from kpcore.search.engine.kernels.bits import bit, natural
from kpcore.search.engine.kernels.bounds import SETTING_OUT, spent
from kpcore.search.engine.kernels.jit import inlined, kernel, routine
from kpcore.search.engine.kernels.lists import choose_branches, cut_down
from kpcore.search.engine.kernels.narrow import BATCH
from kpcore.search.engine.kernels.one_each import search_one_each
from kpcore.search.engine.kernels.structures import (
    ABSENT,
    BEGUN,
    BRANCHES,
    CANDIDATE,
    DENSE,
    EXCLUDED,
    MIN_SIZE,
    NODES,
    REACH,
    SIZE,
    STEPS,
    WIDTH,
    Level,
    M,
    Output,
    Rules,
    Stack,
    Subgraph,
    Word,
    X,
)
from kpcore.search.engine.kernels.subgraph import build, gather
from kpcore.search.engine.kernels.wide import search


@routine
def new_stack(
    sub: Subgraph, clique: Array, have: Array, live: Array, state: Array, place: Array
) -> Stack:
    words, k, depth = len(sub.word_part), len(have), len(live) + 2
    stack = Stack(
        np.empty((depth, 3, words), np.int64),
        np.empty((depth, k), np.int64),
        np.empty(depth, np.int64),
        np.empty(len(clique) + depth, np.int32),
        np.empty(k, np.int64),
        np.empty(64 * words + 4, np.int64),
        np.empty((3, words), np.int64),
    )
    for w in range(words):
        stack.sets[0, M, w] = stack.sets[0, X, w] = stack.sets[0, BRANCHES, w] = 0
    stack.size[0] = len(clique)
    for p in range(k):
        stack.have[0, p] = have[p]
    for i in range(len(clique)):
        stack.clique[i] = clique[i]
    for v in live:
        stack.sets[0, M if state[v] == CANDIDATE else X, place[v] >> 6] |= bit(place[v])
    return stack


@inlined
def list_live(state: Array, live: Array) -> int:
    count = 0
    for v in range(len(state)):
        live[natural(count)] = v
        count += state[v] != ABSENT
    return count


@routine
def first_level(
    given: Level, rules: Rules, out: Output, clique: Array, place: Array, live: Array
) -> Level:
    """The task's own node, from the whole reduced graph."""
    live = live[: list_live(given.state, live)]
    if given.marks[DENSE] or (len(live) == len(given.state) and given.marks[WIDTH]):
        return given
    level = cut_down(given, rules, out, live, place)
    for i in range(given.marks[WIDTH]):
        level.branches[i] = place[given.branches[i]]
    level.marks[WIDTH], level.marks[REACH] = given.marks[WIDTH], given.marks[REACH]
    for v in live:
        place[v] = -1
    if not given.marks[WIDTH]:
        choose_branches(level, rules, out, clique)
    out.tally[STEPS] *= SETTING_OUT
    return level


@inlined
def too_few_edges(level: Level, out: Output, live: Array, hits: Array) -> bool:
    """In an ordinary graph, whether the candidates lack the edges of a clique large enough.

    Most branches of a sparse graph end here, before a matrix is built (Chang 2019).
    """
    net, size, edges = level.net, out.tally[MIN_SIZE] - level.marks[SIZE], 0
    for v in live:
        hits[v] = level.state[v] == CANDIDATE
    for v in live:
        at = net.offsets[v, 1] - 1
        while hits[v] and at >= net.offsets[v, 0] and net.neighbours[natural(at)] > v:
            edges += hits[natural(net.neighbours[natural(at)])]
            at -= 1
        out.tally[STEPS] += net.offsets[v, 1] - at
    for v in live:
        hits[v] = 0
    return bool(2 * edges < size * (size - 1))


@inlined
def next_live(level: Level, rules: Rules, out: Output, v: int, live: Array, hits: Array) -> int:
    """List the live vertices of the branch on v, or none if it can hold no answer."""
    # A twin that was branched on just before has covered all of this vertex's cliques.
    if level.net.repeated[v] and level.state[v - 1] == EXCLUDED:
        return 0
    count, reach = gather(level.net, rules, out, level.have, level.state, v, live, hits), 0
    for i in range(count):
        reach += level.state[natural(live[i])] == CANDIDATE
    # With no other candidate, any excluded vertex would extend the clique.
    hopeless = reach == 1 < count or level.marks[SIZE] + reach < out.tally[MIN_SIZE]
    if not hopeless and len(level.have) == 1 and out.tally[MIN_SIZE] > level.marks[SIZE] + 3:
        hopeless = too_few_edges(level, out, live[:count], hits)
    return 0 if hopeless else count


@routine
def level_below(
    above: Level, rules: Rules, out: Output, clique: Array, v: int, live: Array, place: Array
) -> Level:
    level = cut_down(above, rules, out, live, place)
    clique[level.marks[SIZE]] = above.net.original[v]
    level.marks[SIZE] += 1
    level.have[above.net.part[v]] += 1
    level.state[place[v]] = ABSENT
    for u in live:
        place[u] = -1
    out.tally[NODES] += 1
    choose_branches(level, rules, out, clique)
    return level


@kernel
def run_branches(
    given: Level, rules: Rules, out: Output, clique: Array, original: Array, one_each: bool | None
) -> tuple[list[Level], int, Subgraph, Stack, Word]:
    """Search below a node until done or out of budget.

    clique: int32[n], which starts with the node's. original: int32[n], as in the reduced graph.
    one_each: True or None. numba compiles the two apart, each when it is first needed.

    Returns the levels that were open, outermost first; and the deepest open level of the search
    on a matrix that was under way, with its state.
    """
    n, k = len(given.state), len(given.have)
    place, hits, found = np.full(n, -1, np.int32), np.zeros(n, np.int32), np.empty(n + 2, np.int32)
    word = Word(
        np.full(65, -1, np.int64),
        np.zeros(65, np.int32),
        np.empty(k, np.int64),
        np.empty(k, np.int64),
        np.empty((65, 4), np.int64),
        np.empty(BATCH + 4, np.int64),
        np.zeros(1, np.int64),
    )
    level = first_level(given, rules, out, clique, place, found)
    levels, depth = [level], -1
    sub = build(level.net, rules, out, found[:0], place)
    stack = new_stack(sub, clique[:0], level.have, found[:0], level.state, place)
    while True:
        marks, state = level.marks, level.state
        # A clique that has outgrown the output waits for a task with a larger one.
        cramped = one_each is None and marks[SIZE] + marks[REACH] >= len(out.by_size)
        begun = marks[BEGUN]
        if not cramped:
            marks[BEGUN] = marks[WIDTH] if marks[DENSE] else min(begun + 1, marks[WIDTH])
        group, count = level.branches[begun : marks[BEGUN]], 0
        if len(group) and marks[DENSE]:
            count = list_live(state, found)
        elif len(group):
            count = next_live(level, rules, out, group[0], found, hits)
            if count > rules.lists_from:
                levels.append(
                    level_below(level, rules, out, clique, group[0], found[:count], place)
                )
                count = 0

        if count:
            live = found[:count]
            sub = build(level.net, rules, out, live, place)
            stack = new_stack(sub, clique[: marks[SIZE]], level.have, live, state, place)
            for u in group:
                stack.sets[0, BRANCHES, place[u] >> 6] |= bit(place[u])
            if one_each is None:
                depth = search(sub, stack, rules, out, word, original)
            else:
                depth = search_one_each(sub, stack, rules, out, original)
            for u in live:
                place[u] = -1
        for u in group:
            state[u] = EXCLUDED
        if cramped or spent(rules, out):
            return levels, depth, sub, stack, word
        level = levels[-1]
        while level.marks[BEGUN] == level.marks[WIDTH]:
            levels.pop()
            if not levels:
                return levels, depth, sub, stack, word
            level = levels[-1]
