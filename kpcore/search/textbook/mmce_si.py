"""MMCE-SI with MSIGR. Phillips et al. (2019), Algorithms 2 and 3.

If one part holds elements and the others sets of them, joined where they overlap, then the sets
can be fused into one side of a bipartite graph. MBEA (Zhang et al., 2014) lists its bicliques;
the paper only cites it, so it is reconstructed here.
"""

from itertools import combinations, product

from kpcore.model.set_intersection import why_not_set_intersection
from kpcore.search.declaration import PARTITE, Algorithm
from kpcore.search.textbook.backtracking import (
    ALL_MAXIMAL_GOALS,
)
from kpcore.search.textbook.reporting import BOUNDS_ADDED, REPORTING, report_pseudocode
from kpcore.search.tracing.bitgraph import BitGraph, bit, bits, members
from kpcore.search.tracing.events import Kind, Step
from kpcore.search.tracing.observer import Observer


def msigr(G: BitGraph, see: Observer) -> int | None:
    """The part that can serve as the elements."""
    for part, elements in enumerate(G.parts):
        others = combinations(G.parts[:part] + G.parts[part + 1 :], 2)
        for u, v in (pair for A, B in others for pair in product(members(A), members(B))):
            see.check_time()
            shared = G.N[u] & G.N[v] & elements
            if bool(G.N[u] & bit(v)) != bool(shared):
                see(
                    "apart" if shared else "adjacent",
                    part=part,
                    u=u,
                    w=v,
                    shared=shared,
                    focus=bit(u) | bit(v),
                )
                break
        else:
            see("yes", part=part, focus=elements)
            return part
    return None


def mmce_si(G: BitGraph, see: Observer) -> None:
    def mbea(L: int, R: int, P: int, Q: int) -> None:
        for x in members(P):
            new_L = L & G.N[x]
            with see.branch(
                "take", v=x, L=L, row=G.N[x], new_L=new_L, C=new_L | R | bit(x), M=P & ~bit(x), X=Q
            ):
                close(new_L, R | bit(x), P & ~bit(x), Q)
            P, Q = P & ~bit(x), Q | bit(x)
            see("used", v=x, held=R | bit(x), M=P, X=Q)

    def close(L: int, R: int, P: int, Q: int) -> None:
        if not L:
            see("empty")
            return
        for q in members(Q):
            if G.N[q] & L == L:
                see("seen", v=q, L=L)
                return
        full = bits(v for v in members(P) if G.N[v] & L == L)
        P, Q = (bits(v for v in members(side & ~full) if G.N[v] & L) for side in (P, Q))
        see("close", L=L, full=full, C=L | R | full, M=P, X=Q, B=P)
        if missing := G.parts_missing_from(L | R | full):
            see("misses", part=missing[0])
        else:
            see.report(L | R | full)
        mbea(L, R | full, P, Q)

    if see.graph.ignored:
        see("ignored", M=G.V)
        return
    see("start", M=G.V)
    part = msigr(G, see)
    if part is None:
        see("no")
        return
    elements, sets = G.parts[part], G.V & ~G.parts[part]
    see("fuse", hub=part, C=elements, M=sets, B=sets)
    mbea(elements, 0, sets, 0)


MMCE_SI = Algorithm(
    "mmce-si",
    "MMCE-SI",
    "For set-intersection graphs: fuses all the sets into one part, and lists bicliques.",
    "Phillips et al., Algorithms 12(1):23, 2019, Algorithms 2 and 3",
    ALL_MAXIMAL_GOALS,
    (PARTITE,),
    mmce_si,
    """
    if a pair of parts is ignored: stop @ignored ?ignored
    for each part E: @start
      look, in two other parts, for a pair that is
        adjacent but shares no neighbour in E, @adjacent
        or shares one but is not adjacent @apart
      if there is none: E holds the elements; leave the loop @yes
    if no part does: stop @no
    fuse the other parts; mbea(E, ∅, all sets, ∅) @fuse

    mbea(L, R, P, Q):
      for each x in P:
        L′ ← L ∩ N(x) @take
        if L′ is empty: cut @empty
        else if a set in Q has all of L′: cut @seen
        else:
          R′ ← R, x, and the sets in P with all of L′ @close
          if L′ ∪ R′ misses a part: drop it @misses
          else: report(L′ ∪ R′) @report
          mbea(L′, R′, what else of P and of Q meets L′)
        move x from P to Q @used
    """
    + report_pseudocode("L′ ∪ R′"),
    REPORTING
    | {
        "ignored": Step(
            Kind.NOTE, "MMCE-SI takes no graph with an ignored pair of parts, so it stops here."
        ),
        "start": Step(
            Kind.NOTE,
            "First, MSIGR asks whether one part can be read as elements, and the others as sets "
            "of them, where two sets of different parts are adjacent exactly when they overlap.",
        ),
        "adjacent": Step(
            Kind.NOTE,
            "It is not {part:p}: {u:v} and {w:v} are adjacent, yet share no neighbour there.",
        ),
        "apart": Step(
            Kind.NOTE,
            "It is not {part:p}: {u:v} and {w:v} share {shared:list} there, yet are not adjacent.",
        ),
        "yes": Step(
            Kind.NOTE,
            "No pair speaks against {part:p}. It holds the elements, and this is a "
            "set-intersection graph.",
        ),
        "no": Step(
            Kind.NOTE,
            "Every part has a pair against it, so this is not a set-intersection graph, and "
            "MMCE-SI does not apply.",
        ),
        "fuse": Step(
            Kind.NOTE,
            "Everything else fuses into one side, of {M:#} in all. Edges among these sets can go, "
            "because sets with a common element fit each other anyway. L starts as all the "
            "elements.",
        ),
        "take": Step(
            Kind.BRANCH,
            "Take the set {v:v}. L′ is the elements of L that it holds: {new_L:set}.",
            operations=(("L=L", "∧", "N({v:label})=row", "L′=new_L"),),
        ),
        "empty": Step(
            Kind.PRUNE,
            "No element is left, so there is no biclique here.",
            "no element left",
            "empty",
        ),
        "seen": Step(
            Kind.NOT_MAXIMAL,
            "The used set {v:v} also holds all of {L:set}, so it would extend any biclique found "
            "here. None can be maximal.",
            tag="not max.",
        ),
        "close": Step(
            Kind.PASS,
            "No set in Q holds all of {L:set}. The candidates that do, {full:set}, join R′; "
            "those that hold only some of it, {M:set}, stay.",
        ),
        "misses": Step(
            Kind.FILTERED,
            "{C:set} is a maximal biclique, but has nothing from {part:p}, so it is dropped.",
            tag="no {part:p}",
        ),
        "report": Step(
            Kind.FOUND,
            "{C:set} is a maximal biclique that reaches every part, so it is a maximal clique "
            "of the original graph, and is listed.",
        ),
        "used": Step(
            Kind.BACK,
            "Every maximal biclique whose sets include {held:set} has now been listed or ruled "
            "out, so {v:v} moves from P to Q.",
        ),
    },
    ("L ∪ R", "P", "Q"),
    legend={
        "E": "the part that holds the elements",
        "L": "the elements of the biclique so far",
        "R": "its sets",
        "P": "the candidates: sets that may still join R",
        "Q": "the used sets, which have had their turn",
        "x": "the set being tried",
        "N(x)": "the elements that x holds",
        "L′": "L, once x is taken",
        "R′": "R, once x is taken",
    },
    departures=(
        "The paper only cites MBEA (Zhang et al., 2014), so we reconstruct it.",
        "MSIGR's part P is called E here, since P holds MBEA's candidates.",
        BOUNDS_ADDED,
    ),
    rank=4,
    requires=why_not_set_intersection,
)
