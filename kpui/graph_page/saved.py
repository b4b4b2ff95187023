"""Opening a saved workspace."""

import streamlit as st

from kpcore.saved_workspace import SUFFIX, open_workspace
from kpui import shell, text
from kpui.workspace import Workspace


def saved_panel(workspace: Workspace) -> None:
    file = st.file_uploader(
        f"A workspace ({SUFFIX}) saved on the Cliques page", key=workspace.key("saved_file")
    )
    text.small(
        "It brings back the graph, the query, the results, the filters, and the starred cliques "
        "with their notes."
    )
    if file:
        with st.spinner("Opening"):
            workspace.open_saved(open_workspace(file.name, file.getvalue()))
        shell.go_to("cliques")
