"""FindClique. Grünert et al. (2002), as Mirghorbani and Krokhmal (2013, section 1) describe it.

Cliques with one vertex in each part. Each part keeps a list of the vertices that are compatible
with the partial solution S; going down removes some, and coming back restores them.
"""

from bisect import insort
from itertools import chain

from kpcore.search.declaration import PARTITE, Algorithm
from kpcore.search.textbook.reporting import BOUNDS_ADDED, REPORTING, report_pseudocode
from kpcore.search.tracing.bitgraph import BitGraph, bit, bits, members, size
from kpcore.search.tracing.events import Kind, Step
from kpcore.search.tracing.observer import Observer


def findclique(G: BitGraph, see: Observer) -> None:
    lists = [list(members(whole)) for whole in G.parts]

    def listed_in(parts: list[int]) -> int:
        return bits(chain.from_iterable(lists[part] for part in parts))

    def extend(S: int, open_parts: list[int]) -> None:
        b = min(open_parts, key=lambda part: len(lists[part]))
        rest = [part for part in open_parts if part != b]
        see("choose", part=b, focus=bits(lists[b]), B=bits(lists[b]))
        for index, n in enumerate(lists[b]):
            removed = [v for part in rest for v in lists[part] if not G.N[n] & bit(v)]
            before = listed_in(rest)
            for v in removed:
                lists[G.part_of[v]].remove(v)
            with see.branch(
                "add" if rest else "last",
                v=n,
                C=S | bit(n),
                M=listed_in(rest),
                before=before,
                dropped=bits(removed),
            ):
                P = sum(1 for part in rest if lists[part])
                if not rest:
                    see.report(S | bit(n))
                elif size(S) + 1 + P < G.k:
                    see("prune", P=P, k=G.k, part=next(part for part in rest if not lists[part]))
                else:
                    see("promising", P=P, k=G.k)
                    extend(S | bit(n), rest)
            for v in removed:
                insort(lists[G.part_of[v]], v)
            see(
                "restore",
                v=n,
                back=bits(removed),
                M=listed_in(rest) | bits(lists[b][index + 1 :]),
                dropped=0,
            )

    see("start", M=G.V)
    extend(0, list(range(G.k)))


ONE_PER_PART_STEPS = REPORTING | {
    "choose": Step(
        Kind.CHOOSE,
        "Of the parts that S lacks, {part:p} is the first with the fewest compatible vertices, "
        "so branch on it: {focus:set}.",
    ),
    "last": Step(Kind.BRANCH, "Add {v:v}, from the last part: S = {path}."),
    "report": Step(
        Kind.FOUND, "S = {path} has a vertex in every part: it is a clique, and is listed."
    ),
    "promising": Step(
        Kind.PASS,
        "Every part that S lacks still has a compatible vertex: |S| + P = {C:#} + {P} = {k}. So "
        "go one level down.",
    ),
    "prune": Step(
        Kind.PRUNE,
        "Nothing in {part:p} is adjacent to {C:all}: |S| + P = {C:#} + {P} < {k}. So this "
        "branch is cut.",
        "part out of reach",
        "no {part:p}",
    ),
}

ONE_PER_PART_LEGEND = {
    "S": "the partial solution: the clique so far",
    "k": "the number of parts",
    "b": "the part to branch on",
    "n": "the vertex being tried",
    "P": "how many of the parts that S lacks still have a compatible vertex",
}
INTERSECTION = (
    "Compatible vertices are adjacent to all of S: an intersection of neighbourhoods, where the "
    "paper prints a union."
)

FINDCLIQUE = Algorithm(
    "findclique",
    "FindClique",
    "One vertex from each part, with lists of compatible vertices that are pruned and restored.",
    "Grünert et al., 2002, as described by Mirghorbani and Krokhmal, 2013",
    ("one-per-part",),
    (PARTITE,),
    findclique,
    """
    S ← ∅; each list C(b) ← all of part b; extend(S) @start

    extend(S):
      b ← the part that S lacks with the shortest list @choose
      for each n in C(b):
        add n to S @last
        move its non-neighbours from the other lists to C̄ @add
        P ← how many of those lists are not empty
        if S has k vertices: report(S) @report
        else if |S| + P < k: cut @prune
        else: extend(S) @promising
        take n out of S; put C̄ back, in order @restore
    """
    + report_pseudocode("S", smaller=False, larger=False),
    ONE_PER_PART_STEPS
    | {
        "start": Step(
            Kind.NOTE,
            "The partial solution S is empty, so each part's list holds all its vertices.",
        ),
        "add": Step(
            Kind.BRANCH,
            "Add {v:v}: S = {path}. The lists of the parts that S still lacks lose what is not "
            "adjacent to it, {dropped:set}, which is set aside for later.",
            operations=(("C=before", "∖", "C̄=dropped", "new C=M"),),
        ),
        "restore": Step(
            Kind.BACK,
            "Take {v:v} out of S, and put {back:list} back into the lists. BitCLQ never has to "
            "put anything back.",
        ),
    },
    ("S", "C"),
    legend=ONE_PER_PART_LEGEND
    | {
        "C": "the lists of compatible vertices; C(b) is that of part b",
        "C̄": "what adding n took out of the lists",
    },
    departures=(
        "We follow Mirghorbani and Krokhmal's account of FindClique, not the paper of Grünert "
        "et al.",
        INTERSECTION,
        BOUNDS_ADDED,
    ),
    rank=5,
)
