"""Basic Backtracking. Eblen, Phillips, Rogers and Langston (2012), after Bron and Kerbosch.

List every maximal clique of an ordinary graph, and keep the largest. The paper's COMPSUB,
CANDIDATES and NOT are C, M and X here.
"""

from kpcore.search.declaration import ORDINARY, Algorithm
from kpcore.search.textbook.backtracking import LEGEND, backtracking_steps, children, pivot_branches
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
    elif C:
        see.report(C)


def basic(G: BitGraph, see: Observer) -> None:
    see("start", M=G.V)
    backtrack(G, see, 0, G.V, 0)


def backtrack_pseudocode(bounded: bool) -> str:
    cut = "\n      if C ∪ M has fewer than k vertices: cut @too-few" * bounded
    return f"""
    extend(C, M, X):{cut}
      if M and X are both empty:
        if C beats the list: empty the list @flush
        if C is among the best: list it @report @filter
      u ← the vertex of M ∪ X with most neighbours in M @pivot @no-saving @dominated @extensible
      for each v in B = M ∖ N(u):
        extend(C + v, M ∩ N(v), X ∩ N(v)) @descend @capped
        move v from M to X @exclude
    """


START = {"start": Step(Kind.NOTE, "The clique is empty, and all {M:vertices} are candidates.")}
BACKTRACK_STEPS = backtracking_steps("N(@)") | START

BASIC = Algorithm(
    "basic",
    "Basic Backtracking",
    "Lists every maximal clique of an ordinary graph, and keeps the largest.",
    EBLEN,
    ("maximum", "maximal", "edge-maximum"),
    (ORDINARY,),
    basic,
    "\n    extend(C = ∅, M = all vertices, X = ∅) @start\n" + backtrack_pseudocode(bounded=False),
    BACKTRACK_STEPS,
    legend=LEGEND,
    rank=7,
)
