"""Choosing a sample."""

import streamlit as st

from kpcore.inputs.samples.sample_list import SAMPLES, Sample, needs_download
from kpui.graph.opening import open_when_ready
from kpui.state import jobs
from kpui.state.shared_samples import sample_graph
from kpui.state.workspace import Workspace
from kpui.widgets import text


def samples_panel(workspace: Workspace) -> None:
    progress = st.container()
    for sample in SAMPLES.values():
        current = workspace.origin.kind == "sample" and workspace.origin.name == sample.name
        remote = needs_download(sample.name)
        button, about = st.columns([2, 3], vertical_alignment="center")
        with about:
            text.small(f"{sample.description} {sample.download if remote else ''}")
        icon = ":material/check:" if current else ":material/download:" if remote else None
        if button.button(
            sample.title,
            key=f"sample_{sample.name}",
            width="stretch",
            icon=icon,
            type="primary" if current else "secondary",
        ):
            _load(workspace, sample, "Downloading" if remote else "Loading")
    with progress:
        open_when_ready(workspace, "sample")


def _load(workspace: Workspace, sample: Sample, status: str) -> None:
    workspace.drop_job("sample")
    workspace.job(
        "sample",
        sample.name,
        lambda report, cancel: sample_graph(sample.name, jobs.ticker(report, cancel, status)),
    )
