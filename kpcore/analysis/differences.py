"""Where two recorded searches of one graph part ways."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterator
from dataclasses import dataclass
from functools import reduce
from operator import or_

from kpcore.model.errors import counted
from kpcore.search.tracing.events import SKIPPED, Kind, Trace, TreeNode
from kpcore.search.tracing.narrator import Narrator

MOST = 2000


@dataclass(frozen=True, order=True)
class Difference:
    steps: tuple[int, int]  # in the first trace and in the second
    words: str


class _Tree:
    """Nodes are matched by the clique that they hold."""

    def __init__(self, trace: Trace) -> None:
        self.trace = trace
        self.nodes = [node for node in trace.nodes if node.outcome != SKIPPED]
        self.holding = {self.clique(node): node for node in reversed(self.nodes)}
        self._entered = [node.first for node in self.nodes]
        self._found = [step for step, event in enumerate(trace) if event.kind == Kind.FOUND]

    def clique(self, node: TreeNode) -> int:
        return self.trace[node.first].clique if node.parent >= 0 else 0

    def finished(self, node: TreeNode) -> bool:
        return self.trace.complete or node.last < len(self.trace) - 1

    def below(self, node: TreeNode) -> int:
        return bisect_right(self._entered, node.last) - bisect_right(self._entered, node.first)

    def work(self, nodes: list[TreeNode], own: int) -> str:
        """Under these nodes; with `own` as 1, they count too."""
        count = sum(self.below(node) + own for node in nodes)
        cliques = sum(
            bisect_right(self._found, node.last) - bisect_left(self._found, node.first)
            for node in nodes
        )
        return (
            f"{counted(count, 'node')} and {counted(cliques, 'clique') if cliques else 'no clique'}"
        )

    def choice(self, node: TreeNode) -> int:
        """The step at which it settles where to go from this node."""
        return node.decided if node.outcome else self._first_child(node) - 1

    def _first_child(self, node: TreeNode) -> int:
        later = bisect_right(self._entered, node.first)
        return min([*self._entered[later : later + 1], node.last + 1])


def differences(first: Trace, second: Trace) -> list[Difference]:
    """At a clique that both reach, one cuts it, or tries vertices that the other does not."""
    one, other = _Tree(first), _Tree(second)
    found = [Difference((own, far), words) for own, far, words in _only_in(one, other)]
    found += [Difference((far, own), words) for own, far, words in _only_in(other, one)]
    return sorted(found)[:MOST]


def _only_in(own: _Tree, other: _Tree) -> Iterator[tuple[int, int, str]]:
    say, names = Narrator(own.trace.cliques.graph).fill, (own.trace.title, other.trace.title)
    alone: dict[int, list[TreeNode]] = {}  # by their parent, which both have
    for node in filter(own.finished, own.nodes):
        clique = own.clique(node)
        twin = other.holding.get(clique)
        if twin is None:
            fork = other.holding.get(own.clique(own.trace.nodes[node.parent]))
            # A search that was stopped might yet have gone there.
            if fork and fork.outcome != Kind.PRUNE and other.trace.complete:
                alone.setdefault(node.parent, []).append(node)
        elif twin.outcome == Kind.PRUNE and node.outcome != Kind.PRUNE:
            onward = f"goes on, for {own.work([node], 0)}" if own.below(node) else "does not"
            words = (
                f"{names[1]} cuts the branch {say('{C:set}', {'C': clique})}. {names[0]} {onward}."
            )
            yield own.choice(node), twin.decided, words
    for parent, nodes in alone.items():
        base = own.clique(own.trace.nodes[parent])
        facts = {"C": base, "new": reduce(or_, map(own.clique, nodes)) & ~base}
        if facts["new"]:
            where, added = say("{C:set}", facts), say("{new:list}", facts)
            words = f"From {where}, only {names[0]} tries {added}: {own.work(nodes, 1)}."
            yield nodes[0].first, other.choice(other.holding[base]), words
