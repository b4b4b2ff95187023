"""iMMCE. Chen, Abu-Khzam, Dojcsak and Langston (2026), Algorithm 2.

MMCE without the added edges, cut short as soon as a part is out of reach. The pivot is scored
with N(u) ∪ P(u), as in the authors' program.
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
from kpcore.search.textbook.reporting import report_pseudocode
from kpcore.search.tracing.bitgraph import BitGraph, size
from kpcore.search.tracing.events import Kind, Step
from kpcore.search.tracing.observer import Observer


def immce(G: BitGraph, see: Observer) -> None:
    def extend(C: int, M: int, X: int) -> None:
        for part in G.parts_missing_from(C | M):
            see("used-up" if X & G.parts[part] else "prune" if C else "empty-part", part=part)
            return
        if not M and not X:
            see.report(C)
            return
        if size(C) < G.k:
            B = M & sum(G.parts[part] for part in G.parts_missing_from(C))
            see("spread", B=B, k=G.k, focus=B)
        else:
            B = pivot_branches(see, G.NP, M, X)
        for child in children(see, G.NP, C, M, X, B):
            extend(*child)

    see("start", M=G.V)
    extend(0, G.V, 0)


START = Step(
    Kind.NOTE,
    "The clique C is empty, and every vertex is a candidate. What fits v is its neighbours "
    "N(v) and the rest of its own part, P(v).",
)
LEGEND = backtracking_legend() | {"P(v)": "the rest of v's own part", "F": "all that fits v"}

IMMCE = Algorithm(
    "immce",
    "iMMCE",
    "Takes its first k vertices from k different parts, and cuts a branch once a part is out of "
    "reach.",
    "Chen et al., Algorithms 19(5):333, 2026, Algorithm 2",
    ALL_MAXIMAL_GOALS,
    (PARTITE,),
    immce,
    f"""
    enumerate(C = ∅, M = all vertices, X = ∅) @start

    enumerate(C, M, X):
      {CEILING_LINE}
      if some part has no vertex in C or M: cut @prune @used-up @empty-part
      if M and X are both empty: report(C); return @report
      if C has fewer than k vertices:
        B ← the candidates in parts that C lacks @spread
      else:
        u ← the vertex of M ∪ X that fits most of M {PIVOT_LABELS}
        B ← M ∖ (N(u) ∪ P(u))
      for each v in B, with F = N(v) ∪ P(v):
        enumerate(C + v, M ∩ F, X ∩ F) @descend
        move v from M to X @exclude
    """
    + report_pseudocode("C"),
    backtracking_steps("N(@) ∪ P(@)")
    | {
        "start": START,
        "prune": Step(
            Kind.PRUNE,
            "Nothing in {part:p} is adjacent to {C:all}, so this branch is cut.",
            "part out of reach",
            "no {part:p}",
        ),
        "used-up": Step(
            Kind.PRUNE,
            "C has nothing from {part:p}, and every vertex there that fits all of {C:set} has "
            "had its turn. So this branch is cut.",
            "part out of reach",
            "no {part:p}",
        ),
        "empty-part": Step(
            Kind.PRUNE,
            "There is no vertex in {part:p}, so there is no answer.",
            "part out of reach",
            "no {part:p}",
        ),
        "spread": Step(
            Kind.PASS,
            "Every part has a vertex in C or M. C has {C:#} of its first {k} vertices, so the "
            "next is taken from a new part: one of {B:set}.",
        ),
    },
    legend=LEGEND | {"k": "the number of parts"},
    departures=(
        "We score a pivot u with N(u) ∪ P(u), as the paper's line 23 and the authors' program "
        "do; line 22 has N(u) alone.",
        "We return when the lb test fails, where the paper's listing falls through.",
        "We test the query's other bounds where the paper tests lb. ?bounded",
        CEILING_ADDED,
    ),
    rank=2,
)
