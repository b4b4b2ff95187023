"""One page of the listed cliques."""

import secrets
from typing import Any

import numpy as np
import pandas as pd
import streamlit as st

from kpcore.analysis import browse
from kpcore.analysis.browse import Filters
from kpcore.model.arrays import Array
from kpui.cliques.listing import Listing
from kpui.state.workspace import Workspace
from kpui.widgets import text

PAGE_ROWS = 100
_BADGE_HELP = "Maximum: the most vertices. Edge-maximum: the most edges. ★: you starred it."
_MEMBERS_WIDTH, _CHARACTER = 400, 6.1  # in pixels


def clique_table(workspace: Workspace, listing: Listing) -> dict[int, Array]:
    """Returns the chosen cliques by their place in the list; with none chosen, the page's first."""
    _count_line(workspace, listing)
    if not len(listing.rows):
        empty = (
            "Nothing is starred yet; choose a clique under All and press Star."
            if listing.starred
            else "No clique passes these filters; loosen or clear them."
        )
        text.notice(empty)
        return {}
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
    frame, formats = page_frame(listing, start, workspace.stars)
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
    return {
        start + place + 1: listing.found.vertices(listing.rows[start + place])
        for place in sorted(places)
    }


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


def _count_line(workspace: Workspace, listing: Listing) -> None:
    found, filters = listing.found, workspace.browsing.filters
    filtered = filters != Filters() and not listing.starred
    with st.container(horizontal=True, vertical_alignment="center"):
        if listing.starred:
            text.plain("", f"{len(found):,} starred")
        else:
            some = f"{len(listing.rows):,} of " * (filtered or len(listing.rows) < len(found))
            text.plain(
                filters.describe(found.graph) if filtered else f"in {found.search_seconds:.2f} s",
                some + found.summary(),
            )
        if filtered:
            st.button(
                "Clear filters",
                type="tertiary",
                icon=":material/close:",
                on_click=workspace.refilter,
                args=(Filters(),),
            )


def page_frame(
    listing: Listing, start: int, stars: dict[tuple[int, ...], str]
) -> tuple[pd.DataFrame, dict[str, Any]]:
    graph, shown = listing.found.graph, slice(start, start + PAGE_ROWS)
    page = listing.found.take(listing.rows[shown])
    cliques = [page.vertices(row) for row in range(len(page))]
    keys = [tuple(vertices.tolist()) for vertices in cliques]
    marks = [["★"] * (key in stars) for key in keys]
    for badge, name, value in [] if listing.starred else browse.badges(listing.found):
        for row in np.flatnonzero(browse.measure(page, name) == value):
            marks[row].append(badge)
    number = st.column_config.NumberColumn
    columns: dict[str, Any] = {"#": np.arange(len(page)) + start + 1}
    formats: dict[str, Any] = {
        "#": number(width=max(30, 9 * len(str(start + len(page))) + 10), format="%d")
    }
    for name, values in listing.extra.items():
        columns[name], formats[name] = (
            values[shown],
            number(width=76, format="%.2f" if values.dtype.kind == "f" else "%d"),
        )
    if listing.starred:
        columns["Note"] = [stars.get(key, "") for key in keys]
    elif any(marks):
        columns["Badge"], formats["Badge"] = (
            [" ".join(words).replace("maximum edge-maximum", "both maxima") for words in marks],
            st.column_config.TextColumn(
                width=96 + 16 * any(key in stars for key in keys), help=_BADGE_HELP
            ),
        )
    columns |= {"Size": page.sizes, "Edges": page.edge_counts}
    formats |= {"Size": number(width=42, help="Vertices in the clique"), "Edges": number(width=52)}
    if graph.parts:
        columns["Balance"] = browse.measure(page, "balance")
        formats["Balance"] = number(
            width=62, format="%.2f", help="The smallest part over the largest: 1 is even."
        )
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
