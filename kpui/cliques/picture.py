"""The chosen cliques or modules, drawn, and what can be done with one."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial

import streamlit as st

from kpcore.analysis.browse import Filters
from kpcore.model.errors import counted
from kpcore.output.pictures import drawing
from kpcore.output.pictures.group import Room
from kpcore.output.pictures.module_map import module_map
from kpcore.output.pictures.picture import Picture
from kpui import shell
from kpui.cliques.listing import Listing
from kpui.state.workspace import TraceChoice, Workspace
from kpui.widgets.components import picture_view

WIDTH, HEIGHT = 730, 475  # what is left for it at 1366 × 768
_ENLARGED = 1.25
Maker = Callable[[Room], Picture]


def picture_maker(workspace: Workspace, listing: Listing, rows: list[int]) -> Maker:
    """Shows the choice of views, and what can be done with the chosen one."""
    themes, browsing, rows = listing.modules, workspace.browsing, rows[: drawing.MOST_OVERLAID]
    views = ["network", "matrix"] if len(rows) > 1 else list(drawing.VIEWS)
    views += [drawing.MAP] * (listing.view == "Modules" and len(themes) > 1)
    wanted = browsing.picture if browsing.picture in views else views[0]
    view = st.segmented_control(
        "Picture",
        views,
        default=wanted,
        required=True,
        format_func=str.title,
        key=workspace.key(f"picture_{'_'.join(views)}"),
        label_visibility="collapsed",
    )
    if view != wanted:
        browsing.picture = view
    if view == drawing.MAP:
        return partial(module_map, themes)
    if len(rows) == 1 and (module := listing.module(rows[0])):
        label = f"Its {counted(len(module.cliques), 'clique')}"
        st.button(
            label, type="tertiary", on_click=workspace.refilter, args=(Filters(), module.number)
        )
    elif len(rows) == 1:
        _actions(workspace, tuple(listing.found.vertices(rows[0]).tolist()))
    groups = [
        drawing.module_group(themes, row)
        if listing.module(row)
        else drawing.clique_group(listing.found, row, listing.numbers[row], listing.scores[row])
        for row in rows
    ]
    group = drawing.overlaid(groups, [str(listing.numbers[row]) for row in rows], listing.noun)
    return partial(drawing.picture_of, group, view)


def show_picture(workspace: Workspace, listing: Listing, rows: list[int], make: Maker) -> None:
    browsing = workspace.browsing

    def open_details(vertex: int) -> None:
        if 0 <= vertex < workspace.graph.vertex_count:
            workspace.browsing.vertex = vertex

    def open_module(number: int) -> None:
        workspace.refilter(Filters())
        workspace.browsing = replace(
            workspace.browsing, view="Modules", picture=None, opened=number
        )

    picture = workspace.remember(
        "result picture",
        (listing, rows, browsing.picture),
        lambda: _sized(make),
    )
    picture_view(picture, "clique_picture", HEIGHT, {"vertex": open_details, "module": open_module})
    clique = tuple(listing.found.vertices(rows[0]).tolist())
    if len(rows) == 1 and listing.noun == "clique" and clique in workspace.stars:
        widget = workspace.key(f"note_{hash(clique)}")
        st.text_input(
            "Note",
            workspace.stars[clique],
            key=widget,
            placeholder="Your note on this clique",
            label_visibility="collapsed",
            on_change=lambda: workspace.stars.update({clique: st.session_state[widget]}),
        )


def _sized(make: Maker) -> Picture:
    """A small group is drawn narrow, so that it can be shown larger."""
    narrow = make(Room(WIDTH / _ENLARGED))
    fits = narrow.height * _ENLARGED <= HEIGHT and narrow.width <= WIDTH
    return narrow if fits else drawing.fitted(make, WIDTH, HEIGHT)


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
        type="tertiary",
    )
    st.button(
        "Similar",
        type="tertiary",
        help="List the cliques most like this one.",
        on_click=find_similar,
        key="similar",
    )
    if st.button("Trace this", type="tertiary", icon=":material/account_tree:"):
        small = workspace.graph.vertex_count <= TraceChoice().size
        workspace.trace_with(TraceChoice(around=() if small else clique))
        shell.go_to("trace")
