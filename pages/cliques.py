"""What is in the graph? The query above; the table and its picture below; the rest in tabs."""

import streamlit as st

from kpui import shell
from kpui.cliques import export
from kpui.cliques.at_a_glance import overview_tab
from kpui.cliques.listing import choose_listing
from kpui.cliques.near import near_misses_tab
from kpui.cliques.picture import clique_picture
from kpui.cliques.several import compare_tab
from kpui.cliques.status import result_or_progress
from kpui.cliques.table import clique_table
from kpui.cliques.vertex import members_tab, vertex_dialog
from kpui.widgets.query_bar import query_bar
from kpui.widgets.save_button import workspace_download

with shell.page() as workspace:
    query_bar(workspace)
    with st.container():
        found = result_or_progress(workspace)
    left, right = st.columns([14, 11], gap="medium")
    chosen = {}
    if found:
        with left:
            listing = choose_listing(workspace, found)
            chosen = clique_table(workspace, listing)
    if found and chosen:
        result, (number, vertices) = found, next(iter(chosen.items()))
        with right:
            scene = clique_picture(workspace, found, chosen)
            with st.container(horizontal=True):
                with st.popover("Export the table", icon=":material/table:"):
                    export.table_downloads(workspace, listing, chosen)
                with st.popover("Save the picture", icon=":material/image:"):
                    export.picture_downloads(scene, f"Clique {number} of {workspace.origin.title}")
                workspace_download(workspace)

        panels = {
            "Members": lambda: members_tab(workspace, result, vertices),
            "Overview": lambda: overview_tab(workspace, listing),
            "Compare": lambda: compare_tab(listing, chosen),
            "Near misses": lambda: near_misses_tab(workspace, listing, number, vertices),
            "Methods": lambda: export.methods_tab(workspace, result),
        }
        shell.lazy_tabs(panels, "results_tab")
        if (clicked := workspace.browsing.vertex) is not None:
            workspace.browsing.vertex = None
            vertex_dialog(workspace, found, clicked)
