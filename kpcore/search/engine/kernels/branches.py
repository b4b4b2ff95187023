"""The kernel that runs a task: a bit matrix for each of its branches, and the search on it."""

import numpy as np

from kpcore.model.arrays import Array
from kpcore.search.engine.kernels.bits import bit
from kpcore.search.engine.kernels.bounds import spent
from kpcore.search.engine.kernels.jit import kernel, routine
from kpcore.search.engine.kernels.narrow import BATCH
from kpcore.search.engine.kernels.one_each import search_one_each
from kpcore.search.engine.kernels.structures import (
    BRANCHES,
    CANDIDATE,
    EXCLUDED,
    MIN_SIZE,
    M,
    Network,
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


@kernel
def run_branches(
    net: Network,
    rules: Rules,
    out: Output,
    clique: Array,
    have: Array,
    state: Array,
    branches: Array,
    together: Array,
    one_each: bool | None,
) -> tuple[int, Array, int, Subgraph, Stack, Word]:
    """Search below a node until done or out of budget.

    clique, branches: int32[]. have: int64[k]. state: int8[n], updated as branches finish.
    together: the node's live vertices if one matrix serves all its branches, else empty.
    one_each: True or None. numba compiles the two apart, each when it is first needed.

    Returns how many branches were begun; the live vertices of the last, if it was too large
    for a matrix; and the deepest open level of the search that was under way, with its state.
    """
    n, k = len(state), len(have)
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
    begun, depth, oversized = 0, -1, found[:0]
    while True:
        group = branches[begun : len(branches) if len(together) else begun + 1]
        begun += len(group)
        v, live = group[0], together
        if not len(together):
            live = found[:0]
            # A twin that was branched on just before has covered all of this vertex's cliques.
            if not (net.repeated[v] and state[v - 1] == EXCLUDED):
                live = found[: gather(net, rules, out, have, state, v, found, hits)]
            reach = len(clique)
            for u in live:
                reach += state[u] == CANDIDATE
            if reach < out.tally[MIN_SIZE]:
                live = found[:0]
            elif len(live) > rules.dense_limit:
                oversized, live = live, found[:0]

        sub = build(net, rules, out, live, place)
        stack = new_stack(sub, clique, have, live, state, place)
        if len(live):
            for u in group:
                stack.sets[0, BRANCHES, place[u] >> 6] |= bit(place[u])
            if one_each is None:
                depth = search(sub, stack, rules, out, word, net.original)
            else:
                depth = search_one_each(sub, stack, rules, out, net.original)
        for u in live:
            place[u] = -1
        state[v] = EXCLUDED
        if begun == len(branches) or len(oversized) or spent(rules, out):
            return begun, oversized, depth, sub, stack, word
