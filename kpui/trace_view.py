"""The Trace page's controls, and the player under them."""

from dataclasses import replace
from threading import Event

import streamlit as st

from kpcore.algorithms import ALGORITHMS
from kpcore.analysis.neighbourhood import likely_centre
from kpcore.errors import InputError
from kpcore.formats.source import from_bytes
from kpcore.query import Query
from kpcore.record import MAX_TRACE_VERTICES, stand_in, trace
from kpcore.tracing.events import Trace
from kpcore.tracing.player import payload, player_page, player_script, player_style
from kpcore.tracing.saved import load_trace, to_json
from kpcore.verifier import judge
from kpui import jobs, links, text
from kpui.components import component
from kpui.query_bar import least_bound, lower_bound
from kpui.vertex_picker import pick_vertices, vertex_choices
from kpui.workspace import TraceChoice, Workspace

WHOLE_GRAPH_VERTICES = 150  # a larger graph opens on a neighbourhood


def trace_view(workspace: Workspace) -> None:
    bar = st.container(horizontal=True, vertical_alignment="center", key="trace_bar")
    with bar:
        query = _choose_search(workspace)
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
            jobs.watch(job, "trace")
            return
        recorded, packed = job.result()
    with why_not:
        _why_not(recorded)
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
        raise InputError(
            "The recording was stopped before its first step; choose an algorithm to start again."
        )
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


def _for_algorithm(query: Query, name: str) -> Query:
    """The workspace's query, less whatever this algorithm has no use for."""
    algorithm = ALGORITHMS[name]
    goal = query.goal if query.goal in algorithm.goals else algorithm.goals[0]
    return replace(
        query,
        algorithm=name,
        goal=goal,
        lb=None if goal == "one-per-part" else query.lb,
        min_parts=query.min_parts if algorithm.subspace else None,
        max_size=query.max_size if algorithm.caps else None,
        max_edges=query.max_edges if algorithm.caps else None,
    )


def _choose_search(workspace: Workspace) -> Query:
    graph, query, choice = workspace.graph, workspace.query, workspace.tracing
    kind = "k-partite" if graph.parts else "ordinary"
    names = [
        name for name, algorithm in ALGORITHMS.items() if algorithm.run and kind in algorithm.kinds
    ]
    first_visit = workspace.origin.name == "bitclq" and query == Query()
    wanted = next(
        name
        for name in (
            choice.algorithm,
            query.algorithm,
            first_visit and "bitclq",
            stand_in(graph, query),
        )
        if name in names
    )
    name = st.selectbox(
        "Algorithm",
        names,
        names.index(str(wanted)),
        format_func=lambda name: ALGORITHMS[name].title,
        key=workspace.key("traced_algorithm"),
        width=310,
    )
    if graph.parts:
        one_each = ALGORITHMS[name].goals[0] == "one-per-part"
        lb, before = lower_bound(workspace, one_each, 240), least_bound(workspace)
        if lb != before and not one_each:
            workspace.ask(
                replace(query, lb=lb, goal=_for_algorithm(query, name).goal, algorithm="engine")
            )
    text.small(ALGORITHMS[name].summary)
    around = choice.around
    if not around and graph.vertex_count > WHOLE_GRAPH_VERTICES and choice.algorithm is None:
        around = (workspace.remember("likely centre", (), lambda: likely_centre(graph)),)
    with st.popover("Neighbourhood", icon=":material/filter_center_focus:"):
        around = pick_vertices(
            workspace,
            "Trace only around",
            "around",
            around,
            "Leave empty to trace the whole graph.",
        )
        size = st.slider("Vertices to keep", 6, 60, choice.size, key=workspace.key("around_size"))
    if not around and graph.vertex_count > MAX_TRACE_VERTICES:
        around = (workspace.remember("likely centre", (), lambda: likely_centre(graph)),)
    workspace.tracing = TraceChoice(name, around, size)
    workspace.shown_query = _for_algorithm(workspace.query, name)
    return workspace.shown_query


@st.fragment
def _why_not(recorded: Trace) -> None:
    found = recorded.cliques
    choices = vertex_choices(found.graph)
    with st.popover("Why not this set?", icon=":material/help:"):
        picked = st.multiselect(
            "Vertices", choices, placeholder="Choose some vertices", select_all=False
        )
        if picked:
            vertices = [choices.index(label) for label in picked]
            verdict = judge(found.graph, vertices, found.query)
            reason = verdict.reason
            listed = (
                any(found.vertices(row).tolist() == sorted(vertices) for row in range(len(found)))
                if verdict
                else False
            )
            if verdict:
                beaten = (
                    "But it is not among the best."
                    if found.complete
                    else "The recording ended before it, or a better one beat it."
                )
                reason += " This search finds it." if listed else f" {beaten}"
            text.notice(reason, "good" if listed else "info")
