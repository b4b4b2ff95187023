"""Recording the chosen search, and playing it."""

from dataclasses import replace
from functools import partial
from threading import Event
from typing import Any

import streamlit as st

from kpcore.files.raw.unpacking import from_bytes
from kpcore.model.editing import joinable, toggle_edge
from kpcore.model.errors import InputError
from kpcore.model.graph import Graph
from kpcore.model.progress import Progress
from kpcore.model.query import Query
from kpcore.output.player.bundle import payload, player_script, player_style
from kpcore.output.player.duel import duel_data, duel_script, duel_style
from kpcore.output.saved_trace import load_trace
from kpcore.search.algorithm_list import ALGORITHMS
from kpcore.search.trace import trace
from kpcore.search.tracing.events import Trace
from kpui.state import jobs, links
from kpui.state.workspace import TraceChoice, Workspace
from kpui.trace.choice import choose_search
from kpui.trace.downloads import trace_downloads
from kpui.trace.why_not import why_not_popover
from kpui.widgets.components import component
from kpui.widgets.edge_editor import EDITABLE_VERTICES
from kpui.widgets.progress_bar import watch


def trace_view(workspace: Workspace) -> None:
    bar = st.container(horizontal=True, vertical_alignment="center", key="trace_bar")
    with bar:
        query = choose_search(workspace)
        rival = _choose_rival(workspace, query)
        editing = not rival and _choose_editing(workspace)
        why_not = st.container(width="content")
        downloads = st.popover("Save or open", icon=":material/download:", key="trace_files")
    file = downloads.file_uploader("Play a saved trace", ["json", "gz"])
    if file:
        traces, data = workspace.remember(
            "saved trace",
            file.file_id,
            lambda: _packed([load_trace(from_bytes(file.name, file.getvalue()))]),
        )
    else:
        choice = replace(workspace.tracing, algorithm=query.algorithm)
        earlier = st.session_state.get("traced")
        st.session_state.traced = now = (workspace.origin, query, choice)
        links.publish(workspace, query.algorithm, rival, restart=earlier not in (None, now))
        queries = [query, *([replace(query, algorithm=rival)] if rival else [])]
        job = workspace.job(
            "trace", (now, rival), partial(_record, workspace.graph, queries, choice)
        )
        if not job.done:
            watch(job, "trace")
            return
        if job.cancel.is_set():
            bar.button("Record again", on_click=workspace.drop_job, args=("trace",))
        traces, data = job.result()
    with why_not:
        why_not_popover(traces[0])
    with downloads:
        trace_downloads(traces, st.session_state.get("player", {}).get("step"))
    if len(traces) > 1:
        component("duel", duel_script, duel_style)(key="duel", data=data)
    else:
        component("player", player_script, player_style)(
            key="player",
            data=data | {"editing": editing and not file},
            on_step_change=bool,
            on_toggle_change=lambda: _toggle(workspace),
        )


def _choose_rival(workspace: Workspace, query: Query) -> str | None:
    small = workspace.graph.subgraph([])  # only its kind matters
    rivals = [
        name
        for name, algorithm in ALGORITHMS.items()
        if algorithm.run and name != query.algorithm and not algorithm.misfit(small, query, False)
    ]
    if st.session_state.get("rival") not in (None, *rivals):  # as a link may ask
        del st.session_state.rival
    return st.selectbox(
        "Against",
        rivals,
        None,
        format_func=lambda name: ALGORITHMS[name].title,
        placeholder="none",
        key="rival",
        width=200,
        disabled=not rivals,
    )


def _choose_editing(workspace: Workspace) -> bool:
    if workspace.tracing.around or workspace.graph.vertex_count > EDITABLE_VERTICES:
        return False
    return st.toggle("Edit edges", key="edit_edges")


def _toggle(workspace: Workspace) -> None:
    graph, choice, ends = workspace.graph, workspace.tracing, st.session_state.player.get("toggle")
    if not (ends and all(end in range(graph.vertex_count) for end in ends)):
        return
    if joinable(graph, *ends):
        workspace.edit(toggle_edge(graph, *ends), workspace.query)
        workspace.trace_with(choice)
    else:
        st.toast("Those two need no edge; choose vertices of different parts.")


def _packed(traces: list[Trace]) -> tuple[list[Trace], dict[str, Any]]:
    if not len(traces[0]):
        raise InputError("The recording was stopped before its first step.")
    return traces, duel_data(*traces) if len(traces) > 1 else {"packed": payload(traces[0])}


def _record(
    graph: Graph, queries: list[Query], choice: TraceChoice, report: jobs.Report, cancel: Event
) -> tuple[list[Trace], dict[str, Any]]:
    def tell(progress: Progress) -> None:
        report(progress.fraction, f"Recording: {progress.describe()}")

    around = list(graph.keys[list(choice.around)])
    return _packed(
        [
            trace(
                graph,
                **vars(query),
                around=around,
                around_size=choice.size,
                progress=tell,
                cancel=cancel,
            )
            for query in queries
        ]
    )
