"""Tasks of the search for maximal bicliques. Each names the way to its branches from the root."""

import numpy as np

from kpcore.model.arrays import Array
from kpcore.search.engine.kernels.bicliques import run_bicliques
from kpcore.search.engine.kernels.masks import BEGUN, LEVELS, WIDTH
from kpcore.search.engine.kernels.structures import Masks, Output, Twins
from kpcore.search.engine.node import Trail, branch_costs, first_half
from kpcore.search.engine.plan import Plan


def follow(plan: Plan, trail: Trail, out: Output) -> list[tuple[float, Trail]]:
    """Run the kernel. Returns what is left, in search order, each with its share of the task."""
    assert plan.sides
    table, wanted, largest = plan.sides
    own = len(trail.way)
    spans = np.empty((largest + LEVELS, 2), np.int64)
    spans[:own] = np.array(trail.way, np.int64)[:, None] + [0, 1]
    spans[own] = trail.first, trail.end
    clique = np.empty(largest, np.int32)
    depth = run_bicliques(
        table, plan.net.repeated, *_scratch(plan), plan.rules, wanted, out, clique, spans, own + 1
    )

    left, share = [], 1.0  # outermost first; each level shares out the branch that is under way
    for level in range(own, depth):
        first = trail.first if level == own else 0
        begun, end = int(spans[level, BEGUN]), int(spans[level, WIDTH])
        branches = np.arange(first, end)
        costs = np.ones(end - first) if level else branch_costs(plan.net, table.last - branches)
        costs *= share / costs.sum()
        way, ahead = tuple((spans[:level, BEGUN] - 1).tolist()), costs[begun - first :]
        half = first_half(ahead) if begun < end else 0
        left += [
            (float(ahead[low - begun : high - begun].sum()), Trail(way, low, high))
            for low, high in ((begun + half, end), (begun, begun + half))
            if low < high
        ]
        share = float(costs[begun - first - 1])
    return left[::-1]


def _scratch(plan: Plan) -> tuple[Twins, Masks]:
    n = len(plan.net.part) + 2

    def cells(*shape: int, kind: type = np.int32) -> Array:
        return np.empty(shape, kind)

    twins = Twins(
        cells(len(plan.net.neighbours) // 2 + n, 4),
        np.zeros(n, np.int32),
        cells(n),
        cells(n),
        cells(n, 4),
        cells(n),
        cells(n, kind=np.int64),
        cells(n if plan.rules.store else 0),
        cells(n, kind=np.int64),
    )
    words = LEVELS * (min(n, plan.rules.dense_limit) + 1)
    return twins, Masks(
        cells(words, kind=np.int64),
        cells(words),
        cells(LEVELS, 4, kind=np.int64),
        cells(64, 2, kind=np.int64),
    )
