"""Tasks of the general search: from a node to the kernel, and from its open levels to nodes."""

import numpy as np

from kpcore.model.arrays import Array
from kpcore.search.engine.kernels.branches import run_branches
from kpcore.search.engine.kernels.structures import (
    BRANCHES,
    CANDIDATE,
    DENSE,
    EXCLUDED,
    ONE_PER_PART,
    TAKEN,
    WIDTH,
    Level,
    M,
    Output,
    Stack,
    Subgraph,
    Word,
    X,
)
from kpcore.search.engine.node import Node, branch_costs
from kpcore.search.engine.plan import Plan


def descend(plan: Plan, node: Node, out: Output) -> list[tuple[float, Node]]:
    """Run the kernel. Returns what is left, in search order, each with its share of the task."""
    net, rules, n = plan.net, plan.rules, len(plan.net.part)
    state, clique = np.zeros(n, np.int8), np.empty(n, np.int32)
    state[node.candidates], state[node.excluded] = CANDIDATE, EXCLUDED
    state[node.branches[: node.done]] = EXCLUDED
    clique[: len(node.clique)] = node.clique
    reach = min(len(node.candidates), rules.dense_limit)
    given = Level(
        net._replace(original=np.arange(n, dtype=np.int32)),
        state,
        np.bincount(net.part[node.clique], minlength=len(rules.lb)),
        node.branches[node.done :],
        np.array([0, node.width, len(node.clique), reach, node.dense], np.int64),
    )
    one_each = rules.goal == ONE_PER_PART or None
    levels, depth, sub, stack, word = run_branches(
        given, rules, out, clique, net.original, one_each
    )

    left, share = [], 1.0  # outermost first; each level shares out the branch that is under way
    for level in levels:
        begun, width, size, _, dense = level.marks.tolist()
        costs = branch_costs(level.net, level.branches[:width])
        if begun < width:
            label = level.net.original
            candidates, excluded = (label[level.state == kind] for kind in (CANDIDATE, EXCLUDED))
            branches = label[level.branches[begun:width]]
            rest = Node(clique[:size].copy(), candidates, excluded, branches, dense=bool(dense))
            ahead = share * costs[begun:].sum() / costs.sum()
            left += [(ahead * part, half) for part, half in rest.halves(costs[begun:])[::-1]]
        if begun and not dense:
            share *= costs[begun - 1] / costs.sum()
    inner = [level for level in _open_levels(depth, sub, stack, word) if level.width]
    if inner and levels[-1].marks[DENSE]:  # the outermost is what is left of that very node
        outermost, width = inner.pop(), levels[-1].marks[WIDTH]
        ahead = share * min(outermost.width / width, 0.9)
        left += [
            (ahead * part, half) for part, half in outermost.halves(np.ones(outermost.width))[::-1]
        ]
        share = min(share / width, share - ahead)
    left += [(share / 2 ** (index + 1), level) for index, level in enumerate(inner[::-1])]
    return left[::-1]


def _open_levels(depth: int, sub: Subgraph, stack: Stack, word: Word) -> list[Node]:
    """The unfinished levels of a search, deepest first."""

    def vertices(bitset: Array, labels: Array) -> Array:
        flags = np.unpackbits(bitset.astype("<i8").view(np.uint8), bitorder="little")
        return labels[np.flatnonzero(flags)]

    levels = []
    for level in range(depth + 1):
        m, x, branches = (
            vertices(stack.sets[level, kind], sub.vertex) for kind in (M, X, BRANCHES)
        )
        levels.append(Node(stack.clique[: stack.size[level]].copy(), m, x, branches, dense=True))
    for level in range(word.open_levels[0]):
        taken, m, x, branches = (
            vertices(word.levels[level, kind : kind + 1], word.vertex)
            for kind in (TAKEN, M, X, BRANCHES)
        )
        clique = np.concatenate([stack.clique[: stack.size[depth + 1]], taken])
        levels.append(Node(clique, m, x, branches, dense=True))
    return levels[::-1]
