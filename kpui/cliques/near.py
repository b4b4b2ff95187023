"""Near misses: of the chosen clique, and the missing edges that matter most over all listed."""

from itertools import combinations
from threading import Event

import pandas as pd
import streamlit as st

from kpcore.analysis.near_misses import is_therapy, missing_edges, near_misses
from kpcore.model.arrays import Array
from kpcore.model.errors import counted
from kpcore.model.graph import Graph
from kpui.cliques.listing import Listing
from kpui.state import jobs
from kpui.state.workspace import Workspace
from kpui.widgets import text
from kpui.widgets.progress_bar import watch

SHOWN = 500


def near_misses_tab(workspace: Workspace, listing: Listing, number: int, vertices: Array) -> None:
    one, everything = st.columns([2, 3], gap="medium")
    with one:
        _of_one(workspace.graph, number, vertices)
    with everything:
        _of_all(workspace, listing)


def _of_one(graph: Graph, number: int, vertices: Array) -> None:
    outsiders, members, lacking = near_misses(graph, vertices)
    table = pd.DataFrame({"missing": lacking, "vertex": outsiders, "name": graph.names[members]})
    grouped = table.groupby(["missing", "vertex"])["name"].agg(" and ".join).reset_index()
    text.plain(
        f"{counted(len(grouped), 'vertex', 'vertices')} would join it but for one or two edges.",
        f"Clique {number}:",
    )
    if grouped.empty:
        return
    shown = grouped.head(SHOWN)
    columns: text.Columns = {
        "Vertex": graph.names[shown["vertex"]],
        "Part": [text.part_label(graph, part) for part in graph.part_of[shown["vertex"]]],
        "Has no edge to": shown["name"],
    }
    text.table(f"Near misses of clique {number}", columns)


def _of_all(workspace: Workspace, listing: Listing) -> None:
    graph = workspace.graph
    pairs = [
        pair
        for pair in combinations(range(min(len(graph.parts), 12)), 2)
        if pair not in graph.ignored
    ]
    therapy = next((index for index, pair in enumerate(pairs) if is_therapy(graph, pair)), 0)
    parts = (
        st.selectbox(
            "Missing edges between",
            pairs,
            therapy,
            format_func=lambda pair: " and ".join(graph.parts[part] for part in pair),
            width=320,
        )
        if pairs
        else None
    )

    def work(report: jobs.Report, cancel: Event) -> tuple[pd.DataFrame, int]:
        def stop(share: float) -> bool:
            report(share, "Looking through the listed cliques")
            return cancel.is_set()

        table, seen = missing_edges(listing.found, listing.rows, parts, stop)
        return table.head(SHOWN), seen

    job = workspace.job("missing edges", (listing, parts), work)
    if not job.done:
        watch(job, "missing_edges")
        return
    table, seen = job.result()
    scope = f"all {seen:,}" if seen == len(listing.rows) else f"only the first {seen:,} of the"
    lead = (
        "a possible new use for the drug"
        if parts and is_therapy(graph, parts)
        else "a link that the data may have missed"
    )
    text.small(
        f"Ranked over {scope} listed cliques. Each row is a hypothesis, {lead}, and no finding: "
        "it needs evidence of its own. The numbers count the cliques that the edge would extend."
    )
    first, second = (
        (text.part_label(graph, part) for part in parts) if parts else ("Vertex", "Other vertex")
    )
    columns: text.Columns = {
        first: graph.names[table["low"]],
        second: graph.names[table["high"]],
        "Alone": table["alone"],
        "With one more edge": table["with_another"],
    }
    text.table("Missing edges", columns)
