"""Choosing vertices by name or id."""

from collections.abc import Sequence

import streamlit as st

from kpcore.model.arrays import Array
from kpcore.model.graph import Graph
from kpui.state.workspace import Workspace

LISTED_VERTICES = 40_000  # past this, the browser is not sent a list, and names are typed


def vertex_choices(graph: Graph) -> list[str]:
    labels = [
        name if name == key else f"{name} ({key})"
        for name, key in zip(graph.names, graph.keys, strict=True)
    ]
    return labels if len(set(labels)) == len(labels) else list(graph.keys)


def pick_vertices(
    workspace: Workspace,
    label: str,
    key: str,
    chosen: Sequence[int] = (),
    help: str | None = None,
    among: Array | None = None,
) -> tuple[int, ...]:
    """`among` shortens the list that is offered, which a browser is slow to show when long."""
    graph = workspace.graph
    choices = workspace.remember("vertex choices", (), lambda: vertex_choices(graph))
    numbers = workspace.remember(
        "vertex numbers", (), lambda: {text: v for v, text in enumerate(choices)}
    )
    default = [choices[vertex] for vertex in chosen]
    if among is not None and len(among) <= LISTED_VERTICES:
        choices = [choices[vertex] for vertex in dict.fromkeys([*among.tolist(), *chosen])]
    few = len(choices) <= LISTED_VERTICES
    picked = st.multiselect(
        label,
        choices if few else default,
        default,
        key=workspace.key(key),
        help=help,
        placeholder="Type a name or id",
        accept_new_options=not few,
        filter_mode="contains",
        select_all=False,
    )
    return tuple(numbers[text] if text in numbers else graph.vertex(text) for text in picked)
