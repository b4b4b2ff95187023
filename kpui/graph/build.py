"""Building a graph from gene sets, records or expression data."""

from collections.abc import Mapping
from threading import Event
from typing import Any

import pandas as pd
import streamlit as st

from kpcore.files.options import PER_FILE, read_options
from kpcore.files.preview import preview
from kpcore.files.raw.archives import unpacked
from kpcore.files.raw.content import Source
from kpcore.inputs.builders.builder_list import BUILDERS, build
from kpcore.inputs.builders.correlation import edge_counts, load_profiles
from kpcore.model.errors import listed
from kpcore.model.graph import Graph
from kpcore.model.origin import Origin
from kpcore.model.progress import Tick
from kpui.graph.check_notes import check_notes
from kpui.graph.corrections import AUTOMATIC, ENCODINGS
from kpui.graph.opening import open_when_ready
from kpui.state import jobs
from kpui.state.uploads import told_apart
from kpui.state.workspace import Workspace
from kpui.widgets import charts, text
from kpui.widgets.progress_bar import watch

_ANSWERS = {AUTOMATIC: None, "yes": True, "no": False}


def build_panel(workspace: Workspace) -> None:
    kind = st.radio("Build from", list(BUILDERS), horizontal=True)
    text.small(BUILDERS[kind].description)
    files = st.file_uploader("Files to build from", accept_multiple_files=True, key=f"build_{kind}")
    sources = workspace.remember(
        "files to build from",
        [file.file_id for file in files],
        lambda: unpacked(upload.source() for upload in told_apart(files)),
        across_graphs=True,
    )
    if not sources:
        return
    with st.popover("How to read the files"):
        reading = {
            "header": _ANSWERS[
                st.radio("First row is a header (--header)", list(_ANSWERS), horizontal=True)
            ],
            "encoding": st.selectbox(
                "Encoding", ENCODINGS, None, placeholder=AUTOMATIC, key="build_encoding"
            ),
            "decimal": st.selectbox(
                "Decimal mark", [".", ","], None, placeholder=AUTOMATIC, key="build_decimal"
            ),
            "sheet": st.text_input("Sheet", placeholder="name or number") or None,
        }
    reading = {name: value for name, value in reading.items() if value is not None}
    ask = {"sets": _sets, "records": _records, "correlation": _correlation}[kind]
    mended: dict[str, Any] = workspace.remember(
        "remedies for the build", (kind, sources), dict, across_graphs=True
    )
    options: dict[str, Any] = reading | ask(workspace, sources, reading)
    names = tuple(dict.fromkeys(source.archive or source.name for source in sources))

    def start() -> None:
        chosen = options | mended
        title = f"{kind.title()} of {listed(names, most=2)}"

        def work(tick: Tick) -> tuple[Graph, Origin]:
            graph = build(kind, *sources, progress=tick, **chosen)
            return graph, Origin(title, "build", kind, names, chosen)

        workspace.job("build", (kind, sources, chosen), jobs.abandonable(work, "Building"))

    def mend(remedy: Mapping[str, Any], file: str | None) -> None:
        for name, value in remedy.items():
            mended[name] = {"*": options.get(name), **mended.get(name, {}), file or "*": value}
        start()

    if st.button("Build the graph", type="primary"):
        start()
    open_when_ready(workspace, "build")
    if (workspace.origin.kind, workspace.origin.files) == ("build", names):
        check_notes(workspace.graph, "build", mend, PER_FILE)


def _sets(
    _workspace: Workspace, _sources: list[Source], _reading: dict[str, Any]
) -> dict[str, Any]:
    columns = st.text_input(
        "For tables with more than two columns: the set's and the element's (--columns)",
        placeholder="term,gene",
    )
    left, right = st.columns(2)
    chosen = {
        "columns": columns,
        "min_set": left.number_input("Least members of a set", 1, value=None, placeholder="any"),
        "max_set": right.number_input(
            "Most members of a set",
            1,
            value=None,
            placeholder="any",
            help="Very large sets overlap everything. Enrichment tools often stop at 500.",
        ),
    }
    return {name: value for name, value in chosen.items() if value}


def _records(
    workspace: Workspace, sources: list[Source], reading: dict[str, Any]
) -> dict[str, Any]:
    seen = workspace.remember(
        "records preview",
        (sources, reading),
        lambda: preview(sources[0], read_options(**reading)),
        across_graphs=True,
    )
    st.dataframe(pd.DataFrame(seen.rows, columns=seen.fields), hide_index=True, row_height=26)
    columns = st.multiselect("Columns that become parts", seen.fields, placeholder="all")
    left, right = st.columns(2)
    least = left.number_input("Rows that two values must share", 1)
    missing = right.text_input("A missing value is written as", "?")
    return {"min_rows": least, "missing": [missing]} | ({"columns": columns} if columns else {})


def _correlation(
    workspace: Workspace, sources: list[Source], reading: dict[str, Any]
) -> dict[str, Any]:
    left, middle, right = st.columns(3, vertical_alignment="bottom")
    threshold = left.number_input("Threshold (Pearson r)", 0.05, 1.0, 0.9, 0.025, "%.3f")
    log = _ANSWERS[middle.selectbox("Take log2", list(_ANSWERS))]
    absolute = right.checkbox("Negative r too")

    def scan(report: jobs.Report, cancel: Event) -> tuple[list[str], dict[float, int]]:
        profiles = load_profiles(sources, read_options(**reading), log)
        return profiles.notes, edge_counts(
            profiles, absolute, jobs.ticker(report, cancel, "Counting edges at each threshold")
        )

    job = workspace.job("scan", (sources, reading, log, absolute), scan)
    if not job.done:
        watch(job, "scan")
    elif not job.cancel.is_set():
        notes, counts = job.result()
        st.altair_chart(charts.edges_by_threshold(counts, threshold))
        text.bullets(notes)
    return {"threshold": round(threshold, 6), "absolute": absolute, "log": log}
