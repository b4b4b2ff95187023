"""Where another algorithm's answer differs from the engine's."""

from collections import Counter
from dataclasses import replace

from kpcore.model.cliques import Cliques
from kpcore.model.errors import listed
from kpcore.model.verifier import judge
from kpcore.model.wording import braced
from kpcore.search.controls import Controls
from kpcore.search.find import answer

_SHOWN = 3


def disagreement(found: Cliques, controls: Controls) -> str | None:
    """In sentences, for a complete search; empty if none. None if the engine was stopped first."""
    graph, theirs = found.graph, Counter(_sets(found))
    # One more than they list is enough to show that they miss one.
    right = answer(graph, replace(found.query, algorithm="engine", limit=len(found) + 1), controls)
    if right.stopped not in (None, "limit"):
        return None
    ours = _sets(right)

    def written(clique: tuple[int, ...]) -> str:
        return braced(graph.names[list(clique)])

    faults = []
    if missing := [clique for clique in ours if clique not in theirs]:
        faults.append(f"It misses {listed(map(written, missing[:_SHOWN]))}.")
    for clique in sorted(theirs.keys() - set(ours)):
        if not (verdict := judge(graph, clique, found.query)):
            why = verdict.reason.removeprefix("It ")
            faults.append(f"It reports {written(clique)}, which {why}")
            break
    if repeated := [clique for clique, times in theirs.items() if times > 1]:
        faults.append(f"It reports {written(repeated[0])} more than once.")
    return " ".join(faults)


def _sets(found: Cliques) -> list[tuple[int, ...]]:
    return [tuple(found.vertices(row).tolist()) for row in range(len(found))]
