"""What several cliques share."""

import streamlit as st

from kpcore.analysis.overlap import membership
from kpcore.model.arrays import Array
from kpui.cliques.listing import Listing
from kpui.cliques.picture import OVERLAID
from kpui.widgets import charts, text

BY_DEFAULT = 5
GROUPS = 30


def compare_tab(listing: Listing, chosen: dict[int, Array]) -> None:
    if len(chosen) < 2:
        chosen = {
            place: listing.found.vertices(row)
            for place, row in enumerate(listing.rows[:BY_DEFAULT], 1)
        }
        text.small(
            f"These are the first {len(chosen)} cliques. Tick rows in the table to choose others."
        )
    numbers = list(chosen)[:OVERLAID]
    groups = membership([chosen[number] for number in numbers])
    cut = (
        f" The {GROUPS} most shared of {len(groups)} groups are shown."
        if len(groups) > GROUPS
        else ""
    )
    text.small(
        f"Each row is a group of vertices, with a dot under each clique that holds them.{cut}"
    )
    st.altair_chart(
        charts.membership_matrix(
            listing.found.graph, groups[:GROUPS], [f"#{number}" for number in numbers]
        ),
        width="content",
    )
