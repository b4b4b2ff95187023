"""Basic Backtracking. Eblen, Phillips, Rogers and Langston (2012), after Bron and Kerbosch.

List every maximal clique of an ordinary graph, and keep the largest. The paper's COMPSUB,
CANDIDATES and NOT are C, M and X here.
"""

from kpcore.search.declaration import ORDINARY, Algorithm
from kpcore.search.textbook.backtracking import (
    CEILING_LINE,
    PIVOT_LABELS,
    backtracking_legend,
    backtracking_steps,
    children,
    pivot_branches,
)
from kpcore.search.textbook.ceiling import CEILING_ADDED
from kpcore.search.textbook.narrowing import (
    NARROW_PSEUDOCODE,
    NARROW_STEPS,
    NARROWING_ADDED,
    narrowed,
)
from kpcore.search.textbook.reporting import BOUNDS_ADDED, report_pseudocode
from kpcore.search.tracing.bitgraph import BitGraph, size
from kpcore.search.tracing.events import Kind, Step
from kpcore.search.tracing.observer import Observer

EBLEN = "Eblen et al., BMC Bioinformatics 13(Suppl 10):S5, 2012"


def backtrack(G: BitGraph, see: Observer, C: int, M: int, X: int, k: int = 0) -> None:
    """With k, the size of a maximum clique, this is Intelligent Backtracking."""
    if size(C | M) < k:
        see("too-few", k=k)
    elif M or X:
        for child in children(see, G.N, C, M, X, pivot_branches(see, G.N, M, X)):
            backtrack(G, see, *child, k)
    else:
        see.report(C)


def basic(G: BitGraph, see: Observer, V: int) -> None:
    see("start", M=V)
    backtrack(G, see, 0, V, 0)


def backtrack_pseudocode(bounded: bool) -> str:
    cut = "\n      if C ∪ M has fewer than k vertices: cut @too-few" * bounded
    return f"""
    extend(C, M, X):
      {CEILING_LINE}{cut}
      if M and X are both empty: report(C); return @report
      u ← the vertex of M ∪ X with most neighbours in M {PIVOT_LABELS}
      for each v in B = M ∖ N(u):
        extend(C + v, M ∩ N(v), X ∩ N(v)) @descend
        move v from M to X @exclude
    """ + report_pseudocode("C", smaller=not bounded, larger=not bounded)


START = {"start": Step(Kind.NOTE, "The clique C is empty, and every vertex is a candidate.")}
BACKTRACK_STEPS = backtracking_steps("N(@)") | START | NARROW_STEPS
BACKTRACK_LEGEND = backtracking_legend() | {
    "C": "the clique so far (the paper's COMPSUB)",
    "M": "the candidates: they fit all of C (CANDIDATES)",
    "X": "the excluded: they fit all of C, but have had their turn (NOT)",
}
BACKTRACK_DEPARTURES = (
    "We shorten the paper's COMPSUB, CANDIDATES and NOT to C, M and X.",
    "The paper leaves out how backtracking selects its vertices; we use the pivot that fits the "
    "most candidates.",
    NARROWING_ADDED,
    BOUNDS_ADDED,
    CEILING_ADDED,
)

BASIC = Algorithm(
    "basic",
    "Basic Backtracking",
    "Visits every maximal clique of an ordinary graph; for a maximum, it keeps the largest.",
    EBLEN,
    ("maximum", "maximal", "edge-maximum"),
    (ORDINARY,),
    narrowed(basic),
    NARROW_PSEUDOCODE
    + "\n    extend(C = ∅, M = all vertices, X = ∅) @start\n"
    + backtrack_pseudocode(bounded=False),
    BACKTRACK_STEPS,
    legend=BACKTRACK_LEGEND,
    departures=BACKTRACK_DEPARTURES,
    enforces=("containing",),
    rank=7,
)
