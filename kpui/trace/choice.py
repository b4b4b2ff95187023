"""Which search to trace: the algorithm, the lower bound, and how much of the graph."""

from dataclasses import replace

import streamlit as st

from kpcore.model.query import Query
from kpcore.search.algorithm_list import ALGORITHMS
from kpcore.search.neighbourhood import LARGEST_CENTRE, likely_centre, room_for
from kpcore.search.trace import MAX_TRACE_VERTICES, stand_in
from kpui.state.workspace import TraceChoice, Workspace
from kpui.widgets import text
from kpui.widgets.query_bar import least_bound, lower_bound
from kpui.widgets.vertex_picker import pick_vertices

WHOLE_GRAPH_VERTICES = 150  # a larger graph opens on a neighbourhood
_ALWAYS_WHOLE = 12


def choose_search(workspace: Workspace) -> Query:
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
        width=290,
        help=ALGORITHMS[str(wanted)].summary,
    )
    if graph.parts and ALGORITHMS[name].goals[0] != "one-per-part":
        lb, before = lower_bound(workspace, width=215), least_bound(workspace)
        if lb != before:
            workspace.ask(
                replace(query, lb=lb, goal=ALGORITHMS[name].adapted(query).goal, algorithm="engine")
            )
    around = choice.around
    if not around and graph.vertex_count > WHOLE_GRAPH_VERTICES and choice.algorithm is None:
        around = (workspace.remember("likely centre", (), lambda: likely_centre(graph)),)
    size = choice.size
    if around or graph.vertex_count > _ALWAYS_WHOLE:
        around, size = _choose_neighbourhood(workspace, around)
    if len(around) > LARGEST_CENTRE:
        text.notice(
            f"The {len(around):,} chosen vertices do not fit: this page keeps up to "
            f"{LARGEST_CENTRE}. The trace has some from each of their parts.",
            "warning",
        )
    if not around and graph.vertex_count > MAX_TRACE_VERTICES:
        around = (workspace.remember("likely centre", (), lambda: likely_centre(graph)),)
    workspace.tracing = TraceChoice(name, around, max(size, room_for(len(around))))
    workspace.shown_query = ALGORITHMS[name].adapted(workspace.query)
    return workspace.shown_query


def _choose_neighbourhood(
    workspace: Workspace, around: tuple[int, ...]
) -> tuple[tuple[int, ...], int]:
    with st.popover("Neighbourhood", icon=":material/filter_center_focus:"):
        around = pick_vertices(
            workspace,
            "Trace only around",
            "around",
            around,
            "Leave empty to trace the whole graph.",
        )
        size = st.slider(
            "Vertices to keep",
            6,
            60,
            min(workspace.tracing.size, 60),
            key=workspace.key("around_size"),
            help="More are kept if the chosen vertices and a few neighbours need the room.",
        )
    return around, size
