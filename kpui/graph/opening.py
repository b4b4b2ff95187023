"""Making a new graph the current one."""

import streamlit as st

from kpcore.output.saved_workspace import open_workspace
from kpui import shell
from kpui.state.uploads import Upload
from kpui.state.workspace import Workspace
from kpui.widgets.progress_bar import watch


def open_when_ready(workspace: Workspace, name: str) -> None:
    """Watch a job that makes a graph and its origin, and then open them."""
    if name not in workspace.jobs:
        return
    _, job = workspace.jobs[name]
    if not job.done:
        watch(job, name)
        return
    workspace.drop_job(name)
    workspace.open(*job.result())
    st.rerun()


def open_workspace_file(workspace: Workspace, upload: Upload) -> None:
    with st.spinner("Opening"):
        workspace.open_saved(open_workspace(upload.name, upload.data))
    shell.go_to("cliques")
