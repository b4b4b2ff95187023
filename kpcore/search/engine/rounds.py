"""The search for an edge-maximum biclique, cut into rounds by the size of its first side.

With at most `widest` vertices on the first side, so many edges need a least size on the second.
Two such bounds peel away most of a sparse graph, as neither does alone (Lyu et al. 2020).
"""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace

import numpy as np

from kpcore.model.arrays import Array, row_of_each
from kpcore.model.graph import Graph
from kpcore.model.query import Bounds
from kpcore.search.engine.cores import links_from

PEELS = 4


@dataclass(frozen=True)
class Round:
    bounds: Bounds
    widest: int  # a clique with more in the first part belongs to an earlier round
    span: tuple[float, float]  # its stretch of the progress bar

    def own(self, graph: Graph, members: Array, sizes: Array) -> tuple[Array, Array]:
        """The members and sizes of those cliques that no earlier round has listed."""
        clique = row_of_each(sizes)
        new = np.bincount(clique[members < graph.starts[1]], minlength=len(sizes)) <= self.widest
        return members[new[clique]], sizes[new]


def rounds(graph: Graph, bounds: Bounds, floor: Callable[[], int]) -> Iterator[Round]:
    """Rounds that hold every biclique with `floor()` edges, which may rise in between."""
    first, second = np.split(graph.degrees, graph.starts[1:2])
    if len(first) < bounds.lb[0] or len(second) < bounds.lb[1]:
        return
    widest = top = int(np.partition(second, -bounds.lb[1])[-bounds.lb[1]])

    def share_before(size: int) -> float:
        return float(1 - np.log1p(size + 1 - bounds.lb[0]) / np.log1p(top + 1 - bounds.lb[0]))

    while widest >= bounds.lb[0]:
        edges = max(floor(), bounds.min_edges)
        across = max(bounds.lb[1], -(-edges // widest))
        least = max(bounds.lb[0], -(-edges // (2 * across - 1)))
        left = _edges_left(graph, least, across)
        if 2 * left > graph.edge_count:  # further rounds would only repeat this one's work
            least, across = bounds.lb
        if left:
            span = share_before(widest), share_before(least - 1)
            yield Round(replace(bounds, lb=(least, across), min_edges=edges), widest, span)
        widest = least - 1


def _edges_left(graph: Graph, least: int, across: int) -> int:
    """No fewer edges than peeling leaves. Reads only the vertices that stay, so it is quick."""
    first, second = np.split(graph.degrees, graph.starts[1:2])
    here, there = np.flatnonzero(first >= across), np.flatnonzero(second >= least) + len(first)
    needs = least, across  # the neighbours needed by a vertex of `there`, and by one of `here`
    if graph.degrees[here].sum() > graph.degrees[there].sum():
        here, there, needs = there, here, needs[::-1]
    left = graph.edge_count
    for _ in range(PEELS):
        links = links_from(graph, here)[there]
        stay = links >= needs[0]
        here, there, needs, left = there[stay], here, needs[::-1], int(links[stay].sum())
        if len(here) < needs[0]:
            return 0
    return left
