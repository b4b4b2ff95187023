"""Bitsets, and BitCLQ's example."""

from itertools import combinations

import numpy as np
import streamlit as st

from kpcore.model.arrays import Array
from kpcore.model.errors import listed
from kpcore.model.graph import Graph
from kpcore.model.query import Query
from kpui.learn.lesson_frame import editable_sample, onward, opening, question
from kpui.state.workspace import Workspace
from kpui.widgets import text

WORDS = """
A **bitset** writes a set as a row of 0s and 1s, one for each vertex. Here a bar separates the
parts. The **row** of a vertex v is the bitset of its neighbours. The algorithm BitCLQ calls the
adjacency matrix M, and so writes that row as M(v).

BitCLQ lists the **one-per-part** cliques of the first lesson. Each vertex that it adds comes from
a new part, so it must be adjacent to *all* those chosen before. BitCLQ keeps a bitset Z of such
vertices, and when it adds v, it keeps only the 1s that M(v) has too. That is the operation
**AND**, written ∧, and a 64-bit processor does it for 64 vertices in one instruction.

Each level of the search has its own Z, so going back needs nothing restored. Once a part that is
still needed shows only 0s, the branch is hopeless.

M(v) is all 0s in v's own part, which is right when one vertex a part is enough. Other cliques may
hold several, so a search for *maximal* cliques counts the rest of v's part as 1s.

Choose vertices in the example, and watch the 1s thin out.
"""


def _row(graph: Graph, vertex: int) -> Array:
    return np.isin(np.arange(graph.vertex_count), graph.neighbours(vertex))


def _written(graph: Graph, cells: Array) -> str:
    return "|".join("".join(map(str, part)) for part in np.split(cells, graph.starts[1:-1]))


def reading(graph: Graph, chosen: list[int], left: Array) -> str:
    """What Z, given as `left`, says about the chosen vertices."""
    for u, v in combinations(chosen, 2):
        pair = f"{graph.names[u]} and {graph.names[v]}"
        if graph.part_of[u] == graph.part_of[v]:
            return f"{pair} share a part, so no one-per-part clique holds both."
        if v not in graph.neighbours(u):
            return f"No edge joins {pair}, so no clique holds both."
    needed = [part for part in range(len(graph.parts)) if part not in graph.part_of[chosen]]
    if not needed:
        return "Every part has its vertex: this is a one-per-part clique."
    if empty := [part for part in needed if part not in graph.part_of[left]]:
        return f"Part {graph.parts[empty[0]]} shows only 0s, so this branch is hopeless."
    return f"The next vertex can be {listed(graph.names[left], 'or')}."


def lesson(workspace: Workspace) -> None:
    words, example = opening("Bitsets", WORDS)
    with example:
        graph, origin = editable_sample("bitclq", "bitsets", 270)
        chosen = st.pills(
            "Chosen vertices", list(graph.ids), selection_mode="multi", default=["1", "8"]
        )
        left = np.ones(graph.vertex_count, bool)
        lines = [f"vertex   {_written(graph, graph.ids)}", f"start    {_written(graph, left * 1)}"]
        for label in chosen:
            left &= _row(graph, graph.vertex(label))
            lines.append(f"∧ M({label})   {_written(graph, _row(graph, graph.vertex(label)) * 1)}")
        st.code("\n".join([*lines, f"= Z      {_written(graph, left * 1)}"]), None)
        text.plain(reading(graph, [graph.vertex(label) for label in chosen], left))
    with words:
        both = _row(graph, graph.vertex("1")) & _row(graph, graph.vertex("2"))
        question(
            "How many 1s are in M(1) ∧ M(2)?",
            int(both.sum()),
            f"The result is {_written(graph, both * 1)}: the neighbours that 1 and 2 share.",
        )
        onward(workspace, graph, origin, Query("one-per-part"), "bitclq")
