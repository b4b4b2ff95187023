"""Charts of the listed cliques. A click on one filters the table."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

import streamlit as st

from kpcore.analysis import profiles
from kpcore.analysis.browse import Filters, Range
from kpui.cliques.listing import Listing
from kpui.state.workspace import Workspace
from kpui.widgets import charts, text


def overview_tab(workspace: Workspace, listing: Listing) -> None:
    found, rows, filters = listing.found, listing.rows, workspace.browsing.filters

    def within(**ranges: Range) -> Filters:
        return replace(filters, ranges={**filters.ranges, **ranges})

    def exactly(pick: dict[str, int]) -> Filters:
        return within(**{name: (value, value) for name, value in pick.items()})

    panels: list[tuple[Callable[[], Any], Callable[[dict[str, int]], Filters]]] = [
        (
            lambda: charts.bars(
                profiles.size_table(found, rows), "vertices", "Cliques of each size"
            ),
            exactly,
        ),
        (lambda: charts.vertices_against_edges(profiles.shape_table(found, rows)), exactly),
        (
            lambda: charts.bars(
                profiles.lower_bound_table(found, rows), "lb", "Cliques left by each lower bound"
            ),
            lambda pick: within(
                **{
                    "smallest part": (
                        pick["lb"],
                        max(pick["lb"], found.largest // len(found.graph.parts)),
                    )
                }
            ),
        ),
        (
            lambda: charts.frequent_vertices(
                profiles.vertex_table(found, rows, max(9 // len(found.graph.blocks), 1)).head(12)
            ),
            lambda pick: replace(
                filters, present=tuple(dict.fromkeys((*filters.present, pick["vertex"])))
            ),
        ),
    ]
    if not found.graph.parts:
        del panels[1:3]
    text.small(
        "Click a bar or a point to filter the table."
        + " These are the cliques of a partial result." * (not found.complete)
    )
    for index, (column, (draw, narrow)) in enumerate(
        zip(st.columns(len(panels)), panels, strict=True)
    ):
        chart = workspace.remember(f"result chart {index}", listing, draw)
        picks = column.altair_chart(chart, on_select="rerun", key=workspace.key(f"chart_{index}"))[
            "selection"
        ].get("pick")
        if picks:
            pick = {name: int(value) for name, value in picks[0].items()}
            workspace.refilter(narrow(pick), workspace.browsing.module)
            st.rerun()
