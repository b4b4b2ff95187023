"""A node of the search tree as tasks carry it: as lists of vertices, or as the way to it."""

from __future__ import annotations

from dataclasses import dataclass, field, replace

import numpy as np

from kpcore.model.arrays import Array
from kpcore.search.engine.kernels.structures import Network, Rules

NOTHING = np.empty(0, np.int32)
_COST_POWER = 1.3  # of a branch's degree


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
        first = first_half(costs)
        middle, share = self.done + first, float(costs[:first].sum() / costs.sum())
        pair = replace(self, branches=self.branches[:middle]), replace(self, done=middle)
        return [each for each in zip((share, 1 - share), pair, strict=True) if each[1].width]


@dataclass(frozen=True)
class Trail:
    """A span of branches in the search for bicliques, which numbers them alike every time."""

    way: tuple[int, ...]  # the branch taken at each level above
    first: int
    end: int


def branch_costs(net: Network, branches: Array) -> Array:
    """A guess at the work of each."""
    costs: Array = (net.offsets[branches, -1] - net.offsets[branches, 0] + 1.0) ** _COST_POWER
    return costs


def first_half(costs: Array) -> int:
    """How many branches make about half of the work."""
    sums = np.cumsum(costs)
    return int(np.searchsorted(sums, sums[-1] / 2)) or len(costs) // 2


def side_costs(net: Network) -> Array:
    """For each of two parts, the lists that branching on it reads. Hubs are better branched on."""
    squares = np.square(net.offsets[:, -1] - net.offsets[:, 0], dtype=float)
    return np.bincount(1 - net.part, squares, 2)


def opened(net: Network, rules: Rules, root: Node) -> Node:
    """The root, with its branches if it is empty. Below a clique, the kernel chooses."""
    if len(root.clique) and not len(root.candidates) + len(root.excluded):
        # Put the last member back, so that the kernel reports the clique if it is an answer.
        return Node(root.clique[:-1], root.clique[-1:], NOTHING, root.clique[-1:])
    if len(root.clique):
        return root
    available = np.bincount(net.part[root.candidates], minlength=len(rules.lb))
    short = np.flatnonzero(available >= rules.lb)
    slack, costs = (
        len(short) - rules.min_parts,
        side_costs(net) if len(rules.lb) == 2 else available,
    )
    # An answer leaves out at most `slack` parts, so it holds a vertex of any slack + 1.
    cheapest = short[np.argsort(costs[short], kind="stable")[: max(slack + 1, 0)]]
    return replace(root, branches=root.candidates[np.isin(net.part[root.candidates], cheapest)])
