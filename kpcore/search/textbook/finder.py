"""Eblen's Maximum Clique Finder and its reductions, on which four of his algorithms rest.

The paper describes the branching only in outline: a vertex is in the clique, or it is not.
"""

from collections.abc import Callable

from kpcore.search.tracing.bitgraph import BitGraph, Rows, bit, bits, members, size
from kpcore.search.tracing.events import Kind, Step
from kpcore.search.tracing.observer import Observer


def greedy_clique(G: BitGraph, V: int) -> int:
    C, M = 0, V
    while M:
        v = max(members(M), key=lambda v: size(G.N[v] & V))
        C, M = C | bit(v), M & G.N[v]
    return C


def colouring(N: Rows, V: int) -> list[int]:
    """The vertices of each colour, chosen greedily. A clique has at most one of each."""
    classes = []
    while V:
        before = free = V
        while free:
            v = next(members(free))
            V, free = V & ~bit(v), free & ~bit(v) & ~N[v]
        classes.append(before & ~V)
    return classes


def by_degree(G: BitGraph, V: int, k: int) -> int:
    """What stays when vertices with too few neighbours for a clique of k are removed."""
    while weak := bits(v for v in members(V) if size(G.N[v] & V) < k - 1):
        V &= ~weak
    return V


def by_colour(G: BitGraph, see: Observer, V: int, k: int) -> int:
    for v in members(V):
        classes = colouring(G.N, G.N[v] & V | bit(v))
        gone = bit(v) if len(classes) < k else 0
        V &= ~gone
        label = "few-colours" if gone else "enough-colours"
        see(label, v=v, k=k, colouring=classes, used=len(classes), M=V, dropped=gone)
    return V


def reduce(G: BitGraph, see: Observer, V: int) -> tuple[int, int]:
    """A greedy clique, and the vertices that could be in one as large."""
    greedy = greedy_clique(G, V)
    see("greedy", focus=greedy, M=V)
    k, dense = size(greedy), by_degree(G, V, size(greedy))
    see("degree", k=k, least=k - 1, M=dense, dropped=V & ~dense)
    colourful = by_colour(G, see, dense, k)
    see("colour", k=k, M=colourful, dropped=dense & ~colourful)
    return greedy, colourful


def in_or_out(
    G: BitGraph,
    see: Observer,
    C: int,
    M: int,
    wanted: Callable[[], int],
    reached: Callable[[int], None],
    cut: str,
) -> None:
    """Hand every clique of at least `wanted()` vertices that ends a branch to `reached`."""
    before, M = M, by_degree(G, M, wanted() - size(C))
    forced = bits(v for v in members(M) if M & ~G.N[v] == bit(v))
    if before != M or forced:
        C, M = C | forced, M & ~forced
        see("tighten", C=C, M=M, forced=forced, k=wanted())
    if size(C | M) < wanted():
        see(cut, k=wanted())
    elif not M:
        reached(C)
    else:
        v = min(members(M), key=lambda v: size(G.N[v] & M))
        see("fewest", v=v, B=bit(v), near=G.N[v] & M)
        with see.branch("in", v=v, row=G.N[v], C=C | bit(v), M=M & G.N[v]) as (with_v, near_v, _):
            in_or_out(G, see, with_v, near_v, wanted, reached, cut)
        with see.branch("out", w=v, C=C, M=M & ~bit(v)) as (_, without_v, _):
            in_or_out(G, see, C, without_v, wanted, reached, cut)


def maximum_clique(G: BitGraph, see: Observer, V: int) -> int:
    best, V = reduce(G, see, V)

    def improve(C: int) -> None:
        nonlocal best
        best = C
        see("better")

    with see.branch("finder", M=V, k=size(best)):
        in_or_out(G, see, 0, V, lambda: size(best) + 1, improve, "cannot-beat")
    return best


REDUCE_PSEUDOCODE = """
    grow a clique greedily; k ← its size @greedy
    while a vertex has under k − 1 neighbours: drop it @degree
    colour_test(k) @colour"""

IN_OR_OUT_PSEUDOCODE = """
    colour_test(k), for each vertex v in turn:
      colour v and its neighbours greedily @enough-colours
      if that takes under k colours: drop v @few-colours

    branch(C, M):
      drop weak candidates; take those that fit all @tighten
      if C ∪ M is too small to {aim} k: cut @cannot-beat @cannot-tie
      if M is empty: k ← |C|; {reached}
      v ← the candidate with fewest neighbours in M @fewest
      branch(C + v, M ∩ N(v)) @in
      branch(C, M − v) @out
"""

FINDER_LEGEND = {"k": "the record: the size of the greedy clique, or of the largest met after it"}
FINDER_BY_HAND = (
    "To grow a clique greedily, keep adding the vertex that fits it and has the most neighbours in "
    "the graph at hand.",
    "To colour greedily, give each vertex in turn the first colour that no neighbour has.",
    "A candidate is weak if C, with it and its neighbours in M, would fail the test on the next "
    "line; drop such again and again.",
    "Each search that the first lines start is a tree of its own. Taking v and leaving it out (¬v) "
    "are a branch each.",
)
FINDER_DEPARTURES = (
    "The paper only outlines the finder's branching, on a vertex being in or out. The choice of "
    "that vertex, and the rules applied at each node, are ours.",
    "We read the paper's “degree less than |C − 1|” as |C| − 1, and repeat that rule until it "
    "removes nothing.",
)

_COLOURED = "Colouring {v:v} and its remaining neighbours takes {used:n colour}"
FINDER_STEPS = {
    "greedy": Step(
        Kind.NOTE,
        "Always taking the best-connected vertex that fits gives the clique {focus:set}. So a "
        "maximum clique has at least {focus:vertices}.",
    ),
    "degree": Step(
        Kind.REDUCE,
        "A member of a clique of {k} has at least {least:n neighbour}. Dropping vertices with "
        "fewer, again and again, removes {dropped:list}, and leaves {M:vertices}.",
        "degree",
    ),
    "enough-colours": Step(
        Kind.NOTE, _COLOURED + ". That does not rule out a clique of {k}, so it stays."
    ),
    "few-colours": Step(
        Kind.NOTE, _COLOURED + ". A clique of {k} would need {k}, so it is in none, and goes."
    ),
    "colour": Step(
        Kind.REDUCE,
        "The colour test has removed {dropped:list}, and leaves {M:vertices}.",
        "colour",
    ),
    "finder": Step(
        Kind.NOTE,
        "The finder now looks for cliques with more than {k:n vertex}, to keep one of the largest.",
        tag="find",
    ),
    "tighten": Step(
        Kind.NOTE,
        "Weak candidates, with too few neighbours left to be in a clique of {k} here, go: "
        "{dropped:set}. Those adjacent to all the remaining candidates join C: {forced:set}.",
    ),
    "cannot-beat": Step(
        Kind.PRUNE,
        "C and its candidates have {C:#} + {M:#} vertices, and it takes {k} to beat the record. "
        "This branch is cut.",
        "cannot beat the best",
        "< {k}",
    ),
    "cannot-tie": Step(
        Kind.PRUNE,
        "C and its candidates have {C:#} + {M:#} vertices, and it takes {k} to match the record. "
        "This branch is cut.",
        "too few vertices",
        "< {k}",
    ),
    "fewest": Step(
        Kind.PICK,
        "The first candidate with the fewest neighbours among the others is {v:v}, with {near:#}. "
        "A clique holds it or does not, so there are two branches.",
    ),
    "in": Step(
        Kind.BRANCH,
        "Suppose that {v:v} is in the clique. Of the candidates, only its neighbours remain: "
        "{M:set}.",
        operations=(("M=M0", "∧", "N({v:label})=row", "new M=M"),),
    ),
    "out": Step(Kind.BRANCH, "Now suppose that {w:v} is not in the clique.", tag="¬{w:label}"),
    "better": Step(Kind.NOTE, "{C:set} has {C:vertices}: a new record."),
}
