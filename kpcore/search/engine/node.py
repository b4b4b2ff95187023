"""A node of the search tree as lists of vertices: the root, and any too large for a bit matrix."""

from __future__ import annotations

from dataclasses import dataclass, field, replace

import numpy as np

from kpcore.model.arrays import Array, row_of_each, take_rows
from kpcore.search.engine.kernels.structures import ONE_PER_PART, Network, Rules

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

    def halves(self) -> list[Node]:
        """The branches still to do, as two nodes that can run at once."""
        middle = self.done + self.width // 2
        pair = replace(self, branches=self.branches[:middle]), replace(self, done=middle)
        return [half for half in pair if half.width]


def choose_branches(net: Network, rules: Rules, node: Node) -> Node:
    """The choice of `wide.examine`, made on adjacency lists. No branches means no answers."""
    k = len(rules.lb)
    have = np.bincount(net.part[node.clique], minlength=k)
    available = np.bincount(net.part[node.candidates], minlength=k)
    reachable = have + available >= rules.lb
    slack = int(reachable.sum()) - rules.min_parts
    if slack < 0 or (len(node.excluded) and not len(node.candidates)):
        return node
    if not len(node.candidates):
        # Put the last member back, so that the kernel reports the clique if it is an answer.
        return Node(node.clique[:-1], node.clique[-1:], node.excluded, node.clique[-1:])

    # An answer leaves out at most `slack` parts, so it grows one of any slack + 1 short ones.
    short = np.flatnonzero(reachable & (have < rules.lb))
    forced = node.candidates
    if len(short) > slack:
        scarcest = short[np.argsort(available[short], kind="stable")[: slack + 1]]
        forced = forced[np.isin(net.part[forced], scarcest)]
    if not len(node.clique) or rules.goal == ONE_PER_PART:
        return replace(node, branches=forced)

    live = np.concatenate([node.candidates, node.excluded])
    fits = _compatible_counts(net, rules, live, node.candidates)
    total = len(node.candidates)
    if np.any(fits[total:] == total):
        return node
    universal = fits[:total] == total - 1
    if universal.any():
        absorbed = node.candidates[universal]
        stay = _compatible_counts(net, rules, node.excluded, absorbed) == len(absorbed)
        grown = np.concatenate([node.clique, absorbed])
        return choose_branches(
            net, rules, Node(grown, node.candidates[~universal], node.excluded[stay])
        )
    pivot = live[np.argmax(fits)][None]
    unfit = node.candidates[_compatible_counts(net, rules, node.candidates, pivot) == 0]
    return replace(node, branches=min(forced, unfit, key=len))


def _compatible_counts(net: Network, rules: Rules, vertices: Array, pool: Array) -> Array:
    """For each vertex, how many others in the pool can share a clique with it."""
    pooled = np.zeros(len(net.part), bool)
    pooled[pool] = True
    indptr = np.append(net.offsets[:, 0], len(net.neighbours))
    neighbours, degrees = take_rows(indptr, net.neighbours, vertices)
    linked = np.bincount(row_of_each(degrees)[pooled[neighbours]], minlength=len(vertices))
    part = net.part[vertices]
    free = rules.free @ np.bincount(net.part[pool], minlength=len(rules.lb))
    counts: Array = linked + free[part] - (pooled[vertices] & rules.free[part, part])
    return counts
