"""Uploading or pasting files, and what came of reading them."""

import streamlit as st

from kpcore.files.options import read_options
from kpcore.files.reading import read_sources
from kpcore.model.errors import ColumnsQuestion, InputError, listed
from kpcore.model.graph import Graph
from kpcore.model.origin import Origin
from kpcore.model.progress import Tick
from kpcore.output.saved_workspace import SUFFIX
from kpui.graph.check_notes import check_notes
from kpui.graph.corrections import file_settings, shared_settings
from kpui.graph.opening import open_when_ready, open_workspace_file
from kpui.state import jobs
from kpui.state.uploads import Upload, told_apart
from kpui.state.workspace import Workspace
from kpui.widgets import text


def upload_panel(workspace: Workspace) -> None:
    uploads = workspace.uploads
    _receive(workspace)
    if not uploads.files:
        text.small(
            "The simplest input is one table for each pair of parts, headed by their names: "
            "drug,gene and gene,disease and disease,drug. A node table (id, name, part) with an "
            "edge table (source, target) works too."
        )
        return
    with st.container():
        _read(workspace)
    for upload in sorted(
        uploads.files.values(), key=lambda file: not uploads.is_at_fault(file.name)
    ):
        file_settings(workspace, upload)
    shared_settings(workspace)
    st.button(
        "Remove all the files",
        icon=":material/delete:",
        type="tertiary",
        on_click=uploads.remove,
        args=tuple(uploads.files),
    )


def _receive(workspace: Workspace) -> None:
    uploads = workspace.uploads
    label = (
        "Add files to those below, or replace one with a file of the same name."
        if uploads.files
        else "Tables (CSV, TSV, Excel, Parquet) or graph files. Several files make one graph."
    )
    arrived = told_apart(
        st.file_uploader(label, accept_multiple_files=True, key=uploads.key("new"))
    )
    with st.expander("Or paste a table"):
        pasted = st.text_area(
            "Pasted table",
            placeholder="drug,gene\naspirin,PTGS1\naspirin,PTGS2",
            label_visibility="collapsed",
            key=uploads.key("pasted"),
        )
        st.button("Read the table")  # leaving the box is what sends its text
    arrived += [Upload("pasted", pasted.encode())] * bool(pasted.strip())
    if len(arrived) == 1 and arrived[0].name.lower().endswith(SUFFIX):
        uploads.edition += 1
        open_workspace_file(workspace, arrived[0])
    elif arrived:
        uploads.add(arrived)
        st.rerun()


def _read(workspace: Workspace) -> None:
    uploads = workspace.uploads
    files, options = list(uploads.files.values()), uploads.options()
    names = tuple(uploads.files)
    origin = Origin(listed(names, most=3), "read", files=names, options=options)

    def work(tick: Tick) -> tuple[Graph, Origin]:
        sources = [file.source() for file in files]
        return read_sources(sources, read_options(**options), tick), origin

    if uploads.attempted != (files, options):
        uploads.attempted, uploads.problem = (files, options), None
        workspace.job("upload", uploads.attempted, jobs.abandonable(work, "Reading"))
    try:
        open_when_ready(workspace, "upload")
    except jobs.StoppedError:
        pass
    except InputError as fault:
        uploads.problem = str(fault)
        uploads.proposal = fault.likeliest if isinstance(fault, ColumnsQuestion) else ()
        uploads.edition += bool(uploads.proposal)
        for name in filter(uploads.is_at_fault, names):
            st.session_state[f"settings_{name}"] = True
    if uploads.problem:
        text.notice(f"{uploads.problem} Your current graph is unchanged.", "error")
    elif "upload" in workspace.jobs:
        return
    elif workspace.origin == origin:
        _verdict(workspace)
    else:
        st.button("Read these files again", on_click=setattr, args=(uploads, "attempted", None))


def _verdict(workspace: Workspace) -> None:
    graph = workspace.graph
    text.notice(f"Read {graph.summary()}.", "good")
    check_notes(graph, "upload", workspace.uploads.apply)
