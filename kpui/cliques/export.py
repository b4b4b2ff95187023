"""Leaving with a table, a figure, the workspace, and the words for a paper."""

from collections.abc import Callable

import numpy as np
import streamlit as st

from kpcore.analysis.surprise import MEANING
from kpcore.model.arrays import Array
from kpcore.model.cliques import row_of
from kpcore.output.exports.clique_formats import SINKS, export_bytes
from kpcore.output.exports.details import Details
from kpcore.output.methods_paragraph import methods
from kpcore.output.pictures.drawing import MOST_NAMES
from kpcore.output.pictures.group import Room
from kpcore.output.pictures.picture import Picture
from kpcore.output.repeat_commands import commands
from kpcore.output.steps import first_steps
from kpui.cliques.listing import Listing
from kpui.cliques.table import describe_rows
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


def table_downloads(workspace: Workspace, listing: Listing, chosen: list[int]) -> None:
    scopes = {
        f"all {len(listing.rows):,} listed": listing.rows,
        f"the {len(chosen)} chosen": np.array(chosen),
    }
    rows = list(scopes.values())[
        st.radio(
            f"{listing.noun.title()}s",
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
        return export_bytes(
            listing.found.take(rows), format, names, _details(workspace, listing, rows)
        )

    file = f"{listing.noun}s{'' if listing.found.complete else '-partial'}.{format}"
    download_button("Download the table", table, file, type="primary")


def _details(workspace: Workspace, listing: Listing, rows: Array) -> Details:
    themes = listing.modules
    what, filters = describe_rows(workspace, listing, len(rows))
    summary = f"{what} ({filters})" if filters else what
    method = [methods(workspace.origin, themes.found, first_steps(themes))]
    if listing.view == "Modules":
        columns = {title: values[rows] for title, values in themes.columns().items()}
        return Details("module", columns, summary=summary, method=method)
    columns = {"clique": listing.numbers[rows], "surprise": listing.scores[rows]}
    if listing.view == "Starred":  # they may come from several searches
        method = [f"They were starred in {workspace.origin.title}. {MEANING}"]
    else:
        numbers = themes.number_of[rows].astype(object)
        columns["module"] = np.where(numbers == 0, np.array(None), numbers)
    notes = {title: np.full(len(rows), "", object) for title in ("starred", "note")}
    written = listing.found.take(rows)
    for clique, note in workspace.stars.items():
        if (at := row_of(written, clique)) is not None:
            notes["starred"][at], notes["note"][at] = "yes", note
    return Details("clique", columns, notes if notes["starred"].any() else {}, summary, method)


def picture_downloads(make: Callable[[Room], Picture], name: str) -> None:
    most = st.number_input("Most names from one part", 1, MOST_NAMES, Room.most, 10, width=200)
    picture = make(Room(most=most))
    with st.container(horizontal=True):
        st.download_button(
            "Save as SVG", picture.svg(), f"{name}.svg", "image/svg+xml", on_click="ignore"
        )
        data = {"svg": picture.svg(), "file": f"{name}.png"}
        component("save_png")(key="png", data=data, width="content")
        download_button("Save as HTML", picture.page, f"{name}.html", "text/html")


def methods_tab(workspace: Workspace, listing: Listing) -> None:
    found = listing.modules.found
    steps = [*first_steps(listing.modules), *workspace.steps.values()]
    what, filters = describe_rows(workspace, listing, len(listing.rows))
    filtering = f" Filtering ({filters}) left {what}." * bool(filters)
    text.small("For a paper's methods section:")
    st.code(methods(workspace.origin, found, steps) + filtering, None, wrap_lines=True)
    text.small("To get the same results, before any filter, in a terminal:")
    st.code("\n".join(commands(workspace.origin, found.query, steps)), "bash", wrap_lines=True)
