"""Bitsets, and BitCLQ's example."""

import numpy as np
import streamlit as st

from kpcore.model.arrays import Array
from kpcore.model.graph import Graph
from kpcore.model.query import Query
from kpui.learn.lesson_frame import editable_sample, onward, opening, question
from kpui.state.workspace import Workspace

WORDS = """
A **bitset** writes a set as a row of 0s and 1s, one for each vertex. Here a bar separates the
parts. The **row** of a vertex, M(v), is the bitset of its neighbours: its row of the adjacency
matrix, which BitCLQ calls M.

A clique can grow only by a vertex that is adjacent to all its members. So the search keeps a
bitset of such vertices, and when it adds v, it keeps only the 1s that M(v) has too. That is the
operation **AND**, written ∧, and a processor does it for 64 vertices in one instruction.

BitCLQ is built on this. Each level of its search has its own bitset, so going back costs
nothing. Once a part that is still needed shows only 0s, the branch is hopeless.

Choose vertices on the right and watch the 1s thin out.
"""


def _row(graph: Graph, vertex: int) -> Array:
    return np.isin(np.arange(graph.vertex_count), graph.neighbours(vertex))


def _written(graph: Graph, cells: Array) -> str:
    return "|".join("".join(map(str, part)) for part in np.split(cells, graph.starts[1:-1]))


def lesson(workspace: Workspace) -> None:
    words, example = opening("Bitsets", WORDS)
    with example:
        graph, origin = editable_sample("bitclq", "bitsets", 270)
        chosen = st.pills(
            "Vertices in the clique", list(graph.ids), selection_mode="multi", default=["1", "8"]
        )
        left = np.ones(graph.vertex_count, bool)
        lines = [f"vertex   {_written(graph, graph.ids)}", f"start    {_written(graph, left * 1)}"]
        for label in chosen:
            left &= _row(graph, graph.vertex(label))
            lines.append(f"∧ M({label})   {_written(graph, _row(graph, graph.vertex(label)) * 1)}")
        st.code("\n".join([*lines, f"=        {_written(graph, left * 1)}"]), None)
    with words:
        both = _row(graph, graph.vertex("1")) & _row(graph, graph.vertex("2"))
        question(
            "How many 1s are in M(1) ∧ M(2)?",
            int(both.sum()),
            f"The result is {_written(graph, both * 1)}: the neighbours that 1 and 2 share.",
        )
        onward(workspace, graph, origin, Query("one-per-part"), "bitclq")
