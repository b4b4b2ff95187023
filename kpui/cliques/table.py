"""One page of the listed cliques or modules."""

import secrets
from collections.abc import Mapping
from dataclasses import replace
from typing import Any

import numpy as np
import streamlit as st

from kpcore.analysis import browse
from kpcore.analysis.browse import Filters
from kpcore.model.arrays import Array
from kpcore.model.errors import counted, listed
from kpcore.model.graph import Graph
from kpcore.output.pictures.style import part_style
from kpui.cliques.listing import Listing
from kpui.cliques.own_list import best_fits
from kpui.state.workspace import Workspace
from kpui.widgets import text
from kpui.widgets.components import asset, component

PAGE_ROWS, HEIGHT = 100, 405
_CHARACTERS, _LEAST_CHARACTERS, _PARTS = 135, 30, 12  # of names in a row, and from one part


def clique_table(workspace: Workspace, listing: Listing) -> list[int]:
    """Returns the chosen rows; with none chosen, the page's first."""
    grid, below = st.container(), st.container(horizontal=True, vertical_alignment="center")
    with below:
        _count_line(workspace, listing)
    if not len(listing.rows):
        with grid:
            text.notice(f"No {listing.noun} passes these filters; loosen or clear them.")
        return []
    # A new list starts again on its first page, with nothing chosen.
    version = workspace.remember("result table version", listing, lambda: secrets.token_hex(4))
    pages = -(-len(listing.rows) // PAGE_ROWS)
    page = below.pagination(pages, key=f"page_{version}", max_visible_pages=1) if pages > 1 else 1
    start, key = PAGE_ROWS * (page - 1), f"table_{version}_{page}"
    rows = listing.rows[start : start + PAGE_ROWS]
    given = st.session_state.get(key, {}).get("chosen") or ()
    opened = listing.numbers[rows] == (listing.view == "Modules" and workspace.browsing.opened)
    places = [place for place in given if place in range(len(rows))] or [int(opened.argmax())]
    with grid:
        component("listing", str, lambda: asset("listing.css"))(
            key=key,
            data={
                "label": f"The list of {listing.noun}s",
                "rows": _entries(listing, start, workspace.stars, best_fits(workspace, listing)),
                "chosen": places,
                "height": HEIGHT,
            },
            on_chosen_change=bool,
        )
    return [int(rows[int(place)]) for place in places]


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
    text.plain(filters or seconds, what)
    if filters:
        st.button("Clear filters", type="tertiary", icon=":material/close:", on_click=clear)


def _entries(
    listing: Listing, start: int, stars: Mapping[tuple[int, ...], str], fits: Mapping[int, str]
) -> list[dict[str, Any]]:
    rows = listing.rows[start : start + PAGE_ROWS]
    page, entries = listing.found.take(rows), []
    earned = [] if listing.view in ("Modules", "Starred") else browse.badges(listing.found)
    for place, row in enumerate(rows):
        vertices, facts = page.vertices(place), [f"surprise {listing.scores[row]:.1f}"]
        if module := listing.module(row):
            facts += [counted(len(module.cliques), "clique"), module.density_words]
            badges = [f"fits {fits[module.number]}"] if module.number in fits else []
        else:
            facts.append(counted(len(vertices), "vertex", "vertices"))
            facts.append(counted(int(page.edge_counts[place]), "edge"))
            if listing.module_numbers is not None and listing.module_numbers[row]:
                facts.append(f"module {listing.module_numbers[row]}")
            if len(listing.likeness):
                facts.append(f"Jaccard {listing.likeness[start + place]:.2f}")
            badges = [
                badge for badge, name, best in earned if browse.measure(page, name)[place] == best
            ]
            if (clique := tuple(vertices.tolist())) in stars:
                badges.append(f"★ {stars[clique]}".strip())
        entries.append(
            {
                "number": f"#{listing.numbers[row]}",
                "facts": " · ".join(facts),
                "badges": badges,
                "parts": _members(page.graph, vertices),
            }
        )
    return entries


def _members(graph: Graph, vertices: Array) -> list[dict[str, str]]:
    """Whole names, the most specific first, and how many more there are."""
    parts = np.unique(graph.part_of[vertices])[:_PARTS].tolist()
    room, members = max(_CHARACTERS // len(parts), _LEAST_CHARACTERS), []
    for part in parts:
        own = vertices[graph.part_of[vertices] == part]
        names = graph.names[own[np.argsort(graph.degrees[own], kind="stable")]]
        fit = max(int((np.cumsum([len(name) + 2 for name in names[:room]]) <= room).sum()), 1)
        style = part_style(part)
        members.append(
            {
                "glyph": style.glyph,
                "colour": style.colour,
                "title": f"{graph.blocks[part]}: {listed(names, most=30)}",
                "names": ", ".join(names[:fit]) + f"\xa0+{len(names) - fit:,}" * (fit < len(names)),
            }
        )
    return members
