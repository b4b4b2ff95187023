"""The controls that make a query."""

from dataclasses import replace
from typing import Any

import streamlit as st

from kpcore.model.errors import listed
from kpcore.model.query import GOALS, Query, goals_for, resolve
from kpcore.model.wording import lb_by_part
from kpcore.search.algorithm_list import ALGORITHMS, fitting
from kpui.state.workspace import Workspace
from kpui.widgets import text
from kpui.widgets.vertex_picker import pick_vertices

_GOAL_HELP = "\n\n".join(f"**{goal}**: {meaning}." for goal, meaning in GOALS.items())
_RANGES = (
    ("min_size", "Vertices, at least"),
    ("max_size", "Vertices, at most"),
    ("min_edges", "Edges, at least"),
    ("max_edges", "Edges, at most"),
)


def least_bound(workspace: Workspace) -> int:
    return min([*lb_by_part(workspace.graph, workspace.query).values(), 10**6])


def lower_bound(workspace: Workspace, disabled: bool = False, width: int = 150) -> int:
    return int(
        st.number_input(
            "Lower bound",
            1,
            10**6,
            least_bound(workspace),
            key=workspace.key("lb"),
            disabled=disabled,
            width=width,
            help=(
                "The least number of vertices that a clique must have from each part (lb). "
                "Raising it removes lopsided cliques."
            ),
        )
    )


def query_bar(workspace: Workspace) -> None:
    graph, query = workspace.graph, workspace.query
    with st.container(horizontal=True, vertical_alignment="bottom"):
        goals = goals_for(graph)
        goal = st.selectbox(
            "Goal",
            goals,
            goals.index(query.goal),
            key=workspace.key("goal"),
            help=_GOAL_HELP,
            width=180,
        )
        by_part = bool(graph.parts) and goal != "one-per-part"
        lb = lower_bound(workspace, not by_part) if graph.parts else 1
        required = pick_vertices(
            workspace,
            "Containing",
            "containing",
            resolve(graph, query).containing,
            "Only cliques that hold all of these vertices.",
        )
        with st.popover("More options", icon=":material/tune:"):
            algorithm_slot = st.container()
            more = _more_bounds(workspace, lb, by_part)
    asked = Query(goal, containing=tuple(graph.keys[list(required)]), **more)
    names = [algorithm.name for algorithm in fitting(graph, asked)]
    name = algorithm_slot.selectbox(
        "Algorithm",
        list(ALGORITHMS),
        list(ALGORITHMS).index(query.algorithm),
        format_func=lambda name: ALGORITHMS[name].title,
        key=workspace.key("algorithm"),
        help=(
            "The engine is compiled and fast. The others follow their papers in plain Python, "
            "for study. All that fit a goal give the same cliques."
        ),
    )
    if name not in names:
        why = ALGORITHMS[name].misfit(graph, asked)
        others = listed((ALGORITHMS[other].title for other in names), "or")
        text.notice(
            f"{ALGORITHMS[name].title} {why}, so the engine is used. This query fits: {others}.",
            "warning",
        )
    asked = replace(asked, algorithm=name if name in names else "engine")
    if asked.algorithm != query.algorithm or not _same(workspace, asked):
        workspace.ask(asked)


def _same(workspace: Workspace, asked: Query) -> bool:
    """The widgets may spell the current query another way, such as an id for a name."""
    old = workspace.query
    return (asked.goal, asked.limit, resolve(workspace.graph, asked)) == (
        old.goal,
        old.limit,
        resolve(workspace.graph, old),
    )


def _optional(
    workspace: Workspace,
    name: str,
    label: str,
    least: int = 1,
    most: int = 10**15,
    help: str | None = None,
) -> int | None:
    value = getattr(workspace.query, name)
    chosen = st.number_input(
        label,
        least,
        most,
        None if value is None else min(max(value, least), most),
        1,
        key=workspace.key(name),
        placeholder="any",
        help=help,
    )
    return None if chosen is None else int(chosen)


def _more_bounds(workspace: Workspace, lb: int, by_part: bool) -> dict[str, Any]:
    graph = workspace.graph
    options: dict[str, Any] = {}
    columns = st.columns(2)
    for index, (name, label) in enumerate(_RANGES):
        with columns[index % 2]:
            options[name] = _optional(workspace, name, label)
    with columns[0]:
        options["limit"] = _optional(workspace, "limit", "Stop after this many cliques")
    workspace.timeout = columns[1].number_input(
        "Stop after this many seconds",
        0.1,
        None,
        workspace.timeout,
        1.0,
        key=workspace.key("timeout"),
        placeholder="never",
    )
    if not by_part:
        return options
    current = lb_by_part(graph, workspace.query)
    raised = {}
    for index, (part, least) in enumerate(current.items()):
        raised[part] = columns[index % 2].number_input(
            f"From {text.literal(part)}, at least",
            1,
            10**6,
            least if least > min(current.values()) else None,
            key=workspace.key(f"lb_{index}"),
            placeholder=str(lb),
        )
    bounds = {part: max(int(value or 1), lb) for part, value in raised.items()}
    options["lb"] = (
        bounds if any(value != lb for value in bounds.values()) else lb if lb > 1 else None
    )
    with columns[len(current) % 2]:
        options["min_parts"] = _optional(
            workspace,
            "min_parts",
            "Parts that must reach their bound",
            1,
            len(graph.parts),
            "Leave empty for all. Fewer gives subspace clusters: cliques that may skip some parts.",
        )
    return options
