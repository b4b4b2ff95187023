"""A running job: how far it is, and a button to stop it."""

from collections.abc import Callable

import streamlit as st

from kpui.state.jobs import Job, Result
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
