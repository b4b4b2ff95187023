"""One page of the listed cliques or modules."""

import secrets
from collections.abc import Mapping
from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd
import streamlit as st

from kpcore.analysis import browse
from kpcore.analysis.browse import Filters
from kpcore.model.arrays import Array
from kpcore.model.errors import counted
from kpui.cliques.listing import Listing
from kpui.cliques.own_list import best_fits
from kpui.state.workspace import Workspace
from kpui.widgets import text

PAGE_ROWS = 100
_BADGE_HELP = "Maximum: the most vertices. Edge-maximum: the most edges. ★: you starred it."
_MEMBERS_WIDTH, _CHARACTER = 400, 6.1  # in pixels


def clique_table(workspace: Workspace, listing: Listing) -> list[int]:
    """Returns the chosen rows; with none chosen, the page's first."""
    _count_line(workspace, listing)
    if not len(listing.rows):
        text.notice(f"No {listing.noun} passes these filters; loosen or clear them.")
        return []
    grid = st.container()
    # A new list starts again on its first page, with nothing chosen.
    version = workspace.remember("result table version", listing, lambda: secrets.token_hex(4))
    with st.container(horizontal=True, vertical_alignment="center"):
        start = PAGE_ROWS * (
            st.pagination(
                -(-len(listing.rows) // PAGE_ROWS), key=f"page_{version}", max_visible_pages=5
            )
            - 1
        )
        text.small(
            "Click a row to draw it, or use ↑ ↓. Tick several (Shift+Space) to compare them."
        )
    frame, formats = page_frame(listing, start, workspace.stars, best_fits(workspace, listing))
    key = f"table_{version}_{start}"
    chosen = grid.dataframe(
        frame,
        hide_index=True,
        column_config=formats,
        height=398,
        row_height=30,
        on_select="rerun",
        selection_mode=["multi-row", "single-cell"],
        key=key,
    ).selection
    places = _latest(key, chosen["rows"], [row for row, _ in chosen["cells"]])
    return [int(listing.rows[start + place]) for place in sorted(places)]


def _latest(table: str, ticked: list[int], clicked: list[int]) -> list[int]:
    """The ticked rows or the clicked one, whichever changed last."""
    owner, was_ticked, was_clicked, places = st.session_state.get(
        "table_choice", (None, [], [], [])
    )
    if owner != table or ticked != was_ticked:
        places = ticked or clicked
    elif clicked != was_clicked:
        places = clicked or ticked
    st.session_state.table_choice = table, ticked, clicked, places
    return list(places) or [0]


def describe_rows(workspace: Workspace, listing: Listing, count: int) -> tuple[str, str]:
    """What so many of the listed rows are, and what chose them."""
    view, found = workspace.browsing, listing.found
    if listing.view == "Starred":
        return counted(count, "starred clique"), ""
    if listing.view == "Modules":
        whole = counted(len(found), "module") + " of a partial result" * (not found.complete)
        clauses = [replace(view.filters, ranges={}).describe(found.graph)]
    else:
        whole = found.summary()
        clauses = [
            f"in module {view.module}" * bool(view.module),
            view.filters.describe(found.graph),
        ]
    return f"{count:,} of " * (count < len(found)) + whole, "; ".join(filter(None, clauses))


def _count_line(workspace: Workspace, listing: Listing) -> None:
    def clear() -> None:
        workspace.refilter(Filters())
        workspace.browsing.view = listing.view

    what, filters = describe_rows(workspace, listing, len(listing.rows))
    seconds = f"in {listing.found.search_seconds:.2f} s" * (listing.view == "Cliques")
    with st.container(horizontal=True, vertical_alignment="center"):
        text.plain(filters or seconds, what)
        if filters:
            st.button("Clear filters", type="tertiary", icon=":material/close:", on_click=clear)


def page_frame(
    listing: Listing, start: int, stars: dict[tuple[int, ...], str], fits: Mapping[int, str]
) -> tuple[pd.DataFrame, dict[str, Any]]:
    graph, rows = listing.found.graph, listing.rows[start : start + PAGE_ROWS]
    page = listing.found.take(rows)
    cliques = [page.vertices(row) for row in range(len(page))]
    number = st.column_config.NumberColumn
    columns: dict[str, Any] = {"#": listing.numbers[rows], "Surprise": listing.scores[rows]}
    formats: dict[str, Any] = {
        "#": number(width=max(30, 9 * len(str(columns["#"].max())) + 10), format="%d"),
        "Surprise": number(width=64, format="%.1f", help="From 1.3 it is beyond chance."),
    }
    if listing.view == "Modules":
        modules = [listing.modules.each[row] for row in rows]
        columns["Cliques"] = [len(module.cliques) for module in modules]
        formats["Cliques"] = number(width=58, help="Those beyond chance that it stands for")
        columns["Density"] = [module.density for module in modules]
        formats["Density"] = number(width=60, format="%.2f", help="Its share of the possible edges")
        if fits:
            columns["Best fit"] = [fits.get(module.number, "") for module in modules]
    else:
        keys = [tuple(vertices.tolist()) for vertices in cliques]
        marks = [["★"] * (key in stars) for key in keys]
        for badge, name, value in [] if listing.view == "Starred" else browse.badges(listing.found):
            for row in np.flatnonzero(browse.measure(page, name) == value):
                marks[row].append(badge)
        if listing.module_numbers is not None:
            columns["Module"] = [str(each or "") for each in listing.module_numbers[rows]]
        if len(listing.likeness):
            columns["Jaccard"] = listing.likeness[start : start + PAGE_ROWS].round(2)
        if listing.view == "Starred":
            columns["Note"] = [stars.get(key, "") for key in keys]
        elif any(marks):
            columns["Badge"] = [
                " ".join(words).replace("maximum edge-maximum", "both maxima") for words in marks
            ]
            formats["Badge"] = st.column_config.TextColumn(width=100, help=_BADGE_HELP)
        columns |= {"Size": page.sizes, "Edges": page.edge_counts}
        formats |= {"Size": number(width=42, help="Its vertices"), "Edges": number(width=52)}
    width = max(_MEMBERS_WIDTH // len(graph.blocks), 110)
    for part in range(len(graph.blocks)):
        members = (graph.names[vertices[graph.part_of[vertices] == part]] for vertices in cliques)
        title = text.part_label(graph, part)
        columns[title] = [_cell(names, int((width - 14) / _CHARACTER)) for names in members]
        formats[title] = st.column_config.TextColumn(
            width=width, help="The picture, and Members below it, show them all."
        )
    return pd.DataFrame(columns), formats


def _cell(names: Array, room: int) -> str:
    """The table would cut a long list with no sign that there is more."""
    words = f"({len(names)}) " * (len(names) > 1) + ", ".join(names[:room])
    return words if len(words) <= room else words[: room - 1].rstrip(", ") + "…"
