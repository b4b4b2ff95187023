"""Which cliques the table lists, and in which order: the view, the filters and the sort."""

from dataclasses import dataclass, field

import numpy as np
import streamlit as st

from kpcore.analysis import browse, overlap
from kpcore.analysis.browse import Filters
from kpcore.model.arrays import Array
from kpcore.model.cliques import Cliques, member_type
from kpui.state.workspace import Workspace
from kpui.widgets import text
from kpui.widgets.vertex_picker import pick_vertices

_VIEWS_HELP = (
    "**Distinct**: cliques picked one by one for the most edges not yet covered, so that "
    "near-copies are left out.\n\n"
    "**Starred**: those that you have marked, in any search of this graph."
)
_FILTERED_PARTS = 12


@dataclass(frozen=True, eq=False)
class Listing:
    found: Cliques
    rows: Array
    extra: dict[str, Array] = field(default_factory=dict)  # a column that this view adds
    starred: bool = False


def choose_listing(workspace: Workspace, found: Cliques) -> Listing:
    view = workspace.browsing
    views = ["All", "Distinct", "Starred"] + ["Similar"] * bool(view.like)
    with st.container(horizontal=True, vertical_alignment="center", key="listing_bar"):
        view.view = st.segmented_control(
            "View",
            views,
            default=view.view,
            required=True,
            key=workspace.key("view"),
            label_visibility="collapsed",
        )
        with st.popover("Filter", icon=":material/filter_alt:"):
            view.filters = _filters(workspace, found)
        count = 0
        if view.view == "Distinct":
            count = st.number_input(
                "How many",
                1,
                overlap.MOST_DISTINCT,
                12,
                width=230,
                help=_VIEWS_HELP,
                persist_state="session",
                key="distinct_count",
            )
        elif view.view == "All":
            sorts = [*browse.measures(found.graph), *["balance"] * bool(found.graph.parts)]
            view.sort = st.selectbox(
                "Sort by",
                sorts,
                sorts.index(view.sort) if view.sort in sorts else 0,
                key=workspace.key("sort"),
                width=245,
            )
            view.descending = not st.toggle(
                "Least first", not view.descending, key=workspace.key("ascending")
            )
    inputs = (
        found,
        view.filters,
        view.view,
        view.sort,
        view.descending,
        view.like,
        count,
        view.view == "Starred" and list(workspace.stars),
    )

    def work_out() -> Listing:
        with st.spinner("Sorting the cliques"):
            return _listing(workspace, found, count)

    return workspace.remember("result listing", inputs, work_out)


def _listing(workspace: Workspace, found: Cliques, count: int) -> Listing:
    view = workspace.browsing
    if view.view == "Starred":
        members = np.array(
            [vertex for clique in workspace.stars for vertex in clique], member_type(found.graph)
        )
        return Listing(
            found.holding(members, np.array(list(map(len, workspace.stars)), np.int32)),
            np.arange(len(workspace.stars)),
            starred=True,
        )
    rows = browse.select(found, view.filters)
    if view.view == "Distinct":
        rows, gains = overlap.distinct(found, rows, count)
        return Listing(found, rows, {"New edges": gains})
    if view.view == "Similar":
        rows, indices = overlap.similar(found, rows, view.like)
        return Listing(found, rows, {"Jaccard": indices})
    return Listing(found, browse.ranked(found, rows, view.sort, view.descending))


def _filters(workspace: Workspace, found: Cliques) -> Filters:
    before = workspace.browsing.filters
    st.container(width=440, height=1, border=False)
    used = workspace.remember("result vertices", found, lambda: browse.used_vertices(found))
    present = pick_vertices(workspace, "With all of", "present", before.present, among=used)
    absent = pick_vertices(workspace, "With none of", "absent", before.absent, among=used)
    names = browse.measures(found.graph)[: 3 + _FILTERED_PARTS]
    spans = workspace.remember(
        "result spans",
        found,
        lambda: {
            name: (int((values := browse.measure(found, name)).min()), int(values.max()))
            for name in names
        },
    )
    ranges = {}
    columns = st.columns(2, gap="medium")
    for index, (name, (least, most)) in enumerate(spans.items()):
        kept = before.ranges.get(name, (least, most))
        low, high = min(least, kept[0]), max(most, kept[1])
        chosen = kept
        if low < high:
            chosen = columns[index % 2].slider(
                text.literal(name[0].upper() + name[1:]),
                low,
                high,
                kept,
                key=workspace.key(f"range_{name}_{least}_{most}"),
            )
        if chosen[0] > least or chosen[1] < most:
            ranges[name] = chosen
    return Filters(present, absent, ranges)
