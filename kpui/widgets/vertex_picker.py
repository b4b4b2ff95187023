"""Choosing vertices by name or id. The server searches, so the browser gets only a few."""

from collections.abc import Sequence
from typing import Any

import streamlit as st

from kpcore.analysis.vertex_search import VertexSearch
from kpcore.model.arrays import Array
from kpcore.model.graph import Graph
from kpui.state.workspace import Workspace
from kpui.widgets.components import asset

SUGGESTIONS = 30


def vertex_label(graph: Graph, vertex: int) -> str:
    name, key = graph.names[vertex], graph.keys[vertex]
    return str(name) if name == key else f"{name} ({key})"


def vertex_choices(graph: Graph) -> list[str]:
    """A label for every vertex, for the menus of small graphs."""
    labels = [vertex_label(graph, vertex) for vertex in range(graph.vertex_count)]
    return labels if len(set(labels)) == len(labels) else list(graph.keys)


def pick_vertices(
    workspace: Workspace,
    label: str,
    key: str,
    chosen: Sequence[int] = (),
    help: str | None = None,
    among: Array | None = None,
) -> tuple[int, ...]:
    """`chosen` holds until the visitor changes it. Only vertices `among` these are offered."""
    key = workspace.key(key)
    picked = _picked(key, chosen)
    _picker(workspace, workspace.edition, label, key, picked, help, among)
    return picked


def _request(key: str) -> dict[str, Any]:
    """What the browser last sent: its serial number, what is typed and what is picked."""
    return (st.session_state.get(key) or {}).get("request") or {}


def _picked(key: str, otherwise: Sequence[int]) -> tuple[int, ...]:
    return tuple(map(int, _request(key).get("picked", otherwise)))


@st.fragment
def _picker(
    workspace: Workspace,
    edition: int,
    label: str,
    key: str,
    picked: tuple[int, ...],
    help: str | None,
    among: Array | None,
) -> None:
    """Typing runs only this. A change of what is picked runs the page."""
    if _picked(key, picked) != picked or workspace.edition != edition:
        st.rerun()
    graph, request = workspace.graph, _request(key)
    typed = request.get("typed", "")
    matches = _matches(workspace, typed, SUGGESTIONS + len(picked) + 1, among)
    offered = [vertex for vertex in matches if vertex not in picked]
    data = {
        "label": label,
        "help": help,
        "serial": request.get("serial", 0),
        "typed": typed,
        "picked": [_entry(graph, vertex) for vertex in picked],
        "offered": [_entry(graph, vertex) for vertex in offered[:SUGGESTIONS]],
        "more": len(offered) > SUGGESTIONS,
        "bestIsPicked": any(_is_called(graph, v, typed) for v in picked)
        and not any(_is_called(graph, v, typed) for v in offered[:1]),
        "restricted": among is not None,
    }
    _component()(key=key, data=data, on_request_change=lambda: None)


def _matches(workspace: Workspace, typed: str, most: int, among: Array | None) -> list[int]:
    graph = workspace.graph
    # Built before the first letter, which would otherwise wait for it.
    search = workspace.remember("vertex search", (), lambda: VertexSearch(graph))
    if not typed:
        return list(map(int, (range(graph.vertex_count) if among is None else among)[:most]))
    return search.matches(typed, most, among)


def _is_called(graph: Graph, vertex: int, typed: str) -> bool:
    return typed.lower() in (graph.names[vertex].lower(), graph.ids[vertex].lower())


def _entry(graph: Graph, vertex: int) -> dict[str, Any]:
    part = graph.parts[graph.part_of[vertex]] if graph.parts else ""
    return {"vertex": vertex, "label": vertex_label(graph, vertex), "part": part}


@st.cache_resource(show_spinner=False)
def _component() -> Any:
    # In a shadow tree, Streamlit would take typed letters for its shortcuts.
    return st.components.v2.component(
        "kpx_vertex_picker",
        js=asset("vertex_picker.js"),
        css=asset("vertex_picker.css"),
        isolate_styles=False,
    )
