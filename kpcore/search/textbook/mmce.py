"""MMCE. Phillips, Wang, Baker, Bubier, Chesler and Langston (2019), Algorithm 1.

Join every two vertices of a part, list the maximal cliques of that ordinary graph, and keep
those that reach into every part.
"""

from kpcore.search.declaration import PARTITE, Algorithm
from kpcore.search.textbook.backtracking import (
    ALL_MAXIMAL_GOALS,
    LEGEND,
    backtracking_steps,
    children,
    pivot_branches,
)
from kpcore.search.tracing.bitgraph import BitGraph, Rows, bit
from kpcore.search.tracing.events import Kind, Step
from kpcore.search.tracing.observer import Observer


def mmce(G: BitGraph, see: Observer) -> None:
    N = Rows(lambda v: G.N[v] | G.parts[G.part_of[v]] & ~bit(v))

    def extend(C: int, M: int, X: int) -> None:
        if not M and not X:
            missing = G.parts_missing_from(C)
            if G.k - len(missing) >= G.min_parts:
                see.report(C)
            else:
                see("misses", part=missing[0])
            return
        for child in children(see, N, C, M, X, pivot_branches(see, N, M, X)):
            extend(*child)

    see("start", M=G.V)
    extend(0, G.V, 0)


MMCE = Algorithm(
    "mmce",
    "MMCE",
    "Adds the edges inside each part, lists all maximal cliques, and throws away those that "
    "miss a part.",
    "Phillips et al., Algorithms 12(1):23, 2019, Algorithm 1",
    ALL_MAXIMAL_GOALS,
    (PARTITE,),
    mmce,
    """
    join every two vertices of the same part
    extend(C = ∅, M = all vertices, X = ∅) @start

    extend(C, M, X):
      if M and X are both empty:
        if C misses a part: throw it away @misses
        else if it is within bounds: report C @report @filter @flush
        return
      u ← the vertex of M ∪ X with most neighbours in M @pivot @no-saving @dominated @extensible
      for each v in B = M ∖ N(u):
        extend(C + v, M ∩ N(v), X ∩ N(v)) @descend @capped
        move v from M to X @exclude
    """,
    backtracking_steps("N(@)")
    | {
        "start": Step(
            Kind.NOTE,
            "From now on, two vertices of one part count as neighbours. The clique C is empty, "
            "and all {M:vertices} are candidates.",
        ),
        "misses": Step(
            Kind.FILTERED,
            "{C:set} is maximal, but has nothing from {part:p}, so it is thrown away. The work "
            "that led here was wasted.",
            tag="no {part:p}",
        ),
    },
    legend=LEGEND,
    rank=1,
    subspace=True,
)
