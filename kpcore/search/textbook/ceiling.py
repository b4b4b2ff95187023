"""The best score that a branch can reach. No paper has this; it lets a limit end a maximum search.

A limit caps the ties, but the best score must still be proven, and the published algorithms would
do that by visiting every maximal clique.
"""

from itertools import combinations

from kpcore.model.errors import counted
from kpcore.search.textbook.finder import colouring
from kpcore.search.tracing.bitgraph import Rows, bits, part_sets, size
from kpcore.search.tracing.events import Kind, Step
from kpcore.search.tracing.observer import Observer


def cut_by_ceiling(see: Observer, N: Rows, C: int, M: int) -> bool:
    """Under a limit: cut if no clique below can be listed, or make a vertex inessential."""
    collector = see.collector
    if not (M and collector.optimising and collector.query.limit):
        return False
    classes = colouring(N, M)
    more, best = len(classes), collector.best
    ceiling = _most_edges(see, C, M, more) if collector.by_edges else size(C) + more
    spent = ceiling == best and collector.surplus and not bits(collector.shared) & ~C
    if ceiling >= best and not spent:
        return False
    most = counted(ceiling, *(("edge",) if collector.by_edges else ("vertex", "vertices")))
    see("tied" if spent else "capped", colouring=classes, used=more, most=most, best=best)
    return True


def _most_edges(see: Observer, C: int, M: int, more: int) -> int:
    """No choice of `more` vertices gains edges faster than always adding to the smallest part."""
    parts = part_sets(see.graph)
    have, reach = ([size(vertices & part) for part in parts] for vertices in (C, C | M))
    for _ in range(more):
        have[min((count, p) for p, count in enumerate(have) if count < reach[p])[1]] += 1
    return sum(first * second for first, second in combinations(have, 2))


_CEILING = "Colouring the candidates takes {used:n colour}, so a clique here has at most {most}"
CEILING_STEPS = {
    "capped": Step(
        Kind.PRUNE,
        _CEILING + ", and a listed one has {best}. This branch is cut.",
        "nothing new under the limit",
        "< {best}",
    ),
    "tied": Step(
        Kind.PRUNE,
        _CEILING + ": a tie at best. The list is at its limit, and a tie here would hold every "
        "vertex that the ties so far share, so it would tell nothing new. This branch is cut.",
        "nothing new under the limit",
        "limit",
    ),
}
CEILING_ADDED = (
    "With a limit on a maximum, we also cut a branch when a colouring shows that it has nothing "
    "new. ?best ?limit"
)
