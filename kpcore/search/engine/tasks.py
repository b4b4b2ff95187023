"""A task is a node of the search tree; running it gives cliques and smaller tasks.

`run_task` is a pure function with a fixed budget. Stopping, progress, sharing heavy subtrees
among threads, a repeatable order, and retrying on a cluster all rest on that.
"""

from __future__ import annotations

import threading
from dataclasses import dataclass, field

import numpy as np

from kpcore.model.arrays import Array
from kpcore.model.cliques import profile_of, size_profile
from kpcore.search.engine.kernels.branches import run_branches
from kpcore.search.engine.kernels.narrow import BATCH
from kpcore.search.engine.kernels.structures import (
    BRANCHES,
    CANDIDATE,
    COUNT,
    DENSE,
    EXCLUDED,
    MIN_EDGES,
    MIN_SIZE,
    MOST_EDGES,
    MOST_VERTICES,
    NODES,
    ONE_PER_PART,
    TAKEN,
    USED,
    WIDTH,
    Level,
    M,
    Network,
    Output,
    Stack,
    Subgraph,
    Word,
    X,
)
from kpcore.search.engine.node import Node, opened
from kpcore.search.engine.plan import Plan

GROWTH = 8  # how many matrices' worth of vertices a clique can gain in one task
_COST_POWER = 1.3  # of a branch's degree
_scratch = threading.local()


@dataclass(frozen=True, order=True)
class Task:
    order: tuple[int, ...]  # sorting by it gives the order of a single depth-first search
    share: float = field(compare=False)  # a guess at its part of the whole search
    node: Node = field(compare=False)


@dataclass(frozen=True)
class Outcome:
    task_order: tuple[int, ...]
    members: Array
    sizes: Array
    by_size: dict[int, int]
    nodes: int
    share_done: float
    rest: list[Task]


def run_task(plan: Plan, task: Task, floor: int) -> Outcome:
    """Work on a task for one budget. The maxima pass over cliques that score below `floor`."""
    node = task.node if len(task.node.branches) else opened(plan.net, plan.rules, task.node)
    out = _new_output(plan, node, floor)
    pieces = _search(plan, node, out) if len(node.branches) or len(node.clique) else []
    rest = [
        Task((*task.order, index), task.share * float(share), piece)
        for index, (share, piece) in enumerate(pieces)
    ]
    sizes = out.sizes[: out.tally[COUNT]].copy()
    discards = plan.rules.goal in (MOST_VERTICES, MOST_EDGES)
    return Outcome(
        task.order,
        out.members[: out.tally[USED]].astype(plan.member_type),
        sizes,
        size_profile(sizes) if discards else profile_of(out.by_size),
        int(out.tally[NODES]),
        task.share - sum(piece.share for piece in rest),
        rest,
    )


def _new_output(plan: Plan, node: Node, floor: int) -> Output:
    rules = plan.rules
    largest = len(node.clique) + min(len(node.candidates), GROWTH * rules.dense_limit) + 1
    room = rules.member_budget if rules.store else 0
    tally = np.zeros(6, np.int64)
    tally[MIN_SIZE] = max(plan.min_size, floor if rules.goal == MOST_VERTICES else 0)
    tally[MIN_EDGES] = max(plan.min_edges, floor if rules.goal == MOST_EDGES else 0)
    overshoot = BATCH + 4  # the budget is checked between batches
    if rules.goal == ONE_PER_PART:
        largest, overshoot = len(rules.lb), rules.dense_limit
    return Output(
        _buffer("members", room + overshoot * largest + 8),
        _buffer("sizes", room + overshoot),
        np.zeros(largest + 1, np.int64),
        tally,
    )


def _buffer(name: str, length: int) -> Array:
    """Scratch space that a thread keeps: fresh pages cost more than writing the cliques does."""
    if len(getattr(_scratch, name, ())) < length:
        setattr(_scratch, name, np.empty(2 * length, np.int32))
    buffer: Array = getattr(_scratch, name)
    return buffer


def _search(plan: Plan, node: Node, out: Output) -> list[tuple[float, Node]]:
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
        costs = _costs(level.net, level.branches[:width])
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


def _costs(net: Network, branches: Array) -> Array:
    """A guess at the work of each."""
    costs: Array = (net.offsets[branches, -1] - net.offsets[branches, 0] + 1.0) ** _COST_POWER
    return costs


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
