"""Maximal, maximum, edge-maximum, one per part."""

from kpcore.model.query import GOALS, Query
from kpcore.search.find import find
from kpui.learn.lesson_frame import editable_sample, onward, opening, question, written
from kpui.state.workspace import Workspace
from kpui.widgets import text

WORDS = """
The vertices are split into **parts**, and edges run only between parts. A **clique** takes at
least one vertex from every part, and has an edge between every two of its vertices that lie in
different parts. With two parts it is also called a **biclique**, and with three a **triclique**.

A clique is **maximal** if no vertex can be added to it. That does not make it large: it is only
stuck. Of all the maximal cliques, the **maximum** ones have the most vertices, and the
**edge-maximum** ones have the most edges. These can differ, because a lopsided clique has few
edges for its size: vertices of one part have none between them.

A **one-per-part** clique takes exactly one vertex from each part. It need not be maximal, so a
single maximal clique can hold many.

Change an edge in the picture, and see which lists change.
"""


def lesson(workspace: Workspace) -> None:
    words, example = opening("Four kinds of clique", WORDS)
    with example:
        graph, origin = editable_sample("vertices-vs-edges", "goals", 350)
        found = {
            goal: find(
                graph, goal, algorithm="bitclq" if goal == "one-per-part" else "smallest-part"
            )
            for goal in GOALS
        }
        for goal in ("maximal", "maximum", "edge-maximum"):
            measures = (
                f" with {found[goal].largest} vertices and {found[goal].edge_counts[0]} edges"
                if goal != "maximal" and len(found[goal]) == 1
                else ""
            )
            text.plain(written(found[goal], 4) + measures, f"{goal}:")
    with words:
        count = len(found["one-per-part"])
        question(
            "How many one-per-part cliques does this graph have?",
            count,
            "In each maximal clique, multiply the sizes of its parts. Add these up, but count a "
            f"choice only once if cliques share it. The list: {written(found['one-per-part'], 3)}.",
        )
        onward(workspace, graph, origin, Query(), "smallest-part")
