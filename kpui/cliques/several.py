"""What several cliques share."""

import streamlit as st

from kpcore.analysis.overlap import membership
from kpui.cliques.listing import Listing
from kpui.widgets import charts, text

BY_DEFAULT, MOST = 5, 12
GROUPS = 30


def compare_tab(listing: Listing, rows: list[int]) -> None:
    if len(rows) < 2:
        rows = listing.rows[:BY_DEFAULT].tolist()
        text.small(f"These are the first {len(rows)}. Tick rows in the table to choose others.")
    chosen = {int(listing.numbers[row]): listing.found.vertices(row) for row in rows}
    numbers = list(chosen)[:MOST]
    groups = membership([chosen[number] for number in numbers])
    cut = (
        f" The {GROUPS} most shared of {len(groups)} groups are shown."
        if len(groups) > GROUPS
        else ""
    )
    text.small(
        f"Each row is a group of vertices, with a dot under each {listing.noun} that holds them."
        + cut
    )
    st.altair_chart(
        charts.membership_matrix(
            listing.found.graph, groups[:GROUPS], [f"#{number}" for number in numbers]
        ),
        width="content",
    )
