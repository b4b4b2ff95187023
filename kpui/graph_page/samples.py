"""Choosing a sample."""

import streamlit as st

from kpcore.samples import SAMPLES
from kpui import text
from kpui.workspace import Workspace, sample_graph


def samples_panel(workspace: Workspace) -> None:
    for sample in SAMPLES.values():
        current = workspace.origin.kind == "sample" and workspace.origin.name == sample.name
        button, about = st.columns([2, 3], vertical_alignment="center")
        with about:
            text.small(sample.description)
        if button.button(
            sample.title,
            key=f"sample_{sample.name}",
            width="stretch",
            icon=":material/check:" if current else None,
            type="primary" if current else "secondary",
        ):
            with st.spinner("Loading the sample"):
                workspace.open(*sample_graph(sample.name))
            st.rerun()
