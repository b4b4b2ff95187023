"""Recording the chosen search, and playing it."""

from dataclasses import replace
from threading import Event

import streamlit as st

from kpcore.files.raw.unpacking import from_bytes
from kpcore.model.errors import InputError
from kpcore.model.query import Query
from kpcore.output.player.bundle import payload, player_page, player_script, player_style
from kpcore.output.saved_trace import load_trace, to_json
from kpcore.search.trace import trace
from kpcore.search.tracing.events import Trace
from kpui.state import jobs, links
from kpui.state.workspace import TraceChoice, Workspace
from kpui.trace.choice import choose_search
from kpui.trace.why_not import why_not_popover
from kpui.widgets import text
from kpui.widgets.components import component
from kpui.widgets.progress_bar import watch


def trace_view(workspace: Workspace) -> None:
    bar = st.container(horizontal=True, vertical_alignment="center", key="trace_bar")
    with bar:
        query = choose_search(workspace)
        why_not, downloads = (
            st.container(width="content"),
            st.popover("Save or open", icon=":material/download:"),
        )
    file = downloads.file_uploader("Play a saved trace", ["json", "gz"])
    if file:
        recorded, packed = workspace.remember(
            "saved trace",
            file.file_id,
            lambda: _packed(load_trace(from_bytes(file.name, file.getvalue()))),
        )
    else:
        choice = replace(workspace.tracing, algorithm=query.algorithm)
        earlier = st.session_state.get("traced")
        st.session_state.traced = now = (workspace.origin, query, choice)
        links.publish(workspace, query.algorithm, restart=earlier not in (None, now))
        job = workspace.job(
            "trace", now, lambda report, cancel: _record(workspace, query, choice, report, cancel)
        )
        if not job.done:
            watch(job, "trace")
            return
        if job.cancel.is_set():
            bar.button("Record again", on_click=workspace.drop_job, args=("trace",))
        recorded, packed = job.result()
    with why_not:
        why_not_popover(recorded)
    with downloads:
        name = f"{recorded.algorithm}-trace"
        st.download_button(
            "Download the player (one HTML file, works offline)",
            lambda: player_page(recorded),
            f"{name}.html",
            "text/html",
            on_click="ignore",
        )
        st.download_button(
            "Download the trace (JSON)",
            lambda: to_json(recorded),
            f"{name}.json",
            "application/json",
            on_click="ignore",
        )
        text.small(
            "For a sample or a generated graph, the address bar always holds a link to this "
            "very step."
        )
    component("player", player_script, player_style)(key="player", data={"packed": packed})


def _packed(recorded: Trace) -> tuple[Trace, str]:
    if not len(recorded):
        raise InputError("The recording was stopped before its first step.")
    return recorded, payload(recorded)


def _record(
    workspace: Workspace, query: Query, choice: TraceChoice, report: jobs.Report, cancel: Event
) -> tuple[Trace, str]:
    graph = workspace.graph
    return _packed(
        trace(
            graph,
            **vars(query),
            around=list(graph.keys[list(choice.around)]),
            around_size=choice.size,
            progress=lambda progress: report(
                progress.fraction, f"Recording: {progress.describe()}"
            ),
            cancel=cancel,
        )
    )
