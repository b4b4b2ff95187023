"""The two moves of Bron and Kerbosch's scheme, which most algorithms here share.

C is the clique so far. M holds the candidates that could join it. X holds vertices that could
join it too, but that have had their turn.
"""

from collections.abc import Iterator

from kpcore.search.textbook.ceiling import CEILING_STEPS, cut_by_ceiling
from kpcore.search.textbook.reporting import REPORTING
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
        held = C | bit(v)
        with see.branch("descend", v=v, row=N[v], C=held, M=M & N[v], X=X & N[v]) as child:
            if not cut_by_ceiling(see, N, *child[:2]):
                yield child
        M, X = M & ~bit(v), X | bit(v)
        see("exclude", v=v, held=held, M=M, X=X)


PIVOT_LABELS = "@pivot @no-saving @dominated @extensible"
CEILING_LINE = "if a colouring shows nothing new here: cut @capped @tied ?best ?limit"


def backtracking_legend(C: str = "C", M: str = "M") -> dict[str, str]:
    return {
        C: "the clique so far",
        M: f"the candidates: they fit all of {C}",
        "X": f"the excluded: they fit all of {C}, but have had their turn",
        "B": "the candidates to branch on",
        "u": "the pivot",
        "N(v)": "the neighbours of v",
    }


def backtracking_steps(row: str, C: str = "C", M: str = "M") -> dict[str, Step]:
    """`row` is how the paper writes the vertices that fit v, with @ for v."""
    row = row.replace("@", "{v:label}")
    return {
        **REPORTING,
        **CEILING_STEPS,
        "report": Step(
            Kind.FOUND,
            "No candidate is left, and no excluded vertex fits all of {C:set}: it is a maximal "
            "clique, and is listed.",
        ),
        "pivot": Step(
            Kind.PIVOT,
            "The pivot is {v:v}, the first with the top score: it fits {saved:#} of the "
            f"candidates. A clique that adds only those to {C} could still take the pivot, so "
            "they need no branch here. That leaves {B:list} to try.",
            operations=((f"{M}=M", "∖", f"{row}=row", "B=B"),),
        ),
        "no-saving": Step(
            Kind.PIVOT,
            "Every score is 0, so the pivot, {v:v}, saves nothing. That leaves {B:list} to try.",
        ),
        "dominated": Step(
            Kind.NOT_MAXIMAL,
            "The excluded vertex {v:v} fits every candidate, so it would extend any clique "
            "found here. None can be maximal.",
            tag="not max.",
        ),
        "extensible": Step(
            Kind.NOT_MAXIMAL,
            "No candidate is left, but the excluded vertex {v:v} fits all of {C:set}, so that "
            "clique is not maximal.",
            tag="not max.",
        ),
        "descend": Step(
            Kind.BRANCH,
            "Add {v:v}, giving {C:set}. Keeping only what fits it drops {dropped:list}, and "
            "leaves the candidates {M:set}.",
            operations=(
                (f"{M}=M0", "∧", f"{row}=row", f"new {M}=M"),
                ("X=X0", "∧", f"{row}=row", "new X=X"),
            ),
        ),
        "exclude": Step(
            Kind.BACK,
            f"Back at {C} = "
            "{C:set}. Every maximal clique that includes {held:set} has now been listed or ruled "
            "out, so {v:v} moves from the candidates to the excluded.",
        ),
    }
