"""What the table lists, and in which order: the view, the filters and the sort."""

from dataclasses import dataclass, field, replace

import numpy as np
import streamlit as st

from kpcore.analysis import browse, overlap
from kpcore.analysis.browse import Filters
from kpcore.analysis.modules import Module, Modules
from kpcore.analysis.surprise import surprise
from kpcore.model.arrays import Array
from kpcore.model.cliques import Cliques, member_type
from kpui.cliques.findings import Findings
from kpui.state.workspace import Workspace
from kpui.widgets import text
from kpui.widgets.vertex_picker import pick_vertices

_FILTERED_PARTS = 12


@dataclass(frozen=True, eq=False)
class Listing:
    view: str
    found: Cliques  # of the modules, their members
    rows: Array
    numbers: Array  # by row of `found`, as are the next two
    scores: Array
    module_numbers: Array | None
    modules: Modules
    likeness: Array = field(default_factory=lambda: np.empty(0))  # by place in `rows`

    @property
    def noun(self) -> str:
        return "module" if self.view == "Modules" else "clique"

    def module(self, row: int) -> Module | None:
        return self.modules.each[row] if self.view == "Modules" else None


def choose_listing(workspace: Workspace, findings: Findings) -> Listing:
    view, found = workspace.browsing, findings.modules.found
    views = ["Modules"] * bool(findings.modules) + ["Cliques"]
    views += ["Starred"] * bool(workspace.stars) + ["Similar"] * bool(view.like)
    shown = view.view if view.view in views else views[0]
    with st.container(horizontal=True, vertical_alignment="center", key="listing_bar"):
        if len(views) > 1:
            chosen = st.segmented_control(
                "View",
                views,
                default=shown,
                required=True,
                key=workspace.key(f"view_{'_'.join(views)}"),
                label_visibility="collapsed",
            )
            if chosen != shown:
                view.view = shown = chosen
        with st.popover("Filter and sort", icon=":material/filter_alt:"):
            view.filters = _filters(workspace, found, shown)
            if shown == "Cliques":
                _sorting(workspace, found)
            elif shown == "Modules":
                _density(workspace)
    inputs = (
        findings,
        shown,
        replace(view, vertex=None, picture=None),
        view.opened and workspace.edition,
        shown == "Starred" and list(workspace.stars),
    )

    def work_out() -> Listing:
        with st.spinner("Sorting the cliques"):
            return listing_of(workspace, findings, shown)

    return workspace.remember("result listing", inputs, work_out)


def listing_of(workspace: Workspace, findings: Findings, shown: str) -> Listing:
    view, themes = workspace.browsing, findings.modules
    found = themes.found
    if shown == "Modules":
        rows = browse.select(themes.groups, replace(view.filters, ranges={}))
        scores = np.array([module.surprise for module in themes.each])
        return Listing(shown, themes.groups, rows, np.arange(len(themes)) + 1, scores, None, themes)
    if shown == "Starred":
        members = [vertex for clique in workspace.stars for vertex in clique]
        starred = found.holding(
            np.array(members, member_type(found.graph)),
            np.array(list(map(len, workspace.stars)), np.int32),
        )
        rows = np.arange(len(starred))
        return Listing(shown, starred, rows, rows + 1, surprise(starred), None, themes)
    rows, likeness = browse.select(found, view.filters), np.empty(0)
    if view.module:
        rows = rows[themes.number_of[rows] == view.module]
    if shown == "Similar":
        rows, likeness = overlap.similar(found, rows, view.like)
    elif view.sort == "surprise":
        passing = np.zeros(len(found), bool)
        passing[rows] = True
        rows = findings.order[passing[findings.order]][:: 1 if view.descending else -1]
    else:
        rows = browse.ranked(found, rows, view.sort, view.descending)
    in_module = themes.number_of if themes else None
    return Listing(shown, found, rows, findings.numbers, themes.scores, in_module, themes, likeness)


def _sorting(workspace: Workspace, found: Cliques) -> None:
    view = workspace.browsing
    sorts = ["surprise", *browse.measures(found.graph), *["balance"] * bool(found.graph.parts)]
    left, right = st.columns(2, vertical_alignment="bottom")
    view.sort = left.selectbox(
        "Sort by",
        sorts,
        sorts.index(view.sort) if view.sort in sorts else 0,
        key=workspace.key("sort"),
    )
    view.descending = not right.toggle(
        "Least first", not view.descending, key=workspace.key("ascending")
    )


def _density(workspace: Workspace) -> None:
    key = workspace.key("density")
    st.slider(
        "Least density of a module",
        0.5,
        1.0,
        workspace.browsing.density,
        0.05,
        key=key,
        help="The share of its possible edges that a vertex needs in order to join.",
        on_change=lambda: setattr(workspace.browsing, "density", st.session_state[key]),
    )


def _filters(workspace: Workspace, found: Cliques, shown: str) -> Filters:
    before = workspace.browsing.filters
    st.container(width=440, height=1, border=False)
    used = workspace.remember("result vertices", found, lambda: browse.used_vertices(found))
    present = pick_vertices(workspace, "With all of", "present", before.present, among=used)
    absent = pick_vertices(workspace, "With none of", "absent", before.absent, among=used)
    if shown == "Modules":
        return Filters(present, absent, before.ranges)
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
