"""Uploading or pasting files, seeing how each was understood, and correcting a guess."""

from collections.abc import Sequence
from contextlib import suppress
from typing import Any

import pandas as pd
import streamlit as st

from kpcore.errors import InputError, listed
from kpcore.formats.delimited import SEPARATORS
from kpcore.formats.loading import from_bytes
from kpcore.formats.options import LAYOUTS, read_options
from kpcore.formats.preview import Preview, preview
from kpcore.formats.reading import read_sources
from kpcore.formats.registry import READERS
from kpcore.formats.source import Source
from kpcore.formats.workbook import sheet_names
from kpcore.origin import Origin
from kpui import text
from kpui.workspace import Workspace

_AUTOMATIC = "work it out"
_READINGS = {
    "as the files say": {},
    "two columns are two parts (--two-mode)": {"two_mode": True},
    "no parts (--general)": {"general": True},
}
ENCODINGS = ("utf-8", "utf-16", "cp1252", "cp1250", "cp1251", "mac-roman", "shift_jis", "gb18030")


def uploaded_sources(workspace: Workspace, label: str, key: str) -> list[Source]:
    """The files in an uploader, unpacked once. Two with one name are told apart."""
    files = st.file_uploader(label, accept_multiple_files=True, key=key)

    def unpack() -> list[Source]:
        names = [file.name for file in files]
        return [
            from_bytes(f"{index + 1}-{name}" if names.count(name) > 1 else name, file.getvalue())
            for index, (name, file) in enumerate(zip(names, files, strict=True))
        ]

    return workspace.remember(key, [file.file_id for file in files], unpack, across_graphs=True)


def upload_panel(workspace: Workspace) -> None:
    sources = uploaded_sources(
        workspace,
        "Tables (CSV, TSV, Excel, Parquet) or graph files. Several files make one graph.",
        "uploads",
    )
    with st.expander("Or paste a table"):
        pasted = st.text_area(
            "Pasted table",
            placeholder="drug,gene\naspirin,PTGS1\naspirin,PTGS2",
            label_visibility="collapsed",
        )
    if pasted.strip():
        sources = [
            *sources,
            workspace.remember(
                "pasted", pasted, lambda: from_bytes("pasted", pasted.encode()), across_graphs=True
            ),
        ]
    if not sources:
        text.small(
            "The simplest input is one table for each pair of parts, headed by their names: "
            "drug,gene and "
            "gene,disease and disease,drug. A node table (id, name, part) with an edge table "
            "(source, target) works too."
        )
        return
    verdict = st.container()
    options: dict[str, Any] = dict(_READINGS[st.radio("Parts", list(_READINGS), horizontal=True)])
    for source in sources:
        with st.expander(f"{text.literal(source.name)}: preview and corrections"):
            for option, value in _corrections(workspace, source).items():
                options.setdefault(option, {})[source.name] = value
    with verdict:
        _load(workspace, sources, options)


def _load(workspace: Workspace, sources: list[Source], options: dict[str, Any]) -> None:
    def attempt() -> str | None:
        try:
            with st.spinner("Reading"):
                graph = read_sources(sources, read_options(**options))
        except InputError as fault:
            return str(fault)
        names = tuple(source.name for source in sources)
        workspace.open(graph, Origin(listed(names, most=3), "read", files=names, options=options))
        return None

    problem = workspace.remember("upload", (sources, options), attempt, across_graphs=True)
    if problem:
        text.notice(
            f"{problem} The same settings are below, under each file. Your current graph is "
            "unchanged.",
            "error",
        )
    elif workspace.origin.kind == "read":
        text.notice(f"Read {workspace.graph.summary()}.", "good")


def _corrections(workspace: Workspace, source: Source) -> dict[str, Any]:
    """One file's preview and settings. Returns those that the user has set."""
    table_slot = st.container()
    columns = st.columns(3)
    chosen: dict[str, Any] = {}

    def ask(option: str, label: str, choices: Sequence[str], **extra: Any) -> None:
        slot = columns[len(chosen) % 3]
        chosen[option] = slot.selectbox(
            label, choices, None, placeholder=_AUTOMATIC, key=f"{option}_{source.name}", **extra
        )

    ask("format", "Format", [reader.name for reader in READERS])
    ask("encoding", "Encoding", ENCODINGS, accept_new_options=True)
    ask("separator", "Separator", list(SEPARATORS))
    ask("header", "First row is a header", ["yes", "no"])
    chosen["header"] = chosen["header"] and chosen["header"] == "yes"
    if sheets := workspace.remember(
        f"sheets of {source.name}", source, lambda: sheet_names(source), across_graphs=True
    ):
        ask("sheet", "Sheet", sheets)
    seen = Preview([], [])
    with suppress(InputError):  # reading the graph reports it
        settings = dict(chosen)
        seen = workspace.remember(
            f"preview of {source.name}",
            (source, settings),
            lambda: preview(source, read_options(**settings)),
            across_graphs=True,
        )
    ask("part_column", "Parts are in (--part-column)", seen.fields)
    if seen.rows:
        table_slot.dataframe(
            pd.DataFrame(seen.rows, columns=seen.fields), hide_index=True, row_height=26
        )
        ask("layout", "The table holds", LAYOUTS)
        ask("weight_column", "Weights are in", [*seen.fields, "none"])
        ask("relation_column", "Relations are in", [*seen.fields, "none"])
        ask("decimal", "Decimal mark", [".", ","])
        chosen["columns"] = (
            st.multiselect(
                "Columns that hold the vertices (--columns)",
                seen.fields,
                placeholder=_AUTOMATIC,
                key=f"columns_{source.name}",
                help="Two for a list of edges. With more, all the values in a row are joined.",
            )
            or None
        )
    return {option: value for option, value in chosen.items() if value is not None}
