"""Essential vertices, and how one edge changes the maximum cliques."""

from kpcore.model.editing import toggle_edge
from kpcore.model.errors import listed
from kpcore.model.query import Query
from kpcore.search.find import find
from kpui.learn.lesson_frame import editable_sample, onward, opening, question, written
from kpui.state.workspace import Workspace
from kpui.widgets import text

WORDS = """
A graph may have many maximum cliques. In graphs of gene expression, which have no parts, Eblen and
colleagues found that they overlap heavily. A vertex is **essential** if it is in every one of
them. That can be tested without listing them: take the vertex away, and see whether the maximum
gets smaller.

An essential vertex is a gift to the search. In a graph without parts, any other vertex that is not
adjacent to it is in no maximum clique, and can be removed before the listing begins.

The list of maximum cliques is also fragile. Lose an edge between two essential vertices, perhaps
to noise in a measurement, and the maximum falls by one. Each maximum clique splits into two, and
cliques that were second best may join them. Neither of the two vertices is essential any more.

Remove such an edge, and watch.
"""


def lesson(workspace: Workspace) -> None:
    words, example = opening("Essential vertices", WORDS)
    with example:
        graph, origin = editable_sample("essential", "essential", 340)
        found = find(graph, algorithm="es-parameterized")
        text.plain(written(found), f"{found.summary()}, of size {found.largest}:")
        text.plain(listed(found.essential or ()) or "none", "Essential:")
    with words:
        u, v = graph.vertex("1"), graph.vertex("2")
        change = "removed" if v in graph.neighbours(u) else "added"
        after = find(toggle_edge(graph, u, v), algorithm="es-parameterized")
        essential = after.essential or ()
        question(
            f"If the edge between 1 and 2 is {change}, how many vertices are essential?",
            len(essential),
            f"The maximum cliques are then {written(after)}, and they share "
            f"{listed(essential) or 'nothing'}.",
        )
        onward(workspace, graph, origin, Query("maximum"), "es-parameterized")
