"""Leaving with a table, a figure, the workspace, and the words for a paper."""

from collections.abc import Callable

import numpy as np
import streamlit as st

from kpcore.analysis import browse
from kpcore.model.arrays import Array
from kpcore.model.cliques import Cliques, row_of
from kpcore.output.exports.clique_formats import SINKS, export_bytes
from kpcore.output.methods_paragraph import methods
from kpcore.output.pictures.network import network_page
from kpcore.output.pictures.scene import Scene
from kpcore.output.pictures.svg import scene_svg
from kpcore.output.repeat_commands import commands
from kpui.cliques.listing import Listing
from kpui.state.workspace import Workspace
from kpui.widgets import text
from kpui.widgets.components import component
from kpui.widgets.download import download_button

_FORMATS = {
    "csv": "CSV",
    "tsv": "TSV",
    "xlsx": "Excel",
    "jsonl": "JSON Lines",
    "parquet": "Parquet",
    "gmt": "GMT",
    "graphml": "GraphML (Cytoscape)",
    "html": "HTML",
}
_DOWNLOADABLE = 2_000_000  # a download is built whole in memory
UNFOLDED_ROWS = 200


def table_downloads(workspace: Workspace, listing: Listing, chosen: dict[int, Array]) -> None:
    scopes = {
        f"all {len(listing.rows):,} listed": listing.rows,
        f"the {len(chosen)} chosen": listing.rows[np.array(list(chosen)) - 1],
    }
    rows = list(scopes.values())[
        st.radio(
            "Cliques",
            range(2),
            format_func=list(scopes).__getitem__,
            horizontal=True,
            key="export_scope",
        )
    ]
    format = st.selectbox(
        "Format",
        list(_FORMATS),
        format_func=_FORMATS.__getitem__,
        key="export_format",
        persist_state="session",
    )
    names = st.checkbox("Names in place of ids", value=True, key="export_names")
    most = SINKS[format].most or _DOWNLOADABLE
    if len(rows) > most:
        text.notice(
            f"A download as {_FORMATS[format]} holds at most {most:,} cliques. Filter them, or "
            "use the command under Methods.",
            "warning",
        )
        return

    def table() -> bytes:
        found = listing.found.take(rows)
        places = ((row_of(found, clique), note) for clique, note in workspace.stars.items())
        return export_bytes(
            found, format, names, {at: note for at, note in places if at is not None}
        )

    if workspace.stars:
        text.small("CSV, TSV and Excel also hold your stars and notes.")
    file = f"cliques{'' if listing.found.complete else '-partial'}.{format}"
    download_button("Download the table", table, file, type="primary")


def picture_downloads(scene: Callable[[int], Scene], title: str) -> None:
    drawn = scene(
        UNFOLDED_ROWS if st.checkbox("Name every vertex, however tall the picture") else 23
    )
    svg = scene_svg(drawn)
    with st.container(horizontal=True):
        st.download_button("Save as SVG", svg, "clique.svg", "image/svg+xml", on_click="ignore")
        component("png_button")(key="png", data=svg, width="content")
        download_button(
            "Save as HTML", lambda: network_page(drawn, title), "clique.html", "text/html"
        )


def methods_tab(workspace: Workspace, found: Cliques) -> None:
    filters = workspace.browsing.filters
    text.small("For a paper's methods section:")
    st.code(
        methods(workspace.origin, found, filters, len(browse.select(found, filters))),
        None,
        wrap_lines=True,
    )
    text.small("To get the same result, before any filter, in a terminal:")
    st.code("\n".join(commands(workspace.origin, found.query)), "bash", wrap_lines=True)
