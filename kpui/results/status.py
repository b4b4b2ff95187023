"""The search while it runs, and what it came to."""

import streamlit as st

from kpcore.advice import why_empty
from kpcore.cliques import Cliques
from kpui import jobs, text
from kpui.workspace import Workspace


def result_or_progress(workspace: Workspace) -> Cliques | None:
    """The cliques to browse, or None after showing why there are none yet."""
    job = workspace.searching()
    if not job.done:
        jobs.watch(job, "search")
        return None
    found = job.result()
    if not found.complete:
        with st.container(horizontal=True, vertical_alignment="center"):
            text.notice(f"{found.summary()}. There may be more.", "warning")
            if found.stopped != "limit":
                st.button("Search again", on_click=workspace.forget_result)
    elif not found.count:
        with st.spinner("Looking for the reason"):
            reason = workspace.remember(
                "why empty", found, lambda: why_empty(found.graph, found.query)
            )
        text.notice(f"No cliques. {reason}")
    return found if len(found) else None
