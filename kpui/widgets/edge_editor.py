"""A picture in which two clicks add or remove an edge."""

from collections.abc import Callable

import streamlit as st

from kpcore.model.editing import joinable, toggle_edge
from kpcore.model.graph import Graph
from kpcore.output.pictures.vertices import vertex_scene
from kpui.widgets import text
from kpui.widgets.components import network_view
from kpui.widgets.vertex_picker import vertex_choices

EDITABLE_VERTICES = 44


def held_vertex(graph: Graph, key: str) -> int | None:
    """The vertex clicked first, which waits for a second."""
    owner, vertex = st.session_state.get(f"{key}_held", (None, None))
    return vertex if owner is graph else None


def edge_editor(graph: Graph, key: str, change: Callable[[Graph], None], height: int) -> None:
    held = held_vertex(graph, key)

    def clicked(vertex: int) -> None:
        if held is not None and joinable(graph, held, vertex):
            change(toggle_edge(graph, held, vertex))
        else:
            st.session_state[f"{key}_held"] = graph, None if vertex == held else vertex

    def chose() -> None:
        label, st.session_state[f"{key}_typed"] = st.session_state[f"{key}_typed"], None
        if label in choices:
            clicked(choices.index(label))

    scene = vertex_scene(graph, range(graph.vertex_count), EDITABLE_VERTICES)
    for mark in scene.marks:
        mark.size, mark.ringed = 9 if scene.rows < 16 else 7, mark.vertices == (held,)
    network_view(scene, f"{key}_picture", height, clicked)
    choices = vertex_choices(graph)
    with st.container(horizontal=True, vertical_alignment="center"):
        text.small(
            "Click two vertices to add or remove the edge between them."
            if held is None
            else f"Now click the other end of an edge from {graph.names[held]}."
        )
        st.selectbox(
            "Choose a vertex",
            choices,
            None,
            key=f"{key}_typed",
            on_change=chose,
            placeholder="Or choose by keyboard",
            label_visibility="collapsed",
            width=210,
        )
