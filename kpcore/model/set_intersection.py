"""MSIGR on sparse arrays: is one part the elements, and the rest sets joined where they overlap?"""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import combinations
from weakref import WeakKeyDictionary

from kpcore.model.graph import Graph

_FIRST_BLOCK, _BLOCK_WORK = 8, 20_000_000


@dataclass(frozen=True)
class Recognition:
    elements: int | None  # the part that holds them
    witnesses: tuple[str, ...]  # for each part before it, why not that one

    def verdict(self, graph: Graph) -> str:
        if self.elements is None:
            return (
                "Not a set-intersection graph, which only the algorithm MMCE-SI needs: no part "
                f"can be the elements. {self.witnesses[0]}"
            )
        return (
            f"A set-intersection graph: part {graph.parts[self.elements]} holds the elements, "
            "and vertices of the other parts are adjacent exactly when they share one."
        )


_known: WeakKeyDictionary[Graph, Recognition] = WeakKeyDictionary()


def recognition(graph: Graph) -> Recognition:
    """`recognise`, worked out once for a graph."""
    if graph not in _known:
        _known[graph] = recognise(graph)
    return _known[graph]


def recognise(graph: Graph) -> Recognition:
    if graph.ignored:
        return Recognition(None, ("A pair of parts is ignored.",))
    witnesses: list[str] = []
    for part, name in enumerate(graph.parts):
        pair = next(_mismatches(graph, part), None)
        if pair is None:
            return Recognition(part, tuple(witnesses))
        u, v = pair
        how = (
            "are adjacent but share no"
            if v in graph.neighbours(u)
            else "are not adjacent but share a"
        )
        witnesses.append(f"{graph.names[u]} and {graph.names[v]} {how} neighbour in {name}.")
    return Recognition(None, tuple(witnesses))


def elements_part(graph: Graph) -> int | None:
    """The part from whose edges all the others follow, in a graph of three or more."""
    if len(graph.parts) < 3:
        return None
    return recognition(graph).elements if graph.former_elements is None else graph.former_elements


def evidence_pairs(graph: Graph) -> list[tuple[int, int]]:
    """The pairs of blocks whose edges say something: neither ignored, nor implied by others."""
    if not graph.parts:
        return [(0, 0)]
    elements = elements_part(graph)
    return [
        pair
        for pair in combinations(range(len(graph.parts)), 2)
        if pair not in graph.ignored and elements in (None, *pair)
    ]


def why_not_set_intersection(graph: Graph) -> str | None:
    found = recognition(graph)
    if found.elements is not None:
        return None
    return (
        "needs a set-intersection graph, and in this one no part can be the elements "
        f"({found.witnesses[0].rstrip('.')})"
    )


def _mismatches(graph: Graph, elements: int) -> Iterator[tuple[int, int]]:
    """Pairs whose edge disagrees with their overlap. Most graphs fail in the first few rows."""
    starts = graph.starts.tolist()

    for p, q in combinations([part for part in range(len(graph.parts)) if part != elements], 2):
        holders = graph.between(elements, q)
        most_rows = max(_FIRST_BLOCK, _BLOCK_WORK // max(min(holders.nnz, holders.shape[1]), 1))
        first, rows = starts[p], _FIRST_BLOCK
        while first < starts[p + 1]:
            end = min(first + rows, starts[p + 1])
            overlap = graph.towards(first, end, elements) @ holders
            for u, v in zip(*(overlap != graph.towards(first, end, q)).nonzero(), strict=True):
                yield first + int(u), starts[q] + int(v)
            first, rows = end, min(8 * rows, most_rows)
