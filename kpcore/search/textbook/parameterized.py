"""Parameterized MC. Eblen et al. (2012).

The Maximum Clique Finder, changed to keep ties: it holds a list of the largest cliques so far,
and empties it when a larger one turns up.
"""

from kpcore.search.declaration import ORDINARY, Algorithm
from kpcore.search.textbook.basic import EBLEN
from kpcore.search.textbook.finder import (
    FINDER_BY_HAND,
    FINDER_DEPARTURES,
    FINDER_LEGEND,
    FINDER_STEPS,
    IN_OR_OUT_PSEUDOCODE,
    REDUCE_PSEUDOCODE,
    in_or_out,
    reduce,
)
from kpcore.search.textbook.narrowing import (
    NARROW_PSEUDOCODE,
    NARROW_STEPS,
    NARROWING_ADDED,
    narrowed,
)
from kpcore.search.textbook.reporting import BOUNDS_ADDED, REPORTING, report_pseudocode
from kpcore.search.tracing.bitgraph import BitGraph, size
from kpcore.search.tracing.events import Kind, Step
from kpcore.search.tracing.observer import Observer


def parameterized(G: BitGraph, see: Observer, V: int) -> None:
    greedy, V = reduce(G, see, V)
    k = size(greedy)

    def keep(C: int) -> None:
        nonlocal k
        k = size(C)
        see.report(C)

    with see.branch("list", M=V, k=k):
        in_or_out(G, see, 0, V, lambda: k, keep, "cannot-tie")


PSEUDOCODE = (
    REDUCE_PSEUDOCODE
    + "\n    branch(∅, what is left) @list\n"
    + IN_OR_OUT_PSEUDOCODE.format(aim="match", reached="report(C); return")
    + report_pseudocode("C", smaller=False)
)

PARAMETERIZED = Algorithm(
    "parameterized",
    "Parameterized MC",
    "Reduces the graph, then branches on each vertex being in or out, keeping every tie.",
    EBLEN,
    ("maximum", "edge-maximum"),
    (ORDINARY,),
    narrowed(parameterized),
    NARROW_PSEUDOCODE + PSEUDOCODE,
    REPORTING
    | NARROW_STEPS
    | FINDER_STEPS
    | {
        "list": Step(
            Kind.NOTE,
            "Now look for the largest cliques among the {M:vertices} left. They have {k} or more.",
            tag="list",
        ),
        "report": Step(
            Kind.FOUND,
            "{C:set} has {C:vertices}, and the record is no higher, so it is listed.",
        ),
    },
    ("C", "M"),
    legend={
        "C": "the clique so far",
        "M": "the candidates: they fit all of C",
        "N(v)": "the neighbours of v",
        **FINDER_LEGEND,
    },
    departures=(*FINDER_DEPARTURES, NARROWING_ADDED, BOUNDS_ADDED),
    by_hand=FINDER_BY_HAND,
    enforces=("containing",),
    rank=9,
    caps=False,
)
