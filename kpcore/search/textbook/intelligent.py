"""Intelligent Backtracking. Eblen et al. (2012).

Find the size k of one maximum clique first. Then backtracking can leave any branch that has
fewer than k vertices to work with.
"""

from kpcore.search.declaration import ORDINARY, Algorithm
from kpcore.search.textbook.basic import BACKTRACK_STEPS, EBLEN, backtrack, backtrack_pseudocode
from kpcore.search.textbook.finder import (
    FINDER_STEPS,
    IN_OR_OUT_PSEUDOCODE,
    REDUCE_PSEUDOCODE,
    by_colour,
    maximum_clique,
)
from kpcore.search.tracing.bitgraph import BitGraph, size
from kpcore.search.tracing.events import Kind, Step
from kpcore.search.tracing.observer import Observer


def intelligent(G: BitGraph, see: Observer, V: int) -> None:
    k = size(maximum_clique(G, see, V))
    colourful = by_colour(G, see, V, k)
    see("recolour", k=k, M=colourful, dropped=V & ~colourful, V=V)
    with see.branch("list", M=colourful, k=k):
        backtrack(G, see, 0, colourful, 0, k)


INTELLIGENT = Algorithm(
    "intelligent",
    "Intelligent Backtracking",
    "Finds the maximum size first, then backtracks only where that size is in reach.",
    EBLEN,
    ("maximum", "edge-maximum"),
    (ORDINARY,),
    lambda G, see: intelligent(G, see, G.V),
    REDUCE_PSEUDOCODE
    + """
    branch(∅, what is left), to find a larger clique @finder
    k ← the maximum size; colour the graph again @recolour
    extend(∅, what is left, ∅) @list
"""
    + IN_OR_OUT_PSEUDOCODE.format(reached="C is the best so far @better")
    + backtrack_pseudocode(bounded=True),
    BACKTRACK_STEPS
    | FINDER_STEPS
    | {
        "recolour": Step(
            Kind.REDUCE,
            "The maximum size is {k}. With that, the colour test removes {dropped:#} of all "
            "{V:vertices}.",
            "colour, once the size is known",
        ),
        "list": Step(
            Kind.NOTE, "Now list every clique of {k} among the {M:vertices} left.", tag="list"
        ),
        "too-few": Step(
            Kind.PRUNE,
            "The clique has {C:#} and the candidates {M:#}: together fewer than the maximum "
            "size, {k}. This branch is cut.",
            "too few vertices",
            "< {k}",
        ),
    },
    rank=8,
    caps=False,
)
