"""The report: prepared on request, and then offered as a download."""

import hashlib
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
import streamlit as st

from kpcore.analysis.modules import DENSITY, Modules
from kpcore.files.options import read_options
from kpcore.files.reading import read_sources
from kpcore.model.errors import InputError
from kpcore.model.graph import Graph
from kpcore.model.progress import Tick, stretch
from kpcore.output.repeat_commands import commands
from kpcore.output.report.document import Extras, report_page
from kpcore.output.report.lead_section import lead_parts
from kpcore.output.report.provenance import Checksum, Provenance
from kpcore.output.steps import Step
from kpui.state import jobs
from kpui.state.uploads import Upload
from kpui.state.workspace import Workspace
from kpui.widgets.progress_bar import outcome

_JOB, _FILE = "result report", "report.html"


def report_button(workspace: Workspace, themes: Modules) -> None:
    origin, whole = workspace.origin, workspace.whole or workspace.graph
    held, options = workspace.uploads.files, workspace.uploads.options()
    uploads = list(held.values()) if origin.files == tuple(held) else []
    stars = dict(workspace.stars)
    inputs = themes, stars

    def prepare(tick: Tick) -> bytes:
        checksums = _checksums(uploads, options, whole, stretch(tick, 0, 0.1))
        density = {} if themes.density == DENSITY else {"density": themes.density}
        lines = commands(origin, themes.found.query, [Step("", "report", _FILE, density)])
        provenance, parts = Provenance(origin, checksums, lines), lead_parts(themes.found.graph)
        return report_page(themes, provenance, parts, Extras(stars=stars), stretch(tick, 0.1, 1))

    def start() -> None:
        workspace.job(_JOB, inputs, work)

    work = jobs.abandonable(prepare, "Preparing the report")
    if _JOB not in workspace.jobs or workspace.jobs[_JOB][0] != inputs:
        workspace.drop_job(_JOB)
        st.button(
            "Prepare a report",
            icon=":material/description:",
            help="One offline page for a collaborator: modules, your stars, leads and methods.",
            on_click=start,
        )
    elif page := outcome(workspace, _JOB, inputs, work):
        st.download_button(
            "Download the report",
            page,
            _FILE,
            "text/html",
            icon=":material/download:",
            type="primary",
            on_click="ignore",
        )


def _checksums(
    uploads: Sequence[Upload], options: Mapping[str, Any], graph: Graph, tick: Tick
) -> dict[str, Checksum]:
    """Of the uploads, if they give this graph: another file may since have taken one's name.

    An origin's names come from the visitor, and are never opened as paths.
    """
    if not uploads:
        return {}
    try:
        read = read_sources([file.source() for file in uploads], read_options(**options), tick)
    except jobs.StoppedError:
        raise
    except InputError:
        return {}
    arrays = ("starts", "ids", "names", "indptr", "indices")
    if not all(np.array_equal(getattr(read, name), getattr(graph, name)) for name in arrays):
        return {}
    return {
        file.name: Checksum(len(file.data), hashlib.sha256(file.data).hexdigest())
        for file in uploads
    }
