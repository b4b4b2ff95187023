"""A node of the search tree as lists of vertices, which is how tasks carry it."""

from __future__ import annotations

from dataclasses import dataclass, field, replace

import numpy as np

from kpcore.model.arrays import Array
from kpcore.search.engine.kernels.structures import Network, Rules

NOTHING = np.empty(0, np.int32)


@dataclass(frozen=True)
class Node:
    clique: Array  # all int32[]
    candidates: Array
    excluded: Array
    branches: Array = field(default_factory=lambda: NOTHING)  # empty until they are chosen
    done: int = 0  # this many branches belong to earlier tasks, and count as excluded
    dense: bool = False  # small enough that one matrix serves all its branches

    @property
    def width(self) -> int:
        return len(self.branches) - self.done

    def halves(self, costs: Array) -> list[tuple[float, Node]]:
        """The branches still to do, as two nodes that can run at once, with their shares."""
        sums = np.cumsum(costs)
        first = int(np.searchsorted(sums, sums[-1] / 2)) or self.width // 2
        middle, share = self.done + first, float(sums[first - 1] / sums[-1]) * bool(first)
        pair = replace(self, branches=self.branches[:middle]), replace(self, done=middle)
        return [each for each in zip((share, 1 - share), pair, strict=True) if each[1].width]


def opened(net: Network, rules: Rules, root: Node) -> Node:
    """The root, with its branches if it is empty. Below a clique, the kernel chooses."""
    if len(root.clique) and not len(root.candidates) + len(root.excluded):
        # Put the last member back, so that the kernel reports the clique if it is an answer.
        return Node(root.clique[:-1], root.clique[-1:], NOTHING, root.clique[-1:])
    if len(root.clique):
        return root
    available = np.bincount(net.part[root.candidates], minlength=len(rules.lb))
    short = np.flatnonzero(available >= rules.lb)
    slack, costs = len(short) - rules.min_parts, available
    if len(rules.lb) == 2:  # a branch reads its neighbours' lists, so hubs are better branched on
        squares = np.square(net.offsets[:, -1] - net.offsets[:, 0], dtype=float)
        costs = np.bincount(1 - net.part, squares, 2)
    # An answer leaves out at most `slack` parts, so it holds a vertex of any slack + 1.
    cheapest = short[np.argsort(costs[short], kind="stable")[: max(slack + 1, 0)]]
    return replace(root, branches=root.candidates[np.isin(net.part[root.candidates], cheapest)])
