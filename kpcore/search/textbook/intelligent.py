"""Intelligent Backtracking. Eblen et al. (2012).

Find the size k of one maximum clique first. Then backtracking can leave any branch that has
fewer than k vertices to work with.
"""

from kpcore.search.declaration import ORDINARY, Algorithm
from kpcore.search.textbook.basic import (
    BACKTRACK_DEPARTURES,
    BACKTRACK_LEGEND,
    BACKTRACK_STEPS,
    EBLEN,
    backtrack,
    backtrack_pseudocode,
)
from kpcore.search.textbook.finder import (
    FINDER_BY_HAND,
    FINDER_DEPARTURES,
    FINDER_LEGEND,
    FINDER_STEPS,
    IN_OR_OUT_PSEUDOCODE,
    REDUCE_PSEUDOCODE,
    by_colour,
    maximum_clique,
)
from kpcore.search.textbook.narrowing import (
    NARROW_PSEUDOCODE,
    narrowed,
)
from kpcore.search.tracing.bitgraph import BitGraph, size
from kpcore.search.tracing.events import Kind, Step
from kpcore.search.tracing.observer import Observer


def intelligent(G: BitGraph, see: Observer, V: int) -> None:
    k = size(maximum_clique(G, see, V))
    see("size", k=k, M=V)
    colourful = by_colour(G, see, V, k)
    see("recolour", k=k, M=colourful, dropped=V & ~colourful)
    with see.branch("list", M=colourful, k=k):
        backtrack(G, see, 0, colourful, 0, k)


PSEUDOCODE = (
    REDUCE_PSEUDOCODE
    + """
    branch(∅, what is left), to raise k to the maximum @finder
    put back what these steps dropped; colour_test(k) @size @recolour
    extend(∅, what is left, ∅) @list
"""
    + IN_OR_OUT_PSEUDOCODE.format(aim="beat", reached="return @better")
    + backtrack_pseudocode(bounded=True)
)

INTELLIGENT = Algorithm(
    "intelligent",
    "Intelligent Backtracking",
    "Finds the maximum size first, then backtracks only where that size is in reach.",
    EBLEN,
    ("maximum", "edge-maximum"),
    (ORDINARY,),
    narrowed(intelligent),
    NARROW_PSEUDOCODE + PSEUDOCODE,
    BACKTRACK_STEPS
    | FINDER_STEPS
    | {
        "size": Step(
            Kind.NOTE,
            "The finder is done: a maximum clique has {k:n vertex}. With that size, the colour "
            "test starts again, on the {M:vertices} that the finder was given.",
        ),
        "recolour": Step(
            Kind.REDUCE,
            "This time the colour test has removed {dropped:list}, and leaves {M:vertices}.",
            "colour, once the size is known",
        ),
        "list": Step(
            Kind.NOTE, "Now look for every clique of {k} among the {M:vertices} left.", tag="list"
        ),
        "too-few": Step(
            Kind.PRUNE,
            "C and its candidates have {C:#} + {M:#} vertices, and a maximum clique has {k}. This "
            "branch is cut.",
            "too few vertices",
            "< {k}",
        ),
    },
    legend=BACKTRACK_LEGEND | FINDER_LEGEND,
    departures=FINDER_DEPARTURES + BACKTRACK_DEPARTURES,
    by_hand=FINDER_BY_HAND,
    enforces=("containing",),
    rank=8,
    caps=False,
)
