"""Smallest part first: iMMCE with the branching and the pruning of this project's engine.

Every answer has a vertex in each part that C lacks, so trying one such part is enough.
"""

from kpcore.search.declaration import PARTITE, Algorithm
from kpcore.search.textbook.backtracking import (
    ALL_MAXIMAL_GOALS,
    CEILING_LINE,
    PIVOT_LABELS,
    backtracking_steps,
    children,
    pivot_branches,
)
from kpcore.search.textbook.ceiling import CEILING_ADDED
from kpcore.search.textbook.immce import LEGEND, START
from kpcore.search.textbook.reporting import report_pseudocode
from kpcore.search.tracing.bitgraph import BitGraph, size
from kpcore.search.tracing.events import Kind, Step
from kpcore.search.tracing.observer import Observer


def smallest_part(G: BitGraph, see: Observer) -> None:
    def extend(C: int, M: int, X: int) -> None:
        for part, whole in enumerate(G.parts):
            if size((C | M) & whole) < G.lb[part]:
                see("prune", part=part, reach=(C | M) & whole, lb=G.lb[part])
                return
        if not M and not X:
            see.report(C)
            return
        if lacking := G.parts_missing_from(C):
            part = min(lacking, key=lambda part: size(M & G.parts[part]))
            B = M & G.parts[part]
            see("smallest", part=part, B=B, focus=B)
        else:
            B = pivot_branches(see, G.NP, M, X)
        for child in children(see, G.NP, C, M, X, B):
            extend(*child)

    see("start", M=G.V)
    extend(0, G.V, 0)


SMALLEST_PART = Algorithm(
    "smallest-part",
    "Smallest part first",
    "The engine's idea: branch on just one missing part, the scarcest, and let the lower bound "
    "prune.",
    "This project, after iMMCE",
    ALL_MAXIMAL_GOALS,
    (PARTITE,),
    smallest_part,
    f"""
    extend(C = ∅, M = all vertices, X = ∅) @start

    extend(C, M, X):
      {CEILING_LINE}
      if C ∪ M has fewer than lb from some part: cut @prune
      if M and X are both empty: report(C); return @report
      if C lacks some parts:
        B ← the candidates in the scarcest of them @smallest
      else:
        u ← the vertex of M ∪ X that fits most of M {PIVOT_LABELS}
        B ← M ∖ (N(u) ∪ P(u))
      for each v in B, with F = N(v) ∪ P(v):
        extend(C + v, M ∩ F, X ∩ F) @descend
        move v from M to X @exclude
    """
    + report_pseudocode("C"),
    backtracking_steps("N(@) ∪ P(@)")
    | {
        "start": START,
        "prune": Step(
            Kind.PRUNE,
            "The clique and its candidates hold {reach:vertices} from {part:p}, and an answer "
            "needs {lb}. So this branch is cut.",
            "part below its bound",
            "{part:p} < {lb}",
        ),
        "smallest": Step(
            Kind.PASS,
            "Of the parts that C lacks, {part:p} is the first with the fewest candidates. Every "
            "answer here holds one of {B:set}, so no other part needs a branch.",
        ),
    },
    legend=LEGEND | {"lb": "the fewest vertices that an answer may have from a part"},
    departures=(
        "Where iMMCE (Chen et al., 2026) branches on every part that C lacks, we branch on the "
        "scarcest.",
        "Where iMMCE tests lb at a leaf, we cut as soon as a part cannot reach it.",
        CEILING_ADDED,
    ),
    enforces=("lb",),
    by_hand=("Here lb is 1.",),
    rank=3,
)
