"""What a sheet asks, with the answers that its trace gives."""

from collections.abc import Iterator
from typing import NamedTuple

from kpcore.experiments.exercises.choosing import branches, dead_end, is_root, outcomes
from kpcore.model.errors import counted, listed
from kpcore.model.wording import braced, written_cliques
from kpcore.search.tracing.bitgraph import members
from kpcore.search.tracing.events import Kind, Trace

_DEAD_ENDS = {
    Kind.PRUNE: "cut a branch",
    Kind.NOT_MAXIMAL: "cut a branch",
    Kind.FILTERED: "discard a clique",
}


class Question(NamedTuple):
    topic: str
    asked: str
    answer: str
    step: int  # where the player shows it, from 1


def questions(search: Trace) -> Iterator[Question]:
    def written(vertices: int) -> str:
        return braced(search.labels[v] for v in members(vertices)) if vertices else "∅"

    def steps(kind: Kind) -> list[int]:
        return [step for step, event in enumerate(search) if event.kind == kind]

    def line(step: int) -> int:
        """Empty lines have no number, as in the player."""
        return sum(map(bool, search.pseudocode[: search[step].line]))

    if reductions := steps(Kind.REDUCE):
        dropped = 0
        for step in reductions:
            dropped |= search[step].dropped
        lines = listed(map(str, sorted(set(map(line, reductions)))))
        yield Question(
            "Dropped",
            f"Which vertices are dropped at least once, on lines {lines}?",
            written(dropped),
            reductions[0] + 1,
        )
    yield Question(
        "Tree",
        "Draw the search tree on the back of this sheet, with a branch for each vertex tried.",
        counted(branches(search), "branch", "branches"),
        len(search),
    )
    for step in steps(Kind.PIVOT):
        pivot = search[step]
        if spared := pivot.candidates & ~pivot.branching:
            chosen = search.labels[next(members(pivot.focus))]
            yield Question(
                "Pivot",
                f"Find the first pivot (line {line(step)}) that leaves some candidates in B, but "
                "not all. Give the clique so far, the pivot, and the candidates that it spares.",
                f"at {written(pivot.clique)}, the pivot {chosen} spares {written(spared)}",
                step + 1,
            )
            break
    ending = dead_end(outcomes(search))
    step = next(step for step in steps(ending) if not is_root(search, search[step].node))
    yield Question(
        "First dead end",
        f"Where does line {line(step)} first {_DEAD_ENDS[ending]}? Give the path from the root, "
        "and the reason.",
        f"{_path(search, search[step].node)}. {search[step].sentence}",
        step + 1,
    )
    yield Question(
        "Cliques",
        f"List the {search.cliques.query.goal} cliques, in the order in which they are found.",
        " ".join(written_cliques(search.cliques)),
        len(search),
    )


def _path(search: Trace, number: int) -> str:
    node = search.nodes[number]
    if is_root(search, number):
        return "root"
    return f"{_path(search, node.parent)} → {node.label or search.labels[node.vertex]}"
