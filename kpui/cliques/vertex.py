"""One vertex: its attributes, its cliques, and its entry in a public database."""

from html import escape

import streamlit as st

from kpcore.analysis import browse
from kpcore.analysis.databases import database_link
from kpcore.model.arrays import Array
from kpcore.model.cliques import Cliques, holding
from kpcore.model.errors import counted
from kpui.state.workspace import Workspace
from kpui.widgets import text


def members_tab(workspace: Workspace, found: Cliques, vertices: Array) -> None:
    """Every member, folded ones too, and a way to a vertex's details by keyboard."""
    graph = workspace.graph
    for part in range(len(graph.blocks)):
        names = graph.names[vertices[graph.part_of[vertices] == part]]
        st.html(
            f'<p class="kpx-plain">{text.part_html(graph, part)} ({len(names):,}): '
            f"{escape('; '.join(names))}</p>"
        )
    vertex = st.selectbox(
        "Details of a vertex",
        vertices.tolist(),
        None,
        format_func=lambda v: f"{graph.names[v]} ({graph.keys[v]})",
        placeholder="Choose one, or click it in the picture",
        width=420,
    )
    if vertex is not None:
        _details(workspace, found, vertex, "tab")


@st.dialog("Vertex")
def vertex_dialog(workspace: Workspace, found: Cliques, vertex: int) -> None:
    _details(workspace, found, vertex, "dialog")


def _details(workspace: Workspace, found: Cliques, vertex: int, place: str) -> None:
    graph = workspace.graph
    st.html(
        f'<p class="kpx-plain">{text.part_html(graph, graph.part_of[vertex])}: '
        f"<b>{escape(graph.names[vertex])}</b></p>"
    )
    facts = {"id": graph.ids[vertex], "edges": f"{graph.degrees[vertex]:,}"}
    text.bullets(
        [f"{key}: {value}" for key, value in facts.items()]
        + [
            f"{key}: {values[vertex]}"
            for key, values in graph.vertex_data.items()
            if values[vertex]
        ]
    )
    with st.container(horizontal=True):
        if st.button(
            f"Show its {counted(int(holding(found, vertex).sum()), 'clique')}",
            type="primary",
            key=f"its_cliques_{place}",
        ):
            workspace.refilter(browse.Filters(present=(vertex,)))
            st.rerun()
        if st.button("Leave it out", key=f"leave_out_{place}", help="Search again without it."):
            workspace.leave_out(vertex)
            st.rerun()
        if link := database_link(graph.ids[vertex]):
            st.link_button(f"Open in {link[0]}", link[1], icon=":material/open_in_new:")
