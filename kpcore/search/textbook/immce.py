"""iMMCE. Chen, Abu-Khzam, Dojcsak and Langston (2026), Algorithm 2.

MMCE without the added edges, cut short as soon as a part is out of reach. The pivot is scored
with N(u) ∪ P(u), as in the authors' program.
"""

from kpcore.search.declaration import PARTITE, Algorithm
from kpcore.search.textbook.backtracking import (
    ALL_MAXIMAL_GOALS,
    LEGEND,
    backtracking_steps,
    children,
    pivot_branches,
)
from kpcore.search.tracing.bitgraph import BitGraph, size
from kpcore.search.tracing.events import Kind, Step
from kpcore.search.tracing.observer import Observer


def immce(G: BitGraph, see: Observer) -> None:
    def extend(C: int, M: int, X: int) -> None:
        for part in G.parts_missing_from(C | M):
            see("used-up" if X & G.parts[part] or not C else "prune", part=part)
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
    "The clique C is empty, and all {M:vertices} are candidates. What fits v is its neighbours "
    "N(v) and the rest of its own part, P(v).",
)

IMMCE = Algorithm(
    "immce",
    "iMMCE",
    "Takes its first k vertices from k different parts, and cuts a branch once a part is out of "
    "reach.",
    "Chen et al., Algorithms 19(5):333, 2026, Algorithm 2",
    ALL_MAXIMAL_GOALS,
    (PARTITE,),
    immce,
    """
    extend(C = ∅, M = all vertices, X = ∅) @start

    extend(C, M, X):
      if some part has no vertex in C or M: cut @prune @used-up
      if M and X are both empty:
        if each part of C reaches lb: report C @report @filter @flush
        return
      if C has fewer than k vertices:
        B ← the candidates in parts that C lacks @spread
      else:
        u ← the vertex of M ∪ X that fits most of M @pivot @no-saving @dominated @extensible
        B ← M ∖ (N(u) ∪ P(u))
      for each v in B, with F = N(v) ∪ P(v):
        extend(C + v, M ∩ F, X ∩ F) @descend @capped
        move v from M to X @exclude
    """,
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
            "No candidate is left in {part:p}: any vertex there that fits {C:set} has had its "
            "turn. So this branch is cut.",
            "part out of reach",
            "no {part:p}",
        ),
        "spread": Step(
            Kind.PASS,
            "Every part is still in reach. C has {C:#} of its first {k} vertices, so the next "
            "must come from a new part: one of {B:set}.",
        ),
    },
    legend=LEGEND,
    departures=("The pivot is scored with N(u) ∪ P(u); line 22 of the paper has N(u) alone.",),
    rank=2,
)
