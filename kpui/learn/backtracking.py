"""Backtracking, the excluded set and the pivot."""

import pandas as pd
import streamlit as st

from kpcore.model.query import Query
from kpcore.search.trace import trace
from kpcore.search.tracing.bitgraph import members
from kpcore.search.tracing.events import Kind
from kpui.learn.lesson_frame import editable_sample, onward, opening, question
from kpui.state.workspace import Workspace
from kpui.widgets import text

WORDS = """
**Backtracking** grows a clique C one vertex at a time. This example has no parts, so a vertex
*fits* C if it is adjacent to all of C. The **candidates**, M, fit C and are still to be tried.
(This M is a set, and not BitCLQ's matrix.) The search tries one, finds everything below, comes
back, and tries the next. The attempts form a **search tree**.

A vertex that has had its turn moves from M to the **excluded set** X. Going down, both sets keep
only what still fits. If M runs out while X is not empty, C is not maximal, and is not reported.
That is how each maximal clique is found exactly once, with no list to look it up in.

A **pivot** saves tries. Take any vertex u of M or X. If only neighbours of u were added to C, it
could still take u, and would not be maximal. So only the candidates that are *not* neighbours of
u need a branch; u itself is one of those, if it is in M. The pivot that leaves the fewest branches
has the highest **score**: the most neighbours among the candidates.
"""


def lesson(workspace: Workspace) -> None:
    words, example = opening("Backtracking, the excluded set and the pivot", WORDS)
    with example:
        graph, origin = editable_sample("essential", "backtracking")
        recorded = trace(graph, "maximal", algorithm="basic")
        first = next(event for event in recorded if event.kind == Kind.PIVOT)
        text.small(
            "At the root all vertices are candidates, so a score is a vertex's number of "
            "neighbours:"
        )
        st.table(
            pd.DataFrame(
                {graph.names[vertex]: [str(score)] for vertex, score in first.scores},
                index=["score"],
            )
        )
        text.plain(
            f"{recorded.cliques.work['nodes']} tree nodes find {recorded.cliques.summary()}.",
            "The whole search:",
        )
    with words:
        (pivot,) = members(first.focus)
        tried = [
            graph.names[node.vertex]
            for node in recorded.nodes
            if node.parent == 0 and node.vertex >= 0
        ]
        question(
            "With a pivot of the highest score, how many branches does the root have?",
            len(tried),
            f"The pivot is {graph.names[pivot]}, and the branches are it and its non-neighbours: "
            f"{', '.join(tried)}.",
        )
        onward(workspace, graph, origin, Query(), "basic")
