"""The chosen cliques, drawn, and what can be done with one."""

from collections.abc import Callable

import numpy as np
import streamlit as st

from kpcore.analysis.browse import Filters
from kpcore.analysis.near_misses import onlookers
from kpcore.model.errors import counted, listed
from kpcore.output.pictures.scene import Scene
from kpcore.output.pictures.vertices import overlay_scene, vertex_scene
from kpui import shell
from kpui.cliques.listing import Listing
from kpui.state.workspace import TraceChoice, Workspace
from kpui.widgets import text
from kpui.widgets.components import network_view

OVERLAID = 12
NEIGHBOURS = 6


def clique_picture(
    workspace: Workspace, listing: Listing, rows: list[int]
) -> Callable[[int], Scene]:
    """Returns the picture for any number of rows, since a saved one can be taller."""
    found, module = listing.modules.found, listing.module(rows[0])
    chosen = {int(listing.numbers[row]): listing.found.vertices(row) for row in rows}
    graph = workspace.graph
    chosen = dict(list(chosen.items())[:OVERLAID])
    vertices = next(iter(chosen.values()))
    near: list[int] = []
    with st.container(horizontal=True, vertical_alignment="center"):
        if len(chosen) > 1:
            text.plain(
                "Numbers say which hold a vertex. The Compare tab below has the matrix.",
                f"{listing.noun.title()}s {listed(map(str, chosen))}",
            )
        elif module:
            text.plain(module.name, f"Module {module.number}")
            st.button(
                f"Its {counted(len(module.cliques), 'clique')}",
                on_click=workspace.refilter,
                args=(Filters(), module.number),
            )
        else:
            st.html(f"<b>#{next(iter(chosen))}</b>", width="content")
            _actions(workspace, tuple(vertices.tolist()))
            around = st.toggle(
                "Neighbours",
                help=(
                    "Also draw, hollow, the vertices that come closest to joining. Their "
                    "missing edges are dashed."
                ),
                key="neighbours",
                persist_state="session",
            )
            near = onlookers(graph, vertices, NEIGHBOURS).tolist() if around else []

    def scene(rows: int) -> Scene:
        drawn = (
            overlay_scene(graph, chosen, rows)
            if len(chosen) > 1
            else vertex_scene(graph, np.append(vertices, near), rows, near, show_missing=True)
        )
        drawn.caption = "" if found.complete else f"From {found.summary()}"
        return drawn

    def open_details(vertex: int) -> None:
        workspace.browsing.vertex = vertex

    network_view(scene(23), "clique_picture", 440, open_details)
    key = tuple(vertices.tolist())
    if len(chosen) == 1 and not module and key in workspace.stars:
        widget = workspace.key(f"note_{hash(key)}")
        st.text_input(
            "Note",
            workspace.stars[key],
            key=widget,
            placeholder="Your note on this clique",
            label_visibility="collapsed",
            on_change=lambda: workspace.stars.update({key: st.session_state[widget]}),
        )
    return scene


def _actions(workspace: Workspace, clique: tuple[int, ...]) -> None:
    def star() -> None:
        if workspace.stars.pop(clique, None) is None:
            workspace.stars[clique] = ""

    def find_similar() -> None:
        workspace.browsing.like, workspace.browsing.view = clique, "Similar"
        workspace.edition += 1

    st.button(
        "Unstar" if clique in workspace.stars else "Star",
        icon=":material/star:",
        on_click=star,
        key="star",
    )
    st.button("Similar to this one", on_click=find_similar, key="similar")
    if st.button("Trace this", icon=":material/account_tree:"):
        small = workspace.graph.vertex_count <= TraceChoice().size
        workspace.trace_with(TraceChoice(around=() if small else clique))
        shell.go_to("trace")
