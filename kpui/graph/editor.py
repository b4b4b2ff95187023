"""Drawing a small graph, and watching its cliques change."""

import streamlit as st

from kpcore.inputs.generators.paper_graphs import random_graph
from kpcore.model.cliques import Cliques
from kpcore.model.editing import add_vertex, remove_vertex
from kpcore.model.graph import Graph
from kpcore.model.origin import Origin
from kpcore.model.wording import written_cliques
from kpcore.search.find import find
from kpui.state.workspace import Workspace
from kpui.widgets import text
from kpui.widgets.edge_editor import EDITABLE_VERTICES, edge_editor, held_vertex

LISTED = 40


def editable(workspace: Workspace) -> bool:
    return workspace.graph.vertex_count <= EDITABLE_VERTICES


def editor_picture(workspace: Workspace) -> None:
    edge_editor(workspace.graph, "editor", workspace.edit, 440)


def editor_panel(workspace: Workspace) -> None:
    graph = workspace.graph
    with st.container(horizontal=True, vertical_alignment="bottom"):
        k = st.selectbox(
            "Parts", [0, 2, 3, 4, 5], 2, format_func=lambda k: str(k or "none"), width=110
        )
        if st.button("Start a new drawing", icon=":material/draw:"):
            workspace.open(random_graph([2] * k or [5], 0), Origin("Your drawing"))
            st.rerun()
    if not editable(workspace):
        text.notice(
            f"The editor takes graphs of up to {EDITABLE_VERTICES} vertices, and this one has "
            f"{graph.vertex_count:,}. Start a new drawing, or choose a small sample."
        )
        return
    with st.container(horizontal=True, vertical_alignment="bottom"):
        label = st.text_input(
            "New vertex", placeholder="name (optional)", key=workspace.key("new_vertex"), width=150
        )
        for part in range(min(len(graph.blocks), 8)):
            if st.button(
                f"Add to {text.literal(text.part_label(graph, part))}",
                key=f"add_{part}",
                disabled=graph.vertex_count >= EDITABLE_VERTICES,
            ):
                workspace.edit(add_vertex(graph, part, label))
                st.rerun()
    held = held_vertex(graph, "editor")
    if (
        st.button("Remove the chosen vertex", icon=":material/delete:", disabled=held is None)
        and held is not None
    ):
        workspace.edit(remove_vertex(graph, held))
        st.rerun()
    _cliques(workspace)


def _quick_search(graph: Graph) -> Cliques:
    # Plain Python is quick enough here, and never waits for the compiler.
    return find(
        graph,
        "maximal",
        algorithm="smallest-part" if graph.parts else "basic",
        limit=LISTED,
        timeout=2,
    )


def _cliques(workspace: Workspace) -> None:
    found = _quick_search(workspace.graph)
    now = before = written_cliques(found)
    earlier = workspace.history[-1][0] if workspace.history else None
    if (
        earlier
        and workspace.origin.kind == "edited"
        and workspace.origin.title.startswith(earlier.origin.title)
        and found.complete
    ):
        before = written_cliques(_quick_search(earlier.graph))
    text.plain(
        "" if now else "Join one vertex of each part to all the others to make the first.",
        found.summary(),
    )
    text.bullets(
        [clique + " – new" * (clique not in before) for clique in now]
        + [f"{clique} – gone" for clique in before if clique not in now]
    )
