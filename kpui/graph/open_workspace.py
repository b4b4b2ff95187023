"""Opening a saved workspace."""

import streamlit as st

from kpcore.output.saved_workspace import SUFFIX
from kpui.graph.opening import open_workspace_file
from kpui.state.uploads import Upload
from kpui.state.workspace import Workspace
from kpui.widgets import text


def saved_panel(workspace: Workspace) -> None:
    file = st.file_uploader(
        f"A workspace ({SUFFIX}) saved on the Cliques page", key=workspace.key("saved_file")
    )
    text.small(
        "It brings back the graph, the query, the results, the filters, and the starred cliques "
        "with their notes."
    )
    if file:
        open_workspace_file(workspace, Upload(file.name, file.getvalue()))
