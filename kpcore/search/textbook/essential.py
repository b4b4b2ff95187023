"""The maximum clique cover and the Essential Set algorithm. Eblen et al. (2012).

A vertex is essential if every maximum clique holds it, so its non-neighbours can all go. The
paper gives the method in a figure; it is reconstructed here from the text.
"""

from collections.abc import Callable
from dataclasses import replace

from kpcore.search.declaration import Algorithm
from kpcore.search.textbook import intelligent, parameterized
from kpcore.search.textbook.finder import FINDER_STEPS, maximum_clique
from kpcore.search.textbook.narrowing import (
    NARROW_PSEUDOCODE,
    narrowed,
)
from kpcore.search.tracing.bitgraph import BitGraph, bit, bits, members, size
from kpcore.search.tracing.events import Kind, Step
from kpcore.search.tracing.observer import Observer


def essential_reduction(G: BitGraph, see: Observer, given: int) -> int:
    def finder(V: int) -> int:
        with see.quietly():
            return maximum_clique(G, see, V)

    first = finder(given)
    k, cover = size(first), first
    see("first", focus=first, M=given)
    while k and size(another := finder(given & ~cover)) == k:
        cover |= another
        see("another", focus=another)
    V = bits(v for v in members(given) if (G.N[v] | bit(v)) & cover)
    see("cover", focus=cover, M=V, dropped=given & ~V)

    for v in members(first):
        without = size(finder(V & ~bit(v)))
        if without < k:
            near = V & (G.N[v] | bit(v))
            see(
                "essential",
                v=v,
                k=k,
                without=without,
                row=G.N[v] | bit(v),
                M=near,
                dropped=V & ~near,
            )
            V = near
        else:
            see("spare", v=v, k=k)
    return V


_PSEUDOCODE = """
    K ← one maximum clique, from the finder @first
    collect more that overlap none so far: the cover @another
    drop other vertices with no neighbour in the cover @cover
    for each v in K:
      if the maximum is smaller without v: @spare
        v is essential; drop its non-neighbours @essential
"""
_DEPARTURES = (
    "We reconstruct the Essential Set algorithm from the paper's text, not from its figure.",
    "We apply the maximum clique cover first, to show what it removes.",
)
_FINDER_BY_HAND = (
    "The finder reduces and branches as below, to beat k, and gives the first of the largest "
    "cliques that it meets. Its runs for the cover and the essential vertices are not drawn."
)
_STEPS = {
    "first": Step(
        Kind.NOTE,
        "The finder, used as a black box, gives one maximum clique: {focus:set}, with "
        "{focus:vertices}.",
    ),
    "another": Step(
        Kind.NOTE,
        "Without the cliques so far, the graph still has one as large: {focus:set}. It joins "
        "the cover.",
    ),
    "cover": Step(
        Kind.REDUCE,
        "No maximum clique avoids {focus:set}, so this is a cover. Vertices outside it with no "
        "neighbour in it go: {dropped:set}.",
        "cover",
    ),
    "essential": Step(
        Kind.REDUCE,
        "Without {v:v} the maximum falls from {k} to {without}, so it is essential. Its "
        "remaining non-neighbours go: {dropped:set}.",
        "essential set",
        operations=(("V=M0", "∧", "N({v:label}) + {v:label}=row", "new V=M"),),
    ),
    "spare": Step(
        Kind.NOTE, "Without {v:v} there is still a clique of {k}, so it is not essential."
    ),
}


def _after_essential_set(
    plain: Algorithm, search: Callable[[BitGraph, Observer, int], None], pseudocode: str
) -> Algorithm:
    return replace(
        plain,
        name=f"es-{plain.name}",
        title=f"ES + {plain.title}",
        summary=f"Removes the non-neighbours of essential vertices, then runs {plain.title}.",
        run=narrowed(lambda G, see, V: search(G, see, essential_reduction(G, see, V))),
        pseudocode=NARROW_PSEUDOCODE + _PSEUDOCODE + pseudocode,
        legend={
            **plain.legend,
            "K": "the first maximum clique found",
            "V": "the vertices not yet dropped",
        },
        departures=(*_DEPARTURES, *plain.departures),
        by_hand=(*plain.by_hand, _FINDER_BY_HAND),
        steps={**FINDER_STEPS, **plain.steps, **_STEPS},
        rank=plain.rank + 2,
    )


ES_INTELLIGENT = _after_essential_set(
    intelligent.INTELLIGENT, intelligent.intelligent, intelligent.PSEUDOCODE
)
ES_PARAMETERIZED = _after_essential_set(
    parameterized.PARAMETERIZED, parameterized.parameterized, parameterized.PSEUDOCODE
)
