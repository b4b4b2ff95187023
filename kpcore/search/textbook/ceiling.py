"""The best score that a branch can reach. No paper has this; it lets a limit end a maximum search.

A limit caps the ties, but the best score must still be proven, and the published algorithms would
do that by visiting every maximal clique.
"""

from itertools import combinations

from kpcore.search.textbook.finder import colouring
from kpcore.search.tracing.bitgraph import Rows, bits, part_sets, size
from kpcore.search.tracing.observer import Observer


def changes_nothing(see: Observer, N: Rows, C: int, M: int) -> bool:
    """Under a limit: whether no clique below can be listed, or make a vertex inessential."""
    collector = see.collector
    if not (M and collector.optimising and collector.query.limit):
        return False
    more = len(colouring(N, M))
    ceiling = _most_edges(see, C, M, more) if collector.by_edges else size(C) + more
    if ceiling == collector.best and collector.surplus:
        return not bits(collector.shared) & ~C
    return ceiling < collector.best


def _most_edges(see: Observer, C: int, M: int, more: int) -> int:
    """No choice of `more` vertices gains edges faster than always adding to the smallest part."""
    parts = part_sets(see.graph)
    have, reach = ([size(vertices & part) for part in parts] for vertices in (C, C | M))
    for _ in range(more):
        have[min((count, p) for p, count in enumerate(have) if count < reach[p])[1]] += 1
    return sum(first * second for first, second in combinations(have, 2))
