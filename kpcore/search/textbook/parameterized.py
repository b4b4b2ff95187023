"""Parameterized MC. Eblen et al. (2012).

The Maximum Clique Finder, changed to keep ties: it holds a list of the largest cliques so far,
and empties it when a larger one turns up.
"""

from kpcore.search.declaration import ORDINARY, Algorithm
from kpcore.search.textbook.backtracking import REPORTING
from kpcore.search.textbook.basic import EBLEN
from kpcore.search.textbook.finder import (
    FINDER_STEPS,
    IN_OR_OUT_PSEUDOCODE,
    REDUCE_PSEUDOCODE,
    in_or_out,
    reduce,
)
from kpcore.search.tracing.bitgraph import BitGraph, size
from kpcore.search.tracing.events import Kind, Step
from kpcore.search.tracing.observer import Observer


def parameterized(G: BitGraph, see: Observer, V: int) -> None:
    greedy, V = reduce(G, see, V)
    k = max(size(greedy), 1)

    def keep(C: int) -> None:
        nonlocal k
        k = size(C)
        see.report(C)

    with see.branch("list", M=V, k=k):
        in_or_out(G, see, 0, V, lambda: k, keep, "cannot-tie")


PARAMETERIZED = Algorithm(
    "parameterized",
    "Parameterized MC",
    "Reduces the graph, then branches on each vertex being in or out, keeping every tie.",
    EBLEN,
    ("maximum", "edge-maximum"),
    (ORDINARY,),
    lambda G, see: parameterized(G, see, G.V),
    REDUCE_PSEUDOCODE
    + "\n    branch(∅, what is left) @list\n"
    + IN_OR_OUT_PSEUDOCODE.format(
        reached=(
            "\n        if C beats the list: empty the list @flush\n        list C @report @filter"
        )
    ),
    REPORTING
    | FINDER_STEPS
    | {
        "list": Step(
            Kind.NOTE,
            "Now look for every clique of {k} or more among the {M:vertices} left.",
            tag="list",
        ),
        "report": Step(
            Kind.FOUND,
            "{C:set} has {C:vertices}, as many as the best so far, so it goes on the list.",
        ),
    },
    ("C", "M"),
    rank=9,
    caps=False,
)
