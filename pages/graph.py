"""Which graph? Choose or make one, and see what it looks like."""

import streamlit as st

from kpui import shell
from kpui.graph.build import build_panel
from kpui.graph.editor import editable, editor_panel, editor_picture
from kpui.graph.generate import generate_panel
from kpui.graph.open_workspace import saved_panel
from kpui.graph.overview import actions, overview
from kpui.graph.samples import samples_panel
from kpui.graph.upload import upload_panel

PANELS = {
    "Samples": samples_panel,
    "Upload": upload_panel,
    "Generate": generate_panel,
    "Build": build_panel,
    "Edit": editor_panel,
    "Open a workspace": saved_panel,
}

with shell.page() as workspace:
    if workspace.uploads.files:
        st.session_state.setdefault("graph_source", "Upload")
    sources, current = st.columns(2, gap="large")
    tabs = dict(
        zip(PANELS, sources.tabs(list(PANELS), key="graph_source", on_change="rerun"), strict=True)
    )
    for name, tab in tabs.items():
        if tab.open or name != "Edit":  # the others must stay, or they would lose their files
            with tab, shell.guarded():
                PANELS[name](workspace)
    with current:
        actions(workspace)
        if tabs["Edit"].open and editable(workspace):
            editor_picture(workspace)
        else:
            overview(workspace)
