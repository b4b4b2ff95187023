"""A task is a node of the search tree; running it gives cliques and smaller tasks.

`run_task` is a pure function with a fixed budget. Stopping, progress, sharing heavy subtrees
among threads, a repeatable order, and retrying on a cluster all rest on that.
"""

from __future__ import annotations

import threading
from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np

from kpcore.model.arrays import Array
from kpcore.model.cliques import profile_of, size_profile
from kpcore.search.engine.descent import descend
from kpcore.search.engine.kernels.narrow import BATCH
from kpcore.search.engine.kernels.structures import (
    COUNT,
    MIN_EDGES,
    MIN_SIZE,
    MOST_EDGES,
    MOST_VERTICES,
    NODES,
    ONE_PER_PART,
    USED,
    Output,
)
from kpcore.search.engine.node import Node, Trail, opened
from kpcore.search.engine.plan import Plan
from kpcore.search.engine.trails import follow

GROWTH = 8  # how many matrices' worth of vertices a clique can gain in one task
_scratch = threading.local()


@dataclass(frozen=True, order=True)
class Task:
    order: tuple[int, ...]  # sorting by it gives the order of a single depth-first search
    share: float = field(compare=False)  # a guess at its part of the whole search
    node: Node | Trail = field(compare=False)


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
    pieces: Sequence[tuple[float, Node | Trail]] = []
    if isinstance(node := task.node, Trail):
        assert plan.sides
        out = _new_output(plan, plan.sides.largest, floor)
        pieces = follow(plan, node, out)
    else:
        node = node if len(node.branches) else opened(plan.net, plan.rules, node)
        growth = min(len(node.candidates), GROWTH * plan.rules.dense_limit)
        out = _new_output(plan, len(node.clique) + growth + 1, floor)
        if len(node.branches) or len(node.clique):
            pieces = descend(plan, node, out)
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


def _new_output(plan: Plan, largest: int, floor: int) -> Output:
    rules = plan.rules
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
