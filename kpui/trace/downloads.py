"""Taking a recorded search away: as a player, as data, or as slides."""

import streamlit as st

from kpcore.output.player.bundle import player_page
from kpcore.output.player.duel import duel_page
from kpcore.output.player.slides import MOST_PAGES, slide, slides_page
from kpcore.output.saved_trace import to_json
from kpcore.search.tracing.events import Trace
from kpui.widgets import text
from kpui.widgets.download import download_button


def trace_downloads(traces: list[Trace], step: object) -> None:
    first, name = traces[0], "-".join(each.algorithm for each in traces)
    download_button(
        "Download the player (one HTML file, works offline)",
        lambda: duel_page(*traces) if len(traces) > 1 else player_page(first),
        f"{name}-trace.html",
        "text/html",
    )
    if len(traces) > 1:
        return
    download_button(
        "Download the trace (JSON)",
        lambda: to_json(first),
        f"{name}-trace.json",
        "application/json",
    )
    now = step + 1 if isinstance(step, int) and 0 <= step < len(first) else 1
    with st.container(horizontal=True, vertical_alignment="bottom"):
        start = st.number_input("Step", 1, len(first), now, width=130)
        download_button(
            "Save this step as SVG",
            lambda: slide(first, start - 1).svg(),
            f"{name}-step-{start}.svg",
            "image/svg+xml",
        )
    with st.container(horizontal=True, vertical_alignment="bottom"):
        last = min(start + MOST_PAGES - 1, len(first))
        end = st.number_input("Up to step", start, last, min(start + 9, last), width=130)
        download_button(
            "Save as pages to print",
            lambda: slides_page(first, range(start - 1, end)),
            f"{name}-steps-{start}-{end}.html",
            "text/html",
        )
    text.small("For a sample or a generated graph, the address bar holds a link to this very step.")
