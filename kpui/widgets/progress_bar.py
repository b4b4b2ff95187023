"""A running job: how far it is, and a button to stop it."""

from collections.abc import Callable
from threading import Event
from typing import Any

import streamlit as st

from kpui.state.jobs import Job, Report, Result, StoppedError
from kpui.state.workspace import Workspace
from kpui.widgets.text import literal


@st.fragment(run_every=0.6)
def watch(job: Job[Result], key: str, meanwhile: Callable[[], None] | None = None) -> None:
    """Progress and a Stop button; redraws the page when the job ends."""
    if job.done:
        st.rerun()
    with st.container(horizontal=True, vertical_alignment="center"):
        st.progress(min(max(job.fraction, 0.0), 1.0), literal(job.status))
        st.button("Stop", icon=":material/stop:", key=f"stop_{key}", on_click=job.stop)
    if meanwhile:
        meanwhile()


def outcome(
    workspace: Workspace, name: str, inputs: Any, work: Callable[[Report, Event], Result]
) -> Result | None:
    """What a job gives; or None, having shown its progress or a way to start it again."""
    job, key = workspace.job(name, inputs, work), name.replace(" ", "_")
    if not job.done:
        watch(job, key)
        return None
    try:
        return job.result()
    except StoppedError:
        st.button("Stopped. Start again", f"again_{key}", on_click=workspace.drop_job, args=(name,))
        return None
