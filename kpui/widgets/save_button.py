"""The button that saves the workspace."""

from kpcore.output.saved_workspace import SUFFIX, workspace_bytes
from kpui.state.workspace import Workspace
from kpui.widgets.download import download_button


def workspace_download(workspace: Workspace) -> None:
    download_button(
        "Save the workspace",
        lambda: workspace_bytes(workspace.saved()),
        f"workspace{SUFFIX}",
        icon=":material/save:",
        help=(
            "The graph, query, results, filters, stars and notes in one file. Open it on the "
            "Graph page."
        ),
    )
