"""The button that saves the workspace."""

import streamlit as st

from kpcore.output.saved_workspace import SUFFIX, workspace_bytes
from kpui.state.workspace import Workspace


def workspace_download(workspace: Workspace) -> None:
    st.download_button(
        "Save the workspace",
        lambda: workspace_bytes(workspace.saved()),
        f"workspace{SUFFIX}",
        on_click="ignore",
        icon=":material/save:",
        help=(
            "The graph, query, results, filters, stars and notes in one file. Open it on the "
            "Graph page."
        ),
    )
