"""The current graph: its parts, densities, picture, and how it was read."""

import pandas as pd
import streamlit as st

from kpcore.files.formats.graph_formats import WRITERS
from kpcore.files.writing import graph_bytes
from kpcore.model.set_intersection import recognition
from kpcore.model.shape import pair_densities
from kpcore.output.pictures.summary import graph_scene
from kpui import shell
from kpui.graph.narrow import narrowing_form
from kpui.state.workspace import Workspace
from kpui.widgets import text
from kpui.widgets.components import network_view
from kpui.widgets.download import download_button
from kpui.widgets.save_button import workspace_download


def actions(workspace: Workspace) -> None:
    graph = workspace.graph
    with st.container(horizontal=True):
        if st.button("Find its cliques", type="primary", icon=":material/arrow_forward:"):
            shell.go_to("cliques")
        with st.popover("Keep only", icon=":material/filter_alt:"), shell.guarded():
            narrowing_form(workspace)
        with st.popover("Download", icon=":material/download:"):
            writer = st.selectbox(
                "Format", WRITERS, format_func=lambda each: f"{each.name} ({each.suffixes[0]})"
            )
            download_button(
                "Download the graph",
                lambda: graph_bytes(graph, writer.name),
                f"graph{writer.suffixes[0]}",
            )
            workspace_download(workspace)
        st.button(
            "Undo",
            icon=":material/undo:",
            on_click=workspace.undo,
            disabled=not workspace.history,
            help="Back to the graph before this one, with its stars and notes.",
        )


def overview(workspace: Workspace) -> None:
    graph = workspace.graph
    sizes = (
        f"<span>{text.part_html(graph, part)} ({size:,})</span>"
        for part, size in enumerate(graph.part_sizes.values())
    )
    if graph.parts:
        st.html(f'<p class="kpx-parts">{"".join(sizes)}</p>')
    scene = workspace.remember("graph scene", (), lambda: graph_scene(graph))
    network_view(scene, "graph_picture", 330)
    if scene.caption:
        text.small(scene.caption)
    if graph.parts:
        _densities(workspace)
    of_sets = len(graph.parts) > 2 and recognition(graph).elements is not None
    verdicts = [recognition(graph).verdict(graph)] if of_sets else []
    text.bullets([*graph.notes, *verdicts])


def _densities(workspace: Workspace) -> None:
    pairs = workspace.remember("densities", (), lambda: pair_densities(workspace.graph))
    table = pd.DataFrame(
        {
            "Pair of parts": [
                f"{pair.first} – {pair.second}" + " (needs no edge)" * pair.ignored
                for pair in pairs
            ],
            "Edges": [pair.edges for pair in pairs],
            "Density": [100 * pair.density for pair in pairs],
        }
    )
    formats = {
        "Edges": st.column_config.NumberColumn(format="localized"),
        "Density": st.column_config.NumberColumn(
            format="%.3g%%", help="The share of the possible edges that are there."
        ),
    }
    st.dataframe(
        table,
        hide_index=True,
        column_config=formats,
        row_height=28,
        height=min(len(pairs), 4) * 28 + 36,
    )
