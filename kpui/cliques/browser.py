"""A result: the table and its picture side by side, and the rest in tabs."""

from collections.abc import Callable

import streamlit as st

from kpui import shell
from kpui.cliques import export
from kpui.cliques.at_a_glance import overview_tab
from kpui.cliques.findings import Findings
from kpui.cliques.leads import leads_tab
from kpui.cliques.listing import Listing, choose_listing, listing_of
from kpui.cliques.near import module_facts, near_misses_of
from kpui.cliques.own_list import own_list_tab
from kpui.cliques.picture import Maker, picture_maker, show_picture
from kpui.cliques.report import report_button
from kpui.cliques.several import compare_tab
from kpui.cliques.shuffles import shuffle_tab
from kpui.cliques.table import clique_table
from kpui.cliques.vertex import members_tab, vertex_dialog
from kpui.state.workspace import Workspace
from kpui.widgets.save_button import workspace_download


def browse(workspace: Workspace, findings: Findings) -> None:
    found = findings.modules.found
    left, right = st.columns([5, 7], gap="small")
    with left:
        listing = choose_listing(workspace, findings)
        rows = clique_table(workspace, listing)
    if not rows:
        return
    with right, shell.guarded():
        with st.container(horizontal=True, vertical_alignment="center", key="picture_bar"):
            make = picture_maker(workspace, listing, rows)
            st.space("stretch")
            _save_menu(workspace, listing, rows, make)
        show_picture(workspace, listing, rows, make)

    panels: dict[str, Callable[[], None]] = {
        "Members": lambda: _members(workspace, findings, listing, rows[0]),
        "Leads": lambda: leads_tab(workspace),
        "Your list": lambda: own_list_tab(workspace, findings),
        "Shuffle test": lambda: shuffle_tab(workspace, found),
        "Overview": lambda: overview_tab(workspace, _of_cliques(workspace, findings, listing)),
        "Compare": lambda: compare_tab(listing, rows),
        "Methods": lambda: export.methods_tab(workspace, listing),
    }
    if not found.graph.parts:
        del panels["Leads"]
    shell.lazy_tabs(panels, "results_tab")
    if (clicked := workspace.browsing.vertex) is not None:
        workspace.browsing.vertex = None
        vertex_dialog(workspace, found, clicked)


def _save_menu(workspace: Workspace, listing: Listing, rows: list[int], make: Maker) -> None:
    menu = st.popover("Save", icon=":material/download:", key="save_menu", on_change="rerun")
    if not menu.open:
        return
    with menu:
        st.container(width=440, height=1, border=False)
        panels: dict[str, Callable[[], None]] = {
            "Picture": lambda: export.picture_downloads(make, listing.noun),
            "Table": lambda: export.table_downloads(workspace, listing, rows),
            "Report": lambda: report_button(workspace, listing.modules),
            "Workspace": lambda: workspace_download(workspace),
        }
        shell.lazy_tabs(panels, "save_tab")


def _members(workspace: Workspace, findings: Findings, listing: Listing, row: int) -> None:
    left, right = st.columns(2, gap="medium")
    vertices = listing.found.vertices(row)
    with left:
        members_tab(workspace, findings.modules.found, vertices)
    with right:
        if module := listing.module(row):
            module_facts(findings, module)
        else:
            near_misses_of(workspace.graph, listing.numbers[row], vertices)


def _of_cliques(workspace: Workspace, findings: Findings, listing: Listing) -> Listing:
    if listing.view != "Modules":
        return listing
    return workspace.remember(
        "result cliques", listing, lambda: listing_of(workspace, findings, "Cliques")
    )
