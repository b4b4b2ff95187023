"""The two moves of Bron and Kerbosch's scheme, which most algorithms here share.

C is the clique so far. M holds the candidates that could join it. X holds vertices that could
join it too, but whose cliques have already been listed.
"""

from collections.abc import Iterator

from kpcore.search.textbook.ceiling import changes_nothing
from kpcore.search.tracing.bitgraph import Rows, bit, members, size
from kpcore.search.tracing.events import Kind, Step
from kpcore.search.tracing.observer import Observer, Sets

ALL_MAXIMAL_GOALS = ("maximal", "maximum", "edge-maximum")


def pivot_branches(see: Observer, N: Rows, M: int, X: int) -> int:
    """The candidates worth trying: a maximal clique holds the pivot or one that misses it."""
    scores = {u: size(M & N[u]) for u in members(M | X)}
    u = max(scores, key=scores.__getitem__)
    B = M & ~N[u]
    if B:
        see(
            "pivot" if scores[u] else "no-saving",
            v=u,
            row=N[u],
            scores=scores,
            B=B,
            saved=M & N[u],
            dropped=0,
        )
    else:
        see("dominated" if M else "extensible", v=u)
    return B


def children(see: Observer, N: Rows, C: int, M: int, X: int, B: int) -> Iterator[Sets]:
    """Add each vertex of B in turn; once its cliques are listed, exclude it."""
    for v in members(B):
        with see.branch("descend", v=v, row=N[v], C=C | bit(v), M=M & N[v], X=X & N[v]) as child:
            if changes_nothing(see, N, *child[:2]):
                see("capped")
            else:
                yield child
        M, X = M & ~bit(v), X | bit(v)
        see("exclude", v=v, M=M, X=X)


LEGEND = {
    "C": "the clique so far",
    "M": "the candidates: they fit all of C",
    "X": "the excluded: they fit all of C, but have had their turn",
    "B": "the branching set: the candidates to try here",
    "N(v)": "the neighbours of v",
}

REPORTING = {
    "report": Step(
        Kind.FOUND,
        "Nothing can be added to {C:set}, and nothing excluded fits it: it is a maximal clique.",
    ),
    "filter": Step(Kind.FILTERED, "{C:set} is not reported: {why}.", tag="bound"),
    "flush": Step(
        Kind.FLUSH,
        "{C:set} has {score} {unit}, more than the {best} of the best so far, so the list is "
        "emptied.",
    ),
}


def backtracking_steps(row: str, M: str = "M", X: str = "X") -> dict[str, Step]:
    """`row` is how the paper writes the vertices that fit v, with @ for v."""
    row = row.replace("@", "{v:label}")
    return REPORTING | {
        "pivot": Step(
            Kind.PIVOT,
            "The pivot is {v:v}, the first with the top score: it fits {saved:#} of the "
            "candidates. "
            "A clique made of those alone could still take the pivot, so they need no branch "
            "here. Only {B:list} must be tried.",
            operations=((f"{M}=M", "∖", f"{row}=row", "B=B"),),
        ),
        "no-saving": Step(
            Kind.PIVOT,
            "No vertex fits any other candidate, so the pivot, {v:v}, saves nothing: {B:list} "
            "must be tried.",
        ),
        "dominated": Step(
            Kind.NOT_MAXIMAL,
            "The excluded vertex {v:v} fits every candidate, so it would extend any clique "
            "found here. None can be maximal.",
            tag="not max.",
        ),
        "extensible": Step(
            Kind.NOT_MAXIMAL,
            "No candidate is left, but the excluded vertex {v:v} still fits {C:set}. It is not "
            "maximal, and the larger clique was seen earlier.",
            tag="not max.",
        ),
        "descend": Step(
            Kind.BRANCH,
            "Add {v:v}, giving {C:set}. Keeping only what fits it drops {dropped:list}, and "
            "leaves the candidates {M:set}.",
            operations=(
                (f"{M}=M0", "∧", f"{row}=row", f"new {M}=M"),
                (f"{X}=X0", "∧", f"{row}=row", f"new {X}=X"),
            ),
        ),
        "capped": Step(
            Kind.PRUNE,
            "Colouring the candidates shows that nothing here is better than the cliques held, or "
            "is a tie that is still needed. The paper has no such cut; a limit brings it in.",
            "nothing new under the limit",
            "limit",
        ),
        "exclude": Step(
            Kind.BACK,
            "Back at {C:set}. Every clique with {v:v} has been covered, so it moves from the "
            "candidates to the excluded.",
        ),
    }
