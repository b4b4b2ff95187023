"""MMCE. Phillips, Wang, Baker, Bubier, Chesler and Langston (2019), Algorithm 1.

Join every two vertices of a part, list the maximal cliques of that ordinary graph, and keep
those that reach into every part.
"""

from kpcore.search.declaration import PARTITE, Algorithm
from kpcore.search.textbook.backtracking import (
    ALL_MAXIMAL_GOALS,
    CEILING_LINE,
    PIVOT_LABELS,
    backtracking_legend,
    backtracking_steps,
    children,
    pivot_branches,
)
from kpcore.search.textbook.ceiling import CEILING_ADDED
from kpcore.search.textbook.reporting import BOUNDS_ADDED, report_pseudocode
from kpcore.search.tracing.bitgraph import BitGraph, Rows, bit
from kpcore.search.tracing.events import Kind, Step
from kpcore.search.tracing.observer import Observer


def mmce(G: BitGraph, see: Observer) -> None:
    N = Rows(lambda v: G.N[v] | G.parts[G.part_of[v]] & ~bit(v))

    def extend(R: int, P: int, X: int) -> None:
        if not P and not X:
            missing = G.parts_missing_from(R)
            reached = G.k - len(missing)
            if reached >= G.min_parts:
                see.report(R)
            elif G.min_parts < G.k:
                see("few-parts", reached=reached, least=G.min_parts)
            else:
                see("misses", part=missing[0])
            return
        for child in children(see, N, R, P, X, pivot_branches(see, N, P, X)):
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
    f"""
    join every two vertices of the same part
    enumerate(R = ∅, P = all vertices, X = ∅) @start

    enumerate(R, P, X):
      {CEILING_LINE}
      if P and X are both empty:
        if R misses a part: throw it away @misses ?!subspace
        if R meets under min_parts parts: throw it away @few-parts ?subspace
        else: report(R) @report
        return
      u ← the vertex of P ∪ X with most neighbours in P {PIVOT_LABELS}
      for each v in B = P ∖ N(u):
        enumerate(R + v, P ∩ N(v), X ∩ N(v)) @descend
        move v from P to X @exclude
    """
    + report_pseudocode("R"),
    backtracking_steps("N(@)", "R", "P")
    | {
        "start": Step(
            Kind.NOTE,
            "From now on, two vertices of one part count as neighbours. The clique R is empty, "
            "and every vertex is a candidate.",
        ),
        "misses": Step(
            Kind.FILTERED,
            "{C:set} is maximal, but has nothing from {part:p}, so it is thrown away. Reaching "
            "this leaf was wasted work.",
            tag="no {part:p}",
        ),
        "few-parts": Step(
            Kind.FILTERED,
            "{C:set} is maximal, but meets only {reached:n part}, and an answer needs {least}. So "
            "it is thrown away.",
            tag="< {least} parts",
        ),
    },
    ("R", "P", "X"),
    legend=backtracking_legend("R", "P") | {"N(v)": "the neighbours of v, with the added edges"},
    departures=(BOUNDS_ADDED, CEILING_ADDED),
    rank=1,
    subspace=True,
)
