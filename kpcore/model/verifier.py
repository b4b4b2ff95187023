"""Is this set a clique, is it maximal, and if not, why. Independent of every search."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from kpcore.model.cliques import Cliques, row_of
from kpcore.model.errors import InputError, listed, quoted
from kpcore.model.graph import Graph
from kpcore.model.query import Query, make_query, resolve


@dataclass(frozen=True)
class Verdict:
    """True if the set is a clique that the query's goal and bounds admit.

    For the two maxima that means a maximal clique within bounds: only a search can say
    whether a larger one exists.
    """

    ok: bool
    reason: str
    is_clique: bool = False
    is_maximal: bool = False
    missing_edges: tuple[tuple[str, str], ...] = ()  # ids
    extensions: tuple[str, ...] = ()  # ids of vertices that could be added

    def __bool__(self) -> bool:
        return self.ok


def verify(
    graph: Graph, clique: Iterable[str] | Mapping[str, Iterable[str]], **options: Any
) -> Verdict:
    """Check a set of ids or names, or a dict of ids by part, under the options of `find`."""
    if isinstance(clique, Mapping):
        vertices = [
            _in_part(graph, part, label) for part, labels in clique.items() for label in labels
        ]
    else:
        vertices = [graph.vertex(label) for label in clique]
    return judge(graph, vertices, make_query(**options))


def _in_part(graph: Graph, part: str, label: str) -> int:
    block = graph.part_index(part) if graph.parts else 0
    found = np.flatnonzero((graph.part_of == block) & (graph.ids == label))
    if not len(found):
        raise InputError(f"Part {quoted(part)} has no vertex with the id {quoted(label)}.")
    return int(found[0])


def account_for(found: Cliques, vertices: Sequence[int]) -> tuple[bool, str]:
    """Whether a search listed this set, and why or why not."""
    verdict = judge(found.graph, vertices, found.query)
    if not verdict:
        return False, verdict.reason
    if row_of(found, vertices) is not None:
        return True, f"{verdict.reason} This search finds it."
    if found.complete:
        return False, f"{verdict.reason} But it is not among the best."
    return False, f"{verdict.reason} The search ended before it, or a better one beat it."


def judge(graph: Graph, vertices: Sequence[int], query: Query) -> Verdict:
    bounds = resolve(graph, query)
    members = np.unique(np.array(vertices, np.int64))
    if not len(members):
        return Verdict(ok=False, reason="The set is empty.")
    fitting = np.ones(graph.vertex_count, bool)
    gaps: list[tuple[int, int]] = []
    for index, vertex in enumerate(members):
        fits = graph.compatible(vertex)
        later = members[index + 1 :]
        gaps += [(vertex, other) for other in later[~fits[later]]]
        fitting &= fits
    if gaps:
        pairs = listed(graph.names[list(gaps[0])])
        more = f", nor {len(gaps) - 1:,} more of its pairs" if len(gaps) > 1 else ""
        missing = tuple((graph.ids[u], graph.ids[v]) for u, v in gaps)
        return Verdict(
            ok=False,
            reason=f"It is not a clique: no edge joins {pairs}{more}.",
            missing_edges=missing,
        )

    counts = np.bincount(graph.part_of[members], minlength=len(graph.blocks))
    empty = [graph.blocks[part] for part in np.flatnonzero(counts == 0)]
    spans = len(counts) - len(empty) >= bounds.min_parts
    breach = bounds.breach(graph, members.tolist())
    joiners = listed(graph.names[fitting], "or", most=5)
    ok = False
    if not spans:
        reason = f"It has no vertex in part {listed(empty, 'or')}"
        reason += f"; {joiners} could be added." if joiners else ", and no vertex can be added."
    elif query.goal == "one-per-part" and counts.max() > 1:
        reason = (
            f"It has {counts.max()} vertices in part {graph.blocks[counts.argmax()]}, and the "
            "goal allows one."
        )
    elif query.goal != "one-per-part" and joiners:
        reason = f"It is a clique, but not maximal: {joiners} can be added."
    elif breach:
        reason = f"It is a clique, but a bound excludes it: {breach}."
    else:
        ok = True
        reason = (
            "It is a clique with one vertex in each part."
            if query.goal == "one-per-part"
            else "It is a maximal clique."
        )
    return Verdict(ok, reason, spans, spans and not joiners, extensions=tuple(graph.ids[fitting]))
